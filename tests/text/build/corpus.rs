//! Writes the corpus patterns as calls of the macro, or empty lists where there is no corpus.

use det_regex_compiler::__private::{Mode, Unit, admits, parse};
use det_regex_test_support::{calls, corpus, suite};

pub fn write() {
    let has_corpus = corpus::declare();
    for (name, file) in corpus::PATTERN_FILES {
        let records = if has_corpus { corpus::records(file) } else { Vec::new() };
        let calls = records.iter().filter_map(|record| {
            let option = corpus::option(name, record)?;
            Some(calls::call(record["pattern"].as_str()?, Unit::Char, option))
        });
        calls::write(name, &calls.collect::<Vec<_>>());
    }
    let records = if has_corpus { corpus::records("look-around.jsonl") } else { Vec::new() };
    let calls =
        records.iter().filter_map(|it| it["pattern"].as_str()).map(|it| least_call(it, Unit::Char));
    calls::write("look_around", &calls.collect::<Vec<_>>());
    let tests = if has_corpus { suite::read().tests } else { Vec::new() };
    let calls = suite::patterns(&tests).into_iter().map(|(text, unit)| least_call(text, unit));
    calls::write("suite", &calls.collect::<Vec<_>>());
    let calls = suite::patterns(&tests).into_iter().map(|(text, unit)| match unit {
        Unit::Char => format!("Compat::Text(compat::regex!({text:?}))"),
        Unit::Byte => format!("Compat::Bytes(compat::bytes::regex!({text:?}))"),
    });
    calls::write("compat", &calls.collect::<Vec<_>>());
    let sets = if has_corpus { suite::read_sets() } else { Vec::new() };
    let calls = sets.iter().map(|suite::SetTest { patterns, .. }| {
        let is_text = patterns.iter().all(|it| parse(it, Unit::Char, &[]).is_ok());
        let text = if is_text {
            format!("Some(compat::regex_set!{patterns:?})")
        } else {
            "None".to_owned()
        };
        format!("({text}, compat::bytes::regex_set!{patterns:?})")
    });
    calls::write("sets", &calls.collect::<Vec<_>>());
}

/// With `determinize` only if it is needed.
fn least_call(text: &str, unit: Unit) -> String {
    let is_accepted =
        parse(text, unit, &[]).is_ok_and(|it| matches!(admits(&it, Mode::Weak), Ok(Some(_))));
    calls::call(text, unit, if is_accepted { "" } else { "determinize" })
}
