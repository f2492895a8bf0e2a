//! Turns rewrites into text that is ready to paste, and finds what else each changes.

use super::difference::{self, Difference, agree};
use super::print::print;
use super::rewrite::Rewrites;
use super::spelling::{Header, Speller};
use super::unary;
use crate::language::{Anchoring, Definability};
use crate::terms::Term;
use crate::terms::laws::compact;
use det_regex_front::determinism::{Strictness, conflict_within};
use det_regex_front::ir::tree::{Kind, Look, Tree, Variable};
use det_regex_front::support::budget::{Budget, Exhausted};
use det_regex_front::support::limits;
use det_regex_front::support::lists::{self, CollectVec};
use det_regex_front::syntax::{Pattern, parse};

/// A rewrite of up to this many characters is never too long to read.
pub(super) const ONE_LINE: usize = 120;

/// A pattern that has been read back from `text` and proved deterministic. It is also proved to
/// match the same whole texts as the original, or to find the same spans in every search.
#[derive(Clone, Debug)]
pub struct Suggestion {
    pub text: String,
    /// For each of its groups, the number that it has in the original, or 0 if it is new.
    pub groups: Vec<Variable>,
    /// Whether a group that it keeps might capture something else, where the spans are the same.
    pub may_regroup: bool,
    pub whole: Difference,
    pub search: Difference,
    /// The assertions of the original that it lacks.
    pub dropped: Vec<Look>,
    pub is_readable: bool,
}

impl Suggestion {
    /// Whether the groups of `original` are all there, with their numbers and their texts.
    pub fn keeps_groups(&self, original: &Pattern) -> bool {
        !self.may_regroup && self.groups.iter().copied().eq(1..original.groups)
    }

    /// Higher is better.
    fn merit(&self) -> impl Ord + use<> {
        let is_same = [&self.whole, &self.search].iter().all(|it| **it == Difference::Never);
        let groups = self.groups.iter().filter(|&&group| group != 0).count();
        let length = std::cmp::Reverse(if self.is_readable { 0 } else { self.text.len() });
        (self.is_readable, !self.may_regroup, groups, is_same, length)
    }
}

/// The best rewrite for whole texts, and the best for searches.
pub(super) fn suggest(
    pattern: &Pattern,
    rewrites: &Rewrites,
    strictness: Strictness,
) -> [Option<Suggestion>; 2] {
    if pattern.tree.nodes.len() > limits::REWRITE_NODES {
        return [None, None];
    }
    let length: usize = pattern.sources.iter().map(|source| source.text.chars().count()).sum();
    let mut writer = Writer {
        pattern,
        rewrites,
        strictness,
        // Four times the length of a short pattern, and twice that of a long one.
        short: (4 * length + 40).min(2 * length + 1000),
        speller: Speller::new(pattern),
        printing: Budget::new(limits::PRINT_STEPS),
        proving: Budget::new(limits::REWRITE_PROOF_STEPS),
    };
    let plain = writer.plain(&rewrites.terms, Anchoring::WholeText).ok().flatten();
    let mut found = Vec::from_iter(plain.or_else(|| writer.with_references().ok()?));
    (writer.printing, writer.proving) =
        (Budget::new(2 * limits::PRINT_STEPS), Budget::new(2 * limits::REWRITE_PROOF_STEPS));
    let is_drop_in = |it: &Suggestion| {
        it.search == Difference::Never && it.is_readable && it.keeps_groups(pattern)
    };
    let mut guesses = rewrites.for_searches(&pattern.tree, strictness);
    while !found.iter().any(is_drop_in) {
        let Some(guess) = guesses.next() else { break };
        if writer.is_promising(&guess) {
            found.extend(writer.plain(&[guess], Anchoring::Search).ok().flatten());
        }
    }
    let best = |is_fit: fn(&Suggestion) -> bool| {
        found.iter().rev().filter(|it| is_fit(it)).max_by_key(|it| it.merit()).cloned()
    };
    [
        best(|it| it.whole == Difference::Never && it.is_readable),
        best(|it| it.search == Difference::Never),
    ]
}

struct Writer<'a> {
    pattern: &'a Pattern,
    rewrites: &'a Rewrites,
    strictness: Strictness,
    /// The length past which a plain spelling gives way to a shorter one.
    short: usize,
    speller: Speller<'a>,
    printing: Budget,
    proving: Budget,
}

