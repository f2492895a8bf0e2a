//! What can be proved of patterns with references by comparing regular ones.
//!
//! No method proves all that is true: Freydenberger and Schmid show that even disjointness is
//! undecidable (Theorem 9).

use super::relations::decide_parts;
use super::{Outcome, Part, Relation};
use det_regex_front::determinism::recalls;
use det_regex_front::ir::symbols::{SymbolSet, Unit};
use det_regex_front::ir::tree::{Fold, Kind, NodeId, Reference, Repeat, Tree};
use det_regex_front::ir::unicode::case_closure;
use det_regex_front::support::budget::Budget;
use det_regex_front::support::diagnostic::Span;
use det_regex_front::support::limits;

/// Symbols from here on stand for what is no character: a bracket, a reference or an assertion.
const FIRST_MARK: u32 = char::MAX as u32 + 1;
/// For each memory there are two brackets, an assertion, and a reference for each way to fold.
const KINDS: usize = 6;

/// A symbol of a ref-word that is no character, with the number of its memory.
#[derive(Clone, Copy)]
pub(super) enum Mark {
    Open(usize),
    Close(usize),
    Recall(usize),
}

impl Mark {
    /// For ref-words without assertions.
    pub(super) fn of(symbol: u32) -> Option<Self> {
        let number = symbol.checked_sub(FIRST_MARK)? as usize;
        Some([Self::Open, Self::Close, Self::Recall][(number % KINDS).min(2)](number / KINDS))
    }
}

pub(super) fn is_proved(
    relation: Relation,
    [first, second]: [&[Part]; 2],
    unit: Unit,
    budget: &mut Budget,
) -> bool {
    let mut holds = |relation: Relation, sides: [Option<Vec<Part>>; 2]| {
        let [Some(first), Some(second)] = sides else { return false };
        budget.share(2, |budget| decide_parts(relation, [&first, &second], unit, budget))
            == Outcome::Holds
    };
    // A negated part matches more where its tree matches less.
    let bound = |side: &[Part], is_upper: bool| -> Option<Vec<Part>> {
        let part = |it: &Part| {
            let tree =
                if is_upper == it.is_negated { lower(&it.tree) } else { upper(&it.tree, unit)? };
            Some(Part { tree, ..*it })
        };
        side.iter().map(part).collect()
    };
    let mut is_subset = |inner: &[Part], outer: &[Part]| {
        holds(Relation::Subset, [bound(inner, true), bound(outer, false)])
            || matches!((inner, outer), ([inner, ..], [outer]) if {
                let has_assertions = outer.tree.assertions().next().is_some();
                holds(Relation::Subset, [inner, outer].map(|it| Some(vec![Part::whole(ref_words(&it.tree, has_assertions))])))
            })
    };
    match relation {
        Relation::Subset => is_subset(first, second),
        Relation::Equivalent => is_subset(first, second) && is_subset(second, first),
        Relation::Disjoint => holds(relation, [bound(first, true), bound(second, true)]),
    }
}

/// Only the texts that pass no reference.
fn lower(tree: &Tree) -> Tree {
    let mut tree = tree.clone();
    for node in tree.nodes.iter_mut().filter(|node| matches!(node.kind, Kind::Reference(_))) {
        node.kind = Kind::Symbol(SymbolSet::empty());
    }
    tree.trimmed()
}

/// Each reference may match whatever its group can. `None` if that tree would be too large.
fn upper(tree: &Tree, unit: Unit) -> Option<Tree> {
    let recalls = recalls(tree, unit, &mut Budget::new(limits::TEST_STEPS)).ok()?;
    let can_be_empty =
        |node: NodeId| recalls.of_references.get(&node).is_none_or(|it| it.can_be_empty);
    let mut widener =
        Widener { tree, unit, can_be_empty: &can_be_empty, open: Vec::new(), out: Tree::default() };
    widener.copy(tree.root(), 0)?;
    Some(widener.out.trimmed())
}

struct Widener<'a> {
    tree: &'a Tree,
    unit: Unit,
    can_be_empty: &'a dyn Fn(NodeId) -> bool,
    /// The references whose groups are being copied.
    open: Vec<Reference>,
    out: Tree,
}

impl Widener<'_> {
    fn copy(&mut self, node: NodeId, depth: u32) -> Option<NodeId> {
        if !(self.out.nodes.len() < self.tree.nodes.len() + limits::SPELLED_NODES
            && depth < 2 * limits::NESTING)
        {
            return None;
        }
        let kind = match &self.tree[node] {
            Kind::Reference(reference) => self.recalled(node, *reference, depth)?,
            // What a group saw around it says nothing of the place where it is recalled.
            Kind::Look(_) if !self.open.is_empty() => Kind::Empty,
            Kind::Symbol(class) => {
                let fold = self.open.iter().map(|it| it.fold).max_by_key(|&fold| fold as u8);
                Kind::Symbol(case_closure(class, fold.unwrap_or(Fold::Exact), self.unit))
            }
            kind => {
                let copies: Option<Vec<_>> =
                    kind.children().iter().map(|&it| self.copy(it, depth + 1)).collect();
                let mut copies = copies?.into_iter();
                kind.map_children(|_| copies.next().unwrap_or(0))
            }
        };
        Some(self.out.push(kind, Span::default()))
    }

    fn recalled(&mut self, node: NodeId, reference: Reference, depth: u32) -> Option<Kind> {
        let is_opaque = self.unit == Unit::Byte && reference.fold == Fold::Unicode;
        if is_opaque || self.open.iter().any(|it| it.memory == reference.memory) {
            let body = self.out.push(Kind::Symbol(self.unit.universe()), Span::default());
            return Some(Kind::Repeat(Repeat { body, min: 0, max: None, greedy: true }));
        }
        self.open.push(reference);
        let mut branches = Vec::new();
        for group in self.tree.groups_of(reference.memory) {
            branches.push(self.copy(group.body, depth + 1)?);
        }
        self.open.pop();
        if branches.is_empty() || (self.can_be_empty)(node) {
            branches.push(self.out.push(Kind::Empty, Span::default()));
        }
        Some(Kind::Choice(branches))
    }
}

/// The ref-words of `tree`: its texts with the brackets of memories and the references left in as
/// letters. One ref-word means one text, whichever pattern has it. Assertions are letters too, or are
/// taken to hold.
pub(super) fn ref_words(tree: &Tree, keeps_assertions: bool) -> Tree {
    let (memories, mut out) = (tree.memories(), Tree::default());
    let mark = |number: usize, kind: usize| {
        Kind::Symbol(SymbolSet::single(FIRST_MARK + (KINDS * number + kind) as u32))
    };
    let number = |variable: usize| memories.binary_search(&variable).ok();
    tree.bottom_up(|kind, copies: &[NodeId]| {
        let kind = match kind.map_children(|child| copies[child]) {
            Kind::Reference(it) => mark(number(it.memory).unwrap_or(0), 3 + it.fold as usize),
            Kind::Look(look) if keeps_assertions => mark(look.number(), 2),
            Kind::Look(_) => Kind::Empty,
            Kind::Group(group) => {
                let mut parts = vec![group.body];
                for number in group.variables().filter_map(number) {
                    parts.insert(0, out.push(mark(number, 0), Span::default()));
                    parts.push(out.push(mark(number, 1), Span::default()));
                }
                Kind::Concat(parts)
            }
            kind => kind,
        };
        out.push(kind, Span::default())
    });
    out
}
