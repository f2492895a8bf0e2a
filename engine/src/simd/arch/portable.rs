//! Lanes as plain arrays, in loops that the compiler turns into the target's own vector code.

use core::convert::Infallible;

use crate::simd::{Loader, Vector, WINDOW};

#[derive(Clone, Copy)]
pub(crate) struct Lanes([u8; 16]);

impl Lanes {
    #[inline(always)]
    pub fn new(bytes: [u8; 16]) -> Self {
        Self(bytes)
    }

    #[inline(always)]
    fn zip(mut self, other: Self, combine: impl Fn(u8, u8) -> u8) -> Self {
        for (lane, other) in self.0.iter_mut().zip(other.0) {
            *lane = combine(*lane, other);
        }
        self
    }

    #[inline(always)]
    pub fn or(self, other: Self) -> Self {
        self.zip(other, |a, b| a | b)
    }

    #[inline(always)]
    pub fn and(self, other: Self) -> Self {
        self.zip(other, |a, b| a & b)
    }

    #[inline(always)]
    pub fn wrapping_add(self, other: Self) -> Self {
        self.zip(other, u8::wrapping_add)
    }

    #[inline(always)]
    pub fn equals(self, other: Self) -> Self {
        self.zip(other, |a, b| if a == b { 0xFF } else { 0 })
    }

    #[inline(always)]
    pub fn exceeds_signed(self, other: Self) -> Self {
        self.zip(other, |a, b| if a as i8 > b as i8 { 0xFF } else { 0 })
    }

    /// The top bit of each lane.
    #[inline(always)]
    pub fn mask(self) -> u32 {
        // The product gathers the eight top bits into the top byte.
        let gather =
            |half: u64| (half & 0x8080_8080_8080_8080).wrapping_mul(0x2_0408_1020_4081) >> 56;
        let both = u128::from_le_bytes(self.0);
        (gather(both as u64) | gather((both >> 64) as u64) << 8) as u32
    }
}

pub(crate) const HAS_WINDOWS: bool = false;

/// There are no windows here, so this type has no value.
#[derive(Clone, Copy)]
pub(crate) struct Native(Infallible);

pub(crate) fn name(proof: Native) -> &'static str {
    match proof.0 {}
}

#[inline(always)]
pub(crate) fn with_loader_or<T, R: From<T>>(
    text: &[u8],
    _: impl FnOnce(Loader, &[u8]) -> T,
    otherwise: impl FnOnce(&[u8]) -> R,
) -> R {
    otherwise(text)
}

macro_rules! absent {
    ($($made:ident($($type:ty),*) -> $result:ty;)* ; $($method:ident($($other:ty)?) -> $output:ty;)*) => {
        $(fn $made(proof: Self, $(_: $type),*) -> $result { match proof.0 {} })*
        $(fn $method(self, $(_: $other)?) -> $output { match self.0 {} })*
    };
}

impl Vector for Native {
    type Proof = Self;

    absent! {
        width() -> usize;
        repeated(u8) -> Self;
        table(&[u8; 16]) -> Self;
        full(&[u8; WINDOW]) -> Self;
        load(&[u8], bool) -> Self;
        ;
        proof() -> Self;
        or(Self) -> Self;
        and(Self) -> Self;
        xor(Self) -> Self;
        wrapping_sub(Self) -> Self;
        saturating_sub(Self) -> Self;
        look_up(Self) -> Self;
        zeros() -> u64;
        non_ascii() -> u64;
    }

    fn shifted<const BITS: i32>(self) -> Self {
        self
    }
}
