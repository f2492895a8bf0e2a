//! Finds the conflict with the shortest witness.
//!
//! The walk goes from right to left and keeps the offers in force: the positions that can come
//! next once the current node ends. Each new offer is compared with those on the same symbols, so
//! no follow set is ever built.

use super::flexibility::flexible_repetitions;
use super::memories::{Recalls, recalls};
use super::routes::{Point, Routes, Side};
use super::{Cause, Conflict, Strictness};
use crate::ir::alphabet::Alphabet;
use crate::ir::symbols::{SymbolSet, Unit};
use crate::ir::tree::{Kind, NodeId, Repeat, Tree, Variable};
use crate::support::budget::{Budget, Exhausted};
use crate::support::lists;

/// A position that can come next.
#[derive(Clone, Copy)]
struct Offer {
    position: NodeId,
    /// The node that must end for the offer to apply.
    after: NodeId,
    /// The node that the position starts: a later part of a sequence, or a repetition.
    via: NodeId,
    /// Equal for two offers of one position exactly if both cross the same memory brackets.
    brackets: i64,
}

/// A conflict whose witness has not been written yet.
struct Clash {
    cause: Cause,
    nodes: [NodeId; 2],
    point: Point,
    /// Two positions; what they share is what comes next.
    next: Option<[NodeId; 2]>,
}

/// [`conflict`](super::conflict), for a caller that shares one budget among many tests.
pub fn conflict_within(
    tree: &Tree,
    unit: Unit,
    strictness: Strictness,
    budget: &mut Budget,
) -> Result<Option<Conflict>, Exhausted> {
    search(tree, unit, strictness, None, budget)
}

/// Each reference with each of its rivals, unless the weak test fails for another cause too.
pub fn reference_rivals(
    tree: &Tree,
    unit: Unit,
    budget: &mut Budget,
) -> Result<Option<Vec<[NodeId; 2]>>, Exhausted> {
    let mut rivals = Vec::new();
    let other = search(tree, unit, Strictness::Weak, Some(&mut rivals), budget)?;
    lists::sort(&mut rivals);
    rivals.dedup();
    Ok(other.is_none().then_some(rivals))
}

fn search(
    tree: &Tree,
    unit: Unit,
    strictness: Strictness,
    rivals: Option<&mut Vec<[NodeId; 2]>>,
    budget: &mut Budget,
) -> Result<Option<Conflict>, Exhausted> {
    let nullable = tree.nullable();
    let memories = tree.memories();
    let recalls =
        if memories.is_empty() { Recalls::default() } else { recalls(tree, unit, budget)? };
    let (universe, references) = (unit.universe(), &recalls.of_references);
    let firsts = (0..tree.nodes.len()).filter_map(|node| references.get(&node).map(|it| &it.first));
    let extra = firsts.chain([&universe]).filter(|_| !memories.is_empty());
    let alphabet = Alphabet::new(tree.classes().chain(extra), budget)?;
    // Unless it is relaxed, a reference competes with everything.
    let class_of = |node: NodeId, point: Option<Point>| match &tree[node] {
        Kind::Symbol(set) => set,
        Kind::Reference(reference) if strictness == Strictness::Weak => {
            let last = point.and_then(|point| match point.side {
                Side::Before => None,
                Side::After => Some(point.node),
                Side::Between => tree[point.node].children().first().copied(),
            });
            let is_filled = !references[&node].can_be_empty
                || last.is_some_and(|last| recalls.is_filled_after(last, reference.memory));
            if is_filled { &references[&node].first } else { &universe }
        }
        _ => &universe,
    };
    let mut walk = Walk {
        tree,
        strictness,
        budget,
        atoms_of: &|node, point| alphabet.atoms_of(class_of(node, point)),
        consuming: tree.consuming(),
        flexible: flexible_repetitions(tree, &nullable),
        routes: Routes::new(tree, &nullable),
        empty_brackets: empty_brackets(tree, &nullable, &memories),
        nullable: &nullable,
        memories: &memories,
        offers: Vec::new(),
        offers_on: vec![Vec::new(); alphabet.atoms.len()],
        best: None,
        rivals,
    };
    let root = tree.root();
    let start = Point::new(root, Side::Before);
    let finished = walk.offer(root, start, 0, 0, true).and_then(|()| {
        walk.withdraw(0);
        walk.visit(root, 0, 0)
    });
    // A conflict found before the budget ran out is still a conflict.
    let Some((_, clash)) = &walk.best else { return finished.map(|()| None) };
    let class_of = |node: NodeId| class_of(node, Some(clash.point));
    let next =
        clash.next.map(|pair| match pair.map(|node| matches!(tree[node], Kind::Symbol(_))) {
            [false, false] if *class_of(pair[0]) == unit.universe() => SymbolSet::empty(),
            _ => class_of(pair[0]).intersection(class_of(pair[1])),
        });
    Ok(Some(Conflict {
        cause: clash.cause,
        nodes: clash.nodes,
        witness: walk.routes.witness(clash.point),
        next: next.unwrap_or_else(SymbolSet::empty),
    }))
}

