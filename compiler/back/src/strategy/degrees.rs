//! The worst cases of a strategy, each as a power of the text's length. `det-regex explain` prints them,
//! and tests count steps against them.

use det_regex_core::program::StateMemory;
use det_regex_front::admission::{Admitted, Nature};
use det_regex_front::ir::lengths::Lengths;
use det_regex_front::ir::symbols::Unit;
use det_regex_front::ir::tree::{Fold, Kind, Tree};
use det_regex_front::references::span_degree;

use super::{Filling, Reading, Rereading, Retry, Strategy};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Degrees {
    /// A match of a whole text or of a prefix.
    pub one_start: u32,
    pub search: u32,
    pub all_matches: u32,
    /// All matches with their groups.
    pub groups: u32,
}

struct Reckoner<'a> {
    admitted: &'a Admitted<'a>,
    lengths: Vec<Lengths>,
    /// What each look-around so far adds to the degree of a tree that asks it.
    asking: Vec<u32>,
}

impl Degrees {
    pub fn of(admitted: &Admitted<'_>, strategy: &Strategy) -> Self {
        let (pattern, search) = (&admitted.pattern, &strategy.search);
        let mut reckoner =
            Reckoner { admitted, lengths: pattern.around_lengths(), asking: Vec::new() };
        for (number, around) in strategy.whole.arounds.iter().enumerate() {
            let reading = around.reader.as_ref().map(|reader| &reader.reading);
            let degree = match () {
                () if around.marks.is_some() => {
                    reckoner.inner_asking(&pattern.arounds[number].body)
                }
                () if around.is_asked_once && around.reader.is_some() => {
                    reckoner.answer(number, reading).saturating_sub(1)
                }
                () => reckoner.answer(number, reading),
            };
            reckoner.asking.push(degree);
        }
        let one_start = reckoner.one_start(0, &pattern.tree);
        let has_references = admitted.nature.backtracks() || !pattern.tree.memories().is_empty();
        // `explain` has words of its own for a sweep on the stack that is otherwise linear.
        let may_not_sweep = matches!(search.retry, Retry::SweepByLazyDfa)
            && one_start > 1
            && strategy.whole.general.as_ref().is_some_and(|it| it.memory == StateMemory::Stack);
        let tries_each_start =
            !matches!(search.retry, Retry::Never) && (has_references || may_not_sweep);
        let rereads = u32::from(search.rereading == Rereading::Possible);
        let all_matches = match () {
            () if tries_each_start => one_start + 1,
            // Then it is the probe alone that reads on.
            () if strategy.whole.lengths.max != Lengths::HUGE => one_start.max(1 + rereads),
            () => one_start + rereads,
        };
        let is_used_once =
            |it: &Filling| matches!(search.retry, Retry::Never) && !it.needs_every_use;
        let fillings =
            strategy.fillings.iter().map(|it| reckoner.filling(it) + u32::from(!is_used_once(it)));
        Self {
            one_start,
            search: one_start + u32::from(tries_each_start),
            all_matches,
            groups: fillings.fold(all_matches, u32::max),
        }
    }
}

impl Reckoner<'_> {
    /// For the tree with this number, as `Pattern::trees` counts.
    fn one_start(&self, number: usize, tree: &Tree) -> u32 {
        let (pattern, nature) = (&self.admitted.pattern, self.admitted.nature_of(number));
        let spans =
            if nature == Nature::UndecidedReferences { span_degree(pattern, tree) } else { 0 };
        // Such a memory can lie inside a character, so it has no table of its copies.
        let folds_bytes =
            |kind: &Kind| matches!(kind, Kind::Reference(it) if it.fold == Fold::Unicode);
        let compares_anew =
            nature.backtracks() && pattern.unit == Unit::Byte && tree.kinds().any(folds_bytes);
        1 + spans + u32::from(compares_anew) + self.inner_asking(tree)
    }

    fn inner_asking(&self, tree: &Tree) -> u32 {
        tree.arounds().map(|inner| self.asking[inner]).max().unwrap_or(0)
    }

    /// For one answer of a look-around. Without a `reading`, it shares the groups.
    fn answer(&self, number: usize, reading: Option<&Reading>) -> u32 {
        let around = &self.admitted.pattern.arounds[number];
        let tries_each_start = around.is_behind && !matches!(reading, Some(Reading::Backward(_)));
        match self.lengths[number].max {
            Lengths::HUGE => self.one_start(number + 1, &around.body) + u32::from(tries_each_start),
            _ => self.inner_asking(&around.body),
        }
    }

    /// For one use.
    fn filling(&self, filling: &Filling) -> u32 {
        let is_unbounded = self.lengths[filling.number].max == Lengths::HUGE;
        let inner = filling
            .inner
            .iter()
            .map(|it| self.filling(it) + u32::from(it.needs_every_use && is_unbounded));
        inner.fold(self.answer(filling.number, Some(&filling.span.reading)), u32::max)
    }
}
