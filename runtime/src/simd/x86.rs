//! The crate's only `unsafe`: SSE2 arithmetic, two masked loads, and the ways into AVX2 and AVX-512.
//!
//! Every other vector is made from an array by value, so it cannot be read from outside a slice,
//! and all that is left to argue is that the processor has the instruction.

use core::arch::x86_64::{
    __m128i, __m256i, __m512i, _bzhi_u64, _mm_add_epi8, _mm_and_si128, _mm_cmpeq_epi8,
    _mm_cmpgt_epi8, _mm_movemask_epi8, _mm_or_si128, _mm256_cmpgt_epi32, _mm256_maskload_epi32,
    _mm256_set1_epi32, _mm256_setr_epi32, _mm512_maskz_loadu_epi8,
};
use core::mem::transmute;
#[cfg(feature = "std")]
use core::sync::atomic::{AtomicU8, Ordering};

use det_regex_core::bytes::ByteTest;

use super::{window_avx2, window_avx512};

#[cfg(feature = "std")]
macro_rules! has {
    ($feature:tt) => {
        std::is_x86_feature_detected!($feature)
    };
}

#[cfg(not(feature = "std"))]
macro_rules! has {
    ($feature:tt) => {
        cfg!(target_feature = $feature)
    };
}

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
pub(super) fn vector_256(bytes: [u8; 32]) -> __m256i {
    // SAFETY: both types are 32 bytes, and every bit pattern is valid in each.
    unsafe { transmute::<[u8; 32], __m256i>(bytes) }
}

/// The whole 4-byte words among the 32 bytes of `text` from `offset`, and zeros in place of the rest.
#[inline]
#[target_feature(enable = "avx2")]
pub(super) fn whole_words(text: &[u8], offset: usize) -> __m256i {
    let words = (text.len().min(offset + 32) / 4) as i32 - (offset / 4) as i32;
    let wanted =
        _mm256_cmpgt_epi32(_mm256_set1_epi32(words), _mm256_setr_epi32(0, 1, 2, 3, 4, 5, 6, 7));
    // SAFETY: the load needs no alignment and touches only the words that the mask selects. Word
    // `i` is selected if `offset / 4 + i < text.len() / 4`, and then, read from the multiple of
    // four below `offset`, it lies within `text`.
    unsafe { _mm256_maskload_epi32(text.as_ptr().wrapping_add(offset / 4 * 4).cast(), wanted) }
}

/// The first 64 bytes of `text`, and zeros in place of those that it lacks.
#[inline]
#[target_feature(enable = "avx512bw,bmi2")]
pub(super) fn leading_bytes(text: &[u8]) -> __m512i {
    let wanted = _bzhi_u64(u64::MAX, text.len().min(64) as u32);
    // SAFETY: the load needs no alignment and touches only the bytes that the mask selects, which
    // are those with an index below the length.
    unsafe { _mm512_maskz_loadu_epi8(wanted, text.as_ptr().cast()) }
}

/// Whether [`with_windows_or`] will work on all but old processors.
pub(crate) const HAS_WINDOWS: bool = cfg!(any(feature = "std", target_feature = "avx2"));

/// Makes windows. Its field is private, and true only on a processor with AVX-512; otherwise the
/// processor has AVX2.
#[derive(Clone, Copy)]
pub(crate) struct Loader(bool);

/// Up to 64 bytes, padded with zeros. It comes from a [`Loader`] alone.
#[derive(Clone, Copy)]
pub(crate) struct Window(Vectors);

#[derive(Clone, Copy)]
enum Vectors {
    Avx2([__m256i; 2]),
    Avx512(__m512i),
}

/// Runs `work` compiled for the longest vectors that the processor has, if any beyond SSE2.
#[inline(always)]
pub(crate) fn with_windows_or<T, R: From<T>>(
    text: &[u8],
    work: impl FnOnce(Loader, &[u8]) -> T,
    otherwise: impl FnOnce(&[u8]) -> R,
) -> R {
    #[target_feature(enable = "avx512bw,bmi1,bmi2,lzcnt")]
    fn avx512<T>(text: &[u8], work: impl FnOnce(Loader, &[u8]) -> T) -> T {
        work(Loader(true), text)
    }
    #[target_feature(enable = "avx2")]
    fn avx2<T>(text: &[u8], work: impl FnOnce(Loader, &[u8]) -> T) -> T {
        work(Loader(false), text)
    }
    // Apart, so that the usual ways are jumps.
    #[cold]
    #[inline(never)]
    fn first<T, R: From<T>>(
        text: &[u8],
        work: impl FnOnce(Loader, &[u8]) -> T,
        otherwise: impl FnOnce(&[u8]) -> R,
    ) -> R {
        learn_level();
        with_windows_or(text, work, otherwise)
    }
    match known_level() {
        // SAFETY: that level is given only where the processor has all of these.
        AVX512 => R::from(unsafe { avx512(text, work) }),
        // SAFETY: that level is given only where the processor has AVX2.
        AVX2 => R::from(unsafe { avx2(text, work) }),
        UNKNOWN => first(text, work, otherwise),
        _ => otherwise(text),
    }
}

