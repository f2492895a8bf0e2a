//! The patterns of a compiled set. One pass over the text finds their keywords, and only the
//! patterns that have all of theirs go on to search it.

use core::ops::ControlFlow;

use det_regex_core::keywords::Keywords;
use det_regex_engine::search::general::{GeneralSearch, find_general};
use det_regex_engine::search::keywords::each_keyword;
use det_regex_engine::support::notes::{Notepad, Notes};

use crate::matches::Finder;

/// What a search costs to begin, in the time that it takes to scan one byte with vectors.
const SEARCH_SET_UP: usize = 200;
/// The pass for keywords, in the same time for each byte.
const PASS: usize = 24;

pub struct Members {
    pub members: &'static [Member],
    pub keywords: Keywords<'static>,
    /// The members that have no keyword.
    pub unfiltered: &'static [usize],
    /// A function, since a constant cannot refer to a static that changes.
    pub sources: fn() -> &'static Sources,
}

pub struct Member {
    pub source: &'static str,
    pub search: MemberSearch,
}

pub enum MemberSearch {
    Code(Finder),
    Program(&'static GeneralSearch),
}

impl Member {
    fn is_match_at(&self, text: &[u8], from: usize) -> bool {
        match self.search {
            MemberSearch::Code(find_at) => find_at(text, from, &mut Notes::default()).is_some(),
            MemberSearch::Program(plan) => {
                find_general(plan, text, from, &mut [], Notepad::NONE).is_some()
            }
        }
    }
}

/// The texts of the patterns, once they have been asked for as `String`s.
pub struct Sources(
    #[cfg(feature = "std")] std::sync::OnceLock<alloc::vec::Vec<alloc::string::String>>,
);

impl Sources {
    #[expect(clippy::new_without_default, reason = "it is only ever a static")]
    pub const fn new() -> Self {
        Self(
            #[cfg(feature = "std")]
            std::sync::OnceLock::new(),
        )
    }
}

impl Members {
    pub(super) const NONE: Self = Self {
        members: &[],
        keywords: Keywords::NONE,
        unfiltered: &[],
        sources: || {
            static SOURCES: Sources = Sources::new();
            &SOURCES
        },
    };

    #[cfg(feature = "std")]
    pub(super) fn sources(&self) -> &'static [alloc::string::String] {
        (self.sources)().0.get_or_init(|| self.members.iter().map(|it| it.source.into()).collect())
    }

    pub(super) fn is_match_at(&self, text: &[u8], from: usize) -> bool {
        self.each_match(text, from, &mut |_| ControlFlow::Break(())).is_break()
    }

    pub(super) fn mark_matches(&self, text: &[u8], from: usize, matched: &mut [bool]) {
        let _ = self.each_match(text, from, &mut |member| {
            matched[member] = true;
            ControlFlow::Continue(())
        });
    }

    fn each_match(
        &self,
        text: &[u8],
        from: usize,
        visit: &mut dyn FnMut(usize) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        let Some(rest) = text.get(from..) else { return ControlFlow::Continue(()) };
        let mut search = |member: usize| match self.members[member].is_match_at(text, from) {
            true => visit(member),
            false => ControlFlow::Continue(()),
        };
        let filtered = self.members.len() - self.unfiltered.len();
        if filtered.saturating_mul(SEARCH_SET_UP + rest.len())
            <= PASS.saturating_mul(rest.len()) + 4 * SEARCH_SET_UP
        {
            return (0..self.members.len()).try_for_each(search);
        }
        self.unfiltered.iter().copied().try_for_each(&mut search)?;
        let mut missing = self.keywords.clauses.to_vec();
        each_keyword(&self.keywords, rest, &mut |_, member, clause| {
            let was_missing = missing[member];
            missing[member] &= !clause;
            if was_missing == clause { search(member) } else { ControlFlow::Continue(()) }
        })
    }
}
