//! The states and transitions of the lazy DFA, each worked out when a text first needs it.
//!
//! A state is its threads, its key, the length of its threads, and then its [row of transitions](super::transitions), which
//! its number points at.

#[cfg(feature = "alloc")]
use det_regex_core::cost;
use det_regex_core::look::Context;
use det_regex_core::program::{Entry, Program};

use super::packed::{Packed, pack};
use super::step::{Input, Outcome, Stepper};
use super::threads::Rules;
use super::transitions::{
    ACCEPTS, DEAD, GROUP_COLUMNS, LEFTMOST_ACCEPTS, MARKS, RecentColumns, Rows, Symbol, UNKNOWN,
    is_idle, symbol_at,
};
use crate::resumable::chunk::Chunk;
use crate::support::buffer::{Buffer, Full, Index, hash};
use crate::support::meter::{self, Work};
#[cfg(feature = "alloc")]
use crate::support::savings;
use crate::text::look;
use crate::text::look::Spot;

/// Texts up to this many bits long all share their states.
const FEWEST_LENGTH_BITS: u32 = 8;

/// In a cache of so many bytes, a new transition counts as a loss of just what it cost.
#[cfg(feature = "alloc")]
const BREAK_EVEN: u64 = 3 << 20;

/// The words from the key of a state to its number.
const KEY_BEFORE: usize = 2;

/// What a pass over the text is to find.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Goal {
    /// Whether the text matches up to each offset.
    Whole,
    /// The same, reading backwards.
    Reversed,
    /// The end of the preferred match from one start.
    Prefix,
    /// That of the leftmost match. It becomes `Prefix` once something has matched.
    Search,
    /// The preferred way through a span. Its cells lead to [records](super::records).
    Groups,
}

impl Goal {
    const ALL: [Self; 5] = [Self::Whole, Self::Reversed, Self::Prefix, Self::Search, Self::Groups];

    #[cfg(feature = "alloc")]
    pub fn of(mode: crate::cursor::Mode) -> Self {
        use crate::cursor::Mode;
        match mode {
            Mode::Prefix => Self::Prefix,
            Mode::Groups => Self::Groups,
            Mode::Whole | Mode::Stream => Self::Whole,
        }
    }

    pub fn entry(self) -> Entry {
        match self {
            Self::Whole => Entry::Whole,
            Self::Reversed => Entry::Reversed,
            _ => Entry::Preferred,
        }
    }
}

/// All that tells states apart besides their threads.
#[derive(Clone, Copy)]
struct Key {
    goal: Goal,
    /// What the symbol that was read last looks like to the assertions.
    behind: Context,
    /// The bits in the length of the text, as far as the program's bounds can tell.
    length_bits: u8,
    /// How the threads are packed.
    has_bytes: bool,
    /// In a search, so many of the first threads are known to have begun where all threads last
    /// had just started. If the first thread to accept is among them, no pass back is needed to find the start.
    leftmost: u8,
    /// Whether all threads began with the symbol that was read last.
    has_just_started: bool,
}

impl Key {
    fn pack(self) -> u32 {
        let goal =
            self.goal as u8 | u8::from(self.has_bytes) << 6 | u8::from(self.has_just_started) << 7;
        u32::from_le_bytes([goal, self.behind as u8, self.length_bits, self.leftmost])
    }

    fn unpack(word: u32) -> Self {
        let [goal, behind, length_bits, leftmost] = word.to_le_bytes();
        Self {
            goal: Goal::ALL[usize::from(goal % (1 << 6))],
            behind: Context::ALL[usize::from(behind)],
            length_bits,
            has_bytes: goal >> 6 & 1 == 1,
            leftmost,
            has_just_started: goal >> 7 == 1,
        }
    }

    fn rules(self) -> Rules {
        let longest_text = 1_u32.checked_shl(self.length_bits.into()).unwrap_or(u32::MAX);
        let is_ordered = self.goal.entry() == Entry::Preferred;
        let is_traced = self.goal == Goal::Groups;
        Rules { is_ordered, is_traced, stops_at_match: is_ordered && !is_traced, longest_text }
    }
}

fn key_of(words: &[u32], state: u32) -> Key {
    Key::unpack(words[state as usize - KEY_BEFORE])
}

