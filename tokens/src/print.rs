//! Writes a tree in the syntax of a model.

use super::binary::OTHER;
use super::syntax::{Dialect, Parsed, TEXT};
use det_regex_analysis::advice::operator;
use det_regex_front::ir::symbols::SymbolSet;
use det_regex_front::ir::tree::{Kind, NodeId, Repeat, Tree};
use det_regex_front::support::lists::CollectVec;

/// `tree` is over the names of `model`.
pub(super) fn print(model: &Parsed, tree: &Tree) -> String {
    let (printer, root) = (Printer { model, tree }, tree.root());
    match (model.dialect, &tree[root]) {
        (Dialect::Variants, _) | (_, Kind::Empty | Kind::Repeat(_)) => printer.bare(root),
        (_, Kind::Symbol(_)) if printer.bare(root) == TEXT => TEXT.to_owned(),
        (Dialect::Names, _) => format!("({})", printer.bare(root)),
    }
}

/// A set of the names of `model`.
pub fn class_text(model: &Parsed, class: &SymbolSet) -> String {
    let mut tree = Tree::default();
    let node = tree.push(Kind::Symbol(class.clone()), Default::default());
    Printer { model, tree: &tree }.bare(node)
}

struct Printer<'a> {
    model: &'a Parsed,
    tree: &'a Tree,
}

impl Printer<'_> {
    /// Without parentheses of its own.
    fn bare(&self, node: NodeId) -> String {
        match &self.tree[node] {
            Kind::Symbol(set) if set.contains(OTHER) => {
                let left_out =
                    SymbolSet::range(OTHER, self.model.names.len() as u32).difference(set);
                match left_out.len() {
                    0 => self.model.dialect.wildcard().to_owned(),
                    1 => format!("!{}", self.choice(&left_out)),
                    _ => format!("!({})", self.choice(&left_out)),
                }
            }
            Kind::Symbol(set) => self.choice(set),
            Kind::Concat(children) => {
                self.list(children, ", ", |kind| matches!(kind, Kind::Concat(_)))
            }
            Kind::Choice(children) => {
                self.list(children, " | ", |kind| !matches!(kind, Kind::Concat(_)))
            }
            Kind::Repeat(repeat) => {
                let bounds = operator(&Repeat { greedy: true, ..*repeat });
                match self.tree[repeat.body] {
                    Kind::Repeat(_) => format!("({}){bounds}", self.bare(repeat.body)),
                    _ => self.item(repeat.body) + &bounds,
                }
            }
            Kind::Group(group) => self.item(group.body),
            Kind::Empty | Kind::Look(_) | Kind::Reference(_) => "()".to_owned(),
        }
    }

    fn item(&self, node: NodeId) -> String {
        match &self.tree[node] {
            Kind::Symbol(set) if set.contains(OTHER) || set.len() == 1 => self.bare(node),
            Kind::Symbol(_) | Kind::Concat(_) | Kind::Choice(_) => format!("({})", self.bare(node)),
            _ => self.bare(node),
        }
    }

    fn list(&self, children: &[NodeId], separator: &str, merges: fn(&Kind) -> bool) -> String {
        let write = |&child: &NodeId| match merges(&self.tree[child]) {
            true => self.bare(child),
            false => self.item(child),
        };
        children.iter().map(write).collect_vec().join(separator)
    }

    fn choice(&self, set: &SymbolSet) -> String {
        set.symbols().map_while(|symbol| self.model.name(symbol)).collect_vec().join(" | ")
    }
}
