//! The text that a stream carries over from one chunk to the next.

#[cfg(feature = "alloc")]
use alloc::vec::Vec;

pub trait Carry: AsRef<[u8]> + Clone + Send + Sync + 'static {
    const EMPTY: Self;

    /// Appends as much of `bytes` as there is room for, and returns how much that is.
    fn append(&mut self, bytes: &[u8]) -> usize;

    fn remove_first(&mut self, count: usize);
}

/// Room for `N` bytes, inside the stream itself.
#[derive(Clone)]
pub struct InlineCarry<const N: usize> {
    bytes: [u8; N],
    length: usize,
}

impl<const N: usize> AsRef<[u8]> for InlineCarry<N> {
    fn as_ref(&self) -> &[u8] {
        &self.bytes[..self.length]
    }
}

impl<const N: usize> Carry for InlineCarry<N> {
    const EMPTY: Self = Self { bytes: [0; N], length: 0 };

    fn append(&mut self, bytes: &[u8]) -> usize {
        let count = bytes.len().min(N - self.length);
        self.bytes[self.length..][..count].copy_from_slice(&bytes[..count]);
        self.length += count;
        count
    }

    fn remove_first(&mut self, count: usize) {
        self.bytes.copy_within(count..self.length, 0);
        self.length -= count;
    }
}

/// For a pattern that sees too far for an [`InlineCarry`].
#[cfg(feature = "alloc")]
pub type HeapCarry = Vec<u8>;

#[cfg(feature = "alloc")]
impl Carry for HeapCarry {
    const EMPTY: Self = Vec::new();

    fn append(&mut self, bytes: &[u8]) -> usize {
        self.extend_from_slice(bytes);
        bytes.len()
    }

    fn remove_first(&mut self, count: usize) {
        self.drain(..count);
    }
}
