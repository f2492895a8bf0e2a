//! The `regex` crate's own search tests, through code that the macro generated.

use det_regex::{AnyRegex, Haystack};
use det_regex_test_support::suite::{self, Test};
use det_regex_text_tests::AnyCase;
#[cfg(has_corpus)]
use det_regex_text_tests::Case;

fn check<H: Haystack + ?Sized>(regex: AnyRegex<H>, haystack: &H, test: &Test) {
    let found: Vec<_> = regex.captures_iter(haystack).take(test.limit).collect();
    assert_eq!(found.len(), test.matches.len(), "{}", test.name);
    for (groups, expected) in found.iter().zip(&test.matches) {
        let span = |index: usize| groups.get(index).map(|group| (group.start(), group.end()));
        assert_eq!((0..expected.len()).map(span).collect::<Vec<_>>(), *expected, "{}", test.name);
    }
    assert_eq!(regex.is_match(haystack), !test.matches.is_empty(), "{}", test.name);
}

#[test]
#[cfg_attr(not(has_corpus), ignore = "DET_REGEX_DATA is not set")]
fn every_search_with_default_options_passes() {
    let cases: &[fn() -> AnyCase] = include!(concat!(env!("OUT_DIR"), "/suite.rs"));
    let suite = suite::read();
    let patterns = suite::patterns(&suite.tests);
    assert!(!cases.is_empty() && patterns.len() == cases.len());
    for test in &suite.tests {
        let index = patterns.iter().position(|&known| known == (&test.pattern, test.unit)).unwrap();
        match cases[index]() {
            AnyCase::Text(case) => {
                check(case.regex, std::str::from_utf8(&test.haystack).unwrap(), test)
            }
            AnyCase::Bytes(case) => check(case.regex, &test.haystack, test),
        }
    }
    println!("{} tests pass; these have several patterns or other options:", suite.tests.len());
    suite.left_out.iter().for_each(|name| println!("  {name}"));
}
