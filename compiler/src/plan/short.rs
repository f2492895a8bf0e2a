//! Decides whether short texts are better matched on sets of offsets than by the machine.
//!
//! That costs a few instructions for each class and each part, whatever the text, and saves the
//! branch that the machine mispredicts at each choice and at the end of each repetition.

use crate::determinism::{Strictness, conflict};
use crate::hash::Interner;
use crate::search::Lengths;
use crate::simplify::{Purpose, simplify};
use crate::symbols::SymbolSet;
use crate::syntax::Pattern;
use crate::tables::ByteSet;
use crate::tree::{Kind, Look, NodeId, Repeat, Tree};

/// A pattern with no match this short gains nothing.
const SHORTEST_MATCH: u32 = 48;
const MOST_NODES: usize = 200;
/// What the machine loses, in instructions, at a point where the text decides how to go on.
const DECISION: usize = 70;
const LOAD: usize = 25;
const CLASS: usize = 8;
const NODE: usize = 2;

/// The tree to generate that code from. It has symbols, the ends of the text and no groups.
pub fn short_form(pattern: &Pattern) -> Option<Tree> {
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
                classes.intern(&ByteSet::narrow(set, pattern.unit));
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
                    return Some((2 * decisions + own, 2 * work, depth + 1)).filter(|_| depth < 2);
                }
                let rounds = repeat.min.max(2) as usize;
                (depth < 2 && rounds < 32)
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
#[derive(Clone, Copy)]
pub enum Separator {
    First(NodeId),
    Last(NodeId),
}

/// For `X*` or `X+`: a position at one end of `X` that shares no symbol with the rest of it.
pub fn separator(tree: &Tree, repeat: &Repeat) -> Option<Separator> {
    fn lacks(tree: &Tree, node: NodeId, class: &SymbolSet) -> bool {
        match &tree[node] {
            Kind::Symbol(other) => !other.overlaps(class),
            kind => kind.children().iter().all(|&child| lacks(tree, child, class)),
        }
    }
    let (Kind::Concat(parts), 0 | 1, None) = (&tree[repeat.body], repeat.min, repeat.max) else {
        return None;
    };
    let is_apart = |&(&end, others): &(&NodeId, &[NodeId])| matches!(&tree[end], Kind::Symbol(class) if others.iter().all(|&part| lacks(tree, part, class)));
    let first = parts.split_first().filter(is_apart).map(|(&end, _)| Separator::First(end));
    first.or_else(|| parts.split_last().filter(is_apart).map(|(&end, _)| Separator::Last(end)))
}
