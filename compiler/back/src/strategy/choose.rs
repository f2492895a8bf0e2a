//! Puts a strategy together: an engine for each purpose, then the search, the program and streams.

use det_regex_core::program::{BACKTRACKED_COUNTERS, Backtracking, Memoized, StateMemory};
use det_regex_front::admission::{Admitted, Heap, Mode, Nature};
use det_regex_front::ir::anchors::ends_with_text;
use det_regex_front::ir::lengths::Lengths;
use det_regex_front::ir::simplify::{Purpose, simplify};
use det_regex_front::ir::tree::Tree;
use det_regex_front::support::diagnostic::Error;
use det_regex_front::support::limits;
use det_regex_front::syntax::Pattern;

use super::Lookaround;
use super::{Engine, Form, Request, Retry, Search, Strategy, Technique, Wanted, Whole, short};
use crate::lower::general::{General, Programs, Uses};

/// One tree of an admitted pattern, and what is asked of it.
#[derive(Clone, Copy)]
pub(super) struct Chooser<'a> {
    pub pattern: &'a Pattern,
    pub mode: Mode,
    pub nature: Nature,
    /// That of each look-around's body.
    pub natures: &'a [Nature],
    pub request: Request,
    /// Whether the tree is the body of a look-around.
    pub is_body: bool,
}

impl Strategy {
    pub fn choose(admitted: &Admitted<'_>, request: Request) -> Result<Self, Error> {
        Chooser::new(admitted, request).strategy()
    }
}

impl Whole {
    /// Only what a whole-text match needs.
    pub fn choose(admitted: &Admitted<'_>, request: Request) -> Result<Self, Error> {
        let chooser = Chooser::new(admitted, request);
        let engine = chooser.own_whole_engine()?;
        let uses = Uses { whole: engine.is_general(), ..Uses::default() };
        chooser.whole(engine, &chooser.ordered(), uses)
    }

    /// The same for a `const fn`.
    pub fn choose_const(admitted: &Admitted<'_>) -> Result<Self, Error> {
        let is_const =
            |it: &Engine| matches!(it, Engine::Machine(_, Form::Code(..) | Form::Dense(_)));
        let chooser = Chooser::new(admitted, Request { heap: Heap::Missing, ..Request::default() });
        let (engine, arounds) = (chooser.own_whole_engine()?, chooser.arounds()?);
        let is_read_in_const = |it: &Lookaround| {
            it.reader.as_ref().is_some_and(|it| it.reading.engine().is_none_or(is_const))
        };
        if !is_const(&engine) || !arounds.iter().all(is_read_in_const) {
            return Err(Error::limit("this pattern has too many states to be a `const fn`")
                .help("make it a plain `fn`, which can read its machine from a table"));
        }
        let lengths = Lengths::of(&admitted.pattern.tree, admitted.pattern.unit);
        Ok(Self { engine, lengths, short: None, arounds, general: None })
    }
}

impl Engine {
    /// That for whole texts, which is a machine if that is at all possible.
    pub fn choose_machine(admitted: &Admitted<'_>) -> Result<Self, Error> {
        Chooser::new(admitted, Request { heap: Heap::Missing, ..Request::default() })
            .own_whole_engine()
    }
}

/// Whether the patterns of a set are to be [`ProgramSearch`]es where they can.
pub fn is_large_set(patterns: usize) -> bool {
    patterns > limits::SMALL_SET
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
    pub fn choose(pattern: &Pattern) -> Option<Self> {
        if !pattern.is_plain() {
            return None;
        }
        let without = super::Techniques::of(&[Technique::NestedLoops, Technique::Keywords]);
        let request = Request { wanted: Wanted::Spans, without, ..Request::default() };
        let chooser = Chooser {
            pattern,
            mode: Mode::Determinize,
            nature: Nature::Ambiguous,
            natures: &[],
            request,
            is_body: false,
        };
        let ordered = chooser.ordered();
        let search = chooser.search(&ordered, &Engine::General, None);
        let sweep = matches!(search.retry, Retry::SweepByLazyDfa);
        let general = chooser.general(Uses { prefix: true, sweep, ..Uses::default() })?;
        Some(Self { search, general, shortest: Lengths::of(&ordered, pattern.unit).min })
    }
}

impl<'a> Chooser<'a> {
    pub(super) fn new(admitted: &'a Admitted<'_>, request: Request) -> Self {
        let Admitted { pattern, mode, nature, natures } = admitted;
        Self { pattern, mode: *mode, nature: *nature, natures, request, is_body: false }
    }

    pub(super) fn allows(&self, technique: Technique) -> bool {
        !self.request.without.contains(technique)
    }

    /// Whether the general engine is the better price than a large machine or large tables.
    pub(super) fn prefers_general(&self) -> bool {
        self.nature != Nature::Deterministic && self.may_allocate()
    }

    /// Whether it may take over a machine that is too large for code. It is many times quicker than a walked table,
    /// but without `determinize` a deterministic pattern is promised to match without the heap.
    pub(super) fn may_leave_to_general(&self) -> bool {
        self.prefers_general() || (self.mode == Mode::Determinize && self.may_allocate())
    }

    pub(super) fn may_allocate(&self) -> bool {
        self.request.heap == Heap::Available && self.mode != Mode::Strong
    }

