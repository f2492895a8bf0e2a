//! Look-arounds that read or set the groups of the match. Each is a run of its own, on a copy of the slots.

use det_regex_core::fold::Fold;
use det_regex_core::program::{Instruction, Saving, SharingAround};

use super::backtracker::{Backtracker, Memory};
use super::{Task, Try, explore, with_registers};
use crate::cursor::behind::Behind;
use crate::text::look::{Place, Spot};

impl<M: Memory> Backtracker<'_, M> {
    /// Whether `around` holds at `at`. If so, the groups that it has set stay so.
    #[inline(always)]
    pub fn look_around(&mut self, around: SharingAround, at: usize) -> bool {
        if self.gaps.task.notes.is_watching() && around.behind.is_none() {
            self.watch(around, at);
        }
        if self.fails_at_once(around, at) {
            return around.is_negative;
        }
        with_registers(self.slots.len(), |own| {
            let task = Task { entry: around.body, inherited: self.slots, ..*self.gaps.task };
            let matches = task.matches_around(around, at, own);
            for (register, &offset) in
                own.iter().enumerate().filter(|_| matches && !around.is_negative)
            {
                if self.slots[register] != offset {
                    self.save(register, Saving::Plain, offset);
                }
            }
            matches != around.is_negative
        })
    }

    /// Notes if a look-ahead would read past the end of the text.
    #[cold]
    fn watch(&self, around: SharingAround, at: usize) {
        let task = Task { entry: around.body, inherited: self.slots, end: None, ..*self.gaps.task };
        let end = Spot::within(task.text, task.text.len(), task.notes);
        explore(&task, at, end, &mut |_| task.notes.see_end());
    }

    /// Whether the body begins with a reference, and its first byte is not at `at`. That settles most
    /// answers of the likes of `(?!\1)`.
    #[inline(always)]
    fn fails_at_once(&self, around: SharingAround, at: usize) -> bool {
        let Instruction::Recall(it) = self.gaps.program.instruction(around.body) else {
            return false;
        };
        let (text, span) =
            (self.gaps.context, self.slots[2 * it.variable]..self.slots[2 * it.variable + 1]);
        let first = text.get(span).and_then(<[u8]>::first);
        around.behind.is_none()
            && it.fold == Fold::Exact
            && first.is_some()
            && first != text.get(at)
    }
}

impl Task<'_> {
    /// A look-behind leaves the groups of its longest match in the `slots`.
    #[inline(never)]
    fn matches_around(&self, around: SharingAround, at: usize, slots: &mut [usize]) -> bool {
        let mut matches = |start: usize, end: Option<usize>| {
            slots.copy_from_slice(self.inherited);
            matches!(Task { end, ..*self }.run(start, slots), Try::Matched(_))
        };
        let Some(lengths) = around.behind else { return matches(at, None) };
        let end = Place { text: self.text, at, notes: self.notes };
        let mut starts = Behind::new(end, lengths, self.program.table.is_utf8());
        let starts: alloc::vec::Vec<usize> = core::iter::from_fn(|| starts.next_start()).collect();
        starts.into_iter().rev().any(|start| matches(start, Some(at)))
    }
}
