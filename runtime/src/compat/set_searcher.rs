//! What runs a `RegexSet`: generated code, or the `regex` crate.

use alloc::string::String;
use alloc::sync::Arc;
use alloc::vec::Vec;
use core::panic::RefUnwindSafe;

use det_regex_engine::support::notes::Notes;

use super::members::Members;
use crate::haystack::Haystack;
use crate::searcher::is_within;

pub enum SetSearcher<H: Haystack + ?Sized> {
    Compiled(&'static Members),
    Parsed(Arc<dyn ParsedSet<H>>),
}

pub trait ParsedSet<H: ?Sized>: Send + Sync + RefUnwindSafe {
    fn sources(&self) -> &[String];
    fn is_match_at(&self, text: &H, from: usize) -> bool;
    fn mark_matches(&self, text: &H, from: usize, matched: &mut [bool]);
    fn find_at(&self, member: usize, text: &H, from: usize) -> Option<(usize, usize)>;
}

impl<H: Haystack + ?Sized> SetSearcher<H> {
    pub(super) fn len(&self) -> usize {
        match self {
            Self::Compiled(it) => it.members.len(),
            Self::Parsed(it) => it.sources().len(),
        }
    }

    pub(super) fn source(&self, member: usize) -> &str {
        match self {
            Self::Compiled(it) => it.members[member].source,
            Self::Parsed(it) => &it.sources()[member],
        }
    }

    #[cfg(feature = "std")]
    pub(super) fn sources(&self) -> &[String] {
        match self {
            Self::Compiled(it) => it.sources(),
            Self::Parsed(it) => it.sources(),
        }
    }

    pub(super) fn is_match_at(&self, text: &H, from: usize) -> bool {
        match self {
            Self::Compiled(it) => it.is_match_at(text.raw(), from),
            Self::Parsed(it) => is_within(text, from) && it.is_match_at(text, from),
        }
    }

    pub(super) fn mark_matches(&self, text: &H, from: usize, matched: &mut [bool]) {
        match self {
            Self::Compiled(it) => it.mark_matches(text.raw(), from, matched),
            Self::Parsed(it) if is_within(text, from) => it.mark_matches(text, from, matched),
            Self::Parsed(_) => {}
        }
    }

    /// In order, the members that may match `text`.
    pub(super) fn candidates(&self, text: &H) -> Vec<usize> {
        match self {
            Self::Compiled(it) => it.candidates(text.raw()),
            Self::Parsed(it) => {
                let mut matched = alloc::vec![false; self.len()];
                it.mark_matches(text, 0, &mut matched);
                (0..matched.len()).filter(|&member| matched[member]).collect()
            }
        }
    }

    #[inline]
    pub(super) fn find_at(
        &self,
        member: usize,
        text: &H,
        from: usize,
        notes: &mut Notes,
    ) -> Option<(usize, usize)> {
        match self {
            Self::Compiled(it) => it.members[member].find_at(text.raw(), from, notes),
            Self::Parsed(it) => is_within(text, from).then(|| it.find_at(member, text, from))?,
        }
    }
}

impl<H: Haystack + ?Sized> Clone for SetSearcher<H> {
    fn clone(&self) -> Self {
        match self {
            Self::Compiled(it) => Self::Compiled(it),
            Self::Parsed(it) => Self::Parsed(it.clone()),
        }
    }
}