/// For each nullable node, a memory's group on one of its empty paths.
fn empty_brackets(tree: &Tree, nullable: &[bool], memories: &[Variable]) -> Vec<Option<NodeId>> {
    let mut found = vec![None; tree.nodes.len()];
    for node in (0..tree.nodes.len()).filter(|&node| !memories.is_empty() && nullable[node]) {
        found[node] = match is_memory(&tree[node], memories) {
            true => Some(node),
            false => tree[node].children().iter().find_map(|&child| found[child]),
        };
    }
    found
}

fn is_memory(kind: &Kind, memories: &[Variable]) -> bool {
    matches!(kind, Kind::Group(group) if group.variables().any(|v| memories.contains(&v)))
}

struct Walk<'a> {
    tree: &'a Tree,
    strictness: Strictness,
    budget: &'a mut Budget,
    /// What a position can begin with when it comes next at one point, or at any.
    atoms_of: &'a dyn Fn(NodeId, Option<Point>) -> &'a [usize],
    nullable: &'a [bool],
    memories: &'a [Variable],
    consuming: Vec<bool>,
    flexible: Vec<bool>,
    routes: Routes<'a>,
    empty_brackets: Vec<Option<NodeId>>,
    offers: Vec<Offer>,
    /// For each atom, the indices of the offers that take it.
    offers_on: Vec<Vec<usize>>,
    best: Option<(u128, Clash)>,
    /// If there is this list, the conflicts of references go there.
    rivals: Option<&'a mut Vec<[NodeId; 2]>>,
}

