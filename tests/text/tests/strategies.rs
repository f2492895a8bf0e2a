//! One corpus of seeded random patterns through every engine, beside the oracles.

use det_regex::AnyRegex;
use det_regex_compiler::__private::{
    Mode, Pattern, Request, Strategy, Technique, Techniques, Unit, admits, check, parse,
};
use det_regex_engine::support::meter::{Work, measure, set_linear_at_once};
use det_regex_test_support::backtrack::backtrack;
use det_regex_test_support::forcing::{self, Forcing};
use det_regex_test_support::patterns::{self, Family};
use det_regex_test_support::texts::texts;
use det_regex_test_support::{ambiguous, seed};
use det_regex_text_tests::loaded::{GROUPS, load, load_case};
use det_regex_text_tests::{check_source_against_regex, pattern_count};
use fastrand::Rng;

/// The oracles unroll every count, and are slow past this many positions.
const MOST_UNROLLED: u32 = 400;

fn forced(pattern: &Pattern, forcing: Forcing) -> Option<AnyRegex> {
    let strategy = forcing.strategy(&check(pattern, Mode::Determinize).unwrap())?;
    Some(load(&strategy, pattern)?.erase())
}

fn check_family(family: &Family) {
    let (mut rng, mut drawn, mut runs, mut matches) = (Rng::with_seed(seed()), 0, 0, 0);
    while drawn < pattern_count() {
        let source: &str = family.pattern(&mut rng).leak();
        let Ok(pattern) = family.read(source) else { continue };

        // A loaded pattern has no names, so none may stand for several groups.
        if !family.is_shown_by(&pattern)
            || !pattern.sharing().is_empty()
            || pattern.variables > GROUPS
            || pattern.tree.unrolled_size() > MOST_UNROLLED
        {
            continue;
        }
        let Ok(Some(admitted)) = admits(&pattern, Mode::Determinize) else { continue };
        for forcing in forcing::ALL {
            let Some(case) =
                forcing.strategy(&admitted).and_then(|it| load_case(source, &it, &pattern))
            else {
                continue;
            };
            println!("{}: {source}", forcing.name);
            set_linear_at_once(forcing.is_linear_at_once);
            (matches, runs) = (matches + case.check(&mut rng, 8), runs + 1);
        }
        drawn += 1;
    }
    assert!(
        (runs / 2..7 * runs).contains(&matches),
        "{matches} matches, so one outcome is barely tested"
    );
}

/// Or the other tests could pass on another path than they mean to.
#[test]
fn each_forcing_reaches_its_engine_and_no_later_one() {
    use Work::*;
    let pattern = parse("((?:ab)*)c(?:ab)*[0-9]", Unit::Char, &[]).unwrap();
    let text = "ab".repeat(3000) + "cx abc1";
    let engines = [WalkedTable, SweepByTables, PlainBacktracking, MemoizedBacktracking, LazyDfa];
    for (forcing, expected) in [
        (forcing::SWEEP_BY_TABLES, &[WalkedTable, SweepByTables][..]),
        (forcing::SWEEP_ON_STACK, &[WalkedTable, LazyDfa]),
        (forcing::BACKTRACKING, &[PlainBacktracking, LazyDfa]),
        (forcing::MEMOIZED_ON_BUDGET, &[MemoizedBacktracking, LazyDfa]),
        (forcing::LAZY_DFA, &[LazyDfa]),
    ] {
        // On one thread, two patterns can share their savings, and so one's debt would skip the other's backtracking.
        let run = || {
            let regex = forced(&pattern, forcing).unwrap();
            measure(|| (0..2).for_each(|_| assert_eq!(&regex.captures(&text).unwrap()[0], "abc1")))
        };
        let work = std::thread::scope(|scope| scope.spawn(run).join()).unwrap();
        let ran = engines.into_iter().filter(|&it| work.of(it) > 0);
        assert_eq!(Vec::from_iter(ran), expected, "{}", forcing.name);
    }
    let memoized = forced(&pattern, forcing::MEMOIZED).unwrap();
    let work = measure(|| assert!(!memoized.is_full_match(&text)));
    assert!(work.of(MemoizedBacktracking) > 0 && work.of(MemoizedBacktracking) == work.total());
    let dense = forced(&pattern, forcing::DENSE_TABLE).unwrap();
    assert_eq!(measure(|| assert!(!dense.is_full_match(&text))).total(), 0, "the walker has run");
}

