//! Path decomposition, from section 4.3 of Groz, Maneth and Staworko.
//!
//! The tree is cut into paths such that all that sequences offer along one path can follow one and
//! the same position. So no two of those share a name, and a hash table finds them. The paper's
//! `nexttop` pointers are a linked list of stops here, which also serves loops that cannot be empty.

use super::classes::Classes;
use crate::binary::{Binary, Shape};
use det_regex_core::tokens::table::first_slot;
use det_regex_front::support::lists::CollectVec;

pub(super) struct Paths {
    /// For each node, the path that holds its first positions. Paths are numbered from 1.
    pub entry: Vec<u32>,
    /// For each node, the sequence that offers its first positions: where they are colours.
    pub coloured: Vec<u32>,
    /// For each node, the first stop to try once it has ended.
    pub stop: Vec<u32>,
    /// A path, and the next stop. Stop 0 is the end.
    pub stops: Vec<[u32; 2]>,
    pub longest_climb: usize,
}

impl Paths {
    pub(super) fn new(binary: &Binary<'_>) -> Self {
        let zeros = vec![0; binary.nodes.len()];
        let mut paths = Self {
            entry: zeros.clone(),
            coloured: zeros.clone(),
            stop: zeros.clone(),
            stops: vec![[0; 2]],
            longest_climb: 0,
        };
        // A path has the number of its top node, plus one.
        let mut path: Vec<u32> = (1..=zeros.len() as u32).collect_vec();
        for child in (0..binary.root()).rev() {
            let (edge, parent) = (binary.edge(child), binary.node(child).parent as usize);
            let (shape, node) = (binary.nodes[parent].shape, child as usize);
            let is_top = match shape {
                Shape::Choice(_, right) => child == right,
                Shape::Sequence(_, right) if child == right => edge.offers || !edge.keeps_first,
                _ => !edge.keeps_last,
            };
            if !is_top {
                path[node] = path[parent];
            }
            (paths.entry[node], paths.coloured[node]) = match shape {
                Shape::Sequence(left, _) if !edge.keeps_first => {
                    let is_shared = binary.edge(left).keeps_last;
                    (if is_shared { path[parent] } else { left + 1 }, parent as u32)
                }
                _ => (paths.entry[parent], paths.coloured[parent]),
            };
            let later = if edge.keeps_last { paths.stop[parent] } else { 0 };
            paths.stop[node] = match shape {
                Shape::Sequence(left, right) if child == left => {
                    paths.before(later, right as usize)
                }
                Shape::Loop(_) => paths.before(later, node),
                _ => later,
            };
        }
        let mut lengths = vec![0];
        for &[_, next] in &paths.stops[1..] {
            lengths.push(lengths[next as usize] + 1);
        }
        paths.longest_climb = lengths.into_iter().max().unwrap_or(0);
        paths
    }

    /// The stops from `later` on, led by one for the first positions of `offered` if that is new.
    fn before(&mut self, later: u32, offered: usize) -> u32 {
        let (path, [next_path, after]) = (self.entry[offered], self.stops[later as usize]);
        if path == next_path || path == self.stops[after as usize][0] {
            return later;
        }
        self.stops.push([path, later]);
        self.stops.len() as u32 - 1
    }

    /// The paper's function `h`, as a hash table that is at most half full.
    pub(super) fn firsts(&self, binary: &Binary<'_>, classes: &Classes) -> Vec<[u32; 3]> {
        let mut slots = vec![[0; 3]; (2 * classes.pairs().count()).next_power_of_two()];
        let mask = slots.len() - 1;
        for (class, position) in classes.pairs() {
            let path = self.entry[binary.leaves[position as usize].node as usize];
            let mut slot = first_slot(path, class) & mask;
            while slots[slot][2] != 0 {
                slot = (slot + 1) & mask;
            }
            slots[slot] = [path, class, position];
        }
        slots
    }
}
