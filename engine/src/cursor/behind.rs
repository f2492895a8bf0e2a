//! The spans that the body of a look-behind could match.

use core::ops::Range;
use det_regex_core::utf8;

use super::{Cursor, Mode};
use crate::text::look::Place;

/// The starts before a place, the nearest first.
pub struct Behind<'a> {
    end: Place<'a>,
    /// The last start, and the symbols from there to the end.
    start: usize,
    length: u32,
    /// The least and the most symbols that are still to come.
    lengths: (u32, u32),
    is_utf8: bool,
}

impl<'a> Behind<'a> {
    /// A most of `u32::MAX` symbols is no bound.
    #[inline(always)]
    pub const fn new(end: Place<'a>, lengths: (u32, u32), is_utf8: bool) -> Self {
        Self { end, start: end.at, length: 0, lengths, is_utf8 }
    }

    #[inline(always)]
    pub const fn next_start(&mut self) -> Option<usize> {
        let (least, most) = self.lengths;
        if least > most {
            return None;
        }
        while self.length < least {
            self.start = match self.start.checked_sub(1) {
                Some(start) if start < self.end.text.len() => start,
                _ => return None,
            };
            let is_inside = self.is_utf8 && utf8::is_continuation(self.end.text[self.start]);
            self.length += !is_inside as u32;
        }
        match most {
            u32::MAX => (self.length, self.lengths.0) = (0, 1),
            _ => self.lengths.0 += 1,
        }
        Some(self.start)
    }

    /// The start that was given last.
    #[inline(always)]
    pub const fn start(&self) -> usize {
        self.start
    }

    /// A cursor that must take all from the next start to the end.
    #[inline(always)]
    pub const fn next_span(&mut self) -> Option<Cursor<'a>> {
        let Some(start) = self.next_start() else { return None };
        let Some((span, _)) = self.end.text.split_at_checked(self.end.at) else { return None };
        let mut cursor = Cursor::new(span, start, Mode::Groups).with_notes(self.end.notes);
        cursor.context = self.end.text;
        Some(cursor)
    }

    /// The longest span that `body` accepts.
    pub fn longest(&mut self, body: impl Fn(&mut Cursor<'_>)) -> Option<Range<usize>> {
        let mut longest = None;
        while let Some(mut cursor) = self.next_span() {
            body(&mut cursor);
            longest = cursor.accepted().map(|end| self.start..end).or(longest);
        }
        longest
    }
}
