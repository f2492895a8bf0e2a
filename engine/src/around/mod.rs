//! Runs the body of a look-around on the text.
//!
//! A look-ahead without a bound could read the rest of the text again at every offset. So one call
//! of a method counts what its look-aheads read, and past a multiple of the text's length works out
//! their answers for every offset, in one pass backwards. That takes thread-local storage, since the
//! engines in between carry no state for it.

use det_regex_core::table::Table;
use det_regex_core::utf8;

use crate::cursor::{Cursor, Mode};

impl<'a> Cursor<'a> {
    /// For the body of a look-ahead at `at`.
    #[inline(always)]
    pub const fn ahead_of(text: &'a [u8], at: usize) -> Self {
        Self::new(text, at, Mode::Prefix)
    }

    #[inline(always)]
    pub const fn has_accepted(&self) -> bool {
        self.accepted().is_some()
    }
}

/// The spans that the body of a look-behind could match, the shortest first.
pub struct Behind<'a> {
    text: &'a [u8],
    end: usize,
    /// The next start, and the symbols from there to the end.
    start: usize,
    length: u32,
    lengths: (u32, u32),
    is_utf8: bool,
}

impl<'a> Behind<'a> {
    /// `lengths` are the least and the most in symbols.
    #[inline(always)]
    pub const fn new(text: &'a [u8], end: usize, lengths: (u32, u32), is_utf8: bool) -> Self {
        Self { text, end, start: end, length: 0, lengths, is_utf8 }
    }

    #[inline(always)]
    pub const fn next_span(&mut self) -> Option<Cursor<'a>> {
        let (least, most) = self.lengths;
        if least > most {
            return None;
        }
        while self.length < least {
            self.start = match self.start.checked_sub(1) {
                Some(start) if start < self.text.len() => start,
                _ => return None,
            };
            let is_inside = self.is_utf8 && utf8::is_continuation(self.text[self.start]);
            self.length += !is_inside as u32;
        }
        self.lengths.0 += 1;
        let Some((span, _)) = self.text.split_at_checked(self.end) else { return None };
        let mut cursor = Cursor::new(span, self.start, Mode::Groups);
        cursor.context = self.text;
        Some(cursor)
    }
}

/// While one of these lives, long look-aheads on this thread are counted and remembered.
pub struct Scope(());

#[cfg(not(feature = "std"))]
impl Scope {
    #[inline(always)]
    pub fn open() -> Self {
        Self(())
    }
}

/// Whether the look-ahead that `run` matches holds at `at`. `backward` is its program for all offsets.
#[cfg(not(feature = "std"))]
#[inline(always)]
pub fn long_ahead(
    _: &'static Table,
    text: &[u8],
    at: usize,
    run: impl FnOnce(&mut Cursor<'_>),
) -> bool {
    let mut cursor = Cursor::ahead_of(text, at);
    run(&mut cursor);
    cursor.has_accepted()
}

#[cfg(feature = "std")]
pub use remembered::long_ahead;

#[cfg(feature = "std")]
mod remembered {
    use alloc::vec::Vec;
    use core::cell::{Cell, RefCell};

    use super::{Cursor, Scope, Table};
    use crate::lazy::match_starts;
    use crate::support::meter::{self, Work};

    /// A look-ahead that reads no more bytes than this is not counted.
    const FREE: usize = 64;
    /// How many times over look-aheads may read a text. Most read by vectors, and the pass back cannot.
    const READINGS: usize = 32;

    /// The addresses of a program and of a text, and the length of the text.
    type Key = [usize; 3];

    std::thread_local! {
        static SCOPES: Cell<usize> = const { Cell::new(0) };
        /// The bytes read in the open scopes. It is 0 whenever there are no answers.
        static SPENT: Cell<usize> = const { Cell::new(0) };
        static ANSWERS: RefCell<Vec<(Key, Vec<u64>)>> = const { RefCell::new(Vec::new()) };
    }

    impl Scope {
        #[inline(always)]
        pub fn open() -> Self {
            SCOPES.set(SCOPES.get() + 1);
            Self(())
        }
    }

    impl Drop for Scope {
        #[inline(always)]
        fn drop(&mut self) {
            SCOPES.set(SCOPES.get() - 1);
            if SPENT.get() > 0 && SCOPES.get() == 0 {
                forget();
            }
        }
    }

    /// Once no scope borrows the text, another may come to lie at its address.
    #[cold]
    fn forget() {
        SPENT.set(0);
        let _ = ANSWERS.try_with(RefCell::take);
    }

    /// Whether the look-ahead that `run` matches holds at `at`. `backward` is its program for all offsets.
    #[inline(always)]
    pub fn long_ahead(
        backward: &'static Table,
        text: &[u8],
        at: usize,
        run: impl FnOnce(&mut Cursor<'_>),
    ) -> bool {
        if SPENT.get() > READINGS.saturating_mul(text.len()) {
            if let Some(answer) = recall(backward, text, at) {
                return answer;
            }
        }
        let mut cursor = Cursor::ahead_of(text, at);
        run(&mut cursor);
        meter::count(Work::LookAhead, cursor.at - at);
        if cursor.at > at + FREE && SCOPES.get() > 0 {
            SPENT.set(SPENT.get().saturating_add(cursor.at - at));
        }
        cursor.has_accepted()
    }

    /// `None` if the thread is ending.
    #[inline(never)]
    fn recall(backward: &'static Table, text: &[u8], at: usize) -> Option<bool> {
        let key = [core::ptr::from_ref(backward).addr(), text.as_ptr().addr(), text.len()];
        let bit = |bits: &[u64]| bits[at / 64] >> (at % 64) & 1 == 1;
        let answer = |answers: &RefCell<Vec<(Key, Vec<u64>)>>| {
            let known = answers.borrow().iter().find(|it| it.0 == key).map(|it| bit(&it.1));
            known.unwrap_or_else(|| {
                // The pass may ask about other look-aheads, so nothing is borrowed meanwhile.
                let bits = match_starts(backward, text);
                let answer = bit(&bits);
                answers.borrow_mut().push((key, bits));
                answer
            })
        };
        ANSWERS.try_with(answer).ok()
    }
}
