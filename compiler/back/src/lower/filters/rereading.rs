//! Proves, where it can, that the searches of one text do not read it again and again.
//!
//! For that to happen, a try must go round a loop without accepting, over text that holds whole matches.
//! In `a(?:a*b)?` the loop is `a*`. In `\w+(?:\s+\w+)*` it is `\s+`, and no match fits in there.

use det_regex_front::automata::machine::{Edge, Guard, Machine, StateId, Step};
use det_regex_front::ir::looks::never_holds_inside;
use det_regex_front::ir::symbols::{SymbolSet, Unit};
use det_regex_front::support::budget::{Budget, Exhausted};
use det_regex_front::support::graph::components;
use det_regex_front::support::hash::Interner;
use det_regex_front::support::limits;
use det_regex_front::support::lists::CollectVec;

/// `machine` finds the end of the preferred match.
pub(crate) fn may_reread(machine: &Machine, unit: Unit) -> bool {
    let budget = &mut Budget::new(limits::REREADING_STEPS);
    waiting_loops(machine)
        .iter()
        .any(|states| holds_a_match(machine, unit, states, budget) != Ok(false))
}

/// The states of each loop that `machine` can go round without accepting.
pub(crate) fn waiting_loops(machine: &Machine) -> Vec<Vec<StateId>> {
    // A counter holds an acceptance back only until its minimum.
    let accepts = |edge: &Edge| {
        edge.step == Step::Accept && !edge.guards.iter().any(|it| matches!(it, Guard::Look(..)))
    };
    let waits = machine.states.iter().map(|state| !state.edges.iter().any(accepts)).collect_vec();
    let onward = |state: StateId| {
        machine.states[state].edges.iter().filter_map(|it| it.step.target()).filter(|&it| waits[it])
    };
    let mut loops = components(waits.len(), (0..waits.len()).filter(|&it| waits[it]), onward);
    loops.retain(|states| states.len() > 1 || onward(states[0]).any(|it| it == states[0]));
    loops
}

/// Follows an earlier try within the loop over these `states`, together with a later one.
fn holds_a_match(
    machine: &Machine,
    unit: Unit,
    states: &[StateId],
    budget: &mut Budget,
) -> Result<bool, Exhausted> {
    let within = |state: StateId| {
        machine.states[state].edges.iter().filter_map(|edge| match &edge.step {
            Step::Symbol(class, target) if states.contains(target) => Some((class, *target)),
            _ => None,
        })
    };
    budget.spend(states.len() * states.len())?;
    let read = states
        .iter()
        .flat_map(|&it| within(it))
        .fold(SymbolSet::empty(), |all, it| all.union(it.0));
    let is_ruled_out = |guard: &Guard| matches!(*guard, Guard::Look(look, true) if never_holds_inside(look, &read, unit));
    let mut pairs: Interner<(StateId, StateId)> = Interner::default();
    states.iter().for_each(|&earlier| _ = pairs.intern(&(earlier, 0)));
    let mut next = 0;
    while let Some(&(earlier, later)) = pairs.items.get(next) {
        next += 1;
        for edge in
            machine.states[later].edges.iter().filter(|edge| !edge.guards.iter().any(is_ruled_out))
        {
            let Step::Symbol(class, later_target) = &edge.step else { return Ok(true) };
            for (shared, target) in within(earlier) {
                budget.spend(4 + class.ranges().len().min(shared.ranges().len()) / 4)?;
                if shared.overlaps(class) {
                    pairs.intern(&(target, *later_target));
                }
            }
        }
    }
    Ok(false)
}
