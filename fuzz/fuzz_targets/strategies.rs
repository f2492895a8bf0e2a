//! Each engine that a pattern can be forced to, beside the `regex` crate or, with references or
//! look-around, beside plain backtracking.

#![no_main]

use det_regex_compiler::__private::stages::{Kind, conflict};
use det_regex_compiler::__private::{Mode, Strictness, Unit, admits, parse};
use det_regex_engine::support::notes::{Notepad, Notes};
use det_regex_fuzz::spell;
use det_regex_interpreter::Interpreter;
use det_regex_test_support::backtrack::{Spans, backtrack};
use det_regex_test_support::forcing;

const PIECES: &[&str] = &[
    "a", "b", "é", "[ab]", "[^a]", "(", "(?:", ")", ")", "|", "?", "*", "+", "{2}", "{0,2}",
    "{2,3}", "{2,}", r"\b", "$", "^", r"\1", r"\2", ".{0,9}", "{4,6}", "(?=", "(?!", "(?<=",
    "(?<!", ".*?", "(?>",
];
const LETTERS: &[&str] = &["a", "b", "a", "é", "-", "aaaaaaaaa", "abababab"];
/// The oracles unroll every count, and are slow past this many positions.
const MOST_UNROLLED: u32 = 2000;

libfuzzer_sys::fuzz_target!(|input: &[u8]| check_input(input));

/// The input is the number of a forcing, a pattern and texts.
fn check_input(input: &[u8]) {
    let Some((&number, input)) = input.split_first() else { return };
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
    let number = usize::from(number) % forcing::ALL.len();
    let Some(strategy) = forcing::ALL[number].strategy(&checked) else { return };
    if number == 0 && pattern.is_plain() && is_free_of(Strictness::Strong) {
        let uses = strategy.whole.general.as_ref().map(|it| it.uses).unwrap_or_default();
        assert!(!uses.needs_alloc(), "{source} is strong, but would allocate");
    }
    let Some(ours) = Interpreter::new(&strategy, &pattern) else { return };
    let twin = |start, end| regex::Regex::new(&format!("{start}(?:{source}){end}")).ok();
    let twins = twin(r"\A", r"\z").zip(twin("", ""));
    for text in parts.take(8).map(|part| spell(part, LETTERS)) {
        let from = |start, whole| backtrack(&pattern, &text, start, whole).ok();
        let expected = match &twins {
            Some((whole, anywhere)) => Some((by_regex(whole, &text), by_regex(anywhere, &text))),
            None => {
                let starts = (0..=text.len()).filter(|&start| text.is_char_boundary(start));
                let first = starts.map(|start| from(start, false)).find(|it| *it != Some(None));
                from(0, true).zip(first.unwrap_or(Some(None)))
            }
        };
        let Some((whole, first)) = expected else { continue };
        let (bytes, case) = (text.as_bytes(), format!("{source} on {text:?}"));
        let groups = |fill: &dyn Fn(&mut [usize]) -> bool| {
            let mut slots = vec![usize::MAX; 2 * pattern.groups];
            fill(&mut slots).then(|| {
                Spans::from_iter(
                    slots.chunks(2).map(|it| (it[1] != usize::MAX).then_some((it[0], it[1]))),
                )
            })
        };
        let (whole, first) = (
            whole.map(|it| padded(it, pattern.groups)),
            first.map(|it| padded(it, pattern.groups)),
        );
        let span = first.as_ref().and_then(|spans| spans[0]);
        let notes = &mut Notes::default();
        let notes = Notepad::on(notes);
        let whole_groups = |slots: &mut [usize]| ours.groups(bytes, (0, bytes.len()), slots, notes);
        let first_groups = |slots: &mut [usize]| {
            let found = ours.groups_at(bytes, 0, slots, notes);
            found.map(|(start, end)| ours.fill_arounds(bytes, start..end, slots, notes)).is_some()
        };
        assert_eq!(ours.is_full_match(bytes), whole.is_some(), "{case}");
        assert_eq!(groups(&whole_groups), whole, "{case}");
        assert_eq!(
            ours.match_prefix(bytes, 0),
            span.filter(|it| it.0 == 0).map(|it| it.1),
            "{case}"
        );
        assert_eq!(ours.find_at(bytes, 0, notes), span, "{case}");
        assert_eq!(groups(&first_groups), first, "{case}");
    }
}

/// `regex` leaves out the last groups if they are under `{0}`.
fn padded(mut spans: Spans, groups: usize) -> Spans {
    spans.resize(groups, None);
    spans
}

fn by_regex(twin: &regex::Regex, text: &str) -> Option<Spans> {
    let groups = twin.captures(text)?;
    Some(groups.iter().map(|group| group.map(|g| (g.start(), g.end()))).collect())
}
