//! References that a few symbols tell from their rivals: section 7 of Freydenberger and Schmid.
//!
//! Each rival gets a look-ahead that rules it out where the text begins as another's must. That never
//! changes a match, and leaves at most one way that can succeed.

use crate::determinism::{recalls, reference_rivals};
use crate::ir::symbols::{SymbolSet, Unit};
use crate::ir::tree::{Fold, Kind, Look, NodeId, Reference, Tree, Variable};
use crate::ir::unicode::case_closure;
use crate::support::budget::{Budget, Exhausted};
use crate::support::hash::{FastMap, gather};
use crate::support::limits;
use crate::support::lists::CollectVec;
use crate::syntax::{Around, Pattern};

/// How a text can begin.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Beginning {
    classes: Vec<SymbolSet>,
    /// Whether what follows is unknown. Otherwise this is all of the text.
    is_open: bool,
}

impl Beginning {
    const EMPTY: Self = Self { classes: Vec::new(), is_open: false };
    const ANY: Self = Self { classes: Vec::new(), is_open: true };
}

/// `None` unless references and their rivals are the only conflicts of `pattern`, and can be told apart.
pub(crate) fn told_apart(pattern: &Pattern) -> Option<Pattern> {
    let (tree, unit, budget) = (&pattern.tree, pattern.unit, &mut Budget::new(limits::RIVAL_STEPS));
    let (pairs, recalls) =
        (reference_rivals(tree, unit, budget).ok()??, recalls(tree, unit, budget).ok()?);
    let can_be_empty =
        |node: NodeId| recalls.of_references.get(&node).is_some_and(|it| it.can_be_empty);
    let mut finder = Finder {
        tree,
        unit,
        parents: tree.parents(),
        can_be_empty: &can_be_empty,
        length: 0,
        open: Vec::new(),
        budget,
    };
    let mut exclusions = Vec::new();
    for pair in pairs {
        if pair.into_iter().any(can_be_empty) {
            return None;
        }
        let [first, second] = finder.distinct(pair).ok()??;
        exclusions.extend([(pair[0], second), (pair[1], first)]);
    }
    let mut arounds = pattern.arounds.clone();
    let mut guards: FastMap<NodeId, Look> = FastMap::default();
    for (position, beginnings) in gather(exclusions) {
        if arounds.len() >= limits::AROUNDS {
            return None;
        }
        guards.insert(position, Look::Around(arounds.len() as u16));
        let (body, opening) = (any_of(&beginnings.concat()), tree.nodes[position].span);
        arounds.push(Around { body, is_negative: true, ..Around::ahead(opening) });
    }
    let mut out = Tree::default();
    tree.bottom_up(|kind, copies: &[NodeId]| {
        let span = tree.nodes[copies.len()].span;
        let copy = out.push(kind.map_children(|child| copies[child]), span);
        let Some(&guard) = guards.get(&copies.len()) else { return copy };
        let guard = out.push(Kind::Look(guard), span);
        out.push(Kind::Concat(vec![guard, copy]), span)
    });
    Some(Pattern { tree: out, arounds, ..pattern.clone() })
}

fn any_of(beginnings: &[Beginning]) -> Tree {
    let mut tree = Tree::default();
    let mut push = |kind: Kind| tree.push(kind, Default::default());
    let branch = |it: &Beginning| {
        let parts = it.classes.iter().map(|class| push(Kind::Symbol(class.clone()))).collect_vec();
        push(Kind::Concat(parts))
    };
    let branches = beginnings.iter().map(branch).collect_vec();
    push(Kind::Choice(branches));
    tree
}

struct Finder<'a> {
    tree: &'a Tree,
    unit: Unit,
    parents: Vec<NodeId>,
    can_be_empty: &'a dyn Fn(NodeId) -> bool,
    /// Where a beginning is cut off.
    length: usize,
    /// The memories whose groups are being read.
    open: Vec<Variable>,
    budget: &'a mut Budget,
}

