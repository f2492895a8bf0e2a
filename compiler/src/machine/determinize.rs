//! The subset construction, for a program without references.
//!
//! A state is a list of threads in order of preference. Assertions stay out of the states: they
//! become guards, to be tested on the text itself.

use super::minimize::{Arrow, Row, minimize};
use super::registers::{Heir, Registers, Versions};
use super::{Action, Guard, Machine};
use crate::alphabet::Alphabet;
use crate::budget::{Budget, Exhausted};
use crate::hash::Interner;
use crate::program::{Place, PlaceId, Program, Register, Unfolded};
use crate::simplify::Purpose;
use crate::tree::Look;

#[derive(Clone, PartialEq, Eq, Hash)]
struct Subset {
    threads: Vec<PlaceId>,
    versions: Versions,
    at_start: bool,
}

/// A thread that is ready to read one of `atoms` and go on at `next`.
struct Ready<'a> {
    thread: usize,
    saves: Vec<Register>,
    atoms: &'a [usize],
    next: PlaceId,
}

/// Where the threads of a state get to without reading.
#[derive(Default)]
struct Closure<'a> {
    ready: Vec<Ready<'a>>,
    /// The best thread that can accept, and what it saves.
    accepting: Option<(usize, Vec<Register>)>,
}

pub fn determinize(
    program: &Program,
    purpose: Purpose,
    budget: &mut Budget,
) -> Result<Machine, Exhausted> {
    let alphabet = Alphabet::new(program.classes(), budget)?;
    let mut builder = Builder {
        purpose,
        budget,
        alphabet: &alphabet,
        places: Unfolded::new(program),
        subsets: Interner::default(),
        registers: Registers::new(program.registers),
        labels: Interner::default(),
        visited: Vec::new(),
        generation: 0,
        takers: vec![Vec::new(); alphabet.atoms.len()],
    };
    let at_start = program.instructions.iter().any(|instruction| {
        matches!(instruction, crate::program::Instruction::Look { look: Look::Start, .. })
    });
    builder.subsets.intern(&Subset { threads: vec![0], versions: Vec::new(), at_start });
    let mut rows = Vec::new();
    while let Some(subset) = builder.subsets.items.get(rows.len()).cloned() {
        rows.push(builder.row(&subset, &mut Vec::new())?);
    }
    let Builder { labels, registers, budget, .. } = builder;
    let states = minimize(rows, &labels.items, &alphabet, budget)?;
    Ok(Machine { states, registers: registers.count(), ..Machine::default() }.trimmed())
}

struct Builder<'a> {
    purpose: Purpose,
    budget: &'a mut Budget,
    alphabet: &'a Alphabet,
    places: Unfolded<'a>,
    subsets: Interner<Subset>,
    registers: Registers,
    labels: Interner<(Vec<Guard>, Vec<Action>)>,
    /// The generation in which each place was last visited.
    visited: Vec<u64>,
    generation: u64,
    /// For each atom, the ready threads that take it; empty between uses.
    takers: Vec<Vec<usize>>,
}

impl<'a> Builder<'a> {
    /// The arrows out of `subset`, where the assertions in `known` have those values.
    fn row(&mut self, subset: &Subset, known: &mut Vec<(Look, bool)>) -> Result<Row, Exhausted> {
        let look = match self.closure(subset, known)? {
            Ok(closure) => return self.arrows(subset, closure, known),
            Err(look) => look,
        };
        let mut cases = [Vec::new(), Vec::new()];
        for value in [true, false] {
            known.push((look, value));
            cases[usize::from(value)] = self.row(subset, known)?;
            known.pop();
        }
        self.budget.spend(cases[0].len() * cases[1].len() / 4)?;
        let mut row = Row::new();
        for value in [true, false] {
            for &arrow in &cases[usize::from(value)] {
                let in_both = cases[usize::from(!value)].contains(&arrow);
                // Having a symbol to read already says that this is not the end.
                if in_both || (look == Look::End && arrow.read.is_some()) {
                    row.extend((!in_both || value).then_some(arrow));
                } else {
                    let mut label = self.labels.items[arrow.label].clone();
                    label.0.push(Guard::Look(look, value));
                    row.push(Arrow { label: self.labels.intern(&label), ..arrow });
                }
            }
        }
        Ok(row)
    }

