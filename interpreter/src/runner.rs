//! Runs one engine of a pattern from its table.

use det_regex_compiler::__private::{Classes, Engine, Form, General};
use det_regex_core::dense::Dense;

use det_regex_core::table::Table;
use det_regex_engine::cursor::Cursor;
use det_regex_engine::general::run_general;
use det_regex_engine::tables::walk::walk;

use crate::arounds::Shared;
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

impl Shared {
    pub fn program(&'static self, general: &General) -> &'static Table {
        let mut classes = Classes::new(self.unit);
        general.table(&mut classes).leak(classes.leak(), Some(self))
    }

    /// `None` if a machine has more counters or registers than a walk, which has a fixed size.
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