impl Walk<'_> {
    /// Offers from index `floor` up are in force at the end of `node`. `crossed` counts the memory
    /// brackets between there and a fixed origin.
    fn visit(&mut self, node: NodeId, floor: usize, crossed: i64) -> Result<(), Exhausted> {
        let (tree, height) = (self.tree, self.offers.len());
        match &tree[node] {
            Kind::Concat(children) => {
                let (mut floor, mut crossed) = (floor, crossed);
                let first_source = children.iter().position(|&child| self.consuming[child]);
                for (index, &child) in children.iter().enumerate().rev() {
                    self.visit(child, floor, crossed)?;
                    if !self.nullable[child] {
                        floor = self.offers.len();
                    }
                    crossed += i64::from(self.empty_brackets[child].is_some());
                    if let Some(&node) = children[..index].last() {
                        // With no position before it, this is no step of its own.
                        let is_step = first_source.is_some_and(|first| first < index);
                        let point = Point::new(node, Side::After);
                        self.offer(child, point, floor, crossed, is_step)?;
                    }
                }
            }
            Kind::Choice(children) => {
                if children.iter().filter(|&&child| self.nullable[child]).count() > 1 {
                    self.empty_paths_differ(node, floor)?;
                }
                children.iter().try_for_each(|&child| self.visit(child, floor, crossed))?;
            }
            Kind::Repeat(repeat) => self.visit_repeat(node, repeat, floor, crossed)?,
            Kind::Group(group) => {
                let crossed = crossed + i64::from(is_memory(&tree[node], self.memories));
                self.visit(group.body, floor, crossed)?;
            }
            _ => {}
        }
        self.withdraw(height);
        Ok(())
    }

    fn visit_repeat(
        &mut self,
        node: NodeId,
        repeat: &Repeat,
        floor: usize,
        crossed: i64,
    ) -> Result<(), Exhausted> {
        let height = self.offers.len();
        if repeat.loops() {
            // A rigid repetition goes round or ends, never either, so its offers rival no outer one.
            let point = Point::new(node, Side::Between);
            self.offer(repeat.body, point, floor, crossed, self.flexible[node])?;
        }
        if self.nullable[repeat.body] && (!repeat.is_exact() || self.offers.len() > height) {
            self.empty_paths_differ(node, floor)?;
        }
        self.visit(repeat.body, floor, crossed)
    }

    /// Offers the first positions of `start` at `point`, and compares them with the offers in
    /// force if they `compete`.
    fn offer(
        &mut self,
        start: NodeId,
        point: Point,
        floor: usize,
        crossed: i64,
        compete: bool,
    ) -> Result<(), Exhausted> {
        let tree = self.tree;
        let (after, via) = match point.side {
            Side::Between => (start, point.node),
            _ => (point.node, start),
        };
        let own = self.offers.len();
        let mut pending = vec![(start, -crossed)];
        while let Some((node, mut brackets)) = pending.pop() {
            self.budget.spend(1)?;
            match &tree[node] {
                Kind::Symbol(_) | Kind::Reference(_) => {
                    let offer = Offer { position: node, after, via, brackets };
                    let atoms = (self.atoms_of)(node, None);
                    self.budget.spend(atoms.len())?;
                    for &atom in atoms {
                        if compete {
                            self.compare(offer, atom, point, floor, own)?;
                        }
                        self.offers_on[atom].push(self.offers.len());
                    }
                    self.offers.push(offer);
                }
                Kind::Concat(children) => {
                    let height = pending.len();
                    for &child in children {
                        pending.push((child, brackets));
                        brackets += i64::from(self.empty_brackets[child].is_some());
                        if !self.nullable[child] {
                            break;
                        }
                    }
                    pending[height..].reverse();
                }
                kind => {
                    brackets += i64::from(is_memory(kind, self.memories));
                    pending.extend(kind.children().iter().rev().map(|&child| (child, brackets)));
                }
            }
        }
        Ok(())
    }

    fn withdraw(&mut self, height: usize) {
        for offer in self.offers.drain(height..) {
            for &atom in (self.atoms_of)(offer.position, None) {
                self.offers_on[atom].pop();
            }
        }
    }

    /// Compares `offer` with its rivals on `atom`, nearest first: a nearer one has the shorter
    /// witness. Offers from index `own` up were made at the same point.
    fn compare(
        &mut self,
        offer: Offer,
        atom: usize,
        point: Point,
        floor: usize,
        own: usize,
    ) -> Result<(), Exhausted> {
        for depth in (0..self.offers_on[atom].len()).rev() {
            let index = self.offers_on[atom][depth];
            // Two first positions of a repetition's body already clash where it is entered. That settles
            // the test, but a list of rivals needs those beyond them too.
            let is_known = index >= own && point.side == Side::Between;
            if index < floor || (is_known && self.rivals.is_none()) {
                break;
            }
            self.budget.spend(1)?;
            if is_known {
                continue;
            }
            let rival = self.offers[index];
            let mut pair = [offer.position, rival.position];
            // A reference is judged by what its memory can hold here, where it has this rival.
            let takes_atom =
                |&node: &NodeId| (self.atoms_of)(node, Some(point)).binary_search(&atom).is_ok();
            if !self.memories.is_empty() && !pair.iter().all(takes_atom) {
                continue;
            }
            let mut point = self.leaving(point, &rival);
            let (cause, nodes) = if pair[0] != pair[1] {
                let is_symbol = |node: NodeId| matches!(self.tree[node], Kind::Symbol(_));
                lists::sort_by_key(&mut pair, |&node| (is_symbol(node), node));
                (if is_symbol(pair[0]) { Cause::Positions } else { Cause::Reference }, pair)
            } else if offer.brackets != rival.brackets {
                (Cause::MemoryActions, [self.memory_between(point), offer.position])
            } else if self.strictness == Strictness::Strong {
                point.after_symbol = true;
                (Cause::Repetitions, [offer.via, rival.via])
            } else {
                continue;
            };
            match &mut self.rivals {
                Some(rivals) if cause == Cause::Reference => rivals.push(pair),
                _ => return self.record(Clash { cause, nodes, point, next: Some(pair) }),
            }
        }
        Ok(())
    }

    /// `point`, reached so that `offer` applies too.
    fn leaving(&self, point: Point, offer: &Offer) -> Point {
        Point { leaves: offer.after.max(point.node), ..point }
    }

    /// A memory's group that is crossed by leaving `point.leaves` and coming back to `point`.
    fn memory_between(&self, point: Point) -> NodeId {
        let mut node = point.node;
        while node < point.leaves {
            node = self.routes.parents[node];
            if is_memory(&self.tree[node], self.memories) {
                return node;
            }
            if let Kind::Concat(children) = &self.tree[node] {
                if let Some(group) = children.iter().find_map(|&child| self.empty_brackets[child]) {
                    return group;
                }
            }
        }
        node
    }

    /// `node` has two empty paths, which is a conflict if a memory lies on one of them.
    fn empty_paths_differ(&mut self, node: NodeId, floor: usize) -> Result<(), Exhausted> {
        let Some(group) = self.empty_brackets[node] else { return Ok(()) };
        let point = Point::new(node, Side::Before);
        self.record(match self.offers[floor..].last() {
            Some(offer) => Clash {
                cause: Cause::MemoryActions,
                nodes: [group, offer.position],
                point: self.leaving(point, offer),
                next: Some([offer.position; 2]),
            },
            None => {
                Clash { cause: Cause::FinalMemoryActions, nodes: [group, node], point, next: None }
            }
        })
    }

    fn record(&mut self, clash: Clash) -> Result<(), Exhausted> {
        let (length, steps) = self.routes.length(clash.point);
        let rank = |length: u128, clash: &Clash| (length, clash.cause, clash.nodes);
        if self.best.as_ref().is_none_or(|best| rank(length, &clash) < rank(best.0, &best.1)) {
            self.best = Some((length, clash));
        }
        self.budget.spend(20 + steps)
    }
}
