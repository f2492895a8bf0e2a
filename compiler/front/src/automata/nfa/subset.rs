//! The three steps of a subset construction: close a set of threads, group the atoms by the threads
//! that read them, and find the threads that go on.

use std::ops::Range;
use std::rc::Rc;

use super::{Nfa, Thread};
use crate::automata::program::{Pc, Place, Register};
use crate::ir::simplify::Purpose;
use crate::ir::tree::Look;
use crate::support::budget::{Budget, Exhausted};
use crate::support::hash::Interner;
use crate::support::lists;

/// How a thread of a closure was reached: the index of the thread that it comes from, in the set
/// that was closed, and the part of [`Closure::saves`] that it saved on the way.
pub type Origin = (usize, Range<usize>);

/// A thread that is ready to read one of `atoms` and go on at `next`.
pub struct Reader {
    pub origin: Origin,
    atoms: Rc<[usize]>,
    pub next: Thread,
}

/// Where some threads get to without reading.
#[derive(Default)]
pub struct Closure {
    /// Best first.
    pub readers: Vec<Reader>,
    /// The best thread that can accept.
    pub accepting: Option<Origin>,
    /// In a lexer, the first rule that does.
    pub rule: Option<usize>,
    pub saves: Vec<Register>,
    /// An assertion without a value, at which the closure was left unfinished.
    pub undecided: Option<Look>,
}

/// The atoms that a closure can read. Those with the same readers form a group, whose target is
/// worked out once.
pub struct Moves {
    /// Each atom, in order, and its group. Groups are numbered as they first appear.
    pub atoms: Vec<(usize, usize)>,
    /// For each group, the indices of its readers.
    pub groups: Vec<Vec<usize>>,
}