    /// The closure of `subset`, or an assertion whose value it needs.
    fn closure(
        &mut self,
        subset: &Subset,
        known: &[(Look, bool)],
    ) -> Result<Result<Closure<'a>, Look>, Exhausted> {
        self.generation += 1;
        let mut closure = Closure::default();
        let mut pending: Vec<(usize, PlaceId, Vec<Register>)> = Vec::new();
        for (thread, &place) in subset.threads.iter().enumerate().rev() {
            pending.push((thread, place, Vec::new()));
        }
        while let Some((thread, place, mut saves)) = pending.pop() {
            self.budget.spend(2 + saves.len() / 4)?;
            if place >= self.visited.len() {
                self.budget.spend(8 * (place + 1 - self.visited.len()))?;
                self.visited.resize(place + 1, 0);
            }
            if std::mem::replace(&mut self.visited[place], self.generation) == self.generation {
                continue;
            }
            match *self.places.place(place) {
                Place::Match => {
                    closure.accepting = Some((thread, saves));
                    if self.purpose == Purpose::Prefix {
                        break;
                    }
                }
                Place::Symbol(class, next) => {
                    let atoms = self.alphabet.atoms_of(class);
                    closure.ready.push(Ready { thread, saves, atoms, next });
                }
                Place::Look(Look::Start, _) if !subset.at_start => {}
                Place::Look(look, next) => match known.iter().find(|entry| entry.0 == look) {
                    Some((_, true)) => pending.push((thread, next, saves)),
                    Some((_, false)) => {}
                    None => return Ok(Err(look)),
                },
                Place::Save(register, next) => {
                    saves.push(register);
                    pending.push((thread, next, saves));
                }
                Place::Split(ref ways) => {
                    pending.extend(ways.iter().rev().map(|&way| (thread, way, saves.clone())));
                }
            }
        }
        Ok(Ok(closure))
    }

    fn arrows(
        &mut self,
        subset: &Subset,
        mut closure: Closure<'a>,
        known: &[(Look, bool)],
    ) -> Result<Row, Exhausted> {
        if known.contains(&(Look::End, true)) {
            closure.ready.clear();
        }
        let mut atoms = Vec::new();
        for (index, ready) in closure.ready.iter().enumerate() {
            self.budget.spend(1 + ready.atoms.len() / 2)?;
            for &atom in ready.atoms {
                if self.takers[atom].is_empty() {
                    atoms.push(atom);
                }
                self.takers[atom].push(index);
            }
        }
        atoms.sort_unstable();
        let mut row = Row::new();
        let mut groups: Interner<Vec<usize>> = Interner::default();
        let mut moves = Vec::new();
        for atom in atoms {
            self.budget.spend(6)?;
            let group = groups.intern(&self.takers[atom]);
            self.takers[atom].clear();
            if group == moves.len() {
                moves.push(self.advance(subset, &closure, &groups.items[group])?);
            }
            let (label, target) = moves[group];
            row.push(Arrow { label, read: Some((atom, target)) });
        }
        if let Some((thread, saves)) = &closure.accepting {
            let (_, actions) = self.registers.inherit(&subset.versions, &[(*thread, saves)]);
            row.push(Arrow { label: self.labels.intern(&(Vec::new(), actions)), read: None });
        }
        Ok(row)
    }

    /// The label and the target of the arrow that the `takers` of `closure` take.
    fn advance(
        &mut self,
        subset: &Subset,
        closure: &Closure<'a>,
        takers: &[usize],
    ) -> Result<(usize, usize), Exhausted> {
        self.generation += 1;
        let mut threads: Vec<PlaceId> = Vec::with_capacity(takers.len());
        let mut heirs: Vec<Heir<'_>> = Vec::with_capacity(takers.len());
        let mut counted: Vec<(usize, PlaceId)> = Vec::new();
        for &taker in takers {
            let ready = &closure.ready[taker];
            if self.visited.get(ready.next) == Some(&self.generation) {
                continue;
            }
            if let Some(visit) = self.visited.get_mut(ready.next) {
                *visit = self.generation;
            }
            // A thread that an earlier one covers can never be the one that wins.
            if let Some(pc) = self.places.counted(ready.next) {
                self.budget.spend(4 * counted.len())?;
                let places = &self.places;
                if counted.iter().any(|seen| seen.0 == pc && places.covers(seen.1, ready.next)) {
                    continue;
                }
                counted.push((pc, ready.next));
            }
            threads.push(ready.next);
            heirs.push((ready.thread, &ready.saves));
        }
        if self.purpose == Purpose::Whole {
            let places = &self.places;
            threads.retain(|&thread| {
                let pc = places.counted(thread);
                let rivals = counted.iter().filter(|rival| Some(rival.0) == pc);
                rivals.clone().all(|rival| rival.1 == thread || !places.covers(rival.1, thread))
            });
            threads.sort_unstable();
            threads.dedup();
        }
        let (versions, actions) = self.registers.inherit(&subset.versions, &heirs);
        self.budget.spend(20 + takers.len() * (2 + subset.versions.len() + versions.len()))?;
        let target = self.subsets.intern(&Subset { threads, versions, at_start: false });
        Ok((self.labels.intern(&(Vec::new(), actions)), target))
    }
}
