//! Patterns as shared values, which are easier to rewrite than a [`Tree`].
//!
//! A class here holds the numbers of atoms, so that `\w` costs no more than `a`.

pub(crate) mod laws;

use std::hash::{Hash, Hasher};
use std::ops::Deref;
use std::rc::Rc;

use det_regex_front::ir::alphabet::Alphabet;
use det_regex_front::ir::symbols::SymbolSet;
use det_regex_front::ir::tree::{Group, Kind, Look, NodeId, Repeat, Tree, Variable};
use det_regex_front::support::diagnostic::Span;
use det_regex_front::support::hash::FastHasher;
use det_regex_front::support::lists::CollectVec;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Term(Rc<Facts>);

#[derive(Debug, PartialEq, Eq)]
pub struct Facts {
    fingerprint: u64,
    /// Roughly its length in print.
    pub size: usize,
    pub depth: usize,
    /// Whether it matches the empty text wherever it stands.
    pub nullable: bool,
    pub has_assertion: bool,
    pub has_group: bool,
    pub shape: Shape,
}

#[derive(Debug, PartialEq, Eq, Hash)]
pub enum Shape {
    Class(SymbolSet),
    Look(Look),
    /// No part is a sequence, and there is not exactly one.
    Sequence(Vec<Term>),
    Choice(Vec<Term>),
    Repeat(Term, Bounds),
    Group(Term, Variable),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Bounds {
    pub min: u32,
    pub max: Option<u32>,
    pub greedy: bool,
}

impl Bounds {
    pub(crate) const ONCE: Self = Self { min: 1, max: Some(1), greedy: true };
    pub(crate) const OPTIONAL: Self = Self { min: 0, ..Self::ONCE };
    pub(crate) const STAR: Self = Self { max: None, ..Self::OPTIONAL };
    pub(crate) const PLUS: Self = Self { max: None, ..Self::ONCE };

    /// The bounds of one repetition followed by another of the same thing.
    pub fn then(self, other: Self) -> Option<Self> {
        let max = match self.max.zip(other.max) {
            Some((a, b)) => Some(a.checked_add(b)?),
            None => None,
        };
        let greedy = self.greedy && other.greedy;
        Some(Self { min: self.min.checked_add(other.min)?, max, greedy })
    }

    /// What is left after one round.
    pub(crate) fn after_one(self) -> Self {
        Self { min: self.min.saturating_sub(1), max: self.max.map(|max| max - 1), ..self }
    }
}

impl Deref for Term {
    type Target = Facts;

    fn deref(&self) -> &Facts {
        &self.0
    }
}

impl Hash for Term {
    fn hash<H: Hasher>(&self, state: &mut H) {
        state.write_u64(self.0.fingerprint);
    }
}

impl Shape {
    pub fn children(&self) -> &[Term] {
        match self {
            Self::Sequence(terms) | Self::Choice(terms) => terms,
            Self::Repeat(body, _) | Self::Group(body, _) => std::slice::from_ref(body),
            Self::Class(_) | Self::Look(_) => &[],
        }
    }
}

impl Term {
    pub fn new(shape: Shape) -> Self {
        let mut hasher = FastHasher::default();
        shape.hash(&mut hasher);
        let mut has_assertion = matches!(shape, Shape::Look(_));
        let mut has_group = matches!(shape, Shape::Group(..));
        let (mut size, mut depth, mut empties) = (0_usize, 0, 0);
        for Self(child) in shape.children() {
            let needs_brackets = matches!(
                (&shape, &child.shape),
                (Shape::Sequence(_), Shape::Choice(_))
                    | (
                        Shape::Repeat(..),
                        Shape::Choice(_) | Shape::Sequence(_) | Shape::Repeat(..)
                    )
            );
            size = size.saturating_add(child.size).saturating_add(4 * usize::from(needs_brackets));
            depth = depth.max(child.depth + 1);
            empties += usize::from(child.nullable);
            has_assertion |= child.has_assertion;
            has_group |= child.has_group;
        }
        let (own_size, nullable) = match &shape {
            Shape::Class(atoms) => (if atoms.only().is_some() { 2 } else { 5 }, false),
            Shape::Look(_) => (1, false),
            Shape::Sequence(parts) => (0, empties == parts.len()),
            Shape::Choice(branches) => (branches.len(), empties > 0),
            Shape::Repeat(_, bounds) => (1, empties > 0 || bounds.min == 0),
            Shape::Group(..) => (0, empties > 0),
        };
        let (fingerprint, size) = (hasher.finish(), size.saturating_add(own_size));
        Self(Rc::new(Facts { fingerprint, size, depth, nullable, has_assertion, has_group, shape }))
    }