    /// The tree without its groups, and with its order of preference.
    pub(super) fn ordered(&self) -> Tree {
        simplify(&self.pattern.tree, Purpose::Prefix)
    }

    fn strategy(&self) -> Result<Strategy, Error> {
        let wanted = self.request.wanted;
        let fillings = if wanted == Wanted::Spans { Vec::new() } else { self.fillings()? };
        if wanted == Wanted::Repetitions && (self.nature.backtracks() || !fillings.is_empty()) {
            let obstacle = if fillings.is_empty() {
                "back-references that compete"
            } else {
                "groups inside a look-around"
            };
            return Err(Error::limit(format!("an `each` field cannot go with {obstacle}"))
                .help("capture the repetition as a whole, and split it in Rust"));
        }
        let ordered = self.ordered();
        let (whole, purpose) = self.whole_engine(&ordered)?;
        // Each purpose needs a machine at least as large as the one before.
        let is_hopeless =
            |smaller: &Engine| matches!(smaller, Engine::General) && self.may_leave_to_general();
        let prefix = match &whole {
            _ if purpose == Purpose::Prefix => None,
            // A match that must end with the text has no preference to get right.
            Engine::Machine(..) if ends_with_text(&ordered) => None,
            engine if is_hopeless(engine) => Some(Engine::General),
            _ => Some(self.unfolded(&ordered, Purpose::Prefix)?),
        };
        let tries = prefix.as_ref().unwrap_or(&whole);
        let groups = match self.pattern.groups {
            1 => None,
            _ if wanted == Wanted::Spans => None,
            _ if is_hopeless(tries) => Some(Engine::General),
            _ => Some(self.groups_engine()?),
        };
        let search = self.search(&ordered, tries, groups.as_ref());
        let uses = Uses {
            whole: whole.is_general(),
            prefix: tries.is_general(),
            groups: groups.as_ref().is_some_and(Engine::is_general),
            sweep: search.remembers_failures() || matches!(search.retry, Retry::SweepByLazyDfa),
            repetitions: wanted == Wanted::Repetitions
                || fillings.iter().any(|it| it.needs_every_use),
        };
        let whole = self.whole(whole, &ordered, uses)?;
        let partial = self
            .request
            .is_partial
            .then(|| self.partial(&whole, prefix.as_ref().unwrap_or(&whole.engine)));
        Ok(Strategy {
            stream: self.stream(&whole.engine),
            partial,
            whole,
            prefix,
            groups,
            fillings,
            search,
        })
    }

    fn whole(&self, engine: Engine, ordered: &Tree, uses: Uses) -> Result<Whole, Error> {
        let (arounds, general) = (self.arounds()?, self.general(uses));
        let bodies = arounds.iter().filter_map(|it| it.reader.as_ref()?.general.as_ref());
        self.require_heap_for(bodies.chain(&general))?;
        let short = self
            .allows(Technique::ShortTexts)
            .then(|| short::choose(self.pattern, &engine))
            .flatten();
        let lengths = Lengths::of(ordered, self.pattern.unit);
        Ok(Whole { engine, lengths, short, arounds, general })
    }

    pub(super) fn require_heap_for<'g>(
        &self,
        programs: impl IntoIterator<Item = &'g General>,
    ) -> Result<(), Error> {
        if !programs.into_iter().any(|it| it.uses.needs_alloc()) {
            return Ok(());
        }
        let reason = match self.nature {
            Nature::CompetingReferences | Nature::UndecidedReferences => {
                "its back-references compete, so a match has to remember where it has been"
            }
            _ => {
                "it can be at too many places at once, or count its rounds or fill its groups in too \
                 many ways, for a machine of fixed size"
            }
        };
        self.request.heap.require("this pattern", reason)
    }

    /// `None` if there is no use for a program.
    pub(super) fn general(&self, uses: Uses) -> Option<General> {
        if uses == Uses::default() {
            return None;
        }
        let wants_cache = self.prefers_general() || uses.needs_alloc() || uses.repetitions;
        let memory = match () {
            () if wants_cache && self.allows(Technique::Cache) => StateMemory::Cache,
            () if wants_cache || self.may_allocate() => StateMemory::StackThenHeap,
            () => StateMemory::Stack,
        };
        let programs = Programs::new(self.pattern, uses);
        Some(General { uses, memory, backtracking: self.backtracking(&programs), programs })
    }

    fn backtracking(&self, programs: &Programs) -> Backtracking {
        let is_only_way = self.nature.backtracks();
        // The lazy DFA follows references that do not compete as quickly as anything.
        let is_suited =
            programs.depth() <= BACKTRACKED_COUNTERS && (is_only_way || !programs.has_references());
        let memoized = match () {
            () if is_only_way || (is_suited && !self.allows(Technique::LazyDfa)) => {
                Memoized::WithoutBudget
            }
            () if is_suited && self.allows(Technique::MemoizedBacktracking) => Memoized::OnBudget,
            () => Memoized::Never,
        };
        // Only a visited set ends a loop that can go round without reading.
        let begins_plainly =
            is_suited && !programs.loops_on_empty && self.allows(Technique::PlainBacktracking);
        Backtracking { begins_plainly, memoized }
    }
}
