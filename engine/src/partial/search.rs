//! All the matches of a stream: an ordinary search over a window, which stops at the first open attempt.
//!
//! Bytes that are not UTF-8 cut the text of a text pattern into *segments*, and each is searched on its own.

use alloc::boxed::Box;
use core::ops::Range;

use det_regex_core::{size, utf8};

use super::open_starts::Candidates;
use super::window::{Storage, Window};
use super::{History, Partial, Status};
use crate::resumable::chunk::Chunk;
use crate::resumable::{Extent, Resumable};
use crate::support::notes::{Notepad, Notes};
use crate::text::skip::skip_back;

/// The bytes that an attempt which has to start over may read again: for each chunk, and for each of its bytes.
const REREAD_PER_CHUNK: usize = 256;
const REREAD_PER_BYTE: usize = 8;

type Span = (usize, usize);

/// The leftmost match in that range of the storage, from an offset in the range on.
pub trait Find<S>: FnMut(&S, Range<usize>, usize, &mut Notes) -> Option<Span> {}
impl<S, F: FnMut(&S, Range<usize>, usize, &mut Notes) -> Option<Span>> Find<S> for F {}

/// What comes next in the stream. Offsets are into the [`text`](WindowSearch::text).
pub enum Event {
    Match(Range<usize>),
    /// The byte at this offset is not UTF-8. The text has a substitute.
    Invalid(usize, u8),
    /// There is nothing more without another chunk, or at all. No match begins before this offset.
    Settled(usize),
}

/// What the search is waiting for.
enum Wait {
    Nothing,
    /// The next chunk. The attempt at `from` may be open, and can then go on with that.
    Chunk(Option<Box<dyn Resumable>>),
    /// Enough chunks to pay for reading that attempt again.
    Credit,
}

pub struct WindowSearch<S> {
    /// Without one, every attempt is open until the stream ends.
    partial: Option<&'static Partial>,
    window: Window<S>,
    has_ended: bool,
    /// The part of the window that searches see.
    segment: Range<usize>,
    /// Where the next search starts, and where the last match ended in the stream.
    from: usize,
    last_end: Option<u64>,
    /// A match that starts before this needs no more thought.
    clear_before: usize,
    wait: Wait,
    credit: usize,
    /// What look-behinds can see of the text before its end.
    history: Range<usize>,
    /// These are about the segment, and count from its start.
    candidates: Option<Candidates>,
    notes: Notes,
}

impl<S: Storage> WindowSearch<S> {
    pub fn new(partial: Option<&'static Partial>) -> Self {
        Self {
            partial,
            window: Window::default(),
            has_ended: false,
            segment: 0..0,
            from: 0,
            last_end: None,
            clear_before: 0,
            wait: Wait::Nothing,
            credit: 0,
            history: 0..0,
            candidates: None,
            notes: Notes::default(),
        }
    }

    pub fn text(&self) -> &S {
        &self.window.text
    }

    /// The offset of the text in the stream.
    pub fn base(&self) -> u64 {
        self.window.base
    }

    pub fn has_ended(&self) -> bool {
        self.has_ended
    }

    /// The ranges of the text in which a search may find the last match again, to get its groups.
    pub fn views(&self, found: &Range<usize>) -> [Range<usize>; 3] {
        let Range { start, end } = self.segment;
        let with_substitute = end + usize::from(self.window.barrier().is_some());
        [start..end, start..with_substitute, start..found.end]
    }

    /// The part of the text that it has yet to search, or that look-behinds can see from there.
    pub fn needed(&mut self) -> Range<usize> {
        let text = self.window.text.raw();
        let from = self.from.min(text.len());
        let seen = match self.partial.map(|it| it.history) {
            Some(History::Bytes(bytes)) => from.saturating_sub(size(bytes)),
            Some(History::Run(class)) => {
                let known = self.history.clone();
                let start = known.end + skip_back(class, &text[known.end..from]);
                self.history = if start > known.end { start } else { known.start }..from;
                self.history.start
            }
            None => from,
        };
        seen.max(self.segment.start)..text.len()
    }

