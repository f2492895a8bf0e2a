//! The iterators of a `Regex`.

use core::iter::FusedIterator;
use core::ops::Range;

use super::{Captures, Match, Regex, Text};
use crate::matches::{Parts, Progress, part_through};

/// The iterator of [`Regex::find_iter`].
#[derive(Debug)]
pub struct Matches<'r, 'h> {
    pub(super) regex: &'r Regex,
    pub(super) text: &'h Text,
    pub(super) progress: Progress,
}

/// The iterator of [`Regex::captures_iter`].
#[derive(Debug)]
pub struct CaptureMatches<'r, 'h>(pub(super) Matches<'r, 'h>);

/// The iterator of [`Regex::split`].
#[derive(Debug)]
pub struct Split<'r, 'h>(pub(super) SplitN<'r, 'h>);

/// The iterator of [`Regex::splitn`].
#[derive(Debug)]
pub struct SplitN<'r, 'h> {
    pub(super) matches: Matches<'r, 'h>,
    pub(super) parts: Parts,
}

/// The iterator of [`Regex::split_inclusive`].
#[derive(Debug)]
pub struct SplitInclusive<'r, 'h> {
    pub(super) matches: Matches<'r, 'h>,
    pub(super) start: usize,
}

/// The iterator of [`Regex::capture_names`].
#[derive(Clone, Debug)]
pub struct CaptureNames<'r> {
    pub(super) regex: &'r Regex,
    pub(super) groups: Range<usize>,
}

impl<'h> Iterator for Matches<'_, 'h> {
    type Item = Match<'h>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let Self { regex, text, progress } = self;
        let span =
            progress.next(|from, notes| regex.__searcher.find_at(text, from, notes), |span| span.1);
        span.map(|span| Match::new(*text, span))
    }
}

impl<'h> Iterator for CaptureMatches<'_, 'h> {
    type Item = Captures<'h>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let Matches { regex, text, progress } = &mut self.0;
        progress.next(
            |from, notes| regex.next_captures(text, from, notes),
            |groups| groups.get_match().end(),
        )
    }
}

impl<'h> Iterator for Split<'_, 'h> {
    type Item = &'h Text;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        self.0.next()
    }
}

impl<'h> Iterator for SplitN<'_, 'h> {
    type Item = &'h Text;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        self.parts.next(self.matches.text, &mut self.matches)
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (0, Some(self.parts.left))
    }
}

impl<'h> Iterator for SplitInclusive<'_, 'h> {
    type Item = &'h Text;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        part_through(self.matches.text, &mut self.start, self.matches.next())
    }
}

impl<'r> Iterator for CaptureNames<'r> {
    type Item = Option<&'r str>;

    fn next(&mut self) -> Option<Self::Item> {
        self.groups.next().map(|group| self.regex.__searcher.name(group))
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.groups.size_hint()
    }
}

impl ExactSizeIterator for CaptureNames<'_> {}
impl FusedIterator for CaptureNames<'_> {}
impl FusedIterator for CaptureMatches<'_, '_> {}
impl FusedIterator for Matches<'_, '_> {}
impl FusedIterator for Split<'_, '_> {}
impl FusedIterator for SplitN<'_, '_> {}
impl FusedIterator for SplitInclusive<'_, '_> {}
