//! Where a pass puts what it finds. The same code is then both checked and timed.

use std::fmt;
use std::hint::black_box;
use std::ops::Range;

use det_regex_bench_harness::mix;

/// A group that took part in a match. Group 0 is the match itself.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Span {
    pub group: usize,
    pub start: usize,
    pub end: usize,
}

impl fmt::Debug for Span {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "group {} at {}..{}", self.group, self.start, self.end)
    }
}

pub struct Answers {
    digest: u64,
    /// Kept only for the check.
    spans: Option<Vec<Span>>,
}

/// Asks one engine about each text.
pub type Pass = Box<dyn FnMut(&[&str], &mut Answers)>;

/// Hides each text from the optimiser, which would fold away the loop of a trivial pattern.
#[inline(always)]
pub fn opaque<'t>(texts: &[&'t str]) -> impl Iterator<Item = &'t str> {
    texts.iter().map(|&text| black_box(text))
}

pub fn each(mut ask: impl FnMut(&str, &mut Answers) + 'static) -> Pass {
    Box::new(move |texts, answers| opaque(texts).for_each(|text| ask(text, answers)))
}

impl Answers {
    pub fn digest(pass: &mut Pass, texts: &[&str]) -> u64 {
        Self::digest_of(|answers| pass(texts, answers))
    }

    pub fn digest_of(ask: impl FnOnce(&mut Self)) -> u64 {
        let mut answers = Self { digest: 0, spans: None };
        ask(&mut answers);
        answers.digest
    }

    pub fn spans(pass: &mut Pass, text: &str) -> Vec<Span> {
        let mut answers = Self { digest: 0, spans: Some(Vec::new()) };
        pass(&[text], &mut answers);
        answers.spans.unwrap_or_default()
    }

    #[inline(always)]
    pub fn push(&mut self, group: usize, start: usize, end: usize) {
        self.digest = mix(self.digest, start + end);
        if let Some(spans) = &mut self.spans {
            keep(spans, group, start, end);
        }
    }

    /// For a match of a set. The number of its pattern stands as group 1.
    #[inline(always)]
    pub fn push_of_member(&mut self, member: usize, span: Range<usize>) {
        self.push(0, span.start, span.end);
        self.push(1, member, member);
    }

    /// For a method that says only whether a text matches.
    #[inline(always)]
    pub fn push_verdict(&mut self, is_match: bool) {
        if is_match {
            self.push(0, 0, 0);
        }
    }
}

#[cold]
#[inline(never)]
fn keep(spans: &mut Vec<Span>, group: usize, start: usize, end: usize) {
    spans.push(Span { group, start, end });
}
