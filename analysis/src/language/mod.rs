//! The texts that a pattern matches as a whole, as automata over the atoms of an [`Alphabet`].
//!
//! [`Alphabet`]: det_regex_front::ir::alphabet::Alphabet

mod algebra;
mod contexts;
mod counting;
mod definability;
mod equations;
mod minimal;
mod orbits;
mod preferences;
mod references;
mod relations;
mod report;
mod rules;
mod shadowing;
mod subsets;

pub use algebra::Language;
pub use contexts::Letters;
pub(crate) use contexts::has_exact_assertions;
pub use counting::by_counting;
pub use counting::counter_machine;
pub(crate) use definability::Violation;
pub use definability::{Definability, ViolationKind, definability, pattern_definability};
pub use minimal::Dfa;
pub use orbits::{Orbits, consistent_arrows, cut};
pub(crate) use preferences::{Anchoring, Comparison};
pub use relations::decide_parts;
pub use relations::{Outcome, Part, Relation, decide};
pub use report::{Wording, failure, prove, prove_within, quote};
pub use rules::{Fault, order_rules};
pub use shadowing::shadows;

use det_regex_front::automata::program::Program;
use det_regex_front::ir::simplify::{Purpose, simplify};
use det_regex_front::ir::tree::Tree;
use det_regex_front::support::budget::{Budget, Exhausted};

/// The program that a [`Language`] unfolds.
pub fn program(tree: &Tree, purpose: Purpose, budget: &mut Budget) -> Result<Program, Exhausted> {
    budget.spend(100 + 25 * tree.nodes.len())?;
    let simple = simplify(tree, purpose);
    budget.spend(25 * simple.nodes.len())?;
    Ok(Program::new(&simple, purpose))
}
