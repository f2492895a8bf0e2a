use det_regex_compiler::__private::stages::{
    Budget, Condition, Dfa, Language, Letters, Purpose, by_counting, program, prove_within,
};
use det_regex_compiler::__private::{Outcome, Pattern, Relation, Unit, Wording, parse, prove};
use det_regex_test_support::patterns::{
    BOUNDS, BYTES, COUNTERS, FEW_VALUES, FOLDED_REFERENCES, Family, LEADING_AROUNDS, PREFERENCES,
    REFERENCES, UNICODE,
};
use det_regex_test_support::seed;
use det_regex_test_support::texts::texts;
use fastrand::Rng;

use crate::oracle::{all_texts, encode, membership, read};

pub fn breaks(relation: Relation, [first, second]: [bool; 2]) -> bool {
    match relation {
        Relation::Subset => first && !second,
        Relation::Equivalent => first != second,
        Relation::Disjoint => first && second,
    }
}

/// A counterexample must be one, and no text tried may be a shorter one.
fn check_pair(first: &Pattern, second: &Pattern, texts: &[Vec<u8>], counts: &mut [usize; 2]) {
    let (unit, members) = (first.unit, [membership(first), membership(second)]);
    let matches = |text: &[u8]| Some([members[0](text)?, members[1](text)?]);
    let length = |text: &[u8]| match unit {
        Unit::Char => std::str::from_utf8(text).unwrap().chars().count(),
        Unit::Byte => text.len(),
    };
    let tried: Vec<(usize, [bool; 2])> =
        texts.iter().filter_map(|text| Some((length(text), matches(text)?))).collect();
    for relation in [Relation::Subset, Relation::Equivalent, Relation::Disjoint] {
        let case = format!("{relation:?} of {} and {}", first.text(), second.text());
        let shortest = tried.iter().filter(|entry| breaks(relation, entry.1)).map(|e| e.0).min();
        match prove_within(relation, [first, second], &mut Budget::new(300_000)) {
            Outcome::Holds => {
                assert_eq!(shortest, None, "{case}");
                counts[0] += 1;
            }
            Outcome::Fails { text, in_first } => {
                let text = text.symbols(usize::MAX).unwrap();
                let Some(found) = matches(&encode(&text, unit)) else { continue };
                assert!(breaks(relation, found) && found[0] == in_first, "{case}: {text:?}");
                let is_sampled = (unit == Unit::Byte && case.contains(r"(?u:\")) || text.len() > 8;
                assert!(is_sampled || shortest.is_none_or(|n| text.len() <= n), "{case}: {text:?}");
                counts[1] += 1;
            }
            Outcome::Undecided => {}
        }
    }
}

/// Returns how many relations held and how many failed.
fn check_family(family: &Family, symbols: &str, pairs: usize) -> [usize; 2] {
    let unit = if family.is_bytes { Unit::Byte } else { Unit::Char };
    let (mut rng, mut counts) = (Rng::with_seed(seed()), [0; 2]);
    let short: Vec<Vec<u8>> = all_texts(symbols, 3).into_iter().map(String::into_bytes).collect();
    for _ in 0..pairs {
        let [first, second] = [(); 2].map(|()| {
            let mut drawn = std::iter::repeat_with(|| parse(&family.pattern(&mut rng), unit, &[]));
            drawn.find_map(Result::ok).unwrap()
        });
        let mut samples = [texts(&first, &mut rng, 20), texts(&second, &mut rng, 20)].concat();
        samples.retain(|text| text.len() < 10);
        check_pair(&first, &second, &[&short[..], &samples].concat(), &mut counts);
    }
    counts
}

#[test]
fn relations_agree_with_the_regex_crate() {
    for (family, symbols, pairs) in [
        (&COUNTERS, "abcd", 100),
        (&PREFERENCES, "ab -\r\n", 150),
        (&UNICODE, "ké -", 20),
        (&BYTES, "ab é", 50),
    ] {
        let [held, failed] = check_family(family, symbols, pairs);
        assert!(held > pairs / 10 && failed > pairs, "{held} held and {failed} failed");
    }
}

#[test]
fn counterexamples_with_references_agree_with_backtracking() {
    assert!(check_family(&REFERENCES, "abc-", 30)[1] > 30);
    assert!(check_family(&FOLDED_REFERENCES, "kKs ", 15)[1] > 15);
    assert!(check_family(&FEW_VALUES, "ab-", 20)[1] > 20);
}

#[test]
fn relations_with_leading_look_aheads_agree_with_backtracking() {
    let [held, failed] = check_family(&LEADING_AROUNDS, "ab-", 40);
    assert!(held > 4 && failed > 40, "{held} held and {failed} failed");
}

/// `text` with one of its numbers or classes changed a little, so that the two are often related.
fn varied(text: &str, rng: &mut Rng) -> String {
    let changes = [
        ("9", "10"),
        ("12", "11"),
        ("20", "41"),
        ("{7}", "{6,8}"),
        ("{1,", "{0,"),
        ("[ab]", "."),
        ("ab", "[ab]{2}"),
        ("a", "[ab]"),
        ("-", "."),
        ("*", "{0,30}"),
    ];
    let places = changes
        .iter()
        .flat_map(|change| text.match_indices(change.0).map(move |it| (it.0, change)));
    match rng.choice(places.collect::<Vec<_>>()) {
        Some((at, (old, new))) if rng.u8(..4) > 0 => {
            format!("{}{new}{}", &text[..at], &text[at + old.len()..])
        }
        _ => format!("[ab-]{{{},{}}}", rng.u32(..3), rng.u32(3..120)),
    }
}

#[test]
fn proofs_by_counting_agree_with_unrolled_ones() {
    let (mut rng, mut counts) = (Rng::with_seed(seed()), [0; 3]);
    let pairs = std::env::var("DET_REGEX_PATTERNS")
        .map_or(if cfg!(feature = "full") { 400 } else { 50 }, |it| it.parse().unwrap());
    for turn in 0..pairs {
        let first = read(&BOUNDS.pattern(&mut rng));
        let other =
            if turn % 4 == 0 { BOUNDS.pattern(&mut rng) } else { varied(first.text(), &mut rng) };
        let Ok(second) = parse(&other, Unit::Char, &[]) else { continue };
        let (trees, budget) = ([&first.tree, &second.tree], || Budget::new(300_000));
        let letters = Letters::new(&trees, &[], &mut budget()).unwrap();
        let programs = trees.map(|tree| program(tree, Purpose::Whole, &mut budget()).unwrap());
        let sides = trees.map(|tree| [Condition::whole(tree.clone())]);
        for relation in [Relation::Subset, Relation::Equivalent, Relation::Disjoint] {
            let case = format!("{relation:?} of {} and {other}", first.text());
            let [ours, its] = programs.each_ref().map(|program| Language::of(program, &letters));
            match by_counting(relation, [&sides[0], &sides[1]], Unit::Char, &mut budget()) {
                Outcome::Holds => {
                    let mut counterexamples = match relation {
                        Relation::Subset => ours.difference(its),
                        Relation::Equivalent => ours.symmetric_difference(its),
                        Relation::Disjoint => ours.intersection(its),
                    };
                    let Ok(shortest) = counterexamples.shortest(&mut Budget::new(1_000_000)) else {
                        continue;
                    };
                    assert_eq!(shortest, None, "{case}");
                    counts[0] += 1;
                }
                Outcome::Fails { text, in_first } => {
                    let text = encode(&text.symbols(usize::MAX).unwrap(), Unit::Char);
                    let found = [&first, &second].map(|it| membership(it)(&text).expect(&case));
                    assert!(breaks(relation, found) && found[0] == in_first, "{case}: {text:?}");
                    counts[1] += 1;
                }
                Outcome::Undecided => counts[2] += 1,
            }
        }
    }
    println!("held, failed and undecided: {counts:?}");
    assert!(counts[0] > pairs / 2 && counts[1] > pairs && counts[2] < pairs * 2 / 3, "{counts:?}");
}

#[test]
fn every_assertion_is_exact_in_every_context() {
    let looks = [r"^", "$", r"\b", r"\B", r"\<", r"\>", r"\b{start-half}", r"\b{end-half}"];
    let texts: Vec<Vec<u8>> = all_texts("aé-\r\n", 2).into_iter().map(String::into_bytes).collect();
    for (flags, look) in ["", "m", "mR", "-u"].into_iter().flat_map(|f| looks.map(|l| (f, l))) {
        let pattern = read(&format!("[aé\\-\r\n](?{flags}:{look})[aé\\-\r\n]?|(?{flags}:{look})"));
        let is_member = membership(&pattern);
        for text in &texts {
            let literal = read(std::str::from_utf8(text).unwrap());
            let holds = prove(Relation::Subset, &literal, &pattern) == Outcome::Holds;
            assert_eq!(Some(holds), is_member(text), "{} on {text:?}", pattern.text());
        }
    }
}

/// Whether the first is a subset of the second, or else the counterexample as it is shown.
pub fn subset(first: &str, second: &str) -> Result<(), String> {
    let (first, second) = (read(first), read(second));
    match prove(Relation::Subset, &first, &second) {
        Outcome::Holds => Ok(()),
        Outcome::Fails { text, .. } => Err(Wording::of([&first, &second]).show(&text)),
        Outcome::Undecided => Err("undecided".to_owned()),
    }
}

#[test]
fn references_are_exact_with_few_values_and_bounded_by_their_groups_otherwise() {
    for (first, second, outcome) in [
        (r"(a)\1", "aa", Ok(())),
        ("aa", r"(a)\1", Ok(())),
        (r"(?:\1-([ab]))+", "-(?:aa-|bb-)*[ab]", Ok(())),
        (r"-(?:aa-|bb-)*[ab]", r"(?:\1-([ab]))+", Ok(())),
        (r"(\w+)=\1", r"\w+=\w+", Ok(())),
        (r"(\w+)=\1", r"(?<key>\S+)=\k<key>", Ok(())),
        (r"(\w+)?=\1", r"\w*=\w+", Err(r#""=""#)),
        (r"(\w+\b)=\1x", r"\w+=\w+\bx", Err(r#""a=ax""#)),
        (r"\w \w", r"(\w) \1", Err(r#""a b""#)),
        (r"(?i)(a)\1", "aa|AA", Err(r#""aA""#)),
        (r"([a-z]+)=(?i:\1)", "[a-z]+=[a-z]+", Err(r#""a=A""#)),
        (r"(a+)=\1", "(?:aa)+=(?:aa)+|a(?:aa)*=a(?:aa)*", Ok(())),
        (r"(a+)(?:=\1)+", "(?:aa)+(?:=(?:aa)+)+|a(?:aa)*(?:=a(?:aa)*)+", Err("undecided")),
    ] {
        assert_eq!(subset(first, second), outcome.map_err(str::to_owned), "{first} in {second}");
    }
    assert_eq!(prove(Relation::Disjoint, &read(r"(\w+)=\1"), &read(r"(\w+):\1")), Outcome::Holds);
}

#[test]
fn large_counts_are_decided_whatever_their_bounds() {
    for (first, second, outcome) in [
        ("a{1,100000}", "a+", Ok(())),
        ("[a-z]{1,100000}", "[a-z]{1,100000}", Ok(())),
        ("[a-z]{2,100001}", "[a-z]{1,100000}[a-z]", Ok(())),
        ("(?:ab){1,2000000000}", "[ab]{2,4000000000}", Ok(())),
        (r"(?:[a-z]{1,63}\.){1,127}", ".{1,8128}", Ok(())),
        ("(?:(?:x{1,100},){1,100};){1,100}", ".{1,1010100}", Ok(())),
        ("[a-z]{1,9000}[a-z0-9]{1,9000}", "[a-z0-9]{2,18000}", Ok(())),
        (r"\w{1,100000}", r"(?=.{1,100000}$)\w+", Ok(())),
        (r"\w+", r"(?=.{1,100000}$)\w+", Err(r#""a" 100001 times"#)),
        (r"\pL{1,100000}", "[a-z]+", Err(r#""A""#)),
        ("(?:ab){1,50000}", "[ab]{2,99999}", Err(r#""ab" 50000 times"#)),
        ("a+", "a{1,4294967295}", Err(r#""a" 4294967296 times"#)),
    ] {
        assert_eq!(subset(first, second), outcome.map_err(str::to_owned), "{first} in {second}");
    }
    let (labels, limit) = (read(r"(?:[a-z]{1,63}\.){1,127}"), read(".{1,8127}"));
    assert!(
        matches!(prove(Relation::Subset, &labels, &limit), Outcome::Fails { text, .. } if text.len() == 8128)
    );
}

#[test]
fn union_intersection_and_complement_give_the_expected_automata() {
    let texts = ["a[ab]*", "[ab]*b", "a[ab]*|[ab]*b", "a[ab]*b", "(b[ab]*)?"];
    let trees = texts.map(|text| read(text).tree);
    let budget = || Budget::new(1_000_000);
    let letters = Letters::new(&trees.each_ref(), &[], &mut budget()).unwrap();
    let programs = trees.map(|tree| program(&tree, Purpose::Whole, &mut budget()).unwrap());
    let language = |index: usize| Language::of(&programs[index], &letters);
    let minimal = |language| Dfa::new(language, &mut budget()).unwrap();
    assert_eq!(minimal(language(0).union(language(1))), minimal(language(2)));
    assert_eq!(minimal(language(0).intersection(language(1))), minimal(language(3)));
    assert_eq!(minimal(language(0).complement()), minimal(language(4)));
}
