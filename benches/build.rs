//! Draws the real patterns of the `random` group, which needs the corpus.

use det_regex_test_support::{calls, corpus};

const DRAWN: usize = 40;

fn main() {
    let patterns = if corpus::declare() { corpus::draw_real_patterns(DRAWN) } else { Vec::new() };
    let calls = patterns
        .iter()
        .map(|(pattern, option)| format!("workload(det_regex::det_regex!({pattern:?}, {option}))"));
    calls::write("random", &calls.collect::<Vec<_>>());
}
