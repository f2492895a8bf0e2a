//! The compiler library on wide, deep and broken models.

use det_regex_compiler::__private::Strictness;
use det_regex_compiler::__private::models::{Dialect, Tables};
use det_regex_compiler::__private::stages::{Method, check_model as check, parse_model as parse};
use det_regex_compiler::tokens::{Algorithm, Model};
use det_regex_test_support::models::{Features, name};
use det_regex_test_support::shapes;
use det_regex_token_tests::naive::sample;
use fastrand::Rng;

#[test]
fn the_shape_of_a_model_chooses_its_matcher() {
    let chosen = |text: String| Model::parse(&text).unwrap().matcher().unwrap().algorithm();
    assert_eq!(chosen(shapes::mixed(2000)), Algorithm::TransitionTable);
    assert_eq!(chosen(shapes::optional(2000)), Algorithm::BoundedOccurrence);
    assert_eq!(chosen(shapes::records(2000)), Algorithm::PathDecomposition);
    assert_eq!(chosen(shapes::nested(2000)), Algorithm::ColouredAncestors);
}

#[test]
fn tables_are_linear_in_the_model() {
    for (_, shape) in shapes::ALL {
        for method in [None, Some(Method::Occurrences), Some(Method::Paths), Some(Method::Colours)]
        {
            let size = |names: usize| {
                let model = parse(&shape(names), Dialect::Names).unwrap();
                format!("{:?}", Tables::new(&model, method).unwrap().table()).matches(',').count()
            };
            // Hash tables round up to a power of two.
            assert!(size(2400) < 12 * size(300), "{} {method:?}", shape(10));
        }
    }
}

#[test]
fn names_that_differ_in_any_one_byte_are_told_apart() {
    for lengths in [1..=3, 1..=8, 4..=8, 2..=16, 9..=16, 1..=40] {
        let changed = |length: usize, at: usize, by: &str| {
            let mut name = "a".repeat(length);
            name.replace_range(at..=at, by);
            name
        };
        let spots = || lengths.clone().flat_map(|length| (0..length).map(move |at| (length, at)));
        let names: Vec<String> = spots().map(|(length, at)| changed(length, at, "b")).collect();
        let matcher = Model::parse(&names.join(" & ")).unwrap().matcher().unwrap();
        assert!(matcher.is_full_match(names.iter().rev()));
        for (length, at) in spots() {
            for stranger in [
                changed(length, at, "a"),
                changed(length, at, "\0"),
                changed(length, at, "b") + "\0",
            ] {
                assert!(matcher.stream().feed(&stranger).is_err(), "{stranger:?}");
            }
        }
    }
}

#[test]
fn any_set_of_similar_names_gets_a_hash() {
    let rng = &mut Rng::with_seed(5);
    for count in (1..60).chain([500, 5000]) {
        let shortest = rng.usize(1..10);
        let lengths = shortest..=shortest + rng.usize(..20);
        let mut word =
            || (0..rng.usize(lengths.clone())).map(|_| rng.char('a'..='b')).collect::<String>();
        let names: std::collections::BTreeSet<String> = (0..count).map(|_| word()).collect();
        let choice = names.iter().cloned().collect::<Vec<_>>().join(" | ");
        let matcher = Model::parse(&choice).unwrap().matcher().unwrap();
        for name in names.iter().cloned().chain((0..100).map(|_| word())) {
            assert_eq!(matcher.is_full_match([&name]), names.contains(&name), "{name} in {choice}");
        }
    }
}

#[test]
fn a_large_all_group_lists_the_first_members_that_are_missing() {
    let names: Vec<String> = (0..600).map(name).collect();
    let matcher = Model::parse(&names.join(" & ")).unwrap().matcher().unwrap();
    let mismatch = matcher.validate(&names[..100]).unwrap_err();
    assert_eq!(mismatch.expected(), &names[100..356]);
    assert!(mismatch.to_string().ends_with("or a later member of the group, found the end"));
    assert_eq!(matcher.validate(&names[..590]).unwrap_err().expected(), &names[590..]);
}

#[test]
fn nesting_works_up_to_its_limit() {
    let nested =
        |depth: usize, close: &str| format!("{}a+{}", "(".repeat(depth), close.repeat(depth));
    for close in [")*", "){1,4000000000}", "){2}"] {
        let matcher = Model::parse(&nested(250, close)).unwrap().matcher().unwrap();
        assert_eq!(matcher.validate(["a", "a", "a", "b"]).unwrap_err().expected(), ["a"]);
    }
    let error = Model::parse(&nested(100_000, ")")).unwrap_err();
    assert!(error.to_string().starts_with("groups nest over 250 deep"));
}

#[test]
fn a_conflict_in_a_wide_model_has_its_witness() {
    let text = format!("(start, {}, e17)", shapes::optional(20_000));
    let error = Model::parse(&text).unwrap().matcher().unwrap_err().to_string();
    assert!(error.contains("After `start`, the name `e17` could match at either mark."), "{error}");
    assert!(error.len() < 1000, "{error}");
}

#[test]
fn no_text_makes_the_library_panic() {
    let pieces = [
        "a", "b", "é", "#", ".", "!", "(", "(", ")", ")", ",", "|", "&", "?", "*", "{", "}", "{0}",
        "{2,3}", " ", "§",
    ];
    let (rng, mut accepted) = (&mut Rng::with_seed(3), 0);
    for _ in 0..20_000 {
        let text: String = (0..rng.usize(..8)).map(|_| rng.choice(pieces).unwrap()).collect();
        match Model::parse(&text).and_then(|model| model.matcher()) {
            Ok(matcher) => {
                assert_eq!(matcher.validate(["a", "b"]).is_ok(), matcher.is_full_match(["a", "b"]));
                accepted += 1;
            }
            Err(error) => assert!(error.to_string().contains('^'), "{text:?}: {error}"),
        }
    }
    assert!(accepted > 500, "{accepted}");
}

#[test]
fn a_suggestion_can_be_pasted_and_matches_the_same_sequences() {
    let (rng, mut suggestions) = (&mut Rng::with_seed(4), 0);
    for _ in 0..300 {
        let size = rng.usize(2..5);
        let expr = Features::random(rng).any_model(rng, size, 3);
        let strictness = if rng.bool() { Strictness::Strong } else { Strictness::Weak };
        let verdict = |text: &str| check(&parse(text, Dialect::Names).unwrap(), strictness);
        let error =
            verdict(&expr.to_string()).err().map(|error| error.to_string()).unwrap_or_default();
        let Some((_, suggestion)) = error.split_once("matches the same sequences:\n") else {
            continue;
        };
        assert_eq!(verdict(suggestion), Ok(()), "{error}");
        let matcher = Model::parse(suggestion).unwrap().matcher().unwrap();
        for (sequence, expected) in (0..10).map(|_| sample(&expr, 3, rng)) {
            assert_eq!(
                matcher.is_full_match(sequence.into_iter().map(name)),
                expected.is_ok(),
                "{error}"
            );
        }
        suggestions += 1;
    }
    assert!(suggestions > 50, "{suggestions}");
}
