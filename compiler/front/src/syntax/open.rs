//! The texts on which a match from their start may have read to their end, so that more text could change it.

use super::Pattern;
use crate::ir::lengths::Lengths;
use crate::ir::symbols::SymbolSet;
use crate::ir::tree::{Kind, Look, NodeId, Reference, Repeat, Tree};
use crate::ir::unicode::case_closure;
use crate::support::diagnostic::Span;
use crate::support::limits;
use crate::support::lists::CollectVec;

/// A larger count of more than a class is taken for no bound.
const MOST_ROUNDS: u32 = 64;

impl Pattern {
    /// A tree without references that matches all such texts, and perhaps some more. `None` if it would be
    /// too large.
    ///
    /// Each symbol and assertion can give way to the end of the text, after which all the rest does too.
    pub fn open_texts(&self) -> Option<Tree> {
        let mut writer = Writer { pattern: self, reaches: self.reaches(), out: Tree::default() };
        let root = writer.open(&self.tree, self.tree.root(), 0)?;
        Some(writer.out.subtree(root))
    }

    /// All the symbols that `reference` can match.
    pub fn recalled_symbols(&self, reference: Reference) -> SymbolSet {
        let mut symbols = SymbolSet::empty();
        for tree in self.trees() {
            for group in tree.groups_of(reference.memory) {
                let body = tree.subtree(group.body);
                if !body.memories().is_empty() {
                    return self.unit.universe();
                }
                symbols = body.classes().fold(symbols, |all, class| all.union(class));
            }
        }
        case_closure(&symbols, reference.fold, self.unit)
    }
}

struct Writer<'a> {
    pattern: &'a Pattern,
    reaches: Vec<[u32; 2]>,
    out: Tree,
}

impl Writer<'_> {
    fn push(&mut self, kind: Kind) -> NodeId {
        self.out.push(kind, Span::default())
    }

    fn up_to(&mut self, class: SymbolSet, max: Option<u32>) -> NodeId {
        let body = self.push(Kind::Symbol(class));
        self.push(Kind::Repeat(Repeat { body, min: 0, max, greedy: true }))
    }

    /// Either `usual`, or all the rest of the text by way of `to_end`.
    fn or_end(&mut self, usual: NodeId, to_end: Option<NodeId>) -> NodeId {
        let mut end = self.push(Kind::Look(Look::End));
        if let Some(to_end) = to_end {
            end = self.push(Kind::Concat(vec![to_end, end]));
        }
        self.push(Kind::Choice(vec![usual, end]))
    }

    fn open(&mut self, tree: &Tree, node: NodeId, depth: u32) -> Option<NodeId> {
        if self.out.nodes.len() > limits::OPEN_NODES || depth > limits::NESTING {
            return None;
        }
        let mut open = |child: NodeId| self.open(tree, child, depth + 1);
        Some(match &tree[node] {
            Kind::Group(group) => open(group.body)?,
            &Kind::Reference(reference) => {
                self.up_to(self.pattern.recalled_symbols(reference), None)
            }
            &Kind::Look(Look::Around(number)) => self.look_around(number, depth)?,
            leaf @ (Kind::Symbol(_) | Kind::Look(_)) => {
                let usual = self.push(leaf.clone());
                self.or_end(usual, None)
            }
            &Kind::Repeat(repeat) => match &tree[repeat.body] {
                Kind::Symbol(class) => self.run(class, repeat),
                _ => {
                    let (body, max) =
                        (open(repeat.body)?, repeat.max.filter(|&max| max <= MOST_ROUNDS));
                    self.push(Kind::Repeat(Repeat {
                        body,
                        min: repeat.min.min(1),
                        max,
                        greedy: true,
                    }))
                }
            },
            kind => {
                let children = kind.children().iter().map(|&child| open(child)).collect_vec();
                let mut children = children.into_iter().collect::<Option<Vec<_>>>()?.into_iter();
                self.push(kind.map_children(|_| children.next().unwrap_or(0)))
            }
        })
    }

    fn run(&mut self, class: &SymbolSet, repeat: Repeat) -> NodeId {
        let body = self.push(Kind::Symbol(class.clone()));
        let usual = self.push(Kind::Repeat(Repeat { body, greedy: true, ..repeat }));
        let Some(fewer) = repeat.min.checked_sub(1) else { return usual };
        let to_end = (fewer > 0).then(|| self.up_to(class.clone(), Some(fewer)));
        self.or_end(usual, to_end)
    }

    fn look_around(&mut self, number: u16, depth: u32) -> Option<NodeId> {
        let (around, ahead) =
            (&self.pattern.arounds[usize::from(number)], self.reaches[usize::from(number)][1]);
        let usual = self.push(if around.shares_groups {
            Kind::Empty
        } else {
            Kind::Look(Look::Around(number))
        });
        let to_end = match ahead {
            _ if !around.is_behind => {
                Some(self.open(&around.body, around.body.root(), depth + 1)?)
            }
            0 => None,
            _ => Some(self.up_to(
                self.pattern.unit.universe(),
                Some(ahead).filter(|&it| it != Lengths::HUGE),
            )),
        };
        Some(self.or_end(usual, to_end))
    }
}
