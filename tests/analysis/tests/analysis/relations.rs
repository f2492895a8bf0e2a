use det_regex_compiler::__private::stages::{
    Budget, Dfa, Language, Letters, Purpose, decide, program,
};
use det_regex_compiler::__private::{Outcome, Pattern, Relation, Unit, parse, prove};
use det_regex_test_support::patterns::{
    BYTES, COUNTERS, FOLDED_REFERENCES, Family, PREFERENCES, REFERENCES, UNICODE,
};
use det_regex_test_support::seed;
use det_regex_test_support::texts::texts;
use fastrand::Rng;

use crate::oracle::{all_texts, encode, membership, read};

fn breaks(relation: Relation, [first, second]: [bool; 2]) -> bool {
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
        Unit::Char => str::from_utf8(text).unwrap().chars().count(),
        Unit::Byte => text.len(),
    };
    let tried: Vec<(usize, [bool; 2])> =
        texts.iter().filter_map(|text| Some((length(text), matches(text)?))).collect();
    for relation in [Relation::Subset, Relation::Equivalent, Relation::Disjoint] {
        let case = format!("{relation:?} of {} and {}", first.text(), second.text());
        let shortest = tried.iter().filter(|entry| breaks(relation, entry.1)).map(|e| e.0).min();
        match decide(relation, [&first.tree, &second.tree], unit, &mut Budget::new(300_000)) {
            Outcome::Holds => {
                assert_eq!(shortest, None, "{case}");
                counts[0] += 1;
            }
            Outcome::Fails { text, in_first } => {
                let Some(found) = matches(&encode(&text, unit)) else { continue };
                assert!(breaks(relation, found) && found[0] == in_first, "{case}: {text:?}");
                let is_sampled = unit == Unit::Byte && case.contains(r"(?u:\");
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
}

#[test]
fn every_assertion_is_exact_in_every_context() {
    let looks = [r"^", "$", r"\b", r"\B", r"\<", r"\>", r"\b{start-half}", r"\b{end-half}"];
    let texts: Vec<Vec<u8>> = all_texts("aé-\r\n", 2).into_iter().map(String::into_bytes).collect();
    for (flags, look) in ["", "m", "mR", "-u"].into_iter().flat_map(|f| looks.map(|l| (f, l))) {
        let pattern = read(&format!("[aé\\-\r\n](?{flags}:{look})[aé\\-\r\n]?|(?{flags}:{look})"));
        let is_member = membership(&pattern);
        for text in &texts {
            let literal = read(str::from_utf8(text).unwrap());
            let holds = prove(Relation::Subset, &literal, &pattern) == Outcome::Holds;
            assert_eq!(Some(holds), is_member(text), "{} on {text:?}", pattern.text());
        }
    }
}

#[test]
fn a_reference_is_refuted_but_never_proved() {
    let subset = |first: &str, second: &str| prove(Relation::Subset, &read(first), &read(second));
    let fails =
        |text: &str| Outcome::Fails { text: text.chars().map(u32::from).collect(), in_first: true };
    assert_eq!(subset(r"\w \w", r"(\w) \1"), fails("a b"));
    assert_eq!(subset(r"(?i)(a)\1", r"aa|AA"), fails("aA"));
    assert_eq!(subset(r"(\w+) \1", r"\w+ \w+"), Outcome::Undecided);
    assert_eq!(subset(r"(a)\1", "aa"), Outcome::Undecided);
}

#[test]
fn a_short_counterexample_is_found_in_a_huge_automaton() {
    let (huge, small) = (read(r"\pL{1,100000}"), read("[a-z]+"));
    let text = vec!['A' as u32];
    assert_eq!(prove(Relation::Subset, &huge, &small), Outcome::Fails { text, in_first: true });
    assert_eq!(prove(Relation::Equivalent, &huge, &huge), Outcome::Undecided);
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
