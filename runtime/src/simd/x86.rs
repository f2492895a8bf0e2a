//! The crate's only `unsafe`: SSE2 arithmetic, one masked load, and the way into the AVX2 code.
//!
//! Every other vector is made from an array by value, so it cannot be read from outside a slice,
//! and all that is left to argue is that the processor has the instruction.

use core::arch::x86_64::{
    __m128i, __m256i, _mm_add_epi8, _mm_and_si128, _mm_cmpeq_epi8, _mm_cmpgt_epi8,
    _mm_movemask_epi8, _mm_or_si128, _mm256_cmpgt_epi32, _mm256_maskload_epi32, _mm256_set1_epi32, _mm256_setr_epi32,
};
use core::mem::transmute;

use super::avx2;
use super::window::{self, Window};

/// Sixteen bytes.
#[derive(Clone, Copy)]
pub(crate) struct Lanes(__m128i);

macro_rules! operations {
    ($($name:ident = $intrinsic:ident;)*) => {$(
        #[inline(always)]
        pub fn $name(self, other: Self) -> Self {
            // SAFETY: this module is compiled only for targets that have SSE2.
            Self(unsafe { $intrinsic(self.0, other.0) })
        }
    )*};
}

impl Lanes {
    #[inline(always)]
    pub fn new(bytes: [u8; 16]) -> Self {
        // SAFETY: both types are 16 bytes, and every bit pattern is valid in each.
        Self(unsafe { transmute::<[u8; 16], __m128i>(bytes) })
    }

    operations! {
        or = _mm_or_si128;
        and = _mm_and_si128;
        wrapping_add = _mm_add_epi8;
        equals = _mm_cmpeq_epi8;
        exceeds_signed = _mm_cmpgt_epi8;
    }

    /// The top bit of each lane.
    #[inline(always)]
    pub fn mask(self) -> u32 {
        // SAFETY: this module is compiled only for targets that have SSE2.
        unsafe { _mm_movemask_epi8(self.0) as u32 }
    }
}

#[inline(always)]
pub(super) fn wide_lanes(bytes: [u8; 32]) -> __m256i {
    // SAFETY: both types are 32 bytes, and every bit pattern is valid in each.
    unsafe { transmute::<[u8; 32], __m256i>(bytes) }
}

/// The whole 4-byte words among the 32 bytes of `text` from `offset`, and zeros in place of the rest.
#[inline]
#[target_feature(enable = "avx2")]
pub(super) fn whole_words(text: &[u8], offset: usize) -> __m256i {
    let words = (text.len().min(offset + 32) / 4) as i32 - (offset / 4) as i32;
    let wanted = _mm256_cmpgt_epi32(_mm256_set1_epi32(words), _mm256_setr_epi32(0, 1, 2, 3, 4, 5, 6, 7));
    // SAFETY: the load needs no alignment and touches only the words that the mask selects. Word
    // `i` is selected if `offset / 4 + i < text.len() / 4`, and then, read from the multiple of
    // four below `offset`, it lies within `text`.
    unsafe { _mm256_maskload_epi32(text.as_ptr().wrapping_add(offset / 4 * 4).cast(), wanted) }
}

/// Proof that the processor has AVX2.
#[derive(Clone, Copy)]
pub(crate) struct Scanners(());

macro_rules! scanners {
    ($(fn $module:ident::$name:ident($($argument:ident: $type:ty),*) -> $result:ty;)*) => {$(
        #[inline(always)]
        pub fn $name(self, $($argument: $type),*) -> $result {
            // SAFETY: the function is safe but for its use of AVX2, which `self` proves is there.
            unsafe { $module::$name($($argument),*) }
        }
    )*};
}

impl Scanners {
    #[inline(always)]
    pub fn detect() -> Option<Self> {
        #[cfg(feature = "std")]
        let has_avx2 = std::is_x86_feature_detected!("avx2");
        #[cfg(not(feature = "std"))]
        let has_avx2 = cfg!(target_feature = "avx2");
        has_avx2.then_some(Self(()))
    }

    scanners! {
        fn avx2::find_outsider(rows: &[u8; 32], text: &[u8], from: usize) -> Option<usize>;
        fn avx2::find_bytes(probe: &[[u8; 3]], text: &[u8], from: usize) -> Option<usize>;
        fn avx2::find_buckets(probe: &[[u8; 33]], text: &[u8], from: usize) -> Option<usize>;
        fn avx2::find_run(rows: &[u8; 32], length: usize, text: &[u8], from: usize) -> Option<usize>;
        fn window::compiled_for_avx2(text: &[u8], work: impl FnOnce(&[u8]) -> u64) -> u64;
        fn window::load(text: &[u8], is_double: bool) -> Window;
        fn window::in_range(window: Window, test: [u8; 3]) -> u64;
        fn window::in_rows(window: Window, ascii: [u8; 16], others: [u8; 16]) -> u64;
        fn window::in_page(window: Window, members: u64) -> u64;
        fn window::past_ascii(window: Window) -> u64;
    }
}
