//! Lanes on ARM. This module is compiled only for targets that have NEON.

use core::arch::aarch64::*;
use core::mem::transmute;

#[derive(Clone, Copy)]
pub(crate) struct Lanes(uint8x16_t);

const BITS: [u8; 16] = [1, 2, 4, 8, 16, 32, 64, 128, 1, 2, 4, 8, 16, 32, 64, 128];

pub(crate) fn name((): ()) -> &'static str {
    "NEON"
}

impl Lanes {
    #[inline(always)]
    pub fn new(bytes: [u8; 16]) -> Self {
        // SAFETY: both types are 16 bytes, and every bit pattern is valid in each.
        Self(unsafe { transmute::<[u8; 16], uint8x16_t>(bytes) })
    }

    instructions! {
        pub fn or = vorrq_u8;
        pub fn and = vandq_u8;
        pub fn wrapping_add = vaddq_u8;
        pub fn equals = vceqq_u8;
        pub(super) fn xor = veorq_u8;
        pub(super) fn wrapping_sub = vsubq_u8;
        pub(super) fn saturating_sub = vqsubq_u8;
        pub(super) fn swizzle = vqtbl1q_u8;
        fn pairwise_sums = vpaddq_u8;
    }

    #[inline(always)]
    pub fn exceeds_signed(self, other: Self) -> Self {
        // SAFETY: the target has NEON.
        Self(unsafe { vcgtq_s8(vreinterpretq_s8_u8(self.0), vreinterpretq_s8_u8(other.0)) })
    }

    #[inline(always)]
    pub(super) fn shifted<const BY: i32>(self) -> Self {
        // SAFETY: the target has NEON.
        Self(unsafe { vshrq_n_u8::<BY>(self.0) })
    }

    /// A bit for each lane of the outcome of a comparison. NEON has no instruction for that, so each
    /// lane keeps its own bit, and neighbours are added.
    #[inline(always)]
    pub fn mask(self) -> u32 {
        let bits = self.and(Self::new(BITS));
        let pairs = bits.pairwise_sums(bits);
        u32::from(pairs.pairwise_sums(pairs).low_sums() as u16)
    }

    #[inline(always)]
    pub(super) fn masks([a, b, c, d]: [Self; 4]) -> u64 {
        let bits = Self::new(BITS);
        let (low, high) =
            (a.and(bits).pairwise_sums(b.and(bits)), c.and(bits).pairwise_sums(d.and(bits)));
        low.pairwise_sums(high).low_sums()
    }

    #[inline(always)]
    fn low_sums(self) -> u64 {
        // SAFETY: the target has NEON.
        unsafe { vgetq_lane_u64::<0>(vreinterpretq_u64_u8(self.pairwise_sums(self).0)) }
    }
}