impl Finder<'_> {
    /// The shortest beginnings of the texts from each position on that no text shares.
    fn distinct(
        &mut self,
        [first, second]: [NodeId; 2],
    ) -> Result<Option<[Vec<Beginning>; 2]>, Exhausted> {
        for length in 2..=limits::REFERENCE_LOOK_AHEAD {
            self.length = length;
            let both = [self.onward(first)?, self.onward(second)?];
            self.budget.spend(2 * length * both[0].len() * both[1].len())?;
            let meet = |a: &Beginning, b: &Beginning| {
                a.classes.iter().zip(&b.classes).all(|it| it.0.overlaps(it.1))
            };
            if !both[0].iter().any(|a| both[1].iter().any(|b| meet(a, b))) {
                return Ok(Some(both));
            }
        }
        Ok(None)
    }

    /// From `position` to the end of the pattern, after which a search allows anything.
    fn onward(&mut self, position: NodeId) -> Result<Vec<Beginning>, Exhausted> {
        let (tree, mut node, mut all) = (self.tree, position, self.of(position)?);
        while node != tree.root() {
            match &tree[self.parents[node]] {
                Kind::Concat(parts) => {
                    all = self.sequence(all, parts.iter().skip_while(|&&it| it != node).skip(1))?
                }
                Kind::Repeat(repeat) if repeat.loops() => all = self.rounds(all, node, 0, None)?,
                _ => {}
            }
            node = self.parents[node];
        }
        Ok(all)
    }

    fn of(&mut self, node: NodeId) -> Result<Vec<Beginning>, Exhausted> {
        self.budget.spend(10)?;
        let (tree, empty) = (self.tree, vec![Beginning::EMPTY]);
        match &tree[node] {
            Kind::Symbol(class) => {
                Ok(vec![Beginning { classes: vec![class.clone()], is_open: false }])
            }
            Kind::Reference(reference) => self.recalled(node, reference),
            Kind::Repeat(repeat) => self.rounds(empty, repeat.body, repeat.min, repeat.max),
            Kind::Choice(branches) => {
                Ok(branches.iter().map(|&it| self.of(it)).collect::<Result<Vec<_>, _>>()?.concat())
            }
            kind => self.sequence(empty, kind.children().iter()),
        }
    }

    fn recalled(
        &mut self,
        node: NodeId,
        &Reference { memory, fold, .. }: &Reference,
    ) -> Result<Vec<Beginning>, Exhausted> {
        let is_opaque = self.unit == Unit::Byte && fold == Fold::Unicode;
        if is_opaque
            || self.open.contains(&memory)
            || self.open.len() == limits::REFERENCE_LOOK_AHEAD
        {
            return Ok(vec![Beginning::ANY]);
        }
        self.budget.spend(self.tree.nodes.len())?;
        self.open.push(memory);
        let mut all = Vec::from_iter((self.can_be_empty)(node).then_some(Beginning::EMPTY));
        for group in self.tree.groups_of(memory) {
            all.extend(self.of(group.body)?);
        }
        self.open.pop();
        for class in all.iter_mut().flat_map(|it| &mut it.classes).filter(|_| fold != Fold::Exact) {
            self.budget.spend(class.len().min(0x20000) as usize)?;
            *class = case_closure(class, fold, self.unit);
        }
        Ok(all)
    }

    fn sequence<'n>(
        &mut self,
        start: Vec<Beginning>,
        mut parts: impl Iterator<Item = &'n NodeId>,
    ) -> Result<Vec<Beginning>, Exhausted> {
        parts.try_fold(start, |all, &part| self.then(all, part))
    }

    fn rounds(
        &mut self,
        mut all: Vec<Beginning>,
        body: NodeId,
        min: u32,
        max: Option<u32>,
    ) -> Result<Vec<Beginning>, Exhausted> {
        // More rounds than symbols add nothing.
        let [min, max] = [min, max.unwrap_or(u32::MAX)].map(|it| it.min(self.length as u32));
        let mut ended = Vec::new();
        for round in 0..max {
            ended.extend(all.iter().filter(|it| round >= min && !it.is_open).cloned());
            all = self.then(all, body)?;
        }
        Ok([ended, all].concat())
    }

    fn then(&mut self, heads: Vec<Beginning>, node: NodeId) -> Result<Vec<Beginning>, Exhausted> {
        let (mut all, ended): (Vec<_>, Vec<_>) = heads.into_iter().partition(|it| it.is_open);
        let tails = if ended.is_empty() { Vec::new() } else { self.of(node)? };
        self.budget.spend(10 * self.length * (all.len() + ended.len() * tails.len()))?;
        for (head, tail) in ended.iter().flat_map(|head| tails.iter().map(move |tail| (head, tail)))
        {
            let classes: Vec<_> =
                head.classes.iter().chain(&tail.classes).take(self.length).cloned().collect_vec();
            all.push(Beginning { is_open: tail.is_open || classes.len() == self.length, classes });
        }
        Ok(gather(all.into_iter().map(|it| (it, ()))).into_iter().map(|it| it.0).collect_vec())
    }
}
