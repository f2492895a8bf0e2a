//! The stages in order: read, prove, build the machines, choose how to search.

use crate::advice::advise;
use crate::budget::{Budget, Exhausted};
use crate::determinism::{self, Strictness};
use crate::diagnostic::Error;
use crate::limits;
use crate::machine::{Machine, determinize, glushkov};
use crate::plan::{Form, Goal, Short};
use crate::program::Program;
use crate::search::{Lengths, Search, ends_with_text};
use crate::simplify::{Purpose, simplify};
use crate::syntax::Pattern;
use crate::tables::{Classes, TableData, machine_table, program_table};
use crate::tree::Tree;

/// What a pattern must prove before it is compiled.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Mode {
    #[default]
    Weak,
    Strong,
    /// Nothing, unless it has references.
    Determinize,
}

/// How one [`Purpose`] is served.
#[derive(Clone, Debug)]
pub enum Engine {
    Machine(Machine, Form),
    /// No machine of a sensible size exists, so the runtime follows every possibility at once.
    Simulation(Program),
}

impl Engine {
    pub fn is_simulation(&self) -> bool {
        matches!(self, Self::Simulation(_))
    }

    pub fn table(&self, classes: &mut Classes) -> TableData {
        match self {
            Self::Machine(machine, Form::Code(code)) => {
                machine_table(machine, &code.entries, classes)
            }
            Self::Machine(machine, _) => machine_table(machine, &[], classes),
            Self::Simulation(program) => program_table(program, classes),
        }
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
}

impl Compiled {
    /// Whether any method needs a simulation, and so an allocator.
    pub fn is_simulated(&self) -> bool {
        [&self.prefix, &self.groups]
            .into_iter()
            .flatten()
            .chain([&self.whole.engine])
            .any(Engine::is_simulation)
    }
}

/// A pattern that its [`Mode`] admits.
pub struct Checked<'a> {
    pattern: &'a Pattern,
    mode: Mode,
    is_deterministic: bool,
}

pub fn check(pattern: &Pattern, mode: Mode) -> Result<Checked<'_>, Error> {
    let strictness = if mode == Mode::Strong { Strictness::Strong } else { Strictness::Weak };
    let needs_proof = mode != Mode::Determinize || pattern.has_references();
    let is_deterministic = match determinism::conflict(&pattern.tree, pattern.unit, strictness) {
        Ok(None) => true,
        _ if !needs_proof => false,
        Ok(Some(conflict)) => {
            let mut error = determinism::report(pattern, &conflict, strictness);
            if mode == Mode::Determinize {
                error = error.note("`determinize` does not apply to a pattern with references");
            }
            return Err(advise(error, pattern, strictness));
        }
        Err(Exhausted) => return Err(too_complex("to test for determinism")),
    };
    Ok(Checked { pattern, mode, is_deterministic })
}

