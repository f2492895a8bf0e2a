//! Runs a [`Strategy`] without a build. Where the macro would write code, this walks the machine's table
//! or runs the program. Everything else is the very routines that generated code calls.
//!
//! None of it is public interface.

#![forbid(unsafe_code)]

mod arounds;
mod constants;
mod partial;
mod runner;

use det_regex_compiler::__private::{
    Admitted, Error, Finder, Pattern, Request, Strategy, Technique, Techniques, Unit,
};
use det_regex_core::table::Table;
use det_regex_engine::UNSET;
use det_regex_engine::around::groups::{Filling, fill};
use det_regex_engine::cursor::Cursor;
use det_regex_engine::partial::Partial;
use det_regex_engine::search::by_keywords::{KeywordFilter, find_by_keywords};
use det_regex_engine::search::general::{GeneralSearch, find_general};
use det_regex_engine::search::rereading;
use det_regex_engine::search::{Failed, Query, Search};
use det_regex_engine::support::notes::{Notepad, Notes};
use std::ops::Range;

use arounds::Shared;
use runner::Runner;

/// Its tables are leaked, so make one for each pattern and keep it. The texts of a text pattern must
/// be UTF-8. Slots are two offsets for each variable, and must be unset.
#[derive(Clone, Copy)]
pub struct Interpreter {
    whole: Runner,
    prefix: Runner,
    groups: Option<Runner>,
    fillings: &'static [Filling],
    program: Option<&'static Table>,
    rereads: bool,
    partial: Option<&'static Partial>,
    search: &'static Search,
    keywords: Option<&'static KeywordFilter>,
    span_finder: Finder,
    group_finder: Option<Finder>,
    shortest: u32,
    /// A tagged DFA has more registers than this, which are not groups.
    slots: usize,
    is_utf8: bool,
}

type Span = (usize, usize);

/// The most slots of a pattern with groups in look-arounds.
const FILLED_SLOTS: usize = 256;

impl Interpreter {
    /// By the strategy for `request`. Where that is refused, or has a machine too large to walk, the
    /// general engine runs the pattern.
    pub fn choose(admitted: &Admitted<'_>, request: Request) -> Result<Self, Error> {
        let load = |request: Request| {
            Strategy::choose(admitted, request).map(|it| Self::new(&it, &admitted.pattern))
        };
        if let Ok(Some(interpreter)) = load(request) {
            return Ok(interpreter);
        }
        let general = load(Request { without: Techniques::of(&[Technique::Machine]), ..request })?;
        Ok(general.expect("the general engine has no fixed size"))
    }

    /// `None` if a machine has more counters or registers than a walk, which has a fixed size, or
    /// look-arounds are to fill very many groups.
    pub fn new(strategy: &Strategy, pattern: &Pattern) -> Option<Self> {
        let unit = pattern.unit;
        if !strategy.fillings.is_empty() && 2 * pattern.variables > FILLED_SLOTS {
            return None;
        }
        let shared = Shared::new(&strategy.whole.arounds, unit)?;
        let loader = shared.loader();
        let program = strategy.whole.general.as_ref().map(|general| loader.program(general));
        let groups = match &strategy.groups {
            Some(engine) => Some(loader.runner(engine, program)?),
            None => None,
        };
        Some(Self {
            whole: loader.runner(&strategy.whole.engine, program)?,
            prefix: loader.runner(strategy.prefix_engine(), program)?,
            groups,
            fillings: shared.fillings(&strategy.fillings, program)?,
            program,
            rereads: strategy.search.remembers_failures(),
            partial: partial::load(strategy, loader, program),
            search: constants::search(strategy, unit, program),
            keywords: strategy
                .search
                .keywords
                .as_ref()
                .map(|it| &*Box::leak(Box::new(constants::keyword_filter(it)))),
            span_finder: strategy.search.spans,
            // Only generated code hands its groups over in the middle of a text.
            group_finder: strategy
                .search
                .groups
                .filter(|&it| it != Finder::Tries || strategy.prefix_engine().is_general()),
            shortest: strategy.whole.lengths.min,
            slots: 2 * pattern.variables,
            is_utf8: unit == Unit::Char,
        })
    }

