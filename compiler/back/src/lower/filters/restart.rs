//! Proves, where it can, that a failed try rules out every start within the text that it read.
//!
//! `<[^>]*>` is such a pattern: if the try at one `<` never finds its `>`, nor will a later one.

use det_regex_front::automata::machine::{Machine, StateId, Step};
use det_regex_front::ir::symbols::SymbolSet;
use det_regex_front::support::budget::{Budget, Exhausted};
use det_regex_front::support::hash::Interner;
use det_regex_front::support::limits;

pub(crate) fn failure_rules_out_later_starts(machine: &Machine) -> bool {
    let is_plain =
        machine.memories.is_empty() && machine.edges().all(|edge| edge.guards.is_empty());
    is_plain && later_tries_fail_too(machine, &mut Budget::new(limits::RESTART_STEPS)) == Ok(true)
}

/// Follows an earlier and a later try together, for as long as the earlier has not accepted.
fn later_tries_fail_too(machine: &Machine, budget: &mut Budget) -> Result<bool, Exhausted> {
    let accepts =
        |state: StateId| machine.states[state].edges.iter().any(|e| e.step == Step::Accept);
    let reads = |state: StateId| {
        machine.states[state].edges.iter().filter_map(|edge| match &edge.step {
            Step::Symbol(class, target) => Some((class, *target)),
            _ => None,
        })
    };
    // The later try is `None` until it has read something; the search makes that try anyway.
    let mut pairs: Interner<(StateId, Option<StateId>)> = Interner::default();
    budget.spend(machine.states.len())?;
    for state in 0..machine.states.len() {
        pairs.intern(&(state, None));
    }
    let mut next = 0;
    while let Some(&(earlier, later)) = pairs.items.get(next) {
        next += 1;
        if accepts(earlier) {
            continue;
        }
        if accepts(later.unwrap_or(0)) {
            return Ok(false);
        }
        for (class, later_target) in reads(later.unwrap_or(0)) {
            let mut left: SymbolSet = class.clone();
            for (shared, target) in reads(earlier) {
                budget.spend(4 + class.ranges().len() / 4)?;
                if shared.overlaps(class) {
                    pairs.intern(&(target, Some(later_target)));
                    left = left.difference(shared);
                }
            }
            if later.is_some() && !left.is_empty() {
                return Ok(false);
            }
        }
    }
    Ok(true)
}
