//! Scanners that look at 32 bytes at a time. Each finds the first hit at or after `from`.

use core::arch::x86_64::{
    __m256i, _mm256_and_si256, _mm256_cmpeq_epi8, _mm256_movemask_epi8, _mm256_or_si256,
    _mm256_set1_epi8, _mm256_setzero_si256, _mm256_shuffle_epi8, _mm256_srli_epi16,
    _mm256_xor_si256,
};

use det_regex_core::probe::{ByteAt, PROBE_DEPTH, TeddyMask};

use super::x86::vector_256;

/// The bytes that one step can read: 32 lanes, at any offset of a probe.
const REACH: usize = 32 + PROBE_DEPTH;

/// The bit of a row that each high nibble stands for.
pub(super) const BITS: [u8; 16] = [1, 2, 4, 8, 16, 32, 64, 128, 1, 2, 4, 8, 16, 32, 64, 128];

#[inline]
#[target_feature(enable = "avx2")]
fn load(window: &[u8], offset: usize) -> __m256i {
    vector_256(window.get(offset..).and_then(<[u8]>::first_chunk).copied().unwrap_or([0; 32]))
}

/// An offset of a probe, in a form that lets the optimiser drop the check on each load.
#[inline]
fn bounded(offset: u8) -> usize {
    usize::from(offset) % PROBE_DEPTH
}

/// Sixteen bytes of `table` in each half.
#[inline]
#[target_feature(enable = "avx2")]
pub(super) fn both_halves(table: &[u8], offset: usize) -> __m256i {
    let mut bytes = [0; 32];
    bytes[..16].copy_from_slice(&table[offset..offset + 16]);
    bytes[16..].copy_from_slice(&table[offset..offset + 16]);
    vector_256(bytes)
}

#[inline]
#[target_feature(enable = "avx2")]
pub(super) fn high_nibbles(lanes: __m256i) -> __m256i {
    _mm256_and_si256(_mm256_srli_epi16::<4>(lanes), _mm256_set1_epi8(15))
}

#[inline]
#[target_feature(enable = "avx2")]
pub(super) fn is_zero(lanes: __m256i) -> __m256i {
    _mm256_cmpeq_epi8(lanes, _mm256_setzero_si256())
}

#[inline]
#[target_feature(enable = "avx2")]
pub(super) fn mask(lanes: __m256i) -> u32 {
    _mm256_movemask_epi8(lanes).cast_unsigned()
}

/// The first offset where `hits` marks a lane. It gets the text from a block's start on, and loads
/// from up to `reach` bytes further; a hit needs all of those within the text.
#[inline]
#[target_feature(enable = "avx2")]
fn find(text: &[u8], from: usize, reach: usize, hits: impl Fn(&[u8]) -> __m256i) -> Option<usize> {
    let mut rest = text.get(from..)?;
    // A shorter first step aligns the farthest load, which then never straddles two cache lines.
    let mut step = 64 - (rest.as_ptr().addr() + reach) % 32;
    while let Some(window) = rest.first_chunk::<{ REACH + 32 }>() {
        let (low, high) = (hits(&window[..REACH]), hits(&window[32..]));
        if mask(_mm256_or_si256(low, high)) != 0 {
            let both = u64::from(mask(low)) | u64::from(mask(high)) << 32;
            return Some(text.len() - rest.len() + both.trailing_zeros() as usize);
        }
        (rest, step) = (&rest[step..], 64);
    }
    let mut at = text.len() - rest.len();
    let Some(last) = text.len().checked_sub(32 + reach) else {
        let mut padded = [0; REACH];
        padded.get_mut(..rest.len())?.copy_from_slice(rest);
        let hit = mask(hits(&padded)).trailing_zeros() as usize;
        return (hit + reach < rest.len()).then_some(at + hit);
    };
    while at < last + 32 {
        // The last block overlaps the one before, rather than leave the text.
        let block = at.min(last);
        let found = mask(hits(&text[block..])) >> (at - block);
        if found != 0 {
            return Some(at + found.trailing_zeros() as usize);
        }
        at = block + 32;
    }
    None
}

/// Marks the lanes that are not in the set of `rows`.
#[inline]
#[target_feature(enable = "avx2")]
fn outsiders(rows: &[u8; 32]) -> impl Fn(__m256i) -> __m256i {
    let (ascii, others, bits) =
        (both_halves(rows, 0), both_halves(rows, 16), both_halves(&BITS, 0));
    move |lanes| {
        // A shuffle gives zero for a lane whose top bit is set, so each table answers for its half.
        let flipped = _mm256_xor_si256(lanes, _mm256_set1_epi8(i8::MIN));
        let row = _mm256_or_si256(
            _mm256_shuffle_epi8(ascii, lanes),
            _mm256_shuffle_epi8(others, flipped),
        );
        is_zero(_mm256_and_si256(row, _mm256_shuffle_epi8(bits, high_nibbles(lanes))))
    }
}

