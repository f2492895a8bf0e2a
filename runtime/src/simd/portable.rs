//! Lanes as plain arrays, in loops that the compiler turns into the target's own vector code.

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
        let gather = |half: u64| (half & 0x8080_8080_8080_8080).wrapping_mul(0x2_0408_1020_4081) >> 56;
        let both = u128::from_le_bytes(self.0);
        (gather(both as u64) | gather((both >> 64) as u64) << 8) as u32
    }
}

/// There are no wider scanners here, so this has no value.
#[derive(Clone, Copy)]
pub(crate) enum Scanners {}

#[derive(Clone, Copy)]
pub(crate) struct Window;

macro_rules! unreachable_scanners {
    ($(fn $name:ident($($type:ty),*) -> $result:ty;)*) => {$(
        pub fn $name(self, $(_: $type),*) -> $result {
            match self {}
        }
    )*};
}

impl Scanners {
    #[inline(always)]
    pub fn detect() -> Option<Self> {
        None
    }

    unreachable_scanners! {
        fn find_outsider(&[u8; 32], &[u8], usize) -> Option<usize>;
        fn find_bytes(&[[u8; 3]], &[u8], usize) -> Option<usize>;
        fn find_buckets(&[[u8; 33]], &[u8], usize) -> Option<usize>;
        fn find_run(&[u8; 32], usize, &[u8], usize) -> Option<usize>;
        fn compiled_for_avx2(&[u8], impl FnOnce(&[u8]) -> u64) -> u64;
        fn load(&[u8], bool) -> Window;
        fn in_range(Window, [u8; 3]) -> u64;
        fn in_rows(Window, [u8; 16], [u8; 16]) -> u64;
        fn in_page(Window, u64) -> u64;
        fn past_ascii(Window) -> u64;
    }
}
