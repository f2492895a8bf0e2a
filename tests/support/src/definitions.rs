//! Determinism by brute force: unroll every counter, then explore every marked word.

use std::collections::{BTreeMap, BTreeSet, VecDeque};

use det_regex_compiler::__private::stages::{Kind, NodeId, Repeat, Tree};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Label {
    Free,
    /// A position or a reference.
    Read(NodeId),
    Open(NodeId),
    Close(NodeId),
}

/// Which nodes are bracketed.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Brackets {
    /// For weak determinism and Definition 3 of Freydenberger and Schmid.
    Memories,
    /// Each round of a repetition too, for the strong determinism of Gelade, Gyssens and Martens.
    Rounds,
}

pub type States = BTreeSet<usize>;

/// What the definitions say of a pattern that is not deterministic.
#[derive(Debug, Default)]
pub struct Violations {
    /// Of Definition 3. Two ways to bracket the rounds count as condition 3.
    pub conditions: BTreeSet<u8>,
    /// The fewest symbols that lead to a violation.
    pub shortest: Option<usize>,
}

/// An automaton without counters. State 0 accepts.
pub struct Unrolled<'a> {
    tree: &'a Tree,
    brackets: Brackets,
    edges: Vec<Vec<(Label, usize)>>,
    start: usize,
}

impl<'a> Unrolled<'a> {
    pub fn new(tree: &'a Tree, brackets: Brackets) -> Self {
        let mut unrolled = Self { tree, brackets, edges: vec![Vec::new()], start: 0 };
        unrolled.start = unrolled.build(tree.root(), 0);
        unrolled
    }

    fn state(&mut self, edges: Vec<(Label, usize)>) -> usize {
        self.edges.push(edges);
        self.edges.len() - 1
    }

    fn bracketed(&mut self, node: NodeId, body: NodeId, next: usize) -> usize {
        let close = self.state(vec![(Label::Close(node), next)]);
        let inside = self.build(body, close);
        self.state(vec![(Label::Open(node), inside)])
    }

    fn build(&mut self, node: NodeId, next: usize) -> usize {
        let tree = self.tree;
        match &tree[node] {
            Kind::Symbol(_) | Kind::Reference(_) => self.state(vec![(Label::Read(node), next)]),
            Kind::Choice(branches) => {
                let ways =
                    branches.iter().map(|&way| (Label::Free, self.build(way, next))).collect();
                self.state(ways)
            }
            Kind::Repeat(repeat) => self.repeat(node, repeat, next),
            Kind::Group(group) if group.variables().any(|v| tree.memories().contains(&v)) => {
                self.bracketed(node, group.body, next)
            }
            kind => kind.children().iter().rfold(next, |next, &child| self.build(child, next)),
        }
    }

    fn repeat(&mut self, node: NodeId, repeat: &Repeat, exit: usize) -> usize {
        let is_bracketed = self.brackets == Brackets::Rounds;
        // A body that reads nothing has no rounds to bracket, though it may hold a memory.
        let is_bracketed = is_bracketed && self.tree.consuming()[repeat.body];
        let min = if is_bracketed && self.tree.nullable()[repeat.body] { 0 } else { repeat.min };
        let round = |this: &mut Self, next: usize| match is_bracketed {
            true => this.bracketed(node, repeat.body, next),
            false => this.build(repeat.body, next),
        };
        let mut next = self.state(vec![(Label::Free, exit)]);
        match repeat.max {
            None => {
                let again = round(self, next);
                self.edges[next].push((Label::Free, again));
            }
            Some(max) => {
                for _ in min..max {
                    let more = round(self, next);
                    next = self.state(vec![(Label::Free, exit), (Label::Free, more)]);
                }
            }
        }
        (0..min).fold(next, |next, _| round(self, next))
    }

    /// For each sequence of brackets and what is read after it (`None` at the end), where it leads.
    fn moves(&self, states: &States) -> BTreeMap<(Vec<Label>, Option<NodeId>), States> {
        let mut moves: BTreeMap<_, States> = BTreeMap::new();
        let mut seen = BTreeSet::new();
        let mut pending: VecDeque<_> = states.iter().map(|&state| (state, Vec::new())).collect();
        let mut visits = vec![0; self.edges.len()];
        while let Some((state, brackets)) = pending.pop_front() {
            // Four different ways to one state already show every violation that more would.
            if visits[state] == 4 || !seen.insert((state, brackets.clone())) {
                continue;
            }
            visits[state] += 1;
            if state == 0 {
                moves.entry((brackets.clone(), None)).or_default();
            }
            for &(label, next) in &self.edges[state] {
                match label {
                    Label::Free => pending.push_back((next, brackets.clone())),
                    Label::Read(node) => {
                        moves.entry((brackets.clone(), Some(node))).or_default().insert(next);
                    }
                    Label::Close(node)
                        if matches!(self.tree[node], Kind::Repeat(_))
                            && brackets.last() == Some(&Label::Open(node)) => {}
                    _ => pending.push_back((next, [&brackets[..], &[label]].concat())),
                }
            }
        }
        moves
    }

    /// The violations, or `None` if there are more than `limit` sets of states to explore.
    pub fn violations(&self, limit: usize) -> Option<Violations> {
        let mut found = Violations::default();
        let mut seen = BTreeSet::new();
        let mut pending = VecDeque::from([(self.start(), 0)]);
        while let Some((states, length)) = pending.pop_front() {
            let moves = self.moves(&states);
            let keys: Vec<_> = moves.keys().collect();
            for (index, (_, first)) in keys.iter().enumerate() {
                for condition in
                    keys[..index].iter().filter_map(|key| self.condition(*first, key.1))
                {
                    found.conditions.insert(condition);
                    found.shortest.get_or_insert(length);
                }
            }
            for next in moves.into_values().filter(|next| seen.insert(next.clone())) {
                pending.push_back((next, length + 1));
            }
            if seen.len() > limit {
                return None;
            }
        }
        Some(found)
    }

    /// The condition that two different moves break.
    fn condition(&self, first: Option<NodeId>, second: Option<NodeId>) -> Option<u8> {
        match (first, second) {
            (None, None) => (self.brackets == Brackets::Memories).then_some(4),
            (Some(a), Some(b)) if a == b => Some(3),
            (Some(a), Some(b)) => match (&self.tree[a], &self.tree[b]) {
                (Kind::Symbol(a), Kind::Symbol(b)) => a.overlaps(b).then_some(1),
                _ => Some(2),
            },
            _ => None,
        }
    }

    pub fn start(&self) -> States {
        States::from([self.start])
    }

    /// The positions that can read `symbol` from `states`, and where they lead.
    pub fn read(&self, states: &States, symbol: u32) -> (BTreeSet<NodeId>, States) {
        let (mut positions, mut next) = (BTreeSet::new(), States::new());
        for ((_, node), targets) in self.moves(states) {
            if let Some(node) = node {
                if matches!(&self.tree[node], Kind::Symbol(set) if set.contains(symbol)) {
                    positions.insert(node);
                    next.extend(targets);
                }
            }
        }
        (positions, next)
    }

    pub fn accepts(&self, states: &States) -> bool {
        self.moves(states).keys().any(|key| key.1.is_none())
    }

    /// Whether both `positions` can read `next` after `text`.
    pub fn replays(&self, text: &[u32], next: u32, positions: [NodeId; 2]) -> bool {
        let states = text.iter().fold(self.start(), |states, &symbol| self.read(&states, symbol).1);
        let readers = self.read(&states, next).0;
        positions[0] != positions[1] && positions.iter().all(|position| readers.contains(position))
    }
}
