//! Relations between patterns that have no reference in a loop.

use det_regex_compiler::__private::{Outcome, Relation, Unit, Verdict, pattern_verdict, prove};
use det_regex_test_support::seed;
use fastrand::Rng;

use crate::oracle::{all_texts, encode, membership, read};
use crate::relations::{breaks, subset};

#[test]
fn what_a_reference_holds_can_decide_a_claim() {
    for (first, second) in [
        (r"([a-z]+)=\1", "x[a-z]*=y[a-z]*"),
        (r"([a-z]+)=\1", r"([a-z]+)=\1[a-z]"),
        (r"^(\w+)=\1$", r"(\w*)a=b\1"),
        (r"(\w+)\1", r"\w(?:\w\w)*"),
    ] {
        assert_eq!(
            prove(Relation::Disjoint, &read(first), &read(second)),
            Outcome::Holds,
            "{first} {second}"
        );
    }
    for (first, second) in [
        (r"(\w+)-(\w+)=\1-\2", r"^([\w-]+)=\1$"),
        (r"x([a-z]*)=x\1", r"([a-z]+)=\1"),
        (r"([a-z]+)=\1", "a[a-z]*=a[a-z]*|[b-z][a-z]*=[b-z][a-z]*"),
    ] {
        assert_eq!(subset(first, second), Ok(()), "{first} in {second}");
    }
}

#[test]
fn a_counterexample_can_be_too_long_for_a_search_over_texts() {
    let (first, second) = (read(r"([a-z]{30,})=\1"), read("x[a-z]*=[a-z]*y"));
    let Outcome::Fails { text, .. } = prove(Relation::Disjoint, &first, &second) else { panic!() };
    let text = encode(&text.symbols(usize::MAX).unwrap(), Unit::Char);
    assert_eq!([&first, &second].map(|it| membership(it)(&text)), [Some(true); 2]);
}

/// The parts of a pattern with one or two groups, and up to three references.
fn random_parts(rng: &mut Rng) -> Vec<String> {
    const PLAIN: [&str; 14] = [
        "a",
        "b",
        "-",
        "-",
        "-",
        "[a-z]",
        "[a-z]+",
        "[a-z]*",
        "a+",
        "[b-z]*",
        "(?:ab)*",
        "b?",
        "(?:a|b-)",
        "(?:[a-z]{2})+",
    ];
    let plain = |rng: &mut Rng, least: usize, most: usize| {
        String::from_iter((0..rng.usize(least..=most)).map(|_| PLAIN[rng.usize(..PLAIN.len())]))
    };
    let (groups, mut parts) = (rng.usize(1..=2), vec![plain(rng, 0, 1)]);
    for _ in 0..groups {
        parts.push(format!(
            "({}{}){}",
            plain(rng, 0, 1),
            ["[a-z]+", "[a-z]*", "a+"][rng.usize(..3)],
            ["", "", "", "?"][rng.usize(..4)]
        ));
        parts.push(if rng.bool() { "-".to_owned() } else { plain(rng, 0, 2) });
    }
    for _ in 0..rng.usize(1..=3) {
        let reference = format!(r"\{}", rng.usize(1..=groups));
        parts.push(if rng.u8(..6) == 0 {
            format!("(?:{reference}|-{})", plain(rng, 0, 1))
        } else {
            reference
        });
        parts.push(plain(rng, 0, 1));
    }
    parts
}

/// Half are alike but for one part, since most unrelated pairs are told apart by their first symbols.
fn random_pair(rng: &mut Rng) -> [String; 2] {
    let (first, mut second) = (random_parts(rng), random_parts(rng));
    if rng.bool() {
        let is_group = |part: &String| part.starts_with('(') && !part.starts_with("(?");
        let index = rng.usize(..first.len());
        let mut others = second
            .iter()
            .filter(|it| is_group(it) == is_group(&first[index]) && !it.contains(r"\2"));
        let other = others.next_back().cloned().unwrap_or_default();
        second.clone_from(&first);
        second[index] = other;
    }
    [first.concat(), second.concat()]
}

/// With `--nocapture`, it prints the shares that `docs/command.md` gives.
#[test]
fn most_random_pairs_are_decided_and_none_wrongly() {
    let (rng, pairs) =
        (&mut Rng::with_seed(seed()), if cfg!(feature = "full") { 500_usize } else { 12 });
    let texts: Vec<Vec<u8>> = all_texts("abc-", 5).into_iter().map(String::into_bytes).collect();
    // For disjointness, inclusion in a deterministic pattern, and in another: how many held, failed or were undecided.
    let mut counts = [[0; 3]; 3];
    for _ in 0..pairs {
        let [first, second] = random_pair(rng).map(|it| read(&it));
        let members = [membership(&first), membership(&second)];
        let matches = |text: &[u8]| members.each_ref().map(|it| it(text).unwrap());
        let in_first = Vec::from_iter(texts.iter().filter(|it| members[0](it) == Some(true)));
        let is_ambiguous = pattern_verdict(&second) == Ok(Verdict::Nondeterministic);
        for (relation, row) in
            [(Relation::Disjoint, 0), (Relation::Subset, 1 + usize::from(is_ambiguous))]
        {
            let case = format!("{relation:?} of {} and {}", first.text(), second.text());
            let is_refuted = in_first.iter().any(|it| breaks(relation, matches(it)));
            let column = match prove(relation, &first, &second) {
                Outcome::Holds => 0,
                Outcome::Fails { text, .. } => {
                    assert!(
                        breaks(
                            relation,
                            matches(&encode(&text.symbols(usize::MAX).unwrap(), Unit::Char))
                        ),
                        "{case}"
                    );
                    1
                }
                Outcome::Undecided => {
                    println!("undecided: {case}");
                    2
                }
            };
            assert!(column == 1 || !is_refuted, "{case}");
            counts[row][column] += 1;
        }
    }
    println!("{counts:?}");
    let undecided: usize = counts.iter().map(|it| it[2]).sum();
    assert!(undecided <= pairs.div_ceil(10) && counts[0][0] > pairs / 10, "{counts:?}");
}
