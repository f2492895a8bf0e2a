//! Whether a mode admits a pattern, and the error if it does not.

use std::borrow::Cow;

use super::{Checked, Heap, Mode, Preference, too_complex};
use crate::advice::{Usage, advise, advise_on_references};
use crate::budget::Exhausted;
use crate::determinism::{self, Conflict, Strictness, Verdict};
use crate::diagnostic::{Error, ErrorKind};
use crate::memories::{are_decided, spelled_out, told_apart};
use crate::syntax::Pattern;
use crate::tree::Tree;

/// What is known of one tree of an admitted pattern.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Nature {
    Deterministic,
    /// It has no references, and fails the test or is too large for it.
    Ambiguous,
    /// It fails the test, but the text decides its memories.
    Recalling,
}

enum Refusal {
    /// In the tree with this number, as [`Pattern::trees`] counts.
    Conflict(usize, Box<Conflict>),
    OuterReference(Box<Error>),
    Exhausted,
}

impl Mode {
    fn strictness(self) -> Strictness {
        if self == Self::Strong { Strictness::Strong } else { Strictness::Weak }
    }
}

pub fn check(pattern: &Pattern, mode: Mode) -> Result<Checked<'_>, Error> {
    check_for(pattern, mode, Usage::Any)
}

/// The `usage` only decides the advice.
pub fn check_for(pattern: &Pattern, mode: Mode, usage: Usage) -> Result<Checked<'_>, Error> {
    admit(pattern, mode).map_err(|refusal| {
        let is_admitted = |pattern: &Pattern, mode: Mode| admit(pattern, mode).is_ok();
        let error = match refusal {
            Refusal::Exhausted => return too_complex("to test for determinism"),
            Refusal::OuterReference(error) => Error { kind: ErrorKind::Conflict, ..*error },
            Refusal::Conflict(number, conflict) => {
                let body = number.checked_sub(1).map(|it| pattern.arounds[it].body.clone());
                let body = body.map(|body| Pattern { tree: body, ..pattern.clone() });
                determinism::report(body.as_ref().unwrap_or(pattern), &conflict, mode.strictness())
            }
        };
        match pattern.has_references() {
            true => advise_on_references(error, pattern, mode, is_admitted),
            false => advise(error, pattern, mode.strictness(), usage),
        }
    })
}

/// As [`check`], but a conflict is just `None`, which saves looking for advice.
pub fn admits(pattern: &Pattern, mode: Mode) -> Result<Option<Checked<'_>>, Error> {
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

fn admit(pattern: &Pattern, mode: Mode) -> Result<Checked<'_>, Refusal> {
    let mut admitted = natures(pattern, mode).map(|natures| (Cow::Borrowed(pattern), natures));
    // States are quicker than backtracking, and keep a search linear.
    if admitted.as_ref().ok().is_none_or(|it| it.1.contains(&Nature::Recalling)) {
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
    Ok(Checked {
        pattern,
        mode,
        nature: natures.remove(0),
        natures,
        preference: Preference::Balanced,
        heap: Heap::Available,
    })
}

fn guarded(pattern: &Pattern, mode: Mode) -> Option<(Pattern, Vec<Nature>)> {
    (mode != Mode::Strong && pattern.has_references() && pattern.outer_reference().is_none())
        .then_some(())?;
    let guarded = told_apart(pattern)?;
    // The pattern's own tree has passed, and the guards are ours to determinize.
    let mut natures =
        natures(&pattern.with_tree(Tree::star(pattern.unit.universe(), true)), mode).ok()?;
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
            Ok(Nature::Recalling)
        }
        Ok(Some(conflict)) => Err(Refusal::Conflict(number, Box::new(conflict))),
        Err(Exhausted) => Err(Refusal::Exhausted),
    };
    pattern.trees().enumerate().map(nature).collect()
}
