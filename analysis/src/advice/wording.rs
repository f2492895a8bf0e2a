//! Puts [`Advice`] into words.

use super::print::{group_name, literal};
use super::suggestion::ONE_LINE;
use super::{Advice, Difference, Suggestion, Usage};
use crate::language::{Definability, Violation, ViolationKind, quote};
use det_regex_front::determinism::{Strictness, conflict_within};
use det_regex_front::ir::symbols::Unit;
use det_regex_front::ir::tree::{Kind, Look};
use det_regex_front::support::budget::Budget;
use det_regex_front::support::diagnostic::Error;
use det_regex_front::support::limits;
use det_regex_front::support::lists::{self, CollectVec};
use det_regex_front::syntax::Pattern;

/// An error shows a rewrite that fits one line, or has at most this many characters more than the pattern.
const SMALL_CHANGE: usize = 20;
/// The most groups that are named in one note.
const LISTED_GROUPS: usize = 6;

/// Adds the ways forward to the `error` for a conflict in `pattern`, which has no references.
pub(super) fn advise(
    mut error: Error,
    pattern: &Pattern,
    strictness: Strictness,
    usage: Usage,
) -> Error {
    if !pattern.arounds.is_empty() || pattern.atomic.is_some() {
        return error.help(as_it_is(pattern, strictness));
    }
    let Advice { definability, suggestion, search_suggestion } = Advice::new(pattern, strictness);
    let needs_references = suggestion.as_ref().is_some_and(|s| s.groups.contains(&0));
    let (longest, usage) = match usage {
        Usage::Inspection => (usize::MAX, Usage::Any),
        _ => (ONE_LINE.max(pattern.text().chars().count() + SMALL_CHANGE), usage),
    };
    let for_searches = Vec::from_iter(search_suggestion.filter(|_| usage == Usage::Any));
    let has_none = suggestion.is_none() && for_searches.is_empty();
    match definability {
        Definability::Undefinable(violation) if has_none || needs_references => {
            error = error.note(no_form(&violation, pattern.unit));
        }
        Definability::Definable if has_none => {
            error = error.note("a deterministic form exists, but no short one was found");
        }
        Definability::Unknown if has_none => {
            error = error.note(
                "whether a deterministic form exists is unknown: the test is past its limits here",
            );
        }
        _ => {}
    }
    let is_drop_in = |it: &Suggestion| match usage {
        Usage::Any | Usage::Inspection => {
            it.search == Difference::Never && it.keeps_groups(pattern)
        }
        Usage::WholeTexts => it.keeps_groups(pattern),
        Usage::Verdicts => true,
    };
    let mut offers = for_searches;
    let length = |it: &Suggestion| it.text.chars().count();
    if offers.iter().all(|offer| offer.whole != Difference::Never || length(offer) > longest) {
        offers.extend(suggestion);
    }
    let (offers, too_long): (Vec<_>, Vec<_>) =
        offers.into_iter().partition(|it| length(it) <= longest);
    let (drop_ins, others): (Vec<_>, Vec<_>) = offers.into_iter().partition(is_drop_in);
    let offer = |error: Error, it: &Suggestion, or: &str| {
        let error = error.help(format!("{or}{}", offer(it, pattern, strictness, usage)));
        changes(it, pattern, usage).into_iter().fold(error, Error::note)
    };
    error = drop_ins.iter().fold(error, |error, it| offer(error, it, ""));
    let or = if drop_ins.is_empty() { "" } else { "or " };
    error = error.help(format!("{or}{}", as_it_is(pattern, strictness)));
    error = others.iter().fold(error, |error, it| offer(error, it, "or, "));
    too_long.first().into_iter().fold(error, |error, it| {
        let purpose = if it.search == Difference::Never { "searches" } else { "whole texts" };
        error.note(format!(
            "there is a rewrite of {} characters for {purpose}; `det-regex check` prints it",
            length(it)
        ))
    })
}