    pub fn program(&self) -> Option<&'static Table> {
        self.program
    }

    /// If the request has asked for it.
    pub fn partial(&self) -> Option<&'static Partial> {
        self.partial
    }

    pub fn run_whole(&self, cursor: &mut Cursor<'_>) {
        self.whole.run(cursor);
    }

    pub fn run_prefix(&self, cursor: &mut Cursor<'_>) {
        self.prefix.run(cursor);
    }

    /// Without groups it takes the match on trust, as generated code does.
    pub fn run_groups(&self, cursor: &mut Cursor<'_>) {
        cursor.truncate_slots(self.slots);
        match self.groups {
            Some(runner) => runner.run(cursor),
            None => cursor.deliver(&[]),
        }
    }

    pub fn fill_arounds(
        &self,
        text: &[u8],
        span: Range<usize>,
        slots: &mut [usize],
        notes: Notepad<'_>,
    ) {
        fill::<FILLED_SLOTS>(self.fillings, text, span, slots, notes);
    }

    pub fn is_full_match(&self, text: &[u8]) -> bool {
        let notes = &mut Notes::default();
        let mut cursor = Cursor::whole(text).with_notes(Notepad::on(notes));
        self.run_whole(&mut cursor);
        cursor.took_all()
    }

    /// The end of the preferred match from `start`.
    pub fn match_prefix(&self, text: &[u8], start: usize) -> Option<usize> {
        self.try_at(self.prefix, text, start, &mut [], Notepad::on(&mut Notes::default())).ok()
    }

    /// Fills the `slots`, if the span matches or the pattern has no groups. Look-arounds leave their markers.
    pub fn groups(
        &self,
        text: &[u8],
        (start, end): Span,
        slots: &mut [usize],
        notes: Notepad<'_>,
    ) -> bool {
        let mut cursor = Cursor::for_groups(text, start, end, slots).with_notes(notes);
        self.run_groups(&mut cursor);
        let is_match = cursor.has_accepted();
        slots[..2].copy_from_slice(&if is_match { [start, end] } else { [UNSET; 2] });
        is_match
    }

    /// The leftmost match from `from` on. No earlier search with these `notes` has ended after `from`.
    pub fn find_at(&self, text: &[u8], from: usize, notes: Notepad<'_>) -> Option<Span> {
        self.find_next(text, from, notes, || {
            self.find_by(self.span_finder, text, from, &mut [], notes)
        })
    }

    /// The same, with its [groups](Self::groups) in the `slots`.
    pub fn groups_at(
        &self,
        text: &[u8],
        from: usize,
        slots: &mut [usize],
        notes: Notepad<'_>,
    ) -> Option<Span> {
        let mut has_groups = false;
        let span = match self.group_finder.filter(|&it| it != Finder::WholeText) {
            None => self.find_at(text, from, notes)?,
            Some(finder) => self.find_next(text, from, notes, || {
                has_groups = true;
                self.find_by(finder, text, from, &mut slots[..self.slots], notes)
            })?,
        };
        (slots[0], slots[1]) = span;
        (has_groups || self.groups(text, span, slots, notes)).then_some(span)
    }

    fn find_next(
        &self,
        text: &[u8],
        from: usize,
        notes: Notepad<'_>,
        search: impl FnOnce() -> Option<Span>,
    ) -> Option<Span> {
        match self.program.filter(|_| self.rereads) {
            Some(program) => rereading::find_next(program, text, from, notes, search),
            None => search(),
        }
    }

    fn find_by(
        &self,
        finder: Finder,
        text: &[u8],
        from: usize,
        slots: &mut [usize],
        notes: Notepad<'_>,
    ) -> Option<Span> {
        let Self { search, shortest, is_utf8, .. } = *self;
        match finder {
            Finder::WholeText => (from == 0 && self.is_full_match(text)).then_some((0, text.len())),
            Finder::Keywords => {
                find_by_keywords(self.keywords?, self.program?, text, from, slots, notes)
            }
            Finder::General => find_general(
                &GeneralSearch { search, table: self.program?, shortest, loops: None },
                text,
                from,
                slots,
                notes,
            ),
            Finder::Tries => {
                let (last_start, tries_fill_groups) =
                    (text.len().checked_sub(shortest as usize)?, !slots.is_empty());
                let runner = self.groups.filter(|_| tries_fill_groups).unwrap_or(self.prefix);
                let query = Query {
                    text,
                    notes,
                    from,
                    last_start,
                    first_hit: None,
                    is_utf8,
                    tries_fill_groups,
                };
                search.find::<false>(query, |text, start| {
                    self.try_at(runner, text, start, slots, notes)
                })
            }
        }
    }

    fn try_at(
        &self,
        runner: Runner,
        text: &[u8],
        start: usize,
        slots: &mut [usize],
        notes: Notepad<'_>,
    ) -> Result<usize, Failed> {
        let mut cursor = Cursor::for_search(text, start).with_slots(slots).with_notes(notes);
        runner.run(&mut cursor);
        notes.reach(cursor.here());
        cursor.accepted().ok_or(Failed::after_reading(start..cursor.here()))
    }
}
