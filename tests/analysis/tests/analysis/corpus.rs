use det_regex_compiler::__private::stages::{Budget, DEFINABILITY_STEPS, Dfa, Letters};
use det_regex_compiler::__private::{Advice, Definability, Strictness};
use det_regex_test_support::corpus::records;
use fastrand::Rng;

use crate::oracle::{check, read};

#[test]
#[cfg_attr(not(has_corpus), ignore = "DET_REGEX_DATA is not set")]
fn definability_and_state_counts_are_as_labelled() {
    let files = ["papers.jsonl", "generated.jsonl", "json-schema-patterns.jsonl"];
    let mut labels = 0;
    for record in files.into_iter().flat_map(records) {
        let Some(label) = record["definable"].as_bool() else { continue };
        let text = record["pattern"].as_str().unwrap();
        let (tree, budget) = (read(text).tree, &mut Budget::new(DEFINABILITY_STEPS));
        let letters = Letters::new(&[&tree], &[], budget).expect(text);
        let dfa = Dfa::of(&tree, &letters, budget).expect(text);
        assert_eq!(record["dfa_states"], dfa.states.len(), "{text}");
        let answer = dfa.definability(&letters, budget).expect(text);
        assert_eq!(answer == Definability::Definable, label, "{text}");
        labels += 1;
    }
    println!("{labels} labels");
    assert!(labels > 0);
}

#[test]
#[cfg_attr(not(has_corpus), ignore = "DET_REGEX_DATA is not set")]
fn four_in_five_definable_real_patterns_get_a_short_suggestion() {
    let (mut definable, mut short, mut rng) = (0, 0, Rng::with_seed(1));
    for record in records("json-schema-patterns.jsonl") {
        if record["verdict"] != "nondeterministic" {
            continue;
        }
        let pattern = read(record["pattern"].as_str().unwrap());
        let suggestion = Advice::new(&pattern, Strictness::Weak).suggestion;
        suggestion.iter().for_each(|found| check(&pattern, found, Strictness::Weak, &mut rng));
        if record["definable"] == true {
            let limit = 4 * pattern.text().chars().count() + 40;
            definable += 1;
            short += usize::from(suggestion.is_some_and(|s| s.text.chars().count() <= limit));
        }
    }
    println!("{short} of {definable} get a short suggestion");
    assert!(definable > 0 && 5 * short >= 4 * definable);
}
