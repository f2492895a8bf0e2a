//! Tests on 64 bytes at once, each giving a bit for each byte.

use core::ops::{BitXor, Sub};

use det_regex_core::bytes::ByteTest;

use super::Vector;
use super::arch::Native;

pub(crate) const WINDOW: usize = u64::BITS as usize;

/// The bit of a nibble row that each high nibble stands for.
static BITS: [u8; 16] = [1, 2, 4, 8, 16, 32, 64, 128, 1, 2, 4, 8, 16, 32, 64, 128];

/// Makes windows.
#[derive(Clone, Copy)]
pub(crate) struct Loader(pub(super) <Native as Vector>::Proof);

/// Up to 64 bytes, padded with zeros.
#[derive(Clone, Copy)]
pub(crate) struct Window(Native);

impl Loader {
    /// The bytes in one vector.
    #[inline(always)]
    pub fn width(self) -> usize {
        Native::width(self.0)
    }

    #[inline(always)]
    pub fn full(self, bytes: &[u8; WINDOW]) -> Window {
        Window(Native::full(self.0, bytes))
    }

    #[inline(always)]
    pub fn repeated(self, byte: u8) -> Window {
        Window(Native::repeated(self.0, byte))
    }

    /// Whether a loader [with room](Self::with_room) can be used on `text`.
    #[inline(always)]
    pub fn has_room(text: &[u8]) -> bool {
        Native::has_room(text)
    }

    /// One that does not check each load for the end of a page.
    #[inline(always)]
    pub fn with_room(self) -> Self {
        Self(Native::with_room(self.0))
    }

    /// A table to look nibbles up in.
    #[inline(always)]
    pub fn table(self, table: &[u8; 16]) -> Window {
        Window(Native::table(self.0, table))
    }

    /// The first 64 bytes of `text`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn load(self, text: &[u8]) -> Window {
        Window(Native::load(self.0, text, true))
    }

    /// Only its first [width](Self::width) of them.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn load_vector(self, text: &[u8]) -> Window {
        Window(Native::load(self.0, text, false))
    }
}

impl Window {
    #[inline(always)]
    pub fn or(self, other: Self) -> Self {
        Self(self.0.or(other.0))
    }

    #[inline(always)]
    pub fn and(self, other: Self) -> Self {
        Self(self.0.and(other.0))
    }

    #[inline(always)]
    fn repeated(self, byte: u8) -> Native {
        Native::repeated(self.0.proof(), byte)
    }

    #[inline(always)]
    fn table(self, table: &[u8; 16]) -> Native {
        Native::table(self.0.proof(), table)
    }

    /// Looks each byte of `window` up in this one, which is a table.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn by_low_nibble(self, window: Self) -> Self {
        Self(self.0.look_up(window.0.and(self.repeated(15))))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn by_high_nibble(self, window: Self) -> Self {
        self.by_low_nibble(Self(window.0.shifted::<4>()))
    }

    #[inline(always)]
    pub fn zeros(self) -> u64 {
        self.0.zeros()
    }

    /// The optimiser makes one comparison of this, as it does not of `^`.
    #[inline(always)]
    pub fn equals(self, other: Self) -> u64 {
        (self - other).zeros()
    }

    #[inline(always)]
    pub fn non_ascii(self) -> u64 {
        self.0.non_ascii()
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn in_range(self, ByteTest { fold, low, span }: ByteTest) -> u64 {
        let folded = if fold == 0 { self.0 } else { self.0.or(self.repeated(fold)) };
        match span {
            0 => Self(folded).equals(Self(self.repeated(low))),
            _ => {
                folded.wrapping_sub(self.repeated(low)).saturating_sub(self.repeated(span)).zeros()
            }
        }
    }

    /// The bytes of a set that is given as rows by low nibble.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn in_rows(self, ascii: [u8; 16], others: [u8; 16]) -> u64 {
        self.has_its_bit_in(self.rows(&ascii, (others != [0; 16]).then_some(&others)))
    }

    /// For each byte, the row for its low nibble, from the half that its top bit chooses.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn rows(self, low: &[u8; 16], high: Option<&[u8; 16]>) -> Self {
        let row = self.table(low).look_up(self.0);
        let Some(high) = high else { return Self(row) };
        Self(row.or(self.table(high).look_up(self.0.xor(self.repeated(0x80)))))
    }

    /// The bytes whose bits 4 to 6 number a bit that is set in their row.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn has_its_bit_in(self, rows: Self) -> u64 {
        !rows.and(Self(self.table(&BITS)).by_high_nibble(self)).zeros()
    }

    /// The bytes whose low six bits number a bit of `members`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn in_page(self, members: u64) -> u64 {
        let twice = (u128::from(members) << u64::BITS | u128::from(members)).to_le_bytes();
        let row = Self(self.table(&twice)).by_low_nibble(Self(self.0.shifted::<3>()));
        !row.and(Self(self.table(&BITS)).by_low_nibble(self)).zeros()
    }
}

impl BitXor for Window {
    type Output = Self;

    #[inline(always)]
    fn bitxor(self, other: Self) -> Self {
        Self(self.0.xor(other.0))
    }
}

/// It wraps.
impl Sub for Window {
    type Output = Self;

    #[inline(always)]
    fn sub(self, other: Self) -> Self {
        Self(self.0.wrapping_sub(other.0))
    }
}
