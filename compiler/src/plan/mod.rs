//! A machine as structured code: labelled blocks and loops, runs tested at once, and scans.
//!
//! `loop { match state }` would pay a badly predicted jump for each byte, and a function for each
//! state would overflow the stack in a debug build.

mod branches;
mod layout;
mod row;
mod short;
mod statements;

use det_regex_core::bytes::ByteSet;

use crate::limits;
use crate::machine::{Action, Guard, Machine, Memory, StateId};
use crate::symbols::{SymbolSet, Unit};
use crate::tables::{Dense, Direction, dense_table};
use crate::tree::Fold;

pub use row::{Item, Row};
pub use short::{Part, Short};

/// A call for each scan pays up to this many in a machine without loops, and from this many with.
const MOST_CALLS_IN_A_RECORD: usize = 6;
const FEWEST_CALLS_IN_A_LOOP: usize = 5;

/// One pass copies every register wherever it accepts. Past this many copies, two are cheaper.
const MOST_COPIES: usize = 160;

/// What a machine becomes.
#[derive(Clone, Debug)]
pub enum Form {
    Code(Code),
    Dense(Box<Dense>),
    /// The table of its edges, for a large machine that needs more than its state.
    Walked,
}

/// What the code is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Goal {
    /// Note every offset where the machine accepts. This serves whole texts, prefixes and streams.
    Offsets,
    /// Accept at the end of the text alone, and keep the registers.
    Registers,
    /// Both: hand the registers over wherever it accepts, so that a search needs just one pass.
    OnePass,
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
    /// Branches on the next byte without taking it, and stops if no arm has it.
    Switch(Vec<(ByteSet, Vec<Statement>)>),
    /// Takes a byte that a switch has tested.
    Advance,
    Accept,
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

impl Form {
    pub fn choose(machine: &Machine, unit: Unit, goal: Goal) -> Self {
        if machine.registers > limits::CODE_REGISTERS {
            return Self::Walked;
        }
        let nodes = branches::nodes(machine, unit, limits::CODE_BRANCHES);
        let accepts = machine.edges().filter(|edge| edge.step.target().is_none()).count();
        let copies_too_much = goal == Goal::OnePass && accepts * machine.registers > MOST_COPIES;
        let goal = if copies_too_much { Goal::Registers } else { goal };
        let code = nodes.map(|nodes| statements::plan(&nodes, goal));
        // Inlined scans are slow to build, so a crowded machine is a table too where it can be.
        let is_large = code.as_ref().is_none_or(Code::is_crowded);
        match is_large.then(|| dense_table(machine, unit, Direction::Forward)).flatten() {
            Some(dense) => Self::Dense(Box::new(dense)),
            None => code.map_or(Self::Walked, Self::Code),
        }
    }
}

impl Code {
    /// In branches, of which a scan costs as much as four.
    pub fn size(&self) -> usize {
        self.branches + 4 * self.scans
    }

    /// Whether there are too many scans to inline.
    pub fn is_crowded(&self) -> bool {
        self.scans > limits::INLINE_SCANS
    }

    /// Whether there are so many scans that a search inlines just the first vector of each.
    pub fn may_be_lean(&self) -> bool {
        self.scans > limits::FULL_SCANS
    }

    /// Whether a call for each scan is a fair price for smaller code, given that short texts never
    /// come here. It is not for a long record, or for a tight loop that a long text stays in.
    pub fn suits_calls(&self) -> bool {
        match self.entries.is_empty() {
            true => self.scans <= MOST_CALLS_IN_A_RECORD,
            false => self.scans >= FEWEST_CALLS_IN_A_LOOP,
        }
    }
}
