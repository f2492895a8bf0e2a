//! The syntax tree that every analysis reads, for text, bytes and names alike.

use std::ops::Index;

pub use det_regex_core::fold::Fold;
pub use det_regex_core::look::Look;

use crate::ir::symbols::SymbolSet;
use crate::support::diagnostic::Span;
use crate::support::limits;
use crate::support::lists::{self, CollectVec};

pub type NodeId = usize;

/// A pair of offsets that groups write. Variable 0 is the whole match, variable `n` is group `n`,
/// and after the groups come the names that several groups share. A variable that a reference
/// reads is a memory.
pub type Variable = usize;

/// Nodes in an arena. Children come before their parent, every node has one parent, and the root
/// is last, so a forward loop is a bottom-up pass and a backward loop a top-down one.
#[derive(Clone, Debug, Default)]
pub struct Tree {
    pub nodes: Vec<Node>,
}

#[derive(Clone, Debug)]
pub struct Node {
    pub kind: Kind,
    /// For a repetition, its operator alone; for a group, its opening parenthesis.
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Kind {
    Empty,
    /// A position.
    Symbol(SymbolSet),
    Look(Look),
    Reference(Reference),
    Concat(Vec<NodeId>),
    Choice(Vec<NodeId>),
    Repeat(Repeat),
    Group(Group),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Repeat {
    pub body: NodeId,
    pub min: u32,
    pub max: Option<u32>,
    pub greedy: bool,
}

impl Repeat {
    /// Whether a second round is possible.
    pub fn loops(&self) -> bool {
        self.max.is_none_or(|max| max > 1)
    }

    pub fn is_exact(&self) -> bool {
        self.max == Some(self.min)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Group {
    pub body: NodeId,
    pub index: Variable,
    /// The variable of its name, where other groups have that name too.
    pub shared: Option<Variable>,
}

impl Group {
    pub fn variables(&self) -> impl Iterator<Item = Variable> + use<> {
        std::iter::once(self.index).chain(self.shared)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Reference {
    pub memory: Variable,
    pub fold: Fold,
    /// Whether it fails where its group is unset, and can be reached so. Otherwise that is the empty text.
    pub can_find_nothing: bool,
}

impl Kind {
    pub fn children(&self) -> &[NodeId] {
        match self {
            Self::Concat(children) | Self::Choice(children) => children,
            Self::Repeat(Repeat { body, .. }) | Self::Group(Group { body, .. }) => {
                std::slice::from_ref(body)
            }
            _ => &[],
        }
    }

    /// The same node over other children.
    pub fn map_children(&self, mut map: impl FnMut(NodeId) -> NodeId) -> Self {
        match self {
            Self::Concat(children) => Self::Concat(children.iter().map(|&c| map(c)).collect_vec()),
            Self::Choice(children) => Self::Choice(children.iter().map(|&c| map(c)).collect_vec()),
            Self::Repeat(repeat) => Self::Repeat(Repeat { body: map(repeat.body), ..*repeat }),
            Self::Group(group) => Self::Group(Group { body: map(group.body), ..*group }),
            leaf => leaf.clone(),
        }
    }
}

impl Index<NodeId> for Tree {
    type Output = Kind;

    fn index(&self, node: NodeId) -> &Kind {
        &self.nodes[node].kind
    }
}

impl Tree {
    pub fn push(&mut self, kind: Kind, span: Span) -> NodeId {
        self.nodes.push(Node { kind, span });
        self.nodes.len() - 1
    }

    pub fn root(&self) -> NodeId {
        self.nodes.len() - 1
    }

    pub fn kinds(&self) -> impl Iterator<Item = &Kind> {
        self.nodes.iter().map(|node| &node.kind)
    }

    /// The class of every position.
    pub fn classes(&self) -> impl Iterator<Item = &SymbolSet> {
        self.kinds().filter_map(|kind| match kind {
            Kind::Symbol(set) => Some(set),
            _ => None,
        })
    }

    pub fn assertions(&self) -> impl Iterator<Item = Look> {
        self.kinds().filter_map(|kind| match kind {
            Kind::Look(look) => Some(*look),
            _ => None,
        })
    }

    /// The sequence of parts that `node` is, through its sequences and groups.
    pub fn parts(&self, node: NodeId) -> Vec<NodeId> {
        let (mut parts, mut pending) = (Vec::new(), vec![node]);
        while let Some(node) = pending.pop() {
            match &self[node] {
                kind @ (Kind::Concat(_) | Kind::Group(_)) => {
                    pending.extend(kind.children().iter().rev())
                }
                _ => parts.push(node),
            }
        }
        parts
    }

    /// Adds what `node` can begin with to `first`, and tells whether it can be empty. `recalled` says
    /// both of a reference.
    pub fn first(
        &self,
        node: NodeId,
        first: &mut SymbolSet,
        recalled: &dyn Fn(NodeId) -> (SymbolSet, bool),
    ) -> bool {
        let mut children =
            self[node].children().iter().map(|&child| self.first(child, first, recalled));
        let (own, can_be_empty) = match &self[node] {
            Kind::Choice(_) => return children.fold(false, |any, is_empty| any | is_empty),
            Kind::Repeat(repeat) => return children.all(|is_empty| is_empty) || repeat.min == 0,
            Kind::Symbol(set) => (set.clone(), false),
            Kind::Reference(_) => recalled(node),
            _ => return children.all(|is_empty| is_empty),
        };
        *first = first.union(&own);
        can_be_empty
    }

    /// Adds the nodes of `other`, and returns its root.
    pub fn append(&mut self, other: &Self) -> NodeId {
        let shift = self.nodes.len();
        for node in &other.nodes {
            self.push(node.kind.map_children(|child| child + shift), node.span);
        }
        self.root()
    }

    /// This tree, and then `other`.
    pub fn then(&self, other: &Self) -> Self {
        let mut tree = self.clone();
        let parts = vec![self.root(), tree.append(other)];
        tree.push(Kind::Concat(parts), Span::default());
        tree
    }

    /// Any number of `symbols`.
    pub fn star(symbols: SymbolSet) -> Self {
        Self::any_number(symbols, true)
    }

    pub fn lazy_star(symbols: SymbolSet) -> Self {
        Self::any_number(symbols, false)
    }

    fn any_number(symbols: SymbolSet, greedy: bool) -> Self {
        let mut tree = Self::default();
        let body = tree.push(Kind::Symbol(symbols), Span::default());
        tree.push(Kind::Repeat(Repeat { body, min: 0, max: None, greedy }), Span::default());
        tree
    }

    pub fn groups(&self) -> impl Iterator<Item = &Group> {
        self.kinds().filter_map(|kind| if let Kind::Group(it) = kind { Some(it) } else { None })
    }

    /// The groups that write `variable`.
    pub fn groups_of(&self, variable: Variable) -> impl Iterator<Item = &Group> {
        self.groups().filter(move |group| group.variables().any(|it| it == variable))
    }

    /// The variables that references read, in order.
    pub fn memories(&self) -> Vec<Variable> {
        let mut memories = Vec::new();
        for kind in self.kinds() {
            if let Kind::Reference(reference) = kind {
                memories.push(reference.memory);
            }
        }
        lists::sort(&mut memories);
        memories.dedup();
        memories
    }

    /// Whether one of its references [can find nothing](Reference::can_find_nothing).
    pub fn can_find_nothing(&self) -> bool {
        self.kinds().any(|kind| matches!(kind, Kind::Reference(it) if it.can_find_nothing))
    }

    /// Computes one value for each node from the values so far, which include its children's.
    pub fn bottom_up<T>(&self, mut value: impl FnMut(&Kind, &[T]) -> T) -> Vec<T> {
        let mut values = Vec::with_capacity(self.nodes.len());
        for node in &self.nodes {
            values.push(value(&node.kind, &values));
        }
        values
    }

    /// For each node, whether it can be crossed using only the leaves that `free` allows.
    pub fn crossable(&self, free: impl Fn(&Kind) -> bool) -> Vec<bool> {
        self.crossable_at(|leaf| free(&self[leaf]))
    }

    /// As [`Self::crossable`], for a test of the place and not just the kind.
    pub fn crossable_at(&self, free: impl Fn(NodeId) -> bool) -> Vec<bool> {
        self.bottom_up(|kind, crossable: &[bool]| match kind {
            Kind::Empty => true,
            Kind::Concat(children) => children.iter().all(|&child| crossable[child]),
            Kind::Choice(children) => children.iter().any(|&child| crossable[child]),
            Kind::Repeat(repeat) => repeat.min == 0 || crossable[repeat.body],
            Kind::Group(group) => crossable[group.body],
            _ => free(crossable.len()),
        })
    }

    /// For each node, whether it is nullable as the determinism test sees it: assertions are
    /// empty, and a reference is a symbol.
    pub fn nullable(&self) -> Vec<bool> {
        self.crossable(|leaf| matches!(leaf, Kind::Look(_)))
    }

    /// For each node, whether it holds a position or a reference.
    pub fn consuming(&self) -> Vec<bool> {
        self.bottom_up(|kind, consuming: &[bool]| {
            matches!(kind, Kind::Symbol(_) | Kind::Reference(_))
                || kind.children().iter().any(|&child| consuming[child])
        })
    }

    /// The parent of each node; the root is its own.
    pub fn parents(&self) -> Vec<NodeId> {
        let mut parents = vec![self.root(); self.nodes.len()];
        for (parent, node) in self.nodes.iter().enumerate() {
            for &child in node.kind.children() {
                parents[child] = parent;
            }
        }
        parents
    }

    /// The tree under `root`, without the nodes that nothing points to.
    pub fn subtree(&self, root: NodeId) -> Self {
        let mut used = vec![false; root + 1];
        used[root] = true;
        for node in (0..=root).rev() {
            if used[node] {
                self[node].children().iter().for_each(|&child| used[child] = true);
            }
        }
        let mut tree = Self::default();
        let mut moved = vec![0; root + 1];
        for node in (0..=root).filter(|&node| used[node]) {
            moved[node] =
                tree.push(self[node].map_children(|child| moved[child]), self.nodes[node].span);
        }
        tree
    }

    /// The tree under `root`, where nodes may be in any order and have several parents: each gets a copy.
    /// It is `None` past `most_nodes`, or if it is too deep for the stages that recurse.
    pub fn unshared(&self, root: NodeId, most_nodes: usize) -> Option<Self> {
        fn copy(
            from: &Tree,
            node: NodeId,
            depth: u32,
            most_nodes: usize,
            to: &mut Tree,
        ) -> Option<NodeId> {
            if !(to.nodes.len() < most_nodes && depth < 2 * limits::NESTING) {
                return None;
            }
            let copies: Option<Vec<_>> = from[node]
                .children()
                .iter()
                .map(|&it| copy(from, it, depth + 1, most_nodes, to))
                .collect();
            let mut copies = copies?.into_iter();
            let kind = match from[node].map_children(|_| copies.next().unwrap_or(0)) {
                Kind::Concat(parts) if parts.is_empty() => Kind::Empty,
                kind => kind,
            };
            Some(to.push(kind, from.nodes[node].span))
        }
        let mut tree = Self::default();
        copy(self, root, 0, most_nodes, &mut tree)?;
        Some(tree)
    }

    /// For each node, whether a repetition around it can go round again.
    pub fn in_loops(&self) -> Vec<bool> {
        let mut in_loops = vec![false; self.nodes.len()];
        for node in (0..self.nodes.len()).rev() {
            let loops = in_loops[node] || matches!(self[node], Kind::Repeat(it) if it.loops());
            self[node].children().iter().for_each(|&child| in_loops[child] = loops);
        }
        in_loops
    }

    /// The same texts backwards. An assertion still speaks of the text as it is.
    pub fn reversed(&self) -> Self {
        let mut tree = self.clone();
        for node in &mut tree.nodes {
            if let Kind::Concat(parts) = &mut node.kind {
                parts.reverse();
            }
        }
        tree
    }

    /// The positions that it has once every count is written out, or `u32::MAX`.
    pub fn unrolled_size(&self) -> u32 {
        let sizes = self.bottom_up(|kind, sizes: &[u32]| match kind {
            Kind::Symbol(_) => 1,
            Kind::Repeat(it) => sizes[it.body].saturating_mul(it.max.unwrap_or(it.min).max(1)),
            _ => {
                kind.children().iter().fold(0, |sum: u32, &child| sum.saturating_add(sizes[child]))
            }
        });
        sizes[self.root()]
    }

    /// Whether writing out its counts would add more than a few positions.
    pub fn has_large_counts(&self) -> bool {
        self.unrolled_size() as usize > self.nodes.len() + limits::FEW_UNROLLED
    }

    /// Drops what no match can pass through: `x{0}`, and the branches that hold an empty class.
    /// A pattern that matches nothing becomes one empty class.
    pub fn trimmed(self) -> Self {
        let useless = |kind: &Kind| match kind {
            Kind::Symbol(set) => set.is_empty(),
            Kind::Repeat(repeat) => repeat.max == Some(0),
            _ => false,
        };
        if !self.kinds().any(useless) {
            return self;
        }
        let alive = self.crossable(|leaf| !useless(leaf));
        let mut tree = self;
        for (id, node) in tree.nodes.iter_mut().enumerate() {
            match &mut node.kind {
                _ if !alive[id] => node.kind = Kind::Symbol(SymbolSet::empty()),
                Kind::Choice(children) => children.retain(|&child| alive[child]),
                Kind::Repeat(repeat) if repeat.max == Some(0) || !alive[repeat.body] => {
                    node.kind = Kind::Empty;
                }
                _ => {}
            }
        }
        tree.subtree(tree.root())
    }
}
