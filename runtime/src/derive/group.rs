//! The steps of a derived `parse`: the match, then each field.

use core::str::FromStr;

use super::cause::Cause;
use super::{Failure, ParseError};
use crate::haystack::Haystack;
use crate::pattern::Pattern;
use crate::regex::Regex;

/// The groups of all of `text`.
#[inline]
pub fn whole_groups<P: Pattern>(text: &P::Text) -> Result<P::Captures<'_>, ParseError> {
    #[cold]
    fn failure<P: Pattern>(text: &P::Text) -> ParseError {
        match Regex::<P>::__NEW.validate(text) {
            Err(mismatch) => mismatch.into(),
            Ok(()) => unreachable!("a text that matches has groups"),
        }
    }
    Regex::<P>::__NEW.full_captures(text).ok_or_else(|| failure::<P>(text))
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

    #[cold]
    fn failure(&self, cause: Cause) -> ParseError {
        let offset = self.part.raw().as_ptr().addr().wrapping_sub(self.text.as_ptr().addr());
        ParseError(Failure::Field { name: self.name, offset, cause })
    }
}

impl<'t> Group<'t, [u8]> {
    #[inline]
    pub fn utf8(self) -> Result<Group<'t, str>, ParseError> {
        let part = str::from_utf8(self.part).map_err(|error| self.failure(Cause::Utf8(error)))?;
        Ok(Group { name: self.name, text: self.text, part })
    }
}

impl Group<'_, str> {
    #[inline]
    pub fn parse<T: FromStr>(self, keep: impl FnOnce(T::Err) -> Cause) -> Result<T, ParseError> {
        self.part.parse().map_err(|error| self.failure(keep(error)))
    }
}
