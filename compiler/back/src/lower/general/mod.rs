//! The program that the general engine runs, for what no machine of a sensible size can do.

mod columns;
mod lines;
mod lookahead;
mod programs;

use det_regex_alloc::program::Header;
use det_regex_alloc::table::TableWriter;
use det_regex_core::program::SharingAround;
use det_regex_core::program::{Backtracking, Entry, Lookahead, StateMemory};

use crate::lower::tables::{Classes, TableData};
use columns::Columns;
use det_regex_front::automata::program::{Instruction, Program};
use det_regex_front::ir::symbols::Unit;
use det_regex_front::support::hash::FastMap;
use det_regex_front::support::hash::Interner;
use det_regex_front::support::lists::CollectVec;
use lines::Lines;
pub(crate) use programs::Programs;
use programs::Version;

/// What the engine is to do for a pattern.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Uses {
    pub whole: bool,
    pub prefix: bool,
    pub groups: bool,
    /// Following all the starts of a search side by side.
    pub sweep: bool,
    /// Listing every text that a group has matched.
    pub repetitions: bool,
}

impl Uses {
    /// Whether it stands in for a machine. A sweep can do without a heap, and nothing else can.
    pub fn needs_alloc(self) -> bool {
        self.whole || self.prefix || self.groups
    }
}

#[derive(Clone, Debug)]
pub struct General {
    pub uses: Uses,
    pub memory: StateMemory,
    pub backtracking: Backtracking,
    pub(crate) programs: Programs,
}

impl General {
    /// For one pass of the lazy DFA that marks offsets.
    pub(crate) fn marking(programs: Programs) -> Self {
        Self {
            uses: Uses { sweep: true, ..Uses::default() },
            memory: StateMemory::Cache,
            backtracking: Backtracking::NEVER,
            programs,
        }
    }

    pub fn table(&self, classes: &mut Classes) -> TableData {
        let (unit, programs) = (classes.unit(), || self.programs.used());
        let looks =
            programs().flat_map(|program| &program.instructions).filter_map(|it| match it {
                Instruction::Look { look, .. } if look.around().is_none() => Some(*look),
                _ => None,
            });
        let columns = Columns::new(
            programs().flat_map(Program::classes),
            &self.programs.next_bytes,
            looks.max(),
            unit,
        );
        let mut lines = Lines {
            columns: &columns,
            next_bytes: &self.programs.next_bytes,
            sharing: FastMap::default(),
            classes,
            used: Interner::default(),
            lines: Vec::new(),
            opening: [Lookahead::MAX; 2],
        };
        for (around, version) in &self.programs.bodies {
            let body = lines.add(version, Entry::Preferred);
            lines.sharing.insert(around.number, SharingAround { body, ..*around });
        }
        let starts = std::array::from_fn(|index| {
            let entry = match Entry::ALL[index] {
                Entry::Whole if self.programs.ends_anywhere => Entry::Preferred,
                entry => entry,
            };
            self.programs.entries[index].as_ref().map_or(0, |version| lines.add(version, entry))
        });
        let header = Header {
            starts,
            backtracking: self.backtracking,
            memory: self.memory,
            opening: lines.opening,
            contexts: columns.contexts.clone(),
            column_by_byte: columns.column_by_byte,
            bit_by_byte: columns.bit_by_byte(),
            ranges: columns.ranges.clone(),
            large_classes: columns.large.iter().map(|set| lines.class(set, true)).collect_vec(),
        };
        let depth = self.programs.depth();
        let registers = programs().map(|program| program.registers).max().unwrap_or(0);
        let mut writer = TableWriter::new(unit == Unit::Char, depth, registers, 0);
        writer.program(&header, &lines.lines);

        TableData { words: writer.finish(&self.programs.memories), classes: lines.used.items }
    }
}
