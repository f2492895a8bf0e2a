//! Threads that carry the contents of their memories, for patterns with references.
//!
//! Every atom that such a pattern reads must be one symbol, so a content is a list of atoms.

use super::Thread;
use crate::automata::program::{Place, PlaceId, Unfolded};
use crate::ir::symbols::{SymbolSet, Unit};
use crate::ir::unicode::case_closure;
use crate::support::budget::{Budget, Exhausted};
use crate::support::hash::Interner;
use crate::support::lists::CollectVec;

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

pub(super) struct Memories {
    unit: Unit,
    threads: Interner<Configuration>,
}

impl Memories {
    pub(super) fn new(count: usize, unit: Unit) -> Self {
        let memories = vec![(false, Vec::new()); count];
        let mut threads = Interner::default();
        threads.intern(&Configuration { place: 0, memories, recalled: 0, pending: None });
        Self { unit, threads }
    }

    pub(super) fn step(
        &mut self,
        thread: Thread,
        places: &mut Unfolded<'_>,
        budget: &mut Budget,
    ) -> Result<Place, Exhausted> {
        let mut now = self.threads.items[thread].clone();
        let (alphabet, program) = (places.alphabet, places.program);
        if let Some(atom) = now.pending.take() {
            now.memories.iter_mut().filter(|memory| memory.0).for_each(|open| open.1.push(atom));
            return Ok(Place::Read([atom].into(), self.thread(&now, budget)?));
        }
        let at = |place: PlaceId, pending: Option<usize>| Configuration {
            place,
            recalled: 0,
            pending,
            memories: now.memories.clone(),
        };
        let index = |memory| program.memories.partition_point(|&other| other < memory);
        let ways: Vec<Configuration> = match places.place(now.place, budget)? {
            Place::Match => return Ok(Place::Match),
            Place::Look(look, next) => {
                return Ok(Place::Look(look, self.thread(&at(next, None), budget)?));
            }
            Place::Split(ways) => {
                budget.spend(ways.len() * size(&now))?;
                ways.iter().map(|&way| at(way, None)).collect_vec()
            }
            Place::Read(atoms, next) => {
                budget.spend(atoms.len() * size(&now))?;
                atoms.iter().map(|&atom| at(next, Some(atom))).collect_vec()
            }
            Place::Save(register, next) => {
                let mut after = at(next, None);
                let memory = &mut after.memories[index(register / 2)];
                memory.0 = register % 2 == 0;
                if memory.0 {
                    memory.1.clear();
                }
                vec![after]
            }
            Place::Recall(reference, next) => {
                match now.memories[index(reference.memory)].1.get(now.recalled) {
                    None => vec![at(next, None)],
                    Some(&atom) => {
                        let equal = case_closure(&alphabet.atoms[atom], reference.fold, self.unit);
                        let atoms = equal.symbols().map(SymbolSet::single);
                        let recalled = now.recalled + 1;
                        atoms
                            .filter_map(|single| alphabet.atoms_of(&single).first().copied())
                            .map(|atom| Configuration { recalled, ..at(now.place, Some(atom)) })
                            .collect_vec()
                    }
                }
            }
        };
        let ways = ways.iter().map(|way| self.thread(way, budget));
        Ok(Place::Split(ways.collect::<Result<_, _>>()?))
    }

    fn thread(&mut self, at: &Configuration, budget: &mut Budget) -> Result<Thread, Exhausted> {
        budget.spend(20 + 3 * size(at))?;
        Ok(self.threads.intern(at))
    }
}

fn size(configuration: &Configuration) -> usize {
    configuration.memories.iter().map(|memory| 4 + memory.1.len() / 2).sum()
}
