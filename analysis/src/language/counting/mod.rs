//! Decides relations without unrolling a count, by Theorems 8 and 12 of Gelade, Gyssens and Martens:
//! the counterexamples are what a product of counter machines accepts.
//!
//! Whether that is nothing is PSPACE-complete. `jumps` can show that it is not, `closure` that it is,
//! and between them lies what stays undecided.

mod closure;
mod control;
mod hull;
mod jumps;

use super::{Letters, Outcome, Part, Relation};
use crate::terms::laws::lawful;
use control::Reached;
use det_regex_front::automata::machine::{
    Factor, Machine, branching_glushkov, determinize, glushkov, product,
};
use det_regex_front::automata::program::Program;
use det_regex_front::determinism::{Strictness, Witness, conflict_within};
use det_regex_front::ir::factor::factored;
use det_regex_front::ir::simplify::{Purpose, simplify};
use det_regex_front::ir::symbols::Unit;
use det_regex_front::ir::tree::{Kind, NodeId, Tree};
use det_regex_front::support::budget::{Budget, Exhausted};
use det_regex_front::support::lists::CollectVec;

/// A second search stops each jump this many rounds early, for a fixed ending to use up the rest.
const MARGIN: u32 = 100;

/// For sides without references, whose assertions are exact.
pub fn by_counting(
    relation: Relation,
    sides: [&[Part]; 2],
    unit: Unit,
    budget: &mut Budget,
) -> Outcome {
    let mut questions = Vec::new();
    if relation == Relation::Disjoint {
        questions.push((
            true,
            sides.iter().flat_map(|side| *side).map(|it| (it, it.is_negated)).collect_vec(),
        ));
    }
    let directions = match relation {
        Relation::Disjoint => 0,
        Relation::Subset => 1,
        Relation::Equivalent => 2,
    };
    for (inner, outer) in [(0, 1), (1, 0)].into_iter().take(directions) {
        for broken in sides[outer] {
            if !sides[inner].iter().any(|part| implies(part, broken, budget)) {
                let kept = sides[inner].iter().map(|it| (it, it.is_negated));
                questions
                    .push((inner == 0, kept.chain([(broken, !broken.is_negated)]).collect_vec()));
            }
        }
    }
    let mut outcome = Outcome::Holds;
    for (index, (in_first, parts)) in questions.iter().enumerate() {
        match budget.share(questions.len() - index, |budget| common_text(parts, unit, budget)) {
            Ok(None) => {}
            Ok(Some(text)) => return Outcome::Fails { text, in_first: *in_first },
            Err(Exhausted) => outcome = Outcome::Undecided,
        }
    }
    outcome
}

/// A text that matches each part, or does not where that is marked, if there is one.
fn common_text(
    parts: &[(&Part, bool)],
    unit: Unit,
    budget: &mut Budget,
) -> Result<Option<Witness>, Exhausted> {
    let mut machines = Vec::new();
    for &(part, is_negated) in parts {
        machines.push(counter_machine(&part.tree, unit, is_negated, budget)?);
    }
    let factors =
        parts.iter().zip(&machines).map(|(&(part, is_negated), (machine, branches))| Factor {
            machine,
            takes_prefix: part.takes_prefix,
            is_negated,
            branches: *branches,
            veto: None,
        });
    let machine = product(&factors.collect_vec(), unit, budget)?;
    let trees: Vec<&Tree> = parts.iter().map(|part| &part.0.tree).collect_vec();
    let nodes =
        control::nodes(&machine, &Letters::new(&trees, &[unit.universe()], budget)?, budget)?;
    let (control, mut reached) = ((&nodes[..], machine.counters), Reached::default());
    if let Ok(Some(text)) =
        budget.share(2, |budget| jumps::accepted_text(control, 0, &mut reached, budget))
    {
        return Ok(Some(text));
    }
    if closure::never_accepts(control, &mut reached, budget)? {
        return Ok(None);
    }
    jumps::accepted_text(control, MARGIN, &mut Reached::default(), budget)?
        .map(Some)
        .ok_or(Exhausted)
}

/// A machine for `tree`, and whether it branches. Only one that does not can be negated.
pub fn counter_machine(
    tree: &Tree,
    unit: Unit,
    is_negated: bool,
    budget: &mut Budget,
) -> Result<(Machine, bool), Exhausted> {
    budget.spend(150 * tree.nodes.len())?;
    let simple = simplify(tree, Purpose::Whole);
    let rewritten = simplify(&lawful(&simple), Purpose::Whole);
    for tree in [&rewritten, &simple] {
        if conflict_within(tree, unit, Strictness::Weak, budget)?.is_none() {
            if let Some(machine) = glushkov(&Program::new(tree, Purpose::Whole), budget)? {
                return Ok((machine, false));
            }
        }
    }
    let program = Program::new(&factored(&rewritten), Purpose::Whole);
    if !is_negated {
        if let Some(machine) = branching_glushkov(&program, budget)? {
            return Ok((machine, true));
        }
    }
    Ok((determinize(&program, Purpose::Whole, budget)?, false))
}

/// Whether `second` is `first` with no narrower classes and bounds. That needs no machine, and so
/// holds for ambiguous patterns too.
fn implies(first: &Part, second: &Part, budget: &mut Budget) -> bool {
    let mut trees = [&first.tree, &second.tree];
    if first.is_negated {
        trees.reverse();
    }
    (first.takes_prefix, first.is_negated) == (second.takes_prefix, second.is_negated)
        && budget.share(4, |budget| is_within(trees, trees.map(Tree::root), budget))
}

fn is_within(trees: [&Tree; 2], [inner, outer]: [NodeId; 2], budget: &mut Budget) -> bool {
    if budget.spend(8).is_err() {
        return false;
    }
    let mut within = |inner: NodeId, outer: NodeId| is_within(trees, [inner, outer], budget);
    match (&trees[0][inner], &trees[1][outer]) {
        (Kind::Group(group), _) => within(group.body, outer),
        (_, Kind::Group(group)) => within(inner, group.body),
        (Kind::Choice(branches), _) => branches.iter().all(|&branch| within(branch, outer)),
        (_, Kind::Choice(branches)) => branches.iter().any(|&branch| within(inner, branch)),
        (Kind::Concat(a), Kind::Concat(b)) => {
            a.len() == b.len() && a.iter().zip(b).all(|(&a, &b)| within(a, b))
        }
        (Kind::Repeat(a), Kind::Repeat(b)) => {
            a.min >= b.min
                && b.max.is_none_or(|most| a.max.is_some_and(|it| it <= most))
                && within(a.body, b.body)
        }
        (Kind::Symbol(a), Kind::Symbol(b)) => a.is_subset(b),
        (Kind::Look(a), Kind::Look(b)) => a == b,
        (a, b) => *a == Kind::Empty && *b == Kind::Empty,
    }
}
