//! The crate's only `unsafe`: the instructions of each target.
//!
//! But for two masked loads, which keep to the pages of their text, a vector is made from an array by
//! value and so cannot be read from outside a slice. All that is left to argue is that the processor
//! has the instruction.

/// Defines methods of two vectors, each as one instruction.
#[allow(unused_macros, reason = "the portable code has no instructions")]
macro_rules! instructions {
    ($($visibility:vis fn $name:ident = $intrinsic:ident;)*) => {$(
        #[inline(always)]
        $visibility fn $name(self, other: Self) -> Self {
            // SAFETY: a value of this type exists only where the processor has its instructions.
            #[allow(unused_unsafe, reason = "some targets and versions need none")]
            Self(unsafe { $intrinsic(self.0, other.0) })
        }
    )*};
}

/// Compiles the items of the first condition that holds, or else those that come last.
macro_rules! first_of {
    ({ $($item:item)* }) => { $($item)* };
    ($condition:meta => { $($item:item)* } $($rest:tt)*) => {
        $(#[cfg(all($condition, not(det_regex_portable)))] $item)*
        #[cfg(not(all($condition, not(det_regex_portable))))]
        first_of! { $($rest)* }
    };
}

first_of! {
    all(target_arch = "x86_64", target_feature = "sse2") => {
        mod avx2;
        #[cfg(all(det_regex_has_avx512, not(det_regex_avx2)))]
        #[clippy::msrv = "1.89"]
        mod avx512;
        mod x86;
        pub(crate) const HAS_LANES: bool = true;
        pub(crate) use x86::{HAS_WINDOWS, Lanes};
        pub(super) use x86::{Native, name, with_loader_or};
    }
    all(target_arch = "aarch64", target_feature = "neon", target_endian = "little") => {
        mod neon;
        mod quarters;
        pub(crate) const HAS_LANES: bool = true;
        pub(crate) use {neon::Lanes, quarters::HAS_WINDOWS};
        pub(super) use {neon::name, quarters::{Native, with_loader_or}};
    }
    all(target_arch = "wasm32", target_feature = "simd128") => {
        mod quarters;
        mod simd128;
        pub(crate) const HAS_LANES: bool = true;
        pub(crate) use {quarters::HAS_WINDOWS, simd128::Lanes};
        pub(super) use {quarters::{Native, with_loader_or}, simd128::name};
    }
    {
        mod portable;
        pub(crate) const HAS_LANES: bool = false;
        pub(crate) use portable::{HAS_WINDOWS, Lanes};
        pub(super) use portable::{Native, name, with_loader_or};
    }
}
