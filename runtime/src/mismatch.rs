//! Where and why a text or a sequence of tokens failed to match.

use core::cmp::Ordering;
use core::fmt;

use crate::expected::{Expected, Shown};
use det_regex_core::shims::floor_char_boundary;
use det_regex_engine::stream::failure::{Failure, Obstacle};

/// Where a text or a sequence of tokens stops being a possible match, and what could have stood there.
///
/// ```
/// let date = det_regex::det_regex!("[0-9]{4}-[0-9]{2}");
/// let mismatch = date.validate("2026/12").unwrap_err();
/// assert_eq!(mismatch.to_string(), "at byte 4: expected `-`, found `/`");
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Mismatch {
    pub(crate) offset: usize,
    pub(crate) expected: Expected,
    pub(crate) found: Found,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Found {
    Obstacle(Obstacle),
    /// A token that the model has.
    Known(&'static str),
    /// The start of any other name, its length, and whether there was more.
    Name([u8; NAME_BYTES], u8, bool),
    OtherVariant,
}

/// How much of a name fits while `Result<(), Mismatch>` stays cheap to return.
const NAME_BYTES: usize = 29;
const _: () = assert!(size_of::<Mismatch>() < 128);

impl Found {
    pub(crate) const END: Self = Self::Obstacle(Obstacle::End);

    #[cold]
    pub(crate) fn token(known: Option<&'static str>, text: Option<&str>) -> Self {
        match (known, text) {
            (Some(name), _) => Self::Known(name),
            (None, None) => Self::OtherVariant,
            (None, Some(name)) => {
                let (mut bytes, kept) = ([0; NAME_BYTES], floor_char_boundary(name, NAME_BYTES));
                bytes[..kept].copy_from_slice(&name.as_bytes()[..kept]);
                Self::Name(bytes, kept as u8, kept < name.len())
            }
        }
    }
}

impl Mismatch {
    pub(crate) fn of_text(Failure { offset, offer, found }: Failure) -> Self {
        Self { offset, expected: Expected::text(offer), found: Found::Obstacle(found) }
    }

    /// Of two mismatches in one text, the later, or at one offset what either expects.
    pub(crate) fn furthest(self, other: Self) -> Self {
        match self.offset.cmp(&other.offset) {
            Ordering::Less => other,
            Ordering::Equal => Self { expected: self.expected.or(&other.expected), ..self },
            Ordering::Greater => self,
        }
    }

    /// The byte offset of the first character that cannot continue a match, or the length of a
    /// text that ends too early. For a token pattern it counts tokens.
    ///
    /// ```
    /// assert_eq!(det_regex::det_regex!("é+").validate("ée").unwrap_err().offset(), 2);
    /// ```
    #[must_use]
    pub fn offset(&self) -> usize {
        self.offset
    }

    /// What could have stood at the offset.
    ///
    /// ```
    /// let mismatch = det_regex::det_regex!("a[0-9x]").validate("ab").unwrap_err();
    /// assert_eq!(mismatch.expected().to_string(), "`0`-`9` or `x`");
    /// ```
    #[must_use]
    pub fn expected(&self) -> &Expected {
        &self.expected
    }

    /// Whether the text or the sequence merely ends too early, so that more of it could still match.
    ///
    /// ```
    /// let code = det_regex::det_regex!("[0-9]{4}");
    /// assert!(code.validate("12").unwrap_err().is_incomplete());
    /// assert!(!code.validate("1x").unwrap_err().is_incomplete());
    /// ```
    #[must_use]
    pub fn is_incomplete(&self) -> bool {
        self.found == Found::END
    }
}

impl fmt::Display for Mismatch {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (unit, end) = match self.expected.choices() {
            Some(_) => ("token", "the end"),
            None => ("byte", "the end of the text"),
        };
        match self.expected.ruled_out_by() {
            Some(around) => write!(f, "at {unit} {}: {around} rules out ", self.offset),
            None => write!(f, "at {unit} {}: expected {}, found ", self.offset, self.expected),
        }?;
        match self.found {
            Found::Obstacle(Obstacle::Byte(byte)) => Shown::Byte(byte).fmt(f),
            Found::Obstacle(Obstacle::Char(c)) => Shown::Char(c).fmt(f),
            Found::Obstacle(Obstacle::InvalidUtf8) => f.write_str("invalid UTF-8"),
            Found::Obstacle(Obstacle::End) => f.write_str(end),
            Found::Known(name) => write!(f, "`{name}`"),
            Found::Name(bytes, length, is_cut) => {
                let name = core::str::from_utf8(&bytes[..length.into()]).unwrap_or_default();
                write!(f, "`{}{}`", name.escape_debug(), if is_cut { "…" } else { "" })
            }
            Found::OtherVariant => f.write_str("another variant"),
        }
    }
}

impl core::error::Error for Mismatch {}
