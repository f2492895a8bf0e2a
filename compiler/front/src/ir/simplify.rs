//! Rewrites a tree that has passed its test into one that makes a smaller, faster machine.

use crate::ir::symbols::SymbolSet;
use crate::ir::tree::{Group, Kind, NodeId, Repeat, Tree, Variable};
use crate::support::diagnostic::Span;
use crate::support::lists::CollectVec;

/// What a machine must get right, from least to most.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Purpose {
    /// Whether the whole text matches.
    Whole,
    /// Where the preferred match from a given start ends.
    Prefix,
    /// The groups of the preferred match of a given span.
    Groups,
}

/// An exact repetition of plain symbols is written out up to this many, to be tested as one run.
const UNROLLED_SYMBOLS: usize = 64;

pub fn simplify(tree: &Tree, purpose: Purpose) -> Tree {
    let mut rewriter = Rewriter {
        purpose,
        memories: tree.memories(),
        nullable: tree.nullable(),
        consuming: tree.consuming(),
        is_in_empty_loop: false,
        source: tree,
        out: Tree::default(),
    };
    let root = rewriter.rewrite(tree.root());
    rewriter.out.subtree(root)
}

struct Rewriter<'a> {
    purpose: Purpose,
    memories: Vec<Variable>,
    nullable: Vec<bool>,
    consuming: Vec<bool>,
    /// Whether a repetition around the node at hand can go round for ever without reading.
    is_in_empty_loop: bool,
    source: &'a Tree,
    out: Tree,
}

impl Rewriter<'_> {
    fn push(&mut self, kind: Kind) -> NodeId {
        self.out.push(kind, Span::default())
    }

    fn rewrite(&mut self, node: NodeId) -> NodeId {
        match &self.source[node] {
            Kind::Concat(children) => {
                let parts = children.iter().map(|&child| self.rewrite(child)).collect_vec();
                self.concat(parts)
            }
            Kind::Choice(children) => {
                let branches = children.iter().map(|&child| self.rewrite(child)).collect_vec();
                self.choice(branches)
            }
            Kind::Repeat(repeat) => self.repeat(*repeat),
            Kind::Group(group) => {
                let body = self.rewrite(group.body);
                let is_memory = group.variables().any(|v| self.memories.contains(&v));
                match self.purpose == Purpose::Groups || is_memory {
                    true => self.push(Kind::Group(Group { body, ..*group })),
                    false => body,
                }
            }
            leaf => self.push(leaf.clone()),
        }
    }

    fn concat(&mut self, parts: Vec<NodeId>) -> NodeId {
        let mut flat = Vec::with_capacity(parts.len());
        for part in parts {
            match &self.out[part] {
                Kind::Empty => {}
                Kind::Concat(inner) => flat.extend(inner),
                _ => flat.push(part),
            }
        }
        match flat[..] {
            [] => self.push(Kind::Empty),
            [only] => only,
            _ => self.push(Kind::Concat(flat)),
        }
    }

    /// Merges neighbouring branches of one symbol each.
    fn choice(&mut self, branches: Vec<NodeId>) -> NodeId {
        let classes: Vec<Option<SymbolSet>> = branches.iter().map(|&b| self.class(b)).collect_vec();
        let (mut merged, mut index) = (Vec::new(), 0);
        for run in classes.chunk_by(|a, b| a.is_some() && b.is_some()) {
            merged.push(match run {
                [_] => branches[index],
                _ => {
                    let ranges = run.iter().flatten().flat_map(SymbolSet::ranges);
                    self.push(Kind::Symbol(SymbolSet::new(ranges.copied().collect_vec())))
                }
            });
            index += run.len();
        }
        match merged[..] {
            [only] => only,
            _ => self.push(Kind::Choice(merged)),
        }
    }

    fn class(&self, node: NodeId) -> Option<SymbolSet> {
        match &self.out[node] {
            Kind::Symbol(set) => Some(set.clone()),
            _ => None,
        }
    }

    fn repeat(&mut self, original: Repeat) -> NodeId {
        let was_in_empty_loop = self.is_in_empty_loop;
        self.is_in_empty_loop |= original.max.is_none() && self.nullable[original.body];
        let mut repeat = Repeat { body: self.rewrite(original.body), ..original };
        self.is_in_empty_loop = was_in_empty_loop;
        if !self.consuming[original.body] {
            // The `regex` crate does the same, which shows in the groups.
            (repeat.min, repeat.max) = (repeat.min.min(1), Some(1));
        }
        if self.purpose == Purpose::Whole {
            repeat.greedy = true;
            if self.nullable[original.body] && !self.has_assertion(repeat.body) {
                repeat.min = 0;
            }
        }
        if let Kind::Repeat(inner) = self.out[repeat.body] {
            if self.purpose == Purpose::Whole || self.keeps_order_of_ends(inner, repeat) {
                repeat = merged(inner, repeat).unwrap_or(repeat);
            }
        }
        if !repeat.is_exact() {
            return self.push(Kind::Repeat(repeat));
        }
        let symbols = match &self.out[repeat.body] {
            _ if repeat.min == 1 => return repeat.body,
            Kind::Concat(parts) => parts.iter().map(|&part| self.class(part)).collect(),
            _ => self.class(repeat.body).map(|class| vec![class]),
        };
        match symbols {
            Some(symbols) if repeat.min as usize <= UNROLLED_SYMBOLS / symbols.len() => {
                let copies = (0..repeat.min).flat_map(|_| &symbols);
                let parts =
                    copies.map(|class| self.push(Kind::Symbol(class.clone()))).collect_vec();
                self.concat(parts)
            }
            _ => self.push(Kind::Repeat(repeat)),
        }
    }

    /// Whether `outer` around `inner` tries its ends as `inner` alone would: the longest first, or the shortest.
    fn keeps_order_of_ends(&self, inner: Repeat, outer: Repeat) -> bool {
        let has_its_way = match inner.greedy {
            true => outer.greedy || outer.min > 0,
            false => outer.is_exact() || inner.min == 0 || (inner.min == 1 && !outer.greedy),
        };
        // Such a loop ends at a place that it has visited, so there each copy of `inner` counts.
        let hides_visits = self.is_in_empty_loop && (inner.min == 0 || outer.min == 0);
        let is_class = matches!(self.out[inner.body], Kind::Symbol(_));
        has_its_way && is_class && inner.max.is_none() && !hides_visits
    }

    fn has_assertion(&self, node: NodeId) -> bool {
        let kind = &self.out[node];
        matches!(kind, Kind::Look(_)) || kind.children().iter().any(|&c| self.has_assertion(c))
    }
}

/// One repetition for `outer` around `inner`, if their totals leave no gap.
pub fn merged(inner: Repeat, outer: Repeat) -> Option<Repeat> {
    // The gap between `n` and `n + 1` outer rounds is widest at the minimum.
    let rounds = u64::from(outer.min);
    let most = match inner.max {
        None if rounds > 0 => u64::MAX,
        max => rounds * u64::from(max.unwrap_or(0)),
    };
    if !outer.is_exact() && (rounds + 1) * u64::from(inner.min) > most.saturating_add(1) {
        return None;
    }
    let max = match inner.max.zip(outer.max) {
        Some((a, b)) => Some(a.checked_mul(b)?),
        None => None,
    };
    Some(Repeat { min: inner.min.checked_mul(outer.min)?, max, ..inner })
}
