//! Where and why a sequence of names failed to match.

use det_regex_front::support::lists::CollectVec;
use std::fmt;

use det_regex_core::tokens::choices::Choices;

/// Where a sequence stops being a possible match, and what could have stood there.
///
/// ```
/// # let matcher = det_regex_compiler::tokens::Model::parse("(a, b?)").unwrap().matcher().unwrap();
/// let mismatch = matcher.validate(["a", "c"]).unwrap_err(); // against (a, b?)
/// assert_eq!(mismatch.to_string(), "at token 1: expected `b` or the end, found `c`");
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Mismatch {
    offset: usize,
    expected: Vec<String>,
    allows_others: bool,
    allows_end: bool,
    is_incomplete: bool,
    message: String,
}

impl Mismatch {
    pub(super) fn new(offset: usize, choices: Choices<'_, '_>, found: Option<&str>) -> Self {
        let shown = found.map_or("the end".to_owned(), |name| format!("`{}`", name.escape_debug()));
        Self {
            offset,
            expected: choices.names().map(str::to_owned).collect_vec(),
            allows_others: choices.allows_others(),
            allows_end: choices.allows_end,
            is_incomplete: found.is_none(),
            message: format!("at token {offset}: expected {choices}, found {shown}"),
        }
    }

    /// The index of the first name that cannot continue a match, or the length of a sequence that
    /// ends too early.
    ///
    /// ```
    /// # let matcher = det_regex_compiler::tokens::Model::parse("(a, b?)").unwrap().matcher().unwrap();
    /// assert_eq!(matcher.validate(["a", "b", "b"]).unwrap_err().offset(), 2); // against (a, b?)
    /// ```
    #[must_use]
    pub fn offset(&self) -> usize {
        self.offset
    }

    /// The model's names that could have stood there, in the model's order. Of an `&` group, it
    /// has those among the 256 members from the first that can still come.
    ///
    /// ```
    /// # let matcher = det_regex_compiler::tokens::Model::parse("(a | b)").unwrap().matcher().unwrap();
    /// assert_eq!(matcher.validate(["c"]).unwrap_err().expected(), ["a", "b"]); // against (a | b)
    /// ```
    #[must_use]
    pub fn expected(&self) -> &[String] {
        &self.expected
    }

    /// Whether a wildcard would have taken a name that the model does not mention.
    ///
    /// ```
    /// # let matcher = det_regex_compiler::tokens::Model::parse("!a").unwrap().matcher().unwrap();
    /// assert!(matcher.validate(["a"]).unwrap_err().allows_other_names()); // against !a
    /// ```
    #[must_use]
    pub fn allows_other_names(&self) -> bool {
        self.allows_others
    }

    /// Whether the sequence could have ended there.
    ///
    /// ```
    /// # let matcher = det_regex_compiler::tokens::Model::parse("a+").unwrap().matcher().unwrap();
    /// assert!(matcher.validate(["a", "b"]).unwrap_err().allows_end()); // against a+
    /// ```
    #[must_use]
    pub fn allows_end(&self) -> bool {
        self.allows_end
    }

    /// Whether the sequence merely ends too early.
    ///
    /// ```
    /// # let matcher = det_regex_compiler::tokens::Model::parse("a{2}").unwrap().matcher().unwrap();
    /// assert!(matcher.validate(["a"]).unwrap_err().is_incomplete()); // against a{2}
    /// ```
    #[must_use]
    pub fn is_incomplete(&self) -> bool {
        self.is_incomplete
    }
}

impl fmt::Display for Mismatch {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)
    }
}

impl std::error::Error for Mismatch {}
