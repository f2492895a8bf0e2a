//! Runs a pattern from its table, with the routines that generated code uses.

use det_regex::__private::{Class, Cursor, DIGIT, SPACE, Table, WORD, simulate, walk};
use det_regex_compiler::diagnostic::Error;
use det_regex_compiler::pipeline::{Engine, Mode, check};
use det_regex_compiler::program::Program;
use det_regex_compiler::simplify::{Purpose, simplify};
use det_regex_compiler::syntax::Pattern;
use det_regex_compiler::tables::{ClassData, Classes, Wide};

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
        let engine = match check(pattern, mode)?.compile_whole()?.0 {
            Engine::Machine(machine)
                if machine.counters > COUNTERS || machine.registers > REGISTERS =>
            {
                let tree = simplify(&pattern.tree, Purpose::Whole);
                Engine::Simulation(Program::new(&tree, Purpose::Whole))
            }
            engine => engine,
        };
        let mut classes = Classes::new(pattern.unit);
        let (words, numbers) = engine.table(&[], &mut classes);
        let all: Vec<&'static Class> = classes.data().map(leak_class).collect();
        let numbered: Vec<&'static Class> = numbers.iter().map(|&number| all[number]).collect();
        let table = Box::leak(Box::new(Table(words.leak(), numbered.leak())));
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

fn leak_class(ClassData { head, tests, wide }: ClassData) -> &'static Class {
    let wide: &[u8] = match wide {
        Wide::Empty => &[],
        Wide::Own(table) => table.leak(),
        Wide::Shared("DIGIT") => DIGIT,
        Wide::Shared("SPACE") => SPACE,
        Wide::Shared("WORD") => WORD,
        Wide::Shared(name) => unreachable!("the runtime has no table named {name}"),
    };
    let head = (&*head.leak()).try_into().expect("the compiler and the runtime share a layout");
    Box::leak(Box::new(Class(head, tests.leak(), wide)))
}
