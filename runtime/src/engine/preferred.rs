//! Simulation where the order of preference matters: for prefixes, searches and groups.

use alloc::vec;
use alloc::vec::Vec;

use det_regex_core::table::Table;

use super::chunk::{Chunk, Spot};
use super::cursor::{Cursor, Mode};
use super::resumable::Resumable;
use super::search::Guarded;
use super::simulate::Simulation;
use super::threads::{Order, Thread, closure};

/// A new thread is compared with this many of the best and of the latest, to see if one covers it.
/// Comparing with all would cost the square of their number.
const COMPARED: usize = 8;

/// Does with the program in `table` what generated code would do with `cursor`.
pub fn simulate(cursor: &mut Cursor<'_>, table: &'static Table) {
    if let Mode::Whole = cursor.mode {
        let (chunk, mut simulation) = (Chunk::whole(cursor.text), Simulation::new(table));
        let end = chunk.spot(cursor.text.len());
        let matched = simulation.read(table, &chunk, 0).is_ok()
            && simulation.offers(table, &chunk, end, &mut |_| {});
        return cursor.conclude(end.at, matched.then_some(end.at), &[]);
    }
    let goal = if cursor.wants_prefix() { Goal::Prefix } else { Goal::Span };
    match run(table, cursor.text, cursor.context, cursor.at, goal) {
        (reached, Some((end, best))) => cursor.conclude(reached, Some(end), &best.registers),
        (reached, None) => cursor.conclude(reached, None, &[]),
    }
}

/// Tries every start from `start` on at once, until none is left alive.
pub fn simulate_search(table: &Table, text: &[u8], start: usize) -> Guarded {
    match run(table, text, text, start, Goal::Search) {
        (_, Some((end, best))) => Guarded::Found(best.start, end),
        (reached, None) => Guarded::NoneBefore(reached + 1),
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Goal {
    Span,
    Prefix,
    Search,
}

/// Returns how far it read, and the preferred match with its end.
fn run(
    table: &Table,
    text: &[u8],
    context: &[u8],
    mut at: usize,
    goal: Goal,
) -> (usize, Option<(usize, Thread)>) {
    let chunk = Chunk::whole(text);
    let (mut threads, mut best) = (vec![Thread::start(table, at)], None);
    loop {
        let spot = Spot { text: context, at, offset: at };
        let (mut next, mut width): (Vec<Thread>, usize) = (Vec::new(), 0);
        for mut thread in closure(table, &threads, spot, Order::Preferred(text.len() - at)) {
            if thread.accepts(table) && (goal != Goal::Span || at == text.len()) {
                best = Some((at, thread));
                break;
            }
            if let read @ 1.. = thread.read(table, &chunk, at) {
                width = read;
                let mut rivals = next.iter().take(COMPARED).chain(next.iter().rev().take(COMPARED));
                if !rivals.any(|rival| rival.covers(&thread)) {
                    next.push(thread);
                }
            }
        }
        if next.is_empty() {
            return (at, best);
        }
        (threads, at) = (next, at + width);
        if goal == Goal::Search && best.is_none() {
            threads.push(Thread::start(table, at));
        }
    }
}
