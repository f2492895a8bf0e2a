//! References whose groups the text does not decide, and groups that cross the edge of a look-around.
//!
//! The backtracker then keeps the spans of the memories as a part of each state that it has visited.
//! There are polynomially many such states, so it is never exponential.

use crate::ir::lengths::Lengths;
use crate::ir::tree::{Group, Kind, Tree, Variable};
use crate::support::diagnostic::Error;
use crate::support::limits;
use crate::support::lists::CollectVec;
use crate::syntax::Pattern;

/// What keeps a look-around from being a pattern of its own, if anything does.
pub(crate) fn entanglement(pattern: &Pattern) -> Option<Error> {
    let (captured, memories) = (pattern.captured(), pattern.tree.memories());
    let has_references = pattern.has_references();
    let accumulating =
        pattern.trees().filter(|_| has_references).flat_map(|it| pattern.accumulating(it));
    let accumulating = accumulating.collect_vec();
    pattern.arounds.iter().enumerate().find_map(|(number, around)| {
        let error = |headline: &str| Error::syntax(headline, around.opening);
        let is_written_outside = |variable: Variable| {
            let is_guard = |tree: usize| {
                tree > 0
                    && pattern.arounds[tree - 1].written.is_none()
                    && pattern.arounds[tree - 1].is_negative
            };
            let mut others =
                pattern.trees().enumerate().filter(|it| it.0 != number + 1 && !is_guard(it.0));
            others.any(|(_, tree)| tree.groups_of(variable).next().is_some())
        };
        let is_outer =
            |kind: &Kind| matches!(kind, Kind::Reference(it) if is_written_outside(it.memory));
        let mut filled = captured[number].iter().flat_map(Group::variables);
        let mut names =
            around.body.groups().filter(|_| !around.is_negative).filter_map(|it| it.shared);
        let error = match around.body.nodes.iter().find(|node| is_outer(&node.kind)) {
            Some(reference) => {
                error("this look-around refers to a group outside it").mark(reference.span)
            }
            None if filled.any(|it| memories.contains(&it)) => {
                error("a reference outside this look-around reads a group in it")
            }
            None if names.any(is_written_outside) => {
                error("a group in this look-around shares its name with one outside it")
            }
            None if accumulating.contains(&number) => {
                error("this look-around fills groups round by round, in a pattern with references")
            }
            None => return None,
        };
        Some(error.in_sources(&pattern.sources))
    })
}

/// Has the backtracker run each look-around that reads or sets a group.
pub(crate) fn share_groups(pattern: &mut Pattern) -> Result<(), Error> {
    let (captured, mut depths) = (pattern.captured(), Vec::new());
    for (around, groups) in pattern.arounds.iter_mut().zip(captured) {
        let inner = around.body.arounds().map(|inner| depths[inner]).max().unwrap_or(0);
        around.shares_groups =
            inner > 0 || !groups.is_empty() || !around.body.memories().is_empty();
        depths.push(inner + usize::from(around.shares_groups));
        if inner == limits::SHARING_DEPTH {
            let headline = format!(
                "look-arounds with groups or references are nested more than {inner} deep here"
            );
            return Err(Error::limit(headline).mark(around.opening).in_sources(&pattern.sources));
        }
    }
    Ok(())
}

/// The power of the text's length by which undecided memories multiply the work on `tree`.
pub fn span_degree(pattern: &Pattern, tree: &Tree) -> u32 {
    let (memories, captured) = (pattern.memories(), pattern.captured());
    let inner = tree.arounds().flat_map(|it| &captured[it]).filter(|it| is_memory(it, &memories));
    let mut inner = inner.map(|group| group.index).collect_vec();
    inner.dedup();
    // A memory that a look-ahead has filled can lie ahead, and is then compared anew each time.
    let filled_ahead = captured.iter().flatten().any(|group| is_memory(group, &memories));
    free_offsets(tree, &memories, filled_ahead) + 2 * inner.len() as u32
}

fn is_memory(group: &Group, memories: &[Variable]) -> bool {
    group.variables().any(|variable| memories.contains(&variable))
}

/// How many ends of the memories in `tree` can lie anywhere in the text, and one more if comparing
/// them can cost their length at each step.
fn free_offsets(tree: &Tree, memories: &[Variable], mut compares_anew: bool) -> u32 {
    let (lengths, in_loops) = (Lengths::in_symbols(tree, |_| Lengths::HUGE), tree.in_loops());
    let is_long = |node: usize| lengths[node].max == Lengths::HUGE;
    // Whether the start of each node can be any distance from that of the try, or from a memory's end.
    let (mut is_free, mut count) = (vec![false; tree.nodes.len()], 0);
    for node in (0..tree.nodes.len()).rev() {
        let mut next = is_free[node];
        if matches!(&tree[node], Kind::Group(group) if is_memory(group, memories)) {
            count += if in_loops[node] { 2 } else { u32::from(next) + u32::from(is_long(node)) };
            compares_anew |= in_loops[node] && is_long(node);
            next = false;
        }
        for &child in tree[node].children() {
            is_free[child] = next;
            if matches!(tree[node], Kind::Concat(_)) {
                let ends_memory =
                    matches!(&tree[child], Kind::Group(it) if is_memory(it, memories));
                next = !ends_memory && (next || is_long(child));
            }
        }
    }
    count + u32::from(compares_anew)
}