impl Writer<'_> {
    /// Most guesses are wrong, and this finds that out before they are spelled.
    fn is_promising(&mut self, guess: &Term) -> bool {
        self.passes(&guess.to_tree()) && {
            let trees = [&self.pattern.tree, &guess.to_symbols(&self.rewrites.letters.alphabet)];
            agree(trees, &[], (self.pattern.unit, Anchoring::Search), &mut self.proving)
        }
    }

    /// The first of `terms` that is proved to keep the matches of that `anchoring`.
    fn plain(
        &mut self,
        terms: &[Term],
        anchoring: Anchoring,
    ) -> Result<Option<Suggestion>, Exhausted> {
        let (own, alphabet) = (Header::of(self.pattern), &self.rewrites.letters.alphabet);
        let mut styles = vec![(false, own.clone()), (true, own.clone()), (true, own.terse())];
        styles.extend((own != Header::default()).then(|| (false, Header::default())));
        let mut longer = Vec::new();
        for (is_compact, header) in &styles {
            for term in terms {
                self.printing.spend(10 * term.size)?;
                let term = if *is_compact { compact(term) } else { term.clone() };
                let tree = term.to_symbols(alphabet);
                if !self.passes(&term.to_tree()) {
                    continue;
                }
                let text =
                    print(&tree, self.pattern, &mut self.speller, header, &mut self.printing);
                let Ok(Some(text)) = text else { continue };
                if text.chars().count() > self.short {
                    longer.push((text, tree));
                } else if let Some(suggestion) = self.proved(text, &tree, anchoring) {
                    return Ok(Some(suggestion));
                }
            }
        }
        lists::sort_by_key(&mut longer, |(text, _)| text.chars().count().max(ONE_LINE));
        longer
            .retain(|(text, _)| anchoring == Anchoring::Search || text.chars().count() <= ONE_LINE);
        Ok(longer.into_iter().find_map(|(text, tree)| self.proved(text, &tree, anchoring)))
    }

    fn with_references(&mut self) -> Result<Option<Suggestion>, Exhausted> {
        let Rewrites { letters, dfa, definability, .. } = self.rewrites;
        let is_undefinable = matches!(definability, Definability::Undefinable(_));
        let Some(dfa) = dfa.as_ref().filter(|_| is_undefinable) else { return Ok(None) };
        let class = unary::only_atom(dfa).map(|atom| &letters.alphabet.atoms[atom]);
        let Some(class) = class.filter(|class| class.only().is_some()) else { return Ok(None) };
        let leaf = Kind::Symbol(class.clone());
        let symbol = self.speller.spell(&leaf, &Header::default(), &mut self.printing)?;
        let text = symbol.and_then(|symbol| unary::with_references(dfa, &symbol.text));
        // This is the only form there is, and its references make it long.
        let text = text.filter(|text| text.len() <= self.short.max(2 * ONE_LINE));
        let proved =
            text.and_then(|text| self.proved(text, &Tree::default(), Anchoring::WholeText));
        Ok(proved.map(|it| Suggestion { is_readable: true, ..it }))
    }

    fn passes(&mut self, tree: &Tree) -> bool {
        let (unit, budget) = (self.pattern.unit, &mut self.proving);
        budget.spend(40 * tree.nodes.len()).is_ok()
            && matches!(conflict_within(tree, unit, self.strictness, budget), Ok(None))
    }

    /// `source` is the tree that `text` was printed from.
    fn proved(&mut self, text: String, source: &Tree, anchoring: Anchoring) -> Option<Suggestion> {
        let (original, unit) = (&self.pattern.tree, self.pattern.unit);
        self.proving.spend(40 * text.len()).ok()?;
        let read = parse(&text, unit, &[]).ok().filter(|read| self.passes(&read.tree))?;
        let trees = [original, &read.tree];
        let whole = difference::in_whole_texts(trees, unit, &mut self.proving);
        if anchoring != Anchoring::Search && whole != Difference::Never {
            return None;
        }
        let search = match read.has_references() {
            true => Difference::Possibly,
            false => difference::in_searches(trees, unit),
        };
        if anchoring != Anchoring::WholeText && search != Difference::Never {
            return None;
        }

        let mut groups = Vec::new();
        if !source.nodes.is_empty() {
            groups_in_order(source, source.root(), &mut groups);
        }
        let pairs: Vec<_> = groups.iter().zip(1..).map(|(&old, new)| [old, new]).collect_vec();
        let budget = &mut Budget::new(limits::SEARCH_CHANGE_STEPS);
        let may_regroup = !pairs.is_empty()
            && [(&whole, Anchoring::WholeText), (&search, Anchoring::Search)].iter().any(|it| {
                *it.0 == Difference::Never && !agree(trees, &pairs, (unit, it.1), budget)
            });
        groups.resize(read.groups - 1, 0);
        let mut dropped: Vec<Look> = original.assertions().collect_vec();
        for look in read.tree.assertions() {
            if let Some(index) = dropped.iter().position(|&it| it == look) {
                dropped.remove(index);
            }
        }
        let is_readable = text.chars().count() <= self.short.max(ONE_LINE);
        Some(Suggestion { text, groups, may_regroup, whole, search, dropped, is_readable })
    }
}

fn groups_in_order(tree: &Tree, node: usize, groups: &mut Vec<Variable>) {
    if let Kind::Group(group) = &tree[node] {
        groups.push(group.index);
    }
    tree[node].children().iter().for_each(|&child| groups_in_order(tree, child, groups));
}
