//! The benchmark of token patterns: `cargo run --release -p det-regex-token-bench [-- SECTION...]`.

mod build_time;
mod matchers;
mod peer;
#[path = "../../tokens/src/shapes.rs"]
mod shapes;

use std::hint::black_box;
use std::process::ExitCode;
use std::time::{Duration, Instant};

use det_regex_compiler::tokens::Model;

const SECTIONS: [(&str, fn()); 5] = [
    ("test", scaling),
    ("matchers", matchers::per_token),
    ("batch", matchers::batch),
    ("regex", peer::against_regex),
    ("build", build_time::through_the_macro),
];

fn main() -> ExitCode {
    let wanted: Vec<String> = std::env::args().skip(1).collect();
    if let Some(unknown) = wanted.iter().find(|name| SECTIONS.iter().all(|it| it.0 != *name)) {
        eprintln!("no section `{unknown}`; there are {:?}", SECTIONS.map(|it| it.0));
        return ExitCode::from(2);
    }
    for (name, run) in SECTIONS {
        if wanted.is_empty() || wanted.iter().any(|it| it == name) {
            run();
            println!();
        }
    }
    ExitCode::SUCCESS
}

/// The best time of `work` in nanoseconds, which is the one least disturbed by other programs.
fn best<T>(mut work: impl FnMut() -> T) -> f64 {
    let (start, mut best, mut runs) = (Instant::now(), Duration::MAX, 0);
    while runs < 10 || start.elapsed() < Duration::from_millis(250) {
        let before = Instant::now();
        black_box(work());
        (best, runs) = (best.min(before.elapsed()), runs + 1);
    }
    best.as_nanos() as f64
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
