//! Two tables that find a match in two passes, however many starts are alive at once: one reads on
//! to where the leftmost match ends, and the other reads back from there to where it starts.

use crate::lower::tables::{Dense, Direction, dense_table};
use det_regex_front::automata::machine::determinize;
use det_regex_front::automata::program::Program;
use det_regex_front::ir::simplify::Purpose;
use det_regex_front::ir::symbols::Unit;
use det_regex_front::ir::tree::{Kind, Look, Tree};
use det_regex_front::support::budget::Budget;
use det_regex_front::support::limits;

pub(crate) fn both_ways(tree: &Tree, unit: Unit) -> Option<Box<[Dense; 2]>> {
    let mut budget = Budget::new(limits::SEARCH_TABLE_STEPS);
    budget.spend(10 * tree.nodes.len()).ok()?;
    let forward = Tree::lazy_star(unit.universe()).then(tree);
    let forward = table(&forward, unit, Purpose::Prefix, Direction::Forward, &mut budget)?;
    Some(Box::new([forward, backward(tree, unit, &mut budget)?]))
}

/// The table that reads back from an offset, and accepts where a match up to there starts.
pub(crate) fn backward(tree: &Tree, unit: Unit, budget: &mut Budget) -> Option<Dense> {
    table(&reversed(tree), unit, Purpose::Whole, Direction::Backward, budget)
}

fn table(
    tree: &Tree,
    unit: Unit,
    purpose: Purpose,
    direction: Direction,
    budget: &mut Budget,
) -> Option<Dense> {
    dense_table(&determinize(&Program::new(tree, purpose), purpose, budget).ok()?, unit, direction)
}

fn reversed(tree: &Tree) -> Tree {
    let mut tree = tree.reversed();
    for node in &mut tree.nodes {
        match &mut node.kind {
            Kind::Look(look @ Look::Start) => *look = Look::End,
            Kind::Look(look @ Look::End) => *look = Look::Start,
            _ => {}
        }
    }
    tree
}
