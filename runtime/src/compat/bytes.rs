//! The same types for `&[u8]`, as in `regex::bytes`. Unicode is on until `(?-u)`.
//!
//! ```
//! use det_regex::compat::bytes::{Regex, regex};
//!
//! static FIELD: Regex = regex!(r"(\w+)=((?-u:[^;])*)");
//! assert_eq!(&FIELD.captures(b"cl\xC3\xA9=\xFF;").unwrap()[2], b"\xFF");
//! ```

#[path = "types/mod.rs"]
#[expect(clippy::duplicate_mod, reason = "one source gives the types for both kinds of text")]
mod types;

#[cfg(feature = "runtime-patterns")]
use ::regex::bytes as peer;
pub use types::*;

type Text = [u8];
type Owned = alloc::vec::Vec<u8>;

crate::replace::templates!(Replacer, Captures<'_>, [u8]:
    [const N: usize] => [u8; N], [const N: usize] => &[u8; N]);

/// Compiles a pattern to a [`Regex`] over bytes, as [`compat::regex!`](super::regex) does for text.
#[doc(inline)]
pub use crate::__compat_bytes_regex as regex;

/// The same as a `&'static Regex`.
#[doc(inline)]
pub use crate::__compat_bytes_regex_ref as regex_ref;

/// Compiles a list of patterns to a [`RegexSet`] over bytes.
#[doc(inline)]
pub use crate::__compat_bytes_set as regex_set;

#[doc(hidden)]
#[macro_export]
macro_rules! __compat_bytes_regex {
    ($($input:tt)*) => { $crate::__private::compat_regex!($crate, bytes, $($input)*) };
}

#[doc(hidden)]
#[macro_export]
macro_rules! __compat_bytes_set {
    ($($input:tt)*) => { $crate::__private::compat_set!($crate, bytes, $($input)*) };
}

#[doc(hidden)]
#[macro_export]
macro_rules! __compat_bytes_regex_ref {
    ($($input:tt)*) => {{
        static __REGEX: $crate::compat::bytes::Regex = $crate::__private::compat_regex!($crate, bytes, $($input)*);
        &__REGEX
    }};
}
