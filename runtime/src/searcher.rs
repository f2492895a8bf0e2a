//! What runs a `Regex` of `compat`, or a search in a stream: generated code, or the `regex` crate.
//!
//! Both variants exist with or without `runtime-patterns`, so that the feature cannot change which
//! programs compile.

use alloc::sync::Arc;
use core::panic::RefUnwindSafe;
use det_regex_engine::partial::Partial;
use det_regex_engine::support::notes::Notes;

use crate::haystack::Haystack;
use crate::searches::{Searches, Slots};

pub enum Searcher<H: Haystack + ?Sized> {
    Compiled(&'static Searches<H>),
    Parsed(Arc<dyn Parsed<H>>),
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
    fn is_full_match(&self, text: &H) -> bool;
    fn earliest_end(&self, text: &H, from: usize) -> Option<usize>;
    fn groups_at(&self, text: &H, from: usize, slots: &mut Slots) -> bool;
}

impl<H: Haystack + ?Sized> Searcher<H> {
    pub(crate) fn source(&self) -> &str {
        match self {
            Self::Compiled(it) => it.source,
            Self::Parsed(it) => it.source(),
        }
    }

    #[inline]
    pub(crate) fn groups(&self) -> usize {
        match self {
            Self::Compiled(it) => it.layout.groups,
            Self::Parsed(it) => it.groups(),
        }
    }

    pub(crate) fn always_set(&self) -> Option<usize> {
        match self {
            Self::Compiled(it) => it.layout.always_set,
            Self::Parsed(it) => it.always_set(),
        }
    }

    pub(crate) fn name(&self, group: usize) -> Option<&str> {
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
    pub(crate) fn variable(&self, name: &str) -> Option<usize> {
        match self {
            Self::Compiled(it) => Some(it.layout.names.iter().find(|entry| entry.0 == name)?.1),
            Self::Parsed(it) => it.group(name),
        }
    }

    #[inline(always)]
    pub(crate) fn find_at(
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
    pub(crate) fn is_match_at(&self, text: &H, from: usize) -> bool {
        match self {
            Self::Compiled(it) => (it.find_at)(text.raw(), from, &mut Notes::default()).is_some(),
            Self::Parsed(it) => is_within(text, from) && it.is_match_at(text, from),
        }
    }

    #[inline(always)]
    pub(crate) fn groups_at(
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

    /// A search is quicker than a table, and settles most texts. With references it could be quadratic.
    pub(crate) fn is_full_match(&self, text: &H) -> bool {
        let has_references = matches!(self, Self::Compiled(it) if (it.whole)().has_references());
        if !has_references {
            match self.find_at(text, 0, &mut Notes::default()) {
                Some((0, end)) if end == text.raw().len() => return true,
                Some((0, _)) => {}
                _ => return false,
            }
        }
        match self {
            Self::Compiled(it) => (it.whole)().is_full_match(text.raw()),
            Self::Parsed(it) => it.is_full_match(text),
        }
    }

    pub(crate) fn partial(&self) -> Option<&'static Partial> {
        if let Self::Compiled(it) = self { Some((it.partial)()) } else { None }
    }

    pub(crate) fn earliest_end(&self, text: &H, from: usize) -> Option<usize> {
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

pub(crate) fn is_within<H: Haystack + ?Sized>(text: &H, from: usize) -> bool {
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
