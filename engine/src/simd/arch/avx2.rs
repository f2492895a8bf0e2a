//! A window as two AVX2 vectors. Each function has a [`Detected`] or a vector, and so the instructions.

use core::arch::x86_64::*;
use core::mem::transmute;

use super::x86::Detected;
use crate::simd::{Vector, WINDOW};

#[derive(Clone, Copy)]
pub(crate) struct Avx2([__m256i; 2]);

macro_rules! on_halves {
    ($($name:ident = $intrinsic:ident;)*) => {$(
        #[inline(always)]
        fn $name(self, Self([low, high]): Self) -> Self {
            // SAFETY: the processor has AVX2.
            Self(unsafe { [$intrinsic(self.0[0], low), $intrinsic(self.0[1], high)] })
        }
    )*};
}

impl Vector for Avx2 {
    type Proof = Detected<Self>;

    on_halves! {
        or = _mm256_or_si256;
        and = _mm256_and_si256;
        xor = _mm256_xor_si256;
        wrapping_sub = _mm256_sub_epi8;
        saturating_sub = _mm256_subs_epu8;
        look_up = _mm256_shuffle_epi8;
    }

    #[inline(always)]
    fn width(_: Self::Proof) -> usize {
        WINDOW / 2
    }

    #[inline(always)]
    fn proof(self) -> Self::Proof {
        Detected::by(self)
    }

    #[inline(always)]
    fn repeated(_: Self::Proof, byte: u8) -> Self {
        // SAFETY: the processor has AVX2.
        Self([unsafe { _mm256_set1_epi8(byte as i8) }; 2])
    }

    #[inline(always)]
    fn table(_: Self::Proof, table: &[u8; 16]) -> Self {
        // SAFETY: the processor has AVX2, and any 16 bytes are a vector.
        Self([unsafe { _mm256_broadcastsi128_si256(transmute::<[u8; 16], __m128i>(*table)) }; 2])
    }

    #[inline(always)]
    fn full(_: Self::Proof, bytes: &[u8; WINDOW]) -> Self {
        // SAFETY: both types are 64 bytes, and every bit pattern is valid in each.
        Self(unsafe { transmute::<[u8; WINDOW], [__m256i; 2]>(*bytes) })
    }

    /// A branch on the length would be the one that is mispredicted on a short text, so from four
    /// bytes up there is none.
    #[inline(always)]
    fn load(proof: Self::Proof, text: &[u8], is_double: bool) -> Self {
        if let (true, Some(bytes)) = (is_double, text.first_chunk()) {
            return Self::full(proof, bytes);
        }
        let zeros = Self::repeated(proof, 0).0[0];
        if !proof.may_load(text, if is_double { WINDOW } else { WINDOW / 2 }) {
            let Self([low, high]) =
                if text.is_empty() { Self([zeros; 2]) } else { Self::full(proof, &padded(text)) };
            // Only if the second vector is zeros on every path does the optimiser drop the work on it.
            return Self([low, if is_double { high } else { zeros }]);
        }
        let length = text.len();
        let last_word = match *text {
            [.., a, b, c, d] => {
                u64::from(u32::from_le_bytes([a, b, c, d])) >> (32 - 8 * (length % 4))
            }
            [first, ..] => {
                let at = |index: usize| u64::from(text[index]) << (8 * index);
                u64::from(first) | at(length / 2) | at(length - 1)
            }
            [] => 0,
        };
        let high = if is_double { half(proof, text, 8, last_word) } else { zeros };
        Self([half(proof, text, 0, last_word), high])
    }

    #[inline(always)]
    fn shifted<const BITS: i32>(self) -> Self {
        // SAFETY: the processor has AVX2.
        Self(unsafe {
            [_mm256_srli_epi16::<BITS>(self.0[0]), _mm256_srli_epi16::<BITS>(self.0[1])]
        })
    }

    #[inline(always)]
    fn zeros(self) -> u64 {
        let (Self([low, high]), zero) = (self, Self::repeated(self.proof(), 0).0[0]);
        // SAFETY: the processor has AVX2.
        Self(unsafe { [_mm256_cmpeq_epi8(low, zero), _mm256_cmpeq_epi8(high, zero)] }).non_ascii()
    }

    #[inline(always)]
    fn non_ascii(self) -> u64 {
        // SAFETY: the processor has AVX2.
        let (low, high) =
            unsafe { (_mm256_movemask_epi8(self.0[0]), _mm256_movemask_epi8(self.0[1])) };
        u64::from(low as u32) | u64::from(high as u32) << 32
    }
}

/// Eight 4-byte words of `text` from number `first`: the whole ones, then `last_word`, then zeros.
#[inline(always)]
fn half(_: Detected<Avx2>, text: &[u8], first: usize, last_word: u64) -> __m256i {
    let whole = (text.len().min(WINDOW) / 4) as i32 - first as i32;
    // SAFETY: the processor has AVX2. The load needs no alignment and touches only the words that
    // the mask selects. Word `i` is selected if `first + i < text.len() / 4`, and so lies in `text`.
    // The caller has checked that the other words are in its pages.
    unsafe {
        let (whole, numbers) =
            (_mm256_set1_epi32(whole), _mm256_setr_epi32(0, 1, 2, 3, 4, 5, 6, 7));
        let start = text.as_ptr().wrapping_add(4 * first).cast();
        let words = _mm256_maskload_epi32(start, _mm256_cmpgt_epi32(whole, numbers));
        let is_last = _mm256_cmpeq_epi32(whole, numbers);
        _mm256_or_si256(words, _mm256_and_si256(is_last, _mm256_set1_epi32(last_word as i32)))
    }
}

/// `text`, which is shorter than a window, and then zeros.
#[cold]
#[inline(never)]
fn padded(text: &[u8]) -> [u8; WINDOW] {
    let mut bytes = [0; WINDOW];
    bytes.iter_mut().zip(text).for_each(|(to, from)| *to = *from);
    bytes
}