#[target_feature(enable = "avx2")]
pub(super) fn find_outsider(rows: &[u8; 32], text: &[u8], from: usize) -> Option<usize> {
    let outsiders = outsiders(rows);
    find(text, from, 0, |window| outsiders(load(window, 0)))
}

#[target_feature(enable = "avx2")]
pub(super) fn find_bytes(probe: &[ByteAt], text: &[u8], from: usize) -> Option<usize> {
    let reach = probe.iter().map(|entry| bounded(entry.offset)).max()?;
    let test = |&ByteAt { offset, fold, byte }: &ByteAt| {
        let (fold, byte) =
            (_mm256_set1_epi8(fold.cast_signed()), _mm256_set1_epi8(byte.cast_signed()));
        let offset = bounded(offset);
        move |window: &[u8]| _mm256_cmpeq_epi8(_mm256_or_si256(load(window, offset), fold), byte)
    };
    if probe.iter().any(|entry| entry.fold != 0) {
        return find_all_of(probe, text, from, reach, test, |all| all);
    }
    let exact = |&ByteAt { offset, byte, .. }: &ByteAt| {
        let (offset, byte) = (bounded(offset), _mm256_set1_epi8(byte.cast_signed()));
        move |window: &[u8]| _mm256_cmpeq_epi8(load(window, offset), byte)
    };
    find_all_of(probe, text, from, reach, exact, |all| all)
}

#[target_feature(enable = "avx2")]
pub(super) fn find_teddy(probe: &[TeddyMask], text: &[u8], from: usize) -> Option<usize> {
    let reach = probe.iter().map(|entry| bounded(entry.offset)).max()?;
    let test = |entry: &TeddyMask| {
        let (offset, low, high) = (
            bounded(entry.offset),
            both_halves(&entry.by_low_nibble, 0),
            both_halves(&entry.by_high_nibble, 0),
        );
        move |window: &[u8]| {
            let lanes = load(window, offset);
            let by_low = _mm256_shuffle_epi8(low, _mm256_and_si256(lanes, _mm256_set1_epi8(15)));
            _mm256_and_si256(by_low, _mm256_shuffle_epi8(high, high_nibbles(lanes)))
        }
    };
    find_all_of(probe, text, from, reach, test, |buckets| is_zero(is_zero(buckets)))
}

/// One loop for each number of entries, so that every vector stays in a register.
#[inline]
#[target_feature(enable = "avx2")]
fn find_all_of<E, T: Fn(&[u8]) -> __m256i>(
    probe: &[E],
    text: &[u8],
    from: usize,
    reach: usize,
    test: impl Fn(&E) -> T,
    hits: impl Fn(__m256i) -> __m256i,
) -> Option<usize> {
    let and = |a, b| _mm256_and_si256(a, b);
    match probe {
        [] => None,
        [a] => {
            let a = test(a);
            find(text, from, reach, |window| hits(a(window)))
        }
        [a, b] => {
            let (a, b) = (test(a), test(b));
            find(text, from, reach, |window| hits(and(a(window), b(window))))
        }
        [a, b, c, ..] => {
            let (a, b, c) = (test(a), test(b), test(c));
            find(text, from, reach, |window| hits(and(and(a(window), b(window)), c(window))))
        }
    }
}

/// Finds `length` members of a set in a row, for a length from 1 to 32.
#[target_feature(enable = "avx2")]
pub(super) fn find_run(rows: &[u8; 32], length: usize, text: &[u8], from: usize) -> Option<usize> {
    let outsiders = outsiders(rows);
    let length = length.clamp(1, 32);
    // Five doublings reach 32; those that are not needed shift by nothing.
    let shifts = [1, 2, 4, 8, 16].map(|known: usize| length.saturating_sub(known).min(known));
    let first_run = |window: &[u8; 64]| {
        let (low, high) = (mask(outsiders(load(window, 0))), mask(outsiders(load(window, 32))));
        let members = !(u64::from(low) | u64::from(high) << 32);
        shifts.iter().fold(members, |runs, shift| runs & runs >> shift).trailing_zeros() as usize
    };
    let mut rest = text.get(from..)?;
    while let Some(window) = rest.first_chunk() {
        match first_run(window) {
            64 => rest = &rest[65 - length..],
            hit => return Some(text.len() - rest.len() + hit),
        }
    }
    let mut padded = [0; 64];
    padded.get_mut(..rest.len())?.copy_from_slice(rest);
    let hit = first_run(&padded);
    (hit + length <= rest.len()).then(|| text.len() - rest.len() + hit)
}
