//! Solves word equations by Nielsen's transformation: of the two variables that begin the sides of an equation, one
//! is the start of the other.
//!
//! Each step shortens any solution, so a system that has been seen before can be dropped. Where no variable occurs more
//! than twice, no step lengthens the equations either, and the search ends by itself.

use super::constraints::{Constraint, Constraints, Cut};
use det_regex_front::support::budget::{Budget, Exhausted};
use det_regex_front::support::hash::Interner;
use det_regex_front::support::lists::CollectVec;

/// It stands for a text that is not empty.
pub(super) type Variable = usize;

/// A set of texts: the values of `text` under the solutions of the rest.
#[derive(Clone, Default)]
pub(super) struct Form {
    pub text: Vec<Variable>,
    /// For each variable.
    pub constraints: Vec<Constraint>,
    pub equations: Vec<[Vec<Variable>; 2]>,
    /// Two variables of one symbol each, which must differ.
    pub distinct: Option<[Variable; 2]>,
}

/// A text that is in a form of each side. Only those of the second have equations.
pub(super) fn solve(
    [firsts, seconds]: &[Vec<Form>; 2],
    constraints: &mut Constraints<'_>,
    budget: &mut Budget,
) -> Result<Option<Vec<u32>>, Exhausted> {
    let mut agenda = Agenda::default();
    for (first, second) in firsts.iter().flat_map(|first| seconds.iter().map(move |it| (first, it)))
    {
        agenda.add(second.and(first), budget)?;
    }
    while let Some(form) = agenda.by_length.iter_mut().find_map(Vec::pop) {
        let symbols =
            form.distinct.map(|pair| constraints.distinct(pair.map(|it| form.constraints[it])));
        match (form.equations.first(), symbols) {
            (_, Some(None)) => {}
            (None, _) => return Ok(Some(form.example(symbols.flatten(), constraints))),
            (Some([left, right]), _) => {
                for (shorter, longer) in [(left[0], right[0]), (right[0], left[0])] {
                    let cuts = constraints.cuts(
                        form.constraints[shorter],
                        form.constraints[longer],
                        budget,
                    )?;
                    // Two that are equal are so in either order.
                    for &cut in cuts.iter().filter(|it| it.rest.is_some() || shorter < longer) {
                        agenda.add(form.after(shorter, longer, cut), budget)?;
                    }
                }
            }
        }
    }
    Ok(None)
}

/// The forms that are left to try. Those with short equations come first, as they are nearest to a solution.
#[derive(Default)]
struct Agenda {
    by_length: Vec<Vec<Form>>,
    seen: Interner<Vec<usize>>,
}

impl Agenda {
    fn add(&mut self, mut form: Form, budget: &mut Budget) -> Result<(), Exhausted> {
        budget.spend(20 + form.text.len() + form.constraints.len() + 2 * form.length())?;
        let known = self.seen.items.len();
        if form.simplify() && self.seen.intern(&form.key()) == known {
            self.by_length.resize_with(self.by_length.len().max(form.length() + 1), Vec::new);
            self.by_length[form.length()].push(form);
        }
        Ok(())
    }
}

impl Form {
    pub(super) fn variable(&mut self, constraint: Constraint) -> Variable {
        self.constraints.push(constraint);
        self.constraints.len() - 1
    }

    fn length(&self) -> usize {
        self.equations.as_flattened().iter().map(Vec::len).sum()
    }

    /// `other` has no equations.
    fn and(&self, other: &Self) -> Self {
        let mut both = self.clone();
        both.constraints.extend(&other.constraints);
        let renamed = other.text.iter().map(|it| it + self.constraints.len()).collect_vec();
        both.equations.insert(0, [self.text.clone(), renamed]);
        both
    }

    /// With `longer` replaced by `shorter` and, unless they are equal, by itself for the rest.
    fn after(&self, shorter: Variable, longer: Variable, Cut { start, rest }: Cut) -> Self {
        let replacement = &[shorter, longer][..1 + usize::from(rest.is_some())];
        let replaced = |word: &Vec<Variable>| {
            word.iter()
                .flat_map(|it| if *it == longer { replacement } else { std::slice::from_ref(it) })
                .copied()
                .collect_vec()
        };
        let mut constraints = self.constraints.clone();
        (constraints[shorter], constraints[longer]) = (start, rest.unwrap_or(start));
        Self {
            text: replaced(&self.text),
            constraints,
            equations: self
                .equations
                .iter()
                .map(|sides| sides.each_ref().map(replaced))
                .collect_vec(),
            distinct: self
                .distinct
                .map(|pair| pair.map(|it| if it == longer { shorter } else { it })),
        }
    }

    /// Cancels what both sides of an equation begin or end with. Returns `false` if there is plainly no solution.
    fn simplify(&mut self) -> bool {
        for [left, right] in &mut self.equations {
            while !left.is_empty() && left.last() == right.last() {
                left.pop();
                right.pop();
            }
            let same = left.iter().zip(&*right).take_while(|it| it.0 == it.1).count();
            left.drain(..same);
            right.drain(..same);

            // A side is too long if it has each variable as often as the other does, and some more often.
            let mut surplus = vec![0; self.constraints.len()];
            left.iter().for_each(|&it| surplus[it] += 1);
            right.iter().for_each(|&it| surplus[it] -= 1);
            if surplus.iter().any(|&it| it > 0) != surplus.iter().any(|&it| it < 0) {
                return false;
            }
        }
        self.equations.retain(|[left, _]| !left.is_empty());
        self.distinct.is_none_or(|[one, other]| one != other)
    }

    /// The same for two forms whose conditions differ only in the names of their variables.
    fn key(&self) -> Vec<usize> {
        let (mut key, mut numbers, mut named) = (Vec::new(), vec![None; self.constraints.len()], 0);
        let distinct = self.distinct.as_ref().map_or(&[][..], |pair| pair);
        for word in self.equations.as_flattened().iter().map(Vec::as_slice).chain([distinct]) {
            key.push(word.len());
            for &variable in word {
                key.push(numbers[variable].unwrap_or(named));
                if numbers[variable].is_none() {
                    (numbers[variable], named) = (Some(named), named + 1);
                    key.push(self.constraints[variable]);
                }
            }
        }
        key
    }

    /// It has no equations left. `symbols` are for its two variables that must differ.
    fn example(&self, symbols: Option<[u32; 2]>, constraints: &Constraints<'_>) -> Vec<u32> {
        let mut values = self.constraints.iter().map(|&it| constraints.example(it)).collect_vec();
        for (variable, symbol) in
            self.distinct.into_iter().flatten().zip(symbols.into_iter().flatten())
        {
            values[variable] = vec![symbol];
        }
        self.text.iter().flat_map(|&it| &values[it]).copied().collect_vec()
    }
}
