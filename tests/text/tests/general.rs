//! Seeded random patterns forced through the general engine, however small, beside the oracles.

use det_regex_compiler::__private::{
    Compiled, Mode, Pattern, Preference, Unit, admits, check, parse,
};
use det_regex_core::program::StateMemory;
use det_regex_core::reach::Reach;
use det_regex_test_support::backtrack::backtrack;
use det_regex_test_support::patterns::{self, Family};
use det_regex_test_support::texts::texts;
use det_regex_test_support::{ambiguous, seed};
use det_regex_text_tests::loaded::load;
use det_regex_text_tests::{AnyCase, Case, check_source_against_regex};
use fastrand::Rng;

/// Of each family. `DET_REGEX_PATTERNS` asks for more.
fn pattern_count() -> usize {
    let default = if cfg!(feature = "full") { 200 } else { 16 };
    std::env::var("DET_REGEX_PATTERNS").map_or(default, |count| count.parse().expect("a number"))
}

/// The oracles unroll every count, and are slow past this many positions.
const MOST_UNROLLED: u32 = 400;

/// Takes turns with and without backtracking, and with states on the heap and in the stack's small
/// cache, which fills up and is cleared often.
fn forced(pattern: &Pattern, turn: usize) -> Compiled {
    let checked = check(pattern, Mode::Determinize).unwrap().preferring(Preference::General);
    let mut compiled = checked.compile().unwrap();
    let general = compiled.general.as_mut().unwrap();
    general.backtracks &= turn % 2 == 0;
    general.loops_on_empty |= turn % 8 >= 4;
    general.memory = if turn % 4 < 2 { StateMemory::Cache } else { StateMemory::StackThenHeap };
    compiled
}

fn check_family(family: &Family) {
    let unit = if family.is_bytes { Unit::Byte } else { Unit::Char };
    let (mut rng, mut drawn, mut matches) = (Rng::with_seed(seed()), 0, 0);
    while drawn < pattern_count() {
        let source: &str = family.pattern(&mut rng).leak();
        let Ok(pattern) = parse(source, unit, &[]) else { continue };

        // A loaded pattern has no names, so none may stand for several groups.
        if !family.is_shown_by(&pattern)
            || pattern.variables > pattern.groups
            || pattern.tree.unrolled_size() > MOST_UNROLLED
            || !matches!(admits(&pattern, Mode::Determinize), Ok(Some(_)))
        {
            continue;
        }
        let compiled = forced(&pattern, drawn);
        let case = match unit {
            // A loaded pattern has no reach.
            Unit::Char if compiled.reach != Reach::NONE || compiled.streamed.is_some() => {
                AnyCase::Text(Case::of_source(source, load(&compiled, unit)).without_streams())
            }
            Unit::Char => AnyCase::Text(Case::of_source(source, load(&compiled, unit))),
            Unit::Byte => AnyCase::Bytes(Case::of_source(source, load(&compiled, unit))),
        };
        matches += case.check(&mut rng, 12);
        drawn += 1;
    }
    assert!(
        (drawn..10 * drawn).contains(&matches),
        "{matches} matches, so one outcome is barely tested"
    );
}

macro_rules! families {
    ($($name:ident: $family:ident),*) => {$(
        #[test]
        fn $name() {
            check_family(&patterns::$family);
        }
    )*};
}

families!(
    counters: COUNTERS, runs: RUNS, preferences: PREFERENCES, unicode: UNICODE, everyday: EVERYDAY,
    bytes: BYTES, references: REFERENCES, folded_references: FOLDED_REFERENCES,
    arounds: AROUNDS, leading_arounds: LEADING_AROUNDS, few_values: FEW_VALUES, closers: CLOSERS, rivals: RIVALS
);

#[test]
fn ambiguous_patterns_on_long_near_misses() {
    let mut rng = Rng::with_seed(seed());
    for (turn, source) in ambiguous::patterns(seed(), pattern_count() / 4).iter().enumerate() {
        let pattern = parse(source, Unit::Char, &[]).unwrap();
        let text = ambiguous::near_misses(&pattern, &mut rng, 1500);
        check_source_against_regex(
            source,
            load(&forced(&pattern, turn), Unit::Char).erase(),
            &[&text],
        );
    }
}

/// A keyword can lie far into its branch, so a later hit can belong to an earlier match.
#[test]
fn choices_by_their_keywords() {
    const LEADS: [&str; 10] = [
        "",
        "",
        r"\b",
        "[a-z]",
        "[a-zé]{0,9}",
        ".{3,70}?",
        "[0-9é]+",
        "(?:[a-m]+-)*",
        "e.{40}",
        "(?:ab|c)?",
    ];
    const TAILS: [&str; 7] = ["", r"\b", "[0-9]{2}", ".{0,30}!", "[a-z]*=", "(?i:é|k)", "[^!]*!!"];
    let (mut rng, mut filtered) = (Rng::with_seed(seed()), 0);
    let [rare, common] =
        ["bfgjkqvwxz_é", "abcehmnostu019é -=!\n"].map(|it| Vec::from_iter(it.chars()));
    for turn in 0..pattern_count() / 2 {
        let keyword = |_| (0..rng.usize(3..20)).map(|_| rng.choice(&rare).unwrap()).collect();
        let keywords: Vec<String> = (0..7).map(keyword).collect();
        let leads = if turn % 2 == 0 { &LEADS[..] } else { &LEADS[..6] };
        let branch = |keyword: &String| {
            format!("{}{keyword}{}", rng.choice(leads).unwrap(), rng.choice(TAILS).unwrap())
        };
        let source = format!("({})", keywords.iter().map(branch).collect::<Vec<_>>().join("|"));
        let pattern = parse(&source, Unit::Char, &[]).unwrap();
        let compiled = forced(&pattern, 0);
        filtered += usize::from(compiled.search.keywords.is_some());
        let texts = [3, 20, 100].map(|spacing| {
            let piece = |_| match rng.u32(..spacing) {
                0 => rng.choice(&keywords).unwrap().clone(),
                _ => rng.choice(&common).unwrap().to_string(),
            };
            (0..300).map(piece).collect::<String>()
        });
        let texts = texts.each_ref().map(String::as_str);
        check_source_against_regex(&source, load(&compiled, Unit::Char).erase(), &texts);
    }
    assert!(filtered > pattern_count() / 3, "only {filtered} patterns went by keywords");
}

/// A walk commits to a reference at its first symbol, as a stream must, so it fails if a guard misses a rival.
#[test]
fn every_rival_of_a_reference_is_ruled_out() {
    let (mut rng, mut drawn) = (Rng::with_seed(seed()), 0);
    while drawn < 2 * pattern_count() {
        let Ok(pattern) = parse(&patterns::RIVALS.pattern(&mut rng), Unit::Char, &[]) else {
            continue;
        };
        let Ok(Some(checked)) = admits(&pattern, Mode::Weak) else { continue };
        let compiled = checked.compile().unwrap();
        if compiled.whole.arounds.is_empty() {
            continue;
        }
        let ours = load::<str>(&compiled, Unit::Char);
        for text in texts(&pattern, &mut rng, 12)
            .into_iter()
            .flat_map(String::from_utf8)
            .filter(|it| it.len() < 150)
        {
            if let Ok(spans) = backtrack(&pattern, &text[..], 0, true) {
                assert_eq!(
                    ours.is_full_match(&text),
                    spans.is_some(),
                    "{} on {text:?}",
                    pattern.text()
                );
            }
        }
        drawn += 1;
    }
}
