//! What the standard library has only in versions after the oldest that we support.

use core::fmt;

use bytemuck::Pod;

/// The whole arrays that `items` begins with.
#[inline(always)]
pub fn chunks<T: Pod, const N: usize>(items: &[T]) -> &[[T; N]] {
    bytemuck::cast_slice(&items[..items.len() / N * N])
}

#[inline(always)]
pub fn chunks_mut<T: Pod, const N: usize>(items: &mut [T]) -> &mut [[T; N]] {
    let length = items.len() / N * N;
    bytemuck::cast_slice_mut(&mut items[..length])
}

/// Marks the branch that calls it as unlikely.
#[cold]
#[inline(always)]
pub const fn cold_path() {}

/// Chooses without a branch, for a `condition` that the processor could not predict.
#[inline(always)]
pub fn select<T: Copy>(condition: bool, if_true: T, if_false: T) -> T {
    [if_false, if_true][usize::from(condition)]
}

/// A word with its lowest `count` bits set, or all if that is 64 or more.
#[inline(always)]
pub fn low_bits(count: usize) -> u64 {
    !u64::MAX.checked_shl(count as u32).unwrap_or(0)
}

/// The last boundary between characters at or before `at`.
pub fn floor_char_boundary(text: &str, at: usize) -> usize {
    (0..=at.min(text.len())).rfind(|&it| text.is_char_boundary(it)).unwrap_or(0)
}

/// Formats by calling its function.
pub struct Formatted<F: Fn(&mut fmt::Formatter<'_>) -> fmt::Result>(pub F);

impl<F: Fn(&mut fmt::Formatter<'_>) -> fmt::Result> fmt::Display for Formatted<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0(f)
    }
}

impl<F: Fn(&mut fmt::Formatter<'_>) -> fmt::Result> fmt::Debug for Formatted<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0(f)
    }
}