    /// Adds `chunk`, and may drop what is not needed of the text before `passed`.
    pub fn feed(&mut self, chunk: &[u8], passed: usize) {
        let needed = self.needed();
        // Assertions see one character more.
        let mut spare = needed.start.saturating_sub(utf8::LONGEST).min(passed);
        while S::IS_UTF8 && spare > 0 && utf8::is_continuation(self.window.text.raw()[spare]) {
            spare -= 1;
        }
        // Moving the rest, and reading it again, then cost no more than what is dropped.
        if spare > needed.end - spare {
            self.remove_first(spare);
        }
        let read = self.segment.end;
        self.window.append(chunk, self.partial.is_some_and(|it| it.decodes));
        self.credit = self
            .credit
            .saturating_add(REREAD_PER_CHUNK)
            .saturating_add(chunk.len().saturating_mul(REREAD_PER_BYTE));
        self.enter(self.segment.start);
        self.wait = match (core::mem::replace(&mut self.wait, Wait::Nothing), self.partial) {
            _ if self.window.barrier().is_some() => Wait::Nothing,
            (_, None) => Wait::Chunk(None),
            (Wait::Chunk(Some(mut attempt)), Some(partial)) => {
                let (text, notes) =
                    (&self.window.text.raw()[self.segment.clone()], Notepad::on(&mut self.notes));
                match partial.read(&mut *attempt, text, read - self.segment.start, notes) {
                    Status::Open => Wait::Chunk(Some(attempt)),
                    Status::InDoubt => self.once_paid_for(),
                    Status::Closed(_) => self.after_history(),
                }
            }
            (Wait::Credit, _) => self.once_paid_for(),
            _ => self.after_history(),
        };
    }

    pub fn finish(&mut self) {
        self.window.flush();
        (self.has_ended, self.wait) = (true, Wait::Nothing);
        self.enter(self.segment.start);
    }

    /// Where it holds more than `limit`, it does not put off another look at the open attempt.
    #[inline(always)]
    pub fn insist_past(&mut self, limit: usize) {
        if matches!(self.wait, Wait::Credit)
            && self.candidates.is_none()
            && self.needed().len() > limit
        {
            self.wait = Wait::Nothing;
        }
    }

    /// Each search can read all of the history again.
    fn after_history(&mut self) -> Wait {
        if self.history.len() > REREAD_PER_CHUNK { self.once_paid_for() } else { Wait::Nothing }
    }

    fn once_paid_for(&mut self) -> Wait {
        let Some(left) = self.credit.checked_sub(self.segment.len()) else { return Wait::Credit };
        self.credit = left;
        Wait::Nothing
    }

    fn remove_first(&mut self, count: usize) {
        let moved = |range: &Range<usize>| {
            range.start.saturating_sub(count)..range.end.saturating_sub(count)
        };
        self.window.remove_first(count);
        (self.segment, self.history) = (moved(&self.segment), moved(&self.history));
        (self.from, self.wait) = (self.from - count, Wait::Nothing);
    }

    /// Begins on the segment from `start`, or on more of it.
    fn enter(&mut self, start: usize) {
        self.segment = start..self.window.barrier().unwrap_or(self.window.text.raw().len());
        (self.clear_before, self.candidates, self.notes) = (0, None, Notes::default());
    }

    /// Once it has said that all is settled, it says so until it is fed.
    #[inline(always)]
    pub fn next(&mut self, mut find: impl Find<S>) -> Event {
        loop {
            if !matches!(self.wait, Wait::Nothing) {
                return Event::Settled(self.from.min(self.segment.end));
            }
            let (segment, left) = (self.segment.clone(), self.segment.start);
            let found = find(&self.window.text, segment, self.from - left, &mut self.notes)
                .map(|it| (left + it.0, left + it.1));
            let (start, end) = match found {
                Some(span) if span.0 < self.clear_before => span,
                _ => match self.weigh(found) {
                    Ok(span) => span,
                    Err(Some(event)) => return event,
                    Err(None) => continue,
                },
            };
            // An empty match may not touch the end of the one before.
            if self.last_end.replace(self.window.base + end as u64)
                == Some(self.window.base + end as u64)
            {
                self.from = end + 1;
            } else {
                self.from = end;
                return Event::Match(start..end);
            }
        }
    }

