//! A pattern that is compiled at run time, so that many thousands can be tried without a build.
//! Its machines are walked from their tables, and its program runs as any other does.

use std::cell::Cell;
use std::marker::PhantomData;

use det_regex::__private::{
    Class, Cursor, Filter, GeneralSearch, Generated, Groups, HeapCarry, KeywordFilter, Keywords,
    Layout, Lead, Probe, Retry, Scope, Search, ShortTexts, StepBack, Streamed, Table, Whole,
    find_by_keywords, find_general, find_in_one_pass,
};
use det_regex::{Haystack, Pattern, Regex};
use det_regex_compiler::__private::{self as compiler, Classes, Compiled, Engine, Unit};
use det_regex_core::bytes::ByteSet;
use det_regex_core::program::StateMemory;

use crate::interpreter::{Interpreter, Runner};

/// The most groups that a loaded pattern can have.
pub const GROUPS: usize = 40;

#[derive(Clone, Copy)]
struct Engines {
    /// For whole texts, prefixes and groups.
    runners: [Option<Runner>; 3],
    program: Option<&'static Table>,
    recalls: bool,
    search: &'static Search,
    keywords: Option<&'static KeywordFilter>,
    shortest: u32,
}

thread_local!(static ENGINES: Cell<Option<Engines>> = const { Cell::new(None) });

/// Whichever pattern this thread loaded last. It has streams and searches only if the general
/// engine runs them.
pub struct Loaded<H: ?Sized>(PhantomData<H>);

pub fn load<H: Haystack + ?Sized>(compiled: &Compiled, unit: Unit) -> Regex<Loaded<H>> {
    let mut classes = Classes::new(unit);
    let whole = &compiled.whole.engine;
    let engines =
        [Some(whole), Some(compiled.prefix.as_ref().unwrap_or(whole)), compiled.groups.as_ref()];
    let interpreter = Interpreter::new(&compiled.whole.arounds, unit).expect("small machines");
    let general = compiled.general.as_ref();
    let runners =
        engines.map(|it| it.map(|it| interpreter.runner(it, general).expect("a small machine")));
    let program = general.map(|general| interpreter.program(general));
    let plan = &compiled.search;
    let lead =
        plan.lead.as_ref().map(|it| (classes.of_symbols(&it.class, it.max.is_some()), it.max));

    let classes = classes.leak();
    let retry = match (&plan.retry, program, &compiled.general) {
        (compiler::Retry::Sweep, Some(program), Some(general)) => {
            Retry::Sweep { program, is_cached: general.memory == StateMemory::Cache }
        }
        (compiler::Retry::Never, ..) => Retry::Never,
        _ => Retry::Next,
    };
    let lead = lead.map(|(class, max)| Lead { class: &classes[class], max });
    let (filter, second) = (filter(&plan.filter), plan.second.as_ref().map(filter));
    let search = Box::leak(Box::new(Search {
        filter,
        second,
        lead,
        retry,
        sweeps_first: plan.sweeps_first,
        hits_often: plan.hits_often,
    }));
    let recalls = matches!(whole, Engine::Recalling(_));
    ENGINES.set(Some(Engines {
        runners,
        program,
        recalls,
        search,
        keywords: plan.keywords.clone().map(|it| &*Box::leak(Box::new(keyword_filter(it)))),
        shortest: compiled.whole.lengths.min,
    }));
    Regex::__NEW
}

fn class(bytes: ByteSet) -> &'static Class {
    let mut classes = Classes::new(Unit::Byte);
    classes.of_bytes(bytes);
    &classes.leak()[0]
}

fn steps(steps: &[StepBack<ByteSet>]) -> &'static [StepBack<&'static Class>] {
    let steps = steps.iter().map(|&StepBack { bytes, most, least_so_far }| StepBack {
        bytes: bytes.map(class),
        most,
        least_so_far,
    });
    steps.collect::<Vec<_>>().leak()
}

