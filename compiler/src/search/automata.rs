//! Two tables that find a match in two passes, however many starts are alive at once: one reads on
//! to where the leftmost match ends, and the other reads back from there to where it starts.

use crate::budget::Budget;
use crate::limits;
use crate::machine::determinize;
use crate::program::Program;
use crate::simplify::Purpose;
use crate::symbols::Unit;
use crate::tables::{Dense, Direction, dense_table};
use crate::tree::{Kind, Look, Tree};

pub(super) fn both_ways(tree: &Tree, unit: Unit) -> Option<Box<[Dense; 2]>> {
    let mut budget = Budget::new(limits::SEARCH_TABLE_STEPS);
    budget.spend(10 * tree.nodes.len()).ok()?;
    let mut table = |tree: Tree, purpose: Purpose, direction: Direction| {
        let machine = determinize(&Program::new(&tree, purpose), purpose, &mut budget).ok()?;
        dense_table(&machine, unit, direction)
    };
    let forward =
        table(Tree::star(unit.universe(), false).then(tree), Purpose::Prefix, Direction::Forward)?;
    Some(Box::new([forward, table(reversed(tree), Purpose::Whole, Direction::Backward)?]))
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
