//! SSE2 for lanes, and the choice at run time between AVX2 and AVX-512 for windows.

use core::arch::x86_64::{
    __m128i, _mm_add_epi8, _mm_and_si128, _mm_cmpeq_epi8, _mm_cmpgt_epi8, _mm_movemask_epi8,
    _mm_or_si128,
};
use core::mem::transmute;
#[cfg(feature = "std")]
use core::sync::atomic::{AtomicU8, Ordering};

use super::avx2::Avx2;
#[cfg(not(all(det_regex_has_avx512, not(det_regex_avx2))))]
use super::avx2::Avx2 as Avx512;
#[cfg(all(det_regex_has_avx512, not(det_regex_avx2)))]
use super::avx512::Avx512;
use crate::simd::{Loader, Vector, WINDOW};

/// Sixteen bytes. This module is compiled only for targets that have SSE2.
#[derive(Clone, Copy)]
pub(crate) struct Lanes(__m128i);

impl Lanes {
    #[inline(always)]
    pub fn new(bytes: [u8; 16]) -> Self {
        // SAFETY: both types are 16 bytes, and every bit pattern is valid in each.
        Self(unsafe { transmute::<[u8; 16], __m128i>(bytes) })
    }

    instructions! {
        pub fn or = _mm_or_si128;
        pub fn and = _mm_and_si128;
        pub fn wrapping_add = _mm_add_epi8;
        pub fn equals = _mm_cmpeq_epi8;
        pub fn exceeds_signed = _mm_cmpgt_epi8;
    }

    /// The top bit of each lane.
    #[inline(always)]
    pub fn mask(self) -> u32 {
        // SAFETY: the target has SSE2.
        unsafe { _mm_movemask_epi8(self.0) as u32 }
    }
}

const SMALLEST_PAGE: usize = 4096;

/// Whether a load of `width` bytes from the start of `text` names only pages that `text` is in.
///
/// A masked load may go no further. A processor ignores the lanes that are masked out, but an emulator
/// such as QEMU reads them, and faults.
#[inline(always)]
fn stays_in_pages(text: &[u8], width: usize) -> bool {
    let start = text.as_ptr().addr();
    let last_read = start.wrapping_add(text.len().min(width)).wrapping_sub(1);
    let last_named = start.wrapping_add(width - 1);
    // The address of an empty text need not be in any page.
    !text.is_empty() && last_read ^ last_named < SMALLEST_PAGE
}

/// Whether [`with_loader_or`] will work on all but old processors.
pub(crate) const HAS_WINDOWS: bool = cfg!(any(feature = "std", target_feature = "avx2"));

/// The optimiser knows which it is, since all the work is inlined into a function for each.
#[derive(Clone, Copy)]
pub(crate) enum Either<A, B> {
    Narrow(A),
    Wide(B),
}

pub(crate) type Native = Either<Avx2, Avx512>;

/// Made only in this file, where the processor has been found to have the instructions of `V`.
#[derive(Clone, Copy)]
pub(crate) struct Detected<V> {
    vector: core::marker::PhantomData<V>,
    /// Whether every load is of a text that has a window of its own page after it.
    has_room: bool,
}

impl<V> Detected<V> {
    const NEW: Self = Self { vector: core::marker::PhantomData, has_room: false };

    /// A vector exists only where its instructions do.
    #[inline(always)]
    pub(super) fn by(_: V) -> Self {
        Self::NEW
    }

    /// Whether a masked load of `width` bytes may start at `text`.
    #[inline(always)]
    pub(super) fn may_load(self, text: &[u8], width: usize) -> bool {
        self.has_room || stays_in_pages(text, width)
    }
}

macro_rules! either {
    (
        $(from_proof $made:ident($($argument:ident: $type:ty),*);)*
        $(of_two $pair:ident;)*
        $(to_mask $mask:ident;)*
    ) => {
        $(#[inline(always)]
        fn $made(proof: Self::Proof, $($argument: $type),*) -> Self {
            match proof {
                Either::Narrow(proof) => Self::Narrow(Avx2::$made(proof, $($argument),*)),
                Either::Wide(proof) => Self::Wide(Avx512::$made(proof, $($argument),*)),
            }
        })*
        $(#[cfg_attr(not(debug_assertions), inline(always))]
        fn $pair(self, other: Self) -> Self {
            match (self, other) {
                (Self::Narrow(a), Self::Narrow(b)) => Self::Narrow(a.$pair(b)),
                (Self::Wide(a), Self::Wide(b)) => Self::Wide(a.$pair(b)),
                _ => unreachable!("one processor has one kind of vector"),
            }
        })*
        $(#[cfg_attr(not(debug_assertions), inline(always))]
        fn $mask(self) -> u64 {
            match self {
                Self::Narrow(it) => it.$mask(),
                Self::Wide(it) => it.$mask(),
            }
        })*
    };
}

impl Vector for Native {
    type Proof = Either<Detected<Avx2>, Detected<Avx512>>;

    either! {
        from_proof repeated(byte: u8);
        from_proof table(table: &[u8; 16]);
        from_proof full(bytes: &[u8; WINDOW]);
        from_proof load(text: &[u8], is_double: bool);
        of_two or;
        of_two and;
        of_two xor;
        of_two wrapping_sub;
        of_two saturating_sub;
        of_two look_up;
        to_mask zeros;
        to_mask non_ascii;
    }

