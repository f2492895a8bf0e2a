//! The threads that are known to find no match from an offset on, after Reps.
//!
//! Only *checkpoints* have them: offsets a stride apart. A search that goes on past one has a thread
//! that was new there, so all searches together pass it once for each place in the pattern at most.

use alloc::collections::BTreeMap;
use alloc::vec::Vec;

const SHORTEST_STRIDE: usize = 64;
/// There is room for this many threads, and for one more with each shortest stride of the text.
const SPARE_THREADS: usize = 256;

pub(crate) struct Failures<Fate> {
    /// By a checkpoint, and the place and counts of a thread.
    threads: BTreeMap<(usize, Vec<u32>), Fate>,
    /// How often the stride has doubled, to keep the threads within their room.
    doublings: u32,
}

impl<Fate> Default for Failures<Fate> {
    fn default() -> Self {
        Self { threads: BTreeMap::new(), doublings: 0 }
    }
}

impl<Fate> Failures<Fate> {
    fn stride(&self) -> usize {
        SHORTEST_STRIDE.saturating_mul(2_usize.saturating_pow(self.doublings))
    }

    pub fn checkpoint_after(&self, at: usize) -> usize {
        (at / self.stride() + 1).saturating_mul(self.stride())
    }

    /// Returns whether the thread is new there.
    pub fn insert(&mut self, checkpoint: usize, thread: Vec<u32>, fate: Fate) -> bool {
        self.threads.insert((checkpoint, thread), fate).is_none()
    }

    pub fn fate(&self, thread_at_checkpoint: &(usize, Vec<u32>)) -> Option<&Fate> {
        self.threads.get(thread_at_checkpoint)
    }

    /// Drops what lies before `start`, and thins out the rest if it is too much for a text of this length.
    pub fn make_room(&mut self, start: usize, length: usize) {
        while self.threads.first_key_value().is_some_and(|(first, _)| first.0 < start) {
            self.threads.pop_first();
        }
        if self.threads.len() > SPARE_THREADS + length / SHORTEST_STRIDE {
            self.doublings += 1;
            let stride = self.stride();
            self.threads.retain(|thread, _| thread.0 % stride == 0);
        }
    }
}
