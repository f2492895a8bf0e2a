//! `#[derive(FromRegex)]` and its error.

#[allow(missing_docs, reason = "public only for generated code")]
pub(crate) mod cause;
#[allow(missing_docs, reason = "public only for generated code")]
pub(crate) mod group;

use core::error::Error;
use core::fmt;

use crate::mismatch::Mismatch;
use cause::Cause;

/// Gives a struct or an enum a function `parse`, which matches a whole text and fills each field from
/// the group of the same name.
///
/// ```
/// use det_regex::FromRegex;
///
/// #[derive(Debug, FromRegex)]
/// #[regex(r"(?<key>\w+)=(?<value>[0-9]+)(?: (?<unit>\w+))?")]
/// struct Entry<'a> {
///     key: &'a str,
///     value: u8,
///     unit: Option<&'a str>,
/// }
///
/// let entry = Entry::parse("width=80")?;
/// assert_eq!((entry.key, entry.value, entry.unit), ("width", 80, None));
/// assert_eq!(
///     Entry::parse("width=800 px").unwrap_err().to_string(),
///     "at byte 6: field `value` did not parse: number too large to fit in target type",
/// );
/// # Ok::<(), det_regex::ParseError>(())
/// ```
///
/// The attribute takes what [`det_regex!`](crate::det_regex) takes: a pattern, then `strong`,
/// `determinize` or `crate = path`. `parse` takes `&str`, or `&[u8]` for a byte-string pattern, and
/// fails with a [`ParseError`]. The option `from_str` implements [`FromStr`](core::str::FromStr) too.
///
/// | Type of the field, as written | Filled by |
/// |---|---|
/// | One with a lifetime: `&'a str`, `&'a [u8]`, `Cow<'a, str>` | Borrowing, through [`TryFrom`] |
/// | `[u8; N]`, `Vec<u8>`, `Box<[u8]>`, `Box<str>`, `Rc<str>`, `Arc<str>` | Copying, through [`TryFrom`] |
/// | Any other | [`FromStr`](core::str::FromStr) |
/// | `Option<T>` | As for `T`, or `None` if the group took no part |
///
/// Bytes are checked to be UTF-8 where a field needs a `str`.
///
/// | `#[regex(...)]` on a field | Fills it with |
/// |---|---|
/// | `radix = 16` | An integer in that base |
/// | `with = function` | What a function from the group's text to a `Result` gives |
/// | `present` | Whether the group took part |
/// | `default` | Its [`Default`], if the group took no part |
///
/// The fields are checked at compile time. Each needs a group, and is an `Option` exactly if a match
/// can skip that group. Each named group needs a field, unless a back-reference reads it or its name
/// begins with `_`.
///
/// # Enums, tuples and repetitions
///
/// Each variant of an enum has one or more patterns, or `#[regex(skip)]`. The first that matches the whole
/// text is chosen, and one that never can be is a compile error. Options on the enum apply to every variant.
///
/// Fields without names take the groups in order, passing over those whose name begins with `_`.
/// A field with `#[regex(each)]` collects every text that its group has matched; it needs `alloc`.
///
/// ```
/// #[derive(Debug, PartialEq, det_regex::FromRegex)]
/// enum Step {
///     #[regex("noop")]
///     Noop,
///     #[regex("add (-?[0-9]+)")]
///     Add(i64),
///     #[regex("sum(?: (?<terms>[0-9]+))+")]
///     Sum {
///         #[regex(each)]
///         terms: Vec<u32>,
///     },
/// }
///
/// assert_eq!(Step::parse("add -3")?, Step::Add(-3));
/// assert_eq!(Step::parse("sum 1 20")?, Step::Sum { terms: vec![1, 20] });
/// let error = Step::parse("mul 2").unwrap_err();
/// assert_eq!(error.to_string(), "at byte 0: expected `a`, `n` or `s`, found `m`");
/// # Ok::<(), det_regex::ParseError>(())
/// ```
pub use crate::for_features::FromRegex;

