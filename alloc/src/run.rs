//! Writes the vectors that test a [run](det_regex_core::run).

use alloc::vec::Vec;

use det_regex_core::bytes::ByteTest;
use det_regex_core::run::{LONGEST_RUN, SHORTEST_RUN, load};

/// For each [`load`] of a run whose bytes have these `tests`: what `lane_tests` reads.
pub fn write(tests: &[Vec<ByteTest>]) -> Vec<Vec<u8>> {
    debug_assert!((SHORTEST_RUN..=LONGEST_RUN).contains(&tests.len()));
    // Loading the numbers from 1 shows which byte of the run lands in each lane, if any.
    let numbers: Vec<u8> = (1..=tests.len() as u8).collect();
    let vectors = |index: usize| {
        let lanes = load(&numbers, index).map(|number| match number {
            0 => &[const { ByteTest::range(0, 255) }],
            _ => &tests[usize::from(number) - 1][..],
        });
        let mut bytes = Vec::new();
        for turn in 0..lanes.iter().map(|tests| tests.len()).max().unwrap_or(0) {
            let turn = lanes.map(|tests| tests[turn.min(tests.len() - 1)]);
            let signed = turn.map(ByteTest::signed);
            let vectors = [turn.map(|it| it.fold), signed.map(|it| it.0), signed.map(|it| it.1)];
            bytes.extend_from_slice(vectors.as_flattened());
        }
        bytes
    };
    (0..tests.len().div_ceil(16)).map(vectors).collect()
}

#[cfg(test)]
mod tests {
    use det_regex_core::run::{LaneTests, lane_tests};

    use super::*;

    fn passes(loads: &[Vec<u8>], run: &[u8]) -> bool {
        let holds = |tests: LaneTests, lane: usize, byte: u8| {
            let biased = (byte | tests.folds[lane]).wrapping_add(tests.biases[lane]);
            biased as i8 <= tests.limits[lane] as i8
        };
        loads.iter().enumerate().all(|(index, tests)| {
            let mut lanes = load(run, index).into_iter().enumerate();
            lanes.all(|(lane, byte)| lane_tests(tests).any(|tests| holds(tests, lane, byte)))
        })
    }

    #[test]
    fn every_byte_of_every_length_is_tested() {
        for length in SHORTEST_RUN as u8..=LONGEST_RUN as u8 {
            let tests = |at: u8| alloc::vec![ByteTest::range(at, at), ByteTest::range(200, 255)];
            let loads = write(&(0..length).map(tests).collect::<Vec<_>>());
            for at in 0..length {
                let with = |byte: u8| (0..length).map(move |n| if n == at { byte } else { n });
                let answers = [at, 200, at + 1].map(|b| passes(&loads, &Vec::from_iter(with(b))));
                assert_eq!(answers, [true, true, false], "byte {at} of {length}");
            }
        }
    }
}
