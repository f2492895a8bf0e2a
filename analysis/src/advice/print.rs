//! Writes a rewritten tree in the pattern's own syntax.

use super::spelling::{Header, Speller, Spelling};
use det_regex_front::ir::symbols::{SymbolSet, Unit};
use det_regex_front::ir::tree::{Kind, NodeId, Repeat, Tree, Variable};
use det_regex_front::support::budget::{Budget, Exhausted};
use det_regex_front::support::lists::CollectVec;
use det_regex_front::syntax::Pattern;

/// Where a node stands, from the place that needs brackets least to the one that needs them most.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Precedence {
    Alone,
    InSequence,
    Repeated,
}

/// The text of `tree`, a rewrite of `pattern`, unless one of its classes has none.
pub(super) fn print(
    tree: &Tree,
    pattern: &Pattern,
    speller: &mut Speller<'_>,
    header: &Header,
    budget: &mut Budget,
) -> Result<Option<String>, Exhausted> {
    budget.spend(30 * tree.nodes.len())?;
    let mut leaves = Vec::new();
    for kind in tree.kinds() {
        let spelling = speller.spell(kind, header, budget)?;
        if spelling.is_none() && matches!(kind, Kind::Symbol(_) | Kind::Look(_)) {
            return Ok(None);
        }
        leaves.push(spelling);
    }
    let cases = tree.bottom_up(|kind, cases: &[[bool; 2]]| {
        let own = leaves[cases.len()].as_ref().and_then(|leaf| leaf.ignores_case);
        [false, true].map(|case| {
            own == Some(case) || kind.children().iter().any(|&c| cases[c][usize::from(case)])
        })
    });
    let out = header.text(header.ignores_case);
    let mut printer = Printer { tree, pattern, leaves, cases, case: header.ignores_case, out };
    printer.node(tree.root(), Precedence::Alone);
    Ok(Some(printer.out))
}

struct Printer<'a> {
    tree: &'a Tree,
    pattern: &'a Pattern,
    leaves: Vec<Option<Spelling>>,
    /// For each node, whether it holds a leaf that must not stand under `i`, and one that must.
    cases: Vec<[bool; 2]>,
    /// Whether `i` is in force.
    case: bool,
    out: String,
}

impl Printer<'_> {
    fn needs(&self, node: NodeId, case: bool) -> bool {
        self.cases[node][usize::from(case)]
    }

    fn needs_other_case(&self, node: NodeId) -> bool {
        self.needs(node, !self.case) && !self.needs(node, self.case)
    }

    fn in_other_case(&mut self, nodes: &[NodeId]) {
        self.out.push_str(if self.case { "(?-i:" } else { "(?i:" });
        self.case = !self.case;
        let place = if nodes.len() == 1 { Precedence::Alone } else { Precedence::InSequence };
        nodes.iter().for_each(|&node| self.node(node, place));
        self.case = !self.case;
        self.out.push(')');
    }

    fn node(&mut self, node: NodeId, precedence: Precedence) {
        let kind = &self.tree[node];
        if self.needs_other_case(node) {
            return self.in_other_case(&[node]);
        }
        let has_brackets = match kind {
            Kind::Choice(_) => precedence > Precedence::Alone,
            Kind::Concat(_) | Kind::Repeat(_) | Kind::Empty => precedence == Precedence::Repeated,
            _ => false,
        };
        self.out.push_str(if has_brackets { "(?:" } else { "" });
        match kind {
            Kind::Concat(parts) => self.sequence(parts),
            Kind::Choice(branches) => {
                for (index, &branch) in branches.iter().enumerate() {
                    self.out.push_str(if index > 0 { "|" } else { "" });
                    self.node(branch, Precedence::Alone);
                }
            }
            Kind::Repeat(repeat) => {
                self.node(repeat.body, Precedence::Repeated);
                self.out.push_str(&operator(repeat));
            }
            Kind::Group(group) => {
                self.out.push('(');
                if let Some(name) = group_name(self.pattern, group.index) {
                    self.out.push_str(&format!("?<{name}>"));
                }
                self.node(group.body, Precedence::Alone);
                self.out.push(')');
            }
            _ => self.out.extend(self.leaves[node].as_ref().map(|leaf| &leaf.text[..])),
        }
        self.out.push_str(if has_brackets { ")" } else { "" });
    }

    fn sequence(&mut self, mut parts: &[NodeId]) {
        while let Some(&first) = parts.first() {
            let mut length = 1;
            if self.needs_other_case(first) {
                let free = parts.iter().take_while(|&&part| !self.needs(part, self.case)).count();
                length +=
                    parts[..free].iter().rposition(|&p| self.needs_other_case(p)).unwrap_or(0);
                self.in_other_case(&parts[..length]);
            } else {
                length = self.run(parts);
            }
            parts = &parts[length..];
        }
    }

    /// Writes the first of `parts`, with a count if it is a class that comes several times and
    /// that is shorter. Returns how many parts it wrote.
    fn run(&mut self, parts: &[NodeId]) -> usize {
        let (start, kind) = (self.out.len(), &self.tree[parts[0]]);
        self.node(parts[0], Precedence::InSequence);
        let count = parts.iter().take_while(|&&part| self.tree[part] == *kind).count();
        if !matches!(kind, Kind::Symbol(_)) || count < 3 || self.out[start..].chars().count() < 2 {
            return 1;
        }
        self.out.push_str(&format!("{{{count}}}"));
        count
    }
}

/// What follows the body of a repetition, such as `*` or `{2,5}?`.
pub fn operator(repeat: &Repeat) -> String {
    let bounds = match (repeat.min, repeat.max) {
        (0, Some(1)) => "?".to_owned(),
        (0, None) => "*".to_owned(),
        (1, None) => "+".to_owned(),
        (min, None) => format!("{{{min},}}"),
        (min, Some(max)) if min == max => return format!("{{{min}}}"),
        (min, Some(max)) => format!("{{{min},{max}}}"),
    };
    if repeat.greedy { bounds } else { bounds + "?" }
}

pub(super) fn group_name(pattern: &Pattern, index: Variable) -> Option<&str> {
    if pattern.names.is_empty() {
        return None;
    }
    let variable = pattern.tree.kinds().find_map(|kind| match kind {
        Kind::Group(group) if group.index == index => group.shared,
        _ => None,
    });
    let name = pattern.names.iter().find(|name| name.variable == variable.unwrap_or(index))?;
    Some(&name.name)
}

/// `text` as a raw Rust literal.
pub(super) fn literal(text: &str, unit: Unit) -> String {
    let mut hashes = String::new();
    while text.contains(&format!("\"{hashes}")) {
        hashes.push('#');
    }
    format!("{}r{hashes}\"{text}\"{hashes}", if unit == Unit::Byte { "b" } else { "" })
}

/// A short text for each of `classes`, in the words of `pattern` where it has them.
pub fn class_text(pattern: &Pattern, classes: &[SymbolSet]) -> Vec<Option<String>> {
    let mut speller = Speller::new(pattern);
    let spell = |class: &SymbolSet| {
        let (leaf, budget) = (Kind::Symbol(class.clone()), &mut Budget::unlimited());
        let Spelling { text, ignores_case } =
            speller.spell(&leaf, &Header::default(), budget).ok()??;
        Some(if ignores_case == Some(true) { format!("(?i:{text})") } else { text })
    };
    classes.iter().map(spell).collect_vec()
}
