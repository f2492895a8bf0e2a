//! The macros, documented here because their examples need this crate.

/// Compiles a pattern into a [`Regex`](crate::Regex).
///
/// ```
/// use det_regex::det_regex;
///
/// assert!(det_regex!(r"[0-9]+(?:\.[0-9]+)?").is_full_match("3.14"));
/// ```
pub use det_regex_macros::det_regex;
