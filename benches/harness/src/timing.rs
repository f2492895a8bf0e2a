//! Times contenders in turns, so that a noisy moment hits them all, and keeps the best of each.

use std::hint::black_box;
use std::time::{Duration, Instant};

/// How long each contender is timed.
pub struct Effort {
    shortest_turn: Duration,
    /// Given the turns that it has had and the time that they took.
    is_done: fn(u32, Duration) -> bool,
}

pub const THOROUGH: Effort =
    Effort { shortest_turn: Duration::from_millis(2), is_done: |turns, _| turns == 21 };

/// For a thousand jobs in a row. A slow pass still gets three turns, as a lazy DFA can be cold in one.
pub const QUICK: Effort = Effort {
    shortest_turn: Duration::from_micros(500),
    is_done: |turns, spent| turns >= 3 && spent >= Duration::from_millis(12),
};

impl Effort {
    /// The best time of each pass, in nanoseconds.
    pub fn time(&self, passes: &mut [&mut dyn FnMut() -> u64]) -> Vec<f64> {
        let mut best = vec![f64::MAX; passes.len()];
        let mut spent = vec![Duration::ZERO; passes.len()];
        let mut running: Vec<usize> = (0..passes.len()).collect();
        let mut turns = 0;
        while !running.is_empty() {
            turns += 1;
            running.retain(|&index| {
                let (elapsed, count) = self.turn(passes[index]);
                best[index] = best[index].min(elapsed.as_nanos() as f64 / f64::from(count));
                spent[index] += elapsed;
                !(self.is_done)(turns, spent[index])
            });
        }
        best
    }

    /// The time taken and the passes made. Batches double, as a pass can be quicker than the clock.
    fn turn(&self, pass: &mut dyn FnMut() -> u64) -> (Duration, u32) {
        let (start, mut count) = (Instant::now(), 0);
        loop {
            let batch = count.max(1);
            for _ in 0..batch {
                black_box(pass());
            }
            count += batch;
            let elapsed = start.elapsed();
            if elapsed >= self.shortest_turn {
                return (elapsed, count);
            }
        }
    }
}
