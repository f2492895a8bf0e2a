//! Where a lexer is in its text, and the steps that its generated code takes.

#[cfg(feature = "alloc")]
use alloc::boxed::Box;
use core::mem::take;
use core::ops::Range;

use det_regex_core::class::Class;
use det_regex_core::utf8;
use det_regex_engine::cursor::Cursor;
use det_regex_engine::generated;
#[cfg(feature = "alloc")]
use det_regex_engine::lexer::remembering::{self, Remembered};
use det_regex_engine::lexer::{self, Longest, Part};
use det_regex_engine::stream::failure::Failure;
use det_regex_engine::support::notes::{Notepad, Notes};

use crate::ParseError;
use crate::captures::Build;
use crate::haystack::{Haystack, Sealed};
use crate::mismatch::Mismatch;
use crate::pattern::Pattern;

pub type Token<T> = Result<(T, Range<usize>), ParseError>;

/// What the derive implements.
pub trait Rules<'t, H: ?Sized>: Sized {
    fn next(scanner: &mut Scanner<'t, H>) -> Option<Token<Self>>;
}

/// No function that is called gets a pointer into it, so that it can stay in registers.
pub struct Scanner<'t, H: ?Sized> {
    pub text: &'t H,
    pub at: usize,
    notes: Notes,
    /// The bytes that have been read past tokens, and what is remembered once those are too many.
    #[cfg(feature = "alloc")]
    overread: usize,
    #[cfg(feature = "alloc")]
    remembered: Option<Box<Remembered>>,
}

impl<'t, H: Haystack + ?Sized> Scanner<'t, H> {
    /// A `start` inside a character moves on to the next.
    #[inline]
    pub(super) fn new(text: &'t H, start: usize) -> Self {
        Self {
            text,
            at: boundary_from(text, start.min(text.raw().len())),
            notes: Notes::default(),
            #[cfg(feature = "alloc")]
            overread: 0,
            #[cfg(feature = "alloc")]
            remembered: None,
        }
    }

    #[inline(always)]
    pub fn bytes(&self) -> &'t [u8] {
        self.text.raw()
    }

    /// Passes one space without a branch, since most tokens have none or one between them.
    #[inline(always)]
    pub fn pass_space(&mut self) {
        self.at += usize::from(self.bytes().get(self.at) == Some(&b' '));
    }

    /// Where the next token starts, unless the text has ended.
    #[inline(always)]
    pub fn start(&self) -> Option<usize> {
        Some(self.at).filter(|&at| at < self.bytes().len())
    }

    #[inline(always)]
    pub fn begins_with(&self, bytes: &Class) -> bool {
        self.bytes().get(self.at).is_some_and(|&byte| bytes.passes(byte))
    }

    /// What one part finds, by its engine for prefixes. It has a `rule` if it has only one.
    #[inline(always)]
    pub fn run(
        &mut self,
        takes_notes: bool,
        rule: Option<usize>,
        engine: impl FnOnce(&mut Cursor<'_>),
    ) -> Longest {
        let (text, start) = (self.bytes(), self.at);
        let cursor = if rule.is_some() {
            Cursor::for_search(text, start)
        } else {
            Cursor::for_token(text, start)
        };
        let mut cursor = cursor.with_notes(if takes_notes {
            Notepad::on(&mut self.notes)
        } else {
            Notepad::NONE
        });
        engine(&mut cursor);
        Longest::of(&cursor, start, rule)
    }

    /// The error where no rule matches. The lexer goes on at the next symbol.
    #[inline(always)]
    pub fn fail(&mut self, parts: &[Part]) -> ParseError {
        let mut notes = take(&mut self.notes);
        let failure = lexer::failure(parts, self.bytes(), self.at, &mut notes);
        self.notes = notes;
        self.go_past(failure)
    }

    #[inline(always)]
    fn go_past(&mut self, failure: Failure) -> ParseError {
        self.at = boundary_from(self.text, self.at + 1);
        Mismatch::of_text(failure).into()
    }
}

#[cfg(feature = "alloc")]
impl<H: Haystack + ?Sized> Scanner<'_, H> {
    /// Counts what has been read in vain for the token that is `longest`.
    #[inline(always)]
    pub fn book(&mut self, longest: Longest) {
        if let Some(bytes) = longest.overread() {
            det_regex_core::shims::cold_path();
            self.overread = self.overread.saturating_add(bytes);
            if remembering::is_due(self.overread, self.bytes().len()) {
                self.remembered.get_or_insert_default();
            }
        }
    }

    #[inline(always)]
    pub fn is_remembering(&self) -> bool {
        self.remembered.is_some()
    }

    /// The next token, in place of the generated code for all the `parts`.
    #[inline(always)]
    pub fn remember(&mut self, parts: &[Part]) -> Result<Longest, ParseError> {
        let (text, start, mut notes) = (self.bytes(), self.at, take(&mut self.notes));
        let outcome =
            self.remembered.get_or_insert_default().longest(parts, text, start, &mut notes);
        self.notes = notes;
        outcome.map_err(|failure| self.go_past(failure))
    }
}

#[inline]
fn boundary_from<H: Haystack + ?Sized>(text: &H, at: usize) -> usize {
    if H::IS_UTF8 { utf8::next_boundary(text.raw(), at) } else { at }
}

#[inline(always)]
pub fn token_text<H: Haystack + ?Sized>(text: &H, token: Range<usize>) -> &H {
    text.part(token.start, token.end)
}

/// Gives the `?` of each field somewhere to return to.
#[inline(always)]
pub fn filled_token<T>(fill: impl FnOnce() -> Token<T>) -> Token<T> {
    fill()
}

/// The groups of a token that `P` has matched.
#[inline(always)]
pub fn token_groups<P: Pattern>(text: &P::Text, token: Range<usize>) -> P::Captures<'_> {
    let (mut slots, mut groups) = (P::Captures::__NO_SLOTS, P::Captures::__UNSET);
    let is_match = generated::groups::<P, true>(
        text.raw(),
        token,
        slots.as_mut().as_flattened_mut(),
        &mut Notes::default(),
    );
    debug_assert!(is_match, "the rule has matched this token");
    groups.__set(text, P::LAYOUT, &slots);
    groups
}
