//! Real patterns that nobody chose, on texts drawn from each.

use det_regex::{Pattern, Regex};
use det_regex_compiler::__private::{Unit, parse};
use det_regex_test_support::texts::typical_texts;
use fastrand::Rng;

use crate::harness::Workload;
use crate::inputs::{COUNT, pack};
use crate::peers::{our_matches, regex_matches};

pub fn workloads() -> Vec<Workload> {
    let drawn: &[fn() -> Workload] = include!(concat!(env!("OUT_DIR"), "/random.rs"));
    drawn.iter().map(|workload| workload()).collect()
}

#[cfg_attr(not(has_corpus), expect(dead_code))]
fn workload<P: Pattern<Text = str>>(ours: Regex<P>) -> Workload {
    let pattern = parse(ours.as_str(), Unit::Char, &[]).expect("the macro read this pattern");
    let inputs = pack(typical_texts(&pattern, &mut Rng::with_seed(1), COUNT / 2).into_iter());
    let shown: String =
        ours.as_str().replace('\n', r"\n").replace('\r', r"\r").chars().take(60).collect();
    our_matches(&format!("`{shown}`"), ours, inputs)
        .beside("regex", regex_matches(ours.as_str(), inputs))
}
