//! A window as one AVX-512 vector, whose comparisons give masks directly.

use core::arch::x86_64::{
    __m512i, _mm_set_epi64x, _mm512_and_si512, _mm512_broadcast_i32x4, _mm512_cmpeq_epi8_mask,
    _mm512_cmple_epu8_mask, _mm512_movepi8_mask, _mm512_or_si512, _mm512_set1_epi8,
    _mm512_set1_epi32, _mm512_set1_epi64, _mm512_shuffle_epi8, _mm512_srli_epi16, _mm512_sub_epi8,
    _mm512_test_epi8_mask, _mm512_testn_epi8_mask, _mm512_xor_si512,
};

use det_regex_core::bytes::ByteTest;

// A constant vector would be 64 bytes in every function that uses it, and linkers do not merge those.
// So vectors are broadcast from these statics, which all patterns share.
static BITS: [u8; 16] = super::BITS;
static FOURFOLD: [u32; 256] = {
    let (mut words, mut byte) = ([0; 256], 0);
    while byte < 256 {
        words[byte] = byte as u32 * 0x0101_0101;
        byte += 1;
    }
    words
};

#[inline]
#[target_feature(enable = "avx512bw")]
fn splat(byte: u8) -> __m512i {
    _mm512_set1_epi32(FOURFOLD[usize::from(byte)].cast_signed())
}

#[inline]
#[target_feature(enable = "avx512bw")]
fn look_up(bytes: [u8; 16], indices: __m512i) -> __m512i {
    _mm512_shuffle_epi8(table(&bytes), indices)
}

#[inline]
#[target_feature(enable = "avx512bw")]
pub(super) fn non_ascii(lanes: __m512i) -> u64 {
    _mm512_movepi8_mask(lanes)
}

#[inline]
#[target_feature(enable = "avx512bw")]
pub(super) fn in_range(lanes: __m512i, ByteTest { fold, low, span }: ByteTest) -> u64 {
    let folded = if fold == 0 { lanes } else { _mm512_or_si512(lanes, splat(fold)) };
    match span {
        0 => _mm512_cmpeq_epi8_mask(folded, splat(low)),
        _ => _mm512_cmple_epu8_mask(_mm512_sub_epi8(folded, splat(low)), splat(span)),
    }
}

#[inline]
#[target_feature(enable = "avx512bw")]
pub(super) fn in_rows(lanes: __m512i, ascii: [u8; 16], others: [u8; 16]) -> u64 {
    let mut row = look_up(ascii, lanes);
    if others != [0; 16] {
        row = _mm512_or_si512(row, look_up(others, _mm512_xor_si512(lanes, splat(0x80))));
    }
    _mm512_test_epi8_mask(
        row,
        look_up(BITS, _mm512_and_si512(_mm512_srli_epi16::<4>(lanes), splat(15))),
    )
}

#[inline]
#[target_feature(enable = "avx512bw")]
pub(super) fn in_page(lanes: __m512i, members: u64) -> u64 {
    let index = _mm512_and_si512(_mm512_srli_epi16::<3>(lanes), splat(7));
    let row = _mm512_shuffle_epi8(_mm512_set1_epi64(members.cast_signed()), index);
    _mm512_test_epi8_mask(row, look_up(BITS, _mm512_and_si512(lanes, splat(7))))
}

#[inline]
#[target_feature(enable = "avx512bw")]
pub(super) fn zeros(lanes: __m512i) -> u64 {
    _mm512_testn_epi8_mask(lanes, lanes)
}

#[inline]
#[target_feature(enable = "avx512bw")]
pub(super) fn repeated(byte: u8) -> __m512i {
    _mm512_set1_epi8(byte.cast_signed())
}

#[inline]
#[target_feature(enable = "avx512bw")]
pub(super) fn table(table: &[u8; 16]) -> __m512i {
    let table = i128::from_le_bytes(*table);
    _mm512_broadcast_i32x4(_mm_set_epi64x((table >> 64) as i64, table as i64))
}

#[inline]
#[target_feature(enable = "avx512bw")]
pub(super) fn by_low_nibble(table: __m512i, lanes: __m512i) -> __m512i {
    _mm512_shuffle_epi8(table, and(lanes, repeated(15)))
}

#[inline]
#[target_feature(enable = "avx512bw")]
pub(super) fn by_high_nibble(table: __m512i, lanes: __m512i) -> __m512i {
    by_low_nibble(table, _mm512_srli_epi16::<4>(lanes))
}

#[inline]
#[target_feature(enable = "avx512bw")]
pub(super) fn xor(a: __m512i, b: __m512i) -> __m512i {
    _mm512_xor_si512(a, b)
}

#[inline]
#[target_feature(enable = "avx512bw")]
pub(super) fn or(a: __m512i, b: __m512i) -> __m512i {
    _mm512_or_si512(a, b)
}

#[inline]
#[target_feature(enable = "avx512bw")]
pub(super) fn and(a: __m512i, b: __m512i) -> __m512i {
    _mm512_and_si512(a, b)
}
