//! The determinism test in linear time, after section 3 of Groz, Maneth and Staworko.
//!
//! Two positions compete at the sequence or choice that joins them, or at a loop above that,
//! depending on which of them can start a node and which can come next where the node can end.
//! The paper's insight is to follow each name only through its skeleton: its positions and their
//! common ancestors. Here one union-find structure finds those ancestors and sums up the paths
//! between them. With counters, only flexible loops offer a new round where they can end.
//!
//! A wildcard would be in the skeleton of every name that it takes. So the test adds up, over all pairs that compete,
//! how many symbols both take, and the model is deterministic if that is 0. A position is the sum of its
//! [`Mention`]s, each of which adds or takes away a whole subtree of the alphabet. Two subtrees meet only if one holds
//! the other, so each mention counts in the skeleton of its own symbol and in those of the two above it at most.

use super::alphabet::{Mention, OTHER};
use super::binary::{Binary, Leaf, Shape};
use det_regex_front::support::lists::CollectVec;

const NONE: u32 = u32::MAX;

/// Where `names_win`, a name may compete with a wildcard.
pub(super) fn is_deterministic(binary: &Binary<'_>, names_win: bool) -> bool {
    let are_apart = |is_tested: &dyn Fn(&Leaf) -> bool| Test::new(binary).overlap(is_tested) == 0;
    match names_win {
        true => are_apart(&|leaf| leaf.is_wildcard) && are_apart(&|leaf| !leaf.is_wildcard),
        false => are_apart(&|_| true),
    }
}

/// How well the tokens decide which loop goes round, in a deterministic model.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Counting {
    /// There is only ever one way: the model is strongly deterministic.
    Unambiguous,
    /// The innermost way is as good as any, since no minimum is at stake.
    Innermost,
    Ambiguous,
}

pub(super) fn counting(binary: &Binary<'_>) -> Counting {
    // For each node, what it would mean for a loop around it to offer its first positions too.
    let mut if_looped = vec![Counting::Unambiguous; binary.nodes.len()];
    let mut worst = Counting::Unambiguous;
    for child in 0..binary.root() {
        let (edge, parent) = (binary.edge(child), binary.node(child).parent);
        let mut risk = if_looped[child as usize];
        let mut offer = Counting::Innermost;
        if let Shape::Loop(rounds) = binary.node(parent).shape {
            if rounds.enough > 0 {
                offer = Counting::Ambiguous;
            }
            if risk > Counting::Unambiguous {
                risk = risk.max(offer);
            }
            worst = worst.max(risk);
        }
        if edge.offers {
            risk = risk.max(offer);
        }
        if edge.keeps_first && edge.keeps_last {
            if_looped[parent as usize] = risk.max(if_looped[parent as usize]);
        }
    }
    worst
}

/// Several [`Edge`](super::binary::Edge)s in a row.
#[derive(Clone, Copy)]
struct Climb {
    keeps_first: bool,
    keeps_last: bool,
    offers: bool,
    /// The loops that the lower end can both start and end.
    loops: u16,
}

impl Climb {
    const STAY: Self = Self { keeps_first: true, keeps_last: true, offers: false, loops: 0 };

    fn then(self, upper: Self) -> Self {
        Self {
            keeps_first: self.keeps_first && upper.keeps_first,
            keeps_last: self.keeps_last && upper.keeps_last,
            offers: (self.offers && upper.keeps_last) || (self.keeps_first && upper.offers),
            loops: self.loops + if self.keeps_first && self.keeps_last { upper.loops } else { 0 },
        }
    }
}

/// The total weight of the positions of a group that can start a node, can come next where it can end, or both.
#[derive(Clone, Copy, Default)]
struct Census {
    first: i64,
    again: i64,
    both: i64,
}

impl Census {
    fn after(self, climb: Climb) -> Self {
        let first = if climb.keeps_first { self.first } else { 0 };
        let (again, both) = if climb.keeps_last { (self.again, self.both) } else { (0, 0) };
        let (again, both) = match climb.offers {
            true => (again - both + self.first, self.first),
            false => (again, both),
        };
        Self { first, again, both: if climb.keeps_first { both } else { 0 } }
    }

    fn plus(self, other: Self) -> Self {
        let (first, again) = (self.first + other.first, self.again + other.again);
        Self { first, again, both: self.both + other.both }
    }
}

/// The positions of one skeleton under one of its nodes.
#[derive(Clone, Copy)]
struct Group {
    symbol: u32,
    node: u32,
    /// By [`OWN`] and [`BELOW`].
    census: [Census; 2],
    /// The group of the same skeleton to the left of this one.
    previous: u32,
    /// The next group that waits at the same node to join its previous one.
    next_junction: u32,
}

/// A position's two weights in a skeleton. The first is 1 or -1 for a mention of the symbol itself. The second is what
/// its mentions further down add to the number of symbols that it takes.
const OWN: usize = 0;
const BELOW: usize = 1;

struct Test<'a> {
    binary: &'a Binary<'a>,
    /// For each node, a finished ancestor and the way there.
    links: Vec<(u32, Climb)>,
    groups: Vec<Group>,
    /// For each skeleton, its rightmost group.
    newest: Vec<u32>,
    /// For each node, the first group that waits there.
    junctions: Vec<u32>,
    /// The symbols that both take, over all pairs of positions that have competed so far.
    overlap: i128,
}

