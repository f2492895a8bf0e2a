//! `validate` beside brute force, and streams beside `validate`.

use det_regex::{Haystack, Mismatch, Pattern, Regex};
use det_regex_compiler::__private::Pattern as Parsed;
use det_regex_compiler::__private::Unit;
use det_regex_compiler::__private::stages::Kind;
use det_regex_test_support::definitions::{Brackets, Unrolled};
use fastrand::Rng;

use crate::Case;

/// A text up to this long is cut in every possible way.
const EXHAUSTIVE: usize = 7;

/// The answer of a stream, and the bytes fed when a mismatch showed, unless that was at the end.
pub type Outcome = (Result<(), Mismatch>, Option<usize>);

pub type Feed = fn(&[&[u8]]) -> Outcome;

pub fn feed<P: Pattern>(chunks: &[&[u8]]) -> Outcome {
    let (mut stream, mut fed) = (Regex::<P>::__NEW.stream(), 0);
    for chunk in chunks {
        fed += chunk.len();
        if let Err(mismatch) = stream.feed(chunk) {
            return (Err(mismatch), Some(fed));
        }
    }
    (stream.finish(), None)
}

/// Returns how many of `texts` match.
pub fn check<H>(case: &Case<H>, pattern: &Parsed, texts: &[&H], rng: &mut Rng) -> usize
where
    H: Haystack + AsRef<[u8]> + ?Sized,
{
    let Some(feed) = case.feed else {
        return texts.iter().filter(|text| case.regex.is_full_match(text)).count();
    };
    let is_plain = pattern.tree.kinds().all(|kind| match kind {
        Kind::Repeat(repeat) => repeat.max.unwrap_or(repeat.min) < 10,
        kind => !matches!(kind, Kind::Look(_) | Kind::Reference(_)),
    });
    let unrolled = is_plain.then(|| Unrolled::new(&pattern.tree, Brackets::Memories));
    let mut matches = 0;
    for &text in texts {
        let (name, bytes): (_, &[u8]) =
            (format!("{:?} on {text:?}", pattern.text()), text.as_ref());
        let answer = case.regex.validate(text);
        assert_eq!(answer.is_ok(), case.regex.is_full_match(text), "validate: {name}");
        matches += usize::from(answer.is_ok());
        if let (Err(mismatch), Some(unrolled), ..20) = (&answer, &unrolled, bytes.len()) {
            let found = (mismatch.offset(), mismatch.expected().allows_end());
            assert_eq!(found, first_failure(unrolled, pattern.unit, bytes), "validate: {name}");
            assert_eq!(mismatch.is_incomplete(), mismatch.offset() == bytes.len(), "{name}");
        }
        for cuts in cuts(bytes.len(), rng) {
            let chunks: Vec<&[u8]> = cuts.windows(2).map(|pair| &bytes[pair[0]..pair[1]]).collect();
            let (streamed, fed) = feed(&chunks);
            assert_eq!(streamed, answer, "cut at {cuts:?}: {name}");
            if let Err(mismatch) = streamed {
                let needed = cuts
                    .iter()
                    .find(|&&cut| cut >= (mismatch.offset() + 4).saturating_add(case.wait));
                let is_prompt = needed.is_none_or(|&needed| fed.is_some_and(|fed| fed <= needed));
                assert!(is_prompt, "reported late, cut at {cuts:?}: {name}");
            }
        }
    }
    matches
}

/// Lists of offsets to cut at, each from 0 to `length`.
fn cuts(length: usize, rng: &mut Rng) -> Vec<Vec<usize>> {
    let list = |is_cut: &mut dyn FnMut(usize) -> bool| {
        [0].into_iter().chain((1..length).filter(|&at| is_cut(at))).chain([length]).collect()
    };
    if length <= EXHAUSTIVE {
        let masks = 0..1_u32 << length.saturating_sub(1);
        return masks.map(|mask| list(&mut |at| mask >> (at - 1) & 1 == 1)).collect();
    }
    [1, 3, 12, 40, 10_000].map(|spacing| list(&mut |_| rng.u32(..spacing) == 0)).into()
}

/// The offset where no match can go on, and whether the text could have ended there.
fn first_failure(unrolled: &Unrolled<'_>, unit: Unit, text: &[u8]) -> (usize, bool) {
    let symbols: Vec<u32> = match unit {
        Unit::Char => String::from_utf8_lossy(text).chars().map(u32::from).collect(),
        Unit::Byte => text.iter().map(|&byte| byte.into()).collect(),
    };
    let (mut states, mut offset) = (unrolled.start(), 0);
    for symbol in symbols {
        match unrolled.read(&states, symbol).1 {
            next if next.is_empty() => break,
            next => (states, offset) = (next, offset + unit.width(symbol)),
        }
    }
    (offset, unrolled.accepts(&states))
}
