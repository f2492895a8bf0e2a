//! Shortest texts that lead to a point in the pattern, built from the bounds without unrolling.

use super::flexibility::factors;
use super::witness::Witness;
use crate::ir::tree::{Kind, NodeId, Repeat, Tree, Variable};
use crate::support::hash::FastMap;
use crate::support::limits;

/// A place where the matcher must choose.
#[derive(Clone, Copy, Debug)]
pub(super) struct Point {
    pub node: NodeId,
    pub side: Side,
    /// The ancestor that one of the ways leaves, so that the repetitions up to it must be at their
    /// minimum. It is `node` if neither way leaves more.
    pub leaves: NodeId,
    /// Whether the current round must have matched something: an empty one is no round.
    pub after_symbol: bool,
}

impl Point {
    pub(super) fn new(node: NodeId, side: Side) -> Self {
        Self { node, side, leaves: node, after_symbol: false }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Side {
    Before,
    After,
    /// At the end of a round of `node`, a repetition that can both end and go on.
    Between,
}

/// One part of a route.
enum Leg {
    /// The shortest text of a node, so many times.
    Cross(NodeId, u128),
    /// The shortest texts of the siblings before a node.
    Approach(NodeId),
}

pub(super) struct Routes<'a> {
    tree: &'a Tree,
    nullable: &'a [bool],
    pub parents: Vec<NodeId>,
    /// The length of each node's shortest text, with a reference as one symbol.
    shortest: Vec<u128>,
    /// The same for the siblings before each node of a concatenation.
    approach: Vec<u128>,
    has_reference: Vec<bool>,
    memories: Vec<Variable>,
}

/// The state of writing a route out.
#[derive(Default)]
struct Replay {
    contents: FastMap<Variable, Witness>,
    recalled_pieces: usize,
}

impl<'a> Routes<'a> {
    pub(super) fn new(tree: &'a Tree, nullable: &'a [bool]) -> Self {
        let mut approach = vec![0; tree.nodes.len()];
        let shortest = tree.bottom_up(|kind, lengths: &[u128]| match kind {
            Kind::Empty | Kind::Look(_) => 0,
            Kind::Symbol(_) | Kind::Reference(_) => 1,
            Kind::Concat(children) => children.iter().fold(0, |sum: u128, &child| {
                approach[child] = sum;
                sum.saturating_add(lengths[child])
            }),
            Kind::Choice(children) => children.iter().map(|&c| lengths[c]).min().unwrap_or(0),
            Kind::Repeat(repeat) => lengths[repeat.body].saturating_mul(repeat.min.into()),
            Kind::Group(group) => lengths[group.body],
        });
        let has_reference = tree.bottom_up(|kind, has: &[bool]| {
            matches!(kind, Kind::Reference(_)) || kind.children().iter().any(|&child| has[child])
        });
        let (parents, memories) = (tree.parents(), tree.memories());
        Self { tree, nullable, parents, shortest, approach, has_reference, memories }
    }

    /// The length of the route to `point`, and the steps that it took to find.
    pub(super) fn length(&self, point: Point) -> (u128, usize) {
        let mut steps = 0;
        (self.length_of(&self.legs(point, &mut steps)), steps)
    }

    pub(super) fn witness(&self, point: Point) -> Witness {
        let (mut text, mut replay) = (Witness::default(), Replay::default());
        for leg in self.legs(point, &mut 0).iter().rev() {
            match *leg {
                Leg::Cross(node, count) => self.repeat(node, count, &mut text, &mut replay),
                Leg::Approach(node) => {
                    let siblings = self.tree[self.parents[node]].children().iter();
                    for &sibling in siblings.take_while(|&&sibling| sibling != node) {
                        self.cross(sibling, &mut text, &mut replay);
                    }
                }
            }
        }
        text
    }

    fn length_of(&self, legs: &[Leg]) -> u128 {
        legs.iter().fold(0, |sum: u128, leg| match *leg {
            Leg::Cross(node, count) => {
                sum.saturating_add(self.shortest[node].saturating_mul(count))
            }
            Leg::Approach(node) => sum.saturating_add(self.approach[node]),
        })
    }

    /// The route to `point`, last leg first.
    fn legs(&self, point: Point, steps: &mut usize) -> Vec<Leg> {
        let (mut node, mut legs) = match (point.side, &self.tree[point.node]) {
            (Side::Before, _) => (point.node, Vec::new()),
            (Side::Between, Kind::Repeat(repeat)) if repeat.is_exact() => {
                self.miscounted(point, repeat, steps)
            }
            (Side::Between, Kind::Repeat(repeat)) => {
                (point.node, vec![Leg::Cross(repeat.body, repeat.min.max(1).into())])
            }
            _ => (point.node, vec![Leg::Cross(point.node, 1)]),
        };
        if point.after_symbol && self.length_of(&legs) == 0 {
            legs.extend(self.non_empty_part(point, steps).map(|part| Leg::Cross(part, 1)));
        }
        while node != self.tree.root() {
            *steps += 1;
            let parent = self.parents[node];
            match &self.tree[parent] {
                Kind::Concat(_) => legs.push(Leg::Approach(node)),
                // Ancestors are numbered upwards, so this asks whether `parent` is left.
                Kind::Repeat(repeat) if parent <= point.leaves && repeat.min > 1 => {
                    legs.push(Leg::Cross(node, (repeat.min - 1).into()));
                }
                _ => {}
            }
            node = parent;
        }
        legs
    }

