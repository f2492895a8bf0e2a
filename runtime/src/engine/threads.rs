//! Follows a program down every path at once, for patterns that have no machine.
//!
//! Either each thread holds one value per counter and the threads are in order of preference, or
//! each holds a range of values per counter and the order means nothing.

use alloc::collections::BTreeSet;
use alloc::vec;
use alloc::vec::Vec;

use super::feed::Chunk;
use super::table::{Symbols, Table, word};
use super::walk::Recalling;
use super::{Spot, UNSET, look};

const MATCH: usize = 0;
const SYMBOL: usize = 1;
const RECALL: usize = 2;
const LOOK: usize = 3;
const SAVE: usize = 4;
const SPLIT: usize = 5;
const ENTER: usize = 6;

const GREEDY: usize = 1;
const ALWAYS_SATISFIED: usize = 2;
const ENDS_WHEN_EMPTY: usize = 4;

/// The rounds that a counter can be in.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Rounds {
    pub low: u32,
    pub high: u32,
    /// The first round that the repetition can end after.
    enough: u32,
    /// 0 is no bound.
    max: u32,
}

impl Rounds {
    /// Adds the rounds that allow no more than these do, so that comparing ranges is all it takes.
    pub fn widened(self) -> Self {
        match self.max {
            0 => Self { low: 1, ..self },
            max if self.high >= self.enough => Self { high: max, ..self },
            _ => self,
        }
    }

    pub fn covers(self, other: Self) -> bool {
        let wide = self.widened();
        wide.low <= other.low && other.high <= wide.high
    }
}

#[derive(Clone)]
pub(super) struct Thread {
    pub start: usize,
    pub pc: usize,
    pub rounds: Vec<Rounds>,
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
            registers: vec![UNSET; table.registers()],
            recalling: None,
        }
    }

    pub fn accepts(&self, table: &Table) -> bool {
        self.recalling.is_none() && table.get(table.entry(self.pc)) == MATCH
    }

    pub fn covers(&self, other: &Self) -> bool {
        self.pc == other.pc && self.rounds.iter().zip(&other.rounds).all(|(a, &b)| a.covers(b))
    }

    /// Shows `visit` what a thread that is ready can read.
    pub fn offer(&self, table: &Table, chunk: &Chunk<'_>, visit: &mut dyn FnMut(Symbols)) {
        match (self.recalling, table.entry(self.pc)) {
            (Some(recalling), _) => recalling.offer(table, chunk, visit),
            (None, entry) if table.get(entry) == SYMBOL => visit(table.symbols(entry + 2)),
            _ => {}
        }
    }

    /// Moves a thread that is ready past what it reads at `at`, and returns the bytes read, or 0.
    /// Only a reference reads more than a symbol, and no thread elsewhere can read beside one.
    pub fn read(&mut self, table: &Table, chunk: &Chunk<'_>, at: usize) -> usize {
        let entry = table.entry(self.pc);
        if let Some(recalling) = self.recalling {
            let (read, left) = recalling.step(table, chunk, at);
            self.recalling = left;
            read
        } else if table.get(entry) == SYMBOL {
            self.pc = table.get(entry + 1);
            table.width_at(table.symbols(entry + 2), chunk.text, at)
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
        let entry = table.entry(thread.pc);
        let (tag, next, operand) = (table.get(entry), table.get(entry + 1), table.get(entry + 2));
        if thread.recalling.is_some() {
            ready.push(thread);
            continue;
        }
        // A path that goes one way is stopped just as well at its next choice.
        if !matches!(tag, LOOK | SAVE | ENTER)
            && !visited.insert((thread.pc, thread.rounds.clone()))
        {
            continue;
        }
        match tag {
            MATCH | SYMBOL => {
                ready.push(thread);
                continue;
            }
            RECALL => {
                let (next, end) =
                    (thread.registers[2 * operand], thread.registers[2 * operand + 1]);
                let fold = word(table.0, entry + 3);
                thread.recalling =
                    (next != end).then_some(Recalling { variable: operand, fold, next, end });
            }
            LOOK if !look::holds(operand as u32, spot.text, spot.at) => continue,
            LOOK => {}
            SAVE => {
                // Opening a variable unsets its end.
                thread.registers[operand | 1] = UNSET;
                thread.registers[operand] = spot.offset;
            }
            SPLIT => {
                pending
                    .extend((1..next).rev().map(|i| (thread.to(table.get(entry + 2 + i)), fresh)));
                pending.extend((next > 0).then_some((Thread { pc: operand, ..thread }, fresh)));
                continue;
            }
            _ => {
                count(table, entry, (thread, fresh), order, &mut pending);
                continue;
            }
        }
        thread.pc = next;
        pending.push((thread, fresh));
    }
    ready
}

/// Starts or ends a round of the counter at `entry`.
fn count(
    table: &Table,
    entry: usize,
    (mut thread, fresh): (Thread, usize),
    order: Order,
    pending: &mut Vec<(Thread, usize)>,
) {
    let (body, exit, flags) = (table.get(entry + 1), table.get(entry + 2), table.get(entry + 5));
    let (min, max) = (word(table.0, entry + 3), word(table.0, entry + 4));
    let enough = if flags & ALWAYS_SATISFIED == 0 { min } else { 1 };
    let in_rounds = |thread: &Thread, low: u32, high: u32| {
        let (mut inside, rounds) = (thread.to(body), Rounds { low, high, enough, max });
        inside.rounds.push(if let Order::Any = order { rounds.widened() } else { rounds });
        (inside, fresh.min(thread.rounds.len()))
    };
    if table.get(entry) == ENTER {
        return pending.push(in_rounds(&thread, 1, 1));
    }
    let Some(Rounds { low, mut high, .. }) = thread.rounds.pop() else { return };
    let was_empty = fresh <= thread.rounds.len();
    // No round past the minimum of an unbounded repetition differs from the one before.
    let last = if max == 0 { min } else { max };
    let (mut goes_on, mut next_low) = (max == 0 || low < max, low.saturating_add(1).min(last));
    match order {
        _ if !was_empty => {}
        _ if flags & ENDS_WHEN_EMPTY != 0 => (goes_on, high) = (false, last),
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
    let again = goes_on.then(|| in_rounds(&thread, next_low, next_high));
    // A round that has only just begun outside this counter is still empty; none inside it is left.
    let outer_fresh = if fresh < thread.rounds.len() { fresh } else { UNSET };
    let leave = (high >= min).then_some((Thread { pc: exit, ..thread }, outer_fresh));
    let (first, second) = if flags & GREEDY == 0 { (leave, again) } else { (again, leave) };
    pending.extend(second.into_iter().chain(first));
}
