//! The determinism test: a proof, or a conflict with a text that leads to it.
//!
//! One pass decides weak determinism with counters (Kilpeläinen and Tuhkanen), strong determinism
//! (Gelade, Gyssens and Martens) and the four conditions on memories (Freydenberger and Schmid).

mod clashes;
mod flexibility;
mod memories;
mod natural;
mod report;
mod routes;
mod witness;

use crate::ir::symbols::{SymbolSet, Unit};
use crate::ir::tree::{NodeId, Tree};
use crate::support::budget::{Budget, Exhausted};
use crate::support::limits;

pub use clashes::{conflict_within, reference_rivals};
pub use flexibility::flexible_repetitions;
pub use memories::{Recalls, recalls};
pub use report::report;
pub use witness::Witness;

/// Which test a pattern must pass.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Strictness {
    Weak,
    Strong,
}

impl Strictness {
    /// What a message calls a pattern or a model that passes.
    pub fn adjective(self) -> &'static str {
        match self {
            Self::Weak => "deterministic",
            Self::Strong => "strongly deterministic",
        }
    }
}

/// The strictest test that a pattern passes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    Strong,
    Weak,
    Nondeterministic,
}

/// Two ways to go on after one text.
#[derive(Clone, Debug)]
pub struct Conflict {
    pub cause: Cause,
    /// The two rivals; [`Cause`] says what they are.
    pub nodes: [NodeId; 2],
    /// A shortest text that leads there.
    pub witness: Witness,
    /// What can come next on both ways; empty where that is unknown or the text has ended.
    pub next: SymbolSet,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Cause {
    /// Condition 1: two positions share a symbol.
    Positions,
    /// Condition 2: the first node is a reference, and competes with the second.
    Reference,
    /// Condition 3: the second node can be reached with or without the first, a memory's group.
    MemoryActions,
    /// Condition 4: the text can end with or without the first node, a memory's group. The second
    /// is the choice or repetition that allows both.
    FinalMemoryActions,
    /// Only for the strong test: either node, the second a repetition, can take the next symbol.
    Repetitions,
}

/// The conflict with the shortest witness, if `tree` has any. The tree must be trimmed. `unit`
/// only matters to references that ignore case.
pub fn conflict(
    tree: &Tree,
    unit: Unit,
    strictness: Strictness,
) -> Result<Option<Conflict>, Exhausted> {
    conflict_within(tree, unit, strictness, &mut Budget::new(limits::TEST_STEPS))
}

pub fn verdict(tree: &Tree, unit: Unit) -> Result<Verdict, Exhausted> {
    Ok(if conflict(tree, unit, Strictness::Strong)?.is_none() {
        Verdict::Strong
    } else if conflict(tree, unit, Strictness::Weak)?.is_none() {
        Verdict::Weak
    } else {
        Verdict::Nondeterministic
    })
}
