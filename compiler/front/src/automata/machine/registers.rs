//! Groups in the subset construction, after Laurikari's tagged DFAs.
//!
//! The threads of one state may disagree on where a group starts or ends. Each distinct answer
//! gets a register, numbered in order of the first thread that holds it, so equal situations are
//! equal states.

use super::Action;
use crate::automata::program::Register;
use crate::support::hash::Interner;
use crate::support::lists::{self, CollectVec};

/// For each slot that the threads disagree on, in order: which version each thread holds.
pub(super) type Versions = Vec<(Register, Vec<usize>)>;

/// A thread of the next state: the thread it continues, and the slots it has just saved.
pub(super) type Heir<'a> = (usize, &'a [Register]);

pub(super) struct Registers {
    slots: usize,
    /// Version 0 of a slot lives in the slot itself, and the others here. `None` is scratch space.
    extra: Interner<Option<(Register, usize)>>,
}

impl Registers {
    pub(super) fn new(slots: usize) -> Self {
        Self { slots, extra: Interner::default() }
    }

    pub(super) fn count(&self) -> usize {
        self.slots + self.extra.items.len()
    }

    fn register(&mut self, slot: Register, version: usize) -> Register {
        match version {
            0 => slot,
            _ => self.slots + self.extra.intern(&Some((slot, version))),
        }
    }

    /// The versions of the next state, and the actions that lead there.
    pub(super) fn inherit(
        &mut self,
        versions: &Versions,
        heirs: &[Heir<'_>],
    ) -> (Versions, Vec<Action>) {
        let (mut inherited, mut actions) = (Versions::new(), Vec::new());
        if self.slots == 0 {
            return (inherited, actions);
        }
        let mut slots: Vec<Register> = versions.iter().map(|entry| entry.0).collect_vec();
        heirs.iter().for_each(|heir| slots.extend(heir.1));
        lists::sort(&mut slots);
        slots.dedup();
        for slot in slots {
            let held = versions.iter().find(|entry| entry.0 == slot);
            // An old version, or `None` for the current offset.
            let mut sources: Vec<Option<usize>> = Vec::new();
            let mut holds = Vec::with_capacity(heirs.len());
            for &(thread, saves) in heirs {
                let source = (!saves.contains(&slot)).then(|| held.map_or(0, |h| h.1[thread]));
                holds.push(sources.iter().position(|&known| known == source).unwrap_or_else(
                    || {
                        sources.push(source);
                        sources.len() - 1
                    },
                ));
            }
            self.assign(slot, &sources, &mut actions);
            if sources.len() > 1 {
                inherited.push((slot, holds));
            }
        }
        (inherited, actions)
    }

    /// Gives version `n` of `slot` the value of `sources[n]`, for all `n` as if at once.
    /// No source comes twice.
    fn assign(&mut self, slot: Register, sources: &[Option<usize>], actions: &mut Vec<Action>) {
        let (mut copies, mut saves) = (Vec::new(), Vec::new());
        for (version, source) in sources.iter().enumerate() {
            let to = self.register(slot, version);
            match *source {
                Some(old) if old != version => copies.push((to, self.register(slot, old))),
                Some(_) => {}
                None => saves.push(Action::Save(to)),
            }
        }
        while !copies.is_empty() {
            match copies.iter().position(|copy| copies.iter().all(|other| other.1 != copy.0)) {
                Some(free) => {
                    let (to, from) = copies.remove(free);
                    actions.push(Action::Copy { to, from });
                }
                // Only cycles are left. One is broken here, and unwinds before the next is.
                None => {
                    let scratch = self.slots + self.extra.intern(&None);
                    debug_assert!(copies.iter().all(|copy| copy.1 != scratch));
                    actions.push(Action::Copy { to: scratch, from: copies[0].1 });
                    copies[0].1 = scratch;
                }
            }
        }
        // Last, since a copy may need what a save overwrites.
        actions.extend(saves);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn copies_act_as_if_done_at_once() {
        const NOW: usize = 99;
        // Every list of four distinct sources, from five old versions and the current offset.
        for code in 0..6_usize.pow(4) {
            let sources = [1, 6, 36, 216].map(|unit| (code / unit % 6).checked_sub(1));
            if (1..4).any(|index| sources[..index].contains(&sources[index])) {
                continue;
            }
            let (mut registers, mut actions) = (Registers::new(1), Vec::new());
            let homes = [0, 1, 2, 3, 4].map(|version| registers.register(0, version));
            registers.assign(0, &sources, &mut actions);
            let mut values: Vec<usize> = (0..registers.count()).collect();
            for action in actions {
                match action {
                    Action::Copy { to, from } => values[to] = values[from],
                    Action::Save(to) => values[to] = NOW,
                    _ => panic!("{action:?} is no move"),
                }
            }
            let expected = sources.map(|source| source.map_or(NOW, |old| homes[old]));
            assert_eq!([0, 1, 2, 3].map(|version| values[homes[version]]), expected);
        }
    }

    #[test]
    fn threads_that_agree_share_a_version() {
        let mut registers = Registers::new(2);
        let (versions, actions) = registers.inherit(&Vec::new(), &[(0, &[1]), (0, &[]), (1, &[1])]);
        assert_eq!(versions, [(1, vec![0, 1, 0])]);
        assert_eq!(actions, [Action::Copy { to: 2, from: 1 }, Action::Save(1)]);
    }
}
