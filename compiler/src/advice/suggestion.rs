//! Turns a rewrite into text that is ready to paste, and finds what else it changes.

use super::laws::compact;
use super::print::print;
use super::rewrite::{Rewrites, is_proved};
use super::spelling::{Header, Speller};
use super::unary;
use crate::budget::{Budget, Exhausted};
use crate::determinism::{Strictness, conflict_within};
use crate::language::{Definability, SearchChange, search_change};
use crate::limits;
use crate::syntax::{Pattern, parse};
use crate::tree::{Kind, Tree, Variable};

/// A rewrite of up to this many characters is never too long to read.
const ONE_LINE: usize = 120;

/// A pattern that has been read back from `text`, and proved deterministic and to match the same
/// whole texts as the original.
#[derive(Clone, Debug)]
pub struct Suggestion {
    pub text: String,
    /// For each of its groups, the number that it has in the original, or 0 if it is new.
    pub groups: Vec<Variable>,
    /// Whether a group that it keeps might capture something else.
    pub may_regroup: bool,
    pub search: SearchChange,
}

pub(super) fn suggest(
    pattern: &Pattern,
    rewrites: &Rewrites,
    strictness: Strictness,
) -> Option<Suggestion> {
    if rewrites.terms.is_empty() {
        return None;
    }
    let length: usize = pattern.sources.iter().map(|source| source.text.chars().count()).sum();
    let mut writer = Writer {
        pattern,
        strictness,
        // Four times the length of a short pattern, and twice that of a long one.
        short: (4 * length + 40).min(2 * length + 1000),
        speller: Speller::new(pattern),
        printing: Budget::new(limits::PRINT_STEPS),
        proving: Budget::new(limits::REWRITE_PROOF_STEPS),
    };
    let plain = writer.plain(rewrites).ok()?;
    plain.or_else(|| writer.with_references(rewrites).ok()?)
}

struct Writer<'a> {
    pattern: &'a Pattern,
    strictness: Strictness,
    /// The length past which a plain spelling gives way to a shorter one.
    short: usize,
    speller: Speller<'a>,
    printing: Budget,
    proving: Budget,
}

impl Writer<'_> {
    fn plain(&mut self, rewrites: &Rewrites) -> Result<Option<Suggestion>, Exhausted> {
        let (own, alphabet) = (Header::of(self.pattern), &rewrites.letters.alphabet);
        let mut styles = vec![(false, own.clone()), (true, own.clone()), (true, own.terse())];
        styles.extend((own != Header::default()).then(|| (false, Header::default())));
        let mut longer = Vec::new();
        for (is_compact, header) in &styles {
            for term in &rewrites.terms {
                self.printing.spend(10 * term.size)?;
                let term = if *is_compact { compact(term) } else { term.clone() };
                let tree = term.to_symbols(alphabet);
                if !self.passes(&term.to_tree(), self.strictness) {
                    continue;
                }
                let text =
                    print(&tree, self.pattern, &mut self.speller, header, &mut self.printing);
                let Ok(Some(text)) = text else { continue };
                if text.chars().count() > self.short {
                    longer.push((text, tree));
                } else if let Some(suggestion) = self.proved(text, &tree) {
                    return Ok(Some(suggestion));
                }
            }
        }
        longer.retain(|(text, _)| text.chars().count() <= ONE_LINE);
        Ok(longer.into_iter().find_map(|(text, tree)| self.proved(text, &tree)))
    }

    fn with_references(&mut self, rewrites: &Rewrites) -> Result<Option<Suggestion>, Exhausted> {
        let is_undefinable = matches!(rewrites.definability, Definability::Undefinable(_));
        let Some(dfa) = rewrites.dfa.as_ref().filter(|_| is_undefinable) else { return Ok(None) };
        let class = unary::only_atom(dfa).map(|atom| &rewrites.letters.alphabet.atoms[atom]);
        let Some(class) = class.filter(|class| class.only().is_some()) else { return Ok(None) };
        let leaf = Kind::Symbol(class.clone());
        let symbol = self.speller.spell(&leaf, &Header::default(), &mut self.printing)?;
        let text = symbol.and_then(|symbol| unary::with_references(dfa, &symbol.text));
        // This is the only form there is, and its references make it long.
        let text = text.filter(|text| text.len() <= self.short.max(2 * ONE_LINE));
        Ok(text.and_then(|text| self.proved(text, &Tree::default())))
    }

    fn passes(&mut self, tree: &Tree, strictness: Strictness) -> bool {
        let budget = &mut self.proving;
        budget.spend(40 * tree.nodes.len()).is_ok()
            && matches!(conflict_within(tree, self.pattern.unit, strictness, budget), Ok(None))
    }

    /// `source` is the tree that `text` was printed from.
    fn proved(&mut self, text: String, source: &Tree) -> Option<Suggestion> {
        let Pattern { tree: original, unit, .. } = self.pattern;
        self.proving.spend(40 * text.len()).ok()?;
        let read = parse(&text, *unit, &[]).ok()?;
        if !is_proved(original, &read.tree, *unit, self.strictness, &mut self.proving) {
            return None;
        }
        let mut groups = Vec::new();
        if !source.nodes.is_empty() {
            groups_in_order(source, source.root(), &mut groups);
        }
        let may_regroup = !groups.is_empty() && !self.has_one_parse(&read.tree);
        groups.resize(read.groups - 1, 0);
        let search = match read.has_references() {
            true => SearchChange::Possibly,
            false => {
                search_change([original, &read.tree], &mut Budget::new(limits::SEARCH_CHANGE_STEPS))
            }
        };
        Some(Suggestion { text, groups, may_regroup, search })
    }

    /// Whether each text fills the groups in only one way. Since a group is kept whole or not at
    /// all, it then does so in the original too.
    fn has_one_parse(&mut self, tree: &Tree) -> bool {
        let nullable = tree.nullable();
        let grouped = tree.bottom_up(|kind, grouped: &[bool]| {
            matches!(kind, Kind::Group(_)) || kind.children().iter().any(|&child| grouped[child])
        });
        let is_open = |node: &usize| match &tree[*node] {
            Kind::Repeat(repeat) => nullable[repeat.body],
            Kind::Choice(branches) => branches.iter().filter(|&&b| nullable[b]).count() > 1,
            _ => false,
        };
        !(0..grouped.len()).any(|node| grouped[node] && is_open(&node))
            && self.passes(tree, Strictness::Strong)
    }
}

fn groups_in_order(tree: &Tree, node: usize, groups: &mut Vec<Variable>) {
    if let Kind::Group(group) = &tree[node] {
        groups.push(group.index);
    }
    tree[node].children().iter().for_each(|&child| groups_in_order(tree, child, groups));
}
