//! The form of a model that Groz, Maneth and Staworko work on: a binary tree that starts with a
//! phantom position, in which `?` is only a flag. A choice of plain names is one position.

use std::ops::Range;

use super::alphabet::{Alphabet, Mention};
use det_regex_front::determinism::flexible_repetitions;
use det_regex_front::ir::symbols::SymbolSet;
use det_regex_front::ir::tree::{Kind, NodeId, Tree};

/// Nodes are in postorder, so positions are in order too and the root is last.
#[derive(Debug)]
pub(super) struct Binary<'a> {
    pub nodes: Vec<Node>,
    pub leaves: Vec<Leaf>,
    mentions: Vec<Mention>,
    pub alphabet: &'a Alphabet,
}

#[derive(Debug)]
pub(super) struct Node {
    pub shape: Shape,
    pub nullable: bool,
    /// The root is its own.
    pub parent: u32,
    pub positions: Range<u32>,
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Shape {
    Leaf,
    Sequence(u32, u32),
    Choice(u32, u32),
    /// Its body is the node before it.
    Loop(Rounds),
}

/// The bounds of a loop, as counts of the rounds before the current one.
#[derive(Clone, Copy, Debug)]
pub(super) struct Rounds {
    pub enough: u32,
    /// `u32::MAX` is no bound.
    pub last: u32,
    pub is_flexible: bool,
}

#[derive(Debug)]
pub(super) struct Leaf {
    pub node: u32,
    pub is_wildcard: bool,
    mentions: Range<u32>,
}

/// What the step from a node to its parent does to the node's positions.
#[derive(Clone, Copy, Debug)]
pub(super) struct Edge {
    /// Those that can start the node can start the parent.
    pub keeps_first: bool,
    /// Those that can end the node can end the parent.
    pub keeps_last: bool,
    /// Those that can start the node can come next where the parent can also end.
    pub offers: bool,
}

impl<'a> Binary<'a> {
    /// `tree` is trimmed.
    pub(super) fn new(tree: &Tree, alphabet: &'a Alphabet) -> Self {
        // Only an exact count can be rigid, and most models have none.
        let is_exact =
            |kind: &Kind| matches!(kind, Kind::Repeat(it) if it.is_exact() && it.loops());
        let flexible = match tree.kinds().any(is_exact) {
            true => flexible_repetitions(tree, &tree.nullable()),
            false => vec![true; tree.nodes.len()],
        };
        let nodes = Vec::with_capacity(2 * tree.nodes.len() + 2);
        let mut binary = Self { nodes, leaves: Vec::new(), mentions: Vec::new(), alphabet };
        let start = binary.leaf(false, std::iter::empty());
        if let Some(model) = binary.add(tree, &flexible, tree.root()) {
            binary.join(Shape::Sequence(start, model));
        }
        binary
    }

    pub(super) fn mentions(&self, leaf: &Leaf) -> &[Mention] {
        &self.mentions[leaf.mentions.start as usize..leaf.mentions.end as usize]
    }

    /// The number of nodes and of names in positions.
    pub(super) fn size(&self) -> usize {
        self.nodes.len() + self.mentions.len()
    }

    pub(super) fn node(&self, number: u32) -> &Node {
        &self.nodes[number as usize]
    }

    pub(super) fn root(&self) -> u32 {
        self.nodes.len() as u32 - 1
    }

    /// The step up from `child`, which is not the root.
    pub(super) fn edge(&self, child: u32) -> Edge {
        let nullable = |node: u32| self.node(node).nullable;
        let (keeps_first, keeps_last, offers) = match self.node(self.node(child).parent).shape {
            Shape::Sequence(left, right) if child == left => (true, nullable(right), false),
            Shape::Sequence(left, right) => (nullable(left), true, nullable(right)),
            Shape::Loop(rounds) => (true, true, rounds.is_flexible),
            Shape::Choice(..) | Shape::Leaf => (true, true, false),
        };
        Edge { keeps_first, keeps_last, offers }
    }