    pub fn empty() -> Self {
        Self::new(Shape::Sequence(Vec::new()))
    }

    pub fn class(atoms: impl IntoIterator<Item = usize>) -> Self {
        let ranges = atoms.into_iter().map(|atom| (atom as u32, atom as u32));
        Self::new(Shape::Class(SymbolSet::new(ranges.collect_vec())))
    }

    pub fn sequence<'a>(terms: impl IntoIterator<Item = &'a Self>) -> Self {
        let mut parts = Vec::new();
        terms.into_iter().for_each(|term| parts.extend_from_slice(term.parts()));
        match &parts[..] {
            [only] => only.clone(),
            _ => Self::new(Shape::Sequence(parts)),
        }
    }

    /// An empty branch makes the others optional.
    pub fn choice<'a>(terms: impl IntoIterator<Item = &'a Self>) -> Self {
        let mut branches: Vec<Self> =
            terms.into_iter().flat_map(Self::branches).cloned().collect_vec();
        let count = branches.len();
        branches.retain(|branch| !branch.parts().is_empty());
        let bounds = if branches.len() < count { Bounds::OPTIONAL } else { Bounds::ONCE };
        match &branches[..] {
            [] if count > 0 => Self::empty(),
            [] => Self::class([]),
            [only] => only.repeat(bounds),
            _ => Self::new(Shape::Choice(branches)).repeat(bounds),
        }
    }

    pub fn repeat(&self, bounds: Bounds) -> Self {
        let is_optional = bounds == Bounds::OPTIONAL;
        match &self.shape {
            _ if bounds.max == Some(0) || self.parts().is_empty() => Self::empty(),
            _ if (bounds.min, bounds.max) == (1, Some(1)) => self.clone(),
            _ if is_optional && self.nullable && !self.has_group => self.clone(),
            Shape::Repeat(body, inner) if is_optional && inner.min == 1 && inner.greedy => {
                body.repeat(Bounds { min: 0, ..*inner })
            }
            _ => Self::new(Shape::Repeat(self.clone(), bounds)),
        }
    }

    pub fn parts(&self) -> &[Self] {
        match &self.shape {
            Shape::Sequence(parts) => parts,
            _ => std::slice::from_ref(self),
        }
    }

    pub fn branches(&self) -> &[Self] {
        match &self.shape {
            Shape::Choice(branches) => branches,
            _ => std::slice::from_ref(self),
        }
    }

    pub(crate) fn atoms(&self) -> Option<&SymbolSet> {
        match &self.shape {
            Shape::Class(atoms) => Some(atoms),
            _ => None,
        }
    }

    /// Any term as a repetition.
    pub(crate) fn as_repeat(&self) -> (&Self, Bounds) {
        match &self.shape {
            Shape::Repeat(body, bounds) => (body, *bounds),
            _ => (self, Bounds::ONCE),
        }
    }

    /// The same shape over other children.
    pub fn map(&self, mut map: impl FnMut(&Self) -> Self) -> Self {
        let children: Vec<Self> = self.shape.children().iter().map(&mut map).collect_vec();
        match &self.shape {
            _ if children == self.shape.children() => self.clone(),
            Shape::Repeat(_, bounds) => children[0].repeat(*bounds),
            Shape::Group(_, index) => Self::new(Shape::Group(children[0].clone(), *index)),
            Shape::Choice(_) => Self::choice(&children),
            _ => Self::sequence(&children),
        }
    }

    pub(crate) fn without_groups(&self) -> Self {
        match &self.shape {
            _ if !self.has_group => self.clone(),
            Shape::Group(body, _) => body.without_groups(),
            _ => self.map(Self::without_groups),
        }
    }

    /// Adds the atoms that it can begin with, and tells whether it may read nothing.
    pub fn first(&self, atoms: &mut Vec<u32>) -> bool {
        match &self.shape {
            Shape::Class(class) => {
                atoms.extend(class.symbols());
                false
            }
            Shape::Look(_) => true,
            Shape::Sequence(parts) => parts.iter().all(|part| part.first(atoms)),
            Shape::Choice(branches) => branches.iter().filter(|b| b.first(atoms)).count() > 0,
            Shape::Repeat(body, bounds) => body.first(atoms) || bounds.min == 0,
            Shape::Group(body, _) => body.first(atoms),
        }
    }

    /// For a tree without references. `class` makes the term for a position.
    pub(crate) fn from_tree(tree: &Tree, mut class: impl FnMut(&SymbolSet) -> Self) -> Self {
        let terms = tree.bottom_up(|kind, terms: &[Self]| match kind {
            Kind::Empty | Kind::Reference(_) => Self::empty(),
            Kind::Symbol(set) => class(set),
            Kind::Look(look) => Self::new(Shape::Look(*look)),
            Kind::Concat(parts) => Self::sequence(parts.iter().map(|&part| &terms[part])),
            Kind::Choice(branches) => Self::choice(branches.iter().map(|&branch| &terms[branch])),
            &Kind::Repeat(Repeat { body, min, max, greedy }) => {
                terms[body].repeat(Bounds { min, max, greedy })
            }
            Kind::Group(group) => Self::new(Shape::Group(terms[group.body].clone(), group.index)),
        });
        terms[tree.root()].clone()
    }

    /// A tree whose symbols are the numbers of atoms.
    pub(crate) fn to_tree(&self) -> Tree {
        let mut tree = Tree::default();
        self.push_onto(&mut tree);
        tree
    }

    /// A tree over the symbols of `alphabet`.
    pub(crate) fn to_symbols(&self, alphabet: &Alphabet) -> Tree {
        let mut tree = self.to_tree();
        let mut known = det_regex_front::support::hash::FastMap::default();
        for node in &mut tree.nodes {
            if let Kind::Symbol(class) = &mut node.kind {
                let symbols = known.entry(class.clone()).or_insert_with(|| {
                    alphabet.union(&class.symbols().map(|atom| atom as usize).collect_vec())
                });
                *class = symbols.clone();
            }
        }
        tree
    }

    pub(crate) fn push_onto(&self, tree: &mut Tree) -> NodeId {
        let children: Vec<NodeId> =
            self.shape.children().iter().map(|child| child.push_onto(tree)).collect_vec();
        let kind = match self.shape {
            Shape::Class(ref atoms) => Kind::Symbol(atoms.clone()),
            Shape::Look(look) => Kind::Look(look),
            Shape::Sequence(_) if children.is_empty() => Kind::Empty,
            Shape::Sequence(_) => Kind::Concat(children),
            Shape::Choice(_) => Kind::Choice(children),
            Shape::Repeat(_, Bounds { min, max, greedy }) => {
                Kind::Repeat(Repeat { body: children[0], min, max, greedy })
            }
            Shape::Group(_, index) => Kind::Group(Group { body: children[0], index, shared: None }),
        };
        tree.push(kind, Span::default())
    }
}
