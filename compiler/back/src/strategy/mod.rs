//! How each purpose of a pattern runs. Nothing else weighs one way of running against another: the
//! macro, `det-regex explain` and the interpreter only read a [`Strategy`].
//!
//! This file has the value. `choose` makes it, with the help of the other modules, from the costs in
//! [`det_regex_core::cost`] and the limits on what is built.

mod arounds;
mod choose;
mod degrees;
mod engines;
mod filters;
mod lexer;
mod partial;
mod probe;
mod search;
mod short;
mod stream;
mod technique;

use det_regex_core::bytes::ByteSet;
use det_regex_core::look::Look;
use det_regex_core::reach::Reach;
use det_regex_front::admission::Heap;
use det_regex_front::automata::machine::Machine;
use det_regex_front::ir::lengths::Lengths;

use crate::lower::code::Code;
use crate::lower::filters::{Filter, KeywordFilter, LeadingRun};
use crate::lower::general::General;
use crate::lower::loops::Loops;
use crate::lower::short::Short;
use crate::lower::tables::{Classes, Dense, TableData, machine_table};

pub use choose::{ProgramSearch, is_large_set};
pub use degrees::Degrees;
pub use lexer::{Lexer, Part as LexerPart, Rule};
pub use partial::{History, OpenStarts, Partial, Sight};
pub use technique::{Technique, Techniques};

/// What a strategy is wanted for.
#[derive(Clone, Copy, Default)]
pub struct Request {
    pub wanted: Wanted,
    pub heap: Heap,
    /// Whether it can be given a text that may go on.
    pub is_partial: bool,
    /// Tests force a technique by leaving out those that would go before it.
    pub without: Techniques,
}

/// The most that will be asked of a match.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Wanted {
    Spans,
    #[default]
    Groups,
    /// Every text that a group has matched, and not just the last.
    Repetitions,
}

/// Everything that the methods of a pattern need.
#[derive(Clone, Debug)]
pub struct Strategy {
    pub whole: Whole,
    /// Finds the end of the preferred match from one start. `None` where `whole` does that too.
    pub prefix: Option<Engine>,
    /// `None` for a pattern without groups.
    pub groups: Option<Engine>,
    /// For the look-arounds in the pattern itself that set groups.
    pub fillings: Vec<Filling>,
    pub search: Search,
    pub stream: Stream,
    /// If the request asks for it.
    pub partial: Option<Partial>,
}

/// What says whether a whole text matches, and all that the other engines share.
#[derive(Clone, Debug)]
pub struct Whole {
    pub engine: Engine,
    pub lengths: Lengths,
    pub short: Option<Short>,
    pub arounds: Vec<Lookaround>,
    pub general: Option<General>,
}

/// What matches from one start.
#[derive(Clone, Debug)]
pub enum Engine {
    Machine(Machine, Form),
    /// No machine of a sensible size exists, so the pattern's [`General`] program runs.
    General,
    /// Its references compete or are undecided, so it backtracks: by these loops if it has any, and by that same
    /// program if it has none or they give up.
    Backtracking(Option<Loops>),
}

/// What a machine becomes.
#[derive(Clone, Debug)]
pub enum Form {
    Code(Code, Scans),
    Dense(Box<Dense>),
    /// The table of its edges, for a large machine that needs more than its state.
    Walked,
}

/// How much of each scan is inlined in a machine's code.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Scans {
    Inlined,
    /// Where hits are sparse, a search inlines just the first vector of each.
    CompactInSearch,
    Called,
}

#[derive(Clone, Debug)]
pub struct Search {
    /// What finds the span of the leftmost match.
    pub spans: Finder,
    /// What finds it along with its groups. Without one, the groups take a second pass over the span.
    pub groups: Option<Finder>,
    pub filter: Filter,
    /// For another part of the pattern. A start must pass both.
    pub second: Option<Filter>,
    /// Whether the filters look for what a look-around demands.
    pub probes_around: bool,
    /// Whether the probe is for a part inside each branch of a choice.
    pub probes_branches: bool,
    pub leading_run: Option<LeadingRun>,
    pub retry: Retry,
    /// Whether a match is short and ends with the text, so that a sweep back beats any try.
    pub sweeps_back_first: bool,
    /// Whether the probe is no quicker than the lazy DFA, so that it pays only along with backtracking.
    pub hits_often: bool,
    pub rereading: Rereading,
    /// For [`Finder::Keywords`].
    pub keywords: Option<KeywordFilter>,
    /// Code that makes the tries of [`Finder::General`] in place of the backtracker.
    pub loops: Option<Loops>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Finder {
    /// Every match is a whole text, so there is nothing to search for.
    WholeText,
    /// The engine for prefixes, or that for groups, tries the starts that the filters allow.
    Tries,
    /// The backtracker tries them on a budget, and the lazy DFA sweeps where that runs out.
    General,
    /// The lazy DFA sweeps around each keyword.
    Keywords,
}

/// Whether one search after another can read far past their matches.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Rereading {
    Never,
    /// Only until sweeps that remember their failures take over.
    Cured,
    /// It has references, or no heap for that cure.
    Possible,
}

