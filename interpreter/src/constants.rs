//! What the macro would write as constants. The engine expects those to last, so they are leaked.

use det_regex_compiler::__private::{
    self as compiler, ClassUse, Classes, Strategy, SymbolSet, Unit,
};
use det_regex_core::bytes::ByteSet;
use det_regex_core::class::Class;
use det_regex_core::dense::Dense;
use det_regex_core::keywords::Keywords;
use det_regex_core::probe::{Probe, Sieve, StepBack};
use det_regex_core::program::StateMemory;
use det_regex_core::table::Table;
use det_regex_engine::search::by_keywords::KeywordFilter;
use det_regex_engine::search::{Filter, LeadingRun, Retry, Search};

pub fn search(strategy: &Strategy, unit: Unit, program: Option<&'static Table>) -> &'static Search {
    let plan = &strategy.search;
    let leading_run = plan.leading_run.as_ref().map(|run| {
        let class = symbol_class(&run.class, unit, ClassUse::count_if(run.max.is_some()));
        LeadingRun { class, max: run.max }
    });
    let is_cached =
        strategy.whole.general.as_ref().is_some_and(|it| it.memory == StateMemory::Cache);
    let retry = match (&plan.retry, program) {
        (compiler::Retry::Never, _) => Retry::Never,
        (compiler::Retry::PastFailure, _) => Retry::PastFailure,
        (compiler::Retry::SweepByTables(tables), _) => {
            Retry::SweepByTables(dense(&tables[0]), dense(&tables[1]))
        }
        (compiler::Retry::SweepByLazyDfa, Some(program)) => {
            Retry::SweepByLazyDfa { program, is_cached }
        }
        _ => Retry::Next,
    };
    Box::leak(Box::new(Search {
        filter: filter(&plan.filter, unit),
        second: plan.second.as_ref().map(|it| filter(it, unit)),
        leading_run,
        retry,
        sweeps_back_first: plan.sweeps_back_first,
        hits_often: plan.hits_often,
    }))
}

pub fn dense(table: &compiler::Dense) -> &'static Dense {
    let compiler::Dense { by_byte, by_pair, by_range, cells, shift } = table.clone();
    Box::leak(Box::new(Dense {
        by_byte,
        by_pair: &*by_pair.leak(),
        by_range: &*by_range.leak(),
        cells: &*cells.leak(),
        shift,
    }))
}

pub fn class(bytes: ByteSet) -> &'static Class {
    let mut classes = Classes::new(Unit::Byte);
    classes.of_bytes(bytes);
    &classes.leak()[0]
}

fn symbol_class(set: &SymbolSet, unit: Unit, used_to: ClassUse) -> &'static Class {
    let mut classes = Classes::new(unit);
    let number = classes.of_symbols(set, used_to);
    &classes.leak()[number]
}

fn steps(steps: &[StepBack<ByteSet>]) -> &'static [StepBack<&'static Class>] {
    let steps = steps.iter().map(|&StepBack { bytes, most, most_symbols, least_so_far }| {
        StepBack { bytes: bytes.map(class), most, most_symbols, least_so_far }
    });
    steps.collect::<Vec<_>>().leak()
}

pub fn keyword_filter(plan: &compiler::KeywordFilter) -> KeywordFilter {
    let [cells, entries, clauses, sieve] = plan.tables.clone().map(|table| &*table.leak());
    let keywords = Keywords { cells, entries, clauses, sieve };
    KeywordFilter {
        keywords,
        reaches: plan.reaches.clone().leak(),
        steps_back: steps(&plan.steps_back),
    }
}

fn filter(plan: &compiler::Filter, unit: Unit) -> Filter {
    let of_symbols = |set: &SymbolSet| symbol_class(set, unit, ClassUse::Test);
    let probe = match plan.probe.clone() {
        Probe::Anywhere => Probe::Anywhere,
        Probe::TextStart(first) => Probe::TextStart(first.map(class)),
        Probe::TextEnd => Probe::TextEnd,
        Probe::Outside(set) => Probe::Outside(class(set)),
        Probe::Bytes(tests, confirm) => Probe::Bytes(&*tests.leak(), confirm),
        Probe::Teddy(masks, Sieve { tables, starts_word }) => {
            Probe::Teddy(&*masks.leak(), Sieve { tables: &*tables.leak(), starts_word })
        }
        Probe::Row(row) => Probe::Row(row.map(of_symbols)),
    };
    let characters = plan.characters.as_ref().map(of_symbols);
    Filter {
        probe,
        steps_back: steps(&plan.steps_back),
        before: plan.before,
        behind: plan.behind,
        hits_at_end: plan.hits_at_end,
        characters,
    }
}
