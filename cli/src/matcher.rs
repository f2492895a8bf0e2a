//! Runs a pattern from its table, with the routines that generated code uses.

use det_regex::__private::{Cursor, Table, run_general, walk};
use det_regex_compiler::__private::{Classes, Error, Mode, Pattern, Preference, check};

/// A walk has a fixed size, so a machine with more of these than this goes to the general engine.
const COUNTERS: usize = 8;
const REGISTERS: usize = 32;

pub struct Matcher {
    table: &'static Table,
    is_general: bool,
}

impl Matcher {
    /// The runtime expects constant tables, so these are leaked: a command makes only one.
    pub fn new(pattern: &Pattern, mode: Mode) -> Result<Self, Error> {
        let checked = check(pattern, mode)?;
        let (mut whole, mut general) = checked.compile_whole()?;
        if whole
            .engine
            .machine()
            .is_some_and(|it| it.counters > COUNTERS || it.registers > REGISTERS)
        {
            (whole, general) = checked.preferring(Preference::General).compile_whole()?;
        }
        let mut classes = Classes::new(pattern.unit);
        let table = match &general {
            Some(general) => general.table(&mut classes),
            None => {
                whole.engine.table(&mut classes).expect("a pattern without a program has a machine")
            }
        };
        Ok(Self { table: table.leak(classes.leak()), is_general: general.is_some() })
    }

    /// For a text pattern, `text` must be UTF-8.
    pub fn is_full_match(&self, text: &[u8]) -> bool {
        let mut cursor = Cursor::whole(text);
        match self.is_general {
            true => run_general(&mut cursor, self.table),
            false => walk::<COUNTERS, REGISTERS>(&mut cursor, self.table),
        }
        cursor.took_all()
    }
}
