//! Where and why a text failed to match.

use core::fmt;

use crate::Expected;
use crate::expected::Shown;

/// Where a text stops being a possible match, and what could have stood there.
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
    Symbol(Shown),
    InvalidUtf8,
    End,
}

impl Mismatch {
    /// The byte offset of the first character that cannot continue a match, or the length of a
    /// text that ends too early.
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

    /// Whether the text merely ends too early, so that more of it could still match.
    ///
    /// ```
    /// let code = det_regex::det_regex!("[0-9]{4}");
    /// assert!(code.validate("12").unwrap_err().is_incomplete());
    /// assert!(!code.validate("1x").unwrap_err().is_incomplete());
    /// ```
    #[must_use]
    pub fn is_incomplete(&self) -> bool {
        self.found == Found::End
    }
}

impl fmt::Display for Mismatch {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "at byte {}: expected {}, found ", self.offset, self.expected)?;
        match self.found {
            Found::Symbol(symbol) => write!(f, "{symbol}"),
            Found::InvalidUtf8 => f.write_str("invalid UTF-8"),
            Found::End => f.write_str("the end of the text"),
        }
    }
}

impl core::error::Error for Mismatch {}
