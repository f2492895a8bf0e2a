//! Whether an assertion holds at a place in a text.

use det_regex_core::chars::CharTable;
use det_regex_core::look::{Context, Look, VETO};
use det_regex_core::table::Table;
use det_regex_core::utf8;

use crate::support::notes::Notepad;
use crate::text::unicode::WORD;

/// What a look-around is asked about: an offset, and all of the text.
#[derive(Clone, Copy)]
pub struct Place<'a> {
    pub text: &'a [u8],
    pub at: usize,
    pub notes: Notepad<'a>,
}

/// A place in the text, with enough around it for assertions.
#[derive(Clone, Copy)]
pub struct Spot<'a> {
    pub text: &'a [u8],
    pub at: usize,
    /// The offset in the whole text, which is what registers hold.
    pub offset: usize,
    pub assumed: Assumed,
    pub notes: Notepad<'a>,
}

/// The guards that are taken to pass, in order to explain a mismatch.
#[derive(Clone, Copy)]
pub enum Assumed {
    Nothing,
    /// Those of every look-around from this number on.
    AroundsFrom(u16),
    /// The [`VETO`](det_regex_core::look::VETO) of this look-ahead.
    VetoOf(u16),
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) const fn holds(look: Look, text: &[u8], at: usize) -> bool {
    #[inline(always)]
    const fn context(byte: Option<u8>) -> Context {
        if let Some(byte) = byte { Context::of_byte(byte) } else { Context::Edge }
    }
    let before = if at > 0 && at <= text.len() { Some(text[at - 1]) } else { None };
    let after = if at < text.len() { Some(text[at]) } else { None };
    match (look, before, after) {
        // The optimiser cannot tell that no byte makes an edge.
        (Look::Start, ..) => at == 0,
        (Look::End, ..) => after.is_none(),
        (_, Some(0x80..), _) | (_, _, Some(0x80..)) if look.is_unicode() => {
            holds_in_unicode(look, text, at)
        }
        _ => look.holds(context(before), context(after)),
    }
}

/// For an assertion of a `table`.
#[inline(never)]
pub(crate) fn holds_by_call(
    table: &Table,
    look: Look,
    text: &[u8],
    at: usize,
    notes: Notepad<'_>,
) -> bool {
    // What a look-around asks in turn is for the watch to follow, which knows how far that matters.
    let watch = notes.update(|notes| notes.watch.take()).flatten();
    let holds = match (look, table.arounds) {
        (Look::Around(number), Some(arounds)) => arounds.holds(number, text, at, notes.erased()),
        _ => holds(look, text, at),
    };
    if let Some(watch) = watch {
        notes.update(|notes| notes.watch = Some(watch));
        if watch.sees_end(look, text, at, notes) {
            notes.see_end();
        }
    }
    holds
}

impl<'a> Spot<'a> {
    /// In a text that is all at hand.
    #[inline(always)]
    pub(crate) fn within(text: &'a [u8], at: usize, notes: Notepad<'a>) -> Self {
        Self { text, at, offset: at, assumed: Assumed::Nothing, notes }
    }

    /// Whether an assertion of `table` has that `value` here, or is taken to.
    #[inline(always)]
    pub(crate) fn finds(self, table: &Table, look: Look, value: bool) -> bool {
        self.assumes(look) || holds_by_call(table, look, self.text, self.at, self.notes) == value
    }

    #[inline(always)]
    pub(crate) fn assumes(self, look: Look) -> bool {
        match (self.assumed, look) {
            (Assumed::AroundsFrom(first), Look::Around(number)) => (first..VETO).contains(&number),
            (Assumed::VetoOf(around), Look::Around(number)) => number == VETO + around,
            _ => false,
        }
    }
}

#[inline]
pub(crate) const fn context(character: u32) -> Context {
    match character {
        ..0x80 => Context::of_byte(character as u8),
        _ if CharTable(WORD).contains(character) => Context::NonAsciiWord,
        _ => Context::Other,
    }
}

#[inline(never)]
const fn holds_in_unicode(look: Look, text: &[u8], at: usize) -> bool {
    const fn context(symbol: Option<u32>) -> Context {
        if let Some(symbol) = symbol { self::context(symbol) } else { Context::Other }
    }
    if let (Some(before), Some(after)) = utf8::short_neighbours(text, at) {
        return look.holds(self::context(before), self::context(after));
    }
    let before = utf8::decode_before(text, at);
    let after = match utf8::decode_checked(text, at) {
        Some((symbol, _)) => Some(symbol),
        None => None,
    };
    // Invalid UTF-8 is no word, but a rule that needs none beside it must not split a character.
    let splits =
        (matches!(look, Look::NotWord | Look::WordStartHalf) && at > 0 && before.is_none())
            || (matches!(look, Look::NotWord | Look::WordEndHalf)
                && at < text.len()
                && after.is_none());
    !splits && look.holds(context(before), context(after))
}