#[test]
fn only_states_that_keep_coming_hand_the_groups_to_memoized_backtracking() {
    let mut rng = Rng::with_seed(seed());
    let mut line = || String::from_iter((0..200).map(|_| if rng.bool() { 'a' } else { 'b' }));
    let lines = Vec::from_iter((0..200).map(|_| line()));
    let without = Techniques::of(&[Technique::Machine, Technique::PlainBacktracking]);
    for (source, is_endless) in
        [("^([ab]*)a([ab]{6,12})$", false), ("^([ab]*)a([ab]{20,40})$", true)]
    {
        let pattern = parse(source, Unit::Char, &[]).unwrap();
        let admitted = check(&pattern, Mode::Determinize).unwrap();
        let strategy =
            Strategy::choose(&admitted, Request { without, ..Request::default() }).unwrap();
        let run = || {
            let regex = load::<str>(&strategy, &pattern).unwrap().erase();
            measure(|| assert!(lines.iter().filter_map(|it| regex.captures(it)).count() > 100))
        };
        let work = std::thread::scope(|scope| scope.spawn(run).join()).unwrap();
        let is_most = work.of(Work::MemoizedBacktracking) > work.of(Work::LazyDfa);
        assert_eq!(is_most, is_endless, "{source}: {work:?}");
    }
}

/// Those that are merged into one must still end where `regex` does, and leave it the same groups.
#[test]
fn nested_repetitions_of_a_class_keep_their_order_of_ends() {
    let letters =
        |bits: u32| (0..bits.ilog2()).map(move |at| if bits >> at & 1 == 1 { 'b' } else { 'a' });
    let texts = Vec::from_iter((1..64).map(|bits| String::from_iter(letters(bits))));
    let texts = Vec::from_iter(texts.iter().map(String::as_str));
    for inner in ["*", "+", "{2,}", "*?", "+?", "{2,}?"] {
        for outer in ["*", "+", "?", "{2}", "{2,3}", "*?", "+?", "??", "{2,3}?"] {
            for context in ["Xb", "(X)+b"] {
                let source = &context.replace('X', &format!("(?:[ab]{inner}){outer}"));
                let pattern = parse(source, Unit::Char, &[]).unwrap();
                check_source_against_regex(
                    source,
                    forced(&pattern, forcing::AS_CHOSEN).unwrap(),
                    &texts,
                );
            }
        }
    }
}

/// Filters reason about bytes and about long stretches, which the short texts of the families do not have.
#[test]
fn filters_pass_over_no_match_in_long_texts_of_mixed_scripts() {
    let classes = Vec::from_iter(
        r"\d \w \s \W \S \pL \p{Lu} \p{Ll} \pP \p{Han} [ёЁ] [a-z] [,;] , ж 語 (?i:k|ёж)".split(' '),
    );
    let counts = ["", "", "", "+", "*", "?", "{2}", "{3}", "{2,4}", "+?"];
    let assertions = [r"\b", "(?m:$)", "(?mR:$)", "(?m:^)"];
    let symbols = Vec::from_iter("aKz7 ,;\n\r\u{A0}\u{2003}жЖёЁс语語，３٣😀𐐀".chars());
    let mut rng = Rng::with_seed(seed());
    for _ in 0..4 * pattern_count() {
        let mut source = String::new();
        for _ in 0..rng.usize(1..5) {
            source += rng.choice(&classes).unwrap();
            source += rng.choice(counts).unwrap();
            match rng.usize(..12) {
                0 | 1 => source += rng.choice(assertions).unwrap(),
                2 => source += &format!("|{}", rng.choice(&classes).unwrap()),
                _ => {}
            }
        }
        let texts = [40, 300, 3000].map(|length| {
            let usual = [(); 3].map(|()| rng.choice(&symbols).unwrap());
            let rarity = rng.usize(2..length);
            let mut symbol = || match rng.usize(..rarity) {
                0 => rng.choice(&symbols),
                _ => rng.choice(usual),
            };
            String::from_iter((0..length).flat_map(|_| symbol()))
        });
        let regex = forced(&parse(&source, Unit::Char, &[]).unwrap(), forcing::AS_CHOSEN).unwrap();
        let spans = |text: &str| Vec::from_iter(regex.find_iter(text).map(|it| it.range()));
        let oracle = regex::Regex::new(&source).unwrap();
        for text in &texts {
            assert_eq!(
                spans(text),
                Vec::from_iter(oracle.find_iter(text).map(|it| it.range())),
                "{source} on {text:?}"
            );
        }
    }
}

/// A class that has all characters outside ASCII counts its minimum in bytes.
#[test]
fn no_engine_stops_inside_a_character() {
    for source in ["([^:]+):(.*)", "([^:]+?)(.):"] {
        let pattern = parse(source, Unit::Char, &[]).unwrap();
        for regex in forcing::ALL.into_iter().filter_map(|forcing| forced(&pattern, forcing)) {
            check_source_against_regex(
                source,
                regex,
                &["\u{10ffff}:261", "語:a:", "é語:", "\u{10ffff}\u{10ffff}:"],
            );
        }
    }
}

