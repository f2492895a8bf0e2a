//! Reads a text or byte pattern into a [`Tree`].
//!
//! `regex-syntax` does the parsing, but only leaves go through its translator: translating a whole
//! pattern merges `a|a` and lifts prefixes, which would hide conflicts.

mod around;
mod atomic;
mod certain;
mod classes;
mod errors;
mod extensions;
mod fancy;
mod leaves;
mod lower;
mod misread;
mod open;
mod utf8;
mod variables;

use crate::ir::symbols::{SymbolSet, Unit};
use crate::ir::tree::{Fold, Kind, Look, Reference, Tree, Variable};
use crate::support::diagnostic::{Error, Source, Span};
use crate::support::limits;
use crate::support::lists::CollectVec;

pub use around::Around;
pub use around::widest;

/// Whose reading of a pattern holds.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Dialect {
    /// That of the `regex` crate, with our additions.
    #[default]
    Regex,
    /// That of `fancy-regex`.
    Fancy,
}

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
    pub dialect: Dialect,
    /// Trimmed, as by [`Tree::trimmed`].
    pub tree: Tree,
    /// The number of groups, the whole match included.
    pub groups: usize,
    /// The number of variables: the groups, the names that several share, and any for atomic groups.
    pub variables: usize,
    /// How many groups take part in a match, the whole one included, if its syntax shows that to be
    /// the same for all.
    pub always_set: Option<usize>,
    /// The distinct group names, in order of appearance.
    pub names: Vec<Name>,
    /// By their numbers.
    pub arounds: Vec<Around>,
    /// For the first place of each kind that another engine would read differently.
    pub warnings: Vec<Error>,
    /// Where atomic groups change what it matches, `tree` has look-aheads for that.
    pub atomic: Option<Box<Atomic>>,
}

/// What is left of a pattern's atomic groups.
#[derive(Clone, Debug)]
pub struct Atomic {
    /// The pattern with plain groups in their place, which is what the determinism test judges.
    pub plain: Pattern,
    /// The one that is hardest to run.
    pub opening: Span,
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

    /// Whether it has neither look-around nor references.
    pub fn is_plain(&self) -> bool {
        self.arounds.is_empty() && !self.has_references()
    }

    pub fn has_references(&self) -> bool {
        !self.memories().is_empty()
    }

    /// The variables that references read, those in look-arounds included.
    pub fn memories(&self) -> Vec<Variable> {
        self.trees().flat_map(Tree::memories).collect_vec()
    }

    /// The variables that every match sets, in order.
    pub fn certain_variables(&self) -> Vec<Variable> {
        certain::variables(self, &self.tree)
    }

    /// The opening of group `index`, unless no match can pass it.
    pub fn opening(&self, index: Variable) -> Option<Span> {
        let is_it = |kind: &Kind| matches!(kind, Kind::Group(group) if group.index == index);
        Some(self.trees().flat_map(|tree| &tree.nodes).find(|node| is_it(&node.kind))?.span)
    }

    /// Each group whose name others have too, and the variable of that name.
    pub fn sharing(&self) -> Vec<(Variable, Variable)> {
        let shared = |kind: &Kind| match kind {
            Kind::Group(group) => Some((group.index, group.shared?)),
            _ => None,
        };
        self.trees().flat_map(Tree::kinds).filter_map(shared).collect_vec()
    }

    /// Whether the text after a match can decide that it is one.
    pub fn looks_ahead(&self) -> bool {
        let empty = self.tree.crossable(|leaf| !matches!(leaf, Kind::Symbol(_)));
        let at_end = self.tree.bottom_up(|kind, at_end: &[bool]| match kind {
            Kind::Look(look) => !matches!(look, Look::Start | Look::StartLine),
            Kind::Concat(parts) => {
                let last = parts.iter().rposition(|&part| !empty[part]).unwrap_or(0);
                parts[last..].iter().any(|&part| at_end[part])
            }
            _ => kind.children().iter().any(|&child| at_end[child]),
        });
        at_end[self.tree.root()] || !self.arounds.is_empty()
    }

    /// Whether the text of `variable` is made of hexadecimal digits and signs, and can have a letter.
    pub fn is_hexadecimal(&self, variable: Variable) -> bool {
        let symbols = match variable {
            0 => self.tree.classes().fold(SymbolSet::empty(), |all, class| all.union(class)),
            memory => self.recalled_symbols(Reference {
                memory,
                fold: Fold::Exact,
                can_find_nothing: false,
            }),
        };
        let of = |ranges: &[(u8, u8)]| {
            SymbolSet::new(ranges.iter().map(|it| (it.0.into(), it.1.into())).collect_vec())
        };
        let letters = of(&[(b'A', b'F'), (b'a', b'f')]);
        // `\d` has the digits of other scripts too.
        let others = symbols.intersection(&of(&[(0, 0x7F)])).difference(&letters);
        symbols.overlaps(&letters)
            && others.is_subset(&of(&[(b'+', b'+'), (b'-', b'-'), (b'0', b'9')]))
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
    if extensions::Patched::parse(text, Dialect::Fancy, 0, 0).1.is_ok() {
        return Ok(());
    }
    let (patched, parsed) = extensions::Patched::parse(text, Dialect::Regex, 0, 0);
    parsed.map(drop).map_err(|error| {
        errors::from_parser(&error, &patched, text).in_sources(&[Source::pattern(text)])
    })
}

/// Reads `text`. A later fragment hides an earlier one of the same name, and a fragment sees only
/// those before it.
pub fn parse(text: &str, unit: Unit, fragments: &[Fragment]) -> Result<Pattern, Error> {
    parse_as(Dialect::Regex, text, unit, fragments)
}

pub fn parse_as(
    dialect: Dialect,
    text: &str,
    unit: Unit,
    fragments: &[Fragment],
) -> Result<Pattern, Error> {
    let mut lowering = lower::Lowering::new(unit, dialect);
    match lowering.pattern(text, fragments) {
        Ok(()) => variables::resolve(lowering),
        Err(error) => Err(error.in_sources(&lowering.sources)),
    }
}
