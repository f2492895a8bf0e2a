//! Whether a mode admits a pattern, and why not.

mod options;

use std::borrow::Cow;

use crate::determinism::{self, Conflict, Strictness, Verdict};
use crate::ir::tree::Tree;
use crate::references::{are_decided, entanglement, share_groups, spelled_out, spins, told_apart};
use crate::support::budget::Exhausted;
use crate::support::diagnostic::Error;
use crate::support::limits;
use crate::syntax::{Dialect, Pattern};

pub use options::{Heap, Mode};

/// A pattern that its [`Mode`] admits.
#[derive(Clone)]
pub struct Admitted<'a> {
    /// With its references guarded or spelled out, if that was needed, and with markers for the groups
    /// of its look-arounds.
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
    /// What its references read depends on the way that a match takes.
    UndecidedReferences,
}

impl Nature {
    /// Whether only the backtracker can run it.
    pub fn backtracks(self) -> bool {
        matches!(self, Self::CompetingReferences | Self::UndecidedReferences)
    }
}

impl Admitted<'_> {
    /// That of the tree with this number, as [`Pattern::trees`] counts.
    pub fn nature_of(&self, tree: usize) -> Nature {
        tree.checked_sub(1).map_or(self.nature, |around| self.natures[around])
    }
}

pub enum Refusal {
    /// In the tree with this number, as [`Pattern::trees`] counts, and with its atomic groups plain.
    Conflict(usize, Box<Conflict>),
    /// Only the `fancy` option admits it.
    NeedsFancy(Box<Error>),
    Limit(Box<Error>),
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
        Err(Refusal::Limit(error)) => Err(*error),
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
    let Some(atomic) = &pattern.atomic else { return admit_trees(pattern, mode) };
    if mode != Mode::Determinize || atomic.plain.has_references() {
        admit_trees(&atomic.plain, mode)?;
    }
    // The guards are ours to determinize.
    let is_allowed = |nature: &Nature| mode != Mode::Strong || !nature.backtracks();
    match admit_trees(pattern, Mode::Determinize) {
        Ok(it) if it.natures.iter().chain([&it.nature]).all(is_allowed) => {
            Ok(Admitted { mode, ..it })
        }
        Err(limit @ (Refusal::Limit(_) | Refusal::Exhausted)) => Err(limit),
        _ => {
            let error = Error::syntax("only backtracking can follow this atomic group", atomic.opening).note(
                "its choices are very many, or depend on a reference, on a large count or on a loop that prefers an empty round",
            );
            Err(Refusal::NeedsFancy(Box::new(error.in_sources(&pattern.sources))))
        }
    }
}

fn admit_trees(pattern: &Pattern, mode: Mode) -> Result<Admitted<'_>, Refusal> {
    let mut admitted = natures(pattern, mode).map(|natures| (Cow::Borrowed(pattern), natures));
    // States are quicker than backtracking, and keep a search linear.
    if admitted.as_ref().ok().is_none_or(|it| it.1.iter().any(|nature| nature.backtracks())) {
        if let Some((rewritten, natures)) =
            guarded(pattern, mode).or_else(|| spelled(pattern, mode))
        {
            admitted = Ok((Cow::Owned(rewritten), natures));
        }
    }
    let (mut pattern, mut natures) = match admitted {
        Err(Refusal::NeedsFancy(_)) if takes_undecided(pattern, mode) => {
            let mut sharing = pattern.clone();
            share_groups(&mut sharing).map_err(|error| Refusal::Limit(Box::new(error)))?;
            let natures = natures(&sharing, mode)?;
            (Cow::Owned(sharing), natures)
        }
        admitted => admitted?,
    };
    if !pattern.arounds.is_empty() {
        pattern.to_mut().narrow_classes();
        if !pattern.shares_groups() {
            pattern.check_filling_depth().map_err(|error| Refusal::Limit(Box::new(error)))?;
            pattern.to_mut().mark_uses();
        }
    }
    Ok(Admitted { pattern, mode, nature: natures.remove(0), natures })
}

fn takes_undecided(pattern: &Pattern, mode: Mode) -> bool {
    pattern.dialect == Dialect::Fancy && mode == Mode::Determinize
}

fn guarded(pattern: &Pattern, mode: Mode) -> Option<(Pattern, Vec<Nature>)> {
    if mode == Mode::Strong
        || !pattern.has_references()
        || pattern.tree.can_find_nothing()
        || entanglement(pattern).is_some()
    {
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
    let shares_groups = pattern.shares_groups();
    if let Some(error) = entanglement(pattern).filter(|_| !shares_groups) {
        return Err(Refusal::NeedsFancy(Box::new(error)));
    }
    let undecided = |tree: &Tree| match spins(tree) {
        false => Ok(Nature::UndecidedReferences),
        true => Err(Refusal::Limit(Box::new(Error::limit(format!(
            "this pattern backtracks, and counts more than {} rounds that can be empty",
            limits::EMPTY_ROUNDS
        ))))),
    };
    let nature = |(number, tree): (usize, &Tree)| {
        let shares =
            number.checked_sub(1).map_or(shares_groups, |it| pattern.arounds[it].shares_groups);
        if shares || tree.can_find_nothing() {
            return undecided(tree);
        }
        match determinism::conflict(tree, pattern.unit, mode.strictness()) {
            Ok(None) => Ok(Nature::Deterministic),
            _ if mode == Mode::Determinize && tree.memories().is_empty() => Ok(Nature::Ambiguous),
            Ok(Some(_)) if mode == Mode::Determinize && are_decided(tree, pattern) => {
                Ok(Nature::CompetingReferences)
            }
            _ if takes_undecided(pattern, mode) => undecided(tree),
            Ok(Some(conflict)) => Err(Refusal::Conflict(number, Box::new(conflict))),
            Err(Exhausted) => Err(Refusal::Exhausted),
        }
    };
    pattern.trees().enumerate().map(nature).collect()
}

pub fn too_complex(task: &str) -> Error {
    Error::limit(format!("this pattern takes too much work {task}"))
        .note("the work grows with the number of places that can follow one another")
        .help("shorten long runs of optional items, nest fewer counters, or split the pattern")
}
