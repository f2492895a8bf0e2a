//! Runs one engine of a pattern from its table.

use det_regex_compiler::__private::{Classes, Engine, Form, General, Unit};
use det_regex_core::dense::Dense;
use det_regex_core::look::Arounds;
use det_regex_core::table::Table;
use det_regex_engine::cursor::Cursor;
use det_regex_engine::general::{Explorer, run_general};
use det_regex_engine::lazy::stream::Streamed;
use det_regex_engine::resumable::Stepwise;
use det_regex_engine::tables::walk::{Walker, walk};

use crate::constants;

#[derive(Clone, Copy)]
pub enum Runner {
    Dense(&'static Dense),
    Routine(fn(&mut Cursor<'_>, &'static Table), &'static Table),
}

impl Runner {
    pub fn run(self, cursor: &mut Cursor<'_>) {
        match self {
            Self::Dense(dense) => cursor.run_dense(dense),
            Self::Routine(routine, table) => routine(cursor, table),
        }
    }
}

/// What the tables of one pattern share.
#[derive(Clone, Copy)]
pub struct Loader {
    pub unit: Unit,
    pub arounds: &'static dyn Arounds,
}

impl Loader {
    pub fn program(self, general: &General) -> &'static Table {
        let mut classes = Classes::new(self.unit);
        general.table(&mut classes).leak(classes.leak(), Some(self.arounds))
    }

    /// `None` if a machine has more counters or registers than a walk, which has a fixed size.
    pub fn runner(self, engine: &Engine, program: Option<&'static Table>) -> Option<Runner> {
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
        Some(Runner::Routine(routine, self.table(engine, program)?))
    }

    /// `None` as for [`Self::runner`].
    pub fn stepwise(self, engine: &Engine, program: Option<&'static Table>) -> Option<Stepwise> {
        let of = match engine {
            Engine::General => Stepwise::of::<Streamed>,
            Engine::Backtracking(_) => Stepwise::of::<Explorer>,
            Engine::Machine(machine, _) => match (machine.counters, machine.registers) {
                (..=8, ..=32) => Stepwise::of::<Walker<8, 32>>,
                (..=32, ..=256) => Stepwise::of::<Walker<32, 256>>,
                _ => return None,
            },
        };
        self.table(engine, program).map(of)
    }

    fn table(self, engine: &Engine, program: Option<&'static Table>) -> Option<&'static Table> {
        let mut classes = Classes::new(self.unit);
        engine
            .table(&mut classes)
            .map(|table| table.leak(classes.leak(), Some(self.arounds)))
            .or(program)
    }
}