pub(super) fn threads(words: &[u32], state: u32) -> Packed<'_> {
    let end = state as usize - KEY_BEFORE;
    Packed {
        words: &words[end - words[end + 1] as usize..end],
        has_bytes: key_of(words, state).has_bytes,
    }
}

/// When a cache forgets all its states.
#[derive(Clone, Copy)]
pub(super) enum Limit {
    /// Past this many words.
    Words(usize),
    /// When it would have to grow to so many bytes that this refuses them.
    Budget(fn(usize) -> bool),
}

pub(super) struct Cache<'m> {
    pub words: Buffer<'m, u32>,
    columns: RecentColumns,
    index: Index<'m>,
    limit: Limit,
    /// Whether it has ever had to forget its states.
    has_overflowed: bool,
    /// By goal and context, the key and the number of the last start; that is 0 if there is none.
    starts: [[[u32; 2]; Context::ALL.len()]; Goal::ALL.len()],
    pub stepper: Stepper<'m>,
}

impl<'m> Cache<'m> {
    pub fn new(
        words: Buffer<'m, u32>,
        index: Index<'m>,
        limit: Limit,
        stepper: Stepper<'m>,
    ) -> Self {
        let columns = RecentColumns::new();
        let starts = Default::default();
        Self { words, columns, index, limit, has_overflowed: false, starts, stepper }
    }

    pub fn on_heap(allows: fn(usize) -> bool) -> Self {
        Self::new(Buffer::on_heap(), Index::on_heap(), Limit::Budget(allows), Stepper::on_heap())
    }

