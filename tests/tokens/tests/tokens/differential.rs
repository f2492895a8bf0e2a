//! The library's test and matchers against the simple test and the naive matcher.

use std::collections::BTreeSet;

use det_regex_compiler::__private::models::Dialect;
use det_regex_compiler::__private::stages::{Content, parse_model as parse};
use det_regex_compiler::__private::{Unit, Verdict, verdict};
use det_regex_compiler::tokens::{Algorithm, Model};
use det_regex_test_support::models::{Expr, Features, name};
use det_regex_token_tests::naive::{Failure, Naive, sample};
use fastrand::Rng;

/// `DET_REGEX_ROUNDS=100` makes each test a hundred times as long.
pub fn seeds(count: u64) -> impl Iterator<Item = Rng> {
    let rounds = std::env::var("DET_REGEX_ROUNDS").map_or(1, |rounds| rounds.parse().unwrap());
    (0..count * rounds).map(Rng::with_seed)
}

fn linear_verdict(text: &str) -> Verdict {
    let model = Model::parse(text).unwrap();
    match (model.is_deterministic(), model.is_strongly_deterministic()) {
        (true, true) => Verdict::Strong,
        (true, false) => Verdict::Weak,
        (false, strong) => {
            assert!(!strong, "{text}");
            Verdict::Nondeterministic
        }
    }
}

#[test]
fn the_linear_test_agrees_with_the_simple_one() {
    let mut counts = [0; 3];
    for ref mut rng in seeds(12_000) {
        let (features, size, names) = (Features::random(rng), rng.usize(1..9), rng.usize(2..7));
        let mut model = features.any_model(rng, size, names);
        // A large model with one change has its only conflict far from where the names are.
        if rng.u8(..40) == 0 {
            model = features.deterministic_model(rng, 3 * size, names);
            *model.leaves().swap_remove(rng.usize(..3 * size)) = features.any_model(rng, 1, names);
        }
        let text = model.to_string();
        let Content::Expression(tree) = parse(&text, Dialect::Names).unwrap().content else {
            panic!()
        };
        let expected = verdict(&tree, Unit::Char).unwrap();
        assert_eq!(linear_verdict(&text), expected, "{text}");
        counts[expected as usize] += 1;
    }
    assert!(counts.iter().all(|&count| count > 1000), "{counts:?}");
}

#[test]
fn the_linear_test_agrees_with_the_definition() {
    let mut counts = [0; 2];
    for ref mut rng in seeds(1500) {
        let size = rng.usize(2..5);
        let model = Features::random(rng).any_model(rng, size, 3);
        if let Some(expected) = Naive::new(&model).is_deterministic(0..=3) {
            assert_eq!(
                Model::parse(&model.to_string()).unwrap().is_deterministic(),
                expected,
                "{model}"
            );
            counts[usize::from(expected)] += 1;
        }
    }
    assert!(counts.iter().all(|&count| count > 300), "{counts:?}");
}

#[test]
fn every_matcher_agrees_with_the_naive_one() {
    use Algorithm::{BoundedOccurrence, ColouredAncestors, PathDecomposition, TransitionTable};
    let (mut counts, mut tables) = ([0; 2], 0);
    for ref mut rng in seeds(500) {
        let (size, names) = (if rng.u8(..4) == 0 { 24 } else { rng.usize(1..9) }, rng.usize(1..5));
        let expr = Features::random(rng).deterministic_model(rng, size, names);
        let model = Model::parse(&expr.to_string()).unwrap();
        let mut matchers = [BoundedOccurrence, PathDecomposition, ColouredAncestors]
            .map(|algorithm| model.matcher_with(algorithm).unwrap())
            .to_vec();
        matchers.extend(model.matcher_with(TransitionTable).inspect(|_| tables += 1));
        let samples: Vec<_> = (0..12).map(|_| sample(&expr, names + size, rng)).collect();
        let sequences = samples.iter().map(|(sequence, _)| sequence.iter().map(|&it| name(it)));
        for matcher in &matchers {
            let batch = matcher.match_batch(sequences.clone());
            for (index, names) in sequences.clone().enumerate() {
                let (sequence, expected) = &samples[index];
                let answer = matcher.validate(names.clone()).map_err(Failure::from);
                assert_eq!(&answer, expected, "{matcher:?} {expr} {sequence:?}");
                let verdicts = [matcher.is_full_match(names), batch[index]];
                assert_eq!(verdicts, [expected.is_ok(); 2], "{matcher:?} {expr} {sequence:?}");
                counts[usize::from(expected.is_ok())] += 1;
            }
        }
    }
    assert!(counts.iter().all(|&count| count > 5000) && tables > 200, "{counts:?} {tables}");
}

