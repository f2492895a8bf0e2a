use det_regex_compiler::__private::stages::conflict;
use det_regex_compiler::__private::{Advice, Strictness, Unit, parse};
use det_regex_test_support::patterns::{BYTES, COUNTERS, EVERYDAY, Family, PREFERENCES, UNICODE};
use det_regex_test_support::seed;
use fastrand::Rng;

use crate::oracle::{check, check_advice, membership, read};

/// Checks the suggestions for `count` refused patterns, of which at least `least` must get one.
fn check_family(family: &Family, strictness: Strictness, count: usize, least: usize) {
    let unit = if family.is_bytes { Unit::Byte } else { Unit::Char };
    let (mut rng, mut refused, mut suggested, mut for_searches) = (Rng::with_seed(seed()), 0, 0, 0);
    // Few of the larger families get a suggestion, so a sample of those says too little.
    let divisor = if cfg!(feature = "full") || count < 100 { 1 } else { 4 };
    let (count, least) = (count / divisor, if divisor == 1 { least } else { least / 5 });
    while refused < count {
        let Ok(pattern) = parse(&family.pattern(&mut rng), unit, &[]) else { continue };
        if !matches!(conflict(&pattern.tree, unit, strictness), Ok(Some(_))) {
            continue;
        }
        refused += 1;
        let advice = Advice::new(&pattern, strictness);
        check_advice(&pattern, &advice, strictness, &mut rng);
        suggested += usize::from(advice.suggestion.is_some());
        for_searches += usize::from(advice.search_suggestion.is_some());
    }
    assert!(
        suggested.min(2 * for_searches) >= least,
        "{suggested} and {for_searches} of {refused}"
    );
}

#[test]
fn with_counters() {
    check_family(&COUNTERS, Strictness::Weak, 200, 120);
}

#[test]
fn under_strong() {
    check_family(&COUNTERS, Strictness::Strong, 200, 120);
}

#[test]
fn with_assertions_and_laziness() {
    check_family(&PREFERENCES, Strictness::Weak, 300, 200);
}

#[test]
fn with_unicode() {
    check_family(&UNICODE, Strictness::Weak, 30, 8);
}

#[test]
#[cfg_attr(not(feature = "full"), ignore = "slow: needs `--features full`")]
fn with_everyday_classes() {
    check_family(&EVERYDAY, Strictness::Weak, 40, 3);
}

#[test]
#[cfg_attr(not(feature = "full"), ignore = "slow: needs `--features full`")]
fn with_bytes() {
    check_family(&BYTES, Strictness::Weak, 80, 8);
}

#[test]
fn every_small_language_over_one_letter_has_a_form() {
    let (mut rng, mut with_references) = (Rng::with_seed(seed()), 0);
    for _ in 0..100 {
        let [period, first, second, alone] = [2..7, 0..6, 0..6, 0..9].map(|range| rng.u32(range));
        let text = format!("(?:a{{{period}}})*(?:a{{{first}}}|a{{{second}}})|a{{{alone}}}");
        let pattern = read(&text);
        let suggestion = Advice::new(&pattern, Strictness::Weak).suggestion.expect(&text);
        check(&pattern, &suggestion, Strictness::Weak, &mut rng);
        let rewritten = read(&suggestion.text);
        let (before, after) = (membership(&pattern), membership(&rewritten));
        (0..40).for_each(|n| assert_eq!(before(&vec![b'a'; n]), after(&vec![b'a'; n]), "{text}"));
        with_references += usize::from(rewritten.has_references());
    }
    assert!(with_references > 20);
}
