//! The program that the general engine runs, for what no machine of a sensible size can do.

mod columns;
mod lines;
mod lookahead;

use det_regex_alloc::program::Header;
use det_regex_alloc::table::TableWriter;
use det_regex_core::program::{Backtracking, Entry, Lookahead, StateMemory};

use crate::lower::tables::{Classes, TableData};
use columns::Columns;
use det_regex_front::automata::program::{Instruction, Program};
use det_regex_front::ir::factor::factored;
use det_regex_front::ir::simplify::{Purpose, simplify};
use det_regex_front::ir::symbols::Unit;
use det_regex_front::ir::tree::{Kind, Tree};
use det_regex_front::support::hash::Interner;
use det_regex_front::support::lists::{self, CollectVec};
use det_regex_front::syntax::Pattern;
use lines::Lines;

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

/// The versions of a pattern that its [`Uses`] need.
#[derive(Clone, Debug)]
pub(crate) struct Programs {
    /// By [`Entry`].
    entries: [Option<Program>; Entry::ALL.len()],
    /// The variables of the groups that every match passes just once.
    certain: Vec<usize>,
    /// Whether a loop can go round without reading.
    pub loops_on_empty: bool,
}

impl Programs {
    pub(crate) fn new(pattern: &Pattern, uses: Uses) -> Self {
        let program = |tree: &Tree, purpose: Purpose| Program::with_runs(&factored(tree), purpose);
        let has_groups = uses.groups || uses.repetitions;
        let purpose = if has_groups { Purpose::Groups } else { Purpose::Prefix };
        let (ordered, whole) =
            (simplify(&pattern.tree, purpose), simplify(&pattern.tree, Purpose::Whole));
        let entries = [
            (uses.prefix || has_groups || uses.sweep).then(|| program(&ordered, purpose)),
            uses.whole.then(|| program(&whole, Purpose::Whole)),
            uses.sweep.then(|| program(&whole.reversed(), Purpose::Whole)),
        ];
        let nullable = ordered.nullable();
        let loops_on_empty = ordered
            .kinds()
            .any(|it| matches!(it, Kind::Repeat(it) if it.max.is_none() && nullable[it.body]));
        let memories = ordered.memories();
        let mut certain = certain_groups(&ordered);
        certain.retain(|group| !memories.contains(group));
        Self { entries, certain, loops_on_empty }
    }

    fn used(&self) -> impl Iterator<Item = &Program> {
        self.entries.iter().flatten()
    }

    /// How deep its counters nest.
    pub(crate) fn depth(&self) -> usize {
        self.used().map(Program::depth).max().unwrap_or(0)
    }

    pub(crate) fn has_references(&self) -> bool {
        self.used().any(|program| !program.memories.is_empty())
    }
}

impl General {
    pub fn table(&self, classes: &mut Classes) -> TableData {
        let (unit, programs) = (classes.unit(), || self.programs.used());
        let looks =
            programs().flat_map(|program| &program.instructions).filter_map(|it| match it {
                Instruction::Look { look, .. } if look.around().is_none() => Some(*look),
                _ => None,
            });
        let columns = Columns::new(programs().flat_map(Program::classes), looks.max(), unit);
        let mut lines = Lines {
            columns: &columns,
            certain: &self.programs.certain,
            classes,
            used: Interner::default(),
            lines: Vec::new(),
            opening: [Lookahead::MAX; 2],
        };
        let starts = std::array::from_fn(|index| {
            self.programs.entries[index]
                .as_ref()
                .map_or(0, |program| lines.add(program, Entry::ALL[index]))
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
        let memories = programs().next().map_or(&[][..], |program| &program.memories);
        TableData { words: writer.finish(memories), classes: lines.used.items }
    }
}

fn certain_groups(tree: &Tree) -> Vec<usize> {
    let (mut certain, mut pending) = (Vec::new(), vec![tree.root()]);
    while let Some(node) = pending.pop() {
        if let Kind::Group(group) = &tree[node] {
            certain.push(group.index);
        }
        if let Kind::Concat(_) | Kind::Group(_) = &tree[node] {
            pending.extend(tree[node].children());
        }
    }
    lists::sort(&mut certain);
    certain
}
