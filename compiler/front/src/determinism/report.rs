//! Words a conflict in a text or byte pattern.

use super::{Cause, Conflict, Strictness, recalls};
use crate::ir::tree::{Kind, NodeId, Variable};
use crate::support::budget::Budget;
use crate::support::diagnostic::{Error, ErrorKind};
use crate::support::limits;
use crate::syntax::Pattern;

/// The error for `conflict`, which the test of the given `strictness` found.
pub fn report(pattern: &Pattern, conflict: &Conflict, strictness: Strictness) -> Error {
    let unit = pattern.unit;
    let noun = unit.noun();
    let quote = |symbols: &[u32]| {
        format!("\"{}\"", symbols.iter().map(|&symbol| unit.escape(symbol)).collect::<String>())
    };
    let when = match conflict.witness.is_empty() {
        true => "At the start of the text".to_owned(),
        false => format!("After {}", conflict.witness.describe(&quote)),
    };
    let next = match conflict.next.sample() {
        Some(symbol) => format!("the {noun} {}", unit.quote(symbol)),
        None => "what comes next".to_owned(),
    };
    let [first, second] = conflict.nodes;
    let group = memory(pattern, first).map_or_else(String::new, |v| pattern.describe(v));
    let empty = (conflict.cause == Cause::Reference).then(|| empty_memory(pattern, conflict));
    let empty = empty.flatten();
    let (problem, explanation) = match conflict.cause {
        Cause::Positions => (
            format!("two places can match the same {noun}"),
            format!("{when}, {next} could match at either mark."),
        ),
        Cause::Reference => {
            let rival = match pattern.tree[second] {
                Kind::Reference(other) if memory(pattern, first) != Some(other.memory) => {
                    format!("the one to {}", pattern.describe(other.memory))
                }
                _ => "the other mark".to_owned(),
            };
            let explanation = match strictness == Strictness::Strong || empty.is_some() {
                true => {
                    format!("{when}, either the reference to {group} or {rival} can come next.")
                }
                false => {
                    format!("{when}, {next} could begin the reference to {group} or match {rival}.")
                }
            };
            ("a back-reference competes with something else".to_owned(), explanation)
        }
        Cause::MemoryActions => (
            format!("{group} can be filled in two ways"),
            format!(
                "{when}, {next} can be reached in two ways that open and close {group} \
                 differently, so a reference to it would have two meanings."
            ),
        ),
        Cause::FinalMemoryActions => (
            format!("{group} can be filled in two ways as the text ends"),
            format!("{when}, the match can end with or without {group} matching the empty text."),
        ),
        Cause::Repetitions => (
            format!("two repetitions can take the same {noun}"),
            format!(
                "{when}, {next} could continue at the inner mark or start a new round of the outer."
            ),
        ),
    };
    let test = strictness.adjective();
    let mark = |node: NodeId| pattern.tree.nodes[node].span;
    let error = Error::new(ErrorKind::Conflict, format!("this pattern is not {test}: {problem}"))
        .in_sources(&pattern.sources)
        .mark(mark(first))
        .mark(mark(second))
        .explain(explanation);
    match conflict.cause {
        Cause::Reference => error.note(why_not_relaxed(pattern, empty, strictness)),
        Cause::MemoryActions | Cause::FinalMemoryActions => {
            error.note("the text must decide where the group starts and ends, as a separator does")
        }
        Cause::Positions | Cause::Repetitions => error,
    }
}

/// The memory that `node` reads or writes.
fn memory(pattern: &Pattern, node: NodeId) -> Option<Variable> {
    match &pattern.tree[node] {
        Kind::Reference(reference) => Some(reference.memory),
        Kind::Group(group) => {
            let memories = pattern.tree.memories();
            group.variables().find(|variable| memories.contains(variable))
        }
        _ => None,
    }
}

/// The memory of a rival reference that can be unset or empty, if there is one.
fn empty_memory(pattern: &Pattern, conflict: &Conflict) -> Option<Variable> {
    let recalls =
        recalls(&pattern.tree, pattern.unit, &mut Budget::new(limits::TEST_STEPS)).ok()?;
    let can_be_empty =
        |node: &NodeId| recalls.of_references.get(node).is_some_and(|recall| recall.can_be_empty);
    memory(pattern, conflict.nodes.into_iter().find(can_be_empty)?)
}

fn why_not_relaxed(pattern: &Pattern, empty: Option<Variable>, strictness: Strictness) -> String {
    if strictness == Strictness::Strong {
        return "under `strong`, a reference must be the only way to go on".to_owned();
    }
    match empty {
        Some(memory) => format!(
            "a reference may compete only where its group is certainly set and non-empty, and {} \
             can be unset or empty here",
            pattern.describe(memory)
        ),
        None => format!(
            "a reference may compete only where the next {} {}s tell it from its rival",
            crate::support::limits::REFERENCE_LOOK_AHEAD,
            pattern.unit.noun()
        ),
    }
}
