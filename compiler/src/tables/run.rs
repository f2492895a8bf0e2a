//! The vectors that test a fixed-width run.

use super::ByteTest;

/// For each load of 16 bytes, its tests: 16 folds, 16 biases and 16 signed limits apiece.
///
/// A run of 16 or more is loaded in steps of 16, the last one overlapping. A shorter one is loaded
/// as its first and last 8 or 4 bytes, padded with zeros.
pub fn run_vectors(lanes: &[Vec<ByteTest>]) -> Vec<Vec<u8>> {
    const ANYTHING: ByteTest = ByteTest { fold: 0, low: 0, span: 255 };
    let width = lanes.len();
    let loads: Vec<Vec<usize>> = match if width >= 8 { 8 } else { 4 } {
        half if width < 16 => vec![(0..half).chain(width - half..width).collect()],
        _ => (0..width).step_by(16).map(|at| (at.min(width - 16)..).take(16).collect()).collect(),
    };
    let vectors = |offsets: &Vec<usize>| {
        let count = offsets.iter().map(|&offset| lanes[offset].len()).max().unwrap_or(0);
        let mut bytes = vec![0; 48 * count];
        for (index, vector) in bytes.chunks_mut(48).enumerate() {
            for lane in 0..16 {
                let tests = offsets.get(lane).map(|&offset| &lanes[offset]);
                let test = tests.map_or(ANYTHING, |tests| tests[index.min(tests.len() - 1)]);
                vector[lane] = test.fold;
                vector[16 + lane] = 0x80_u8.wrapping_sub(test.low);
                vector[32 + lane] = test.span ^ 0x80;
            }
        }
        bytes
    };
    loads.iter().map(vectors).collect()
}