const UNKNOWN: u8 = 0;
const SSE2: u8 = 1;
const AVX2: u8 = 2;
const AVX512: u8 = 3;

#[inline]
fn detect() -> u8 {
    // The processors before VBMI slow their clock for 512-bit instructions.
    let has_512 =
        has!("avx512vbmi") && has!("avx512bw") && has!("bmi1") && has!("bmi2") && has!("lzcnt");
    match has!("avx2") {
        true if has_512 && cfg!(not(det_regex_avx2)) => AVX512,
        true => AVX2,
        false => SSE2,
    }
}

/// One load, where asking for each feature would take one apiece.
#[cfg(feature = "std")]
static LEVEL: AtomicU8 = AtomicU8::new(UNKNOWN);

#[inline(always)]
fn known_level() -> u8 {
    core::cfg_select! {
        feature = "std" => LEVEL.load(Ordering::Relaxed),
        _ => detect(),
    }
}

#[inline(never)]
fn learn_level() {
    #[cfg(feature = "std")]
    LEVEL.store(detect(), Ordering::Relaxed);
}

impl Loader {
    /// The bytes in one vector.
    #[inline(always)]
    pub fn width(self) -> usize {
        if self.0 { 64 } else { 32 }
    }

    #[inline(always)]
    pub fn full(self, bytes: &[u8; 64]) -> Window {
        Window(match self.0 {
            // SAFETY: both types are 64 bytes, and every bit pattern is valid in each.
            true => Vectors::Avx512(unsafe { transmute::<[u8; 64], __m512i>(*bytes) }),
            // SAFETY: any loader proves that the processor has AVX2.
            false => Vectors::Avx2(unsafe { window_avx2::full(bytes) }),
        })
    }

    #[inline(always)]
    pub fn repeated(self, byte: u8) -> Window {
        Window(match self.0 {
            // SAFETY: the field proves that the processor has AVX-512BW.
            true => Vectors::Avx512(unsafe { window_avx512::repeated(byte) }),
            // SAFETY: any loader proves that the processor has AVX2.
            false => Vectors::Avx2(unsafe { window_avx2::repeated(byte) }),
        })
    }

    /// A table to look nibbles up in.
    #[inline(always)]
    pub fn table(self, table: &[u8; 16]) -> Window {
        Window(match self.0 {
            // SAFETY: the field proves that the processor has AVX-512BW.
            true => Vectors::Avx512(unsafe { window_avx512::table(table) }),
            // SAFETY: any loader proves that the processor has AVX2.
            false => Vectors::Avx2(unsafe { window_avx2::table(table) }),
        })
    }

    /// The start of `text`: 64 bytes if `is_double`, and otherwise one vector.
    #[inline(always)]
    pub fn load(self, text: &[u8], is_double: bool) -> Window {
        Window(match self.0 {
            // SAFETY: the field proves that the processor has AVX-512BW and BMI2.
            true => Vectors::Avx512(unsafe { leading_bytes(text) }),
            // SAFETY: any loader proves that the processor has AVX2.
            false => Vectors::Avx2(unsafe { window_avx2::load(text, is_double) }),
        })
    }
}

macro_rules! masks {
    ($($(#[$doc:meta])* fn $name:ident($($argument:ident: $type:ty),*);)*) => {$(
        $(#[$doc])*
        #[inline(always)]
        pub fn $name(self, $($argument: $type),*) -> u64 {
            match self.0 {
                // SAFETY: a loader made these vectors, with the instructions that this needs.
                Vectors::Avx2(vectors) => unsafe { window_avx2::$name(vectors, $($argument),*) },
                // SAFETY: a loader made this vector, with the instructions that this needs.
                Vectors::Avx512(vector) => unsafe { window_avx512::$name(vector, $($argument),*) },
            }
        }
    )*};
}

macro_rules! pairs {
    ($($name:ident)*) => {$(
        #[inline(always)]
        pub fn $name(self, other: Self) -> Self {
            Self(match (self.0, other.0) {
                // SAFETY: a loader made these vectors, with the instructions that this needs.
                (Vectors::Avx2(a), Vectors::Avx2(b)) => Vectors::Avx2(unsafe { window_avx2::$name(a, b) }),
                // SAFETY: a loader made these vectors, with the instructions that this needs.
                (Vectors::Avx512(a), Vectors::Avx512(b)) => {
                    Vectors::Avx512(unsafe { window_avx512::$name(a, b) })
                }
                _ => unreachable!("one processor has one kind of loader"),
            })
        }
    )*};
}

impl Window {
    // The last two look each byte of the second window up in the first, which is a table.
    pairs!(or and xor by_low_nibble by_high_nibble);

    masks! {
        fn zeros();
        fn non_ascii();
        fn in_range(test: ByteTest);
        /// The bytes of a set that is given as rows by low nibble.
        fn in_rows(ascii: [u8; 16], others: [u8; 16]);
        /// The bytes whose low six bits number a bit of `members`.
        fn in_page(members: u64);
    }
}
