//! The steps of a derived `parse`: the match, then each field.

use core::str::{FromStr, Utf8Error};

use super::cause::Cause;
use super::{Failure, ParseError};
use crate::haystack::Haystack;
use crate::mismatch::Mismatch;
#[cfg(feature = "alloc")]
use det_regex_engine::{
    lazy::anchored::every_save,
    support::notes::{Notepad, Notes},
};

pub type Validate<H> = fn(&H) -> Result<(), Mismatch>;

/// The error for a text that none of the `patterns` matches.
#[cold]
pub fn no_match<H: ?Sized>(text: &H, patterns: &[Validate<H>]) -> ParseError {
    match patterns.iter().filter_map(|validate| validate(text).err()).reduce(Mismatch::furthest) {
        Some(mismatch) => mismatch.into(),
        None => unreachable!("a text that matches has groups"),
    }
}

/// Every text that the groups of a match have matched.
#[cfg(feature = "alloc")]
pub struct Repetitions<'t, H: ?Sized> {
    text: &'t H,
    saves: alloc::vec::Vec<(usize, usize)>,
}

#[cfg(feature = "alloc")]
impl<'t, H: Haystack + ?Sized> Repetitions<'t, H> {
    pub fn new(
        program: &'static det_regex_core::table::Table,
        text: &'t H,
        span: core::ops::Range<usize>,
    ) -> Self {
        let (bytes, notes) = (text.raw(), &mut Notes::default());
        Self { text, saves: every_save(program, bytes, span, Notepad::on(notes)) }
    }

    pub fn collect<T, C: FromIterator<T>>(
        &self,
        variable: usize,
        value: impl FnMut(&'t H) -> Result<T, ParseError>,
    ) -> Result<C, ParseError> {
        // A variable is never open twice, so its saves take turns.
        let mut own = self.saves.iter().filter(|saved| saved.0 / 2 == variable);
        let parts = core::iter::from_fn(|| Some(self.text.part(own.next()?.1, own.next()?.1)));
        parts.map(value).collect()
    }
}

/// The `part` of `text` that is to fill the field `name`.
pub struct Group<'t, H: ?Sized> {
    name: &'static str,
    text: &'t [u8],
    part: &'t H,
}

impl<'t, H: Haystack + ?Sized> Group<'t, H> {
    #[inline]
    pub fn new(name: &'static str, text: &'t H, part: &'t H) -> Self {
        Self { name, text: text.raw(), part }
    }

    #[inline]
    pub fn bytes(self) -> Group<'t, [u8]> {
        Group { name: self.name, text: self.text, part: self.part.raw() }
    }

    #[inline]
    pub fn convert<T: TryFrom<&'t H>>(
        self,
        keep: impl FnOnce(T::Error) -> Cause,
    ) -> Result<T, ParseError> {
        T::try_from(self.part).map_err(|error| self.failure(keep(error)))
    }

    /// By a function of the user's. In a byte pattern that can take a `&str` too.
    #[inline]
    pub fn with<A: View<H> + ?Sized + 't, T, E>(
        self,
        parse: impl FnOnce(&'t A) -> Result<T, E>,
        keep: impl FnOnce(E) -> Cause,
    ) -> Result<T, ParseError> {
        let part = A::of(self.part).map_err(|error| self.failure(Cause::Utf8(error)))?;
        parse(part).map_err(|error| self.failure(keep(error)))
    }

    #[cold]
    fn failure(&self, cause: Cause) -> ParseError {
        let offset = self.part.raw().as_ptr().addr().wrapping_sub(self.text.as_ptr().addr());
        ParseError(Failure::Field { name: self.name, offset, cause })
    }
}

/// What a part of an `H` can be seen as.
pub trait View<H: ?Sized> {
    fn of(part: &H) -> Result<&Self, Utf8Error>;
}

impl View<str> for str {
    #[inline]
    fn of(part: &str) -> Result<&Self, Utf8Error> {
        Ok(part)
    }
}

impl View<[u8]> for [u8] {
    #[inline]
    fn of(part: &[u8]) -> Result<&Self, Utf8Error> {
        Ok(part)
    }
}

impl View<[u8]> for str {
    #[inline]
    fn of(part: &[u8]) -> Result<&Self, Utf8Error> {
        core::str::from_utf8(part)
    }
}

impl<'t> Group<'t, [u8]> {
    #[inline]
    pub fn utf8(self) -> Result<Group<'t, str>, ParseError> {
        let part =
            core::str::from_utf8(self.part).map_err(|error| self.failure(Cause::Utf8(error)))?;
        Ok(Group { name: self.name, text: self.text, part })
    }
}

impl Group<'_, str> {
    #[inline]
    pub fn parse<T: FromStr>(self, keep: impl FnOnce(T::Err) -> Cause) -> Result<T, ParseError> {
        self.part.parse().map_err(|error| self.failure(keep(error)))
    }
}
