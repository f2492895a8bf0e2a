//! Working memory: lists that start in borrowed room and move to the heap if there is one, and a
//! hash index over such a list.

#[cfg(feature = "alloc")]
use alloc::vec::Vec;
use core::ops::{Deref, DerefMut};

use det_regex_core::shims::chunks;

/// Offsets into a buffer are 32-bit words, with a few bits to spare for flags.
pub(crate) const MOST_ITEMS: u32 = 1 << 28;

/// The room is used up, and the heap is not to be had.
#[derive(Debug)]
pub(crate) struct Full;

/// With an allocator, the only limit is that one buffer stays under 1 GiB.
#[cfg(feature = "alloc")]
pub(crate) fn given_room<T>(outcome: Result<T, Full>) -> T {
    outcome
        .unwrap_or_else(|Full| alloc::alloc::handle_alloc_error(core::alloc::Layout::new::<u32>()))
}

/// What a buffer does when it outgrows its room.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Overflow {
    ToHeap,
    Fails,
}

pub(crate) struct Buffer<'m, T> {
    room: &'m mut [T],
    /// In place of `room`, once that has been outgrown.
    #[cfg(feature = "alloc")]
    heap: Vec<T>,
    #[cfg(feature = "alloc")]
    overflow: Overflow,
    length: usize,
}

impl<'m, T: Copy + Default> Buffer<'m, T> {
    pub const fn new(room: &'m mut [T], overflow: Overflow) -> Self {
        #[cfg(not(feature = "alloc"))]
        let _ = overflow;
        Self {
            room,
            #[cfg(feature = "alloc")]
            heap: Vec::new(),
            #[cfg(feature = "alloc")]
            overflow,
            length: 0,
        }
    }

    pub const fn on_heap() -> Self {
        Self::new(&mut [], Overflow::ToHeap)
    }

    pub fn heap_bytes(&self) -> usize {
        #[cfg(feature = "alloc")]
        return size_of_val(&self.heap[..]);
        #[cfg(not(feature = "alloc"))]
        return 0;
    }

    /// The bytes by which a buffer on the heap would grow to take `count` more items.
    pub fn growth_for(&self, count: usize) -> usize {
        let (length, held) = (self.length + count, self.heap_bytes());
        if length * size_of::<T>() > held {
            capacity_for(length) * size_of::<T>() - held
        } else {
            0
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn all(&mut self) -> &mut [T] {
        #[cfg(feature = "alloc")]
        if self.room.is_empty() {
            return &mut self.heap;
        }
        self.room
    }

    /// Adds `count` items of any value, and returns them.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn add(&mut self, count: usize) -> Result<&mut [T], Full> {
        let (start, end) = (self.length, self.length + count);
        if end > self.all().len() {
            self.grow(end)?;
        }
        self.length = end;
        Ok(&mut self.all()[start..end])
    }

    #[cfg(feature = "alloc")]
    #[cold]
    fn grow(&mut self, length: usize) -> Result<(), Full> {
        if self.overflow == Overflow::Fails || length as u64 >= MOST_ITEMS.into() {
            return Err(Full);
        }
        self.heap.reserve_exact(capacity_for(length) - self.heap.len());
        self.heap.extend_from_slice(self.room);
        self.room = &mut [];
        self.heap.resize(capacity_for(length), T::default());
        Ok(())
    }

    #[cfg(not(feature = "alloc"))]
    fn grow(&mut self, _: usize) -> Result<(), Full> {
        Err(Full)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn push(&mut self, item: T) -> Result<(), Full> {
        self.add(1).map(|added| added[0] = item)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn extend(&mut self, items: &[T]) -> Result<(), Full> {
        self.add(items.len()).map(|added| added.copy_from_slice(items))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn pop(&mut self) -> Option<T> {
        let last = self.length.checked_sub(1)?;
        self.length = last;
        Some(self.all()[last])
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn truncate(&mut self, length: usize) {
        self.length = self.length.min(length);
    }
}

/// A small buffer doubles. A large one grows by an eighth, so that it can use most of a budget.
fn capacity_for(length: usize) -> usize {
    length.saturating_add(length.clamp(8, 1 << 13).max(length / 8))
}

impl<T> Deref for Buffer<'_, T> {
    type Target = [T];

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn deref(&self) -> &[T] {
        #[cfg(feature = "alloc")]
        if self.room.is_empty() {
            return &self.heap[..self.length];
        }
        &self.room[..self.length]
    }
}

impl<T: Copy + Default> DerefMut for Buffer<'_, T> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn deref_mut(&mut self) -> &mut [T] {
        let length = self.length;
        &mut self.all()[..length]
    }
}

/// A hash and a value, which is 0 in an empty slot.
pub(crate) type Slot = [u32; 2];

/// A hash table with linear probing, at most half full. Its keys are kept elsewhere.
pub(crate) struct Index<'m> {
    slots: Buffer<'m, Slot>,
    used: usize,
    fewest_slots: usize,
}

impl<'m> Index<'m> {
    pub const fn new(room: &'m mut [Slot], overflow: Overflow) -> Self {
        Self { slots: Buffer::new(room, overflow), used: 0, fewest_slots: 16 }
    }

