//! Follows a program down every path at once, for patterns that have no machine.
//!
//! Either each thread holds one value per counter and the threads are in order of preference, or
//! each holds a range of values per counter and the order means nothing.

use alloc::collections::BTreeSet;
use alloc::vec;
use alloc::vec::Vec;

use det_regex_core::counts::{Bounds, Counts};
use det_regex_core::program::{Counter, Instruction};
use det_regex_core::table::{Symbols, Table};

use super::chunk::{Chunk, Recalling, Spot};
use super::{UNSET, look};

#[derive(Clone)]
pub(super) struct Thread {
    pub start: usize,
    pub pc: usize,
    /// The rounds that each counter can be in, from 1.
    pub rounds: Vec<Counts>,
    bounds: Vec<Bounds>,
    pub registers: Vec<usize>,
    /// What is left to match of a memory, before `pc` is reached.
    recalling: Option<Recalling>,
}

#[derive(Clone, Copy)]
pub(super) enum Order {
    Any,
    /// With the number of bytes that are left to read.
    Preferred(usize),
}

impl Thread {
    pub fn start(table: &Table, offset: usize) -> Self {
        Self {
            start: offset,
            pc: 0,
            rounds: Vec::new(),
            bounds: Vec::new(),
            registers: vec![UNSET; table.registers()],
            recalling: None,
        }
    }

    pub fn accepts(&self, table: &Table) -> bool {
        self.recalling.is_none() && matches!(table.instruction(self.pc), Instruction::Match)
    }

    pub fn covers(&self, other: &Self) -> bool {
        let mut pairs = self.bounds.iter().zip(self.rounds.iter().zip(&other.rounds));
        self.pc == other.pc && pairs.all(|(bounds, (&a, &b))| bounds.covers(a, b))
    }

    /// Shows `visit` what a thread that is ready can read.
    pub fn offer(&self, table: &Table, chunk: &Chunk<'_>, visit: &mut dyn FnMut(Symbols)) {
        match (self.recalling, table.instruction(self.pc)) {
            (Some(recalling), _) => recalling.offer(table, chunk, visit),
            (None, Instruction::Symbol(symbols, _)) => visit(symbols),
            _ => {}
        }
    }

    /// Moves a thread that is ready past what it reads at `at`, and returns the bytes read, or 0.
    /// Only a reference reads more than a symbol, and no thread elsewhere can read beside one.
    pub fn read(&mut self, table: &Table, chunk: &Chunk<'_>, at: usize) -> usize {
        if let Some(recalling) = self.recalling {
            let (read, left) = recalling.step(table, chunk, at);
            self.recalling = left;
            read
        } else if let Instruction::Symbol(symbols, next) = table.instruction(self.pc) {
            self.pc = next;
            table.width_at(symbols, chunk.text, at)
        } else {
            0
        }
    }

    fn to(&self, pc: usize) -> Self {
        Self { pc, ..self.clone() }
    }
}

/// Moves `threads` on until each is ready to read or accepts, keeping their order.
pub(super) fn closure(
    table: &Table,
    threads: &[Thread],
    spot: Spot<'_>,
    order: Order,
) -> Vec<Thread> {
    let (mut ready, mut visited) = (Vec::new(), BTreeSet::new());
    // With each thread goes the depth of the outermost counter whose round has only just begun.
    let mut pending: Vec<(Thread, usize)> =
        threads.iter().rev().map(|t| (t.clone(), UNSET)).collect();
    while let Some((mut thread, fresh)) = pending.pop() {
        let instruction = table.instruction(thread.pc);
        // A path that goes one way is stopped just as well at its next choice.
        let goes_one_way = matches!(
            instruction,
            Instruction::Look(..) | Instruction::Save(..) | Instruction::Enter(_)
        );
        match instruction {
            _ if thread.recalling.is_some() => ready.push(thread),
            _ if !goes_one_way && !visited.insert((thread.pc, thread.rounds.clone())) => {}
            Instruction::Match | Instruction::Symbol(..) => ready.push(thread),
            Instruction::Recall(variable, fold, pc) => {
                let (next, end) =
                    (thread.registers[2 * variable], thread.registers[2 * variable + 1]);
                let recalling = (next != end).then_some(Recalling { variable, fold, next, end });
                pending.push((Thread { pc, recalling, ..thread }, fresh));
            }
            Instruction::Look(look, pc) => {
                let holds = look::holds(look, spot.text, spot.at);
                pending.extend(holds.then_some((Thread { pc, ..thread }, fresh)));
            }
            Instruction::Save(register, pc) => {
                // Opening a variable unsets its end.
                thread.registers[register | 1] = UNSET;
                thread.registers[register] = spot.offset;
                pending.push((Thread { pc, ..thread }, fresh));
            }
            Instruction::Split(ways) => pending.extend(ways.rev().map(|pc| (thread.to(pc), fresh))),
            Instruction::Enter(counter) => {
                pending.push(enter(counter, (&thread, fresh), [1; 2], order))
            }
            Instruction::Round(counter) => end_round(counter, (thread, fresh), order, &mut pending),
        }
    }
    ready
}

fn enter(
    counter: Counter,
    (thread, fresh): (&Thread, usize),
    rounds: Counts,
    order: Order,
) -> (Thread, usize) {
    let enough = if counter.always_satisfied { 1 } else { counter.min };
    let bounds = Bounds { enough, last: counter.max.wrapping_sub(1).saturating_add(1) };
    let mut inside = thread.to(counter.body);
    inside.rounds.push(if let Order::Any = order { bounds.with_dominated(rounds) } else { rounds });
    inside.bounds.push(bounds);
    (inside, fresh.min(thread.rounds.len()))
}

fn end_round(
    counter: Counter,
    (mut thread, fresh): (Thread, usize),
    order: Order,
    pending: &mut Vec<(Thread, usize)>,
) {
    let Counter { exit, min, max, .. } = counter;
    let (Some([low, mut high]), _) = (thread.rounds.pop(), thread.bounds.pop()) else { return };
    let was_empty = fresh <= thread.rounds.len();
    // No round past the minimum of an unbounded repetition differs from the one before.
    let last = if max == 0 { min } else { max };
    let (mut goes_on, mut next_low) = (max == 0 || low < max, low.saturating_add(1).min(last));
    match order {
        _ if !was_empty => {}
        _ if counter.ends_when_empty => (goes_on, high) = (false, last),
        // One empty round here means that there can be any number.
        Order::Any => (goes_on, high) = (goes_on && high < last, last),
        // Rounds that are further from a bound than the text is long are all alike.
        Order::Preferred(left) => {
            let bound = if low < min { min } else { last };
            next_low = next_low
                .max(bound.saturating_sub(left.try_into().unwrap_or(bound)).saturating_sub(1));
        }
    }
    let next_high = high.saturating_add(1).min(last).max(next_low);
    let again = goes_on.then(|| enter(counter, (&thread, fresh), [next_low, next_high], order));
    // A round that has only just begun outside this counter is still empty; none inside it is left.
    let outer_fresh = if fresh < thread.rounds.len() { fresh } else { UNSET };
    let leave = (high >= min).then_some((Thread { pc: exit, ..thread }, outer_fresh));
    let (first, second) = if !counter.greedy { (leave, again) } else { (again, leave) };
    pending.extend(second.into_iter().chain(first));
}
