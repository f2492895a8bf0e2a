//! A text that may go on.
//!
//! An *attempt* is the match from one start. It is *open* if more text could change it: a way that is
//! preferred to its match would read past the end, or has asked an assertion that can see the end.

#[cfg(feature = "alloc")]
mod open_starts;
#[cfg(feature = "alloc")]
pub mod search;
#[cfg(feature = "alloc")]
pub mod window;

use det_regex_core::bytes::ByteSet;
use det_regex_core::class::Class;
use det_regex_core::look::Look;
use det_regex_core::table::Table;
use det_regex_core::{size, utf8};

use crate::resumable::chunk::Chunk;
use crate::resumable::{Extent, Resumable, Stepwise};
use crate::stream::explain::failure;
use crate::stream::failure::{Failure, Named, Obstacle, Offer};
use crate::support::notes::{Notepad, Notes, Watch};

/// The compiler's `Partial` says what the fields are.
pub struct Partial {
    pub prefix: Stepwise,
    /// Its [`Sights`].
    pub watch: &'static dyn Watch,
    pub margin: Option<u32>,
    pub is_prefix_free: bool,
    pub group_sight: Option<u32>,
    pub may_allocate: bool,
    pub decodes: bool,
    pub open_starts: OpenStarts,
    pub history: History,
    pub has_anchors: bool,
}

