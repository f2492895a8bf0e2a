//! Generated matchers for seeded random patterns, beside the oracles.

use det_regex_test_support::seed;
use det_regex_text_tests::{AnyCase, Case};
use fastrand::Rng;

const TEXTS: usize = if cfg!(feature = "full") { 32 } else { 12 };

fn check(cases: &[fn() -> AnyCase]) {
    let mut rng = Rng::with_seed(seed());
    let matches: usize = cases.iter().map(|case| case().check(&mut rng, TEXTS)).sum();
    let share = matches * 100 / (cases.len() * TEXTS);
    assert!(
        (10..85).contains(&share),
        "{share}% of the texts match, so one outcome is barely tested"
    );
}

macro_rules! families {
    ($($name:ident),*) => {$(
        #[test]
        fn $name() {
            check(include!(concat!(env!("OUT_DIR"), "/", stringify!($name), ".rs")));
        }
    )*};
}

families!(
    counters,
    preferences,
    unicode,
    everyday,
    bytes,
    references,
    folded_references,
    arounds,
    leading_arounds,
    filled_arounds,
    atomic,
    undecided,
    few_values,
    closers,
    rivals,
    loops
);

#[test]
fn lexers() {
    use det_regex_text_tests::check_lexer;
    let checks: &[fn()] = include!(concat!(env!("OUT_DIR"), "/lexers.rs"));
    checks.iter().for_each(|check| check());
}
