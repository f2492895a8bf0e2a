//! The whole error for a pattern that its mode does not admit.

use det_regex_front::admission::{Admitted, Mode, Refusal, admit, too_complex};
use det_regex_front::determinism;
use det_regex_front::support::diagnostic::{Error, ErrorKind};
use det_regex_front::syntax::Pattern;

use super::Usage;
use super::references::advise_on_references;
use super::wording::advise;

pub fn check(pattern: &Pattern, mode: Mode) -> Result<Admitted<'_>, Error> {
    check_for(pattern, mode, Usage::Any)
}

/// The `usage` only decides the advice.
pub fn check_for(pattern: &Pattern, mode: Mode, usage: Usage) -> Result<Admitted<'_>, Error> {
    admit(pattern, mode).map_err(|refusal| {
        let error = match refusal {
            Refusal::Exhausted => return too_complex("to test for determinism"),
            Refusal::Limit(error) => return *error,
            Refusal::NeedsFancy(error) => {
                return advise_on_references(
                    Error { kind: ErrorKind::Conflict, ..*error },
                    pattern,
                    mode,
                );
            }
            Refusal::Conflict(number, conflict) => {
                let pattern = pattern.atomic.as_ref().map_or(pattern, |atomic| &atomic.plain);
                let body = number.checked_sub(1).map(|it| pattern.arounds[it].body.clone());
                let body = body.map(|body| Pattern { tree: body, ..pattern.clone() });
                determinism::report(body.as_ref().unwrap_or(pattern), &conflict, mode.strictness())
            }
        };
        match pattern.has_references() {
            true => advise_on_references(error, pattern, mode),
            false => advise(error, pattern, mode.strictness(), usage),
        }
    })
}
