//! What to tell a user whose pattern was refused.
//!
//! `rewrite` finds deterministic forms of a tree over any symbols, `suggestion` spells one as a
//! text pattern and proves what it spelled, and `wording` puts that in the error. A rewrite for
//! searches starts as a guess from `commit`.

mod boundary;
mod classes;
mod commit;
mod difference;
mod factor;
mod print;
mod rebuild;
mod references;
mod refusal;
mod repair;
mod rewrite;
mod spelling;
mod suggestion;
mod unary;
mod wording;

pub use difference::Difference;
pub use print::class_text;
pub use print::operator;
pub use refusal::{check, check_for};
pub use rewrite::rewrite;
pub use suggestion::Suggestion;

use crate::language::{Definability, has_exact_assertions};
use det_regex_front::determinism::Strictness;
use det_regex_front::syntax::Pattern;
use rewrite::Rewrites;

/// The ways forward for a pattern that fails a determinism test.
#[derive(Clone, Debug)]
pub struct Advice {
    pub definability: Definability,
    /// It matches the same whole texts.
    pub suggestion: Option<Suggestion>,
    /// It finds the same spans in every search.
    pub search_suggestion: Option<Suggestion>,
}

/// What a program can ask of a pattern, as far as the macro can see.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Usage {
    Any,
    /// The same, for the command, which prints a rewrite however long it is.
    Inspection,
    /// The groups of whole texts, as the derive does.
    WholeTexts,
    /// Only whether a whole text matches, as a `fn` does.
    Verdicts,
}

impl Advice {
    pub fn new(pattern: &Pattern, strictness: Strictness) -> Self {
        let is_exact = has_exact_assertions(&pattern.tree, pattern.unit);
        match is_exact
            .then(|| Rewrites::find(&pattern.tree, Some(pattern.unit), strictness))
            .flatten()
        {
            Some(rewrites) => {
                let [suggestion, search_suggestion] =
                    suggestion::suggest(pattern, &rewrites, strictness);
                Self { definability: rewrites.definability, suggestion, search_suggestion }
            }
            None => Self::without_suggestions(Definability::Unknown),
        }
    }

    pub fn without_suggestions(definability: Definability) -> Self {
        Self { definability, suggestion: None, search_suggestion: None }
    }
}
