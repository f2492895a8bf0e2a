//! Threads as a state keeps them. Counts are nearly always small, and as bytes they let the cache
//! hold more than twice as many states.

use super::threads::HEAD;
use crate::support::buffer::Buffer;

const BYTES_PER_WORD: usize = 4;

#[derive(Clone, Copy)]
pub(super) struct Packed<'a> {
    pub words: &'a [u32],
    /// Whether each thread is a word for its place, and then a byte for each count.
    pub has_bytes: bool,
}

/// Packs the threads in `words`, which have so many `counters`, and returns `has_bytes` for them.
pub(super) fn pack(words: &mut Buffer<'_, u32>, counters: usize) -> bool {
    let (old, new) = (stride(counters, false), stride(counters, true));
    let (count, all) = (words.len() / old, &mut **words);
    let bits_of = |thread: &[u32]| thread[1..].iter().fold(0, |all, count| all | count);
    if all.chunks_exact(old).fold(0, |all, thread| all | bits_of(thread)) > u8::MAX.into() {
        return false;
    }
    for thread in 0..count {
        let (from, to) = (thread * old, thread * new);
        all[to] = all[from];
        for pair in 0..=counters {
            let half = all[from + 1 + 2 * pair] | all[from + 2 + 2 * pair] << 8;
            let word = &mut all[to + 1 + pair / 2];
            *word = if pair % 2 == 0 { half } else { *word | half << 16 };
        }
    }
    words.truncate(count * new);
    true
}

fn stride(counters: usize, has_bytes: bool) -> usize {
    let counts = HEAD - 1 + 2 * counters;
    1 + if has_bytes { counts.div_ceil(BYTES_PER_WORD) } else { counts }
}

impl<'a> Packed<'a> {
    pub fn threads(self, counters: usize) -> impl ExactSizeIterator<Item = Packed<'a>> {
        self.words
            .chunks_exact(stride(counters, self.has_bytes))
            .map(move |words| Self { words, ..self })
    }

    /// Of one thread, the ends of its run at 0, and from 1 those of each counter.
    #[inline(always)]
    pub fn pair(self, index: usize) -> [u32; 2] {
        if !self.has_bytes {
            return [self.words[1 + 2 * index], self.words[2 + 2 * index]];
        }
        let half = self.words[1 + index / 2] >> (index % 2 * 16);
        [half & 0xFF, half >> 8 & 0xFF]
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::support::buffer::Overflow;

    #[test]
    fn threads_read_back_as_they_were() {
        for (counters, highest) in [(0, 255), (1, 255), (2, 200), (3, 255), (2, 256)] {
            let (length, room) = (3 * stride(counters, false), &mut [0; 32]);
            let value = |index: usize| highest - index as u32;
            let mut words = Buffer::new(room, Overflow::Fails);
            (0..length).for_each(|index| words.push(value(index.saturating_sub(1))).unwrap());
            let has_bytes = pack(&mut words, counters);
            assert_eq!(has_bytes, highest < 256);
            let read = Packed { words: &words, has_bytes }.threads(counters).flat_map(|thread| {
                [thread.words[0]]
                    .into_iter()
                    .chain((0..=counters).flat_map(move |it| thread.pair(it)))
            });
            assert!(read.eq((0..length).map(|index| value(index.saturating_sub(1)))));
        }
    }
}
