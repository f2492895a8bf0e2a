//! A window as two AVX2 vectors.

use core::arch::x86_64::{
    __m256i, _mm256_add_epi8, _mm256_and_si256, _mm256_cmpeq_epi8, _mm256_cmpeq_epi32,
    _mm256_cmpgt_epi8, _mm256_movemask_epi8, _mm256_or_si256, _mm256_set1_epi8, _mm256_set1_epi32,
    _mm256_set1_epi64x, _mm256_setr_epi32, _mm256_setzero_si256, _mm256_shuffle_epi8,
    _mm256_srli_epi16, _mm256_xor_si256,
};

use det_regex_core::bytes::ByteTest;

use super::BITS;
use super::x86::{vector_256, whole_words};

type Window = [__m256i; 2];

/// Loads 32 bytes, or 64 if `is_double`. A branch on the length would be the one that is mispredicted
/// on a short text, so from four bytes up there is none.
#[inline]
#[target_feature(enable = "avx2")]
pub(super) fn load(text: &[u8], is_double: bool) -> Window {
    if is_double && let Some(bytes) = text.first_chunk() {
        return full(bytes);
    }
    let length = text.len();
    let last_word = match *text {
        [.., a, b, c, d] => u64::from(u32::from_le_bytes([a, b, c, d])) >> (32 - 8 * (length % 4)),
        [first, ..] => {
            let at = |index: usize| u64::from(text[index]) << (8 * index);
            u64::from(first) | at(length / 2) | at(length - 1)
        }
        [] => 0,
    };
    let half = |offset: usize| {
        let place = _mm256_set1_epi32((length.min(64) / 4) as i32 - (offset / 4) as i32);
        let is_last = _mm256_cmpeq_epi32(place, _mm256_setr_epi32(0, 1, 2, 3, 4, 5, 6, 7));
        let partial = _mm256_and_si256(is_last, _mm256_set1_epi32(last_word as i32));
        _mm256_or_si256(whole_words(text, offset), partial)
    };
    [half(0), if is_double { half(32) } else { _mm256_setzero_si256() }]
}

#[inline]
#[target_feature(enable = "avx2")]
fn marked([low, high]: Window, test: impl Fn(__m256i) -> __m256i) -> u64 {
    u64::from(mask(test(low))) | u64::from(mask(test(high))) << 32
}

#[inline]
#[target_feature(enable = "avx2")]
fn splat(byte: u8) -> __m256i {
    _mm256_set1_epi8(byte.cast_signed())
}

#[inline]
#[target_feature(enable = "avx2")]
pub(super) fn non_ascii(window: Window) -> u64 {
    marked(window, |lanes| lanes)
}

#[inline]
#[target_feature(enable = "avx2")]
pub(super) fn in_range(window: Window, test: ByteTest) -> u64 {
    let folded = |lanes| _mm256_or_si256(lanes, splat(test.fold));
    if test.span == 0 {
        return marked(window, |lanes| _mm256_cmpeq_epi8(folded(lanes), splat(test.low)));
    }
    let (bias, limit) = test.signed();
    let biased = |lanes| _mm256_add_epi8(folded(lanes), splat(bias));
    !marked(window, |lanes| _mm256_cmpgt_epi8(biased(lanes), splat(limit)))
}

#[inline]
#[target_feature(enable = "avx2")]
pub(super) fn in_rows(window: Window, ascii: [u8; 16], others: [u8; 16]) -> u64 {
    !marked(window, |lanes| {
        let mut row = _mm256_shuffle_epi8(both_halves(&ascii), lanes);
        if others != [0; 16] {
            let flipped = _mm256_xor_si256(lanes, splat(0x80));
            row = _mm256_or_si256(row, _mm256_shuffle_epi8(both_halves(&others), flipped));
        }
        is_zero(_mm256_and_si256(row, _mm256_shuffle_epi8(both_halves(&BITS), high_nibbles(lanes))))
    })
}

#[inline]
#[target_feature(enable = "avx2")]
pub(super) fn in_page(window: Window, members: u64) -> u64 {
    !marked(window, |lanes| {
        let index = _mm256_and_si256(_mm256_srli_epi16::<3>(lanes), splat(7));
        let row = _mm256_shuffle_epi8(_mm256_set1_epi64x(members.cast_signed()), index);
        let bit = _mm256_shuffle_epi8(both_halves(&BITS), _mm256_and_si256(lanes, splat(7)));
        is_zero(_mm256_and_si256(row, bit))
    })
}

#[inline]
#[target_feature(enable = "avx2")]
pub(super) fn full(bytes: &[u8; 64]) -> Window {
    let halves = bytes.as_chunks().0;
    [vector_256(halves[0]), vector_256(halves[1])]
}

#[inline]
#[target_feature(enable = "avx2")]
pub(super) fn zeros([low, high]: Window) -> u64 {
    marked([is_zero(low), is_zero(high)], |lanes| lanes)
}

#[inline]
#[target_feature(enable = "avx2")]
pub(super) fn repeated(byte: u8) -> Window {
    [splat(byte); 2]
}

#[inline]
#[target_feature(enable = "avx2")]
pub(super) fn table(table: &[u8; 16]) -> Window {
    [both_halves(table); 2]
}

#[inline]
#[target_feature(enable = "avx2")]
pub(super) fn by_low_nibble(table: Window, lanes: Window) -> Window {
    let [low, high] = and(lanes, repeated(15));
    [_mm256_shuffle_epi8(table[0], low), _mm256_shuffle_epi8(table[1], high)]
}

#[inline]
#[target_feature(enable = "avx2")]
pub(super) fn by_high_nibble(table: Window, [low, high]: Window) -> Window {
    [
        _mm256_shuffle_epi8(table[0], high_nibbles(low)),
        _mm256_shuffle_epi8(table[1], high_nibbles(high)),
    ]
}

#[inline]
#[target_feature(enable = "avx2")]
pub(super) fn xor(a: Window, b: Window) -> Window {
    [_mm256_xor_si256(a[0], b[0]), _mm256_xor_si256(a[1], b[1])]
}

#[inline]
#[target_feature(enable = "avx2")]
pub(super) fn or(a: Window, b: Window) -> Window {
    [_mm256_or_si256(a[0], b[0]), _mm256_or_si256(a[1], b[1])]
}

#[inline]
#[target_feature(enable = "avx2")]
pub(super) fn and(a: Window, b: Window) -> Window {
    [_mm256_and_si256(a[0], b[0]), _mm256_and_si256(a[1], b[1])]
}

#[inline]
#[target_feature(enable = "avx2")]
fn both_halves(table: &[u8; 16]) -> __m256i {
    let mut bytes = [0; 32];
    bytes[..16].copy_from_slice(table);
    bytes[16..].copy_from_slice(table);
    vector_256(bytes)
}

#[inline]
#[target_feature(enable = "avx2")]
fn high_nibbles(lanes: __m256i) -> __m256i {
    _mm256_and_si256(_mm256_srli_epi16::<4>(lanes), _mm256_set1_epi8(15))
}

#[inline]
#[target_feature(enable = "avx2")]
fn is_zero(lanes: __m256i) -> __m256i {
    _mm256_cmpeq_epi8(lanes, _mm256_setzero_si256())
}

#[inline]
#[target_feature(enable = "avx2")]
fn mask(lanes: __m256i) -> u32 {
    _mm256_movemask_epi8(lanes).cast_unsigned()
}
