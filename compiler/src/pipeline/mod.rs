//! The stages in order: read, prove, build the machines, choose how to search.

mod admission;
mod arounds;
mod options;

use std::borrow::Cow;

use det_regex_core::program::StateMemory;
use det_regex_core::reach::Reach;

use crate::budget::{Budget, Exhausted};
use crate::diagnostic::Error;
use crate::factor::factored;
use crate::general::{General, Uses};
use crate::limits;
use crate::machine::{Machine, determinize, glushkov};
use crate::plan::{Form, Goal, Row, Short};
use crate::program::Program;
use crate::search::{Lengths, Retry, Search, ends_with_text, starts_with_text};
use crate::simplify::{Purpose, simplify};
use crate::syntax::Pattern;
use crate::tables::{Classes, TableData, machine_table};
use crate::tree::Tree;
use admission::Nature;

pub use admission::{admits, check, check_for, pattern_verdict};
pub use arounds::{Direction, Lookaround};
pub use options::{Heap, Mode};

/// How one [`Purpose`] is served.
#[derive(Clone, Debug)]
pub enum Engine {
    Machine(Machine, Form),
    /// No machine of a sensible size exists, so the pattern's [`General`] program runs.
    General,
    /// Backtracking, since its references compete: by code where there is a row, and by that same
    /// program where there is none or the code gives up.
    Recalling(Option<Row>),
}

impl Engine {
    pub fn is_general(&self) -> bool {
        matches!(self, Self::General | Self::Recalling(_))
    }

    pub fn machine(&self) -> Option<&Machine> {
        if let Self::Machine(machine, _) = self { Some(machine) } else { None }
    }

    /// The table of its machine's edges.
    pub fn table(&self, classes: &mut Classes) -> Option<TableData> {
        let entries =
            if let Self::Machine(_, Form::Code(code)) = self { &code.entries[..] } else { &[] };
        Some(machine_table(self.machine()?, entries, classes))
    }
}

/// What says whether a whole text matches.
#[derive(Clone, Debug)]
pub struct Whole {
    pub engine: Engine,
    pub lengths: Lengths,
    pub short: Option<Short>,
    /// Whether its code calls a shared routine for each scan where short texts are taken care of.
    pub calls_scans: bool,
    /// Those of the pattern, which all its engines share.
    pub arounds: Vec<Lookaround>,
}

/// Everything that the methods of a pattern need.
#[derive(Clone, Debug)]
pub struct Compiled {
    pub whole: Whole,
    /// `None` where `whole` serves for this too.
    pub prefix: Option<Engine>,
    /// `None` for a pattern without groups.
    pub groups: Option<Engine>,
    pub search: Search,
    /// Code for the tries of a search that is otherwise the general engine's.
    pub row: Option<Row>,
    /// Whether every match is a whole text, so that a search is a whole-text match.
    pub is_anchored: bool,
    pub general: Option<General>,
    /// For streams and mismatches: the product of the whole-text machine and its leading look-aheads.
    pub streamed: Option<Engine>,
    pub reach: Reach,
    pub heap: Heap,
}

impl Compiled {
    /// Whether the engine for groups also makes the tries of their search.
    pub fn is_one_pass(&self) -> bool {
        match &self.groups {
            Some(Engine::Recalling(_)) => !self.is_anchored,
            Some(Engine::Machine(_, Form::Code(code))) => {
                code.goal == Goal::OnePass
                    && !self.prefix.as_ref().unwrap_or(&self.whole.engine).is_general()
            }
            _ => false,
        }
    }

    /// The engine of streams and mismatches.
    pub fn resumed(&self) -> &Engine {
        self.streamed.as_ref().unwrap_or(&self.whole.engine)
    }

    /// The bytes of text that a stream has room for in itself, unless they must be on the heap.
    pub fn inline_carry(&self) -> Option<usize> {
        let Reach { behind, ahead } = self.reach;
        (behind.saturating_add(ahead) <= limits::INLINE_REACH).then(|| self.reach.carry_room())
    }

    /// The error for a stream that has to copy text to a heap which is not there.
    pub fn stream_error(&self) -> Option<String> {
        if self.resumed().machine().is_some_and(|it| !it.memories.is_empty()) {
            return self.heap.complaint("a stream with back-references");
        }
        self.heap
            .complaint("a stream with a look-around that sees this far")
            .filter(|_| self.inline_carry().is_none())
    }
}

