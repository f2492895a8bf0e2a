//! Decides whether short texts are better matched on sets of offsets than by the machine.
//!
//! That costs a few instructions for each class and each part, whatever the text, and saves the
//! branch that the machine mispredicts at each choice and at the end of each repetition.

use det_regex_core::bytes::ByteSet;

use crate::determinism::{Strictness, conflict};
use crate::hash::Interner;
use crate::lists::CollectVec;
use crate::search::Lengths;
use crate::simplify::{Purpose, simplify};
use crate::symbols::{SymbolSet, Unit};
use crate::syntax::Pattern;
use crate::tree::{Kind, Look, NodeId, Repeat, Tree};

/// A pattern with no match this short gains nothing.
const SHORTEST_MATCH: u32 = 48;
const MOST_NODES: usize = 200;
/// What the machine loses, in instructions, at a point where the text decides how to go on.
const DECISION: usize = 70;
const LOAD: usize = 25;
const CLASS: usize = 8;
const NODE: usize = 2;

/// A short text has fewer symbols than this, so no higher bound means more.
const UNBOUNDED: u32 = u64::BITS;
/// Loops over groups are written out to this depth, and for fewer than this many rounds.
const MOST_DEPTH: usize = 2;
const MOST_ROUNDS: usize = 32;

#[derive(Clone, Debug)]
pub struct Short {
    /// The classes that the text is sorted into, which parts give by number.
    pub masks: Vec<ByteSet>,
    pub root: Part,
    /// Whether a text with other characters must be left to the machine.
    pub needs_ascii: bool,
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
    /// `None` if the pattern would not gain.
    pub fn plan(pattern: &Pattern) -> Option<Self> {
        let (tree, unit) = (short_form(pattern)?, pattern.unit);
        let mut planner = Planner { tree: &tree, unit, masks: Interner::default() };
        let root = planner.part(tree.root());
        let needs_ascii = !tree.classes().all(|class| unit.is_single_bytes(class));
        Some(Self { masks: planner.masks.items, root, needs_ascii })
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

/// The tree to plan from. It has symbols, the ends of the text and no groups.
fn short_form(pattern: &Pattern) -> Option<Tree> {
    if pattern.tree.nodes.len() > 2 * MOST_NODES {
        return None;
    }
    let tree = simplify(&pattern.tree, Purpose::Whole);
    let mut classes = Interner::default();
    // For each node: its decisions, its instructions, and how deep its loops over groups nest.
    let costs = tree.bottom_up(|kind, costs: &[Option<(usize, usize, usize)>]| {
        let mut children = kind.children().iter().map(|&child| costs[child]);
        let (decisions, work, depth) = children.try_fold((0, NODE, 0), |sum, child| {
            child.map(|child| (sum.0 + child.0, sum.1 + child.1, child.2.max(sum.2)))
        })?;
        match kind {
            Kind::Symbol(set) => {
                classes.intern(&pattern.unit.single_bytes(set));
                Some((0, work, 0))
            }
            Kind::Empty | Kind::Concat(_) | Kind::Look(Look::Start | Look::End) => {
                Some((decisions, work, depth))
            }
            Kind::Choice(_) => Some((decisions + 1, work, depth)),
            Kind::Repeat(repeat) => {
                let own = usize::from(!repeat.is_exact());
                if !repeat.loops() || matches!(tree[repeat.body], Kind::Symbol(_)) {
                    return Some((decisions + own, work, depth));
                }
                if separator(&tree, repeat).is_some() {
                    return Some((2 * decisions + own, 2 * work, depth + 1))
                        .filter(|_| depth < MOST_DEPTH);
                }
                let rounds = repeat.min.max(2) as usize;
                (depth < MOST_DEPTH && rounds < MOST_ROUNDS)
                    .then(|| (decisions * rounds + own, work * rounds, depth + 1))
            }
            _ => None,
        }
    });
    let (mut decisions, work, _) = costs[tree.root()]?;
    // Where a repetition overlaps what follows it, the machine starts on that many times in vain.
    let has_loop = tree.kinds().any(|kind| matches!(kind, Kind::Repeat(repeat) if repeat.loops()));
    if has_loop && !matches!(conflict(&tree, pattern.unit, Strictness::Weak), Ok(None)) {
        decisions += 2;
    }
    let pays = LOAD + CLASS * classes.items.len() + work < DECISION * decisions;
    let is_short = Lengths::of(&tree, pattern.unit).min <= SHORTEST_MATCH;
    (pays && is_short && tree.nodes.len() <= MOST_NODES).then_some(tree)
}

/// The position that sets the rounds of a list apart.
enum Separator<'a> {
    First(&'a SymbolSet),
    Last(&'a SymbolSet),
}

/// For `X*` or `X+`: a position at one end of `X` that shares no symbol with the rest of it.
fn separator<'a>(tree: &'a Tree, repeat: &Repeat) -> Option<Separator<'a>> {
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
