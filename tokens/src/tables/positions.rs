//! The numbers that the follow test compares.

use super::paths::Paths;
use crate::binary::{Binary, Shape};
use det_regex_core::tokens::table::{Loop, Position};
use det_regex_front::support::lists::CollectVec;

/// The positions and the loops. Without `with_rigid`, a rigid loop counts as its body.
pub(super) fn lay_out(
    binary: &Binary<'_>,
    paths: &Paths,
    with_rigid: bool,
) -> (Vec<[u32; 8]>, Vec<[u32; 7]>) {
    let rounds_of = |node: u32| match binary.node(node).shape {
        Shape::Loop(rounds) if with_rigid || rounds.is_flexible => Some(rounds),
        _ => None,
    };
    let root = binary.root();
    let mut number = (0..=root).filter_map(rounds_of).count() as u32;
    let mut loops = vec![Loop { last: u32::MAX, ..Loop::default() }.pack(); number as usize + 1];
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
                let (first_position, positions) = (node.positions.start, size(id as u32));
                let (parent, enough, last) = (record.within, rounds.enough, rounds.last);
                let it =
                    Loop { first_position, positions, parent, depth, enough, last, rigid_path };
                loops[number as usize] = it.pack();
                let (starts, ends) = (record.starts.max(number), record.ends.max(number));
                let inside = Position { within: number, starts, ends, ..record };
                records[id - 1] = (inside, depth + usize::from(it.is_counted()));
                number -= 1;
            }
        }
    }
    let words = |node: usize| Position { stop: paths.stop[node], ..records[node].0 }.pack();
    (binary.leaves.iter().map(|leaf| words(leaf.node as usize)).collect_vec(), loops)
}