    pub const fn on_heap() -> Self {
        Self::new(&mut [], Overflow::ToHeap)
    }

    pub fn heap_bytes(&self) -> usize {
        self.slots.heap_bytes()
    }

    /// One on the heap for a few dozen values that are often cleared. Each collision is a mispredicted branch,
    /// which costs more than to clear spare slots.
    pub const fn sparse() -> Self {
        Self { slots: Buffer::on_heap(), used: 0, fewest_slots: 256 }
    }

    /// The bytes by which an index on the heap would grow to take one more value.
    pub fn growth(&self) -> usize {
        if self.is_half_full() { self.slots.growth_for(self.next_size()) } else { 0 }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn is_half_full(&self) -> bool {
        2 * self.used >= self.slots.len()
    }

    fn next_size(&self) -> usize {
        (2 * self.slots.len()).max(self.fewest_slots)
    }

    /// Empties it, and leaves it as large as its last use needed.
    #[inline]
    pub fn clear(&mut self) {
        if self.used > 0 {
            self.slots.truncate((2 * self.used + 1).next_power_of_two().max(self.fewest_slots));
            self.slots.fill([0; 2]);
            self.used = 0;
        }
    }

    /// The value with this `hash` that `is_key`. If there is none it is 0, and must be set.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn entry(&mut self, hash: u32, is_key: impl Fn(u32) -> bool) -> Result<&mut u32, Full> {
        if self.is_half_full() {
            self.grow()?;
        }
        let slots = &mut *self.slots;
        let mut at = hash as usize & (slots.len() - 1);
        while slots[at][1] != 0 && !(slots[at][0] == hash && is_key(slots[at][1])) {
            at = (at + 1) & (slots.len() - 1);
        }
        self.used += usize::from(slots[at][1] == 0);
        slots[at][0] = hash;
        Ok(&mut slots[at][1])
    }

    #[cold]
    fn grow(&mut self) -> Result<(), Full> {
        let (old, new) = (self.slots.len(), self.next_size());
        self.slots.add(new)?.fill([0; 2]);
        let (before, after) = self.slots.split_at_mut(old);
        for &slot in before.iter().filter(|slot| slot[1] != 0) {
            let mut at = slot[0] as usize % new;
            while after[at][1] != 0 {
                at = (at + 1) % new;
            }
            after[at] = slot;
        }
        self.slots.copy_within(old.., 0);
        self.slots.truncate(new);
        Ok(())
    }
}

/// A hash of `words`, after those that gave `seed`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn hash(seed: u32, words: &[u32]) -> u32 {
    let mix =
        |hash: u64, pair: u64| (hash.rotate_left(23) ^ pair).wrapping_mul(det_regex_core::GOLDEN);
    let pairs =
        chunks(words).iter().map(|&[low, high]| u64::from(low) | u64::from(high) << u32::BITS);
    let hash = pairs.fold(u64::from(seed) << 9, mix);
    let odd = words.last().filter(|_| words.len() % 2 == 1);
    (mix(hash, odd.map_or(0, |&word| word.into())) >> u32::BITS) as u32
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_index_finds_its_values_after_it_outgrows_its_room() {
        let mut room = [[0; 2]; 48];
        let mut index = Index::new(&mut room, Overflow::ToHeap);
        for is_known in [false, true] {
            for key in 1..500 {
                // Few hashes, so that keys collide.
                let value = index.entry(hash(0, &[key % 40]), |value| value == key).unwrap();
                assert_eq!(*value, if is_known { key } else { 0 });
                *value = key;
            }
        }
        index.clear();
        assert_eq!(*index.entry(hash(0, &[7]), |value| value == 7).unwrap(), 0);
    }
}
