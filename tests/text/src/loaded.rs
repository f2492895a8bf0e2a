//! A pattern that the interpreter runs, behind the public types, so that many thousands can be tried
//! without a build.

use std::cell::Cell;
use std::marker::PhantomData;
use std::ops::Range;

use det_regex::__private::{
    Cursor, Filter, Generated, Groups, HeapCarry, Layout, Notepad, Partial, Probe, Retry, Search,
    ShortTexts, Streamed, Table, Whole,
};
use det_regex::{Haystack, Pattern, Regex};
use det_regex_compiler::__private::{Engine, Pattern as Parsed, Strategy, Unit};
use det_regex_core::reach::Reach;
use det_regex_interpreter::Interpreter;

use crate::{AnyCase, Case};

/// The most groups that a loaded pattern can have.
pub const GROUPS: usize = 40;

thread_local!(static LOADED: Cell<Option<Interpreter>> = const { Cell::new(None) });

/// Whichever pattern this thread loaded last. It has streams only if the lazy DFA runs them.
pub struct Loaded<H: ?Sized>(PhantomData<H>);

/// `None` if it has a machine that is too large to walk.
pub fn load<H: Haystack + ?Sized>(
    strategy: &Strategy,
    pattern: &Parsed,
) -> Option<Regex<Loaded<H>>> {
    LOADED.set(Some(Interpreter::new(strategy, pattern)?));
    Some(Regex::__NEW)
}

/// The same, to be checked.
pub fn load_case(source: &'static str, strategy: &Strategy, pattern: &Parsed) -> Option<AnyCase> {
    fn case<H: Haystack + ?Sized>(
        source: &'static str,
        strategy: &Strategy,
        pattern: &Parsed,
    ) -> Option<Case<H>> {
        let case = Case::of_source(source, load(strategy, pattern)?).in_dialect(pattern.dialect);
        let has_streams = matches!(strategy.stream_engine(), Engine::General)
            && strategy.stream.reach == Reach::NONE;
        Some(if has_streams { case } else { case.without_streams() })
    }
    match pattern.unit {
        Unit::Char => case(source, strategy, pattern).map(AnyCase::Text),
        Unit::Byte => case(source, strategy, pattern).map(AnyCase::Bytes),
    }
}

fn loaded() -> Interpreter {
    LOADED.get().expect("a loaded pattern")
}

impl<H: ?Sized> ShortTexts for Loaded<H> {}

impl<H: ?Sized> Whole for Loaded<H> {
    const LENGTHS: (u32, u32) = (0, u32::MAX);
    const TAKES_NOTES: bool = true;

    fn whole<const COMPACT: bool>(cursor: &mut Cursor<'_>) {
        loaded().run_whole(cursor);
    }
}

impl<H: Haystack + ?Sized> Generated for Loaded<H> {
    type Resumable = Streamed;
    type Carry = HeapCarry;

    const IS_UTF8: bool = H::IS_UTF8;
    const SLOTS: usize = 2 * GROUPS;
    const SEARCH: &'static Search = &Search {
        filter: Filter {
            probe: Probe::Anywhere,
            steps_back: &[],
            before: 0,
            behind: 0,
            hits_at_end: false,
            characters: None,
        },
        second: None,
        leading_run: None,
        retry: Retry::Next,
        sweeps_back_first: false,
        hits_often: false,
    };
    const FINDS_GROUPS: bool = true;

    fn table() -> &'static Table {
        loaded().program().expect("a program")
    }

    fn partial() -> &'static Partial {
        loaded().partial().expect("a request for a text that may go on")
    }

    fn prefix<const COMPACT: bool>(cursor: &mut Cursor<'_>) {
        loaded().run_prefix(cursor);
    }

    fn groups<const COMPACT: bool>(cursor: &mut Cursor<'_>) {
        loaded().run_groups(cursor);
    }

    fn fill_arounds(text: &[u8], span: Range<usize>, slots: &mut [usize], notes: Notepad<'_>) {
        loaded().fill_arounds(text, span, slots, notes);
    }

    fn find_at(text: &[u8], from: usize, notes: Notepad<'_>) -> Option<(usize, usize)> {
        loaded().find_at(text, from, notes)
    }

    fn groups_at(
        text: &[u8],
        from: usize,
        slots: &mut [usize],
        notes: Notepad<'_>,
    ) -> Option<(usize, usize)> {
        loaded().groups_at(text, from, slots, notes)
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