impl<'a> Test<'a> {
    fn new(binary: &'a Binary<'a>) -> Self {
        Self {
            binary,
            links: (0..=binary.root()).map(|node| (node, Climb::STAY)).collect_vec(),
            groups: Vec::with_capacity(binary.size()),
            newest: vec![NONE; binary.alphabet.count() as usize],
            junctions: vec![NONE; binary.nodes.len()],
            overlap: 0,
        }
    }

    fn overlap(mut self, is_tested: &dyn Fn(&Leaf) -> bool) -> i128 {
        let binary = self.binary;
        let has_wildcard = binary.leaves.iter().any(|leaf| leaf.is_wildcard && is_tested(leaf));
        for (number, node) in (0..).zip(&binary.nodes) {
            match node.shape {
                Shape::Leaf => {
                    let leaf = &binary.leaves[node.positions.start as usize];
                    for &Mention { mut symbol, is_taken } in
                        binary.mentions(leaf).iter().filter(|_| is_tested(leaf))
                    {
                        let (sign, size) =
                            (if is_taken { 1 } else { -1 }, binary.alphabet.size(symbol));
                        self.add(symbol, number, OWN, sign);
                        while has_wildcard && symbol != OTHER {
                            symbol = binary.alphabet.parent(symbol);
                            self.add(symbol, number, BELOW, sign * i64::from(size));
                        }
                    }
                }
                Shape::Loop(_) => self.link(number - 1),
                Shape::Sequence(left, right) | Shape::Choice(left, right) => {
                    let mut waiting = self.junctions[number as usize];
                    while waiting != NONE {
                        self.join(waiting, number, [left, right]);
                        waiting = self.groups[waiting as usize].next_junction;
                    }
                    self.link(left);
                    self.link(right);
                }
            }
        }
        for symbol in 0..self.newest.len() {
            if self.newest[symbol] != NONE {
                self.lift(self.newest[symbol]);
            }
        }
        self.overlap
    }

    /// Adds `weight` of that `kind` to the leaf `node`.
    fn add(&mut self, symbol: u32, node: u32, kind: usize, weight: i64) {
        let (number, previous) = (self.groups.len() as u32, self.newest[symbol as usize]);
        let mut next_junction = NONE;
        if previous != NONE {
            let finished = self.find(self.groups[previous as usize].node).0;
            if finished == node {
                // A choice of names can have one twice.
                self.overlap += i128::from(kind == OWN);
                self.groups[previous as usize].census[kind].first += weight;
                return;
            }
            let ancestor = self.binary.node(finished).parent;
            next_junction = std::mem::replace(&mut self.junctions[ancestor as usize], number);
        }
        let mut census = [Census::default(); 2];
        census[kind].first = weight;
        self.groups.push(Group { symbol, node, census, previous, next_junction });
        self.newest[symbol as usize] = number;
    }

    /// Merges the group `waiting` into the one before it, at their common ancestor `node`.
    fn join(&mut self, waiting: u32, node: u32, children: [u32; 2]) {
        let Group { symbol, previous, .. } = self.groups[waiting as usize];
        let (left, right) = (self.lift(previous), self.lift(waiting));
        let rivals = |census: Census| match self.binary.node(node).shape {
            Shape::Choice(..) => census.first,
            _ if self.binary.node(children[0]).nullable => {
                census.first + census.again - census.both
            }
            _ => census.again,
        };
        self.compete(symbol, left.map(rivals), right.map(|census| census.first), 1);
        let [up_left, up_right] = children.map(|child| self.climb(child));
        let group = &mut self.groups[previous as usize];
        group.node = node;
        group.census =
            [0, 1].map(|kind| left[kind].after(up_left).plus(right[kind].after(up_right)));
        self.newest[symbol as usize] = previous;
    }

    /// A group's census at its highest finished ancestor, after testing the loops on the way.
    fn lift(&mut self, group: u32) -> [Census; 2] {
        let Group { symbol, node, census, .. } = self.groups[group as usize];
        let climb = self.find(node).1;
        if climb.loops > 0 {
            let later = census.map(|census| census.again - census.both);
            self.compete(symbol, census.map(|census| census.first), later, climb.loops);
        }
        census.map(|census| census.after(climb))
    }

    /// Each of `these` positions competes with each of `those`, at so many `places`.
    fn compete(&mut self, symbol: u32, these: [i64; 2], those: [i64; 2], places: u16) {
        let pairs = |a: usize, b: usize| i128::from(these[a]) * i128::from(those[b]);
        let size = i128::from(self.binary.alphabet.size(symbol));
        self.overlap +=
            i128::from(places) * (size * pairs(OWN, OWN) + pairs(OWN, BELOW) + pairs(BELOW, OWN));
    }

    fn climb(&self, child: u32) -> Climb {
        let edge = self.binary.edge(child);
        let parent = self.binary.node(self.binary.node(child).parent);
        let loops = u16::from(matches!(parent.shape, Shape::Loop(_)));
        Climb {
            keeps_first: edge.keeps_first,
            keeps_last: edge.keeps_last,
            offers: edge.offers,
            loops,
        }
    }

    fn link(&mut self, child: u32) {
        self.links[child as usize] = (self.binary.node(child).parent, self.climb(child));
    }

    /// The highest finished ancestor of `node` and the way there, with path halving.
    fn find(&mut self, mut node: u32) -> (u32, Climb) {
        let mut whole = Climb::STAY;
        loop {
            let (parent, lower) = self.links[node as usize];
            if parent == node {
                return (node, whole);
            }
            let (grandparent, upper) = self.links[parent as usize];
            let both = lower.then(upper);
            self.links[node as usize] = (grandparent, both);
            (node, whole) = (grandparent, whole.then(both));
        }
    }
}
