//! Look-around: where each kind may stand, and how far it can see.

use super::Pattern;
use crate::ir::lengths::Lengths;
use crate::ir::simplify::{Purpose, simplify};
use crate::ir::tree::{Kind, Look, NodeId, Tree};
use crate::support::diagnostic::{Error, Span};
use crate::support::limits;
use crate::support::lists::CollectVec;

const FORMS: &str = "these forms work, with groups only inside a negative one:
    a look-ahead or a look-behind of bounded length, anywhere
    any look-ahead at the start or at the end of a pattern";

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

pub(super) fn holds_group(around: Span, group: Span) -> Error {
    Error::syntax("a group cannot capture inside a positive look-around", around)
        .mark(group)
        .note(FORMS)
        .help("write `(?:...)` if the group is not needed; moving it out of the look-around makes its text \
               part of the match")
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
        Self { sources, tree, names: Vec::new(), arounds, warnings: Vec::new(), ..*self }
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

    pub(super) fn check_placement(&self) -> Result<(), Error> {
        let reaches = self.reaches();
        for (number, place) in self.trees().flat_map(Tree::placed_arounds) {
            let (around, [behind, ahead]) = (&self.arounds[number], reaches[number]);
            let is_open = |reach: u32| reach == Lengths::HUGE;
            let headline = match around.is_behind {
                true if is_open(behind) || is_open(ahead) => {
                    "this look-behind has no bound on its length"
                }
                false if is_open(ahead) && !place.leads && !place.trails => {
                    "this look-ahead has no bound on its length, and stands inside the pattern"
                }
                _ => continue,
            };
            let error =
                Error::syntax(headline, around.opening).in_sources(&self.sources).note(FORMS);
            return Err(error.help(match around.body.memories().is_empty() {
                true => "if its text has a longest length, give each repetition in it that maximum; \
                         it will then not see a longer text",
                false => "unless its reference is to a group with few possible texts, this needs backtracking: \
                          capture both parts, and compare them in Rust",
            }));
        }
        Ok(())
    }

    /// The error for a reference in a look-around to a group outside it, if there is one.
    pub fn outer_reference(&self) -> Option<Error> {
        self.arounds.iter().enumerate().find_map(|(number, around)| {
            let others = || self.trees().enumerate().filter(|it| it.0 != number + 1).flat_map(|it| it.1.kinds());
            let is_outer = |kind: &Kind| match kind {
                Kind::Reference(reference) => others().any(|other| {
                    matches!(other, Kind::Group(it) if it.variables().any(|it| it == reference.memory))
                }),
                _ => false,
            };
            let reference = around.body.nodes.iter().find(|node| is_outer(&node.kind))?;
            let error = Error::syntax("this look-around refers to a group outside it", around.opening);
            Some(error.mark(reference.span).in_sources(&self.sources))
        })
    }

    /// Writes `(?!a)[a-z]` as `[b-z]` throughout, which a scan can take.
    pub(crate) fn narrow_classes(&mut self) {
        for node in 0..self.tree.nodes.len() {
            let Kind::Concat(parts) = self.tree[node].clone() else { continue };
            for pair in parts.windows(2) {
                let (Kind::Look(look), Kind::Symbol(class)) =
                    (&self.tree[pair[0]], &self.tree[pair[1]])
                else {
                    continue;
                };
                let Some(around) =
                    look.around().map(|it| &self.arounds[it]).filter(|it| !it.is_behind)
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
