//! What runs a `Regex` or a `RegexSet`: generated code, or the `regex` crate.
//!
//! Both variants exist with or without `runtime-patterns`, so that the feature cannot change which
//! programs compile.

use alloc::string::String;
use alloc::sync::Arc;
use core::panic::RefUnwindSafe;
use det_regex_engine::support::notes::Notes;

use super::members::Members;
use crate::haystack::Haystack;
use crate::searches::{Searches, Slots};

pub enum Searcher<H: Haystack + ?Sized> {
    Compiled(&'static Searches<H>),
    Parsed(Arc<dyn Parsed<H>>),
}

pub enum SetSearcher<H: Haystack + ?Sized> {
    Compiled(&'static Members),
    Parsed(Arc<dyn ParsedSet<H>>),
}

/// A pattern that was read at run time. No method is given a start past the end of its text.
pub trait Parsed<H: ?Sized>: Send + Sync + RefUnwindSafe {
    fn source(&self) -> &str;
    fn groups(&self) -> usize;
    fn always_set(&self) -> Option<usize>;
    fn name(&self, group: usize) -> Option<&str>;
    fn group(&self, name: &str) -> Option<usize>;
    fn find_at(&self, text: &H, from: usize) -> Option<(usize, usize)>;
    fn is_match_at(&self, text: &H, from: usize) -> bool;
    fn earliest_end(&self, text: &H, from: usize) -> Option<usize>;
    fn groups_at(&self, text: &H, from: usize, slots: &mut Slots) -> bool;
}

pub trait ParsedSet<H: ?Sized>: Send + Sync + RefUnwindSafe {
    fn sources(&self) -> &[String];
    fn is_match_at(&self, text: &H, from: usize) -> bool;
    fn mark_matches(&self, text: &H, from: usize, matched: &mut [bool]);
}

impl<H: Haystack + ?Sized> Searcher<H> {
    pub(super) fn source(&self) -> &str {
        match self {
            Self::Compiled(it) => it.source,
            Self::Parsed(it) => it.source(),
        }
    }

    #[inline]
    pub(super) fn groups(&self) -> usize {
        match self {
            Self::Compiled(it) => it.layout.groups,
            Self::Parsed(it) => it.groups(),
        }
    }

    pub(super) fn always_set(&self) -> Option<usize> {
        match self {
            Self::Compiled(it) => it.layout.always_set,
            Self::Parsed(it) => it.always_set(),
        }
    }

    pub(super) fn name(&self, group: usize) -> Option<&str> {
        match self {
            Self::Compiled(it) => {
                let shared = it.layout.sharing.iter().find(|entry| entry.0 == group);
                let variable = shared.map_or(group, |entry| entry.1);
                Some(it.layout.names.iter().find(|entry| entry.1 == variable)?.0)
            }
            Self::Parsed(it) => it.name(group),
        }
    }

    #[inline]
    pub(super) fn variable(&self, name: &str) -> Option<usize> {
        match self {
            Self::Compiled(it) => Some(it.layout.names.iter().find(|entry| entry.0 == name)?.1),
            Self::Parsed(it) => it.group(name),
        }
    }

    #[inline(always)]
    pub(super) fn find_at(
        &self,
        text: &H,
        from: usize,
        notes: &mut Notes,
    ) -> Option<(usize, usize)> {
        match self {
            Self::Compiled(it) => (it.find_at)(text.raw(), from, notes),
            Self::Parsed(it) => is_within(text, from).then(|| it.find_at(text, from))?,
        }
    }

    #[inline(always)]
    pub(super) fn is_match_at(&self, text: &H, from: usize) -> bool {
        match self {
            Self::Compiled(it) => (it.find_at)(text.raw(), from, &mut Notes::default()).is_some(),
            Self::Parsed(it) => is_within(text, from) && it.is_match_at(text, from),
        }
    }

    #[inline(always)]
    pub(super) fn groups_at(
        &self,
        text: &H,
        from: usize,
        slots: &mut Slots,
        notes: &mut Notes,
    ) -> bool {
        match self {
            Self::Compiled(it) => (it.groups_at)(text, from, slots, notes),
            Self::Parsed(it) => is_within(text, from) && it.groups_at(text, from, slots),
        }
    }

    pub(super) fn earliest_end(&self, text: &H, from: usize) -> Option<usize> {
        match self {
            Self::Compiled(it) => earliest_end(it, text.raw(), from),
            Self::Parsed(it) => is_within(text, from).then(|| it.earliest_end(text, from))?,
        }
    }
}

/// Finds the shortest cut of `text` that still has a match, by bisection. A cut could itself satisfy
/// an assertion, so a pattern that looks ahead keeps the end of its leftmost match.
fn earliest_end<H: Haystack + ?Sized>(it: &Searches<H>, text: &[u8], from: usize) -> Option<usize> {
    let (start, mut end) = (it.find_at)(text, from, &mut Notes::default())?;
    let mut low = start;
    while low < end && !it.looks_ahead {
        let middle = low.midpoint(end);
        let mut cut = middle;
        while H::IS_UTF8 && det_regex_core::utf8::is_continuation(text[cut]) {
            cut -= 1;
        }
        match (it.find_at)(&text[..cut], start, &mut Notes::default()) {
            Some(found) => end = found.1,
            None => low = middle + 1,
        }
    }
    Some(end)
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
}

fn is_within<H: Haystack + ?Sized>(text: &H, from: usize) -> bool {
    from <= text.raw().len()
}

impl<H: Haystack + ?Sized> Clone for Searcher<H> {
    #[inline(always)]
    fn clone(&self) -> Self {
        match self {
            Self::Compiled(it) => Self::Compiled(it),
            Self::Parsed(it) => Self::Parsed(it.clone()),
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