    #[inline(always)]
    fn has_room(text: &[u8]) -> bool {
        let last = text.as_ptr_range().end.addr().wrapping_sub(1);
        !text.is_empty() && last % SMALLEST_PAGE < SMALLEST_PAGE - WINDOW
    }

    #[inline(always)]
    fn with_room(proof: Self::Proof) -> Self::Proof {
        match proof {
            Either::Narrow(proof) => Either::Narrow(Detected { has_room: true, ..proof }),
            Either::Wide(proof) => Either::Wide(Detected { has_room: true, ..proof }),
        }
    }

    #[inline(always)]
    fn width(proof: Self::Proof) -> usize {
        match proof {
            Either::Narrow(proof) => Avx2::width(proof),
            Either::Wide(proof) => Avx512::width(proof),
        }
    }

    #[inline(always)]
    fn proof(self) -> Self::Proof {
        match self {
            Self::Narrow(it) => Either::Narrow(it.proof()),
            Self::Wide(it) => Either::Wide(it.proof()),
        }
    }

    #[inline(always)]
    fn shifted<const BITS: i32>(self) -> Self {
        match self {
            Self::Narrow(it) => Self::Narrow(it.shifted::<BITS>()),
            Self::Wide(it) => Self::Wide(it.shifted::<BITS>()),
        }
    }
}

pub(crate) fn name(proof: Either<Detected<Avx2>, Detected<Avx512>>) -> &'static str {
    if matches!(proof, Either::Wide(_)) { "AVX-512" } else { "AVX2" }
}

#[inline(always)]
pub(crate) fn with_loader_or<T, R: From<T>>(
    text: &[u8],
    work: impl FnOnce(Loader, &[u8]) -> T,
    otherwise: impl FnOnce(&[u8]) -> R,
) -> R {
    /// The processor must have these features.
    #[cfg(all(det_regex_has_avx512, not(det_regex_avx2)))]
    #[target_feature(enable = "avx512bw,avx512vbmi,bmi1,bmi2,lzcnt")]
    unsafe fn avx512<T>(text: &[u8], work: impl FnOnce(Loader, &[u8]) -> T) -> T {
        work(Loader(Either::Wide(Detected::NEW)), text)
    }
    /// The processor must have these features. All with AVX2 have the others, but a build without
    /// `std` may not say so.
    #[target_feature(enable = "avx2")]
    #[cfg_attr(feature = "std", target_feature(enable = "bmi1,bmi2,lzcnt"))]
    unsafe fn avx2<T>(text: &[u8], work: impl FnOnce(Loader, &[u8]) -> T) -> T {
        work(Loader(Either::Narrow(Detected::NEW)), text)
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
        with_loader_or(text, work, otherwise)
    }
    match known_level() {
        // SAFETY: that level is given only where the processor has all of these.
        #[cfg(all(det_regex_has_avx512, not(det_regex_avx2)))]
        AVX512 => R::from(unsafe { avx512(text, work) }),
        // SAFETY: that level is given only where the processor has all of those.
        AVX2 => R::from(unsafe { avx2(text, work) }),
        UNKNOWN => first(text, work, otherwise),
        _ => otherwise(text),
    }
}

const UNKNOWN: u8 = 0;
const SSE2: u8 = 1;
const AVX2: u8 = 2;
const AVX512: u8 = 3;

/// Without `std`, only the features that the build enables count.
macro_rules! has {
    ($($feature:tt),*) => {{
        #[cfg(feature = "std")]
        let found = [$(std::is_x86_feature_detected!($feature)),*];
        #[cfg(not(feature = "std"))]
        let found = [$(cfg!(target_feature = $feature)),*];
        !found.contains(&false)
    }};
}

#[inline(always)]
fn detect() -> u8 {
    let has_bits = has!("bmi1", "bmi2", "lzcnt");
    // Little of the code needs VBMI, but the processors before it slow their clock for 512-bit instructions.
    let has_512 = cfg!(all(det_regex_has_avx512, not(det_regex_avx2)))
        && has_bits
        && has!("avx512vbmi", "avx512bw");
    match has!("avx2") && (has_bits || !cfg!(feature = "std")) {
        true if has_512 => AVX512,
        true => AVX2,
        false => SSE2,
    }
}

/// One load, where asking for each feature would take one apiece.
#[cfg(feature = "std")]
static LEVEL: AtomicU8 = AtomicU8::new(UNKNOWN);

#[inline(always)]
fn known_level() -> u8 {
    #[cfg(feature = "std")]
    return LEVEL.load(Ordering::Relaxed);
    #[cfg(not(feature = "std"))]
    return detect();
}

#[inline(never)]
fn learn_level() {
    #[cfg(feature = "std")]
    LEVEL.store(detect(), Ordering::Relaxed);
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_load_is_allowed_only_within_the_pages_of_its_text() {
        let memory = [0; 3 * 4096];
        let page = |text: &[u8], at: usize| (text.as_ptr().addr() + at) / 4096;
        for (start, length) in (0..4200).flat_map(|start| (0..70).map(move |it| (start, it))) {
            let text = &memory[start..start + length];
            for width in [WINDOW / 2, WINDOW] {
                let is_inside = length > 0 && page(text, width - 1) <= page(text, length - 1);
                assert_eq!(stays_in_pages(text, width), is_inside);
            }
        }
    }
}