    /// `None` is a node without positions.
    fn add(&mut self, tree: &Tree, flexible: &[bool], node: NodeId) -> Option<u32> {
        let alphabet = self.alphabet;
        let taken = |symbol: u32| Mention { symbol, is_taken: true };
        let plain = |child: NodeId| match &tree[child] {
            Kind::Symbol(set) if !alphabet.is_wildcard(set) => Some(set),
            _ => None,
        };
        let (mut joined, mut is_optional) = (None, false);
        match &tree[node] {
            Kind::Symbol(set) if plain(node).is_some() => {
                joined = Some(self.leaf(false, set.symbols().map(taken)));
            }
            Kind::Symbol(set) => joined = Some(self.leaf(true, alphabet.mentions(set).into_iter())),
            Kind::Concat(children) => {
                for &child in children {
                    let next = self.add(tree, flexible, child);
                    joined = self.extend(joined, next, Shape::Sequence);
                }
            }
            Kind::Choice(children) => {
                let mut names = children.iter().filter_map(|&child| plain(child)).peekable();
                if names.peek().is_some() {
                    joined = Some(self.leaf(false, names.flat_map(SymbolSet::symbols).map(taken)));
                }
                for &child in children.iter().filter(|&&child| plain(child).is_none()) {
                    let next = self.add(tree, flexible, child);
                    is_optional |= next.is_none();
                    joined = self.extend(joined, next, Shape::Choice);
                }
            }
            Kind::Repeat(repeat) => {
                let body = self.add(tree, flexible, repeat.body)?;
                // Empty rounds make up any minimum, so only the others are counted.
                let min = if self.node(body).nullable { 0 } else { repeat.min };
                let rounds = Rounds {
                    enough: min.saturating_sub(1),
                    last: repeat.max.map_or(u32::MAX, |max| max - 1),
                    is_flexible: flexible[node],
                };
                joined = Some(if repeat.loops() { self.join(Shape::Loop(rounds)) } else { body });
                is_optional = min == 0;
            }
            Kind::Empty | Kind::Look(_) | Kind::Reference(_) | Kind::Group(_) => {}
        }
        self.nodes[joined? as usize].nullable |= is_optional;
        joined
    }

    fn extend(
        &mut self,
        left: Option<u32>,
        right: Option<u32>,
        shape: fn(u32, u32) -> Shape,
    ) -> Option<u32> {
        match (left, right) {
            (Some(left), Some(right)) => Some(self.join(shape(left, right))),
            _ => left.or(right),
        }
    }

    fn leaf(&mut self, is_wildcard: bool, mentions: impl Iterator<Item = Mention>) -> u32 {
        let (node, position) = (self.nodes.len() as u32, self.leaves.len() as u32);
        let start = self.mentions.len() as u32;
        self.mentions.extend(mentions);
        self.leaves.push(Leaf { node, is_wildcard, mentions: start..self.mentions.len() as u32 });
        let positions = position..position + 1;
        self.nodes.push(Node { shape: Shape::Leaf, nullable: false, parent: node, positions });
        node
    }

    fn join(&mut self, shape: Shape) -> u32 {
        let parent = self.nodes.len() as u32;
        let (left, right) = match shape {
            Shape::Sequence(left, right) | Shape::Choice(left, right) => (left, right),
            Shape::Loop(_) | Shape::Leaf => (parent - 1, parent - 1),
        };
        let (a, b) = (self.node(left), self.node(right));
        let nullable = match shape {
            Shape::Choice(..) => a.nullable || b.nullable,
            _ => a.nullable && b.nullable,
        };
        let positions = a.positions.start..b.positions.end;
        self.nodes[left as usize].parent = parent;
        self.nodes[right as usize].parent = parent;
        self.nodes.push(Node { shape, nullable, parent, positions });
        parent
    }
}
