//! The threads that are known to find no match from an offset on, after Reps.
//!
//! Only *checkpoints* have them: offsets a stride apart. A search that goes on past one has a thread
//! that was new there, so all searches together pass it once for each place in the pattern at most.

use alloc::collections::BTreeSet;
use alloc::vec::Vec;

const SHORTEST_STRIDE: usize = 64;
/// There is room for this many threads, and for one more with each shortest stride of the text.
const SPARE_THREADS: usize = 256;

#[derive(Default)]
pub(crate) struct Failures {
    /// A checkpoint, and the place and counts of a thread.
    threads: BTreeSet<(usize, Vec<u32>)>,
    /// How often the stride has doubled, to keep the threads within their room.
    doublings: u32,
}

impl Failures {
    fn stride(&self) -> usize {
        SHORTEST_STRIDE.saturating_mul(2_usize.saturating_pow(self.doublings))
    }

    pub fn checkpoint_after(&self, at: usize) -> usize {
        (at / self.stride() + 1).saturating_mul(self.stride())
    }

    /// Returns whether the thread is new there.
    pub fn insert(&mut self, checkpoint: usize, thread: Vec<u32>) -> bool {
        self.threads.insert((checkpoint, thread))
    }

    /// Drops what lies before `start`, and thins out the rest if it is too much for a text of this length.
    pub fn make_room(&mut self, start: usize, length: usize) {
        while self.threads.first().is_some_and(|first| first.0 < start) {
            self.threads.pop_first();
        }
        if self.threads.len() > SPARE_THREADS + length / SHORTEST_STRIDE {
            self.doublings += 1;
            let stride = self.stride();
            self.threads.retain(|thread| thread.0 % stride == 0);
        }
    }
}
