//! A machine as structured code: labelled blocks and loops, runs tested at once, and scans.
//!
//! `loop { match state }` would pay a badly predicted jump for each byte, and a function for each
//! state would overflow the stack in a debug build.

mod branches;
mod layout;
mod short;
mod statements;

use crate::limits;
use crate::machine::{Action, Guard, Machine, Memory, StateId};
use crate::symbols::{SymbolSet, Unit};
use crate::tables::{ByteSet, ByteTest};
use crate::tree::Fold;

pub use branches::scanned_edge;
pub use short::{Separator, separator, short_form};

/// What the code is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Goal {
    /// Note every offset where the machine accepts. This serves whole texts, prefixes and streams.
    Offsets,
    /// Accept at the end of the text alone, and keep the registers.
    Registers,
}

#[derive(Clone, Debug)]
pub struct Plan {
    pub body: Vec<Statement>,
    /// The states where a stream can enter the code: the heads of its loops.
    pub entries: Vec<StateId>,
    scans: usize,
}

/// Control never falls off the end of a list of statements, but for that of a [`Statement::When`].
#[derive(Clone, Debug)]
pub enum Statement {
    Scan(Scan),
    /// Notes the offset that actions count from.
    Anchor,
    Act {
        action: Action,
        offset: usize,
    },
    When(Condition, Vec<Statement>),
    /// Stops unless the condition holds.
    Require(Condition),
    /// Branches on the next byte without taking it, and stops if no arm has it.
    Switch(Vec<(ByteSet, Vec<Statement>)>),
    /// Takes a byte that a switch has tested.
    Advance,
    Accept,
    /// Accepts, hands over the registers and stops.
    Deliver,
    Stop,
    /// Left by a [`Statement::Break`] to the state that follows it.
    Block(StateId, Vec<Statement>),
    /// Repeated by a [`Statement::Continue`] to its head.
    Loop(StateId, Vec<Statement>),
    Break(StateId),
    Continue(StateId),
    /// Names the state that the dispatches ahead are to lead to.
    Aim(StateId),
    /// Breaks out of the block of the first state if the aim is one of the others.
    Dispatch(Vec<(StateId, Vec<StateId>)>),
    /// Clears the aim.
    Arrive,
    /// Lets a stream pick up from here.
    Checkpoint(StateId),
}

#[derive(Clone, Debug)]
pub struct Condition {
    pub guards: Vec<Guard>,
    /// Tried last, since it takes what it matches.
    pub test: Option<Test>,
}

#[derive(Clone, Debug)]
pub enum Test {
    AtEnd,
    /// Whether a prefix is wanted rather than the whole text.
    WantsPrefix,
    Literal(Vec<u8>),
    Class(SymbolSet),
    Run(Run),
    /// A scan that must pass something, and starts its counter.
    Scan(Scan),
    Recall(Memory, Fold),
}

/// Passes every symbol of a class.
#[derive(Clone, Debug)]
pub struct Scan {
    pub class: SymbolSet,
    /// The counter that their number is added to, and its bound.
    pub counter: Option<(usize, Option<u32>)>,
}

/// Symbols of one byte each, with one length check.
#[derive(Clone, Debug)]
pub struct Run {
    /// The tests of each byte; one must hold.
    pub lanes: Vec<Vec<ByteTest>>,
    pub classes: Vec<SymbolSet>,
    /// Whether a class also has members wider than a byte, which the lanes leave out.
    pub is_wide: bool,
}

impl Plan {
    /// `None` if the code would be too large.
    pub fn new(machine: &Machine, unit: Unit, goal: Goal) -> Option<Self> {
        let nodes = branches::nodes(machine, unit, limits::CODE_BRANCHES)?;
        Some(statements::plan(&nodes, goal))
    }

    /// Whether there are too many scans to inline.
    pub fn is_crowded(&self) -> bool {
        self.scans > limits::INLINE_SCANS
    }

    /// Whether a call for each scan is a fair price for smaller code, given that short texts never
    /// come here. It is not for a long record, or for a tight loop that a long text stays in.
    pub fn suits_calls(&self) -> bool {
        if self.entries.is_empty() { self.scans <= 6 } else { self.scans > 4 }
    }
}
