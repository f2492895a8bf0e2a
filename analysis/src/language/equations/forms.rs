//! The condensed runs of a pattern: a variable for each stretch of text between two marks of its ref-word.
//!
//! For the texts that it refuses, each choice between marks is made by the next symbol. That is exact for a
//! deterministic pattern, and is the complement of Theorem 3. For any other it finds too many.

use super::constraints::{Constraint, Constraints};
use super::nielsen::{Form, Variable};
use crate::language::references::Mark;
use det_regex_front::support::budget::{Budget, Exhausted};
use det_regex_front::support::graph::State;
use det_regex_front::support::hash::FastMap;
use det_regex_front::support::limits::CONDENSED_RUN_MARKS;
use det_regex_front::support::lists::CollectVec;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Texts {
    Matched,
    Refused,
}

/// In a list of the atoms that can come next, the end of the text.
const END: usize = usize::MAX;

#[derive(Clone, Default)]
struct Run {
    form: Form,
    /// For each memory, where in the text its group was last opened, and what it holds.
    memories: FastMap<usize, (usize, Vec<Variable>)>,
    marks: usize,
}

struct Condenser<'a, 'c> {
    /// The automaton of the ref-words, with its arrows for marks taken out.
    plain: Vec<State>,
    marks: Vec<Vec<(Mark, usize)>>,
    /// The atoms that are no marks, and then [`END`].
    anything: &'a [usize],
    wanted: Texts,
    constraints: &'a mut Constraints<'c>,
    budget: &'a mut Budget,
    forms: Vec<Form>,
}

/// `states` are those of the minimal automaton for a pattern's ref-words.
pub(super) fn forms(
    states: &[State],
    wanted: Texts,
    constraints: &mut Constraints<'_>,
    budget: &mut Budget,
) -> Result<Vec<Form>, Exhausted> {
    let mark = |atom: usize| constraints.atoms[atom].first().and_then(Mark::of);
    let anything =
        (0..constraints.atoms.len()).filter(|&it| mark(it).is_none()).chain([END]).collect_vec();
    let mut plain = if states.is_empty() { vec![State::default()] } else { states.to_vec() };
    let marks_of = |state: &State| {
        state.arrows.iter().filter_map(|it| Some((mark(it.0)?, it.1))).collect_vec()
    };
    let marks = plain.iter().map(marks_of).collect_vec();
    plain.iter_mut().for_each(|state| state.arrows.retain(|it| mark(it.0).is_none()));
    let mut condenser = Condenser {
        plain,
        marks,
        anything: &anything,
        wanted,
        constraints,
        budget,
        forms: Vec::new(),
    };
    condenser.stretch(&Run::default(), 0, &anything)?;
    Ok(condenser.forms)
}

impl Run {
    /// Passes `mark`, and tells whether that has read anything.
    fn pass(&mut self, mark: Mark, budget: &mut Budget) -> Result<bool, Exhausted> {
        budget.spend(20 + 2 * self.form.text.len())?;
        self.marks += 1;
        if self.marks > CONDENSED_RUN_MARKS {
            return Err(Exhausted);
        }
        let (length, text) = (self.form.text.len(), &mut self.form.text);
        match mark {
            Mark::Open(memory) => self.memories.entry(memory).or_default().0 = length,
            Mark::Close(memory) => {
                let (start, content) = self.memories.entry(memory).or_default();
                *content = text[*start..].to_vec();
            }
            Mark::Recall(memory) => text.extend(&self.memories.entry(memory).or_default().1),
        }
        Ok(text.len() > length)
    }
}

impl Condenser<'_, '_> {
    /// Reads any text without marks from `from`. What comes next is among `ahead`.
    fn stretch(&mut self, run: &Run, from: usize, ahead: &[usize]) -> Result<(), Exhausted> {
        self.stop(run, from, ahead)?;
        let first = self.plain[from]
            .arrows
            .iter()
            .copied()
            .filter(|it| ahead.contains(&it.0))
            .collect_vec();
        for to in (0..self.plain.len()).filter(|_| !first.is_empty()) {
            if self.wanted == Texts::Matched
                && !self.plain[to].accepting
                && self.marks[to].is_empty()
            {
                continue;
            }
            if let Some(constraint) =
                self.constraints.add(&first, &self.plain, &|it| it == to, self.budget)?
            {
                self.stop(&appended(run, constraint), to, self.anything)?;
            }
        }
        Ok(())
    }

