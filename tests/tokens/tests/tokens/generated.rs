//! Code that the macro really generated, for random models and for the corpus.

use det_regex::det_regex;
use det_regex::tokens::{Grammar, Model, Token};
use det_regex_test_support::corpus;
use det_regex_test_support::models::{GENERATED_NAMES, generated, name};
use det_regex_token_tests::naive::{Failure, sample};
use fastrand::Rng;

type ByName = fn(&[String]) -> Result<(), Failure>;
type ByVariant = fn(&[Event]) -> Result<(), Failure>;
type Verdict = fn(&[&str]) -> bool;

include!(concat!(env!("OUT_DIR"), "/random.rs"));
const WIDE: [Verdict; 3] = include!(concat!(env!("OUT_DIR"), "/wide.rs"));
const DTD: &[Verdict] = include!(concat!(env!("OUT_DIR"), "/dtd-models.rs"));
const XSD: &[Verdict] = include!(concat!(env!("OUT_DIR"), "/xsd-models.rs"));

fn answer<G: Grammar>(
    model: Model<G>,
    tokens: impl IntoIterator<Item: Token<G>> + Copy,
) -> Result<(), Failure> {
    let result = model.validate(tokens);
    assert_eq!(model.is_full_match(tokens), result.is_ok());
    result.map_err(failure)
}

fn failure(mismatch: det_regex::Mismatch) -> Failure {
    Failure {
        offset: mismatch.offset(),
        names: mismatch.expected().names().map(str::to_owned).collect(),
        allows_others: mismatch.expected().allows_other_names(),
        allows_end: mismatch.expected().allows_end(),
    }
}

#[test]
fn both_forms_agree_with_the_naive_matcher() {
    let rng = &mut Rng::with_seed(1);
    for (expr, (by_name, by_variant)) in generated(cfg!(feature = "full")).iter().zip(MODELS) {
        for _ in 0..20 {
            let (sequence, expected) = sample(expr, GENERATED_NAMES, rng);
            let names: Vec<String> = sequence.iter().map(|&it| name(it)).collect();
            let events: Vec<Event> = sequence.iter().map(|&it| EVENTS[it]).collect();
            assert_eq!(by_name(&names), expected, "{expr} {names:?}");
            assert_eq!(by_variant(&events), expected, "{expr} {names:?}");
        }
    }
}

#[test]
fn models_of_two_thousand_names_compile_and_match() {
    let [optional, records, nested] = WIDE;
    assert!(optional(&["e0", "e700", "e1999"]) && !optional(&["e700", "e0"]));
    assert!(records(&["e499", "id", "value"]) && !records(&["e499", "id", "note"]));
    assert!(nested(&["t19", "e1", "f1", "f49", "end"]) && !nested(&["t19", "e1", "f0", "end"]));
}

#[test]
#[cfg_attr(not(has_corpus), ignore = "needs DET_REGEX_DATA")]
fn xsd_models_give_the_verdicts_of_the_w3c() {
    let records = corpus::records("xsd-models.jsonl");
    assert_eq!((XSD.len(), records.len()), (165, 165));
    for (record, is_valid) in records.iter().zip(XSD) {
        let children = record["children"].as_array().unwrap();
        let children: Vec<&str> = children.iter().map(|child| child.as_str().unwrap()).collect();
        assert_eq!(is_valid(&children), record["valid"], "{}", record["test"]);
    }
}

/// Each model is also a regular expression, once its names are spelt out and its commas dropped.
#[test]
#[cfg_attr(not(has_corpus), ignore = "needs DET_REGEX_DATA")]
fn dtd_models_compile_and_agree_with_the_regex_crate() {
    let (records, rng) = (corpus::records("dtd-models.jsonl"), &mut Rng::with_seed(2));
    assert_eq!((DTD.len(), records.len()), (528, 528));
    let word = regex::Regex::new(r"[#\w-]+").unwrap();
    let mut counts = [0; 2];
    for (record, is_valid) in records.iter().zip(DTD) {
        let model = record["model"].as_str().unwrap();
        let mut names: Vec<&str> = word.find_iter(model).map(|found| found.as_str()).collect();
        names.push("stranger");
        let letter = |name: &str| {
            char::from_u32(0x100 + names.iter().position(|it| *it == name).unwrap() as u32).unwrap()
        };
        let pattern =
            word.replace_all(model, |found: &regex::Captures<'_>| letter(&found[0]).to_string());
        let repeats = if model == "(#PCDATA)" { "*" } else { "" };
        let regex =
            regex::Regex::new(&format!("^{}{repeats}$", pattern.replace([',', ' '], ""))).unwrap();
        for _ in 0..30 {
            // Names in the model's own order are the ones likely to match.
            let mut picks: Vec<usize> =
                (0..rng.usize(..5)).map(|_| rng.usize(..names.len())).collect();
            if rng.bool() {
                picks.sort_unstable();
            }
            let children: Vec<&str> = picks.iter().map(|&pick| names[pick]).collect();
            let expected =
                regex.is_match(&children.iter().map(|it| letter(it)).collect::<String>());
            assert_eq!(is_valid(&children), expected, "{model} {children:?}");
            counts[usize::from(expected)] += 1;
        }
    }
    assert!(counts.iter().all(|&count| count > 2000), "{counts:?}");
}
