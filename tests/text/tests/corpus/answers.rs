//! The labelled answers, through code that the macro generated.

use det_regex_test_support::corpus;
#[cfg(has_corpus)]
use det_regex_text_tests::Case;
use det_regex_text_tests::{AnyCase, check_against_regex};
use fastrand::Rng;

/// Real patterns also get `random_texts` of their own, and a comparison of every method.
fn check(file: usize, cases: &[fn() -> AnyCase], random_texts: usize) {
    let (name, file) = corpus::PATTERN_FILES[file];
    let mut records = corpus::records(file);
    records.retain(|record| corpus::option(name, record).is_some());
    assert!(!records.is_empty() && records.len() == cases.len());
    let mut rng = Rng::with_seed(det_regex_test_support::seed());
    for (record, case) in records.iter().zip(cases) {
        let case = case();
        let AnyCase::Text(text_case) = &case else { panic!("the corpus has text patterns") };
        let regex = text_case.regex;
        assert_eq!(regex.as_str(), record["pattern"]);
        for (key, is_match) in [("full_match", true), ("no_full_match", false)] {
            let texts: Vec<&str> =
                record[key].as_array().unwrap().iter().flat_map(|t| t.as_str()).collect();
            for text in &texts {
                let answers = [
                    regex.is_full_match(text),
                    regex.validate(text).is_ok(),
                    regex.full_captures(text).is_some(),
                ];
                assert_eq!(answers, [is_match; 3], "{regex} on {text:?}");
            }
            if name == "schemas" {
                check_against_regex(regex, &texts);
            }
        }
        if random_texts > 0 {
            case.check(&mut rng, random_texts);
        }
    }
}

#[test]
#[cfg_attr(not(has_corpus), ignore = "DET_REGEX_DATA is not set")]
fn papers() {
    check(0, include!(concat!(env!("OUT_DIR"), "/papers.rs")), 24);
}

#[test]
#[cfg_attr(not(has_corpus), ignore = "DET_REGEX_DATA is not set")]
fn generated() {
    check(1, include!(concat!(env!("OUT_DIR"), "/generated.rs")), 0);
}

#[test]
#[cfg_attr(not(has_corpus), ignore = "DET_REGEX_DATA is not set")]
fn schemas() {
    check(2, include!(concat!(env!("OUT_DIR"), "/schemas.rs")), 12);
}

#[test]
#[cfg_attr(not(has_corpus), ignore = "DET_REGEX_DATA is not set")]
fn look_around() {
    let cases: &[fn() -> AnyCase] = include!(concat!(env!("OUT_DIR"), "/look_around.rs"));
    assert_eq!(cases.len(), corpus::records("look-around.jsonl").len());
    let mut rng = Rng::with_seed(det_regex_test_support::seed());
    assert!(cases.iter().map(|case| case().check(&mut rng, 48)).sum::<usize>() > cases.len());
}
