//! `#[derive(Lexer)]` and its iterator.

#[allow(missing_docs, reason = "public only for generated code")]
pub(crate) mod scanner;

use core::fmt;
use core::iter::FusedIterator;
use core::marker::PhantomData;
use core::ops::Range;

use crate::ParseError;
use crate::haystack::Haystack;
use scanner::{Rules, Scanner};

/// Gives an enum the functions `lex` and `lex_at`, which cut a text into its variants.
///
/// ```
/// #[derive(Debug, PartialEq, det_regex::Lexer)]
/// #[regex(skip = r"\s+|//[^\n]*")]
/// enum Token<'a> {
///     #[regex(literal = "let")]
///     Let,
///     #[regex(literal = "=")]
///     Equals,
///     #[regex(r"[a-zA-Z_]\w*")]
///     Name(&'a str),
///     #[regex("[0-9]+")]
///     Number(u64),
/// }
///
/// let tokens = Token::lex("let letter = 7 // lucky").collect::<Result<Vec<_>, _>>()?;
/// assert_eq!(tokens[..2], [(Token::Let, 0..3), (Token::Name("letter"), 4..10)]);
/// # Ok::<(), det_regex::ParseError>(())
/// ```
///
/// At each place the longest match wins, and among equals the earliest rule. Two rules may match the same text
/// only if the earlier is a special case of the later, as a keyword is of a name. The build fails otherwise, and if
/// a rule can never win or matches the empty text.
///
/// | `#[regex(...)]` on | Takes |
/// |---|---|
/// | The enum | `skip = "..."` for what lies between tokens; `determinize`, to let order alone decide; `fancy`, `no_alloc`, `crate = path` |
/// | A variant | A pattern or `literal = "..."`, in as many attributes as it has rules; or `skip`, if it has none |
/// | A field | What [`FromRegex`](crate::FromRegex) takes. One field without any group gets the whole token |
pub use crate::for_features::Lexer;

/// The tokens of a text, each with its offsets, from the `lex` of a derived [`Lexer`](macro@Lexer).
///
/// Where no rule matches it gives an error, and goes on one character after the start of that attempt. After a
/// field that does not parse, it goes on after the token.
///
/// ```
/// #[derive(Debug, det_regex::Lexer)]
/// enum Token {
///     #[regex("[0-9]+")]
///     Number(u8),
/// }
///
/// let errors: Vec<_> = Token::lex("1x300").filter_map(Result::err).map(|it| it.to_string()).collect();
/// assert_eq!(errors[0], "at byte 1: expected `0`-`9`, found `x`");
/// assert!(errors[1].starts_with("at byte 2: field `0` did not parse"));
/// ```
pub struct Lexer<'t, T, H: ?Sized = str> {
    scanner: Scanner<'t, H>,
    token: PhantomData<fn() -> T>,
}

impl<'t, T, H: Haystack + ?Sized> Lexer<'t, T, H> {
    #[doc(hidden)]
    #[inline]
    pub fn __new(text: &'t H, start: usize) -> Self {
        Self { scanner: Scanner::new(text, start), token: PhantomData }
    }

    /// Where it goes on: at the end of the last token. Another lexer can take over there, with `lex_at`.
    ///
    /// ```
    /// # #[derive(det_regex::Lexer)]
    /// # enum Token { #[regex("[0-9]+")] Number }
    /// let mut tokens = Token::lex("12 3");
    /// tokens.next();
    /// assert_eq!(tokens.offset(), 2);
    /// ```
    #[must_use]
    pub fn offset(&self) -> usize {
        self.scanner.at
    }
}

impl<'t, T: Rules<'t, H>, H: Haystack + ?Sized> Iterator for Lexer<'t, T, H> {
    type Item = Result<(T, Range<usize>), ParseError>;

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        T::next(&mut self.scanner)
    }
}

impl<'t, T: Rules<'t, H>, H: Haystack + ?Sized> FusedIterator for Lexer<'t, T, H> {}

impl<T, H: Haystack + ?Sized> Clone for Lexer<'_, T, H> {
    fn clone(&self) -> Self {
        Self::__new(self.scanner.text, self.offset())
    }
}

impl<T, H: Haystack + ?Sized> fmt::Debug for Lexer<'_, T, H> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Lexer").field("offset", &self.offset()).finish_non_exhaustive()
    }
}
