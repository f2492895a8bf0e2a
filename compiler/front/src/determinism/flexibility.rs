//! Which repetitions are flexible: able to end and to go round again after one and the same text.
//!
//! This follows section 5 of Kilpeläinen and Tuhkanen, in exact arithmetic.

use std::rc::Rc;

use super::natural::Natural;
use crate::ir::tree::{Kind, NodeId, Tree};

/// How far the number of times that one text matches a non-nullable node can stretch.
#[derive(Clone)]
enum Stretch {
    None,
    Ratio(Rc<(Natural, Natural)>),
    Unbounded,
}

impl Stretch {
    fn max(self, other: &Self) -> Self {
        match (&self, other) {
            (Self::Unbounded, _) | (_, Self::None) => self,
            (Self::Ratio(a), Self::Ratio(b)) if a.0.times(&b.1) >= b.0.times(&a.1) => self,
            _ => other.clone(),
        }
    }

    fn scaled(&self, min: u32, max: Option<u32>) -> Self {
        match (self, max) {
            (Self::Unbounded, _) | (_, None) => Self::Unbounded,
            (_, Some(max)) if max == min => self.clone(),
            (Self::None, Some(max)) => Self::Ratio(Rc::new((Natural::new(max), Natural::new(min)))),
            (Self::Ratio(ratio), Some(max)) => {
                let (high, low) = (Natural::new(max), Natural::new(min));
                Self::Ratio(Rc::new((ratio.0.times(&high), ratio.1.times(&low))))
            }
        }
    }

    /// Whether the stretch reaches `rounds / (rounds - 1)`; `None` is without bound.
    fn saves_a_round(&self, rounds: Option<&Natural>) -> bool {
        match (self, rounds) {
            (Self::None, _) => false,
            (Self::Unbounded, _) | (_, None) => true,
            (Self::Ratio(ratio), Some(rounds)) => {
                ratio.0.times(rounds) >= ratio.1.times_plus(rounds, &ratio.0)
            }
        }
    }
}

/// The children of `node` that can make up all of it. The paper calls them its factors.
pub(super) fn factors<'a>(tree: &'a Tree, nullable: &[bool], node: NodeId) -> &'a [NodeId] {
    let Kind::Concat(children) = &tree[node] else { return tree[node].children() };
    let mut required = children.iter().filter(|&&child| !nullable[child]);
    match (required.next(), required.next()) {
        (None, _) => children,
        (Some(only), None) => std::slice::from_ref(only),
        _ => &[],
    }
}

/// For each node, whether it is a repetition that can loop and is flexible in the whole tree.
/// `nullable` is [`Tree::nullable`].
pub fn flexible_repetitions(tree: &Tree, nullable: &[bool]) -> Vec<bool> {
    let size = tree.nodes.len();
    let mut stretch = vec![Stretch::None; size];
    for node in (0..size).filter(|&node| !nullable[node]) {
        stretch[node] = match &tree[node] {
            Kind::Repeat(repeat) => stretch[repeat.body].scaled(repeat.min, repeat.max),
            _ => (factors(tree, nullable, node).iter())
                .fold(Stretch::None, |most, &child| most.max(&stretch[child])),
        };
    }
    // The product of the maxima of the repetitions that a node is a factor of.
    let mut rounds = vec![Some(Rc::new(Natural::new(1))); size];
    let mut flexible = vec![false; size];
    for node in (0..size).rev() {
        let mut inner = rounds[node].take();
        if let Kind::Repeat(repeat) = &tree[node] {
            inner = inner.zip(repeat.max).map(|(n, max)| Rc::new(n.times(&Natural::new(max))));
            flexible[node] = repeat.loops()
                && (!repeat.is_exact()
                    || nullable[repeat.body]
                    || stretch[repeat.body].saves_a_round(inner.as_deref()));
        }
        for &child in factors(tree, nullable, node) {
            rounds[child] = inner.clone();
        }
    }
    flexible
}
