//! What to tell a user whose pattern was refused.
//!
//! `rewrite` finds deterministic forms of a tree over any symbols, `suggestion` spells one as a
//! text pattern and proves what it spelled, and `wording` puts that in the error.

mod boundary;
mod classes;
mod factor;
mod laws;
mod print;
mod rebuild;
mod repair;
mod rewrite;
mod spelling;
mod suggestion;
mod term;
mod unary;
mod wording;

pub use print::class_text;
pub(crate) use print::operator;
pub use rewrite::rewrite;
pub use suggestion::Suggestion;
pub(crate) use wording::advise;

use crate::determinism::Strictness;
use crate::language::{Definability, has_exact_assertions};
use crate::syntax::Pattern;
use rewrite::Rewrites;

/// The ways forward for a pattern that fails a determinism test.
#[derive(Clone, Debug)]
pub struct Advice {
    pub definability: Definability,
    pub suggestion: Option<Suggestion>,
}

impl Advice {
    pub fn new(pattern: &Pattern, strictness: Strictness) -> Self {
        let is_exact = has_exact_assertions(&pattern.tree, pattern.unit);
        match is_exact
            .then(|| Rewrites::find(&pattern.tree, Some(pattern.unit), strictness))
            .flatten()
        {
            Some(rewrites) => Self {
                suggestion: suggestion::suggest(pattern, &rewrites, strictness),
                definability: rewrites.definability,
            },
            None => Self { definability: Definability::Unknown, suggestion: None },
        }
    }
}