impl Nfa<'_> {
    /// Follows `threads`, best first, past the assertions that `holds` says are true.
    pub fn closure(
        &mut self,
        threads: &[Thread],
        mut holds: impl FnMut(Look) -> Option<bool>,
        budget: &mut Budget,
    ) -> Result<Closure, Exhausted> {
        self.generation += 1;
        let mut closure = Closure::default();
        // The walk is depth first, so the saves of each pending thread are a prefix of `saves`.
        let (mut pending, mut saves) = (Vec::new(), Vec::new());
        // The threads of one rule of a lexer come in a row.
        let mut finished_rule = None;
        for (thread, &start) in threads.iter().enumerate() {
            pending.push((start, 0));
            while let Some((at, saved)) = pending.pop() {
                budget.spend(2 + saved / 4)?;
                if !self.visit(at)
                    || (finished_rule.is_some() && finished_rule == self.places.rule(at))
                {
                    continue;
                }
                let mut origin = || {
                    let start = closure.saves.len();
                    if saved > 0 {
                        closure.saves.extend_from_slice(&saves[..saved]);
                    }
                    (thread, start..start + saved)
                };
                match *self.step(at, budget)? {
                    Place::Match => {
                        closure.accepting = Some(origin());
                        if !self.places.program.rules.is_empty() {
                            finished_rule = self.places.rule(at);
                            closure.rule = closure.rule.or(finished_rule);
                        } else if self.purpose == Purpose::Prefix {
                            // No thread after this one could be preferred to it.
                            return Ok(closure);
                        }
                    }
                    Place::Read(ref atoms, next) => {
                        let origin = origin();
                        closure.readers.push(Reader { origin, atoms: atoms.clone(), next });
                    }
                    Place::Recall(..) => {}
                    Place::Look(look, next) => match holds(look) {
                        Some(true) => pending.push((next, saved)),
                        Some(false) => {}
                        None => return Ok(Closure { undecided: Some(look), ..closure }),
                    },
                    Place::Save(register, next) => {
                        saves.truncate(saved);
                        saves.push(register);
                        pending.push((next, saved + 1));
                    }
                    Place::Split(ref ways) => {
                        // An iterator would be several times slower in an unoptimised macro.
                        let mut index = ways.len();
                        while index > 0 {
                            index -= 1;
                            pending.push((ways[index], saved));
                        }
                    }
                }
            }
        }
        Ok(closure)
    }

    /// The moves of `closure` on the atoms that are `wanted`.
    pub fn moves(
        &mut self,
        closure: &Closure,
        wanted: impl Fn(usize) -> bool,
        budget: &mut Budget,
    ) -> Result<Moves, Exhausted> {
        let mut atoms = Vec::new();
        for (index, reader) in closure.readers.iter().enumerate() {
            budget.spend(1 + reader.atoms.len() / 2)?;
            for &atom in reader.atoms.iter() {
                if wanted(atom) {
                    if self.readers_of[atom].is_empty() {
                        atoms.push(atom);
                    }
                    self.readers_of[atom].push(index);
                }
            }
        }
        budget.spend(6 * atoms.len())?;
        lists::sort(&mut atoms);
        let (mut grouped, mut groups) = (Vec::with_capacity(atoms.len()), Interner::default());
        let mut group = 0;
        for atom in atoms {
            let readers = &mut self.readers_of[atom];
            // Neighbours mostly have the same readers, and comparing is cheaper than hashing.
            if groups.items.get(group) != Some(readers) {
                group = groups.intern(readers);
            }
            grouped.push((atom, group));
            readers.clear();
        }
        Ok(Moves { atoms: grouped, groups: groups.items })
    }

    /// The threads that go on when a `group` of the readers of `closure` reads. Where preference
    /// matters they keep the order of their first readers, and otherwise they are sorted.
    pub fn successors(
        &mut self,
        closure: &Closure,
        group: &[usize],
        budget: &mut Budget,
    ) -> Result<Vec<Thread>, Exhausted> {
        self.generation += 1;
        let mut threads = Vec::with_capacity(group.len());
        for &index in group {
            let next = closure.readers[index].next;
            if self.visit(next) {
                threads.push(next);
            }
        }
        if self.purpose == Purpose::Whole {
            lists::sort(&mut threads);
        }
        // With memories, a thread is more than its place.
        if threads.len() > 1 && self.depth > 0 && self.memories.is_none() {
            return self.prune(&threads, budget);
        }
        Ok(threads)
    }

    /// Drops each thread that another covers by its counters, which keeps `.*a.{0,99}` small.
    /// Where preference matters, only an earlier one counts.
    fn prune(&self, threads: &[Thread], budget: &mut Budget) -> Result<Vec<Thread>, Exhausted> {
        let is_ordered = self.purpose != Purpose::Whole;
        // The instruction of each kept thread, if it could cover or be covered.
        let mut pcs: Vec<Option<Pc>> = Vec::with_capacity(threads.len());
        let mut kept = Vec::with_capacity(threads.len());
        for &thread in threads {
            let pc = self.places.counted(thread).filter(|&pc| self.has_slack[pc]);
            let (mut index, mut tests, mut is_covered) = (0, 0, false);
            while pc.is_some() && index < kept.len() && !is_covered {
                if pcs[index] == pc {
                    tests += 1;
                    is_covered = self.places.covers(kept[index], thread);
                    if !is_covered && !is_ordered && self.places.covers(thread, kept[index]) {
                        pcs.remove(index);
                        kept.remove(index);
                        continue;
                    }
                }
                index += 1;
            }
            budget.spend(index / 3 + tests * (3 + self.depth / 8))?;
            if !is_covered {
                pcs.push(pc);
                kept.push(thread);
            }
        }
        Ok(kept)
    }

    /// Whether this is the first visit to `thread` in this generation.
    #[inline(always)]
    fn visit(&mut self, thread: Thread) -> bool {
        if thread >= self.visited.len() {
            self.visited.resize(2 * thread + 1, 0);
        }
        std::mem::replace(&mut self.visited[thread], self.generation) != self.generation
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::automata::program::Program;
    use crate::ir::alphabet::Alphabet;
    use crate::ir::symbols::Unit;
    use crate::syntax::parse;

    /// How many threads are alive after each symbol of `text`.
    fn threads_alive(pattern: &str, purpose: Purpose, text: &str) -> Vec<usize> {
        let budget = &mut Budget::unlimited();
        let program = Program::new(&parse(pattern, Unit::Char, &[]).unwrap().tree, purpose);
        let alphabet = Alphabet::new(program.classes(), budget).unwrap();
        let mut nfa = Nfa::new(&program, &alphabet, purpose, 0);
        let mut threads = vec![0];
        let read = |symbol: char| {
            let closure = nfa.closure(&threads, |_| None, budget).unwrap();
            let is_read = |atom: usize| alphabet.atoms[atom].contains(symbol as u32);
            let moves = nfa.moves(&closure, is_read, budget).unwrap();
            threads = nfa.successors(&closure, &moves.groups[0], budget).unwrap();
            threads.len()
        };
        text.chars().map(read).collect()
    }

    #[test]
    fn an_earlier_round_covers_a_later_one_once_the_minimum_is_met() {
        assert_eq!(threads_alive("a*b?a{1,9}", Purpose::Whole, "aaaaa"), [2; 5]);
        // Rounds 1 and 2 cover nothing, and round 3 covers all after it.
        assert_eq!(threads_alive("a*b?a{3,9}", Purpose::Whole, "aaaaa"), [2, 3, 4, 4, 4]);
        assert_eq!(threads_alive("a*b?a{9}", Purpose::Whole, "aaaaa"), [2, 3, 4, 5, 6]);
    }

    #[test]
    fn without_a_maximum_a_later_round_covers_an_earlier_one() {
        assert_eq!(threads_alive("a*b?a{9,}", Purpose::Whole, "aaaaa"), [2; 5]);
    }

    #[test]
    fn a_preferred_thread_is_never_dropped_for_a_later_one() {
        // The lazy star prefers the thread that left it first, which is in the latest round.
        assert_eq!(threads_alive("a*?a{1,9}b", Purpose::Prefix, "aaaa"), [2, 3, 4, 5]);
        assert_eq!(threads_alive("a*?a{1,9}b", Purpose::Whole, "aaaa"), [2; 4]);
        assert_eq!(threads_alive("a*a{1,9}b", Purpose::Prefix, "aaaa"), [2; 4]);
    }
}
