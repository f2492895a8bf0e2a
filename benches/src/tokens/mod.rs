//! Token patterns: the linear test, the matchers, and generated code beside `regex`.

mod matchers;
mod peer;

use std::hint::black_box;

use det_regex_bench_harness::timing::THOROUGH;
use det_regex_compiler::tokens::Model;
use det_regex_test_support::shapes;

const SECTIONS: [(&str, fn()); 4] = [
    ("regex", peer::against_regex),
    ("test", scaling),
    ("matchers", matchers::per_token),
    ("batch", matchers::batch),
];

pub fn report(only: &str) {
    println!("\n## Tokens");
    for (_, section) in SECTIONS.iter().filter(|section| section.0.contains(only)) {
        println!();
        section();
    }
}

/// The best time of `work`, in nanoseconds.
fn best<T>(mut work: impl FnMut() -> T) -> f64 {
    THOROUGH.time(&mut [&mut || {
        black_box(work());
        0
    }])[0]
}

fn scaling() {
    println!("| Test, in ms | 1,000 names | 10,000 | 100,000 | Steps |\n|---|---|---|---|---|");
    for (name, shape) in shapes::ALL {
        let [small, medium, large] = [1000, 10_000, 100_000].map(|names| {
            let model = Model::parse(&shape(names)).unwrap();
            // Each sample is equally long, so that a busy machine disturbs all sizes alike.
            let rounds = 100_000 / names;
            let sample = || (0..rounds).for_each(|_| assert!(black_box(&model).is_deterministic()));
            best(sample) / 1e6 / rounds as f64
        });
        let steps = format!("{:.1}x, {:.1}x", medium / small, large / medium);
        println!("| {name} | {small:.3} | {medium:.2} | {large:.1} | {steps} |");
    }
}
