//! Checks what the compiler claims with the `regex` crate, which shares no algorithm with it.

use det_regex_compiler::__private::stages::{Difference, Suggestion};
use det_regex_compiler::__private::{Advice, Pattern, Strictness, Unit, parse};
use det_regex_test_support::backtrack::backtrack;
use det_regex_test_support::definitions::{Brackets, Unrolled};
use det_regex_test_support::texts::texts;
use fastrand::Rng;
use regex::bytes::{Captures, Regex, RegexBuilder};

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
    let is_extended = [r"\1", r"\2", "<x>", r"\k", "(?=", "(?!", "(?<"]
        .iter()
        .any(|mark| pattern.text().contains(mark));
    let regex = if is_extended { None } else { whole(pattern) };
    move |text| match &regex {
        Some(regex) => Some(regex.is_match(text)),
        None => {
            let text = std::str::from_utf8(text).unwrap();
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
    let searchers = [original, &rewritten].map(|it| regex(it.text(), it.unit).unwrap());
    let kept = if suggestion.may_regroup { &[][..] } else { &suggestion.groups };
    let numbers: [Vec<usize>; 2] = [[&[0], kept].concat(), (0..=kept.len()).collect()];
    let joined = samples.windows(2).map(|pair| pair.concat());
    let samples: Vec<Vec<u8>> = joined.chain(samples.iter().cloned()).collect();
    for (difference, regexes) in
        [(&suggestion.whole, [before, after]), (&suggestion.search, searchers)]
    {
        let answers = |side: usize, text: &[u8]| -> Vec<Vec<_>> {
            let spans = |groups: Captures<'_>| {
                numbers[side].iter().map(|&it| groups.get(it).map(|it| it.range())).collect()
            };
            regexes[side].captures_iter(text).map(spans).collect()
        };
        match difference {
            Difference::Never => {
                for text in &samples {
                    let shown = String::from_utf8_lossy(text);
                    assert_eq!(answers(0, text), answers(1, text), "{case} on {shown:?}");
                }
            }
            Difference::In { text, found } => {
                let text = encode(text, original.unit);
                let mut sides = regexes.each_ref().map(|it| it.find_iter(&text));
                let pairs = std::iter::repeat_with(|| sides.each_mut().map(Iterator::next));
                let parted =
                    pairs.take(text.len() + 2).find(|[ours, its]| ours != its).expect(&case);
                let found = found.each_ref().map(|it| Some(encode(it.as_ref()?, original.unit)));
                assert_eq!(parted.map(|it| Some(it?.as_bytes().to_vec())), found, "{case}");
            }
            Difference::Possibly => {}
        }
    }
}

/// Checks both suggestions of `advice`, and that each is good for what its name says.
pub fn check_advice(original: &Pattern, advice: &Advice, strictness: Strictness, rng: &mut Rng) {
    let (whole, search) = (advice.suggestion.as_ref(), advice.search_suggestion.as_ref());
    assert!(whole.is_none_or(|it| it.whole == Difference::Never), "{advice:?}");
    assert!(search.is_none_or(|it| it.search == Difference::Never), "{advice:?}");
    let other = search.filter(|it| whole.is_none_or(|whole| whole.text != it.text));
    whole.into_iter().chain(other).for_each(|it| check(original, it, strictness, rng));
}
