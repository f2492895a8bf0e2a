use det_regex_compiler::__private::stages::{Kind, Tree, ViolationKind, definability, rewrite};
use det_regex_compiler::__private::{Definability, Span, Strictness, SymbolSet};
use det_regex_test_support::definitions::{Brackets, Unrolled};
use det_regex_test_support::seed;
use fastrand::Rng;

use crate::oracle::read;

fn plain_pattern(rng: &mut Rng, size: usize) -> String {
    let operator = ["", "", "?", "*", "+"][rng.usize(..5)];
    if size == 1 {
        return format!("{}{operator}", rng.char('a'..='c'));
    }
    let left = rng.usize(1..size);
    let (first, second) = (plain_pattern(rng, left), plain_pattern(rng, size - left));
    format!("(?:{first}{}{second}){operator}", ["", "", "|"][rng.usize(..3)])
}

fn is_deterministic(tree: &Tree) -> bool {
    Unrolled::new(tree, Brackets::Memories).violations(10_000).unwrap().conditions.is_empty()
}

/// A deterministic pattern is its own proof of a yes, and a yes must come with such a pattern.
#[test]
fn the_answer_is_yes_exactly_where_a_deterministic_form_is_found() {
    let (mut rng, mut counts) = (Rng::with_seed(seed()), [0; 3]);
    for _ in 0..1500 {
        let size = rng.usize(2..6);
        let text = plain_pattern(&mut rng, size);
        let tree = read(&text).tree;
        let answer = definability(&tree);
        assert_ne!(answer, Definability::Unknown, "{text}");
        if is_deterministic(&tree) {
            assert_eq!(answer, Definability::Definable, "{text}");
            counts[0] += 1;
        } else if answer == Definability::Definable {
            assert!(is_deterministic(&rewrite(&tree, Strictness::Weak).expect(&text)), "{text}");
            counts[1] += 1;
        } else {
            counts[2] += 1;
        }
    }
    assert!(counts.iter().all(|&count| count > 20), "{counts:?}");
}

#[test]
fn each_violation_is_told_from_the_others() {
    for (text, kind, texts) in [
        ("(ab)*a?", ViolationKind::OrbitConsistency, ["", "a"]),
        ("(ab)*(ac)?", ViolationKind::AcceptanceConsistency, ["", "a"]),
        ("(ab)*(c|ad)", ViolationKind::OutConsistency('c' as u32), ["", "a"]),
    ] {
        let Definability::Undefinable(violation) = definability(&read(text).tree) else {
            panic!("{text} has no deterministic form");
        };
        let texts = texts.map(|text| text.chars().map(u32::from).collect::<Vec<_>>());
        assert_eq!((violation.kind, violation.texts), (kind, texts), "{text}");
    }
}

#[test]
fn assertions_count_for_what_they_do_to_whole_texts() {
    assert_eq!(definability(&read(r"(ab)*(a\b\B)?").tree), Definability::Definable);
    assert!(matches!(definability(&read("(a(b|$))*").tree), Definability::Undefinable(_)));
}

#[test]
fn past_the_limit_and_with_references_the_answer_is_unknown() {
    for text in ["[ab]*a[ab]{40}", "[a-z]{1,100000}[a-z]", r"(?:\b|a){4000000000}", r"(a)\1"] {
        assert_eq!(definability(&read(text).tree), Definability::Unknown, "{text}");
    }
}

#[test]
fn a_rewrite_can_be_over_any_symbols() {
    let mut tree = Tree::default();
    let mut push = |kind: Kind| tree.push(kind, Span::default());
    let classes = [(0, u32::MAX), (7, 7), (u32::MAX, u32::MAX), (9, 9)];
    let leaves = classes.map(|(low, high)| push(Kind::Symbol(SymbolSet::range(low, high))));
    let branches = leaves.chunks(2).map(|pair| push(Kind::Concat(pair.to_vec()))).collect();
    push(Kind::Choice(branches));
    let rewritten = rewrite(&tree, Strictness::Weak).unwrap();
    assert!(rewritten.classes().any(|class| *class == SymbolSet::range(0, u32::MAX - 1)));
}