/// Why the `parse` of a [`FromRegex`] type failed: the text does not match, or a field does not
/// parse.
///
/// The field's own error ends the message, and is the [`source`](Error::source). Without the `alloc`
/// feature only the errors of `core`'s types are kept. An error that is merely `Display` is kept as
/// its message. For a field of a generic type `T`, say what its error is in a `where` clause, such
/// as `T::Err: Display`. Comparing two errors ignores their sources.
///
/// ```
/// use std::error::Error;
/// use std::num::{IntErrorKind, ParseIntError};
///
/// #[derive(Debug, det_regex::FromRegex)]
/// #[regex("(?<percent>[0-9]+)%")]
/// struct Share {
///     percent: u8,
/// }
///
/// let error = Share::parse("300%").unwrap_err();
/// let own = error.source().and_then(|source| source.downcast_ref::<ParseIntError>());
/// assert_eq!(own.map(ParseIntError::kind), Some(&IntErrorKind::PosOverflow));
/// ```
#[derive(Debug, PartialEq, Eq)]
pub struct ParseError(Failure);

#[derive(Debug, PartialEq, Eq)]
enum Failure {
    Mismatch(Mismatch),
    Field { name: &'static str, offset: usize, cause: Cause },
}

impl ParseError {
    /// The byte offset at which the match failed, or at which the field that did not parse begins.
    ///
    /// ```
    /// # #[derive(Debug, det_regex::FromRegex)]
    /// # #[regex("port (?<port>[0-9]+)")]
    /// # struct Listen { port: u16 }
    /// assert_eq!(Listen::parse("port 80a").unwrap_err().offset(), 7);
    /// assert_eq!(Listen::parse("port 80000").unwrap_err().offset(), 5);
    /// ```
    #[must_use]
    pub fn offset(&self) -> usize {
        match &self.0 {
            Failure::Mismatch(mismatch) => mismatch.offset(),
            Failure::Field { offset, .. } => *offset,
        }
    }

    /// Where and why the text does not match, if it does not.
    ///
    /// ```
    /// # #[derive(Debug, det_regex::FromRegex)]
    /// # #[regex("port (?<port>[0-9]+)")]
    /// # struct Listen { port: u16 }
    /// assert!(Listen::parse("port ").unwrap_err().mismatch().unwrap().is_incomplete());
    /// ```
    #[must_use]
    pub fn mismatch(&self) -> Option<&Mismatch> {
        match &self.0 {
            Failure::Mismatch(mismatch) => Some(mismatch),
            Failure::Field { .. } => None,
        }
    }

    /// The name or number of the first field that did not parse, if the text matches.
    ///
    /// ```
    /// # #[derive(Debug, det_regex::FromRegex)]
    /// # #[regex("port (?<port>[0-9]+)")]
    /// # struct Listen { port: u16 }
    /// assert_eq!(Listen::parse("port 80000").unwrap_err().field(), Some("port"));
    /// ```
    #[must_use]
    pub fn field(&self) -> Option<&'static str> {
        match self.0 {
            Failure::Mismatch(_) => None,
            Failure::Field { name, .. } => Some(name),
        }
    }
}

impl From<Mismatch> for ParseError {
    fn from(mismatch: Mismatch) -> Self {
        Self(Failure::Mismatch(mismatch))
    }
}

impl fmt::Display for ParseError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0 {
            Failure::Mismatch(mismatch) => mismatch.fmt(f),
            Failure::Field { name, offset, cause } => {
                write!(f, "at byte {offset}: field `{name}` did not parse")?;
                cause.error().map_or(Ok(()), |error| write!(f, ": {error}"))
            }
        }
    }
}

impl Error for ParseError {
    fn source(&self) -> Option<&(dyn Error + 'static)> {
        match &self.0 {
            Failure::Mismatch(_) => None,
            Failure::Field { cause, .. } => cause.error(),
        }
    }
}
