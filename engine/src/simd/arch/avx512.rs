//! A window as one AVX-512 vector. Each function has a [`Detected`] or a vector, and so BW, VBMI and BMI2.

use core::arch::x86_64::*;
use core::mem::transmute;

use det_regex_core::shims::cold_path;

use super::x86::Detected;
use crate::simd::{Vector, WINDOW};

// A constant vector would be 64 bytes in every function that uses it, and linkers do not merge those.
// So vectors are broadcast from this static, which all patterns share.
static FOURFOLD: [u32; 256] = {
    let (mut words, mut byte) = ([0; 256], 0);
    while byte < 256 {
        words[byte] = byte as u32 * 0x0101_0101;
        byte += 1;
    }
    words
};

#[derive(Clone, Copy)]
pub(crate) struct Avx512(__m512i);

static LANE_NUMBERS: [u8; WINDOW] = {
    let (mut numbers, mut lane) = ([0; WINDOW], 0);
    while lane < WINDOW {
        numbers[lane] = lane as u8;
        lane += 1;
    }
    numbers
};

impl Avx512 {
    /// For a text that is empty, or lies within the last 64 bytes of a page. A call here would cost
    /// every scan the saving of its vectors.
    #[inline(always)]
    fn load_aligned(proof: Detected<Self>, text: &[u8]) -> Self {
        if text.is_empty() {
            return Self::repeated(proof, 0);
        }
        let before = text.as_ptr().addr() % WINDOW;
        let lanes = Self::full(proof, &LANE_NUMBERS).0;
        // SAFETY: the processor has AVX-512BW, VBMI and BMI2. The load is aligned, and so within the
        // page of the text, and its mask selects only the bytes of the text.
        Self(unsafe {
            let mask = _bzhi_u64(u64::MAX, text.len().min(WINDOW - before) as u32);
            let block =
                _mm512_maskz_loadu_epi8(mask << before, text.as_ptr().wrapping_sub(before).cast());
            _mm512_maskz_permutexvar_epi8(
                mask,
                _mm512_add_epi8(lanes, _mm512_set1_epi8(before as i8)),
                block,
            )
        })
    }
}

impl Vector for Avx512 {
    type Proof = Detected<Self>;

    instructions! {
        fn or = _mm512_or_si512;
        fn and = _mm512_and_si512;
        fn xor = _mm512_xor_si512;
        fn wrapping_sub = _mm512_sub_epi8;
        fn saturating_sub = _mm512_subs_epu8;
        fn look_up = _mm512_shuffle_epi8;
    }

    #[inline(always)]
    fn width(_: Self::Proof) -> usize {
        WINDOW
    }

    #[inline(always)]
    fn proof(self) -> Self::Proof {
        Detected::by(self)
    }

    #[inline(always)]
    fn repeated(_: Self::Proof, byte: u8) -> Self {
        // SAFETY: the processor has AVX-512.
        Self(unsafe { _mm512_set1_epi32(FOURFOLD[usize::from(byte)] as i32) })
    }

    #[inline(always)]
    fn table(_: Self::Proof, table: &[u8; 16]) -> Self {
        // SAFETY: the processor has AVX-512, and any 16 bytes are a vector.
        Self(unsafe { _mm512_broadcast_i32x4(transmute::<[u8; 16], __m128i>(*table)) })
    }

    #[inline(always)]
    fn full(_: Self::Proof, bytes: &[u8; WINDOW]) -> Self {
        // SAFETY: both types are 64 bytes, and every bit pattern is valid in each.
        Self(unsafe { transmute::<[u8; WINDOW], __m512i>(*bytes) })
    }

    #[inline(always)]
    fn load(proof: Self::Proof, text: &[u8], _: bool) -> Self {
        if !proof.may_load(text, WINDOW) {
            cold_path();
            return Self::load_aligned(proof, text);
        }
        let length = text.len().min(WINDOW) as u32;
        // SAFETY: the processor has AVX-512BW and BMI2. The load needs no alignment and touches only
        // the bytes that the mask selects, which are those with an index below the length. The others
        // are in the same pages.
        Self(unsafe { _mm512_maskz_loadu_epi8(_bzhi_u64(u64::MAX, length), text.as_ptr().cast()) })
    }

    #[inline(always)]
    fn shifted<const BITS: i32>(self) -> Self {
        // SAFETY: the processor has AVX-512BW.
        Self(unsafe { _mm512_srl_epi16(self.0, _mm_cvtsi32_si128(BITS)) })
    }

    #[inline(always)]
    fn zeros(self) -> u64 {
        // SAFETY: the processor has AVX-512BW.
        unsafe { _mm512_testn_epi8_mask(self.0, self.0) }
    }

    #[inline(always)]
    fn non_ascii(self) -> u64 {
        // SAFETY: the processor has AVX-512BW.
        unsafe { _mm512_movepi8_mask(self.0) }
    }
}
