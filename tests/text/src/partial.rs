//! Matches at a place, in a buffer that may go on and in a stream, against those in the whole text.

use std::ops::Range;

use det_regex::{AnyCaptures, AnyRegex, Haystack, Piece};
use det_regex_compiler::__private::Pattern;
use fastrand::Rng;

/// Each cut of a text costs a match of all that is before it.
const MOST_CUTS: usize = 5;
/// With references, so does each start.
const LONGEST_WITH_REFERENCES: usize = 100;

pub trait Cut: Haystack + AsRef<[u8]> {
    /// `None` inside a character.
    fn cut(&self, at: usize) -> Option<&Self>;
}

impl Cut for str {
    fn cut(&self, at: usize) -> Option<&Self> {
        self.get(..at)
    }
}

impl Cut for [u8] {
    fn cut(&self, at: usize) -> Option<&Self> {
        self.get(..at)
    }
}

type Spans = Vec<Option<Range<usize>>>;

fn spans<H: Haystack + ?Sized>(groups: AnyCaptures<'_, H>) -> Spans {
    groups.iter().map(|group| group.map(|it| it.range())).collect()
}

pub fn check<H: Cut + ?Sized>(regex: AnyRegex<H>, pattern: &Pattern, texts: &[&H], rng: &mut Rng) {
    for &text in texts {
        let (case, length) =
            (format!("{:?} on {text:?}", pattern.text()), AsRef::<[u8]>::as_ref(text).len());
        if pattern.has_references() && length > LONGEST_WITH_REFERENCES {
            continue;
        }
        let mut cuts = Vec::from_iter(0..=length);
        rng.shuffle(&mut cuts);
        let whole = regex.prefix_captures(text).map(spans);
        for at in cuts.into_iter().take(MOST_CUTS) {
            let searched =
                regex.captures_at(text, at).filter(|it| it.get_match().start() == at).map(spans);
            assert_eq!(
                regex.prefix_captures_at(text, at).map(spans),
                searched,
                "prefix at {at}: {case}"
            );
            let Some(buffer) = text.cut(at) else { continue };
            match regex.partial_captures(buffer).map(spans) {
                Ok(groups) => assert_eq!(Some(groups), whole, "partial up to {at}: {case}"),
                Err(mismatch) if mismatch.is_incomplete() => {
                    assert_eq!(mismatch.offset(), at, "{case}")
                }
                Err(mismatch) => assert!(whole.is_none(), "{mismatch}, up to {at}: {case}"),
            }
        }
        let expected =
            Vec::from_iter(regex.find_iter(text).map(|it| it.start() as u64..it.end() as u64));
        let longest = [1, 5, 200][rng.usize(usize::from(length > 150)..3)];
        assert_eq!(
            streamed(regex, text.as_ref(), || rng.usize(1..=longest)),
            expected,
            "chunks of {longest}: {case}"
        );
    }
}

/// The matches in chunks of those lengths. The pieces must make up the text.
fn streamed<H: Haystack + ?Sized>(
    regex: AnyRegex<H>,
    text: &[u8],
    mut length: impl FnMut() -> usize,
) -> Vec<Range<u64>> {
    let (mut search, mut rest, mut matches, mut copy) =
        (regex.stream_search(), text, Vec::new(), Vec::<u8>::new());
    loop {
        let chunk;
        (chunk, rest) = rest.split_at(length().min(rest.len()));
        if chunk.is_empty() {
            search.finish()
        } else {
            search.feed(chunk)
        }
        while let Some(piece) = search.next_piece().unwrap() {
            match piece {
                Piece::Between(bytes) => copy.extend(bytes),
                Piece::Match(found) => {
                    copy.extend(found.as_bytes());
                    matches.push(found.range());
                }
            }
        }
        if chunk.is_empty() {
            assert_eq!(copy, text);
            return matches;
        }
    }
}
