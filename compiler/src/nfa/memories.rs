//! Threads that carry the contents of their memories, for patterns with references.
//!
//! Every atom that such a pattern reads must be one symbol, so a content is a list of atoms.

use super::{Step, Thread};
use crate::alphabet::Alphabet;
use crate::budget::{Budget, Exhausted};
use crate::hash::Interner;
use crate::program::{Instruction, Place, PlaceId, Program, Unfolded};
use crate::symbols::{SymbolSet, Unit};
use crate::syntax::case_closure;
use crate::tree::{Reference, Variable};

/// A program whose references are saves to registers past its own, which can be unfolded.
pub struct Recalling {
    pub program: Program,
    references: Vec<Reference>,
}

impl Recalling {
    pub fn new(mut program: Program) -> Self {
        let mut references = Vec::new();
        for instruction in &mut program.instructions {
            if let Instruction::Recall { reference, next, .. } = *instruction {
                let register = program.registers + references.len();
                *instruction = Instruction::Save { register, next };
                references.push(reference);
            }
        }
        Self { program, references }
    }
}

#[derive(Clone, PartialEq, Eq, Hash)]
struct Configuration {
    place: PlaceId,
    /// For each memory, whether it is open, and its content.
    memories: Vec<(bool, Vec<usize>)>,
    /// How much of the reference at `place` has been read.
    recalled: usize,
    /// An atom to read before going on at `place`.
    pending: Option<usize>,
}

pub(super) struct Memories<'a> {
    source: &'a Recalling,
    alphabet: &'a Alphabet,
    unit: Unit,
    threads: Interner<Configuration>,
}

impl<'a> Memories<'a> {
    pub fn new(source: &'a Recalling, alphabet: &'a Alphabet, unit: Unit) -> Self {
        let memories = vec![(false, Vec::new()); source.program.memories.len()];
        let mut threads = Interner::default();
        threads.intern(&Configuration { place: 0, memories, recalled: 0, pending: None });
        Self { source, alphabet, unit, threads }
    }

    pub fn step(
        &mut self,
        thread: Thread,
        places: &mut Unfolded<'a>,
        budget: &mut Budget,
    ) -> Result<Step, Exhausted> {
        let mut now = self.threads.items[thread].clone();
        let alphabet = self.alphabet;
        if let Some(atom) = now.pending.take() {
            now.memories.iter_mut().filter(|memory| memory.0).for_each(|open| open.1.push(atom));
            return Ok(Step::Read([atom].into(), self.thread(&now, budget)?));
        }
        let at = |place: PlaceId, pending: Option<usize>| Configuration {
            place,
            recalled: 0,
            pending,
            memories: now.memories.clone(),
        };
        let registers = self.source.program.registers;
        let ways: Vec<Configuration> = match *places.place(now.place) {
            Place::Match => return Ok(Step::Match),
            Place::Look(look, next) => {
                return Ok(Step::Look(look, self.thread(&at(next, None), budget)?));
            }
            Place::Split(ref ways) => {
                budget.spend(ways.len() * size(&now))?;
                ways.iter().map(|&way| at(way, None)).collect()
            }
            Place::Symbol(class, next) => {
                let atoms = alphabet.atoms_within(class, budget)?;
                budget.spend(atoms.len() * size(&now))?;
                atoms.iter().map(|&atom| at(next, Some(atom))).collect()
            }
            Place::Save(register, next) if register < registers => {
                let mut after = at(next, None);
                let memory = &mut after.memories[self.index(register / 2)];
                memory.0 = register % 2 == 0;
                if memory.0 {
                    memory.1.clear();
                }
                vec![after]
            }
            Place::Save(register, next) => {
                let reference = self.source.references[register - registers];
                match now.memories[self.index(reference.memory)].1.get(now.recalled) {
                    None => vec![at(next, None)],
                    Some(&atom) => {
                        let equal = case_closure(&alphabet.atoms[atom], reference.fold, self.unit);
                        let atoms = equal.symbols().map(SymbolSet::single);
                        let recalled = now.recalled + 1;
                        atoms
                            .filter_map(|single| alphabet.atoms_of(&single).first().copied())
                            .map(|atom| Configuration { recalled, ..at(now.place, Some(atom)) })
                            .collect()
                    }
                }
            }
        };
        let ways = ways.iter().map(|way| self.thread(way, budget));
        Ok(Step::Split(ways.collect::<Result<_, _>>()?))
    }

    fn index(&self, memory: Variable) -> usize {
        self.source.program.memories.partition_point(|&other| other < memory)
    }

    fn thread(&mut self, at: &Configuration, budget: &mut Budget) -> Result<Thread, Exhausted> {
        budget.spend(20 + 3 * size(at))?;
        Ok(self.threads.intern(at))
    }
}

fn size(configuration: &Configuration) -> usize {
    configuration.memories.iter().map(|memory| 4 + memory.1.len() / 2).sum()
}
