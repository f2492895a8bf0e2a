//! Namespaces, wildcards in `&` groups, and the rule of XML Schema 1.1.

use det_regex::det_regex;
use det_regex_compiler::tokens::{Algorithm, Model};
use det_regex_test_support::models::{Expr, Features, name, qualified_leaf, qualified_names};
use det_regex_token_tests::naive::{Failure, Naive, sample_from};
use fastrand::Rng;

use crate::differential::seeds;

pub fn under_rule(model: Model, names_win: bool) -> Model {
    if names_win { model.xsd11() } else { model }
}

fn parse(expr: &Expr, names_win: bool) -> Model {
    under_rule(Model::parse(&expr.to_string()).unwrap(), names_win)
}

fn refusal(text: &str) -> String {
    Model::parse(text).and_then(|it| it.matcher()).unwrap_err().to_string()
}

#[test]
fn each_wildcard_of_xml_schema_has_a_form() {
    let takes = |matches: &dyn Fn([&str; 1]) -> bool| {
        ["{urn:t}x", "{urn:b}x", "{urn:c}x", "x"].map(|it| matches([it]))
    };
    assert_eq!(takes(&|it| det_regex!(names: ".").is_full_match(it)), [true; 4]);
    assert_eq!(
        takes(&|it| det_regex!(names: "!({urn:t}. | {}.)").is_full_match(it)),
        [false, true, true, false]
    );
    assert_eq!(
        takes(&|it| det_regex!(names: "{urn:t}.").is_full_match(it)),
        [true, false, false, false]
    );
    assert_eq!(
        takes(&|it| det_regex!(names: "{}.").is_full_match(it)),
        [false, false, false, true]
    );
    assert_eq!(
        takes(&|it| det_regex!(names: "({urn:b}. | {}.)").is_full_match(it)),
        [false, true, false, true]
    );
    assert_eq!(
        takes(&|it| det_regex!(names: "{}x").is_full_match(it)),
        [false, false, false, true]
    );
    // This one looks names up by hash, and those above by `match`.
    let pairs = det_regex!(names: "({urn:a}id, {urn:b}.{2})+");
    assert!(pairs.is_full_match(["{urn:a}id", "{urn:b}id", "{urn:b}x"]));
    for odd in ["", "{", "}", "{urn:b", "{urn:bb}x", "urn:b}x"] {
        assert!(!pairs.is_full_match(["{urn:a}id", "{urn:b}id", odd]), "{odd}");
    }
}

#[test]
fn a_mismatch_words_namespaces_as_the_model_does() {
    let model = det_regex!(names: "({urn:a}id, {urn:b}.*, !({urn:a}. | {urn:b}. | {}.)?)");
    assert_eq!(
        model.validate(["{urn:a}id", "{urn:a}x"]).unwrap_err().to_string(),
        "at token 1: expected any token but `{urn:a}.` or `{}.`, or the end, found `{urn:a}x`"
    );
    let mismatch = det_regex!(names: "(id | !(!{urn:a}. | {urn:a}x))").validate(["p"]).unwrap_err();
    assert_eq!(mismatch.expected().to_string(), "`id` or `{urn:a}.` (but not `{urn:a}x`)");
    assert!(mismatch.expected().names().eq(["id"]) && mismatch.expected().allows_other_names());
    let mismatch = det_regex!(names: "({urn:a}x | !{urn:a}.)").validate(["{urn:a}y"]).unwrap_err();
    assert_eq!(mismatch.expected().to_string(), "any token but `{urn:a}.`, or `{urn:a}x`");
}

#[test]
fn a_witness_is_a_real_name() {
    for (text, words) in [
        ("({urn:a}.?, !{urn:b}.)", "At the start, a name such as `{urn:a}other` could"),
        (
            "({urn:a}other, !{urn:a}., !{}.?, !{urn:a}.)",
            "After `{urn:a}other, {urn:other}other`, a name such as `{urn:other}other`",
        ),
        ("(other, {}.?, !other)", "a name such as `other2`"),
        ("({urn:a}.*, {urn:a}foot)", "as in `!(!{urn:a}. | {urn:a}foot)`\nhelp: with `xsd11`"),
        ("(a & .)", "At the start, the name `a` could match at either mark."),
    ] {
        assert!(refusal(text).contains(words), "{}", refusal(text));
    }
}