    /// What the match that a search has `found` comes to, given how the segment ends. Otherwise the search
    /// has moved on or begun to wait.
    #[inline(never)]
    fn weigh(&mut self, found: Option<Span>) -> Result<Span, Option<Event>> {
        match (self.window.barrier(), found) {
            (Some(barrier), Some(span)) => self.before_barrier(barrier, span).ok_or(None),
            (Some(barrier), None) => {
                let has_anchors = self.partial.is_some_and(|it| it.has_anchors);
                let invalid = self.window.invalid.pop_front();
                // With the substitute in view, `^` does not hold after it.
                self.enter(barrier + usize::from(!has_anchors));
                self.from = barrier + 1;
                Err(invalid.map(|(_, byte)| Event::Invalid(barrier, byte)))
            }
            (None, Some(span)) if self.has_ended => {
                self.clear_before = usize::MAX;
                Ok(span)
            }
            (None, None) if self.has_ended => {
                (self.from, self.wait) = (self.segment.end + 1, Wait::Chunk(None));
                Err(None)
            }
            (None, _) => self.unless_open(found).ok_or(None),
        }
    }

    /// The search has taken the `barrier` for the end of the text, where `$` holds.
    fn before_barrier(&mut self, barrier: usize, (start, end): Span) -> Option<Span> {
        let Some(Partial { prefix, .. }) =
            self.partial.filter(|it| it.has_anchors && end == barrier)
        else {
            return Some((start, end));
        };
        let (left, notes) = (self.segment.start, &mut Notes::default());
        let context = &self.window.text.raw()[left..=barrier];
        let chunk = &Chunk {
            text: &context[..barrier - left],
            ..Chunk::whole(context, Notepad::on(notes))
        };
        let accepted = prefix.run(Extent::Prefix, |matcher| {
            let stop = matcher.advance(prefix.table, None, chunk, start - left).err();
            matcher.accepted(prefix.table, chunk, stop.unwrap_or(barrier - left))
        });
        // The notes have taken the match for certain.
        (self.from, self.notes) = (start + 1, Notes::default());
        accepted.map(|it| (start, left + it.end))
    }

    /// What has been `found`, unless its attempt or an earlier one is open. Without it, the search waits.
    fn unless_open(&mut self, found: Option<Span>) -> Option<Span> {
        let Some(partial) = self.partial else {
            self.wait = Wait::Chunk(None);
            return None;
        };
        let (left, notes) = (self.segment.start, Notepad::on(&mut self.notes));
        let (text, from) = (&self.window.text.raw()[self.segment.clone()], self.from - left);
        let candidates =
            self.candidates.get_or_insert_with(|| Candidates::new(partial, text, from, notes));
        candidates.skip_to(partial, text, from);
        while candidates.first <= found.map_or(text.len(), |it| it.0 - left) {
            let start = candidates.first;
            let wait = partial.prefix.run(Extent::Prefix, |matcher| {
                match partial.read(matcher, text, start, notes) {
                    Status::Closed(_) => None,
                    Status::Open => {
                        Some(matcher.boxed().map_or(Wait::Credit, |it| Wait::Chunk(Some(it))))
                    }
                    Status::InDoubt => Some(Wait::Credit),
                }
            });
            if let Some(wait) = wait {
                (self.from, self.wait) = (left + start, wait);
                return None;
            }
            candidates.skip_to(partial, text, start + 1);
        }
        self.clear_before = left.saturating_add(candidates.first);
        if found.is_none() {
            (self.from, self.wait) = (self.from.max(self.segment.end), Wait::Chunk(None));
        }
        found
    }
}
