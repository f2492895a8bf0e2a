//! A machine as a table of its edges, for the paths that generated code does not cover.

use det_regex_alloc::table::TableWriter;
use det_regex_core::machine::Step as TableStep;
use det_regex_core::table::Symbols;

use super::{ClassUse, Classes};
use crate::lower::code::scanned_edge;
use det_regex_front::automata::machine::{Machine, StateId, Step};
use det_regex_front::ir::symbols::Unit;
use det_regex_front::support::hash::Interner;

pub struct TableData {
    pub words: Vec<u8>,
    /// The pattern's number of each class that the table numbers.
    pub classes: Vec<usize>,
}

/// Generated code can be entered at the `entries`.
pub(crate) fn machine_table(
    machine: &Machine,
    entries: &[StateId],
    classes: &mut Classes,
) -> TableData {
    let Machine { states, counters, registers, memories } = machine;
    let (unit, mut used) = (classes.unit(), Interner::default());
    let mut writer = TableWriter::new(unit == Unit::Char, *counters, *registers, states.len());
    for (id, state) in states.iter().enumerate() {
        writer.state(state.edges.len(), entries.contains(&id));
        let scanned = scanned_edge(state, id, unit);
        for (index, edge) in state.edges.iter().enumerate() {
            let step = match &edge.step {
                Step::Accept => TableStep::Accept,
                Step::Symbol(set, _) if scanned == Some(index) => TableStep::Scan(used.intern(
                    &classes.of_symbols(set, ClassUse::count_if(!edge.actions.is_empty())),
                )),
                Step::Symbol(set, _) => TableStep::Read(match *set.ranges() {
                    [(low, high)] => Symbols::Range(low, high),
                    _ => Symbols::Class(used.intern(&classes.of_symbols(set, ClassUse::Test))),
                }),
                &Step::Recall(memory, fold, _) => TableStep::Recall(memory, fold),
            };
            writer.edge(&edge.guards, step, edge.step.target().unwrap_or(0), &edge.actions);
        }
    }
    TableData { words: writer.finish(memories), classes: used.items }
}
