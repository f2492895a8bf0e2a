//! The state that generated code works on, and its steps over single symbols.
//!
//! Everything here is inlined in an optimised build, where the cursor dissolves into registers and
//! its mode into constants. A debug build calls one shared copy, which keeps builds quick and stack
//! frames small. A method that a `const fn` cannot call has a twin ending in `_const`.

pub mod behind;
pub mod loops;
pub(crate) mod scan;
pub mod short;

use det_regex_core::class::Class;
use det_regex_core::fold::Fold;
use det_regex_core::look::Look;

use crate::UNSET;
use crate::simd::short_text;
use crate::support::notes::Notepad;
use crate::text::look::Place;
use crate::text::{look, recall};

/// A longer memory is compared by the library, which is worth a call by then.
const SHORT_MEMORY: usize = 16;

#[derive(Clone, Copy)]
pub(crate) enum Mode {
    Whole,
    Prefix,
    Groups,
    Stream,
}

pub struct Cursor<'a> {
    /// The text up to where the match must end.
    pub(crate) text: &'a [u8],
    /// All of the text, for assertions.
    pub(crate) context: &'a [u8],
    pub(crate) notes: Notepad<'a>,
    pub(crate) at: usize,
    pub(crate) mode: Mode,
    /// A text of under 16 bytes, moved up to end at the top. Without it, such a text is scanned by a call.
    pub(crate) short: Option<u128>,
    /// What the last scan over characters outside ASCII found ahead: its class, an offset, and stops from there.
    pub(crate) known_stops: (Option<&'static Class>, usize, u64),
    pub(crate) accepted: usize,
    /// In a lexer, the rule that has accepted there.
    pub(crate) rule: usize,
    /// The state that the code is on its way to, past other blocks.
    aim: usize,
    /// The offset of `text` in a stream.
    base: usize,
    /// A stream's last state and offset; its counters and registers are in the next two fields.
    pub(crate) checkpoint: (usize, usize),
    counters: &'a mut [u64],
    pub(crate) registers: &'a mut [usize],
}

/// What came of a match from one start.
#[derive(Clone, Copy)]
pub(crate) struct Outcome {
    /// How far it read.
    pub reached: usize,
    pub accepted: Option<usize>,
}

/// Where a stream enters generated code.
pub struct Resume<'a> {
    pub(crate) text: &'a [u8],
    pub(crate) context: &'a [u8],
    pub(crate) notes: Notepad<'a>,
    pub(crate) at: usize,
    pub(crate) base: usize,
    pub(crate) state: usize,
    pub(crate) counters: &'a mut [u64],
    pub(crate) registers: &'a mut [usize],
}

