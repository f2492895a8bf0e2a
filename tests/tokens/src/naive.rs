//! A matcher straight from the meaning of the operators: it keeps every list of things left to do.

use std::collections::BTreeSet;

use fastrand::Rng;

use det_regex_compiler::tokens::Mismatch;
use det_regex_test_support::models::{Expr, name};

/// A part of the model by its address, and for a repetition the rounds that it has had.
type Task = (*const Expr, u32);

#[derive(Clone)]
pub struct Naive<'a> {
    /// Each position that can come next, with what is left to do after it, last first.
    ready: Vec<Vec<(&'a Expr, u32)>>,
    pub accepts: bool,
    /// XML Schema 1.1's rule.
    names_win: bool,
}

/// What `validate` says of a sequence that fails.
#[derive(Debug, PartialEq, Eq)]
pub struct Failure {
    pub offset: usize,
    pub names: BTreeSet<String>,
    pub allows_others: bool,
    pub allows_end: bool,
}

impl From<Mismatch> for Failure {
    fn from(mismatch: Mismatch) -> Self {
        Self {
            offset: mismatch.offset(),
            names: mismatch.expected().iter().cloned().collect(),
            allows_others: mismatch.allows_other_names(),
            allows_end: mismatch.allows_end(),
        }
    }
}

impl<'a> Naive<'a> {
    pub fn new(model: &'a Expr) -> Self {
        Self::unfold(vec![vec![(model, 0)]], false)
    }

    pub fn with_names_winning(self, names_win: bool) -> Self {
        Self { names_win, ..self }
    }

    fn unfold(mut pending: Vec<Vec<(&'a Expr, u32)>>, names_win: bool) -> Self {
        let (mut naive, mut seen) =
            (Self { ready: Vec::new(), accepts: false, names_win }, BTreeSet::new());
        while let Some(tasks) = pending.pop() {
            if !seen.insert(tasks.iter().map(|task| (task.0 as _, task.1)).collect::<Vec<Task>>()) {
                continue;
            }
            let Some((&(expr, rounds), rest)) = tasks.split_last() else {
                naive.accepts = true;
                continue;
            };
            let then = |first: &[(&'a Expr, u32)]| [rest, first].concat();
            match expr {
                Expr::Name(_) | Expr::Wildcard(_) => naive.ready.push(tasks),
                Expr::Sequence(parts) => {
                    pending
                        .push(then(&parts.iter().rev().map(|part| (part, 0)).collect::<Vec<_>>()));
                }
                Expr::Choice(parts) => pending.extend(parts.iter().map(|part| then(&[(part, 0)]))),
                Expr::Repeat(body, min, max) => {
                    pending.extend((rounds >= *min).then(|| then(&[])));
                    if max.is_none_or(|max| rounds < max) {
                        pending
                            .push(then(&[(expr, max.unwrap_or(*min).min(rounds + 1)), (body, 0)]));
                    }
                }
            }
        }
        naive
    }

    /// Those of names, and those of wildcards.
    fn takers(&self, name: usize) -> [Vec<&Vec<(&'a Expr, u32)>>; 2] {
        let takers = self.ready.iter().filter(|tasks| tasks[tasks.len() - 1].0.takes(name));
        <[_; 2]>::from(takers.partition(|tasks| matches!(tasks[tasks.len() - 1].0, Expr::Name(_))))
    }

    /// The takers that have nothing to choose between them.
    fn rivals(&self, name: usize) -> Vec<Vec<&Vec<(&'a Expr, u32)>>> {
        let takers = self.takers(name);
        let lists = if self.names_win { takers.to_vec() } else { vec![takers.concat()] };
        lists.into_iter().filter(|it| !it.is_empty()).collect()
    }

    pub fn step(&self, name: usize) -> Option<Self> {
        Some(self.after(self.rivals(name).first()?))
    }

    fn after(&self, takers: &[&Vec<(&'a Expr, u32)>]) -> Self {
        Self::unfold(
            takers.iter().map(|tasks| tasks[..tasks.len() - 1].to_vec()).collect(),
            self.names_win,
        )
    }

    /// Whether no two positions compete for any of `names`, on any path. `None` if there are too many states.
    pub fn is_deterministic(self, names: impl Iterator<Item = usize> + Clone) -> Option<bool> {
        let (mut pending, mut seen) = (vec![self], BTreeSet::new());
        while let Some(state) = pending.pop() {
            if !seen.insert(state.key()) {
                continue;
            }
            for rivals in names.clone().flat_map(|name| state.rivals(name)) {
                let position =
                    |tasks: &[(&Expr, u32)]| std::ptr::from_ref(tasks[tasks.len() - 1].0);
                if rivals.iter().any(|it| position(it) != position(rivals[0])) {
                    return Some(false);
                }
                pending.push(state.after(&rivals));
            }
            if seen.len() > 60 {
                return None;
            }
        }
        Some(true)
    }

    /// Equal for two states exactly if they are the same.
    fn key(&self) -> BTreeSet<Vec<Task>> {
        let key =
            |tasks: &Vec<(&Expr, u32)>| tasks.iter().map(|task| (task.0 as _, task.1)).collect();
        self.ready.iter().map(key).collect()
    }
}

/// A sequence that mostly keeps to `model`, and the answer for it. The name `names` is in no model.
pub fn sample(model: &Expr, names: usize, rng: &mut Rng) -> (Vec<usize>, Result<(), Failure>) {
    sample_from(Naive::new(model), &model.to_string(), &Vec::from_iter(0..=names), rng)
}

/// The same from the `state` of a model with that `text`. The `names` stand for all that there are.
pub fn sample_from(
    mut state: Naive<'_>,
    text: &str,
    names: &[usize],
    rng: &mut Rng,
) -> (Vec<usize>, Result<(), Failure>) {
    let (mut sequence, length) = (Vec::new(), rng.usize(..24));
    let any_name = |rng: &mut Rng| names[rng.usize(..names.len())];
    loop {
        let allowed: Vec<usize> =
            names.iter().copied().filter(|&it| !state.rivals(it).is_empty()).collect();
        let (offset, allows_end) = (sequence.len(), state.accepts);
        let failure = || {
            let is_mentioned = |name: &String| {
                text.split(|c| "(!) ,|".contains(c)).any(|it| {
                    it.strip_prefix(name)
                        .is_some_and(|rest| rest.is_empty() || rest.starts_with('{'))
                })
            };
            let (names, others): (BTreeSet<_>, BTreeSet<_>) =
                allowed.iter().map(|&it| name(it)).partition(is_mentioned);
            let allows_others = !others.is_empty();
            Failure { offset, names, allows_others, allows_end }
        };
        if (offset >= length && (allows_end || rng.u8(..8) == 0))
            || (allowed.is_empty() && rng.u8(..4) > 0)
        {
            return (sequence, if allows_end { Ok(()) } else { Err(failure()) });
        }
        // Keeping to one name for a while is what drives counters to their bounds.
        let again = sequence.last().copied().filter(|last| allowed.contains(last) && rng.bool());
        let next = again.or(rng.choice(&allowed).copied()).filter(|_| rng.u8(..16) > 0);
        sequence.push(next.unwrap_or_else(|| any_name(rng)));
        match state.step(sequence[offset]) {
            Some(next) => state = next,
            None => {
                sequence.extend(rng.bool().then(|| any_name(rng)));
                return (sequence, Err(failure()));
            }
        }
    }
}
