//! Writes the states of a [machine](det_regex_core::machine).

use det_regex_core::machine::{Action, GUARD_COUNT_BITS, Guard, Memory, Step, TAG_BITS, tag};
use det_regex_core::table::Table;

use crate::table::TableWriter;

impl TableWriter {
    /// Its `edges` must follow.
    pub fn state(&mut self, edges: usize, is_entry: bool) {
        self.words[Table::BODY + self.states] = self.words.len() as u32;
        self.states += 1;
        self.words.extend_from_slice(&[edges as u32, is_entry.into()]);
    }

    pub fn edge(&mut self, guards: &[Guard], step: Step, target: usize, actions: &[Action]) {
        debug_assert!(guards.len() < 1 << GUARD_COUNT_BITS);
        let (tag, [first, second]) = match step {
            Step::Accept => (tag::ACCEPT, [0, 0]),
            Step::Read(symbols) => (tag::READ, symbols.pack()),
            Step::Scan(class) => (tag::SCAN, [class as u32, 0]),
            Step::Recall(Memory { variable, closes_here }, fold) => {
                (tag::RECALL, [2 * variable as u32 + u32::from(closes_here), self.fold(fold)])
            }
        };
        let counts = guards.len() as u32 | (actions.len() as u32) << GUARD_COUNT_BITS;
        self.words.extend_from_slice(&[tag | counts << TAG_BITS, first, second, target as u32]);
        for &guard in guards {
            let fields = match guard {
                Guard::Look(look, value) => (tag::LOOK, self.look(look) as usize, value.into()),
                Guard::Below { counter, bound } => (tag::BELOW, counter, bound),
                Guard::AtLeast { counter, bound } => (tag::AT_LEAST, counter, bound),
                Guard::Empty(memory) => (tag::EMPTY, memory.variable, memory.closes_here.into()),
            };
            self.fields(fields);
        }
        for &action in actions {
            self.fields(match action {
                Action::Reset(counter) => (tag::RESET, counter, 0),
                Action::Increment { counter, cap } => (tag::INCREMENT, counter, cap),
                Action::Save(register) => (tag::SAVE, register, 0),
                Action::Clear(register) => (tag::CLEAR, register, 0),
                Action::Copy { to, from } => (tag::COPY, to, from as u32),
            });
        }
    }

    fn fields(&mut self, (tag, subject, operand): (u32, usize, u32)) {
        self.words.extend_from_slice(&[tag | (subject as u32) << TAG_BITS, operand]);
    }
}

#[cfg(test)]
mod tests {
    use alloc::vec::Vec;

    use det_regex_core::fold::Fold;
    use det_regex_core::look::Look;
    use det_regex_core::table::Symbols;

    use super::*;

    #[test]
    fn every_kind_of_step_guard_and_action_reads_back() {
        let memory = Memory { variable: 999, closes_here: true };
        let mut guards: Vec<Guard> = Look::NAMED.iter().map(|&it| Guard::Look(it, true)).collect();
        guards.extend([
            Guard::Look(Look::End, false),
            Guard::Look(Look::Around(499), true),
            Guard::Below { counter: 3, bound: u32::MAX },
            Guard::AtLeast { counter: 249, bound: 2 },
            Guard::Empty(memory),
        ]);
        let actions = [
            Action::Reset(1),
            Action::Increment { counter: 2, cap: u32::MAX },
            Action::Save(1999),
            Action::Clear(5),
            Action::Copy { to: 7, from: 8 },
        ];
        let steps = [
            Step::Accept,
            Step::Read(Symbols::Range(0, 0x10FFFF)),
            Step::Read(Symbols::Class(4)),
            Step::Scan(6),
            Step::Recall(memory, Fold::Unicode),
        ];
        let mut writer = TableWriter::new(false, 250, 2000, 2);
        writer.state(0, false);
        writer.state(steps.len(), true);
        for (n, step) in steps.into_iter().enumerate() {
            writer.edge(&guards[n..], step, n, &actions[n..]);
        }
        let table = Table { words: writer.finish(&[1, 999]).leak(), classes: &[], arounds: None };

        assert_eq!((table.counters(), table.registers()), (250, 2000));
        assert!(!table.is_utf8() && table.has_looks() && table.decodes() && table.has_memories());
        assert!(table.memories().eq([1, 999]));
        let states = [0, 1].map(|n| (table.edges(n).count(), table.is_entry(n)));
        assert_eq!(states, [(0, false), (steps.len(), true)]);
        for (n, edge) in table.edges(1).enumerate() {
            assert_eq!((edge.step, edge.target), (steps[n], n));
            assert_eq!(Vec::from_iter(edge.guards()), guards[n..]);
            assert_eq!(Vec::from_iter(edge.actions()), actions[n..]);
        }
    }
}