#[test]
fn each_technique_is_chosen_for_its_kind_of_pattern() {
    use Technique::*;
    let kinds = [
        (Machine, "a+b"),
        (Code, "a+b"),
        (DenseTable, &"[ab]+,".repeat(40)),
        (WalkedTable, &"(?:a|bc|de){2,9}-".repeat(150)),
        (ShortTexts, "-?[0-9]+"),
        (OnePassGroups, "([a-z]+)=([0-9]+)"),
        (NestedLoops, "key.{0,200}?([0-9]+)"),
        (ReferenceLoops, r"<([a-z]+)>.*?</\1>"),
        (PlainBacktracking, "(?:a|bb?)*a[ab]{40}"),
        (MemoizedBacktracking, "(?:a|bb?)*a[ab]{40}"),
        (LazyDfa, "(?:a|bb?)*a[ab]{40}"),
        (Cache, "(?:a|bb?)*a[ab]{40}"),
        (Keywords, &Vec::from_iter((10..40).map(|it| format!("[a-z]+quick{it}"))).join("|")),
        (TeddyProbe, "cat|dog|mouse"),
        (Sieve, r"\b(?:as|in|on|to|the|and|not|then|that)\b"),
        (RowProbe, r"\w{5}\s\w{6}"),
        (BranchProbe, r"\w+ough\w*|\w+tion"),
        (CharacterCheck, r"\d+"),
        (SecondFilter, "key.{0,200}?[0-9a-f]{32}"),
        (LeadingRun, "a{1,100000}b"),
        (RestartPastFailure, "[0-9]+ms"),
        (SweepByTables, "(?:ab)*c(?:ab)*[0-9]"),
        (SweepBackFirst, "(?:ab)+$"),
        (SweepFirst, r".{0,200}[a-z]\b"),
        (LookAroundProbe, "(?<=::)[a-z]+"),
        (BackwardTable, "(?<=a +)b"),
        (ShortLookArounds, "a(?!b)"),
    ];
    assert!(kinds.iter().map(|it| &it.0).eq(Technique::ALL));
    for (technique, source) in kinds {
        let pattern = parse(source, Unit::Char, &[]).unwrap();
        // With `determinize`, the general engine takes over from a walked table.
        let mode = if technique == WalkedTable { Mode::Weak } else { Mode::Determinize };
        let admitted = check(&pattern, mode).unwrap();
        for without in [&[][..], &[technique]] {
            let request = Request { without: Techniques::of(without), ..Request::default() };
            let is_used = Strategy::choose(&admitted, request).unwrap().uses(technique);
            assert_eq!(is_used, without.is_empty(), "{technique:?}");
        }
    }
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
    arounds: AROUNDS, leading_arounds: LEADING_AROUNDS,
    filled_arounds: FILLED_AROUNDS, atomic: ATOMIC,
    undecided: UNDECIDED, few_values: FEW_VALUES, closers: CLOSERS, rivals: RIVALS
);

