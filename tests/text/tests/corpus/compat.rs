//! The `regex` crate's own tests of searches and sets, through `compat`.

use det_regex::compat;
use det_regex_test_support::suite;

#[cfg_attr(not(has_corpus), expect(dead_code, reason = "the corpus supplies the values"))]
enum Compat {
    Text(compat::Regex),
    Bytes(compat::bytes::Regex),
}

/// The two types share no trait.
macro_rules! check {
    ($regex:expr, $haystack:expr, $test:expr) => {{
        let (name, expected) = (&$test.name, &$test.matches);
        let found: Vec<_> = $regex.captures_iter($haystack).take($test.limit).collect();
        assert_eq!(found.len(), expected.len(), "{name}");
        for (groups, expected) in found.iter().zip(expected) {
            let span = |index: usize| groups.get(index).map(|group| (group.start(), group.end()));
            assert_eq!((0..expected.len()).map(span).collect::<Vec<_>>(), *expected, "{name}");
        }
        let spans = $regex.find_iter($haystack).map(|found| Some((found.start(), found.end())));
        assert!(spans.take($test.limit).eq(expected.iter().map(|groups| groups[0])), "{name}");
        assert_eq!($regex.is_match($haystack), !expected.is_empty(), "{name}");
    }};
}

#[test]
#[cfg_attr(not(has_corpus), ignore = "DET_REGEX_DATA is not set")]
fn every_search_with_default_options_passes() {
    let cases: &[fn() -> Compat] = include!(concat!(env!("OUT_DIR"), "/compat.rs"));
    let tests = suite::read().tests;
    let patterns = suite::patterns(&tests);
    assert!(!cases.is_empty() && patterns.len() == cases.len());
    for test in &tests {
        let index = patterns.iter().position(|&known| known == (&test.pattern, test.unit)).unwrap();
        match cases[index]() {
            Compat::Text(regex) => {
                check!(regex, std::str::from_utf8(&test.haystack).unwrap(), test)
            }
            Compat::Bytes(regex) => check!(regex, &test.haystack, test),
        }
    }
}

#[test]
#[cfg_attr(not(has_corpus), ignore = "DET_REGEX_DATA is not set")]
fn every_test_of_sets_passes_on_text_and_on_bytes() {
    type Sets = (Option<compat::RegexSet>, compat::bytes::RegexSet);
    let cases: &[fn() -> Sets] = include!(concat!(env!("OUT_DIR"), "/sets.rs"));
    let tests = suite::read_sets();
    assert!(!cases.is_empty() && tests.len() == cases.len());
    for (suite::SetTest { name, haystack, matched, .. }, case) in tests.iter().zip(cases) {
        let ((text_set, byte_set), text) = (case(), std::str::from_utf8(haystack).unwrap());
        assert_eq!(Vec::from_iter(byte_set.matches(haystack)), *matched, "{name}");
        assert_eq!(byte_set.is_match(haystack), !matched.is_empty(), "{name}");
        if let Some(text_set) = text_set {
            assert_eq!(Vec::from_iter(text_set.matches(text)), *matched, "{name}");
            assert_eq!(text_set.is_match(text), !matched.is_empty(), "{name}");
        }
    }
    println!("{} tests of sets pass", tests.len());
}
