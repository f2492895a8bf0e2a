//! The comparison with peers. `docs/performance.md` says how to run it and what it showed.

mod backtracked;
mod build_cost;
mod handwritten;
mod harness;
mod peers;
mod random;
mod references;
mod scaling;
mod search;
mod tokens;
mod whole;

use std::process::ExitCode;

use det_regex_bench_harness::inputs;
use harness::report;

/// A group gets the text that the names of the workloads to run must contain.
type Group = (&'static str, fn(&str));

const GROUPS: [Group; 9] = [
    ("whole", |only| report("Whole texts and captures", whole::named(), only)),
    ("determinized", |only| report("Determinized patterns", whole::determinized(), only)),
    ("random", |only| report("Real patterns, drawn at random", random::workloads(), only)),
    ("references", |only| report("Back-references", references::workloads(), only)),
    ("backtracked", |only| {
        report("Look-around and competing references", backtracked::workloads(), only)
    }),
    ("search", |only| report("Search", search::workloads(), only)),
    ("scaling", |_| scaling::report()),
    ("tokens", tokens::report),
    ("build", build_cost::report),
];

fn main() -> ExitCode {
    let mut arguments = std::env::args().skip(1);
    let (chosen, only) = (arguments.next(), arguments.next().unwrap_or_default());
    // Measuring builds takes minutes, so that group runs only when it is named.
    let is_chosen = |name: &str| chosen.as_ref().map_or(name != "build", |chosen| chosen == name);
    if !GROUPS.iter().any(|group| is_chosen(group.0)) {
        eprintln!("usage: det-regex-bench [{} [WORKLOAD]]", GROUPS.map(|group| group.0).join("|"));
        return ExitCode::from(2);
    }
    if inputs::data_folder().is_none() {
        println!("DET_REGEX_DATA is not set, so the workloads that read its files are left out.");
    }
    GROUPS.iter().filter(|group| is_chosen(group.0)).for_each(|group| group.1(&only));
    ExitCode::SUCCESS
}