#[test]
fn ambiguous_patterns_on_long_near_misses() {
    let mut rng = Rng::with_seed(seed());
    for (turn, source) in ambiguous::patterns(seed(), pattern_count()).iter().enumerate() {
        let pattern = parse(source, Unit::Char, &[]).unwrap();
        let text = ambiguous::near_misses(&pattern, &mut rng, 1500);
        let forcings = [
            forcing::BACKTRACKING,
            forcing::MEMOIZED_ON_BUDGET,
            forcing::LAZY_DFA,
            forcing::SMALL_CACHE,
        ];
        check_source_against_regex(source, forced(&pattern, forcings[turn % 4]).unwrap(), &[&text]);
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
    for turn in 0..2 * pattern_count() {
        let keyword = |_| (0..rng.usize(3..20)).map(|_| rng.choice(&rare).unwrap()).collect();
        let keywords: Vec<String> = (0..7).map(keyword).collect();
        let leads = if turn % 2 == 0 { &LEADS[..] } else { &LEADS[..6] };
        let branch = |keyword: &String| {
            format!("{}{keyword}{}", rng.choice(leads).unwrap(), rng.choice(TAILS).unwrap())
        };
        let source = format!("({})", keywords.iter().map(branch).collect::<Vec<_>>().join("|"));
        let pattern = parse(&source, Unit::Char, &[]).unwrap();
        let without = Techniques::of(&[Technique::Machine, Technique::BranchProbe]);
        let request = Request { without, ..Request::default() };
        let strategy =
            Strategy::choose(&check(&pattern, Mode::Determinize).unwrap(), request).unwrap();
        filtered += usize::from(strategy.uses(Technique::Keywords));
        let texts = [3, 20, 100].map(|spacing| {
            let piece = |_| match rng.u32(..spacing) {
                0 => rng.choice(&keywords).unwrap().clone(),
                _ => rng.choice(&common).unwrap().to_string(),
            };
            (0..300).map(piece).collect::<String>()
        });
        let texts = texts.each_ref().map(String::as_str);
        check_source_against_regex(&source, load(&strategy, &pattern).unwrap().erase(), &texts);
    }
    assert!(filtered > pattern_count(), "only {filtered} patterns went by keywords");
}

/// A walk commits to a reference at its first symbol, as a stream must, so it fails if a guard misses a rival.
#[test]
fn every_rival_of_a_reference_is_ruled_out() {
    let (mut rng, mut drawn) = (Rng::with_seed(seed()), 0);
    while drawn < 6 * pattern_count() {
        let Ok(pattern) = parse(&patterns::RIVALS.pattern(&mut rng), Unit::Char, &[]) else {
            continue;
        };
        let Ok(Some(checked)) = admits(&pattern, Mode::Weak) else { continue };
        let strategy = forcing::AS_CHOSEN.strategy(&checked).unwrap();
        if strategy.whole.arounds.is_empty() {
            continue;
        }
        let ours = load::<str>(&strategy, &pattern).unwrap();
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

/// A row of two classes, a list of words between assertions, or branches with a literal inside.
fn probed_pattern(rng: &mut Rng, kind: usize) -> String {
    const CLASSES: [&str; 7] = [r"\w", r"\s", r"\S", "[a-t]", r"\pL", r"\PL", "."];
    let class = |rng: &mut Rng| CLASSES[rng.usize(..CLASSES.len())];
    let word = |rng: &mut Rng| {
        String::from_iter(
            (0..rng.usize(1..5)).flat_map(|_| rng.choice(["a", "e", "i", "n", "o", "t", "_"])),
        )
    };
    let edge =
        |rng: &mut Rng| [r"\b", r"\b", r"\b", "", r"\B", r"\<", r"\>", r"(?-u:\b)"][rng.usize(..8)];
    let list = |rng: &mut Rng, most: usize, item: &dyn Fn(&mut Rng) -> String| {
        Vec::from_iter((0..rng.usize(2..most)).map(|_| item(rng)))
    };
    let run = |rng: &mut Rng| class(rng).to_owned() + ["+", "*", "{1,5}", "{0,3}?"][rng.usize(..4)];
    match kind {
        0 => {
            let classes = [class(rng), class(rng)];
            String::from_iter(
                (0..rng.usize(1..6))
                    .map(|at| format!("{}{{{}}}", classes[at % 2], rng.usize(1..7))),
            )
        }
        1 => format!(
            "{}{}(?:{}){}",
            ["", r"\s*", "(?i)"][rng.usize(..3)],
            edge(rng),
            list(rng, 50, &word).join("|"),
            edge(rng)
        ),
        _ => {
            let branches =
                list(rng, 4, &|rng| format!("{}{}{}{}", run(rng), word(rng), edge(rng), run(rng)));
            format!("(?:{}){}", branches.join("|"), ["", "+", " "][rng.usize(..3)])
        }
    }
}

#[test]
fn probes_for_rows_words_and_branches_miss_no_match_in_a_long_text() {
    let (rng, mut uses) = (&mut Rng::with_seed(seed()), [0; 3]);
    let alphabets =
        ["aeinot_  ", "aeinot \nж", "aeнет語😀 \u{2003}"].map(|it| Vec::from_iter(it.chars()));
    for kind in (0..3).cycle().take(45.max(pattern_count())) {
        let source: &str = probed_pattern(rng, kind).leak();
        let pattern = parse(source, Unit::Char, &[]).unwrap();
        let strategy =
            Strategy::choose(&check(&pattern, Mode::Determinize).unwrap(), Request::default())
                .unwrap();
        uses[kind] += usize::from(
            strategy
                .uses([Technique::RowProbe, Technique::TeddyProbe, Technique::BranchProbe][kind]),
        );
        let texts = alphabets
            .each_ref()
            .map(|it| String::from_iter((0..rng.usize(..500)).flat_map(|_| rng.choice(it))));
        check_source_against_regex(
            source,
            load(&strategy, &pattern).unwrap().erase(),
            &texts.each_ref().map(String::as_str),
        );
    }
    assert!(uses.iter().all(|&it| it >= 4), "{uses:?}");
}
