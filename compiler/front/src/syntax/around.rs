//! Look-around: where each stands, how far it can see, and which groups it fills.

use super::{Pattern, certain};
use crate::ir::lengths::Lengths;
use crate::ir::simplify::{Purpose, simplify};
use crate::ir::tree::{Group, Kind, Look, NodeId, Tree};
use crate::support::diagnostic::{Error, Span};
use crate::support::limits;
use crate::support::lists::{self, CollectVec};

/// What a [`Look::Around`] stands for.
#[derive(Clone, Debug)]
pub struct Around {
    /// Trimmed. It may hold look-arounds with lower numbers.
    pub body: Tree,
    pub is_behind: bool,
    pub is_negative: bool,
    pub opening: Span,
    /// All of it, unless the compiler has made it up.
    pub written: Option<Span>,
    /// Whether the backtracker runs it with the groups that it has so far. Admission decides that.
    pub shares_groups: bool,
}

impl Around {
    /// A positive look-ahead of the compiler's own, with no body yet.
    pub(crate) fn ahead(opening: Span) -> Self {
        Self {
            body: Tree::default(),
            is_behind: false,
            is_negative: false,
            opening,
            written: None,
            shares_groups: false,
        }
    }
}

/// Whether nothing can be read before a node, and whether nothing can be after it.
#[derive(Clone, Copy)]
pub struct Placement {
    pub leads: bool,
    pub trails: bool,
}

pub(super) fn too_many(opening: Span) -> Error {
    Error::limit(format!("this pattern has more than {} look-arounds", limits::AROUNDS))
        .mark(opening)
}

impl Tree {
    /// The number of each look-around in it, once for each use.
    pub fn arounds(&self) -> impl Iterator<Item = usize> {
        self.assertions().filter_map(Look::around)
    }

    /// The same, with its place.
    pub fn placed_arounds(&self) -> Vec<(usize, Placement)> {
        let consuming = self.consuming();
        let mut places = vec![Placement { leads: true, trails: true }; self.nodes.len()];
        let mut found = Vec::new();
        for node in (0..self.nodes.len()).rev() {
            let Placement { leads, trails } = places[node];
            let children = self[node].children();
            let first = children.iter().position(|&child| consuming[child]).unwrap_or(usize::MAX);
            let last = children.iter().rposition(|&child| consuming[child]).unwrap_or(0);
            for (index, &child) in children.iter().enumerate() {
                let (may_lead, may_trail) = match &self[node] {
                    Kind::Concat(_) => (index <= first, index >= last),
                    Kind::Repeat(repeat) if repeat.loops() && consuming[child] => (false, false),
                    _ => (true, true),
                };
                places[child] = Placement { leads: leads && may_lead, trails: trails && may_trail };
            }
            if let Kind::Look(look) = self[node] {
                found.extend(look.around().map(|number| (number, places[node])));
            }
        }
        found
    }
}

impl Pattern {
    /// Its own tree, and then the body of each look-around.
    pub fn trees(&self) -> impl Iterator<Item = &Tree> {
        std::iter::once(&self.tree).chain(self.arounds.iter().map(|around| &around.body))
    }

    /// The pattern that has `tree` alone, with the same groups and look-arounds to refer to.
    pub fn with_tree(&self, tree: Tree) -> Self {
        let (sources, arounds) = (self.sources.clone(), self.arounds.clone());
        Self {
            sources,
            tree,
            names: Vec::new(),
            arounds,
            warnings: Vec::new(),
            atomic: None,
            ..*self
        }
    }

    /// The length of each look-around's body, in symbols.
    pub fn around_lengths(&self) -> Vec<Lengths> {
        let mut longest = vec![0; self.variables];
        for tree in self.trees().filter(|_| self.has_references()) {
            for (kind, lengths) in tree.kinds().zip(Lengths::in_symbols(tree, |_| Lengths::HUGE)) {
                let Kind::Group(group) = kind else { continue };
                group.variables().for_each(|it| longest[it] = lengths.max.max(longest[it]));
            }
        }
        let bodies = self.arounds.iter().map(|around| &around.body);
        bodies
            .map(|body| Lengths::in_symbols(body, |memory| longest[memory])[body.root()])
            .collect_vec()
    }

    /// For each look-around, how many symbols behind it and ahead of it it can depend on.
    pub fn reaches(&self) -> Vec<[u32; 2]> {
        let mut reaches: Vec<[u32; 2]> = Vec::new();
        for (around, lengths) in self.arounds.iter().zip(self.around_lengths()) {
            let mut reach = widest(around.body.arounds().map(|inner| reaches[inner]));
            let own = &mut reach[usize::from(!around.is_behind)];
            *own = own.saturating_add(lengths.max);
            reaches.push(reach);
        }
        reaches
    }

    /// For each look-around, the groups that it can set, those of the look-arounds in it included.
    pub fn captured(&self) -> Vec<Vec<Group>> {
        let mut captured: Vec<Vec<Group>> = Vec::new();
        for Around { body, is_negative, .. } in &self.arounds {
            let inner = body.arounds().flat_map(|inner| &captured[inner]);
            let mut groups =
                body.groups().chain(inner).filter(|_| !is_negative).copied().collect_vec();
            lists::sort_by_key(&mut groups, |group| group.index);
            groups.dedup_by_key(|group| group.index);
            captured.push(groups);
        }
        captured
    }

