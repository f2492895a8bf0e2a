//! A window as four vectors of 16 bytes, for NEON and for WebAssembly. The build enables either.

use det_regex_core::shims::chunks;

use super::Lanes;
use crate::simd::{Loader, Vector, WINDOW, short_text};

pub(crate) const HAS_WINDOWS: bool = true;

const LANE_NUMBERS: [u8; 16] = [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15];

#[derive(Clone, Copy)]
pub(crate) struct Native([Lanes; 4]);

#[inline(always)]
pub(crate) fn with_loader_or<T, R: From<T>>(
    text: &[u8],
    work: impl FnOnce(Loader, &[u8]) -> T,
    _: impl FnOnce(&[u8]) -> R,
) -> R {
    R::from(work(Loader(()), text))
}

macro_rules! on_quarters {
    ($($name:ident)*) => {$(
        #[cfg_attr(not(debug_assertions), inline(always))]
        fn $name(self, Self([a, b, c, d]): Self) -> Self {
            Self([self.0[0].$name(a), self.0[1].$name(b), self.0[2].$name(c), self.0[3].$name(d)])
        }
    )*};
}

impl Native {
    on_quarters!(swizzle equals exceeds_signed);
}

impl Vector for Native {
    type Proof = ();

    on_quarters!(or and xor wrapping_sub saturating_sub);

    #[inline(always)]
    fn width((): ()) -> usize {
        WINDOW / 2
    }

    #[inline(always)]
    fn proof(self) {}

    #[inline(always)]
    fn repeated((): (), byte: u8) -> Self {
        Self::table((), &[byte; 16])
    }

    #[inline(always)]
    fn table((): (), table: &[u8; 16]) -> Self {
        Self([Lanes::new(*table); 4])
    }

    #[inline(always)]
    fn full((): (), bytes: &[u8; WINDOW]) -> Self {
        let parts = chunks(bytes);
        Self([
            Lanes::new(parts[0]),
            Lanes::new(parts[1]),
            Lanes::new(parts[2]),
            Lanes::new(parts[3]),
        ])
    }

    /// There is no masked load. So a load that would leave the text moves back, and a shuffle brings
    /// its bytes down, with no branch on the length from 16 bytes up.
    #[inline(always)]
    fn load((): (), text: &[u8], is_double: bool) -> Self {
        if let (true, Some(bytes)) = (is_double, text.first_chunk()) {
            return Self::full((), bytes);
        }
        let lowered = |bytes: [u8; 16], by: usize| {
            Lanes::new(bytes)
                .swizzle(Lanes::new(LANE_NUMBERS).wrapping_add(Lanes::new([by as u8; 16])))
        };
        let mut parts = Self::repeated((), 0).0;
        let Some(last) = text.len().checked_sub(16) else {
            parts[0] = lowered(short_text(text).to_le_bytes(), 16 - text.len());
            return Self(parts);
        };
        for (index, part) in parts.iter_mut().enumerate().take(if is_double { 4 } else { 2 }) {
            let from = last.min(16 * index);
            *part =
                lowered(text[from..].first_chunk().copied().unwrap_or_default(), 16 * index - from);
        }
        Self(parts)
    }

    #[inline(always)]
    fn look_up(self, indices: Self) -> Self {
        self.swizzle(indices.and(Self::repeated((), 0x8F)))
    }

    #[inline(always)]
    fn shifted<const BITS: i32>(self) -> Self {
        let [a, b, c, d] = self.0;
        Self([a.shifted::<BITS>(), b.shifted::<BITS>(), c.shifted::<BITS>(), d.shifted::<BITS>()])
    }

    #[inline(always)]
    fn zeros(self) -> u64 {
        Lanes::masks(self.equals(Self::repeated((), 0)).0)
    }

    #[inline(always)]
    fn non_ascii(self) -> u64 {
        Lanes::masks(Self::repeated((), 0).exceeds_signed(self).0)
    }
}
