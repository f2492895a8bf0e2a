//! Reads a text or byte pattern into a [`Tree`].
//!
//! `regex-syntax` does the parsing, but only leaves go through its translator: translating a whole
//! pattern merges `a|a` and lifts prefixes, which would hide conflicts.

mod classes;
mod errors;
mod extensions;
mod leaves;
mod lower;
mod utf8;
mod variables;

use crate::diagnostic::{Error, Source, Span};
use crate::limits;
use crate::symbols::Unit;
use crate::tree::{Tree, Variable};

pub use classes::{case_closure, unicode_class, word_class};

/// A named piece of pattern, for `(?&name)`.
#[derive(Clone, Debug)]
pub struct Fragment {
    pub name: String,
    pub text: String,
}

/// A pattern that has been read.
#[derive(Clone, Debug)]
pub struct Pattern {
    /// The pattern's own text, then each use of a fragment.
    pub sources: Vec<Source>,
    pub unit: Unit,
    /// Trimmed, as by [`Tree::trimmed`].
    pub tree: Tree,
    /// The number of groups, the whole match included.
    pub groups: usize,
    /// The number of variables: the groups, then the names that several share.
    pub variables: usize,
    /// The distinct group names, in order of appearance.
    pub names: Vec<Name>,
}

#[derive(Clone, Debug)]
pub struct Name {
    pub name: String,
    pub variable: Variable,
    /// Whether a match can leave it unset.
    pub optional: bool,
    /// The opening of the first group with this name.
    pub span: Span,
}

impl Pattern {
    pub fn text(&self) -> &str {
        &self.sources[0].text
    }

    pub fn has_references(&self) -> bool {
        !self.tree.memories().is_empty()
    }

    /// What a message calls `variable`.
    pub fn describe(&self, variable: Variable) -> String {
        match self.names.iter().find(|name| name.variable == variable) {
            Some(name) => format!("group `{}`", name.name),
            None => format!("group {variable}"),
        }
    }
}

/// Finds the mistakes that a fragment has wherever it is used.
pub fn check_fragment(text: &str) -> Result<(), Error> {
    if text.len() > limits::PATTERN_BYTES {
        return Err(errors::too_large());
    }
    let (patched, parsed) = extensions::Patched::parse(text, 0, 0);
    parsed.map(drop).map_err(|error| {
        errors::from_parser(&error, &patched, text).in_sources(&[Source::pattern(text)])
    })
}

/// Reads `text`. A later fragment hides an earlier one of the same name, and a fragment sees only
/// those before it.
pub fn parse(text: &str, unit: Unit, fragments: &[Fragment]) -> Result<Pattern, Error> {
    let mut lowering = lower::Lowering::new(unit);
    match lowering.pattern(text, fragments) {
        Ok(()) => variables::resolve(lowering),
        Err(error) => Err(error.in_sources(&lowering.sources)),
    }
}
