//! A matcher straight from the meaning of the operators: it keeps every list of things left to do.

use std::collections::BTreeSet;

use fastrand::Rng;

use det_regex_test_support::models::{Expr, name};

/// A part of the model by its address, and for a repetition the rounds that it has had.
type Task = (*const Expr, u32);

#[derive(Clone)]
pub struct Naive<'a> {
    /// Each position that can come next, with what is left to do after it, last first.
    ready: Vec<Vec<(&'a Expr, u32)>>,
    pub accepts: bool,
}

/// What `validate` says of a sequence that fails.
#[derive(Debug, PartialEq, Eq)]
pub struct Failure {
    pub offset: usize,
    pub names: BTreeSet<String>,
    pub allows_others: bool,
    pub allows_end: bool,
}

impl<'a> Naive<'a> {
    pub fn new(model: &'a Expr) -> Self {
        Self::unfold(vec![vec![(model, 0)]])
    }

    fn unfold(mut pending: Vec<Vec<(&'a Expr, u32)>>) -> Self {
        let (mut naive, mut seen) = (Self { ready: Vec::new(), accepts: false }, BTreeSet::new());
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
                Expr::Name(_) | Expr::AnyBut(_) => naive.ready.push(tasks),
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

    fn takers(&self, name: usize) -> impl Iterator<Item = &Vec<(&'a Expr, u32)>> {
        self.ready.iter().filter(move |tasks| match tasks[tasks.len() - 1].0 {
            Expr::AnyBut(names) => !names.contains(&name),
            position => *position == Expr::Name(name),
        })
    }

    pub fn step(&self, name: usize) -> Option<Self> {
        let rests: Vec<_> =
            self.takers(name).map(|tasks| tasks[..tasks.len() - 1].to_vec()).collect();
        (!rests.is_empty()).then(|| Self::unfold(rests))
    }

    /// Whether two positions can take `name` now.
    pub fn is_torn(&self, name: usize) -> bool {
        let positions = self.takers(name).map(|tasks| std::ptr::from_ref(tasks[tasks.len() - 1].0));
        positions.collect::<BTreeSet<_>>().len() > 1
    }

    /// Equal for two states exactly if they are the same.
    pub fn key(&self) -> BTreeSet<Vec<Task>> {
        let key =
            |tasks: &Vec<(&Expr, u32)>| tasks.iter().map(|task| (task.0 as _, task.1)).collect();
        self.ready.iter().map(key).collect()
    }
}

/// A sequence that mostly keeps to `model`, and the answer for it. The name `names` is in no model.
pub fn sample(model: &Expr, names: usize, rng: &mut Rng) -> (Vec<usize>, Result<(), Failure>) {
    let (mut state, mut sequence) = (Naive::new(model), Vec::new());
    let (text, length) = (model.to_string(), rng.usize(..24));
    loop {
        let allowed: Vec<usize> =
            (0..=names).filter(|&it| state.takers(it).next().is_some()).collect();
        let (offset, allows_end) = (sequence.len(), state.accepts);
        let failure = || {
            let mentioned =
                |name: &String| text.split(|c: char| !c.is_alphanumeric()).any(|it| it == name);
            let allows_others = allowed.contains(&names);
            let names = allowed.iter().map(|&it| name(it)).filter(mentioned).collect();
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
        sequence.push(next.unwrap_or_else(|| rng.usize(..=names)));
        match state.step(sequence[offset]) {
            Some(next) => state = next,
            None => {
                sequence.extend(rng.bool().then(|| rng.usize(..names)));
                return (sequence, Err(failure()));
            }
        }
    }
}