#[test]
fn bad_notation_gets_its_own_error() {
    for (text, words) in [
        ("{urn:a", "this `{` is never closed"),
        ("({urn:a x, {urn:b}y)", "this `{` is never closed"),
        ("{urn:a}*", "expected a name or `.` directly after this namespace"),
        ("{urn:a}.x", "expected a name or `.` directly after this namespace"),
        ("!(!a)", "a `!` inside another takes only namespaces"),
        ("!(!(!{a}.))", "a `!` inside another takes only namespaces"),
        ("!(!{a}. | {a}.)", "this wildcard leaves out every name"),
        ("((a | {b}.) & c)", "a member of an `&` group is one name or wildcard"),
        ("(({a}. & {b}.) & c)", "an `&` group must be the whole model"),
    ] {
        assert!(refusal(text).starts_with(words), "{}", refusal(text));
    }
}

/// Structures, 3.8.4.2: no validation path takes a wildcard where a competing one takes an element.
#[test]
fn a_name_that_wins_is_never_given_back() {
    let footed = det_regex!(names: "(.*, foot)", xsd11);
    assert!(footed.is_full_match(["p", "p", "foot"]) && !footed.is_full_match(["foot", "foot"]));
    assert!(!det_regex!(names: "(.?, a)", xsd11).is_full_match(["a", "a"]));
    assert!(det_regex!(names: "(. & a)", xsd11).is_full_match(["a", "a"]));
    assert!(!det_regex!(names: "(!a & a)").is_full_match(["a", "a"]));
    assert!(!det_regex!(names: "(. & a{1,2})", xsd11).is_full_match(["a", "a"]));
    assert!(det_regex!(enum Option<u8>: _*, None, xsd11, no_alloc).is_full_match([Some(1), None]));
    assert!(Model::parse("(a & .)").unwrap().determinize().is_err());
}

#[test]
fn the_linear_test_agrees_with_the_definition() {
    let mut counts = [[0; 2]; 2];
    for ref mut rng in seeds(2000) {
        let (size, names_win) = (rng.usize(2..6), rng.bool());
        let expr = Features::random(rng).shape(rng, size, &mut qualified_leaf);
        let naive = Naive::new(&expr).with_names_winning(names_win);
        let Some(expected) = naive.is_deterministic(qualified_names()) else { continue };
        assert_eq!(parse(&expr, names_win).is_deterministic(), expected, "{expr} {names_win}");
        counts[usize::from(names_win)][usize::from(expected)] += 1;
    }
    assert!(counts.as_flattened().iter().all(|&count| count > 200), "{counts:?}");
}

#[test]
fn a_refusal_has_a_witness_and_its_suggestion_passes() {
    let mut suggestions = 0;
    for ref mut rng in seeds(150) {
        let (size, names_win) = (rng.usize(2..4), rng.u8(..4) == 0);
        let expr = Features::random(rng).shape(rng, size, &mut qualified_leaf);
        let model = parse(&expr, names_win);
        let Err(message) = model.matcher().map_err(|it| it.to_string()) else { continue };
        assert!(message.contains("could match at either mark"), "{message}");
        let Some((_, text)) = message.split_once("matches the same sequences:\n") else { continue };
        let (matcher, names) =
            (Model::parse(text).unwrap().matcher().unwrap(), Vec::from_iter(qualified_names()));
        for (sequence, expected) in (0..10).map(|_| sample_from(Naive::new(&expr), "", &names, rng))
        {
            assert_eq!(
                matcher.is_full_match(sequence.iter().map(|&it| name(it))),
                expected.is_ok(),
                "{message}"
            );
        }
        suggestions += 1;
    }
    assert!(suggestions > 10, "{suggestions}");
}

