//! A machine as structured code: labelled blocks and loops, runs tested at once, and scans.
//!
//! `loop { match state }` would pay a badly predicted jump for each byte, and a function for each
//! state would overflow the stack in a debug build.

mod branches;
mod layout;
mod statements;

use det_regex_core::bytes::ByteSet;

use det_regex_front::automata::machine::{Action, Guard, Machine, Memory, StateId};
use det_regex_front::ir::symbols::{SymbolSet, Unit};
use det_regex_front::ir::tree::Fold;

pub(crate) use branches::scanned_edge;

/// What the code is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Goal {
    /// Note every offset where the machine accepts. This serves whole texts, prefixes and streams.
    Offsets,
    /// Accept at the end of the text alone, and keep the registers.
    Registers,
    /// Both: hand the registers over wherever it accepts, so that a search needs just one pass.
    OnePass,
    /// For a lexer: note every offset where it accepts, and for which rule.
    Rules,
}

#[derive(Clone, Debug)]
pub struct Code {
    pub goal: Goal,
    pub body: Vec<Statement>,
    /// The states where a stream can enter the code: the heads of its loops.
    pub entries: Vec<StateId>,
    pub branches: usize,
    pub scans: usize,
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
    /// Branches on the next byte without taking it, and goes on if no arm has it.
    Switch(Vec<(ByteSet, Vec<Statement>)>),
    /// Takes a byte that a switch has tested.
    Advance,
    Accept,
    AcceptRule(usize),
    /// Accepts, hands over the registers and stops.
    Deliver,
    /// Accepts and hands over the registers as these actions would leave them, but goes on.
    Offer(Vec<Statement>),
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
    /// Either of those.
    MayEnd,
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
    /// As [`det_regex_alloc::run::write`] gives them.
    pub loads: Vec<Vec<u8>>,
    pub classes: Vec<SymbolSet>,
    /// Whether a class also has members outside ASCII, which the loads leave out.
    pub has_non_ascii: bool,
}

impl Code {
    /// `None` if it would have more than `most_branches`.
    pub(crate) fn plan(
        machine: &Machine,
        unit: Unit,
        goal: Goal,
        most_branches: usize,
    ) -> Option<Self> {
        Some(statements::plan(&branches::nodes(machine, unit, most_branches)?, goal))
    }
}
