//! Puts [`Advice`] into words.

use super::print::{group_name, literal};
use super::{Advice, Suggestion};
use crate::budget::Budget;
use crate::determinism::{Strictness, conflict_within};
use crate::diagnostic::Error;
use crate::language::{Definability, SearchChange, Violation, ViolationKind, quote};
use crate::limits;
use crate::symbols::Unit;
use crate::syntax::Pattern;

/// The most groups that are named in one note.
const LISTED_GROUPS: usize = 6;

/// Adds the ways forward to the `error` for a conflict in `pattern`.
pub(crate) fn advise(mut error: Error, pattern: &Pattern, strictness: Strictness) -> Error {
    if pattern.has_references() {
        return error;
    }
    let Advice { definability, suggestion } = Advice::new(pattern, strictness);
    let needs_references = suggestion.as_ref().is_some_and(|s| s.groups.contains(&0));
    match definability {
        Definability::Undefinable(violation) if suggestion.is_none() || needs_references => {
            error = error.note(no_form(&violation, pattern.unit));
        }
        Definability::Definable if suggestion.is_none() => {
            error = error.note("a deterministic form exists, but no short one was found");
        }
        Definability::Unknown if suggestion.is_none() => {
            error = error.note(
                "whether a deterministic form exists is unknown: the test is past its limits here",
            );
        }
        _ => {}
    }
    if let Some(suggestion) = &suggestion {
        let test = strictness.adjective();
        let means = if needs_references { ", with back-references," } else { "" };
        error = error.help(format!(
            "this {test} pattern{means} matches the same whole texts:\n    {}",
            literal(&suggestion.text, pattern.unit)
        ));
        error = changes(suggestion, pattern).into_iter().fold(error, Error::note);
    }
    let or = if suggestion.is_some() { "or " } else { "" };
    error.help(match strictness {
        Strictness::Weak => {
            format!("{or}add the `determinize` option to compile the pattern as it is")
        }
        Strictness::Strong if is_weakly_deterministic(pattern) => {
            format!("{or}remove `strong`: the pattern compiles as it is, without `determinize`")
        }
        Strictness::Strong => {
            format!("{or}replace `strong` with `determinize` to compile the pattern as it is")
        }
    })
}

fn is_weakly_deterministic(pattern: &Pattern) -> bool {
    let budget = &mut Budget::new(limits::RETEST_STEPS);
    pattern.tree.nodes.len() <= limits::REWRITE_NODES
        && matches!(
            conflict_within(&pattern.tree, pattern.unit, Strictness::Weak, budget),
            Ok(None)
        )
}

fn no_form(violation: &Violation, unit: Unit) -> String {
    let [first, second] = violation.texts.each_ref().map(|text| quote(text, unit));
    let whole = if violation.is_nested { "a round of an outer loop" } else { "the text" };
    let (reason, name) = match violation.kind {
        ViolationKind::OutConsistency(symbol) => (
            format!(
                "but not in the same ways: {} leads somewhere from the first that it does not from \
                 the second",
                unit.quote(symbol)
            ),
            "out-consistency",
        ),
        ViolationKind::AcceptanceConsistency => {
            (format!("but {whole} can end only after the first"), "acceptance consistency")
        }
        ViolationKind::OrbitConsistency => (
            format!("but no {} starts its next round alike wherever it can stop", unit.noun()),
            "orbit consistency",
        ),
    };
    format!(
        "no deterministic form exists without counters, assertions or back-references:\n    \
         a loop can stop after {first} and after {second},\n    {reason} (a violation of {name})"
    )
}

/// What `suggestion` does differently from `pattern`.
fn changes(suggestion: &Suggestion, pattern: &Pattern) -> Vec<String> {
    let mut notes = Vec::new();
    let lost: Vec<usize> = (1..pattern.groups).filter(|g| !suggestion.groups.contains(g)).collect();
    let mut numbered = suggestion.groups.iter().zip(1..);
    let is_renumbered = numbered.any(|(&before, now)| before != 0 && before != now);
    match (lost.is_empty(), is_renumbered) {
        (true, false) => {}
        (true, true) => notes.push("it puts the groups in another order".to_owned()),
        (false, false) => notes.push(format!("it loses {}", groups(&lost, pattern))),
        (false, true) => {
            notes.push(format!("it loses {} and renumbers the rest", groups(&lost, pattern)));
        }
    }
    if suggestion.may_regroup {
        notes.push("where a group could be filled in two ways, it may choose the other".to_owned());
    }
    let search = "it can change which match a search prefers";
    match &suggestion.search {
        SearchChange::Never => {}
        SearchChange::In(text) => {
            notes.push(format!("{search}, as in {}", quote(text, pattern.unit)))
        }
        SearchChange::Possibly => notes.push(search.to_owned()),
    }
    notes
}

fn groups(indexes: &[usize], pattern: &Pattern) -> String {
    let name = |&index: &usize| match group_name(pattern, index) {
        Some(name) => format!("`{name}`"),
        None => index.to_string(),
    };
    let mut names: Vec<String> = indexes.iter().take(LISTED_GROUPS).map(name).collect();
    if indexes.len() > LISTED_GROUPS {
        names.push(format!("{} more", indexes.len() - LISTED_GROUPS));
    }
    match names.split_last() {
        Some((last, others @ [_, ..])) => format!("groups {} and {last}", others.join(", ")),
        _ => format!("group {}", names.concat()),
    }
}