fn keyword_filter(plan: compiler::KeywordFilter) -> KeywordFilter {
    let [cells, entries, clauses, sieve] = plan.tables.map(|table| &*table.leak());
    let keywords = Keywords { cells, entries, clauses, sieve };
    KeywordFilter { keywords, reaches: plan.reaches.leak(), steps_back: steps(&plan.steps_back) }
}

fn filter(plan: &compiler::Filter) -> Filter {
    let probe = match plan.probe.clone() {
        Probe::Anywhere => Probe::Anywhere,
        Probe::TextStart(first) => Probe::TextStart(first.map(class)),
        Probe::TextEnd => Probe::TextEnd,
        Probe::Outside(set) => Probe::Outside(class(set)),
        Probe::Bytes(tests, confirm) => Probe::Bytes(&*tests.leak(), confirm),
        Probe::Teddy(masks) => Probe::Teddy(&*masks.leak()),
        Probe::Run(set, length) => Probe::Run(class(set), length),
    };
    Filter { probe, steps_back: steps(&plan.steps_back), before: plan.before }
}

fn engines() -> Engines {
    ENGINES.get().expect("a loaded pattern")
}

fn run(purpose: usize, cursor: &mut Cursor<'_>) {
    match engines().runners[purpose] {
        Some(runner) => runner.run(cursor),
        // Without groups, the whole match is all that is asked for.
        None => run(0, cursor),
    }
}

fn program() -> &'static Table {
    engines().program.expect("a program")
}

impl<H: ?Sized> ShortTexts for Loaded<H> {}

impl<H: ?Sized> Whole for Loaded<H> {
    const LENGTHS: (u32, u32) = (0, u32::MAX);

    fn whole<const LEAN: bool>(cursor: &mut Cursor<'_>) {
        run(0, cursor);
    }
}

impl<H: Haystack + ?Sized> Generated for Loaded<H> {
    type Resumable = Streamed;
    type Carry = HeapCarry;

    const IS_UTF8: bool = H::IS_UTF8;
    const SLOTS: usize = 2 * GROUPS;
    const SEARCH: &'static Search = &Search {
        filter: Filter { probe: Probe::Anywhere, steps_back: &[], before: 0 },
        second: None,
        lead: None,
        retry: Retry::Next,
        sweeps_first: false,
        hits_often: false,
    };
    const FINDS_GROUPS: bool = true;

    fn table() -> &'static Table {
        program()
    }

    fn prefix<const LEAN: bool>(cursor: &mut Cursor<'_>) {
        run(1, cursor);
    }

    fn groups<const LEAN: bool>(cursor: &mut Cursor<'_>) {
        run(2, cursor);
    }

    fn find_at(text: &[u8], from: usize) -> Option<(usize, usize)> {
        Self::groups_at(text, from, &mut [])
    }

    fn groups_at(text: &[u8], from: usize, slots: &mut [usize]) -> Option<(usize, usize)> {
        let (engines, _scope) = (engines(), Scope::open());
        if engines.recalls {
            let mut spare = [usize::MAX; 2 * GROUPS];
            return find_in_one_pass::<Self>(
                text,
                from,
                if slots.is_empty() { &mut spare } else { slots },
            );
        }
        match engines.keywords {
            Some(filter) => find_by_keywords(filter, program(), text, from, slots),
            None => {
                let (search, shortest) = (engines.search, engines.shortest);
                let plan = GeneralSearch { search, table: program(), shortest, row: None };
                find_general(&plan, text, from, slots)
            }
        }
    }
}

impl<H: Haystack + ?Sized> Pattern for Loaded<H> {
    type Text = H;
    type Captures<'t> = Groups<'t, H, GROUPS>;

    const SOURCE: &'static str = "";
    const LAYOUT: &'static Layout =
        &Layout { groups: GROUPS, names: &[], sharing: &[], always_set: None };
    const LOOKS_AHEAD: bool = true;
}