    /// Where all that leads to `point` in its own node can be empty: the shortest part that is not.
    fn non_empty_part(&self, point: Point, steps: &mut usize) -> Option<NodeId> {
        let mut pending = vec![point.node];
        if point.side == Side::After {
            if self.approach[point.node] > 0 {
                return None;
            }
            let siblings = self.tree[self.parents[point.node]].children();
            pending.extend(siblings.iter().take_while(|&&sibling| sibling != point.node));
        }
        let mut parts = Vec::new();
        while let Some(node) = pending.pop() {
            *steps += 1;
            match self.nullable[node] {
                true => pending.extend(self.tree[node].children()),
                false => parts.push(node),
            }
        }
        parts.into_iter().min_by_key(|&part| (self.shortest[part], part))
    }

    /// For an exact repetition that is flexible: a text that can be counted both as complete and
    /// as one round short. Returns it with the outermost node that it spans.
    fn miscounted(&self, point: Point, repeat: &Repeat, steps: &mut usize) -> (NodeId, Vec<Leg>) {
        if self.nullable[repeat.body] {
            return (point.node, Vec::new());
        }
        let mut top = point.node;
        let mut levels = vec![(*repeat, true)];
        while top != self.tree.root() {
            let parent = self.parents[top];
            *steps += self.tree[parent].children().len();
            if !factors(self.tree, self.nullable, parent).contains(&top) {
                break;
            }
            top = parent;
            if let Kind::Repeat(outer) = &self.tree[top] {
                levels.push((*outer, top <= point.leaves));
            }
        }
        // Each repetition inside the body stretches it from `low` to `high` copies of its own body.
        let mut best: Option<Vec<Leg>> = None;
        let mut pending = vec![(repeat.body, 1, Some(1))];
        while let Some((node, mut low, mut high)) = pending.pop() {
            *steps += levels.len();
            if let Kind::Repeat(inner) = &self.tree[node] {
                low = u128::saturating_mul(low, inner.min.into());
                high =
                    high.zip(inner.max).map(|(high, max)| u128::saturating_mul(high, max.into()));
                // So many rounds at their shortest can be read as one round fewer.
                let squeezed = match high {
                    None => Some(2),
                    Some(u128::MAX) => Some(u128::MAX),
                    Some(high) => (high > low).then(|| high.div_ceil(high - low)),
                };
                if let Some(squeezed) = squeezed {
                    if let Some(rounds) = complete_rounds(&levels, squeezed) {
                        let legs = vec![
                            Leg::Cross(inner.body, squeezed.saturating_mul(low)),
                            Leg::Cross(repeat.body, rounds - squeezed),
                        ];
                        if best.as_ref().is_none_or(|b| self.length_of(&legs) < self.length_of(b)) {
                            best = Some(legs);
                        }
                    }
                }
            }
            let children = factors(self.tree, self.nullable, node);
            pending.extend(children.iter().map(|&child| (child, low, high)));
        }
        (top, best.unwrap_or_else(|| vec![Leg::Cross(repeat.body, u128::MAX)]))
    }

    fn repeat(&self, node: NodeId, count: u128, text: &mut Witness, replay: &mut Replay) {
        let mut left = count;
        while left > 0 {
            let before = self.has_reference[node].then(|| replay.contents.clone());
            let mut round = Witness::default();
            self.cross(node, &mut round, replay);
            let settled = before.is_none_or(|before| before == replay.contents)
                || count - left == limits::WITNESS_ROUNDS
                || replay.recalled_pieces > limits::WITNESS_PIECES;
            let times = if settled { left } else { 1 };
            text.push_repeated(&round, times);
            left -= times;
        }
    }

    fn cross(&self, node: NodeId, text: &mut Witness, replay: &mut Replay) {
        match &self.tree[node] {
            Kind::Empty | Kind::Look(_) => {}
            Kind::Symbol(set) => set.sample().into_iter().for_each(|symbol| text.push(symbol)),
            Kind::Reference(reference) => {
                replay.recalled_pieces += 1 + replay.contents.len();
                if let Some(content) = replay.contents.get(&reference.memory) {
                    if replay.recalled_pieces <= limits::WITNESS_PIECES {
                        replay.recalled_pieces += content.size();
                        text.push_repeated(content, 1);
                    }
                }
            }
            Kind::Concat(children) => children.iter().for_each(|&c| self.cross(c, text, replay)),
            Kind::Choice(children) => {
                if let Some(&child) = children.iter().min_by_key(|&&child| self.shortest[child]) {
                    self.cross(child, text, replay);
                }
            }
            Kind::Repeat(repeat) => self.repeat(repeat.body, repeat.min.into(), text, replay),
            Kind::Group(group) => {
                let mut content = Witness::default();
                self.cross(group.body, &mut content, replay);
                text.push_repeated(&content, 1);
                for memory in group.variables().filter(|v| self.memories.contains(v)) {
                    replay.contents.insert(memory, content.clone());
                }
            }
        }
    }
}

/// The fewest rounds, `squeezed` or more, of the innermost of `levels` such that either that count
/// or one fewer completes every level that is flagged as left.
fn complete_rounds(levels: &[(Repeat, bool)], squeezed: u128) -> Option<u128> {
    let most = levels.iter().try_fold(1, |product: u128, (repeat, _)| {
        repeat.max.map(|max| product.saturating_mul(max.into()))
    });
    let fewest = fewest_rounds(levels, squeezed - 1).max(squeezed);
    most.is_none_or(|most| squeezed <= most).then_some(fewest)
}

fn fewest_rounds(levels: &[(Repeat, bool)], wanted: u128) -> u128 {
    let Some(((repeat, is_left), outer)) = levels.split_first() else { return wanted };
    let entries = fewest_rounds(outer, repeat.max.map_or(1, |max| wanted.div_ceil(max.into())));
    let min = u128::from(repeat.min.max(1));
    let last_entry = if *is_left { min } else { 1 };
    wanted.max((entries - 1).saturating_mul(min).saturating_add(last_entry))
}