/// Where the attempts that may be open begin.
#[derive(Clone, Copy)]
pub enum OpenStarts {
    /// So many bytes before the end at most.
    Within(u32),
    /// Where this program accepts, read back from the end.
    Marked(&'static Table),
}

/// What look-behinds can see of the text before an attempt.
#[derive(Clone, Copy)]
pub enum History {
    Bytes(u32),
    /// The run of this class.
    Run(&'static Class),
}

/// By the number of each look-around.
pub struct Sights(pub &'static [Sight]);

/// How far ahead a look-around sees.
#[derive(Clone, Copy)]
pub enum Sight {
    /// Not at all, or the backtracker follows it.
    Nothing,
    /// The end of the text, from so many bytes before it.
    Within(u32),
    /// As far as this engine of its body reads.
    Reading(Stepwise),
}

impl Watch for Sights {
    fn sees_end(&self, look: Look, text: &[u8], at: usize, notes: Notepad<'_>) -> bool {
        let left = text.len() - at;
        match look {
            Look::Start | Look::StartLine | Look::WordStartHalf | Look::WordStartHalfAscii => false,
            Look::StartCrlf => left == 0 && text.ends_with(b"\r"),
            Look::Around(number) => match self.0.get(usize::from(number)) {
                Some(Sight::Within(bytes)) => left <= size(*bytes),
                Some(Sight::Reading(body)) => body.run(Extent::Prefix, |matcher| {
                    let chunk = &Chunk::whole(text, notes);
                    matcher.advance(body.table, None, chunk, at).is_ok()
                        && reads_on(matcher, body.table, chunk)
                }),
                Some(Sight::Nothing) | None => false,
            },
            _ => left == 0,
        }
    }
}

/// Whether `matcher`, which has got to the end of `chunk`, would read more.
fn reads_on(matcher: &dyn Resumable, table: &Table, chunk: &Chunk<'_>) -> bool {
    let mut would_read = false;
    matcher.offers(table, chunk, chunk.spot(chunk.text.len()), &mut |_| would_read = true);
    would_read
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Status {
    /// It has stopped at this offset, for good.
    Closed(usize),
    /// It is at the end, and can go on from there.
    Open,
    /// A look-around on its way has seen the end, so it has to start over.
    InDoubt,
}

impl Partial {
    /// Whether an attempt by generated code, which has a match and has `reached` that far, is closed. If
    /// this does not say so, it still can be.
    #[inline(always)]
    pub fn is_clearly_closed(&self, reached: usize, length: usize) -> bool {
        self.is_prefix_free || self.margin.is_some_and(|margin| length - reached > size(margin))
    }

    /// Has `matcher` read `text` from `from` on.
    fn read(
        &'static self,
        matcher: &mut dyn Resumable,
        text: &[u8],
        from: usize,
        notes: Notepad<'_>,
    ) -> Status {
        let (table, chunk) = (self.prefix.table, &Chunk::whole(text, notes));
        notes.update(|notes| notes.watch = Some(&self.watch));
        let status = match matcher.advance(table, None, chunk, from) {
            _ if !notes.is_watching() => Status::InDoubt,
            Err(at) => Status::Closed(at),
            Ok(()) if reads_on(matcher, table, chunk) || !notes.is_watching() => Status::Open,
            Ok(()) => Status::Closed(text.len()),
        };
        notes.see_end();
        match (status, self.group_sight) {
            (Status::Closed(at), Some(sight))
                if matcher
                    .accepted(table, chunk, at)
                    .is_some_and(|it| text.len() - it.end <= size(sight)) =>
            {
                Status::InDoubt
            }
            _ => status,
        }
    }

    /// Whether the attempt at the start of `text` is among those that may be open.
    fn is_candidate(&self, _text: &[u8], _notes: Notepad<'_>) -> bool {
        #[cfg(feature = "alloc")]
        if self.may_allocate {
            return open_starts::Candidates::new(self, _text, 0, _notes).first == 0;
        }
        true
    }

    /// Fails unless the attempt at the start of `text` is closed and has a match.
    #[cold]
    pub fn settle(&'static self, text: &[u8]) -> Result<(), Failure> {
        let (table, length, notes) = (self.prefix.table, text.len(), &mut Notes::default());
        let text = &text[..length - if self.decodes { utf8::unfinished(text) } else { 0 }];
        let chunk = &Chunk::whole(text, Notepad::on(notes));
        // Doubt goes by distances, which an unbounded look-ahead has none of.
        let is_closed = self.group_sight.is_some() && !self.is_candidate(text, chunk.notes);
        let status = |matcher: &mut dyn Resumable| match is_closed {
            true => {
                Status::Closed(matcher.advance(table, None, chunk, 0).err().unwrap_or(text.len()))
            }
            false => self.read(matcher, text, 0, chunk.notes),
        };
        self.prefix.run(Extent::Prefix, |matcher| match status(matcher) {
            Status::Closed(at) if matcher.accepted(table, chunk, at).is_some() => Ok(()),
            Status::Closed(at) => Err(for_good(failure(matcher, table, chunk, at), table, text)),
            Status::Open => {
                Err(incomplete(failure(matcher, table, chunk, text.len()).offer, table, length))
            }
            Status::InDoubt => Err(incomplete(Offer::default(), table, length)),
        })
    }
}

/// A failure at the end would pass for incomplete. If it is not, the last symbol is to blame.
fn for_good(failure: Failure, table: &Table, text: &[u8]) -> Failure {
    let (Obstacle::End, Some(&byte)) = (failure.found, text.last()) else { return failure };
    match utf8::decode_before(text, text.len())
        .and_then(char::from_u32)
        .filter(|it| table.is_utf8() && !it.is_ascii())
    {
        Some(last) => {
            Failure { offset: text.len() - last.len_utf8(), found: Obstacle::Char(last), ..failure }
        }
        None => Failure { offset: text.len() - 1, found: Obstacle::Byte(byte), ..failure },
    }
}

/// Where only an assertion is waiting, anything can come next.
fn incomplete(mut offer: Offer, table: &Table, length: usize) -> Failure {
    (offer.end, offer.is_utf8, offer.ruled_out_by) = (false, table.is_utf8(), None);
    if offer.is_empty() {
        offer.add_bytes(if table.is_utf8() { ByteSet::range(0, 0x7F) } else { ByteSet::ALL });
        if table.is_utf8() {
            offer.add_named(Named::Every);
        }
    }
    Failure { offset: length, offer, found: Obstacle::End }
}