    /// What can happen where a stretch ends in `state`.
    fn stop(&mut self, run: &Run, state: usize, ahead: &[usize]) -> Result<(), Exhausted> {
        if self.wanted == Texts::Matched {
            if self.plain[state].accepting && ahead.contains(&END) {
                self.forms.push(run.form.clone());
            }
            return self.marks[state]
                .clone()
                .into_iter()
                .try_for_each(|arrow| self.take(run, arrow, ahead));
        }
        let read = self.read_at(state);
        let mut stuck = ahead.iter().copied().filter(|it| !read.contains(it)).collect_vec();
        for arrow in self.marks[state].clone() {
            let first = self.first_after(run, arrow)?;
            let taken;
            (taken, stuck) = stuck.iter().partition::<Vec<usize>, _>(|it| first.contains(it));
            if !taken.is_empty() {
                self.take(run, arrow, &taken)?;
            }
        }
        if stuck.last() == Some(&END) {
            stuck.pop();
            self.forms.push(run.form.clone());
        }
        let rest = self.any_text(&stuck)?;
        self.forms.extend(rest.map(|it| appended(run, it).form));
        Ok(())
    }

    fn read_at(&self, state: usize) -> Vec<usize> {
        let State { accepting, arrows } = &self.plain[state];
        arrows.iter().map(|it| it.0).chain(accepting.then_some(END)).collect_vec()
    }

    /// What can be read first on the way through a mark.
    fn first_after(
        &mut self,
        run: &Run,
        (mark, state): (Mark, usize),
    ) -> Result<Vec<usize>, Exhausted> {
        let (mut next, length) = (run.clone(), run.form.text.len());
        if next.pass(mark, self.budget)? {
            return Ok(self.constraints.first_atoms(next.form.constraints[next.form.text[length]]));
        }
        let mut first = self.read_at(state);
        for arrow in self.marks[state].clone() {
            first.extend(self.first_after(&next, arrow)?);
        }
        Ok(first)
    }

    fn take(
        &mut self,
        run: &Run,
        (mark, state): (Mark, usize),
        ahead: &[usize],
    ) -> Result<(), Exhausted> {
        let (mut next, length) = (run.clone(), run.form.text.len());
        if !next.pass(mark, self.budget)? {
            return self.stretch(&next, state, ahead);
        }
        if self.wanted == Texts::Refused {
            self.fail_to_recall(run, &next.form.text[length..], ahead)?;
        }
        let leading = &mut next.form.constraints[next.form.text[length]];
        let Some(narrowed) =
            self.constraints.narrowed(*leading, &|it| ahead.contains(&it), self.budget)?
        else {
            return Ok(());
        };
        *leading = narrowed;
        self.stretch(&next, state, self.anything)
    }

    /// The text goes on with one of the atoms `ahead`, but not with all of `content`.
    fn fail_to_recall(
        &mut self,
        run: &Run,
        content: &[Variable],
        ahead: &[usize],
    ) -> Result<(), Exhausted> {
        let letters = &self.anything[..self.anything.len() - 1];
        let (Some(beginning), Some(any)) = (self.any_text(ahead)?, self.any_text(letters)?) else {
            return Ok(());
        };
        let mut symbol = |atoms: &[usize]| self.constraints.of_atoms(atoms, &[], self.budget);
        let (Some(first_symbol), Some(any_symbol)) = (symbol(ahead)?, symbol(letters)?) else {
            return Ok(());
        };

        let mut cut_short = run.form.clone();
        let [shared, missing] = [beginning, any].map(|it| cut_short.variable(it));
        cut_short.text.push(shared);
        cut_short.equations.push([content.to_vec(), vec![shared, missing]]);
        self.forms.push(cut_short);

        // No variable is empty, so each part around the two symbols that differ is either there or left out.
        for parts in 0..8 {
            let mut form = run.form.clone();
            let [shared, text_rest, content_rest] = [(1, beginning), (2, any), (4, any)]
                .map(|(bit, it)| (parts & bit != 0).then(|| form.variable(it)));
            let found = form.variable(if shared.is_some() { any_symbol } else { first_symbol });
            let expected = form.variable(any_symbol);
            form.text.extend([shared, Some(found), text_rest].into_iter().flatten());
            form.equations.push([
                content.to_vec(),
                [shared, Some(expected), content_rest].into_iter().flatten().collect_vec(),
            ]);
            form.distinct = Some([found, expected]);
            self.forms.push(form);
        }
        Ok(())
    }

    /// The texts that begin with one of `first`.
    fn any_text(&mut self, first: &[usize]) -> Result<Option<Constraint>, Exhausted> {
        self.constraints.of_atoms(first, &self.anything[..self.anything.len() - 1], self.budget)
    }
}

fn appended(run: &Run, constraint: Constraint) -> Run {
    let mut run = run.clone();
    let variable = run.form.variable(constraint);
    run.form.text.push(variable);
    run
}
