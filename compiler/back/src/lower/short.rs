//! Plans the match of a short text on sets of offsets, one bit for each.

use det_regex_core::bytes::ByteSet;

use det_regex_front::ir::symbols::{SymbolSet, Unit};
use det_regex_front::ir::tree::{Kind, Look, NodeId, Repeat, Tree};
use det_regex_front::support::hash::Interner;
use det_regex_front::support::lists::CollectVec;

/// A short text has fewer symbols than this, so no higher bound means more.
const UNBOUNDED: u32 = u64::BITS;

#[derive(Clone, Debug)]
pub struct Short {
    /// The classes that the text is sorted into, which parts give by number.
    pub masks: Vec<ByteSet>,
    pub root: Part,
    /// Whether a text with other characters must be left to the machine.
    pub needs_ascii: bool,
    /// Whether it is also for texts that take two vectors, which doubles the code for its masks.
    pub fills_window: bool,
}

/// Moves a set of offsets on to where it can end.
#[derive(Clone, Debug)]
pub enum Part {
    Start,
    End,
    Symbol(usize),
    /// A mask, a minimum and a maximum.
    Symbols(usize, u32, u32),
    Concat(Vec<Part>),
    Choice(Vec<Part>),
    Rounds(Box<Part>, u32, u32),
    /// One or more rounds, each of which begins with a member of the mask and has no other.
    LedRounds(Box<Part>, usize),
    /// The same, where each round ends with it.
    EndedRounds(Box<Part>, usize),
}

impl Short {
    /// `tree` has symbols, the ends of the text and no groups.
    pub(crate) fn plan(tree: &Tree, unit: Unit, fills_window: bool) -> Self {
        let mut planner = Planner { tree, unit, masks: Interner::default() };
        let root = planner.part(tree.root());
        let needs_ascii = !tree.classes().all(|class| unit.is_single_bytes(class));
        Self { masks: planner.masks.items, root, needs_ascii, fills_window }
    }
}

struct Planner<'a> {
    tree: &'a Tree,
    unit: Unit,
    masks: Interner<ByteSet>,
}

impl Planner<'_> {
    fn mask(&mut self, class: &SymbolSet) -> usize {
        self.masks.intern(&self.unit.single_bytes(class))
    }

    fn part(&mut self, node: NodeId) -> Part {
        match &self.tree[node] {
            Kind::Symbol(class) => Part::Symbol(self.mask(class)),
            Kind::Look(Look::Start) => Part::Start,
            Kind::Look(_) => Part::End,
            Kind::Choice(branches) => {
                Part::Choice(branches.iter().map(|&b| self.part(b)).collect_vec())
            }
            Kind::Repeat(repeat) => self.repeat(repeat),
            kind => Part::Concat(kind.children().iter().map(|&part| self.part(part)).collect_vec()),
        }
    }

    fn repeat(&mut self, repeat: &Repeat) -> Part {
        let (min, max) = (repeat.min.min(UNBOUNDED), repeat.max.unwrap_or(u32::MAX));
        let rounds = match (self.part(repeat.body), separator(self.tree, repeat)) {
            (Part::Symbol(mask), _) => return Part::Symbols(mask, min, max.min(UNBOUNDED)),
            (body, Some(Separator::First(class))) => Part::LedRounds(body.into(), self.mask(class)),
            (body, Some(Separator::Last(class))) => {
                Part::EndedRounds(body.into(), self.mask(class))
            }
            (body, None) if !repeat.loops() => body,
            // Empty rounds can make up the minimum, and leave every symbol to later ones.
            (body, None) => return Part::Rounds(body.into(), min, max.min(min + UNBOUNDED)),
        };
        if min == 0 { Part::Choice(vec![Part::Concat(Vec::new()), rounds]) } else { rounds }
    }
}

/// The position that sets the rounds of a list apart.
pub(crate) enum Separator<'a> {
    First(&'a SymbolSet),
    Last(&'a SymbolSet),
}

/// For `X*` or `X+`: a position at one end of `X` that shares no symbol with the rest of it.
pub(crate) fn separator<'a>(tree: &'a Tree, repeat: &Repeat) -> Option<Separator<'a>> {
    fn lacks(tree: &Tree, node: NodeId, class: &SymbolSet) -> bool {
        match &tree[node] {
            Kind::Symbol(other) => !other.overlaps(class),
            kind => kind.children().iter().all(|&child| lacks(tree, child, class)),
        }
    }
    let (Kind::Concat(parts), 0 | 1, None) = (&tree[repeat.body], repeat.min, repeat.max) else {
        return None;
    };
    let apart = |(&end, others): (&NodeId, &[NodeId])| match &tree[end] {
        Kind::Symbol(class) if others.iter().all(|&part| lacks(tree, part, class)) => Some(class),
        _ => None,
    };
    let first = parts.split_first().and_then(apart).map(Separator::First);
    first.or_else(|| parts.split_last().and_then(apart).map(Separator::Last))
}
