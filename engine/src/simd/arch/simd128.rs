//! Lanes in WebAssembly. This module is compiled only for targets that have `simd128`.

use core::arch::wasm32::*;

#[derive(Clone, Copy)]
pub(crate) struct Lanes(v128);

pub(crate) fn name((): ()) -> &'static str {
    "simd128"
}

impl Lanes {
    #[inline(always)]
    pub fn new(bytes: [u8; 16]) -> Self {
        // SAFETY: both types are 16 bytes, and every bit pattern is valid in each.
        Self(unsafe { core::mem::transmute::<[u8; 16], v128>(bytes) })
    }

    instructions! {
        pub fn or = v128_or;
        pub fn and = v128_and;
        pub fn wrapping_add = u8x16_add;
        pub fn equals = u8x16_eq;
        pub fn exceeds_signed = i8x16_gt;
        pub(super) fn xor = v128_xor;
        pub(super) fn wrapping_sub = u8x16_sub;
        pub(super) fn saturating_sub = u8x16_sub_sat;
        pub(super) fn swizzle = u8x16_swizzle;
    }

    #[inline(always)]
    pub(super) fn shifted<const BY: i32>(self) -> Self {
        Self(u8x16_shr(self.0, BY as u32))
    }

    /// The top bit of each lane.
    #[inline(always)]
    pub fn mask(self) -> u32 {
        u8x16_bitmask(self.0).into()
    }

    #[inline(always)]
    pub(super) fn masks([a, b, c, d]: [Self; 4]) -> u64 {
        u64::from(a.mask() | b.mask() << 16) | u64::from(c.mask() | d.mask() << 16) << 32
    }
}
