//! Writes a tree in the syntax of a model.

use super::alphabet::{Mention, OTHER};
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
            Kind::Symbol(set) => self.positions(set).join(" | "),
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
            Kind::Symbol(set) if self.positions(set).len() == 1 => self.bare(node),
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

    /// The names and wildcards that together take `set`.
    fn positions(&self, set: &SymbolSet) -> Vec<String> {
        let alphabet = &self.model.alphabet;
        let text = |it: &Mention| match it.symbol {
            OTHER => self.model.dialect.wildcard().to_owned(),
            name if alphabet.is_name(name) => alphabet.text(name).to_owned(),
            namespace => format!("{}.", alphabet.text(namespace)),
        };
        let mentions = alphabet.mentions(set);
        let position = |(index, taken): (usize, &Mention)| {
            let end = taken.symbol + alphabet.size(taken.symbol);
            let below = mentions[index + 1..].iter().take_while(|it| it.symbol < end);
            let mut left_out = below.filter(|it| !it.is_taken).map(text).collect_vec();
            if taken.symbol != OTHER && !left_out.is_empty() {
                left_out.insert(0, format!("!{}", text(taken)));
            }
            match &left_out[..] {
                [] => text(taken),
                [only] => format!("!{only}"),
                several => format!("!({})", several.join(" | ")),
            }
        };
        mentions.iter().enumerate().filter(|it| it.1.is_taken).map(position).collect_vec()
    }
}