    #[inline(always)]
    pub fn rows<'a>(&'a self, program: Program<'a>, text: &'a [u8]) -> Rows<'a> {
        Rows::new(&self.words, &self.columns, program, text)
    }

    /// The first state of a pass from `at`, over no more than `length` bytes.
    #[inline(always)]
    pub fn start(
        &mut self,
        program: Program<'_>,
        goal: Goal,
        spot: Spot<'_>,
        length: usize,
    ) -> Result<u32, Full> {
        let key = key(program, goal, spot, length);
        let [known, state] = self.starts[goal as usize][key.behind as usize];
        if state != 0 && known == key.pack() { Ok(state) } else { self.new_start(program, key) }
    }

    #[cold]
    fn new_start(&mut self, program: Program<'_>, key: Key) -> Result<u32, Full> {
        let goal = key.goal;
        self.stepper.next.words.truncate(0);
        if goal != Goal::Search {
            let thread =
                self.stepper.next.words.add(super::threads::HEAD + 2 * program.table.counters())?;
            thread.fill(0);
            thread[0] = program.start(goal.entry());
        }
        let packed = self.packed(program, key);
        let state = self.enter(program, packed)?;
        self.starts[goal as usize][key.behind as usize] = [key.pack(), state];
        Ok(state)
    }

    /// The state of a match of any length that has got to `threads`.
    #[cfg(feature = "alloc")]
    pub fn resume(
        &mut self,
        program: Program<'_>,
        goal: Goal,
        threads: Packed<'_>,
        spot: Spot<'_>,
    ) -> Result<u32, Full> {
        self.stepper.next.words.truncate(0);
        self.stepper.next.words.extend(threads.words)?;
        self.enter(
            program,
            Key { has_bytes: threads.has_bytes, ..key(program, goal, spot, usize::MAX) },
        )
    }

    /// Interns the stepper's threads at the start of a pass, when no other state is in use.
    fn enter(&mut self, program: Program<'_>, key: Key) -> Result<u32, Full> {
        if self.is_crowded() {
            self.clear();
        }
        self.intern(program, key)
    }

    /// Whether states must be forgotten before another is made.
    pub fn is_crowded(&self) -> bool {
        match self.limit {
            Limit::Words(most) => self.words.len() > most,
            Limit::Budget(allows) => {
                // The next state is taken to be small beside all the others.
                let growth = self.words.growth_for(self.words.len() / 16) + self.index.growth();
                growth > 0 && !allows(self.heap_bytes() + growth)
            }
        }
    }

    pub fn heap_bytes(&self) -> usize {
        size_of::<Self>()
            + self.words.heap_bytes()
            + self.index.heap_bytes()
            + self.stepper.heap_bytes()
    }

    pub fn clear(&mut self) {
        self.words.truncate(0);
        self.index.clear();
        (self.starts, self.has_overflowed) = (Default::default(), true);
    }

    /// Forgets every state but this one, and returns its new number.
    pub fn keep_only(&mut self, program: Program<'_>, state: u32) -> Result<u32, Full> {
        self.stepper.next.words.truncate(0);
        self.stepper.next.words.extend(threads(&self.words, state).words)?;
        let key = key_of(&self.words, state);
        self.clear();
        self.intern(program, key)
    }

    /// Packs the stepper's threads, and notes how in `key`.
    fn packed(&mut self, program: Program<'_>, key: Key) -> Key {
        Key { has_bytes: pack(&mut self.stepper.next.words, program.table.counters()), ..key }
    }

    /// The state with the stepper's threads, which are packed.
    fn intern(&mut self, program: Program<'_>, key: Key) -> Result<u32, Full> {
        let (new, words) = (&*self.stepper.next.words, &mut self.words);
        let marks = usize::from(new.is_empty()) | usize::from(key.has_just_started) << 1;
        let key = key.pack();
        let is_same = |state: u32| {
            words[state as usize - KEY_BEFORE] == key && threads(words, state).words == new
        };
        let state = self.index.entry(hash(key, new), is_same)?;
        if *state == 0 {
            let cells =
                program.byte_columns() + 1 + program.character_columns().div_ceil(GROUP_COLUMNS);
            words.add(marks.wrapping_sub(words.len() + new.len() + KEY_BEFORE) % MARKS)?;
            let (head, row) =
                words.add(new.len() + KEY_BEFORE + cells)?.split_at_mut(new.len() + KEY_BEFORE);
            head[..new.len()].copy_from_slice(new);
            head[new.len()..].copy_from_slice(&[key, new.len() as u32]);
            row.fill(UNKNOWN);
            *state = (words.len() - cells) as u32;
            debug_assert_eq!(is_idle(*state), new.is_empty());
        }
        Ok(*state)
    }

    /// Steps the threads of `state` without making a state of what comes of that.
    pub fn step(
        &mut self,
        program: Program<'_>,
        state: u32,
        input: Input<'_>,
    ) -> Result<Outcome, Full> {
        let key = key_of(&self.words, state);
        let start = if key.goal == Goal::Search { program.start(Entry::Preferred) } else { 0 };
        let threads = threads(&self.words, state);
        let outcome = self.stepper.step(program, key.rules(), (threads, start), input)?;
        meter::count(Work::LazyDfa, outcome.followed);
        #[cfg(feature = "alloc")]
        savings::earn(program, self.loss(outcome.followed));
        Ok(outcome)
    }

    /// The cycles that are lost on a new transition, for which so many instructions were `followed`. In a small
    /// cache it will be used again. The larger that has grown, the likelier it is only to push others out.
    #[cfg(feature = "alloc")]
    fn loss(&self, followed: usize) -> usize {
        let bytes = match self.limit {
            Limit::Words(_) => BREAK_EVEN,
            Limit::Budget(_) if self.has_overflowed => 2 * BREAK_EVEN,
            Limit::Budget(_) => (self.heap_bytes() as u64).min(2 * BREAK_EVEN),
        };
        let cycles = followed.saturating_mul(cost::NEW_TRANSITION_STEP) as u64;
        let scaled = |cycles: u64| cycles.saturating_mul(bytes) / BREAK_EVEN;
        scaled(scaled(cycles)).try_into().unwrap_or(usize::MAX)
    }

    /// Works out the cell of `state` for the next symbol at `spot`, and keeps it if the symbol's
    /// column and the answers to questions are all that it depends on.
    #[inline(never)]
    pub fn learn(
        &mut self,
        program: Program<'_>,
        state: u32,
        spot: Spot<'_>,
        memories: Option<(&Chunk<'_>, &[usize])>,
    ) -> Result<(u32, Outcome), Full> {
        let (key, Spot { text, at, .. }) = (key_of(&self.words, state), spot);
        let (table, is_forward) = (program.table, key.goal != Goal::Reversed);
        let (symbol, width) = symbol_at(table.is_utf8(), text, at, is_forward);
        let (bytes, after) = match is_forward {
            true => (&text[at..at + width], at + width),
            false => (&text[at - width..at], at - width),
        };
        let lookahead = program.lookahead(bytes.first().copied());
        let words_look_further =
            !table.is_utf8() && (key.behind == Context::NonAsciiWord || !bytes.is_ascii());
        let outcome = self.step(
            program,
            state,
            Input { spot, symbol: bytes, lookahead, words_look_further, memories, visit: None },
        )?;

        let accepts = outcome.accepting.is_some();
        let is_leftmost = outcome.accepting.is_some_and(|it| it.parent < key.leftmost.into());
        let goal = if key.goal == Goal::Search && accepts { Goal::Prefix } else { key.goal };
        let mut cell = DEAD;
        if width > 0 && (goal == Goal::Search || !self.stepper.next.words.is_empty()) {
            let behind = behind(program, text, after, is_forward);
            let (leftmost, has_just_started) =
                if goal == Goal::Search { self.next_leftmost(program, state) } else { (0, false) };
            let key = self.packed(program, Key { goal, behind, leftmost, has_just_started, ..key });
            cell = self.intern(program, key)?;
        }
        if goal == Goal::Groups {
            cell = cell & DEAD | self.write_record(cell, outcome.accepting)?;
        }
        cell |= if accepts { ACCEPTS } else { 0 } | if is_leftmost { LEFTMOST_ACCEPTS } else { 0 };

        if outcome.answers.are_all_kept() && !table.has_memories() {
            let place = self.place_of(program, state as usize, (symbol, width))?;
            let place = self.place_after(place, &outcome.answers)?;
            self.words[place] = cell;
        }
        Ok((cell, outcome))
    }

    /// How many are leftmost among the stepper's threads, which come from `state`, and whether they have just started.
    fn next_leftmost(&self, program: Program<'_>, state: u32) -> (u8, bool) {
        let old = threads(&self.words, state).threads(program.table.counters()).len() as u32;
        let links = &*self.stepper.next.links;
        let has_just_started = links.first().is_some_and(|first| first.origin.parent == old);
        let leftmost = key_of(&self.words, state).leftmost.into();
        let count = links
            .iter()
            .take_while(|it| has_just_started || (it.origin.parent < leftmost && !it.is_joined))
            .count();
        (count.try_into().unwrap_or(u8::MAX), has_just_started)
    }

    /// Where the cell for `symbol` is in the words.
    fn place_of(
        &mut self,
        program: Program<'_>,
        row: usize,
        (symbol, width): Symbol,
    ) -> Result<usize, Full> {
        if width < 2 {
            return Ok(row
                + if width == 1 {
                    program.byte_column(symbol as u8)
                } else {
                    program.byte_columns()
                });
        }
        let column = program.character_column(symbol);
        let group = row + program.byte_columns() + 1 + column / GROUP_COLUMNS;
        if self.words[group] == UNKNOWN {
            let start = self.words.len() as u32;
            self.words.add(GROUP_COLUMNS.min(program.character_columns()))?.fill(UNKNOWN);
            self.words[group] = start;
        }
        Ok(self.words[group] as usize + column % GROUP_COLUMNS)
    }
}

#[inline(always)]
fn key(program: Program<'_>, goal: Goal, spot: Spot<'_>, length: usize) -> Key {
    let within_bounds = (length as u64).min(program.largest_bound().into());
    let length_bits = match within_bounds >> FEWEST_LENGTH_BITS {
        0 => FEWEST_LENGTH_BITS,
        _ => within_bounds.ilog2() + 1,
    };
    Key {
        goal,
        behind: behind(program, spot.text, spot.at, goal != Goal::Reversed),
        length_bits: length_bits as u8,
        has_bytes: false,
        leftmost: 0,
        has_just_started: false,
    }
}

/// The context that a pass has just left, at `at`.
#[inline(always)]
fn behind(program: Program<'_>, text: &[u8], at: usize, is_forward: bool) -> Context {
    if !program.table.has_looks() {
        return Context::Other;
    }
    let context = match symbol_at(program.table.is_utf8(), text, at, !is_forward) {
        (_, 0) => Context::Edge,
        (0x80.., 1) => Context::NonAsciiWord,
        (symbol, _) => look::context(symbol),
    };
    if program.sees(context) { context } else { Context::Other }
}