    /// The look-arounds in `tree` where one use can leave a group as an earlier use has set it.
    pub fn accumulating(&self, tree: &Tree) -> Vec<usize> {
        let (captured, in_loops) = (self.captured(), tree.in_loops());
        let (mut uses, mut found) = (vec![0; captured.len()], Vec::new());
        for (kind, is_in_loop) in tree.kinds().zip(in_loops) {
            if let Kind::Look(Look::Around(number)) = *kind {
                uses[usize::from(number)] += 1 + usize::from(is_in_loop);
            }
        }
        for number in (0..uses.len()).filter(|&it| uses[it] > 1 && !captured[it].is_empty()) {
            let certain = certain::variables(self, &self.arounds[number].body);
            if captured[number].iter().any(|group| !certain.contains(&group.index)) {
                found.push(number);
            }
        }
        found
    }

    /// Filling the groups of a look-around takes room on the stack for all groups, at each level.
    pub(crate) fn check_filling_depth(&self) -> Result<(), Error> {
        let mut depths: Vec<usize> = Vec::new();
        for (around, groups) in self.arounds.iter().zip(self.captured()) {
            let inner = around.body.arounds().map(|inner| depths[inner]).max().unwrap_or(0);
            let depth = if groups.is_empty() { 0 } else { inner + 1 };
            if depth > 1 && depth * self.variables > limits::GROUPS {
                let error = Error::limit(
                    "this pattern has too many groups for look-arounds that are nested so deep",
                )
                .note(format!("the groups times the depth can be {} at most", limits::GROUPS));
                return Err(error.mark(around.opening).in_sources(&self.sources));
            }
            depths.push(depth);
        }
        Ok(())
    }

    /// Puts each look-around that sets groups inside the first of them, its *marker*. A match then
    /// notes where the look-around was used, and a second run from there finds its groups.
    pub(crate) fn mark_uses(&mut self) {
        let captured = self.captured();
        let marker = |kind: &Kind| match *kind {
            Kind::Look(look) => Some(captured[look.around()?].first()?.index),
            _ => None,
        };
        let positive = self.arounds.iter_mut().filter(|around| !around.is_negative);
        for tree in positive.map(|around| &mut around.body).chain([&mut self.tree]) {
            let mut marked = Tree::default();
            tree.bottom_up(|kind, copies: &[NodeId]| {
                let span = tree.nodes[copies.len()].span;
                let body = marked.push(kind.map_children(|child| copies[child]), span);
                let Some(index) = marker(kind) else { return body };
                marked.push(Kind::Group(Group { body, index, shared: None }), span)
            });
            *tree = marked;
        }
    }

    /// Whether any look-around [shares the groups](Around::shares_groups).
    pub fn shares_groups(&self) -> bool {
        self.arounds.iter().any(|around| around.shares_groups)
    }

    /// The same for those in `tree`.
    pub fn shares_groups_in(&self, tree: &Tree) -> bool {
        tree.arounds().any(|number| self.arounds[number].shares_groups)
    }

    /// Writes `(?!a)[a-z]` as `[b-z]` throughout, which a scan can take.
    pub(crate) fn narrow_classes(&mut self) {
        let captured = self.captured();
        for node in 0..self.tree.nodes.len() {
            let Kind::Concat(parts) = self.tree[node].clone() else { continue };
            for pair in parts.windows(2) {
                let (Kind::Look(look), Kind::Symbol(class)) =
                    (&self.tree[pair[0]], &self.tree[pair[1]])
                else {
                    continue;
                };
                let Some(around) = look
                    .around()
                    .filter(|&it| captured[it].is_empty())
                    .map(|it| &self.arounds[it])
                    .filter(|it| !it.is_behind)
                else {
                    continue;
                };
                let body = simplify(&around.body, Purpose::Whole);
                let Kind::Symbol(seen) = &body[body.root()] else { continue };
                let class = if around.is_negative {
                    class.difference(seen)
                } else {
                    class.intersection(seen)
                };
                if !class.is_empty() {
                    (self.tree.nodes[pair[0]].kind, self.tree.nodes[pair[1]].kind) =
                        (Kind::Empty, Kind::Symbol(class));
                }
            }
        }
    }

    /// The look-aheads that every match begins with, and the tree without them.
    pub fn leading_aheads(&self) -> (Vec<usize>, Tree) {
        let (mut tree, mut numbers, consuming) =
            (self.tree.clone(), Vec::new(), self.tree.consuming());
        let parts: Vec<NodeId> = tree.parts(tree.root());
        for part in parts.into_iter().take_while(|&part| !consuming[part]) {
            if let Kind::Look(look) = tree[part] {
                if let Some(number) = look.around().filter(|&it| !self.arounds[it].is_behind) {
                    numbers.push(number);
                    tree.nodes[part].kind = Kind::Empty;
                }
            }
        }
        (numbers, tree)
    }
}

pub fn widest(reaches: impl Iterator<Item = [u32; 2]>) -> [u32; 2] {
    reaches.fold([0; 2], |all, reach| [all[0].max(reach[0]), all[1].max(reach[1])])
}
