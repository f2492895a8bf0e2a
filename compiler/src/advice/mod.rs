//! What to tell a user whose pattern was refused.

use crate::determinism::Strictness;
use crate::diagnostic::Error;
use crate::syntax::Pattern;

/// Adds the ways forward to the `error` for a conflict in `pattern`.
pub fn advise(error: Error, pattern: &Pattern, strictness: Strictness) -> Error {
    match strictness == Strictness::Weak && !pattern.has_references() {
        true => error.help("add the `determinize` option to compile the pattern as it is"),
        false => error,
    }
}
