//! The patterns of a compiled set. One pass over the text finds their keywords, and only the
//! patterns that have all of theirs go on to search it.

use alloc::vec::Vec;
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
/// Few texts have the keywords of more members.
const USUAL_CANDIDATES: usize = 16;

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
    #[inline]
    pub(super) fn find_at(
        &self,
        text: &[u8],
        from: usize,
        notes: &mut Notes,
    ) -> Option<(usize, usize)> {
        match self.search {
            MemberSearch::Code(find_at) => find_at(text, from, notes),
            MemberSearch::Program(plan) => find_general(plan, text, from, &mut [], Notepad::NONE),
        }
    }
}

/// The texts of the patterns, once they have been asked for as `String`s.
pub struct Sources(#[cfg(feature = "std")] std::sync::OnceLock<Vec<alloc::string::String>>);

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
        let mut search = |member: usize| match self.members[member]
            .find_at(text, from, &mut Notes::default())
            .is_some()
        {
            true => visit(member),
            false => ControlFlow::Continue(()),
        };
        if !self.is_pass_worthwhile(rest) {
            return (0..self.members.len()).try_for_each(search);
        }
        self.unfiltered.iter().copied().try_for_each(&mut search)?;
        self.each_with_keywords(rest, search)
    }

    /// In order, the members that may match `text`.
    pub(super) fn candidates(&self, text: &[u8]) -> Vec<usize> {
        if !self.is_pass_worthwhile(text) {
            return (0..self.members.len()).collect();
        }
        let mut candidates = Vec::with_capacity(self.unfiltered.len() + USUAL_CANDIDATES);
        candidates.extend(self.unfiltered);
        let _ = self.each_with_keywords(text, |member| {
            candidates.push(member);
            ControlFlow::Continue(())
        });
        candidates.sort_unstable();
        candidates
    }

    fn is_pass_worthwhile(&self, text: &[u8]) -> bool {
        let filtered = self.members.len() - self.unfiltered.len();
        filtered.saturating_mul(SEARCH_SET_UP + text.len())
            > PASS.saturating_mul(text.len()) + 4 * SEARCH_SET_UP
    }

    /// Shows `visit` each member as soon as `text` has had all its keywords.
    #[inline]
    fn each_with_keywords(
        &self,
        text: &[u8],
        mut visit: impl FnMut(usize) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        let mut missing = self.keywords.clauses.to_vec();
        each_keyword(&self.keywords, text, &mut |_, member, clause| {
            let was_missing = missing[member];
            missing[member] &= !clause;
            if was_missing == clause { visit(member) } else { ControlFlow::Continue(()) }
        })
    }
}
