//! The ways of running by name, so that a test can say which it expects and a benchmark can do without one.

use det_regex_core::program::{Memoized, StateMemory};

use super::{Engine, Finder, Form, Retry, Strategy};
use crate::lower::code::Goal;
use crate::lower::filters::Probe;

macro_rules! techniques {
    ($($(#[$doc:meta])* $technique:ident = $name:literal,)*) => {
        /// Leaving out any of them changes no answer.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Technique {
            $($(#[$doc])* $technique,)*
        }

        impl Technique {
            pub const ALL: &[Self] = &[$(Self::$technique),*];

            pub fn name(self) -> &'static str {
                match self { $(Self::$technique => $name,)* }
            }
        }
    };
}

techniques! {
    /// Without it, all is left to the general engine.
    Machine = "machine",
    Code = "code",
    DenseTable = "dense_table",
    /// Without it, the general engine runs a machine that is neither code nor dense.
    WalkedTable = "walked_table",
    ShortTexts = "short_texts",
    OnePassGroups = "one_pass_groups",
    /// For the tries of a search by the general engine.
    NestedLoops = "nested_loops",
    /// The same where references compete.
    ReferenceLoops = "reference_loops",
    /// Backtracking on a budget, and without a visited set.
    PlainBacktracking = "plain_backtracking",
    /// Backtracking with a visited set, once the lazy DFA has proved slow.
    MemoizedBacktracking = "memoized_backtracking",
    /// Without it, backtracking with a visited set makes every match from one start, and has no budget.
    LazyDfa = "lazy_dfa",
    /// Without it, the lazy DFA has its states on the stack at first.
    Cache = "cache",
    Keywords = "keywords",
    TeddyProbe = "teddy_probe",
    Sieve = "sieve",
    RowProbe = "row_probe",
    BranchProbe = "branch_probe",
    /// Passing over the characters that a probe cannot tell from those of its class.
    CharacterCheck = "character_check",
    SecondFilter = "second_filter",
    LeadingRun = "leading_run",
    RestartPastFailure = "restart_past_failure",
    SweepByTables = "sweep_by_tables",
    SweepBackFirst = "sweep_back_first",
    /// Starting with the lazy DFA where the probe hits often.
    SweepFirst = "sweep_first",
    /// Probing for what a look-around demands.
    LookAroundProbe = "look_around_probe",
    /// Reading a look-behind by a table, rather than from each start.
    BackwardTable = "backward_table",
    /// Without it, every look-around counts as long, and can have marks.
    ShortLookArounds = "short_look_arounds",
}

impl Technique {
    pub fn named(name: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|technique| technique.name() == name)
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Techniques(u32);

impl Techniques {
    pub fn of(techniques: &[Technique]) -> Self {
        Self(techniques.iter().fold(0, |bits, &technique| bits | 1 << technique as u32))
    }

    pub fn contains(self, technique: Technique) -> bool {
        self.0 >> technique as u32 & 1 == 1
    }
}

impl Strategy {
    /// Whether any purpose of the pattern may come to use `technique`. The engines of its look-arounds do not
    /// count.
    pub fn uses(&self, technique: Technique) -> bool {
        let (search, general) = (&self.search, self.whole.general.as_ref());
        let any_engine = |is_it: fn(&Engine) -> bool| {
            is_it(&self.whole.engine) || self.prefix.iter().chain(&self.groups).any(is_it)
        };
        let filters =
            || search.second.iter().chain([&search.filter]).filter(|_| search.keywords.is_none());
        let any_probe = |is_it: fn(&Probe) -> bool| filters().any(|it| is_it(&it.probe));
        let backtracking = general.filter(|it| it.uses.needs_alloc()).map(|it| it.backtracking);
        match technique {
            Technique::Machine => any_engine(|it| it.machine().is_some()),
            Technique::Code => any_engine(|it| it.code().is_some()),
            Technique::DenseTable => {
                any_engine(|it| matches!(it, Engine::Machine(_, Form::Dense(_))))
            }
            Technique::WalkedTable => {
                any_engine(|it| matches!(it, Engine::Machine(_, Form::Walked)))
            }
            Technique::ShortTexts => self.whole.short.is_some(),
            Technique::OnePassGroups => {
                search.groups == Some(Finder::Tries)
                    && any_engine(|it| it.code().is_some_and(|it| it.goal == Goal::OnePass))
            }
            Technique::NestedLoops => search.loops.is_some(),
            Technique::ReferenceLoops => {
                any_engine(|it| matches!(it, Engine::Backtracking(Some(_))))
            }
            Technique::PlainBacktracking => backtracking.is_some_and(|it| it.begins_plainly),
            Technique::MemoizedBacktracking => {
                backtracking.is_some_and(|it| it.memoized != Memoized::Never)
            }
            Technique::LazyDfa => {
                backtracking.is_some_and(|it| it.memoized != Memoized::WithoutBudget)
            }
            Technique::Cache => general.is_some_and(|it| it.memory == StateMemory::Cache),
            Technique::Keywords => search.keywords.is_some(),
            Technique::TeddyProbe => any_probe(|it| matches!(it, Probe::Teddy(..))),
            Technique::Sieve => {
                any_probe(|it| matches!(it, Probe::Teddy(_, sieve) if !sieve.tables.is_empty()))
            }
            Technique::RowProbe => any_probe(|it| matches!(it, Probe::Row(_))),
            Technique::BranchProbe => search.probes_branches,
            Technique::CharacterCheck => filters().any(|it| it.characters.is_some()),
            Technique::SecondFilter => search.second.is_some(),
            Technique::LeadingRun => search.leading_run.is_some(),
            Technique::RestartPastFailure => matches!(search.retry, Retry::PastFailure),
            Technique::SweepByTables => matches!(search.retry, Retry::SweepByTables(_)),
            Technique::SweepBackFirst => search.sweeps_back_first,
            Technique::SweepFirst => search.hits_often,
            Technique::LookAroundProbe => search.probes_around,
            Technique::BackwardTable => self
                .whole
                .arounds
                .iter()
                .flat_map(|it| &it.reader)
                .any(|it| it.reading.engine().is_none()),
            Technique::ShortLookArounds => self.whole.arounds.iter().any(|it| it.marks.is_none()),
        }
    }
}
