//! The subset construction, for a program without references. With groups it gives a tagged DFA.
//!
//! A state is a list of threads in order of preference. Assertions stay out of the states: they
//! become guards, to be tested on the text itself.
//!
//! In the machine of a lexer, an edge that accepts names its rule by saving the register of that number.

use super::minimize::{Arrow, Row, minimize};
use super::registers::{Heir, Registers, Versions};
use super::{Action, Guard, Machine};
use crate::automata::nfa::{Closure, Moves, Nfa, Origin, Thread};
use crate::automata::program::Program;
use crate::ir::alphabet::Alphabet;
use crate::ir::simplify::Purpose;
use crate::ir::tree::Look;
use crate::support::budget::{Budget, Exhausted};
use crate::support::hash::Interner;

/// The price of a new thread of the [`Nfa`].
const THREAD_STEPS: usize = 3;

#[derive(Clone, PartialEq, Eq, Hash)]
struct Subset {
    threads: Vec<Thread>,
    versions: Versions,
    at_start: bool,
}

pub fn determinize(
    program: &Program,
    purpose: Purpose,
    budget: &mut Budget,
) -> Result<Machine, Exhausted> {
    let alphabet = Alphabet::new(program.classes(), budget)?;
    let mut builder = Builder {
        budget,
        nfa: Nfa::new(program, &alphabet, purpose, THREAD_STEPS),
        subsets: Interner::default(),
        registers: Registers::new(program.registers),
        labels: Interner::default(),
    };
    let at_start = program.instructions.iter().any(|instruction| {
        matches!(instruction, crate::automata::program::Instruction::Look { look: Look::Start, .. })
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
    budget: &'a mut Budget,
    nfa: Nfa<'a>,
    subsets: Interner<Subset>,
    registers: Registers,
    labels: Interner<(Vec<Guard>, Vec<Action>)>,
}

impl Builder<'_> {
    /// The arrows out of `subset`, where the assertions in `known` have those values.
    fn row(&mut self, subset: &Subset, known: &mut Vec<(Look, bool)>) -> Result<Row, Exhausted> {
        let holds = |look| match look {
            Look::Start if !subset.at_start => Some(false),
            _ => known.iter().find(|entry| entry.0 == look).map(|entry| entry.1),
        };
        let closure = self.nfa.closure(&subset.threads, holds, self.budget)?;
        let Some(look) = closure.undecided else { return self.arrows(subset, closure, known) };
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

    fn arrows(
        &mut self,
        subset: &Subset,
        mut closure: Closure,
        known: &[(Look, bool)],
    ) -> Result<Row, Exhausted> {
        if known.contains(&(Look::End, true)) {
            closure.readers.clear();
        }
        let Moves { atoms, groups } = self.nfa.moves(&closure, |_| true, self.budget)?;
        let mut targets = Vec::new();
        for group in &groups {
            targets.push(self.advance(subset, &closure, group)?);
        }
        let mut row = Row::new();
        for (atom, group) in atoms {
            let (label, target) = targets[group];
            row.push(Arrow { label, read: Some((atom, target)) });
        }
        if let Some(origin) = &closure.accepting {
            let (_, mut actions) =
                self.registers.inherit(&subset.versions, &[heir(&closure, origin)]);
            actions.extend(closure.rule.map(Action::Save));
            row.push(Arrow { label: self.labels.intern(&(Vec::new(), actions)), read: None });
        }
        Ok(row)
    }

    /// The label and the target of the arrow that a `group` of the readers of `closure` takes.
    fn advance(
        &mut self,
        subset: &Subset,
        closure: &Closure,
        group: &[usize],
    ) -> Result<(usize, usize), Exhausted> {
        let threads = self.nfa.successors(closure, group, self.budget)?;
        let mut heirs = Vec::new();
        // Only groups need registers, and then the threads are in the order of their readers.
        if self.nfa.purpose == Purpose::Groups {
            for reader in group.iter().map(|&index| &closure.readers[index]) {
                if threads.get(heirs.len()) == Some(&reader.next) {
                    heirs.push(heir(closure, &reader.origin));
                }
            }
            debug_assert_eq!(heirs.len(), threads.len());
        }
        let (versions, actions) = self.registers.inherit(&subset.versions, &heirs);
        self.budget.spend(20 + group.len() * (2 + subset.versions.len() + versions.len()))?;
        let target = self.subsets.intern(&Subset { threads, versions, at_start: false });
        Ok((self.labels.intern(&(Vec::new(), actions)), target))
    }
}

fn heir<'a>(closure: &'a Closure, (thread, saves): &Origin) -> Heir<'a> {
    (*thread, &closure.saves[saves.clone()])
}
