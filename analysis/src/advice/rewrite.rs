//! Deterministic rewrites of a tree, whatever its symbols stand for.

use super::boundary::end_at_words;
use super::commit::{Closer, longest_first, settle, stop_early, take_all};
use super::rebuild::rebuild;
use super::repair::Repairer;
use crate::language::{Definability, Dfa, Letters, Outcome, Relation, decide};
use crate::terms::laws::tidy;
use crate::terms::{Shape, Term};
use det_regex_front::determinism::{Strictness, conflict_within};
use det_regex_front::ir::symbols::Unit;
use det_regex_front::ir::tree::{Look, Tree};
use det_regex_front::support::budget::Budget;
use det_regex_front::support::limits;
use det_regex_front::support::lists::CollectVec;

/// A tree that is proved to pass the test of `strictness` and to match the same whole texts as
/// `tree`. Its spans are empty, and its groups are some of those of `tree`.
pub fn rewrite(tree: &Tree, strictness: Strictness) -> Option<Tree> {
    let Rewrites { letters, terms, .. } = Rewrites::find(tree, None, strictness)?;
    let budget = &mut Budget::new(limits::REWRITE_PROOF_STEPS);
    let mut trees = terms.iter().map(|term| term.to_symbols(&letters.alphabet));
    trees.find(|rewritten| is_proved(tree, rewritten, Unit::Char, strictness, budget))
}

fn is_proved(
    original: &Tree,
    rewritten: &Tree,
    unit: Unit,
    strictness: Strictness,
    budget: &mut Budget,
) -> bool {
    budget.spend(40 * rewritten.nodes.len()).is_ok()
        && matches!(conflict_within(rewritten, unit, strictness, budget), Ok(None))
        && decide(Relation::Equivalent, [original, rewritten], unit, budget) == Outcome::Holds
}

/// What is known about the other ways to write a tree.
pub(super) struct Rewrites {
    pub letters: Letters,
    /// The minimal automaton, unless it is too large.
    pub dfa: Option<Dfa>,
    pub definability: Definability,
    /// Not yet proved; the best comes first.
    pub terms: Vec<Term>,
}

impl Rewrites {
    /// `unit` is that of a text pattern, which may be given assertions.
    pub(super) fn find(tree: &Tree, unit: Option<Unit>, strictness: Strictness) -> Option<Self> {
        if tree.nodes.len() > limits::DEFINABILITY_NODES || !tree.memories().is_empty() {
            return None;
        }
        let budget = &mut Budget::new(limits::DEFINABILITY_STEPS);
        let letters = Letters::new(&[tree], &[], budget).ok()?;
        let is_small = tree.unrolled_size() <= limits::DEFINABILITY_POSITIONS;
        let dfa = is_small.then(|| Dfa::of(tree, &letters, budget).ok()).flatten();
        let verdict = dfa.as_ref().and_then(|dfa| dfa.definability(&letters, budget).ok());
        let definability = verdict.unwrap_or(Definability::Unknown);
        let mut rewrites = Self { letters, dfa, definability, terms: Vec::new() };
        // Unless counts are to blame, a proof needs an automaton as large as the one that was not built.
        if (rewrites.dfa.is_some() || tree.has_large_counts())
            && tree.nodes.len() <= limits::REWRITE_NODES
        {
            rewrites.terms = rewrites.candidates(tree, unit, strictness);
        }
        Some(rewrites)
    }

    fn term(&self, tree: &Tree) -> Term {
        let mut known = det_regex_front::support::hash::FastMap::default();
        Term::from_tree(tree, |class| {
            let atoms = || Term::class(self.letters.alphabet.atoms_of(class).iter().copied());
            known.entry(class.clone()).or_insert_with(atoms).clone()
        })
    }

    fn candidates(&self, tree: &Tree, unit: Option<Unit>, strictness: Strictness) -> Vec<Term> {
        let original = self.term(tree);
        let largest = limits::rewrite_size(original.size);
        let repair = |term: &Term| tidy(&Repairer::new(strictness, largest).repair(term));
        let mut terms = vec![repair(&original)];
        let dfa = self.dfa.as_ref().filter(|_| self.definability == Definability::Definable);
        let budget = &mut Budget::new(limits::REBUILD_WHOLE_STEPS);
        terms.extend(dfa.and_then(|dfa| self.whole(dfa, &original, largest, budget)));
        if let [repaired, whole] = &terms[..] {
            if 3 * whole.size < repaired.size {
                terms.reverse();
            }
        }
        let guess = unit.map(|unit| end_at_words(&original, &self.letters.alphabet.atoms, unit));
        terms.extend(guess.filter(|guess| *guess != original).iter().map(repair));
        terms.retain(|term| term.size <= largest);
        terms
    }

    /// Guesses at a term that finds what `tree` does in every search. Those that change least come
    /// first, and each is made only when it is asked for.
    pub(super) fn for_searches<'a>(
        &'a self,
        tree: &'a Tree,
        strictness: Strictness,
    ) -> impl Iterator<Item = Term> + 'a {
        let original = self.term(tree);
        let largest = limits::search_rewrite_size(original.size);
        let mut repairer = Repairer::new(strictness, largest);
        let mut tried = vec![original.clone()];
        let guesses = (0..5).filter_map(move |number| {
            let budget = &mut Budget::new(limits::SETTLE_STEPS);
            let guess = match number {
                0 => stop_early(&original, &mut Vec::new()),
                1 => take_all(&stop_early(&original, &mut Vec::new())),
                2 => settle(&original, Closer::Literal, largest, budget),
                3 => settle(&original, Closer::Rest, largest, budget),
                _ => {
                    let dfa = Dfa::of_search(tree, &self.letters, budget).ok()?;
                    if !dfa.is_definable(budget).ok()? {
                        return None;
                    }
                    return self.whole(&dfa, &original, largest, budget);
                }
            };
            (!tried.contains(&guess)).then(|| tried.push(guess.clone()))?;
            Some(tidy(&repairer.repair(&guess)))
        });
        guesses.chain(self.terms.iter().cloned()).map(|term| longest_first(&term))
    }

    /// The pattern of `dfa`, which is definable, inside the anchors and the group around all of
    /// `original`.
    fn whole(
        &self,
        dfa: &Dfa,
        original: &Term,
        largest: usize,
        budget: &mut Budget,
    ) -> Option<Term> {
        let classes: Vec<Vec<usize>> =
            (0..self.letters.alphabet.atoms.len()).map(|atom| vec![atom]).collect_vec();
        Some(framed(original, tidy(&rebuild(dfa, &classes, largest, budget).ok()?)))
    }
}

fn framed(original: &Term, core: Term) -> Term {
    let is_one_of = |part: &Term, anchors: [Look; 3]| match part.shape {
        Shape::Look(look) => anchors.contains(&look),
        _ => false,
    };
    match (&original.shape, original.parts()) {
        (Shape::Group(..), _) => original.map(|body| framed(body, core.clone())),
        (_, [first, rest @ ..])
            if is_one_of(first, [Look::Start, Look::StartLine, Look::StartCrlf]) =>
        {
            Term::sequence([first, &framed(&Term::sequence(rest), core)])
        }
        (_, [rest @ .., last]) if is_one_of(last, [Look::End, Look::EndLine, Look::EndCrlf]) => {
            Term::sequence([&framed(&Term::sequence(rest), core), last])
        }
        _ => core,
    }
}
