//! Checks what the compiler claims with the `regex` crate, which shares no algorithm with it.

use det_regex_compiler::__private::stages::{SearchChange, Suggestion};
use det_regex_compiler::__private::{Pattern, Strictness, Unit, parse};
use det_regex_test_support::backtrack::backtrack;
use det_regex_test_support::definitions::{Brackets, Unrolled};
use det_regex_test_support::texts::texts;
use fastrand::Rng;
use regex::bytes::{Regex, RegexBuilder};

pub fn read(text: &str) -> Pattern {
    parse(text, Unit::Char, &[]).unwrap_or_else(|error| panic!("{text}: {error}"))
}

/// `None` if the `regex` crate would have to unroll too much.
fn regex(text: &str, unit: Unit) -> Option<Regex> {
    match RegexBuilder::new(text).unicode(unit == Unit::Char).size_limit(1 << 25).build() {
        Err(regex::Error::CompiledTooBig(_)) => None,
        built => Some(built.unwrap()),
    }
}

fn whole(pattern: &Pattern) -> Option<Regex> {
    regex(&format!(r"\A(?:{})\z", pattern.text()), pattern.unit)
}

/// Whether a text matches as a whole: by the `regex` crate, or with references by backtracking,
/// unless that is too slow.
pub fn membership(pattern: &Pattern) -> impl Fn(&[u8]) -> Option<bool> {
    let is_extended = [r"\1", r"\2", "<x>", r"\k"].iter().any(|mark| pattern.text().contains(mark));
    let regex = if is_extended { None } else { whole(pattern) };
    move |text| match &regex {
        Some(regex) => Some(regex.is_match(text)),
        None => {
            let text = str::from_utf8(text).unwrap();
            Some(backtrack(pattern, text, 0, true).ok()?.is_some())
        }
    }
}

pub fn encode(text: &[u32], unit: Unit) -> Vec<u8> {
    text.iter().flat_map(|&symbol| unit.encode(symbol)).collect()
}

/// Every text of up to `length` of `symbols`, shortest first.
pub fn all_texts(symbols: &str, length: usize) -> Vec<String> {
    let mut texts = vec![String::new()];
    let mut index = 0;
    while texts[index].chars().count() < length {
        let stem = texts[index].clone();
        texts.extend(symbols.chars().map(|symbol| format!("{stem}{symbol}")));
        index += 1;
    }
    texts
}

/// Panics unless everything that `suggestion` says of itself is true.
pub fn check(original: &Pattern, suggestion: &Suggestion, strictness: Strictness, rng: &mut Rng) {
    let case = format!("{} became {suggestion:?}", original.text());
    let rewritten = parse(&suggestion.text, original.unit, &[]).expect(&case);
    let brackets =
        if strictness == Strictness::Strong { Brackets::Rounds } else { Brackets::Memories };
    if let Some(violations) = Unrolled::new(&rewritten.tree, brackets).violations(300) {
        assert!(violations.conditions.is_empty(), "{case}: {violations:?}");
    }
    let samples = [texts(original, rng, 40), texts(&rewritten, rng, 40)].concat();
    if rewritten.has_references() {
        let (before, after) = (membership(original), membership(&rewritten));
        let short = samples.iter().filter(|text| text.len() < 40);
        return short.for_each(|text| assert_eq!(before(text), after(text), "{case}"));
    }
    let Some((before, after)) = whole(original).zip(whole(&rewritten)) else { return };
    for text in &samples {
        let case = format!("{case} on {:?}", String::from_utf8_lossy(text));
        assert_eq!(before.is_match(text), after.is_match(text), "{case}");
        if !suggestion.groups.is_empty()
            && !suggestion.may_regroup
            && let Some((before, after)) = before.captures(text).zip(after.captures(text))
        {
            for (&old, new) in suggestion.groups.iter().zip(1..) {
                assert_eq!(before.get(old), after.get(new), "{case}");
            }
        }
    }
    let searchers =
        || [original, &rewritten].map(|pattern| regex(pattern.text(), pattern.unit).unwrap());
    let spans = |regex: &Regex, text: &[u8]| -> Vec<_> {
        regex.find_iter(text).map(|found| found.range()).collect()
    };
    match &suggestion.search {
        SearchChange::Never => {
            let [before, after] = searchers();
            for text in &samples {
                assert_eq!(spans(&before, text), spans(&after, text), "{case} on {text:?}");
            }
        }
        SearchChange::In(text) => {
            let ([before, after], text) = (searchers(), encode(text, original.unit));
            assert_ne!(spans(&before, &text), spans(&after, &text), "{case}");
        }
        SearchChange::Possibly => {}
    }
}
