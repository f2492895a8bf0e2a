//! A program with its counter values made part of the place: a plain automaton, built on demand.

use std::rc::Rc;

use super::{Instruction, Pc, Program, Register};
use crate::ir::alphabet::Alphabet;
use crate::ir::tree::{Look, Reference};
use crate::support::budget::{Budget, Exhausted};
use crate::support::hash::Interner;
use crate::support::lists::CollectVec;

/// Place 0 is the start.
pub type PlaceId = usize;

/// What can be done at a place.
#[derive(Clone, Debug)]
pub enum Place {
    Match,
    /// Reads one of these atoms.
    Read(Rc<[usize]>, PlaceId),
    Recall(Reference, PlaceId),
    Look(Look, PlaceId),
    Save(Register, PlaceId),
    /// The ways on, best first.
    Split(Vec<PlaceId>),
}

pub struct Unfolded<'a> {
    pub program: &'a Program,
    pub alphabet: &'a Alphabet,
    /// An instruction, and the round of each counter around it.
    keys: Interner<(Pc, Vec<u32>)>,
}

impl<'a> Unfolded<'a> {
    pub fn new(program: &'a Program, alphabet: &'a Alphabet) -> Self {
        let mut unfolded = Self { program, alphabet, keys: Interner::default() };
        unfolded.id(program.start, &[]);
        unfolded
    }

    pub fn rule(&self, id: PlaceId) -> Option<usize> {
        self.program.rule_at(self.keys.items[id].0)
    }

    /// The instruction of a place, if it is inside a counter.
    pub fn counted(&self, id: PlaceId) -> Option<Pc> {
        let (pc, rounds) = &self.keys.items[id];
        (!rounds.is_empty()).then_some(*pc)
    }

    /// Whether `a` accepts every text that `b` does, by their counters. Both have one instruction.
    pub(crate) fn covers(&self, a: PlaceId, b: PlaceId) -> bool {
        let ((pc, a), (other, b)) = (&self.keys.items[a], &self.keys.items[b]);
        debug_assert_eq!(pc, other);
        // From the innermost counter outwards. This is too hot to collect them first.
        let (mut scope, mut depth) = (self.program.scopes[*pc], a.len());
        while let Some(index) = scope {
            let counter = &self.program.counters[index];
            depth -= 1;
            if !counter.covers(a[depth], b[depth]) {
                return false;
            }
            scope = self.program.scopes[counter.exit];
        }
        true
    }

    fn id(&mut self, pc: Pc, rounds: &[u32]) -> PlaceId {
        self.keys.intern(&(pc, rounds.to_vec()))
    }

    pub fn place(&mut self, id: PlaceId, budget: &mut Budget) -> Result<Place, Exhausted> {
        let (pc, mut rounds) = self.keys.items[id].clone();
        let program = self.program;
        Ok(match &program.instructions[pc] {
            Instruction::Match => Place::Match,
            Instruction::Symbol { class, next } => {
                Place::Read(self.alphabet.atoms_within(class, budget)?, self.id(*next, &rounds))
            }
            &Instruction::Recall { reference, next, .. } => {
                Place::Recall(reference, self.id(next, &rounds))
            }
            Instruction::Run { .. } => unreachable!("only the general engine's programs have runs"),
            Instruction::Look { look, next } => Place::Look(*look, self.id(*next, &rounds)),
            Instruction::Save { register, next } => Place::Save(*register, self.id(*next, &rounds)),
            Instruction::Split(ways) => {
                Place::Split(ways.iter().map(|&way| self.id(way, &rounds)).collect_vec())
            }
            Instruction::Enter(counter) => {
                rounds.push(1);
                Place::Split(vec![self.id(program.counters[*counter].body, &rounds)])
            }
            Instruction::Round(counter) => {
                let counter = &program.counters[*counter];
                let round = rounds.pop().unwrap_or(1);
                let mut ways = Vec::new();
                if round >= counter.min {
                    ways.push(self.id(counter.exit, &rounds));
                }
                if counter.max.is_none_or(|max| round < max) {
                    rounds.push(round.saturating_add(1).min(counter.max.unwrap_or(counter.min)));
                    ways.push(self.id(counter.body, &rounds));
                }
                if counter.greedy {
                    ways.reverse();
                }
                Place::Split(ways)
            }
        })
    }
}