/// The most that will be asked of a match.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Wanted {
    Spans,
    Groups,
    /// Every text that a group has matched, and not just the last.
    Repetitions,
}

/// A pattern that its [`Mode`] admits.
#[derive(Clone)]
pub struct Checked<'a> {
    /// With its memories spelled out, if that was needed.
    pattern: Cow<'a, Pattern>,
    mode: Mode,
    nature: Nature,
    /// That of each look-around's body.
    natures: Vec<Nature>,
    preference: Preference,
    heap: Heap,
}

/// What to make of a pattern that could be a machine only at some cost.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Preference {
    /// A machine if it is small, or if the pattern is deterministic as written.
    Balanced,

    /// The general engine in any case, which is how tests get small patterns to it.
    General,
}

impl Checked<'_> {
    pub fn preferring(self, preference: Preference) -> Self {
        Self { preference, ..self }
    }

    /// Without a heap, it becomes a machine if that is at all possible.
    pub fn with_heap(self, heap: Heap) -> Self {
        Self { heap, ..self }
    }

    pub fn compile(&self) -> Result<Compiled, Error> {
        self.compile_for(Wanted::Groups)
    }

    pub fn compile_for(&self, wanted: Wanted) -> Result<Compiled, Error> {
        if wanted == Wanted::Repetitions && self.nature == Nature::Recalling {
            return Err(Error::limit(
                "an `each` field cannot go with back-references that compete",
            )
            .help("capture the repetition as a whole, and split it in Rust"));
        }
        let ordered = simplify(&self.pattern.tree, Purpose::Prefix);
        let (whole, is_ordered) = self.whole(&ordered)?;
        // Each purpose needs a machine at least as large as the one before.
        let is_hopeless = |smaller: &Engine| smaller.is_general() && self.wants_small_machines();
        let prefix = match &whole.engine {
            _ if is_ordered => None,
            // A match that must end with the text has no preference to get right.
            Engine::Machine(..) if ends_with_text(&ordered) => None,
            engine if is_hopeless(engine) => Some(Engine::General),
            _ => Some(self.unfolded(&ordered, Purpose::Prefix)?),
        };
        let tries = prefix.as_ref().unwrap_or(&whole.engine);
        let groups = match self.pattern.groups {
            1 => None,
            _ if wanted == Wanted::Spans => None,
            _ if is_hopeless(tries) && self.nature != Nature::Recalling => Some(Engine::General),
            _ => Some(self.groups_engine()?),
        };
        let mut uses = Uses {
            whole: whole.engine.is_general(),
            prefix: tries.is_general(),
            groups: groups.as_ref().is_some_and(Engine::is_general),
            repetitions: wanted == Wanted::Repetitions,
            ..Uses::default()
        };
        // The general engine makes the tries of a search for its groups.
        let machine = tries.machine().filter(|_| !uses.groups);
        let search = Search::plan(&ordered, &self.pattern, machine, self.wants_small_machines());
        uses.sweep = matches!(search.retry, Retry::Sweep);
        let is_anchored = starts_with_text(&ordered) && ends_with_text(&ordered);
        let (general, streamed) = (self.general(uses), self.streamed());
        self.check_heap(&whole, general.as_ref())?;
        let (reach, heap) = (self.reach(streamed.as_ref()), self.heap);
        let has_row = (uses.groups || uses.prefix && !is_anchored) && search.keywords.is_none();
        let row = has_row.then(|| self.search_row(ordered, uses)).flatten();
        Ok(Compiled {
            whole,
            prefix,
            groups,
            search,
            row,
            is_anchored,
            general,
            streamed,
            reach,
            heap,
        })
    }

    /// Only what a whole-text match needs.
    pub fn compile_whole(&self) -> Result<(Whole, Option<General>), Error> {
        let whole = self.whole(&simplify(&self.pattern.tree, Purpose::Prefix))?.0;
        let general = self.general(Uses { whole: whole.engine.is_general(), ..Uses::default() });
        self.check_heap(&whole, general.as_ref())?;
        Ok((whole, general))
    }

    fn check_heap(&self, whole: &Whole, general: Option<&General>) -> Result<(), Error> {
        let mut programs = whole.arounds.iter().filter_map(|it| it.general.as_ref()).chain(general);
        if !programs.any(|it| it.uses.needs_alloc()) {
            return Ok(());
        }
        self.heap.require("this pattern", match self.nature {
        Nature::Recalling => "its back-references compete, so a match has to remember where it has been",
        _ => "it can be at too many places at once, or count its rounds or fill its groups in too \
              many ways, for a machine of fixed size",
    })
    }

    /// The engine for whole texts, which is a machine if that is at all possible.
    pub fn fixed_size_engine(self) -> Result<Engine, Error> {
        self.with_heap(Heap::Missing).own_whole_engine()
    }

    /// What a whole-text match in a `const fn` needs.
    pub fn compile_const(self) -> Result<Whole, Error> {
        let checked = self.with_heap(Heap::Missing);
        let whole = checked.whole(&simplify(&checked.pattern.tree, Purpose::Prefix))?.0;
        let is_const =
            |it: &Engine| matches!(it, Engine::Machine(_, Form::Code(_) | Form::Dense(_)));
        match is_const(&whole.engine) && whole.arounds.iter().all(|it| is_const(&it.engine)) {
            true => Ok(whole),
            false => Err(Error::limit("this pattern has too many states to be a `const fn`")
                .help("make it a plain `fn`, which can read its machine from a table")),
        }
    }

    fn search_row(&self, ordered: Tree, uses: Uses) -> Option<Row> {
        let is_plain = self.nature != Nature::Recalling && ordered.memories().is_empty();
        (is_plain && self.preference != Preference::General).then_some(())?;
        let (tree, variables) = match uses.groups {
            true => (simplify(&self.pattern.tree, Purpose::Groups), self.pattern.variables),
            false => (ordered, 0),
        };
        Row::plan(&tree, self.pattern.unit, variables, limits::SEARCH_ROW_ITEMS)
    }

    fn wants_small_machines(&self) -> bool {
        self.nature != Nature::Deterministic && self.heap == Heap::Available
    }

    fn may_allocate(&self) -> bool {
        self.heap == Heap::Available && self.mode != Mode::Strong
    }

    fn general(&self, uses: Uses) -> Option<General> {
        let recalls = self.nature == Nature::Recalling;
        let memory = if self.wants_small_machines() || uses.needs_alloc() || uses.repetitions {
            StateMemory::Cache
        } else if self.may_allocate() {
            StateMemory::StackThenHeap
        } else {
            StateMemory::Stack
        };
        (uses != Uses::default())
            .then(|| General::new(&self.pattern, Uses { recalls, ..uses }, memory))
    }

    fn whole(&self, ordered: &Tree) -> Result<(Whole, bool), Error> {
        let ((engine, is_ordered), short) =
            (self.whole_engine(ordered)?, Short::plan(&self.pattern));
        let calls_scans = short.is_some()
            && matches!(&engine, Engine::Machine(_, Form::Code(code)) if code.suits_calls());
        let lengths = Lengths::of(ordered, self.pattern.unit);
        Ok((Whole { engine, lengths, short, calls_scans, arounds: self.arounds()? }, is_ordered))
    }

    /// The engine for whole texts, and whether it keeps the order of preference too.
    fn whole_engine(&self, ordered: &Tree) -> Result<(Engine, bool), Error> {
        if let Some(engine) = self.glushkov(ordered, Purpose::Prefix)? {
            let is_ordered = !engine.is_general();
            return Ok((engine, is_ordered));
        }
        if self.nature == Nature::Recalling {
            return Ok((self.unfolded(ordered, Purpose::Prefix)?, true));
        }
        let tree = simplify(ordered, Purpose::Whole);
        let engine = self.glushkov(&tree, Purpose::Whole)?;
        Ok((engine.map_or_else(|| self.unfolded(&tree, Purpose::Whole), Ok)?, false))
    }

    fn groups_engine(&self) -> Result<Engine, Error> {
        let tree = simplify(&self.pattern.tree, Purpose::Groups);
        self.glushkov(&tree, Purpose::Groups)?
            .map_or_else(|| self.unfolded(&tree, Purpose::Groups), Ok)
    }

    fn program(&self, tree: &Tree, purpose: Purpose) -> Program {
        let mut program = Program::new(tree, purpose);
        // A group that was trimmed away keeps its registers, or spare ones would land there.
        if purpose == Purpose::Groups {
            program.registers = 2 * self.pattern.variables;
        }
        program
    }

    /// `for_groups` is the goal if that is the `purpose`.
    fn engine(&self, machine: Machine, purpose: Purpose, for_groups: Goal) -> Engine {
        let goal = if purpose == Purpose::Groups { for_groups } else { Goal::Offsets };
        match Form::choose(&machine, self.pattern.unit, goal) {
            Form::Walked if self.wants_small_machines() => Engine::General,
            Form::Code(code)
                if self.wants_small_machines()
                    && purpose == Purpose::Groups
                    && code.size() > limits::TAGGED_CODE =>
            {
                Engine::General
            }
            form => Engine::Machine(machine, form),
        }
    }

    /// `None` for a pattern that has no Glushkov machine, but may have another.
    fn glushkov(&self, tree: &Tree, purpose: Purpose) -> Result<Option<Engine>, Error> {
        if self.nature != Nature::Deterministic || self.preference == Preference::General {
            return Ok(None);
        }
        // A pattern that is anchored at both ends needs one pass anyway.
        let goal = if starts_with_text(tree) && ends_with_text(tree) {
            Goal::Registers
        } else {
            Goal::OnePass
        };
        match glushkov(&self.program(tree, purpose), &mut Budget::new(limits::GLUSHKOV_STEPS)) {
            Ok(machine) => Ok(machine.map(|machine| self.engine(machine, purpose, goal))),
            Err(Exhausted) if self.mode == Mode::Determinize => Ok(Some(Engine::General)),
            Err(Exhausted) => Err(too_complex("to build a matcher for")),
        }
    }

    /// By the subset construction, which unrolls the counts.
    fn unfolded(&self, tree: &Tree, purpose: Purpose) -> Result<Engine, Error> {
        let steps = match self.preference {
            _ if self.nature == Nature::Recalling => {
                let row = || {
                    Row::plan(
                        tree,
                        self.pattern.unit,
                        if purpose == Purpose::Groups {
                            self.pattern.variables
                        } else {
                            tree.memories().last().map_or(0, |it| it + 1)
                        },
                        limits::ROW_ITEMS,
                    )
                };
                return Ok(Engine::Recalling(
                    (self.preference != Preference::General).then(row).flatten(),
                ));
            }
            _ if !tree.memories().is_empty() => None,
            Preference::General => None,
            _ if self.nature == Nature::Deterministic => Some(limits::UNFOLD_STEPS),
            _ if self.heap != Heap::Available => Some(limits::DETERMINIZE_STEPS),
            _ => {
                (tree.unrolled_size() <= limits::MACHINE_POSITIONS).then_some(limits::MACHINE_STEPS)
            }
        };
        let machine = steps.and_then(|steps| {
            determinize(&self.program(&factored(tree), purpose), purpose, &mut Budget::new(steps))
                .ok()
        });
        // Registers are on the stack, where there is room for those of the most groups.
        let machine = machine.filter(|it| it.registers <= 2 * (limits::GROUPS + 1));
        match machine {
            Some(machine) => Ok(self.engine(machine, purpose, Goal::Registers)),
            None if self.mode == Mode::Strong && self.preference != Preference::General => Err(Error::limit("this pattern would allocate, which `strong` rules out")
                .note("a part with a large count is empty only at an assertion, or prefers to be empty")
                .help("leave out `strong` to compile it as it is")),
            None => Ok(Engine::General),
        }
    }
}

/// A search that is all data, for the general engine to run.
pub struct ProgramSearch {
    pub search: Search,
    pub general: General,
    /// The bytes in the shortest match.
    pub shortest: u32,
}

impl ProgramSearch {
    /// `None` for a pattern with look-around or references, which needs code.
    pub fn new(pattern: &Pattern) -> Option<Self> {
        pattern.is_plain().then(|| {
            let ordered = simplify(&pattern.tree, Purpose::Prefix);
            let search = Search::plan(&ordered, pattern, None, true);
            let uses = Uses {
                prefix: true,
                sweep: matches!(search.retry, Retry::Sweep),
                ..Uses::default()
            };
            let general = General::new(pattern, uses, StateMemory::Cache);
            Self { search, general, shortest: Lengths::of(&ordered, pattern.unit).min }
        })
    }
}

fn too_complex(task: &str) -> Error {
    Error::limit(format!("this pattern takes too much work {task}"))
        .note("the work grows with the number of places that can follow one another")
        .help("shorten long runs of optional items, nest fewer counters, or split the pattern")
}
