//! The numbers that the follow test compares.

use super::paths::Paths;
use crate::tokens::binary::{Binary, Shape};
use crate::tokens::engine::table::Position;

/// The positions and the loops. Without `with_rigid`, a rigid loop counts as its body.
pub fn lay_out(binary: &Binary, paths: &Paths, with_rigid: bool) -> (Vec<[u32; 8]>, Vec<[u32; 7]>) {
    let rounds_of = |node: u32| match binary.node(node).shape {
        Shape::Loop(rounds) if with_rigid || rounds.is_flexible => Some(rounds),
        _ => None,
    };
    let root = binary.root();
    let mut number = (0..=root).filter_map(rounds_of).count() as u32;
    let mut loops = vec![[0, 0, 0, 0, 0, u32::MAX, 0]; number as usize + 1];
    // For each node: what its record would be if it were a position, and the counters around it.
    let whole = Position { reaches: u32::MAX, accepts: true, ..Position::default() };
    let mut records = vec![(whole, 0); binary.nodes.len()];
    for (id, node) in binary.nodes.iter().enumerate().rev() {
        let (record, depth) = records[id];
        let size = |child: u32| binary.node(child).positions.len() as u32;
        match node.shape {
            Shape::Leaf => {}
            Shape::Choice(left, right) => {
                let mirrored = record.mirrored + size(right);
                records[left as usize] = (Position { mirrored, ..record }, depth);
                records[right as usize] = (record, depth);
            }
            Shape::Sequence(left, right) => {
                let mut before = record;
                let mut after = Position { mirrored: record.mirrored + size(left), ..record };
                if !binary.node(right).nullable {
                    (before.reaches, before.ends, before.accepts) =
                        (node.positions.end - 1, 0, false);
                }
                if !binary.node(left).nullable {
                    (after.reached_from, after.starts) = (node.positions.start, 0);
                }
                (records[left as usize], records[right as usize]) =
                    ((before, depth), (after, depth));
            }
            Shape::Loop(_) => {
                records[id - 1] = (record, depth);
                let Some(rounds) = rounds_of(id as u32) else { continue };
                let rigid_path = if rounds.is_flexible { 0 } else { paths.entry[id] };
                let (first, count) = (node.positions.start, size(id as u32));
                loops[number as usize] =
                    [first, count, record.within, depth, rounds.enough, rounds.last, rigid_path];
                let (starts, ends) = (record.starts.max(number), record.ends.max(number));
                let is_counted = rounds.enough > 0 || rounds.last < u32::MAX;
                let inside = Position { within: number, starts, ends, ..record };
                records[id - 1] = (inside, depth + u32::from(is_counted));
                number -= 1;
            }
        }
    }
    let words = |node: usize| {
        let Position { mirrored, reached_from, reaches, within, starts, ends, accepts, .. } =
            records[node].0;
        [mirrored, reached_from, reaches, within, starts, ends, accepts.into(), paths.stop[node]]
    };
    (binary.leaves.iter().map(|leaf| words(leaf.node as usize)).collect(), loops)
}
