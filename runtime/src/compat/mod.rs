//! The `regex` crate's types and methods under their own names, for programs that move from it.
//!
//! Change the imports, and write [`regex!`] where a literal was given to `Regex::new`. It takes any
//! pattern that the `regex` crate takes, and its value is a constant, so it needs no `LazyLock`.
//!
//! ```
//! use det_regex::compat::{Captures, Regex, RegexSet, regex, regex_set};
//!
//! struct Rule { name: &'static str, regex: Regex }
//!
//! static RULES: [Rule; 2] = [
//!     Rule { name: "method", regex: regex!("GET|POST|PUT") },
//!     Rule { name: "pet", regex: regex!(r"\b(cat|dog)s?\b"i) },
//! ];
//!
//! fn first(text: &str) -> Option<(&'static str, Captures<'_>)> {
//!     RULES.iter().find_map(|rule| Some((rule.name, rule.regex.captures(text)?)))
//! }
//!
//! let (name, groups) = first("two Cats").unwrap();
//! assert_eq!((name, &groups[1]), ("pet", "Cat"));
//!
//! static KINDS: RegexSet = regex_set![r"\d+", r"\.rs$", "^/"];
//! assert!(KINDS.matches("v2/lib.rs").iter().eq([0, 1]));
//! ```
//!
//! With the feature `runtime-patterns`, `Regex::new`, `RegexSet::new` and the builders give these same
//! types, and the `regex` crate runs their patterns. [`bytes`] has all of this for `&[u8]`.

pub mod bytes;
#[allow(missing_docs, reason = "public only for generated code")]
pub(crate) mod members;
#[allow(missing_docs, reason = "public only for generated code")]
pub(crate) mod set_searcher;
mod types;

use alloc::string::String;

#[cfg(feature = "runtime-patterns")]
use ::regex as peer;
#[cfg(feature = "runtime-patterns")]
pub use ::regex::Error;
pub use types::*;

type Text = str;
type Owned = String;

/// Compiles a pattern to a [`Regex`] while your crate builds.
///
/// It is [`det_regex!`](crate::det_regex) with `determinize`, so no pattern is refused for being
/// ambiguous. Flags may follow the literal, and `&regex!(..)` is a `&'static Regex`.
/// `regex!("...", fancy)` reads the pattern as `fancy-regex` does.
///
/// ```
/// use det_regex::compat::{Regex, regex};
///
/// fn title() -> &'static Regex {
///     &regex!("^title: (.+)$"im)
/// }
/// assert_eq!(&title().captures("\nTitle: Emma\n").unwrap()[1], "Emma");
/// ```
#[doc(inline)]
pub use crate::__compat_regex as regex;

/// The same as a `&'static Regex`, which is what the `regex` crate's own `regex!` gives.
///
/// ```
/// use det_regex::compat::{Regex, regex_ref as regex};
///
/// let digits: &'static Regex = regex!("[0-9]+");
/// assert!(digits.is_match("a1"));
/// ```
#[doc(inline)]
pub use crate::__compat_regex_ref as regex_ref;

/// Compiles a list of patterns to a [`RegexSet`] while your crate builds. `fancy` may follow the last.
///
/// ```
/// let set = det_regex::compat::regex_set!["^a", "b$", "c"i];
/// assert!(set.matches("aC").iter().eq([0, 2]));
/// ```
#[doc(inline)]
pub use crate::__compat_set as regex_set;

#[doc(hidden)]
#[macro_export]
macro_rules! __compat_regex {
    ($($input:tt)*) => { $crate::__private::compat_regex!($crate, text, $($input)*) };
}

#[doc(hidden)]
#[macro_export]
macro_rules! __compat_set {
    ($($input:tt)*) => { $crate::__private::compat_set!($crate, text, $($input)*) };
}

#[doc(hidden)]
#[macro_export]
macro_rules! __compat_regex_ref {
    ($($input:tt)*) => {{
        static __REGEX: $crate::compat::Regex = $crate::__private::compat_regex!($crate, text, $($input)*);
        &__REGEX
    }};
}

/// A pattern that matches just `text`.
///
/// ```
/// assert_eq!(det_regex::compat::escape("1+1=2?"), r"1\+1=2\?");
/// ```
#[must_use]
pub fn escape(text: &str) -> String {
    let mut pattern = String::with_capacity(text.len());
    for character in text.chars() {
        if r"\.+*?()|[]{}^$#&-~".contains(character) {
            pattern.push('\\');
        }
        pattern.push(character);
    }
    pattern
}
