//! Decides whether short texts are better matched on sets of offsets than by the machine.
//!
//! That costs a few instructions for each class and each part, whatever the text, and saves the
//! branch that the machine mispredicts at each choice and at the end of each repetition.

use det_regex_front::determinism::{Strictness, conflict};
use det_regex_front::ir::lengths::Lengths;
use det_regex_front::ir::simplify::{Purpose, simplify};
use det_regex_front::ir::tree::{Kind, Look};
use det_regex_front::support::hash::Interner;
use det_regex_front::syntax::Pattern;

use super::Engine;
use crate::lower::short::{Short, separator};

/// In bytes. A pattern with no match this short gains nothing.
const SHORTEST_MATCH: u32 = 48;
/// More would make long code without a branch.
const MOST_NODES: usize = 200;
/// What the machine loses, in instructions, at a point where the text decides how to go on.
const DECISION: usize = 70;
/// In instructions: loading the text, the mask of one class, and one node.
const LOAD: usize = 25;
const CLASS: usize = 8;
const NODE: usize = 2;

/// Loops over groups are written out to this depth, and for fewer than this many rounds.
const MOST_DEPTH: usize = 2;
const MOST_ROUNDS: usize = 32;

/// `None` if the pattern would not gain.
pub(super) fn choose(pattern: &Pattern, engine: &Engine) -> Option<Short> {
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
    // A machine is quick enough for the few texts that need a second vector.
    let plan = || Short::plan(&tree, pattern.unit, engine.is_general());
    (pays && is_short && tree.nodes.len() <= MOST_NODES).then(plan)
}
