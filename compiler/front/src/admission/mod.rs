//! Whether a mode admits a pattern, and why not.

mod options;

use std::borrow::Cow;

use crate::determinism::{self, Conflict, Strictness, Verdict};
use crate::ir::tree::Tree;
use crate::references::{are_decided, spelled_out, told_apart};
use crate::support::budget::Exhausted;
use crate::support::diagnostic::Error;
use crate::syntax::Pattern;

pub use options::{Heap, Mode};

/// A pattern that its [`Mode`] admits.
#[derive(Clone)]
pub struct Admitted<'a> {
    /// With its references guarded or spelled out, if that was needed.
    pub pattern: Cow<'a, Pattern>,
    pub mode: Mode,
    pub nature: Nature,
    /// That of each look-around's body.
    pub natures: Vec<Nature>,
}

/// What is known of one tree of an admitted pattern.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Nature {
    Deterministic,
    /// It has no references, and fails the test or is too large for it.
    Ambiguous,
    /// It fails the test, but the text decides what its references read.
    CompetingReferences,
}

pub enum Refusal {
    /// In the tree with this number, as [`Pattern::trees`] counts.
    Conflict(usize, Box<Conflict>),
    OuterReference(Box<Error>),
    Exhausted,
}

impl Mode {
    pub fn strictness(self) -> Strictness {
        if self == Self::Strong { Strictness::Strong } else { Strictness::Weak }
    }
}

/// As [`admit`], but a conflict is just `None`.
pub fn admits(pattern: &Pattern, mode: Mode) -> Result<Option<Admitted<'_>>, Error> {
    match admit(pattern, mode) {
        Err(Refusal::Exhausted) => Err(too_complex("to test for determinism")),
        outcome => Ok(outcome.ok()),
    }
}

/// The strictest test that all of `pattern` passes.
pub fn pattern_verdict(pattern: &Pattern) -> Result<Verdict, Error> {
    let passes = |mode: Mode| Ok(admits(pattern, mode)?.is_some());
    Ok(match () {
        () if passes(Mode::Strong)? => Verdict::Strong,
        () if passes(Mode::Weak)? => Verdict::Weak,
        () => Verdict::Nondeterministic,
    })
}

pub fn admit(pattern: &Pattern, mode: Mode) -> Result<Admitted<'_>, Refusal> {
    let mut admitted = natures(pattern, mode).map(|natures| (Cow::Borrowed(pattern), natures));
    // States are quicker than backtracking, and keep a search linear.
    if admitted.as_ref().ok().is_none_or(|it| it.1.contains(&Nature::CompetingReferences)) {
        if let Some((rewritten, natures)) =
            guarded(pattern, mode).or_else(|| spelled(pattern, mode))
        {
            admitted = Ok((Cow::Owned(rewritten), natures));
        }
    }
    let (mut pattern, mut natures) = admitted?;
    if !pattern.arounds.is_empty() {
        pattern.to_mut().narrow_classes();
    }
    Ok(Admitted { pattern, mode, nature: natures.remove(0), natures })
}

fn guarded(pattern: &Pattern, mode: Mode) -> Option<(Pattern, Vec<Nature>)> {
    if mode == Mode::Strong || !pattern.has_references() || pattern.outer_reference().is_some() {
        return None;
    }
    let guarded = told_apart(pattern)?;
    // The pattern's own tree has passed, and the guards are ours to determinize.
    let mut natures =
        natures(&pattern.with_tree(Tree::star(pattern.unit.universe())), mode).ok()?;
    natures.resize(1 + guarded.arounds.len(), Nature::Ambiguous);
    Some((guarded, natures))
}

fn spelled(pattern: &Pattern, mode: Mode) -> Option<(Pattern, Vec<Nature>)> {
    let spelled = (mode == Mode::Determinize).then(|| spelled_out(pattern))??;
    natures(&spelled, mode).ok().map(|natures| (spelled, natures))
}

fn natures(pattern: &Pattern, mode: Mode) -> Result<Vec<Nature>, Refusal> {
    if let Some(error) = pattern.outer_reference() {
        return Err(Refusal::OuterReference(Box::new(error)));
    }
    let nature = |(number, tree): (usize, &Tree)| match determinism::conflict(
        tree,
        pattern.unit,
        mode.strictness(),
    ) {
        Ok(None) => Ok(Nature::Deterministic),
        _ if mode == Mode::Determinize && tree.memories().is_empty() => Ok(Nature::Ambiguous),
        Ok(Some(_)) if mode == Mode::Determinize && are_decided(tree, pattern) => {
            Ok(Nature::CompetingReferences)
        }
        Ok(Some(conflict)) => Err(Refusal::Conflict(number, Box::new(conflict))),
        Err(Exhausted) => Err(Refusal::Exhausted),
    };
    pattern.trees().enumerate().map(nature).collect()
}

pub fn too_complex(task: &str) -> Error {
    Error::limit(format!("this pattern takes too much work {task}"))
        .note("the work grows with the number of places that can follow one another")
        .help("shorten long runs of optional items, nest fewer counters, or split the pattern")
}
