//! Machines and programs as tables, for the paths that generated code does not cover.

use det_regex_core::machine::Step as TableStep;
use det_regex_core::program::{Counter, Instruction as TableInstruction};
use det_regex_core::table::{Symbols, TableWriter};

use super::Classes;
use crate::hash::Interner;
use crate::machine::{Machine, StateId, Step};
use crate::program::{Instruction, Program};
use crate::symbols::{SymbolSet, Unit};

pub struct TableData {
    pub words: Vec<u8>,
    /// The pattern's number of each class that the table numbers.
    pub classes: Vec<usize>,
}

fn symbols(set: &SymbolSet, classes: &mut Classes, used: &mut Interner<usize>) -> Symbols {
    match *set.ranges() {
        [(low, high)] => Symbols::Range(low, high),
        _ => Symbols::Class(used.intern(&classes.of_symbols(set, false))),
    }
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
        writer.state(state.edges.len(), state.live_counters, entries.contains(&id));
        let scanned = state.scanned_edge(id, unit);
        for (index, edge) in state.edges.iter().enumerate() {
            let step = match &edge.step {
                Step::Accept => TableStep::Accept,
                Step::Symbol(set, _) if scanned == Some(index) => {
                    TableStep::Scan(used.intern(&classes.of_symbols(set, !edge.actions.is_empty())))
                }
                Step::Symbol(set, _) => TableStep::Read(symbols(set, classes, &mut used)),
                &Step::Recall(memory, fold, _) => TableStep::Recall(memory, fold),
            };
            writer.edge(&edge.guards, step, edge.step.target().unwrap_or(0), &edge.actions);
        }
    }
    TableData { words: writer.finish(memories), classes: used.items }
}

/// Every instruction moves up by one, behind one that leads to the start.
pub(crate) fn program_table(program: &Program, classes: &mut Classes) -> TableData {
    let (is_utf8, mut used) = (classes.unit() == Unit::Char, Interner::default());
    let mut writer =
        TableWriter::new(is_utf8, 0, program.registers, program.instructions.len() + 1);
    let counter = |index: usize| {
        let it = &program.counters[index];
        let crate::program::Counter { min, greedy, always_satisfied, ends_when_empty, .. } = *it;
        let (body, exit, max) = (it.body + 1, it.exit + 1, it.max.unwrap_or(0));
        Counter { body, exit, min, max, greedy, always_satisfied, ends_when_empty }
    };
    for instruction in
        [&Instruction::Split(vec![program.start])].into_iter().chain(&program.instructions)
    {
        writer.instruction(match *instruction {
            Instruction::Match => TableInstruction::Match,
            Instruction::Symbol { ref class, next } => {
                TableInstruction::Symbol(symbols(class, classes, &mut used), next + 1)
            }
            Instruction::Recall { reference, next, .. } => {
                TableInstruction::Recall(reference.memory, reference.fold, next + 1)
            }
            Instruction::Look { look, next } => TableInstruction::Look(look, next + 1),
            Instruction::Save { register, next } => TableInstruction::Save(register, next + 1),
            Instruction::Split(ref ways) => {
                TableInstruction::Split(ways.iter().map(|way| way + 1).collect())
            }
            Instruction::Enter(index) => TableInstruction::Enter(counter(index)),
            Instruction::Round(index) => TableInstruction::Round(counter(index)),
        });
    }
    TableData { words: writer.finish(&program.memories), classes: used.items }
}
