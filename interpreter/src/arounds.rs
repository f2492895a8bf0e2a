//! Answers for the look-arounds of a pattern, and fills their groups.

use std::any::Any;
use std::ops::Range;
use std::sync::OnceLock;

use det_regex_compiler::__private::{self as compiler, Lookaround, Reading, Unit};
use det_regex_core::dense::Dense;
use det_regex_core::look::Arounds;
use det_regex_core::table::Table;
use det_regex_engine::around::groups::Filling;
use det_regex_engine::around::long::Marking;
use det_regex_engine::cursor::Cursor;
use det_regex_engine::cursor::behind::Behind;
use det_regex_engine::support::notes::Notepad;
use det_regex_engine::tables::dense::{Start, backward};
use det_regex_engine::text::look::Place;

use crate::constants;
use crate::runner::{Loader, Runner};

/// What the engines of one pattern share.
pub struct Shared {
    unit: Unit,
    sources: &'static [&'static str],
    /// Set after the bodies are loaded, since their tables point back here.
    loaded: OnceLock<Loaded>,
}

struct Loaded {
    arounds: Vec<Option<Around>>,
    markings: Vec<Marking>,
}

struct Around {
    reader: Reader,
    is_negative: bool,
    /// Its index among the markings.
    marking: Option<usize>,
}

#[derive(Clone, Copy)]
enum Reader {
    Ahead(Runner),
    Backward(&'static Dense),
    FromEachStart { body: Runner, lengths: (u32, u32), is_utf8: bool },
}

impl Shared {
    /// `None` as for [`Loader::runner`].
    pub fn new(arounds: &[Lookaround], unit: Unit) -> Option<&'static Self> {
        let sources = Vec::from_iter(arounds.iter().map(|it| &*it.source.clone().leak())).leak();
        let this: &'static Self =
            Box::leak(Box::new(Self { unit, sources, loaded: OnceLock::new() }));
        let mut loaded = Loaded { arounds: Vec::new(), markings: Vec::new() };
        for Lookaround { is_behind, is_negative, reader, marks, .. } in arounds {
            let Some(reader) = reader else {
                loaded.arounds.push(None);
                continue;
            };
            let reader = this.reader(
                &reader.reading,
                reader.general.as_ref().map(|it| this.loader().program(it)),
            )?;
            let marking = marks.as_ref().map(|_| loaded.markings.len());
            loaded.arounds.push(Some(Around { reader, is_negative: *is_negative, marking }));
            let direction = if *is_behind { Marking::Behind } else { Marking::Ahead };
            loaded.markings.extend(marks.as_ref().map(|it| direction(this.loader().program(it))));
        }
        this.loaded.set(loaded).ok()?;
        Some(this)
    }

    pub fn loader(&'static self) -> Loader {
        Loader { unit: self.unit, arounds: self }
    }

    fn reader(&'static self, reading: &Reading, program: Option<&'static Table>) -> Option<Reader> {
        Some(match reading {
            Reading::Ahead(engine) => Reader::Ahead(self.loader().runner(engine, program)?),
            Reading::Backward(table) => Reader::Backward(constants::dense(table)),
            Reading::FromEachStart(engine, lengths) => Reader::FromEachStart {
                body: self.loader().runner(engine, program)?,
                lengths: (lengths.min, lengths.max),
                is_utf8: self.unit == Unit::Char,
            },
        })
    }

    /// `outer` is the program of the tree that they stand in.
    pub fn fillings(
        &'static self,
        plans: &[compiler::Filling],
        outer: Option<&'static Table>,
    ) -> Option<&'static [Filling]> {
        let filling = |plan: &compiler::Filling| {
            let program = plan.span.general.as_ref().map(|it| self.loader().program(it));
            let (reader, groups) = (
                self.reader(&plan.span.reading, program)?,
                self.loader().runner(&plan.groups, program)?,
            );
            Some(Filling {
                variables: plan.variables.clone().leak(),
                span: Box::leak(Box::new(move |place: Place<'_>| reader.span(place))),
                groups: Box::leak(Box::new(move |cursor: &mut Cursor<'_>| groups.run(cursor))),
                inner: self.fillings(&plan.inner, program)?,
                every_use: outer.filter(|_| plan.needs_every_use),
            })
        };
        Some(plans.iter().map(filling).collect::<Option<Vec<_>>>()?.leak())
    }
}

impl Reader {
    fn span(self, place: Place<'_>) -> Option<Range<usize>> {
        match self {
            Self::Ahead(body) => {
                let mut cursor = Cursor::ahead_of(place);
                body.run(&mut cursor);
                Some(place.at..cursor.accepted()?)
            }
            Self::Backward(table) => {
                Some(backward(table, place.text, 0, place.at, Start::Furthest).start?..place.at)
            }
            Self::FromEachStart { body, lengths, is_utf8 } => {
                Behind::new(place, lengths, is_utf8).longest(|it| body.run(it))
            }
        }
    }
}

impl Around {
    fn matches(&self, place: Place<'_>, markings: &[Marking]) -> bool {
        let mark = || place.mark(markings, self.marking?);
        let book = |from: usize, to: usize| self.marking.iter().for_each(|_| place.book(from, to));
        let accepts = |body: Runner, mut cursor: Cursor<'_>| {
            let start = cursor.here();
            body.run(&mut cursor);
            book(start, cursor.here());
            cursor.has_accepted()
        };
        mark().unwrap_or_else(|| match self.reader {
            Reader::Ahead(body) => accepts(body, Cursor::ahead_of(place)),
            Reader::Backward(table) => {
                let back = backward(table, place.text, 0, place.at, Start::Nearest);
                book(place.at, back.reached);
                back.start.is_some()
            }
            Reader::FromEachStart { body, lengths, is_utf8 } => {
                let mut spans = Behind::new(place, lengths, is_utf8);
                let answer = |span: Cursor<'_>| accepts(body, span).then_some(true).or_else(mark);
                std::iter::from_fn(|| spans.next_span()).find_map(answer).unwrap_or(false)
            }
        })
    }
}

impl Arounds for Shared {
    fn sources(&self) -> &'static [&'static str] {
        self.sources
    }

    fn holds(&self, number: u16, text: &[u8], at: usize, notes: &dyn Any) -> bool {
        let Some(Loaded { arounds, markings }) = self.loaded.get() else { return false };
        let Some(Some(around)) = arounds.get(usize::from(number)) else { return false };
        around.matches(Place { text, at, notes: Notepad::unerased(notes) }, markings)
            != around.is_negative
    }
}