/// Says first what the rewrite is good for.
fn offer(it: &Suggestion, pattern: &Pattern, strictness: Strictness, usage: Usage) -> String {
    let test = strictness.adjective();
    let means = if it.groups.contains(&0) { ", with back-references," } else { "" };
    let keeps_groups = usage == Usage::Verdicts || it.keeps_groups(pattern);
    let (condition, claim) = match (&it.whole, &it.search) {
        (Difference::Never, Difference::Never) if usage == Usage::Any => {
            ("", "matches the same texts, whole or in a search")
        }
        (Difference::Never, _) if usage == Usage::Any => {
            ("for whole texts only, ", "matches the same ones")
        }
        (Difference::Never, _) => ("", "matches the same whole texts"),
        _ => ("for searches, ", "finds the same in every text"),
    };
    let condition =
        if keeps_groups || !condition.is_empty() { condition } else { "if its groups will do, " };
    format!(
        "{condition}this {test} pattern{means} {claim}:\n    {}",
        literal(&it.text, pattern.unit)
    )
}

fn as_it_is(pattern: &Pattern, strictness: Strictness) -> &'static str {
    match strictness {
        Strictness::Weak => "add the `determinize` option to compile the pattern as it is",
        Strictness::Strong if is_weakly_deterministic(pattern) => {
            "remove `strong`: the pattern compiles as it is, without `determinize`"
        }
        Strictness::Strong => "replace `strong` with `determinize` to compile the pattern as it is",
    }
}

fn is_weakly_deterministic(pattern: &Pattern) -> bool {
    let budget = &mut Budget::new(limits::RETEST_STEPS);
    pattern.trees().all(|tree| {
        tree.nodes.len() <= limits::REWRITE_NODES
            && matches!(conflict_within(tree, pattern.unit, Strictness::Weak, budget), Ok(None))
    })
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
fn changes(suggestion: &Suggestion, pattern: &Pattern, usage: Usage) -> Vec<String> {
    let quoted = |text: &[u32]| quote(text, pattern.unit);
    let mut notes = Vec::new();
    match &suggestion.search {
        Difference::In { text, found } if usage == Usage::Any => {
            let [yours, its] =
                found.each_ref().map(|it| it.as_deref().map_or("nothing".to_owned(), quoted));
            let place = if yours == its { " at another place" } else { "" };
            notes.push(format!(
                "a search differs: in {}, it finds {its}{place} where yours finds {yours}",
                quoted(text)
            ));
        }
        Difference::Possibly if usage == Usage::Any => notes.push("a search may differ".to_owned()),
        _ => {}
    }
    match &suggestion.whole {
        Difference::Never => {}
        Difference::In { text, found: [yours, _] } => {
            let verb = if yours.is_some() { "refuses" } else { "accepts" };
            notes.push(format!("whole texts differ: its `is_full_match` {verb} {}", quoted(text)));
        }
        Difference::Possibly => notes.push("its `is_full_match` may differ".to_owned()),
    }
    let mut dropped: Vec<&str> =
        suggestion.dropped.iter().filter_map(|&it| written(it, pattern)).collect_vec();
    lists::sort(&mut dropped);
    dropped.dedup();
    if !dropped.is_empty() {
        notes.push(format!("it drops `{}`", dropped.join("` and `")));
    }
    if usage != Usage::Verdicts {
        notes.extend(group_changes(suggestion, pattern));
    }
    notes
}

fn written(look: Look, pattern: &Pattern) -> Option<&str> {
    let span = pattern.tree.nodes.iter().find(|node| node.kind == Kind::Look(look))?.span;
    pattern.sources[span.source].text.get(span.start..span.end)
}

fn group_changes(suggestion: &Suggestion, pattern: &Pattern) -> Vec<String> {
    let mut notes = Vec::new();
    let lost: Vec<usize> =
        (1..pattern.groups).filter(|g| !suggestion.groups.contains(g)).collect_vec();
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
    notes
}

fn groups(indexes: &[usize], pattern: &Pattern) -> String {
    let name = |&index: &usize| match group_name(pattern, index) {
        Some(name) => format!("`{name}`"),
        None => index.to_string(),
    };
    let mut names: Vec<String> = indexes.iter().take(LISTED_GROUPS).map(name).collect_vec();
    if indexes.len() > LISTED_GROUPS {
        names.push(format!("{} more", indexes.len() - LISTED_GROUPS));
    }
    match names.split_last() {
        Some((last, others @ [_, ..])) => format!("groups {} and {last}", others.join(", ")),
        _ => format!("group {}", names.concat()),
    }
}
