//! Runs one engine of a pattern from its table, and answers for its look-arounds.

use std::sync::OnceLock;

use det_regex_compiler::__private::{Classes, Direction, Engine, Form, General, Lookaround, Unit};
use det_regex_core::dense::Dense;
use det_regex_core::look::Arounds;
use det_regex_core::table::Table;
use det_regex_engine::around::{Behind, Scope, long_ahead};
use det_regex_engine::cursor::Cursor;
use det_regex_engine::general::run_general;
use det_regex_engine::tables::walk::walk;

use crate::constants;

#[derive(Clone, Copy)]
pub enum Runner {
    Dense(&'static Dense),
    Routine(fn(&mut Cursor<'_>, &'static Table), &'static Table),
}

impl Runner {
    pub fn run(self, cursor: &mut Cursor<'_>) {
        let _scope = Scope::open();
        match self {
            Self::Dense(dense) => cursor.run_dense(dense),
            Self::Routine(routine, table) => routine(cursor, table),
        }
    }
}

/// What the engines of one pattern share.
pub struct Shared {
    unit: Unit,
    sources: &'static [&'static str],
    /// Set after the bodies are loaded, since their tables point back here.
    arounds: OnceLock<Vec<Around>>,
}

struct Around {
    source: Lookaround,
    body: Runner,
    backward: Option<&'static Table>,
}

impl Shared {
    /// `None` if a machine has more counters or registers than a walk, which has a fixed size.
    pub fn new(arounds: &[Lookaround], unit: Unit) -> Option<&'static Self> {
        let sources = Vec::from_iter(arounds.iter().map(|it| &*it.source.clone().leak())).leak();
        let this: &'static Self =
            Box::leak(Box::new(Self { unit, sources, arounds: OnceLock::new() }));
        let load = |around: &Lookaround| {
            let body =
                this.runner(&around.engine, around.general.as_ref().map(|it| this.program(it)))?;
            let backward = match &around.direction {
                Direction::Ahead(Some(general)) => Some(this.program(general)),
                _ => None,
            };
            Some(Around { source: around.clone(), body, backward })
        };
        this.arounds.set(arounds.iter().map(load).collect::<Option<_>>()?).ok()?;
        Some(this)
    }

    pub fn program(&'static self, general: &General) -> &'static Table {
        let mut classes = Classes::new(self.unit);
        general.table(&mut classes).leak(classes.leak(), Some(self))
    }

    /// `None` as for [`new`](Self::new).
    pub fn runner(
        &'static self,
        engine: &Engine,
        program: Option<&'static Table>,
    ) -> Option<Runner> {
        let routine = match engine {
            Engine::Machine(_, Form::Dense(dense)) => {
                return Some(Runner::Dense(constants::dense(dense)));
            }
            Engine::General | Engine::Backtracking(_) => run_general,
            Engine::Machine(machine, _) => match (machine.counters, machine.registers) {
                (..=8, ..=32) => walk::<8, 32>,
                (..=32, ..=256) => walk::<32, 256>,
                _ => return None,
            },
        };
        let mut classes = Classes::new(self.unit);
        let table = match engine.table(&mut classes) {
            Some(table) => table.leak(classes.leak(), Some(self)),
            None => program?,
        };
        Some(Runner::Routine(routine, table))
    }
}

impl Arounds for Shared {
    fn sources(&self) -> &'static [&'static str] {
        self.sources
    }

    fn holds(&self, number: u16, text: &[u8], at: usize) -> bool {
        let Some(around) = self.arounds.get().and_then(|all| all.get(usize::from(number))) else {
            return false;
        };
        let accepts = |mut cursor: Cursor<'_>| {
            around.body.run(&mut cursor);
            cursor.has_accepted()
        };
        let matches = match (&around.source.direction, around.backward) {
            (Direction::Behind(lengths), _) => {
                let mut spans =
                    Behind::new(text, at, (lengths.min, lengths.max), self.unit == Unit::Char);
                std::iter::from_fn(|| spans.next_span()).any(accepts)
            }
            (_, Some(backward)) => long_ahead(backward, text, at, |cursor| around.body.run(cursor)),
            (_, None) => accepts(Cursor::ahead_of(text, at)),
        };
        matches != around.source.is_negative
    }
}