/// How a search goes on after a try has failed.
#[derive(Clone, Debug)]
pub enum Retry {
    /// There is one start only.
    Never,
    /// At the next start: tries have a bounded length, or references and cannot be combined.
    Next,
    /// Where the try stopped reading, since no start before that can match.
    PastFailure,
    /// At the next start, until tries have read too much, and then with a table forward and one back.
    SweepByTables(Box<[Dense; 2]>),
    /// The same, but the lazy DFA follows all starts side by side.
    SweepByLazyDfa,
}

/// For streams and mismatches.
#[derive(Clone, Debug)]
pub struct Stream {
    /// The product of the whole-text machine and its leading look-aheads, in place of that machine.
    pub product: Option<Engine>,
    pub reach: Reach,
    pub carry: Carry,
}

/// Where a stream keeps the text that it still needs.
#[derive(Clone, Debug)]
pub enum Carry {
    /// In itself, with room for so many bytes.
    Inline(usize),
    Heap,
    /// It would need a heap that the pattern does not have, so a stream is this compile error.
    Refused(String),
}

/// A small pattern of its own, which is run on the text wherever a machine asks.
#[derive(Clone, Debug)]
pub struct Lookaround {
    /// As it was written, for mismatches. It is empty if the compiler has made it up.
    pub source: String,
    pub is_behind: bool,
    pub is_negative: bool,
    /// `None` if it shares the groups of the match, and so is a part of the pattern's program.
    pub reader: Option<Reader>,
    /// If it is long and may be asked at many offsets: the program that answers for all in one pass.
    pub marks: Option<General>,
    /// For one with marks, what is tested before they are.
    pub opening: Opening,
    /// Whether it can stand only at the start of the text.
    pub is_asked_once: bool,
}

/// What the body of a look-ahead demands before it reads. Most answers end there.
#[derive(Clone, Debug, Default)]
pub struct Opening {
    pub assertions: Vec<Look>,
    pub first_bytes: Option<ByteSet>,
}

/// What matches the body of a look-around at one offset.
#[derive(Clone, Debug)]
pub struct Reader {
    pub reading: Reading,
    /// For all engines of the body.
    pub general: Option<General>,
}

#[derive(Clone, Debug)]
pub enum Reading {
    /// The engine matches a prefix.
    Ahead(Engine),
    Backward(Box<Dense>),
    /// The engine matches a span, of one of these lengths in symbols.
    FromEachStart(Engine, Lengths),
}

/// What finds the groups of one look-around, from where a match has used it.
#[derive(Clone, Debug)]
pub struct Filling {
    pub number: usize,
    /// All that it can set, its marker first.
    pub variables: Vec<usize>,
    /// Finds the preferred match of a look-ahead, and the longest of a look-behind.
    pub span: Reader,
    pub groups: Engine,
    pub inner: Vec<Filling>,
    /// Whether one use can leave a group as an earlier one has set it.
    pub needs_every_use: bool,
}

impl Whole {
    pub fn has_marks(&self) -> bool {
        self.arounds.iter().any(|around| around.marks.is_some())
    }
}

impl Search {
    pub fn remembers_failures(&self) -> bool {
        self.rereading == Rereading::Cured
    }
}

impl Filling {
    /// Whether it, or one inside it, needs every use.
    pub fn lists_uses(&self) -> bool {
        self.needs_every_use || self.inner.iter().any(Self::lists_uses)
    }
}

impl Reading {
    pub fn engine(&self) -> Option<&Engine> {
        match self {
            Self::Ahead(engine) | Self::FromEachStart(engine, _) => Some(engine),
            Self::Backward(_) => None,
        }
    }
}

impl Strategy {
    pub fn prefix_engine(&self) -> &Engine {
        self.prefix.as_ref().unwrap_or(&self.whole.engine)
    }

    pub fn stream_engine(&self) -> &Engine {
        self.stream.product.as_ref().unwrap_or(&self.whole.engine)
    }
}

impl Engine {
    /// Whether it runs the pattern's program.
    pub fn is_general(&self) -> bool {
        self.machine().is_none()
    }

    pub fn machine(&self) -> Option<&Machine> {
        if let Self::Machine(machine, _) = self { Some(machine) } else { None }
    }

    pub fn code(&self) -> Option<&Code> {
        if let Self::Machine(_, Form::Code(code, _)) = self { Some(code) } else { None }
    }

    /// The table of its machine's edges.
    pub fn table(&self, classes: &mut Classes) -> Option<TableData> {
        let entries = self.code().map_or(&[][..], |code| &code.entries);
        Some(machine_table(self.machine()?, entries, classes))
    }
}