#[test]
fn every_matcher_agrees_with_the_naive_one() {
    use Algorithm::{BoundedOccurrence, ColouredAncestors, PathDecomposition, TransitionTable};
    let mut counts = [0; 2];
    for ref mut rng in seeds(500) {
        let (size, names_win, features) = (rng.usize(1..12), rng.bool(), Features::random(rng));
        let accepted = |model: &Model| under_rule(model.clone(), names_win).is_deterministic();
        let mut expr = features.grown(rng, size, 2, &mut qualified_leaf, &accepted);
        if rng.u8(..4) == 0 {
            let tail = Expr::Repeat(Box::new(Expr::Name(0)), 0, Some([1, 100_000][rng.usize(..2)]));
            expr =
                Expr::Sequence(vec![features.shape(rng, size.min(6), &mut qualified_leaf), tail]);
        }
        let (model, names) =
            (parse(&expr, names_win), Vec::from_iter(qualified_names().chain(2..2 + size)));
        let algorithms = [BoundedOccurrence, PathDecomposition, ColouredAncestors, TransitionTable];
        let mut matchers = vec![model.determinize().unwrap()];
        if model.is_deterministic() {
            matchers.extend(algorithms.into_iter().flat_map(|it| model.matcher_with(it)));
        }
        for _ in 0..8 {
            let naive = Naive::new(&expr).with_names_winning(names_win);
            let (sequence, expected) = sample_from(naive, &expr.to_string(), &names, rng);
            for matcher in &matchers {
                let answer =
                    matcher.validate(sequence.iter().map(|&it| name(it))).map_err(Failure::from);
                assert_eq!(answer, expected, "{matcher:?} {expr} {names_win} {sequence:?}");
                counts[usize::from(expected.is_ok())] += 1;
            }
        }
    }
    assert!(counts.iter().all(|&count| count > 3000), "{counts:?}");
}

/// The members of an `&` group, each a position with its bounds.
pub fn random_members(rng: &mut Rng) -> Vec<(Expr, u32, u32)> {
    let member = |rng: &mut Rng| {
        let min = rng.u32(..2);
        (qualified_leaf(rng), min, min.max(1) + rng.u32(..2))
    };
    (0..rng.usize(2..4)).map(|_| member(rng)).collect()
}

pub fn group_text(members: &[(Expr, u32, u32)]) -> String {
    Vec::from_iter(members.iter().map(|(expr, min, max)| format!("{expr}{{{min},{max}}}")))
        .join(" & ")
}

#[test]
fn a_group_gives_each_name_to_the_first_member_with_room() {
    let (mut counts, names) = ([0; 2], Vec::from_iter(qualified_names()));
    for ref mut rng in seeds(400) {
        let (mut members, names_win) = (random_members(rng), rng.bool());
        let (text, choice) =
            (group_text(&members), Expr::Choice(members.iter().map(|it| it.0.clone()).collect()));
        let is_deterministic =
            Naive::new(&choice).with_names_winning(names_win).is_deterministic(qualified_names());
        let matcher = under_rule(Model::parse(&text).unwrap(), names_win).matcher();
        assert_eq!(Some(matcher.is_ok()), is_deterministic, "{text} {names_win}");
        let Ok(matcher) = matcher else { continue };
        members.sort();
        for _ in 0..30 {
            let sequence: Vec<_> =
                (0..rng.usize(..4)).map(|_| names[rng.usize(..names.len())]).collect();
            let mut taken = vec![0; members.len()];
            let expected = sequence.iter().all(|&name| {
                let member = members
                    .iter()
                    .zip(&mut taken)
                    .find(|(it, count)| it.0.takes(name) && **count < it.2);
                member.map(|(_, count)| *count += 1).is_some()
            }) && members.iter().zip(&taken).all(|(it, &count)| count >= it.1);
            assert_eq!(
                matcher.is_full_match(sequence.iter().map(|&it| name(it))),
                expected,
                "{text} {sequence:?}"
            );
            counts[usize::from(expected)] += 1;
        }
    }
    assert!(counts.iter().all(|&count| count > 500), "{counts:?}");
}
