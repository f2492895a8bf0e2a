//! The crate's only `unsafe`: SSE2 arithmetic, and the way into the AVX2 scanners.
//!
//! Nothing here takes a pointer. Vectors are made from arrays by value, so no read can leave its
//! slice, and the only thing left to argue is that the processor has the instruction.

use core::arch::x86_64::{
    __m128i, __m256i, _mm_add_epi8, _mm_and_si128, _mm_cmpeq_epi8, _mm_cmpgt_epi8,
    _mm_movemask_epi8, _mm_or_si128,
};
use core::mem::transmute;

use super::avx2;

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

/// Proof that the processor has AVX2.
#[derive(Clone, Copy)]
pub(crate) struct Scanners(());

macro_rules! scanners {
    ($(fn $name:ident($($argument:ident: $type:ty),*) -> $result:ty;)*) => {$(
        #[inline(always)]
        pub fn $name(self, $($argument: $type),*) -> $result {
            // SAFETY: the function is safe but for its use of AVX2, which `self` proves is there.
            unsafe { avx2::$name($($argument),*) }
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
        fn find_outsider(rows: &[u8; 32], text: &[u8], from: usize) -> Option<usize>;
        fn find_bytes(probe: &[[u8; 3]], text: &[u8], from: usize) -> Option<usize>;
        fn find_buckets(probe: &[[u8; 33]], text: &[u8], from: usize) -> Option<usize>;
        fn find_run(rows: &[u8; 32], length: usize, text: &[u8], from: usize) -> Option<usize>;
    }
}
