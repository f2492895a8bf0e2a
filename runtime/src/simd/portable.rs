//! Lanes as plain arrays, in loops that the compiler turns into the target's own vector code.

use det_regex_core::bytes::ByteTest;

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
        self.zip(other, |a, b| if a.cast_signed() > b.cast_signed() { 0xFF } else { 0 })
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

/// There is no longer vector here, so this type has no value, and stands for all that needs it.
#[derive(Clone, Copy)]
pub(crate) struct Absent(core::convert::Infallible);

pub(crate) const HAS_WINDOWS: bool = false;

pub(crate) type Loader = Absent;
pub(crate) type Window = Absent;

#[inline(always)]
pub(crate) fn with_windows_or<T, R: From<T>>(
    text: &[u8],
    _: impl FnOnce(Loader, &[u8]) -> T,
    otherwise: impl FnOnce(&[u8]) -> R,
) -> R {
    otherwise(text)
}

macro_rules! absent {
    ($(fn $name:ident($($type:ty),*) -> $result:ty;)*) => {$(
        pub fn $name(self, $(_: $type),*) -> $result {
            match self.0 {}
        }
    )*};
}

impl Absent {
    absent! {
        fn full(&[u8; 64]) -> Self;
        fn or(Self) -> Self;
        fn and(Self) -> Self;
        fn xor(Self) -> Self;
        fn repeated(u8) -> Self;
        fn table(&[u8; 16]) -> Self;
        fn by_low_nibble(Self) -> Self;
        fn by_high_nibble(Self) -> Self;
        fn zeros() -> u64;
        fn width() -> usize;
        fn load(&[u8], bool) -> Self;
        fn non_ascii() -> u64;
        fn in_range(ByteTest) -> u64;
        fn in_rows([u8; 16], [u8; 16]) -> u64;
        fn in_page(u64) -> u64;
    }
}
