//! The macros that prove how two patterns are related.

/// Fails the build unless every text that the first pattern matches as a whole, the second does
/// too. The error shows a text that breaks the claim.
///
/// It stands where an item or a statement can, and generates no code. The patterns are both strings,
/// both byte strings or both `names:` models, and need not be deterministic. Where a claim depends on
/// what a back-reference holds, or past a work limit, the error may say that it could not be decided.
///
/// ```
/// // Every slug is safe in a URL.
/// det_regex::assert_subset!(r"[a-z0-9]+(?:-[a-z0-9]+)*", r"[A-Za-z0-9._~-]+");
/// // The new schema accepts all that the old one did.
/// det_regex::assert_subset!(names: "(id, row{1,50000})", names: "(id, note?, row*)");
/// ```
///
/// ```compile_fail
/// // `\d` has digits outside ASCII.
/// det_regex::assert_subset!(r"\d+", r"[0-9]+");
/// ```
pub use det_regex_macros::assert_subset;

/// Fails the build unless the two patterns match the same whole texts. Their groups, and the
/// matches that they prefer in a search, may differ. It is used as [`assert_subset!`] is.
///
/// ```
/// det_regex::assert_equivalent!(r"GET|POST|PUT", r"GET|P(?:OST|UT)");
/// ```
///
/// ```compile_fail
/// // Only the first matches the empty text.
/// det_regex::assert_equivalent!(r"a*", r"a+");
/// ```
pub use det_regex_macros::assert_equivalent;

/// Fails the build if some text matches both patterns as a whole. It is used as
/// [`assert_subset!`] is.
///
/// ```
/// det_regex::assert_disjoint!(r"[A-Za-z_]\w*", r"[0-9]+");
/// ```
///
/// ```compile_fail
/// // A keyword is a name too.
/// det_regex::assert_disjoint!(r"[A-Za-z_]\w*", r"if|else");
/// ```
pub use det_regex_macros::assert_disjoint;
