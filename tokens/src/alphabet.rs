//! The symbols of a model. They form a tree: all names, the namespaces that have a wildcard, and the names themselves.
//!
//! An inner node is also the symbol of the names below it that the model does not mention. The symbols below a node
//! follow it, so a wildcard is a few ranges however many names it takes.

use det_regex_core::tokens::names::{NO_NAMESPACE, is_namespace, namespace};
use det_regex_front::ir::symbols::SymbolSet;
use det_regex_front::support::hash::FastMap;
use det_regex_front::support::lists::{self, CollectVec};

/// The root.
pub(super) const OTHER: u32 = 0;

#[derive(Clone, Debug)]
pub struct Alphabet {
    symbols: Vec<Symbol>,
}

#[derive(Clone, Debug)]
struct Symbol {
    /// That of a namespace is `{urn:a}`.
    text: String,
    parent: u32,
    /// The symbols at and below it.
    size: u32,
}

/// A symbol that a set has though it lacks the parent, or the reverse. That goes for all below it too, unless they have
/// a mention of their own.
#[derive(Clone, Copy, Debug)]
pub(super) struct Mention {
    pub symbol: u32,
    pub is_taken: bool,
}

impl Alphabet {
    /// Numbers distinct names and namespaces, in their order as far as the tree allows. Returns the symbol of each.
    pub(super) fn new(texts: &[&str]) -> (Self, Vec<u32>) {
        let namespaces = texts.iter().filter(|it| is_namespace(it));
        let mut first_uses: FastMap<&str, Option<usize>> =
            namespaces.map(|&it| (it, None)).collect();
        let place = |(index, text): (usize, &&str)| match first_uses.get_mut(namespace(text)) {
            Some(first) => (*first.get_or_insert(index), !is_namespace(text), index),
            None => (index, false, index),
        };
        let mut order = texts.iter().enumerate().map(place).collect_vec();
        lists::sort(&mut order);

        let root = Symbol { text: String::new(), parent: OTHER, size: texts.len() as u32 + 1 };
        let (mut symbols, mut numbers, mut latest) = (vec![root], vec![OTHER; texts.len()], OTHER);
        for (number, (_, is_within, index)) in (1..).zip(order) {
            numbers[index] = number;
            if is_within {
                symbols[latest as usize].size += 1;
            } else {
                latest = number;
            }
            let parent = if is_within { latest } else { OTHER };
            symbols.push(Symbol { text: texts[index].to_owned(), parent, size: 1 });
        }
        (Self { symbols }, numbers)
    }

    /// With [`OTHER`].
    pub(super) fn count(&self) -> u32 {
        self.size(OTHER)
    }

    pub(super) fn text(&self, symbol: u32) -> &str {
        &self.symbols[symbol as usize].text
    }

    pub(super) fn parent(&self, symbol: u32) -> u32 {
        self.symbols[symbol as usize].parent
    }

    pub(super) fn size(&self, symbol: u32) -> u32 {
        self.symbols[symbol as usize].size
    }

    pub(super) fn is_name(&self, symbol: u32) -> bool {
        symbol != OTHER && !is_namespace(self.text(symbol))
    }

    /// A wildcard that takes a name takes its parent too.
    pub(super) fn is_wildcard(&self, set: &SymbolSet) -> bool {
        set.first().is_some_and(|first| !self.is_name(first))
    }

    /// The symbols at and below each of `symbols`.
    pub(super) fn below(&self, symbols: impl IntoIterator<Item = u32>) -> SymbolSet {
        SymbolSet::new(symbols.into_iter().map(|it| (it, it + self.size(it) - 1)).collect_vec())
    }

    /// What sets `set` apart from the empty set, in order. The time is linear in that.
    pub(super) fn mentions(&self, set: &SymbolSet) -> Vec<Mention> {
        let has_root = set.contains(OTHER);
        let differing = if has_root { self.below([OTHER]).difference(set) } else { set.clone() };
        let mut mentions =
            Vec::from_iter(has_root.then_some(Mention { symbol: OTHER, is_taken: true }));
        let back = |symbol: u32| Mention { symbol, is_taken: has_root };
        // The symbols before `covered` are below one that has a mention.
        let (mut passed, mut covered) = (OTHER, OTHER);
        for &(low, high) in differing.ranges() {
            mentions.extend((passed..low.min(covered)).map(back));
            covered = covered.max(low);
            while covered <= high {
                mentions.push(Mention { symbol: covered, is_taken: !has_root });
                covered += self.size(covered);
            }
            passed = high + 1;
        }
        mentions.extend((passed..covered).map(back));
        mentions
    }

    /// The reverse of [`Self::mentions`].
    pub(super) fn set_of(&self, mentions: &[Mention]) -> SymbolSet {
        let depth = |it: &Mention| u8::from(it.symbol != OTHER) + u8::from(self.is_name(it.symbol));
        (0..3).fold(SymbolSet::empty(), |set, level| {
            let [taken, left_out] = [true, false].map(|is_taken| {
                let chosen =
                    mentions.iter().filter(|it| (depth(it), it.is_taken) == (level, is_taken));
                self.below(chosen.map(|it| it.symbol))
            });
            set.union(&taken).difference(&left_out)
        })
    }

    /// A name whose symbol is `symbol`.
    pub(super) fn example(&self, symbol: u32) -> String {
        let is_used = |text: &str| self.symbols.iter().any(|it| it.text == text);
        let unused = |before: &str, after: &str| {
            let suffixes = [String::new()].into_iter().chain((2_u64..).map(|it| it.to_string()));
            let mut texts = suffixes.map(|suffix| format!("{before}other{suffix}{after}"));
            texts.find(|it| !is_used(it)).unwrap_or_default()
        };
        match self.text(symbol) {
            "" if is_used(NO_NAMESPACE) => unused(&unused("{urn:", "}"), ""),
            "" | NO_NAMESPACE => unused("", ""),
            text if is_namespace(text) => unused(text, ""),
            text => text.to_owned(),
        }
    }
}
