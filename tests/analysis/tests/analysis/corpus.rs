use det_regex_compiler::__private::stages::{Budget, DEFINABILITY_STEPS, Dfa, Letters};
use det_regex_compiler::__private::{
    Advice, Definability, Mode, Pattern, Request, Strategy, Strictness, Unit, Usage, check,
    check_for, parse,
};
use det_regex_test_support::corpus::records;
use fastrand::Rng;

use crate::oracle::{check_advice, read};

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
        let advice = Advice::new(&pattern, Strictness::Weak);
        check_advice(&pattern, &advice, Strictness::Weak, &mut rng);
        let suggestion = advice.suggestion;
        if record["definable"] == true {
            let limit = 4 * pattern.text().chars().count() + 40;
            definable += 1;
            short += usize::from(suggestion.is_some_and(|s| s.text.chars().count() <= limit));
        }
    }
    println!("{short} of {definable} get a short suggestion");
    assert!(definable > 0 && 5 * short >= 4 * definable);
}

fn real_patterns(file: &str) -> impl Iterator<Item = (String, Pattern)> {
    records(file).into_iter().map(|record| {
        let unit = if record["unicode"] == false { Unit::Byte } else { Unit::Char };
        let pattern = parse(record["pattern"].as_str().unwrap(), unit, &[]).unwrap();
        (record["kind"].as_str().unwrap_or_default().to_owned(), pattern)
    })
}

#[test]
#[cfg_attr(not(has_corpus), ignore = "DET_REGEX_DATA is not set")]
fn three_in_five_refused_patterns_of_rust_programs_get_a_rewrite_for_searches() {
    let (mut refused, mut found, mut rng) = (0, Vec::new(), Rng::with_seed(1));
    for (kind, pattern) in real_patterns("wild-patterns.jsonl") {
        if kind == "rust" && check(&pattern, Mode::Weak).is_err() {
            let advice = Advice::new(&pattern, Strictness::Weak);
            check_advice(&pattern, &advice, Strictness::Weak, &mut rng);
            refused += 1;
            found.extend(
                advice.search_suggestion.map(|it| (it.is_readable, it.keeps_groups(&pattern))),
            );
        }
    }
    let short = found.iter().filter(|it| it.0).count();
    let drop_ins = found.iter().filter(|it| it.0 && it.1).count();
    println!(
        "{} of {refused}; {short} are short, and {drop_ins} of those keep every group",
        found.len()
    );
    assert!(refused > 0 && 5 * found.len() >= 3 * refused);
}

/// Does what one help line says, as a user would.
fn follow(help: &str, pattern: &Pattern, mode: Mode) -> (Pattern, Mode) {
    if let Some((_, literal)) = help.split_once(":\n    ") {
        assert_eq!(literal.starts_with('b'), pattern.unit == Unit::Byte, "{literal}");
        assert!(pattern.unit == Unit::Char || literal.is_ascii(), "{literal}");
        let (opening, rest) = literal.split_once('"').expect(literal);
        let (text, after) = rest
            .split_once(&format!("\"{}", opening.trim_start_matches(['b', 'r'])))
            .expect(literal);
        assert_eq!(after, "", "{literal}");
        (parse(text, pattern.unit, &[]).expect(literal), mode)
    } else if help.contains("remove `strong`") {
        (pattern.clone(), Mode::Weak)
    } else {
        assert!(help.contains("`determinize`"), "nothing to follow in {help:?}");
        (pattern.clone(), Mode::Determinize)
    }
}

#[test]
#[cfg_attr(not(has_corpus), ignore = "DET_REGEX_DATA is not set")]
fn every_help_line_leads_to_a_pattern_that_compiles() {
    let files =
        ["papers.jsonl", "rebar.jsonl", "json-schema-patterns.jsonl", "wild-patterns.jsonl"];
    let turns =
        [(Mode::Weak, Usage::Any), (Mode::Strong, Usage::Any), (Mode::Weak, Usage::WholeTexts)];
    let patterns = files.into_iter().flat_map(real_patterns).filter(|it| !it.1.has_references());
    let mut followed = 0;
    for ((_, pattern), &(mode, usage)) in patterns.zip(turns.iter().cycle()) {
        let Err(error) = check_for(&pattern, mode, usage) else { continue };
        let mut helps = error.remarks.iter().filter(|remark| remark.0 == "help").peekable();
        assert!(helps.peek().is_some(), "{error}");
        for (_, help) in helps {
            let (cured, mode) = follow(help, &pattern, mode);
            let outcome = check(&cured, mode)
                .and_then(|checked| Strategy::choose(&checked, Request::default()));
            outcome.unwrap_or_else(|again| panic!("{error}\nled to\n{again}"));
            followed += 1;
        }
    }
    println!("{followed} help lines");
    assert!(followed > 0);
}
