//! Lowest coloured ancestors, from section 4.1 of Groz, Maneth and Staworko.
//!
//! A sequence has a colour for each name that can start its right side and not itself. The nodes of
//! one colour cut the positions into segments, each with one lowest such ancestor, so a binary
//! search finds it. That node leaves three candidates for the next position.

use std::cmp::Reverse;
use std::ops::Range;

use super::classes::Classes;
use super::paths::Paths;
use super::{Tables, positions};
use crate::binary::Binary;
use det_regex_core::tokens::table::Table;
use det_regex_front::support::lists::{self, CollectVec};

/// The segments of each class.
pub(super) fn segments(
    binary: &Binary<'_>,
    paths: &Paths,
    classes: &Classes,
) -> Vec<Vec<[u32; 4]>> {
    let (positions, loops) = positions::lay_out(binary, paths, false);
    let flexible = Tables { positions, loops, ..Tables::default() };
    let coloured = |witness: u32| {
        let node = paths.coloured[binary.leaves[witness as usize].node as usize];
        (binary.node(node).positions.clone(), witness)
    };
    let of_class = |witnesses: &Vec<u32>| {
        let mut nodes: Vec<_> = witnesses.iter().copied().map(coloured).collect_vec();
        lists::sort_by_key(&mut nodes, |(range, _)| (range.start, Reverse(range.end)));
        cut(&flexible.table(), nodes)
    };
    classes.positions.iter().map(of_class).collect_vec()
}

/// `nodes` are the positions under each coloured node and its witness, in preorder.
fn cut(table: &Table<'_>, nodes: Vec<(Range<u32>, u32)>) -> Vec<[u32; 4]> {
    let mut segments: Vec<[u32; 4]> = Vec::new();
    let mut begin = |start: u32, [witness, first, next]: [u32; 3]| {
        if segments.last().is_some_and(|last| last[0] == start) {
            segments.pop();
        }
        segments.push([start, witness, first, next]);
    };
    // The coloured nodes around the current one: where each ends, and its candidates.
    let mut open: Vec<(u32, [u32; 3])> = Vec::new();
    let innermost = |open: &[(u32, [u32; 3])]| open.last().map_or([0; 3], |node| node.1);
    for node in nodes.into_iter().map(Some).chain([None]) {
        let start = node.as_ref().map_or(u32::MAX, |node| node.0.start);
        while let Some(&(end, _)) = open.last().filter(|around| around.0 <= start) {
            open.pop();
            begin(end, innermost(&open));
        }
        let Some((range, witness)) = node else { break };
        // The paper's FirstPos and Next are among the candidates of the coloured node above.
        let above = innermost(&open);
        let first = above[..2].iter().find(|&q| *q != 0 && range.contains(q));
        let next = above.iter().find(|&q| !range.contains(q) && table.follows(range.end - 1, *q));
        let candidates = [witness, *first.unwrap_or(&0), *next.unwrap_or(&0)];
        begin(start, candidates);
        open.push((range.end, candidates));
    }
    segments
}