impl<'a> Cursor<'a> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) const fn new(text: &'a [u8], at: usize, mode: Mode) -> Self {
        Self {
            text,
            context: text,
            notes: Notepad::NONE,
            at,
            mode,
            short: Some(short_text(text)),
            known_stops: (None, 0, 0),
            accepted: UNSET,
            rule: UNSET,
            aim: UNSET,
            base: 0,
            checkpoint: (0, 0),
            counters: &mut [],
            registers: &mut [],
        }
    }

    /// A search would otherwise get ready for a short text at each match in a long one.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub const fn for_search(text: &'a [u8], at: usize) -> Self {
        Self { short: None, ..Self::new(text, at, Mode::Prefix) }
    }

    /// For the machine of a lexer, which has accepted the empty text for no rule at first.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub const fn for_token(text: &'a [u8], at: usize) -> Self {
        Self { accepted: at, ..Self::for_search(text, at) }
    }

    /// For the body of a look-ahead. Most read a symbol or two, which is not worth getting ready for.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub const fn ahead_of(place: Place<'a>) -> Self {
        Self::for_search(place.text, place.at).with_notes(place.notes)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub const fn with_notes(self, notes: Notepad<'a>) -> Self {
        Self { notes, ..self }
    }

    pub fn truncate_slots(&mut self, count: usize) {
        let slots = core::mem::take(&mut self.registers);
        self.registers = slots.split_at_mut(count.min(slots.len())).0;
    }

    /// Has the groups delivered to `slots`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn with_slots(self, slots: &'a mut [usize]) -> Self {
        Self { registers: slots, ..self }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub const fn whole(text: &'a [u8]) -> Self {
        Self::new(text, 0, Mode::Whole)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn for_groups(text: &'a [u8], start: usize, end: usize, slots: &'a mut [usize]) -> Self {
        let span = text.get(..end).unwrap_or(text);
        Self { context: text, registers: slots, ..Self::new(span, start, Mode::Groups) }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn resuming(from: Resume<'a>) -> Self {
        let Resume { text, context, notes, at, base, state, counters, registers } = from;
        let checkpoint = (state, at);
        Self {
            context,
            notes,
            aim: state,
            base,
            checkpoint,
            counters,
            registers,
            ..Self::new(text, at, Mode::Stream)
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub const fn accepted(&self) -> Option<usize> {
        if self.accepted == UNSET { None } else { Some(self.accepted) }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub const fn has_accepted(&self) -> bool {
        self.accepted != UNSET
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub const fn took_all(&self) -> bool {
        self.accepted == self.text.len()
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub const fn accept(&mut self) {
        self.accepted = self.at;
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub const fn accept_rule(&mut self, rule: usize) {
        (self.accepted, self.rule) = (self.at, rule);
    }

    /// Accepts, with `registers` as the groups.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn deliver(&mut self, registers: &[usize]) {
        self.accept();
        // Each arm has a length that is known once this is inlined, and so copies without a call.
        match self.registers.len() {
            wanted if wanted < registers.len() => {
                self.registers.copy_from_slice(&registers[..wanted])
            }
            _ => self.registers[..registers.len()].copy_from_slice(registers),
        }
    }

    /// Takes the outcome of a routine that stood in for generated code.
    #[inline]
    pub(crate) fn conclude(&mut self, Outcome { reached, accepted }: Outcome, registers: &[usize]) {
        if let Some(accepted) = accepted {
            self.at = accepted;
            self.deliver(registers);
        }
        self.at = reached;
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub const fn wants_prefix(&self) -> bool {
        matches!(self.mode, Mode::Prefix)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub const fn at_end(&self) -> bool {
        self.at == self.text.len()
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub const fn may_end(&self) -> bool {
        self.wants_prefix() || self.at_end()
    }

    /// The offset that registers hold.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub const fn here(&self) -> usize {
        self.base.wrapping_add(self.at)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub const fn look(&self, look: Look) -> bool {
        look::holds(look, self.context, self.at)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub const fn place(&self) -> Place<'a> {
        Place { text: self.context, at: self.at, notes: self.notes }
    }

    /// The next byte, or 256 at the end.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub const fn peek(&self) -> u32 {
        if self.at < self.text.len() { self.text[self.at] as u32 } else { 256 }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub const fn advance(&mut self) {
        self.at += 1;
    }

    /// Moves on by `width` if `matched`, and returns that.
    #[inline(always)]
    pub(crate) const fn take(&mut self, matched: bool, width: usize) -> bool {
        if matched {
            self.at += width;
        }
        matched
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub const fn byte(&mut self, byte: u8) -> bool {
        self.take(self.at < self.text.len() && self.text[self.at] == byte, 1)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub const fn class(&mut self, class: &Class) -> bool {
        let width = class.width_at(self.text, self.at);
        self.take(width > 0, width)
    }

    /// The next `width` bytes.
    #[inline(always)]
    pub(crate) fn ahead(&self, width: usize) -> Option<&'a [u8]> {
        self.text.get(self.at..)?.get(..width)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn literal(&mut self, bytes: &[u8]) -> bool {
        self.take(self.ahead(bytes.len()) == Some(bytes), bytes.len())
    }

    pub const fn literal_const(&mut self, bytes: &[u8]) -> bool {
        self.recall_bytes(bytes, Fold::Exact)
    }

    /// Matches the text between two registers, unless that is empty.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn recall(&mut self, start: usize, end: usize, fold: Fold) -> bool {
        let memory = self.memory(start, end);
        // Most memories are a word or a quote, and differ at once if at all.
        if fold == Fold::Exact && memory.len() > SHORT_MEMORY {
            return self.literal(memory);
        }
        self.recall_bytes(memory, fold)
    }

    pub const fn recall_const(&mut self, start: usize, end: usize, fold: Fold) -> bool {
        self.recall_bytes(self.memory(start, end), fold)
    }

    /// A memory from an earlier chunk of a stream is empty here, so the code stops at it.
    #[inline(always)]
    const fn memory(&self, start: usize, end: usize) -> &'a [u8] {
        if let Some((before, _)) = self.text.split_at_checked(end.wrapping_sub(self.base)) {
            if let Some((_, memory)) = before.split_at_checked(start.wrapping_sub(self.base)) {
                return memory;
            }
        }
        &[]
    }

    #[inline(always)]
    const fn recall_bytes(&mut self, memory: &[u8], fold: Fold) -> bool {
        let Some((_, rest)) = self.text.split_at_checked(self.at) else { return false };
        let (recalled, read) = recall::common(memory, rest, fold);
        self.take(recalled == memory.len() && read > 0, read)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub const fn aim(&mut self, state: usize) {
        self.aim = state;
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub const fn aimed_at(&self) -> usize {
        self.aim
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub const fn arrive(&mut self) {
        self.aim = UNSET;
    }

    /// The counters to start with.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub const fn counters<const N: usize>(&self) -> [u64; N] {
        match (self.mode, self.counters.first_chunk()) {
            (Mode::Stream, Some(&counters)) => counters,
            _ => [0; N],
        }
    }

    /// The registers to start with.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub const fn registers<const N: usize>(&self) -> [usize; N] {
        match (self.mode, self.registers.first_chunk()) {
            (Mode::Stream, Some(&registers)) => registers,
            _ => [UNSET; N],
        }
    }

    /// Notes where a stream can pick up, once the code stops at the end of its chunk.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn checkpoint(&mut self, state: usize, counters: &[u64], registers: &[usize]) {
        let kept =
            (self.counters.get_mut(..counters.len()), self.registers.get_mut(..registers.len()));
        if let (Mode::Stream, (Some(kept_counters), Some(kept_registers))) = (self.mode, kept) {
            self.checkpoint = (state, self.at);
            kept_counters.copy_from_slice(counters);
            kept_registers.copy_from_slice(registers);
        }
    }
}
