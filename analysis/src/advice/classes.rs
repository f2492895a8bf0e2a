//! Writes a class that the user did not, if need be in terms of those of many ranges that they did.

use det_regex_front::ir::symbols::{SymbolSet, Unit};
use det_regex_front::ir::tree::Fold;
use det_regex_front::ir::unicode::case_closure;
use det_regex_front::support::budget::{Budget, Exhausted};
use det_regex_front::support::lists::CollectVec;

/// The most ranges that are listed one by one.
const LISTED: usize = 16;
/// A class of up to this many ranges is not worth naming.
pub(super) const FEW_RANGES: usize = 5;
/// The most bases that are tried in pairs.
const PAIRED: usize = 4;

/// A class of many ranges to describe others by, and its text, which can stand inside brackets.
pub(super) type Base = (String, SymbolSet);

#[derive(Clone, Copy)]
pub(super) struct ClassWriter<'a> {
    pub unit: Unit,
    pub ignores_case: bool,
    pub bases: &'a [Base],
}

impl ClassWriter<'_> {
    /// Under `ignores_case`, the text can stand for more than `set`.
    pub(super) fn write(
        self,
        set: &SymbolSet,
        budget: &mut Budget,
    ) -> Result<Option<String>, Exhausted> {
        budget.spend(200 + 5 * set.ranges().len())?;
        let others = self.unit.universe().difference(set);
        if others.is_empty() {
            return Ok(Some("(?s:.)".to_owned()));
        }
        if set.is_empty() {
            return Ok(Some(r"[^\s\S]".to_owned()));
        }
        if let Some(symbol) = self.one_case(set).only() {
            return Ok(Some(self.symbol(symbol, r"\.+*?()|[]{}^$")));
        }
        let sides = [("", set), ("^", &others)];
        let listed = sides.iter().filter(|side| side.1.ranges().len() <= LISTED);
        let mut texts: Vec<String> =
            listed.map(|(negation, set)| format!("[{negation}{}]", self.items(set))).collect_vec();
        texts.extend(self.around(self.bases, sides, budget)?);
        if texts.is_empty() {
            texts = self.around(&self.pairs(budget)?, sides, budget)?;
        }
        Ok(texts.into_iter().min_by_key(String::len))
    }

    /// The texts for `sides` that add and remove a few ranges from one of `bases`.
    fn around(
        self,
        bases: &[Base],
        sides: [(&str, &SymbolSet); 2],
        budget: &mut Budget,
    ) -> Result<Vec<String>, Exhausted> {
        let mut texts = Vec::new();
        for (name, base) in bases {
            for (negation, set) in sides {
                if base.ranges().len().abs_diff(set.ranges().len()) > 2 * LISTED {
                    continue;
                }
                budget.spend(4 * (base.ranges().len() + set.ranges().len()))?;
                let (added, removed) = (set.difference(base), base.difference(set));
                if added.ranges().len() + removed.ranges().len() > LISTED {
                    continue;
                }
                let (added, without) = (self.items(&added), self.items(&removed));
                texts.push(match (removed.is_empty(), added.is_empty() && negation.is_empty()) {
                    (true, true) => name.clone(),
                    (true, _) => format!("[{negation}{name}{added}]"),
                    (false, _) if self.one_case(&removed).only().is_some() => {
                        format!("[{negation}{name}{added}--{without}]")
                    }
                    (false, _) => format!("[{negation}{name}{added}--[{without}]]"),
                });
            }
        }
        Ok(texts)
    }

    fn pairs(self, budget: &mut Budget) -> Result<Vec<Base>, Exhausted> {
        let bases = &self.bases[..self.bases.len().min(PAIRED)];
        let mut pairs = Vec::new();
        for (index, (a, first)) in bases.iter().enumerate() {
            for (b, second) in &bases[..index] {
                budget.spend(12 * (first.ranges().len() + second.ranges().len()))?;
                pairs.push((format!("[{b}{a}]"), first.union(second)));
                pairs.push((format!("[{a}--{b}]"), first.difference(second)));
                pairs.push((format!("[{b}--{a}]"), second.difference(first)));
                pairs.push((format!("[{b}&&{a}]"), first.intersection(second)));
            }
        }
        Ok(pairs)
    }

    /// `set` without the members that ignoring the case of its ASCII letters brings back.
    fn one_case(self, set: &SymbolSet) -> SymbolSet {
        if !self.ignores_case {
            return set.clone();
        }
        let small = set.intersection(&SymbolSet::range(0x61, 0x7A));
        let fold = if self.unit == Unit::Char { Fold::Unicode } else { Fold::Ascii };
        set.difference(&case_closure(&small, fold, self.unit).difference(&small))
    }

    fn items(self, set: &SymbolSet) -> String {
        let mut set = self.one_case(set);
        // A range of characters steps over the surrogates by itself.
        if set.contains(0xD7FF) && set.contains(0xE000) {
            set = set.union(&SymbolSet::range(0xD800, 0xDFFF));
        }
        let symbol = |symbol: u32| self.symbol(symbol, r"\[]^-");
        let range = |&(low, high): &(u32, u32)| match high - low {
            0 => symbol(low),
            1 => symbol(low) + &symbol(high),
            _ => format!("{}-{}", symbol(low), symbol(high)),
        };
        set.ranges().iter().map(range).collect()
    }

    fn symbol(self, symbol: u32, special: &str) -> String {
        match char::from_u32(symbol) {
            Some('\n') => r"\n".to_owned(),
            Some('\r') => r"\r".to_owned(),
            Some('\t') => r"\t".to_owned(),
            Some(c) if special.contains(c) => format!(r"\{c}"),
            Some(c @ ' '..='~') => c.to_string(),
            Some(c) if self.unit == Unit::Char && c.is_alphanumeric() => c.to_string(),
            _ if symbol <= 0xFF => format!(r"\x{symbol:02X}"),
            _ => format!(r"\x{{{symbol:X}}}"),
        }
    }
}
