//! The engine for one purpose: the Glushkov machine, else a DFA, else the general engine; and whether
//! a machine is code or a table.

use det_regex_front::admission::{Mode, Nature, too_complex};
use det_regex_front::automata::machine::{Machine, determinize, glushkov};
use det_regex_front::automata::program::Program;
use det_regex_front::ir::anchors::{ends_with_text, starts_with_text};
use det_regex_front::ir::factor::factored;
use det_regex_front::ir::simplify::{Purpose, simplify};
use det_regex_front::ir::tree::{Kind, Tree};
use det_regex_front::support::budget::{Budget, Exhausted};
use det_regex_front::support::diagnostic::Error;
use det_regex_front::support::limits;

use super::choose::Chooser;
use super::{Engine, Form, Scans, Technique};
use crate::lower::code::{Code, Goal};
use crate::lower::loops::Loops;
use crate::lower::tables::{Direction, dense_table};

/// One pass copies every register wherever it accepts. Past this many copies, two passes are cheaper.
const MOST_COPIES: usize = 160;
/// A scan takes as long to compile as this many branches.
const BRANCHES_PER_SCAN: usize = 4;
/// A letter has no more cases than this.
const CASES: u64 = 3;

impl Chooser<'_> {
    /// The engine for whole texts, and the most that it is good for.
    pub(super) fn whole_engine(&self, ordered: &Tree) -> Result<(Engine, Purpose), Error> {
        if let Some(engine) = self.glushkov(ordered, Purpose::Prefix)? {
            let purpose = if engine.is_general() { Purpose::Whole } else { Purpose::Prefix };
            return Ok((engine, purpose));
        }
        if self.nature.backtracks() {
            return Ok((self.unfolded(ordered, Purpose::Prefix)?, Purpose::Prefix));
        }
        Ok((self.best_engine(&simplify(ordered, Purpose::Whole), Purpose::Whole)?, Purpose::Whole))
    }

    pub(super) fn own_whole_engine(&self) -> Result<Engine, Error> {
        Ok(self.whole_engine(&self.ordered())?.0)
    }

    pub(super) fn groups_engine(&self) -> Result<Engine, Error> {
        self.best_engine(&simplify(&self.pattern.tree, Purpose::Groups), Purpose::Groups)
    }

    pub(super) fn best_engine(&self, tree: &Tree, purpose: Purpose) -> Result<Engine, Error> {
        self.glushkov(tree, purpose)?.map_or_else(|| self.unfolded(tree, purpose), Ok)
    }

    fn program(&self, tree: &Tree, purpose: Purpose) -> Program {
        let mut program = Program::new(tree, purpose);
        // A group that was trimmed away keeps its registers, or spare ones would land there.
        if purpose == Purpose::Groups {
            program.registers = 2 * self.pattern.variables;
        }
        program
    }

    /// `None` for a pattern that has no Glushkov machine, but may have another.
    fn glushkov(&self, tree: &Tree, purpose: Purpose) -> Result<Option<Engine>, Error> {
        if self.nature != Nature::Deterministic || !self.allows(Technique::Machine) {
            return Ok(None);
        }
        // A pattern that is anchored at both ends needs one pass anyway.
        let is_anchored = starts_with_text(tree) && ends_with_text(tree);
        let goal = match purpose {
            Purpose::Groups if !is_anchored && self.allows(Technique::OnePassGroups) => {
                Goal::OnePass
            }
            Purpose::Groups => Goal::Registers,
            _ => Goal::Offsets,
        };
        match glushkov(&self.program(tree, purpose), &mut Budget::new(limits::GLUSHKOV_STEPS)) {
            Ok(machine) => Ok(machine.map(|machine| self.engine(machine, goal))),
            Err(Exhausted) if self.mode == Mode::Determinize => Ok(Some(Engine::General)),
            Err(Exhausted) => Err(too_complex("to build a matcher for")),
        }
    }

    /// By the subset construction, which unrolls the counts.
    pub(super) fn unfolded(&self, tree: &Tree, purpose: Purpose) -> Result<Engine, Error> {
        if self.nature.backtracks() {
            return Ok(Engine::Backtracking(self.reference_loops(tree, purpose)));
        }
        if !self.allows(Technique::Machine) {
            return Ok(Engine::General);
        }
        let steps = match () {
            () if !tree.memories().is_empty() => None,
            () if self.nature == Nature::Deterministic => Some(limits::UNFOLD_STEPS),
            () if !self.may_allocate() => Some(limits::DETERMINIZE_STEPS),
            () => self.steps_for_machine(tree),
        };
        let machine = steps.and_then(|steps| {
            determinize(&self.program(&factored(tree), purpose), purpose, &mut Budget::new(steps))
                .ok()
        });
        // Registers are on the stack, where there is room for those of the most groups.
        let machine = machine.filter(|it| it.registers <= 2 * (limits::GROUPS + 1));
        let goal = if purpose == Purpose::Groups { Goal::Registers } else { Goal::Offsets };
        match machine {
            Some(machine) => Ok(self.engine(machine, goal)),
            None if self.mode == Mode::Strong => Err(Error::limit(
                "this pattern would allocate, which `strong` rules out",
            )
            .note("a part with a large count is empty only at an assertion, or prefers to be empty")
            .help("leave out `strong` to compile it as it is")),
            None => Ok(Engine::General),
        }
    }

    /// `None` if a machine is not worth trying for. Each answer of a look-around would have to start the
    /// general engine, so there a long list of words is worth it.
    fn steps_for_machine(&self, tree: &Tree) -> Option<u64> {
        let positions = tree.unrolled_size();
        if positions <= limits::MACHINE_POSITIONS {
            return Some(limits::MACHINE_STEPS);
        }
        let is_letter = |(kind, is_in_loop): &(&Kind, bool)| {
            !is_in_loop && matches!(kind, Kind::Symbol(it) if it.len() <= CASES)
        };
        let letters = tree.kinds().zip(tree.in_loops()).filter(is_letter).count() as u32;
        let fits = self.is_body
            && letters <= limits::MACHINE_LETTERS
            && positions - letters <= limits::MACHINE_POSITIONS;
        fits.then_some(limits::MACHINE_STEPS + limits::LETTER_STEPS * u64::from(letters))
    }

    fn reference_loops(&self, tree: &Tree, purpose: Purpose) -> Option<Loops> {
        let variables = match purpose {
            Purpose::Groups => self.pattern.variables,
            _ => tree.memories().last().map_or(0, |last| last + 1),
        };
        let plan = || Loops::plan(self.pattern, tree, variables, limits::REFERENCE_LOOP_ITEMS);
        self.allows(Technique::ReferenceLoops).then(plan)?
    }

    pub(super) fn engine(&self, machine: Machine, goal: Goal) -> Engine {
        let form = self.form(&machine, goal);
        let is_too_large = match &form {
            Form::Walked => self.may_leave_to_general() || !self.allows(Technique::WalkedTable),
            Form::Code(code, _) if goal != Goal::Offsets && self.prefers_general() => {
                code.branches + BRANCHES_PER_SCAN * code.scans > limits::TAGGED_CODE
            }
            _ => false,
        };
        if is_too_large { Engine::General } else { Engine::Machine(machine, form) }
    }

    pub(super) fn form(&self, machine: &Machine, goal: Goal) -> Form {
        let unit = self.pattern.unit;
        let accepts = machine.edges().filter(|edge| edge.step.target().is_none()).count();
        let copies_too_much = goal == Goal::OnePass && accepts * machine.registers > MOST_COPIES;
        let goal = if copies_too_much { Goal::Registers } else { goal };
        let may_be_code =
            self.allows(Technique::Code) && machine.registers <= limits::CODE_REGISTERS;
        let code =
            may_be_code.then(|| Code::plan(machine, unit, goal, limits::CODE_BRANCHES)).flatten();
        let scans = match code.as_ref().map_or(usize::MAX, |code| code.scans) {
            count if count <= limits::FULL_SCANS => Scans::Inlined,
            count if count <= limits::INLINE_SCANS => Scans::CompactInSearch,
            _ => Scans::Called,
        };
        // A table is quicker than code that has to call its scans.
        let wants_table = scans == Scans::Called && self.allows(Technique::DenseTable);
        match wants_table.then(|| dense_table(machine, unit, Direction::Forward)).flatten() {
            Some(dense) => Form::Dense(Box::new(dense)),
            None => code.map_or(Form::Walked, |code| Form::Code(code, scans)),
        }
    }
}
