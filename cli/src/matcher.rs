//! Runs a pattern from its table, with the routines that generated code uses.

use det_regex::__private::{Cursor, Table, simulate, walk};
use det_regex_compiler::__private::stages::{Program, Purpose, simplify};
use det_regex_compiler::__private::{Classes, Engine, Error, Mode, Pattern, check};

/// A walk has a fixed size, so a machine with more of these than this is simulated.
const COUNTERS: usize = 8;
const REGISTERS: usize = 32;

pub struct Matcher {
    table: &'static Table,
    is_simulation: bool,
}

impl Matcher {
    /// The runtime expects constant tables, so these are leaked: a command makes only one.
    pub fn new(pattern: &Pattern, mode: Mode) -> Result<Self, Error> {
        let engine = match check(pattern, mode)?.compile_whole()?.engine {
            Engine::Machine(machine, _)
                if machine.counters > COUNTERS || machine.registers > REGISTERS =>
            {
                let tree = simplify(&pattern.tree, Purpose::Whole);
                Engine::Simulation(Program::new(&tree, Purpose::Whole))
            }
            engine => engine,
        };
        let mut classes = Classes::new(pattern.unit);
        let table = engine.table(&mut classes).leak(classes.leak());
        Ok(Self { table, is_simulation: engine.is_simulation() })
    }

    /// For a text pattern, `text` must be UTF-8.
    pub fn is_full_match(&self, text: &[u8]) -> bool {
        let mut cursor = Cursor::whole(text);
        match self.is_simulation {
            true => simulate(&mut cursor, self.table),
            false => walk::<COUNTERS, REGISTERS>(&mut cursor, self.table),
        }
        cursor.took_all()
    }
}
