//! A pattern's engines, run from their tables, beside the `regex` crate or, with references or look-around, beside
//! plain backtracking.

use det_regex::Captures;
use det_regex_compiler::__private::stages::{Kind, Purpose, conflict, ends_with_text, simplify};
use det_regex_compiler::__private::{Mode, Preference, Strictness, Unit, admits, parse};
use det_regex_core::program::StateMemory;
use det_regex_test_support::backtrack::{Spans, backtrack};

use crate::loaded::{GROUPS, load};
use crate::spell;

const PIECES: &[&str] = &[
    "a", "b", "é", "[ab]", "[^a]", "(", "(?:", ")", ")", "|", "?", "*", "+", "{2}", "{0,2}",
    "{2,3}", "{2,}", r"\b", "$", "^", r"\1", r"\2", ".{0,9}", "{4,6}", "(?=", "(?!", "(?<=",
    "(?<!", ".*?",
];
const LETTERS: &[&str] = &["a", "b", "a", "é", "-", "aaaaaaaaa", "abababab"];
/// The oracles unroll every count, and are slow past this many positions.
const MOST_UNROLLED: u32 = 2000;

/// The input is a byte of switches, a pattern and texts.
pub fn check_input(input: &[u8], preference: Preference) {
    let Some((&switches, input)) = input.split_first() else { return };
    let mut parts = input.split(|&byte| byte >= 0xF0).map(|part| &part[..part.len().min(16)]);
    // With a group at the end, every pattern has an engine for groups.
    let source = format!("(?:{})()", spell(parts.next().unwrap_or_default(), PIECES));
    let Ok(pattern) = parse(&source, Unit::Char, &[]) else { return };
    let is_free_of =
        |strictness| matches!(conflict(&pattern.tree, Unit::Char, strictness), Ok(None));
    if pattern.trees().any(|tree| tree.unrolled_size() > MOST_UNROLLED) {
        return;
    }
    // Backtracking and the general engine differ on the groups of an empty round.
    let can_be_empty = pattern.tree.crossable(|leaf| !matches!(leaf, Kind::Symbol(_)));
    let has_empty_rounds = pattern
        .tree
        .kinds()
        .any(|it| matches!(it, Kind::Repeat(it) if it.loops() && can_be_empty[it.body]));
    let is_extended =
        !pattern.arounds.is_empty() || (pattern.has_references() && !is_free_of(Strictness::Weak));
    let Some(checked) =
        admits(&pattern, Mode::Determinize).unwrap().filter(|_| !(is_extended && has_empty_rounds))
    else {
        return;
    };
    let mut compiled = checked.preferring(preference).compile().unwrap();
    if preference != Preference::General
        && !pattern.has_references()
        && pattern.arounds.is_empty()
        && is_free_of(Strictness::Strong)
    {
        let uses = compiled.general.as_ref().map(|it| it.uses).unwrap_or_default();
        assert!(!uses.needs_alloc(), "{source} is strong, but would allocate");
    }
    if let Some(general) = &mut compiled.general {
        general.backtracks &= switches & 1 == 0;
        general.memory =
            if switches & 2 == 0 { StateMemory::Cache } else { StateMemory::StackThenHeap };
    }
    // A machine that is searched for from the end does not keep the order of preference.
    let has_prefixes = !ends_with_text(&simplify(&pattern.tree, Purpose::Prefix));
    let has_searches = preference == Preference::General;
    let ours = load::<str>(&compiled, Unit::Char);
    let twin = |start, end| regex::Regex::new(&format!("{start}(?:{source}){end}")).ok();
    let twins = twin(r"\A", r"\z").zip(twin("", ""));
    for text in parts.take(8).map(|part| spell(part, LETTERS)) {
        let from = |start, whole| Some(backtrack(&pattern, &text, start, whole).ok()?.map(padded));
        let expected = match &twins {
            Some((whole, anywhere)) => Some((by_regex(whole, &text), by_regex(anywhere, &text))),
            None => {
                let starts = (0..=text.len()).filter(|&start| text.is_char_boundary(start));
                let first = starts.map(|start| from(start, false)).find(|it| *it != Some(None));
                from(0, true).zip(first.unwrap_or(Some(None)))
            }
        };
        let Some((whole, first)) = expected else { continue };
        assert_eq!(ours.is_full_match(&text), whole.is_some(), "{source} on {text:?}");
        assert_eq!(ours.full_captures(&text).map(|g| spans(&g)), whole, "{source} on {text:?}");
        let span = first.as_ref().and_then(|spans| spans[0]);
        if has_prefixes {
            let found = ours.match_prefix(&text).map(|found| (0, found.end()));
            assert_eq!(found, span.filter(|span| span.0 == 0), "{source} on {text:?}");
        }
        if has_searches {
            let found = ours.find(&text).map(|found| (found.start(), found.end()));
            assert_eq!(found, span, "{source} on {text:?}");
            assert_eq!(ours.captures(&text).map(|g| spans(&g)), first, "{source} on {text:?}");
        }
    }
}

fn padded(mut spans: Spans) -> Spans {
    spans.resize(GROUPS, None);
    spans
}

fn spans(groups: &Captures<'_>) -> Spans {
    groups.iter().map(|group| group.map(|group| (group.start(), group.end()))).collect()
}

fn by_regex(twin: &regex::Regex, text: &str) -> Option<Spans> {
    let groups = twin.captures(text)?;
    Some(padded(groups.iter().map(|group| group.map(|g| (g.start(), g.end()))).collect()))
}