#[test]
fn any_model_matches_once_it_is_determinized() {
    let mut algorithms = BTreeSet::new();
    for ref mut rng in seeds(300) {
        let size = rng.usize(2..8);
        let mut expr = Features::random(rng).any_model(rng, size, 3);
        // No table can hold this count, so the positions are tracked as a set.
        if rng.bool() {
            expr =
                Expr::Sequence(vec![expr, Expr::Repeat(Box::new(Expr::Name(0)), 0, Some(100_000))]);
        }
        let model = Model::parse(&expr.to_string()).unwrap();
        let matcher = model.determinize().unwrap();
        algorithms.extend((!model.is_deterministic()).then(|| format!("{matcher:?}")));
        for (sequence, expected) in (0..8).map(|_| sample(&expr, 3, rng)) {
            let names = sequence.iter().map(|&it| name(it));
            assert_eq!(
                matcher.validate(names.clone()).map_err(Failure::from),
                expected,
                "{expr} {sequence:?}"
            );
            assert_eq!(matcher.match_batch([names]), [expected.is_ok()], "{expr} {sequence:?}");
        }
    }
    assert_eq!(algorithms.len(), 2, "{algorithms:?}");
}

#[test]
fn a_batch_agrees_with_the_naive_matcher() {
    for ref mut rng in seeds(40) {
        let features = Features { loops: false, counters: false, wildcards: false };
        let expr = features.deterministic_model(rng, 40, 3);
        let samples: Vec<_> = (0..150).map(|_| sample(&expr, 43, rng)).collect();
        let matcher = Model::parse(&expr.to_string()).unwrap().matcher().unwrap();
        let batch = matcher.match_batch(samples.iter().map(|it| it.0.iter().map(|&it| name(it))));
        assert!(batch.into_iter().eq(samples.iter().map(|it| it.1.is_ok())), "{expr}");
    }
}

/// Every sequence up to a length, since the trouble with ambiguous counters is in rare ones.
#[test]
fn nested_counters_match_exactly() {
    fn explore(naive: &Naive<'_>, stream: &det_regex_compiler::tokens::Stream<'_>, depth: usize) {
        assert_eq!(stream.clone().finish().is_ok(), naive.accepts, "{stream:?}");
        for number in (0..2).filter(|_| depth > 0) {
            let (next, mut stream) = (naive.step(number), stream.clone());
            assert_eq!(stream.feed(name(number)).is_ok(), next.is_some(), "{stream:?}");
            next.iter().for_each(|next| explore(next, &stream, depth - 1));
        }
    }
    for ref mut rng in seeds(100) {
        let (mut expr, mut other) = (Expr::Name(0), Some(Expr::Name(1)));
        for _ in 0..rng.usize(2..4) {
            let min = rng.u32(..3);
            expr = Expr::Repeat(
                Box::new(expr),
                min,
                (rng.u8(..6) > 0).then_some(min.max(1) + rng.u32(..2)),
            );
            expr = match other.take_if(|_| rng.bool()) {
                Some(other) if rng.bool() => Expr::Choice(vec![expr, other]),
                Some(other) => {
                    Expr::Sequence(vec![expr, Expr::Repeat(Box::new(other), 0, Some(1))])
                }
                None => expr,
            };
        }
        println!("{expr}");
        let matcher = Model::parse(&expr.to_string()).unwrap().matcher().unwrap();
        explore(&Naive::new(&expr), &matcher.stream(), 8);
    }
}