impl Checked<'_> {
    pub fn compile(&self) -> Result<Compiled, Error> {
        let ordered = simplify(&self.pattern.tree, Purpose::Prefix);
        let (whole, is_ordered) = self.whole(&ordered)?;

        // A match that must end with the text has no preference to get right.
        let prefix = match is_ordered || (ends_with_text(&ordered) && !whole.engine.is_simulation())
        {
            true => None,
            false => Some(self.fallback(Program::new(&ordered, Purpose::Prefix), Purpose::Prefix)?),
        };
        let machine = match prefix.as_ref().unwrap_or(&whole.engine) {
            Engine::Machine(machine, _) => Some(machine),
            Engine::Simulation(_) => None,
        };
        let search = Search::plan(&ordered, self.pattern.unit, machine);
        let groups = match self.pattern.groups {
            1 => None,
            _ => {
                let tree = simplify(&self.pattern.tree, Purpose::Groups);
                // A group that was trimmed away keeps its registers, or spare ones would land there.
                let registers = 2 * self.pattern.variables;
                let program = Program { registers, ..Program::new(&tree, Purpose::Groups) };
                Some(match self.glushkov(&program)? {
                    Some(machine) => self.engine(machine, Purpose::Groups),
                    None => self.fallback(program, Purpose::Groups)?,
                })
            }
        };
        Ok(Compiled { whole, prefix, groups, search })
    }

    /// Only what a whole-text match needs.
    pub fn compile_whole(&self) -> Result<Whole, Error> {
        Ok(self.whole(&simplify(&self.pattern.tree, Purpose::Prefix))?.0)
    }

    /// The same, for a `const fn`.
    pub fn compile_const(&self) -> Result<Engine, Error> {
        match self.whole_engine(&simplify(&self.pattern.tree, Purpose::Prefix))?.0 {
            engine @ Engine::Machine(_, Form::Code(_) | Form::Dense(_)) => Ok(engine),
            _ => Err(Error::limit("this pattern has too many states to be a `const fn`")
                .help("make it a plain `fn`, which can read its machine from a table")),
        }
    }

    fn whole(&self, ordered: &Tree) -> Result<(Whole, bool), Error> {
        let ((engine, is_ordered), short) =
            (self.whole_engine(ordered)?, Short::plan(self.pattern));
        let calls_scans = short.is_some()
            && matches!(&engine, Engine::Machine(_, Form::Code(code)) if code.suits_calls());
        let lengths = Lengths::of(ordered, self.pattern.unit);
        Ok((Whole { engine, lengths, short, calls_scans }, is_ordered))
    }

    fn engine(&self, machine: Machine, purpose: Purpose) -> Engine {
        let goal = if purpose == Purpose::Groups { Goal::Registers } else { Goal::Offsets };
        let form = Form::choose(&machine, self.pattern.unit, goal);
        Engine::Machine(machine, form)
    }

    /// The engine for whole texts, and whether it keeps the order of preference too.
    fn whole_engine(&self, ordered: &Tree) -> Result<(Engine, bool), Error> {
        if let Some(machine) = self.glushkov(&Program::new(ordered, Purpose::Prefix))? {
            return Ok((self.engine(machine, Purpose::Prefix), true));
        }
        let program = Program::new(&simplify(ordered, Purpose::Whole), Purpose::Whole);
        if let Some(machine) = self.glushkov(&program)? {
            return Ok((self.engine(machine, Purpose::Whole), false));
        }
        let engine = self.fallback(program, Purpose::Whole)?;
        if engine.is_simulation() && !self.is_deterministic {
            return Err(Error::limit("this pattern's deterministic machine is too large to build")
                .note("`determinize` needs a state for each set of places that a text can reach")
                .help("lower the counts, or make the text decide each choice as it comes"));
        }
        Ok((engine, false))
    }

    fn glushkov(&self, program: &Program) -> Result<Option<Machine>, Error> {
        if !self.is_deterministic {
            return Ok(None);
        }
        glushkov(program, &mut Budget::new(limits::GLUSHKOV_STEPS))
            .map_err(|Exhausted| too_complex("to build a matcher for"))
    }

    /// For a program without a Glushkov machine.
    fn fallback(&self, program: Program, purpose: Purpose) -> Result<Engine, Error> {
        let mut budget = Budget::new(match self.is_deterministic {
            true => limits::UNFOLD_STEPS,
            false => limits::DETERMINIZE_STEPS,
        });
        match program.memories.is_empty().then(|| determinize(&program, purpose, &mut budget)) {
            Some(Ok(machine)) => Ok(self.engine(machine, purpose)),
            _ if self.mode == Mode::Strong => Err(Error::limit(
                "this pattern would allocate, which `strong` rules out",
            )
            .note("a part with a large count is empty only at an assertion, or prefers to be empty")
            .help("lower the count, make that part match something, or leave out `strong`")),
            _ => Ok(Engine::Simulation(program)),
        }
    }
}

fn too_complex(task: &str) -> Error {
    Error::limit(format!("this pattern takes too much work {task}"))
        .note("the work grows with the number of places that can follow one another")
        .help("shorten long runs of optional items, nest fewer counters, or split the pattern")
}
