//! Machines and simulations, run from their tables, beside the `regex` crate or, with references,
//! beside plain backtracking.

#![no_main]

use std::cell::Cell;

use det_regex::__private::{
    Cursor, Generated, Groups, Layout, Search, ShortTexts, Table, Walker, Whole, simulate, walk,
};
use det_regex::{Captures, Pattern, Regex};
use det_regex_compiler::__private::stages::{Purpose, conflict, ends_with_text, simplify};
use det_regex_compiler::__private::{Classes, Engine, Mode, Strictness, Unit, check, parse};
use det_regex_fuzz::spell;
use det_regex_test_support::backtrack::{Spans, backtrack};

const PIECES: &[&str] = &[
    "a", "b", "é", "[ab]", "[^a]", "(", "(?:", ")", ")", "|", "?", "*", "+", "{2}", "{0,2}",
    "{2,3}", "{2,}", r"\b", "$", "^", r"\1", r"\2",
];
const LETTERS: &[&str] = &["a", "b", "a", "é", "-"];
const GROUPS: usize = 8;

thread_local! {
    /// For whole texts, prefixes and groups: the table, and whether it is simulated.
    static TABLES: Cell<[Option<(&'static Table, bool)>; 3]> = const { Cell::new([None; 3]) };
}

/// A pattern that runs whatever is in `TABLES`.
enum Loaded {}

det_regex::det_regex!(static ANCHORED = "^");

impl ShortTexts for Loaded {}

impl Whole for Loaded {
    const LENGTHS: (u32, u32) = (0, u32::MAX);

    fn whole(cursor: &mut Cursor<'_>) {
        run(0, cursor);
    }
}

impl Pattern for Loaded {
    type Text = str;
    type Captures<'t> = Groups<'t, str, GROUPS>;

    const SOURCE: &'static str = "";
    const LAYOUT: &'static Layout = &Layout { groups: GROUPS, names: &[] };
}

impl Generated for Loaded {
    type Resumable = Walker<0, 0>;

    const IS_UTF8: bool = true;
    const TABLE: &'static Table = __PatternANCHORED::TABLE;
    const SEARCH: &'static Search = __PatternANCHORED::SEARCH;

    fn prefix(cursor: &mut Cursor<'_>) {
        run(1, cursor);
    }

    fn groups(cursor: &mut Cursor<'_>) {
        run(2, cursor);
    }
}

fn run(purpose: usize, cursor: &mut Cursor<'_>) {
    match TABLES.get()[purpose].unwrap() {
        (table, true) => simulate(cursor, table),
        (table, false) => walk::<32, 256>(cursor, table),
    }
}

fn load(engine: &Engine) -> Option<(&'static Table, bool)> {
    let mut classes = Classes::new(Unit::Char);
    Some((engine.table(&mut classes).leak(classes.leak()), engine.is_simulation()))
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

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let mut parts = input.split(|&byte| byte >= 0xF0).map(|part| &part[..part.len().min(16)]);
    // With a group at the end, every pattern has an engine for groups.
    let source = format!("(?:{})()", spell(parts.next().unwrap_or_default(), PIECES));
    let Ok(pattern) = parse(&source, Unit::Char, &[]) else { return };
    // A refusal would spend most of the run on looking for advice.
    if pattern.has_references()
        && !matches!(conflict(&pattern.tree, Unit::Char, Strictness::Weak), Ok(None))
    {
        return;
    }
    let Ok(compiled) = check(&pattern, Mode::Determinize).and_then(|c| c.compile()) else { return };
    let Some(groups) = compiled.groups.as_ref().filter(|_| pattern.groups <= GROUPS) else {
        return;
    };
    if !pattern.has_references()
        && let Ok(None) = conflict(&pattern.tree, Unit::Char, Strictness::Strong)
    {
        let mut engines = [&compiled.whole.engine, groups].into_iter().chain(&compiled.prefix);
        assert!(!engines.any(Engine::is_simulation), "{source} is strong, but would allocate");
    }
    // Such a pattern is searched for from the end, with no engine for the order of preference.
    let has_prefixes = !ends_with_text(&simplify(&pattern.tree, Purpose::Prefix));
    TABLES.set(
        [
            &compiled.whole.engine,
            compiled.prefix.as_ref().unwrap_or(&compiled.whole.engine),
            groups,
        ]
        .map(load),
    );
    let ours = Regex::<Loaded>::__NEW;
    let twin = |end| regex::Regex::new(&format!(r"\A(?:{source}){end}")).ok();
    let twins = twin(r"\z").zip(twin(""));
    for text in parts.take(8).map(|part| spell(part, LETTERS)) {
        let by_backtracking = |whole| Some(backtrack(&pattern, &text, 0, whole).ok()?.map(padded));
        let expected = match &twins {
            Some((whole, prefix)) => Some((by_regex(whole, &text), by_regex(prefix, &text))),
            None => by_backtracking(true).zip(by_backtracking(false)),
        };
        let Some((whole, prefix)) = expected else { continue };
        assert_eq!(ours.is_full_match(&text), whole.is_some(), "{source} on {text:?}");
        assert_eq!(ours.full_captures(&text).map(|g| spans(&g)), whole, "{source} on {text:?}");
        if has_prefixes {
            let found = ours.match_prefix(&text).map(|found| (0, found.end()));
            assert_eq!(found, prefix.and_then(|spans| spans[0]), "{source} on {text:?}");
        }
    }
});
