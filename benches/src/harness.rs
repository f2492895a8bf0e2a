//! Checks that contenders agree, times them in turns, and prints ratios.

use std::hint::black_box;

use det_regex_bench_harness::timing::THOROUGH;
use det_regex_bench_harness::{geometric_mean, mix};

pub const HANDWRITTEN: &str = "hand-written";

/// One pass over all the input, which returns a digest of the answers.
pub type Pass = Box<dyn FnMut() -> u64>;

pub struct Workload {
    name: String,
    /// What a time is divided by, and what one of those is called.
    units: (usize, &'static str),
    /// Ours comes first.
    contenders: Vec<(&'static str, Pass)>,
}

impl Workload {
    pub fn new(name: &str, units: (usize, &'static str), ours: Pass) -> Self {
        Self { name: name.to_owned(), units, contenders: vec![("det-regex", ours)] }
    }

    pub fn beside(mut self, name: &'static str, pass: Pass) -> Self {
        self.contenders.push((name, pass));
        self
    }
}

/// A pass that asks `answer` about each input.
pub fn each(
    inputs: &'static [&'static str],
    mut answer: impl FnMut(&'static str) -> usize + 'static,
) -> Pass {
    Box::new(move || black_box(inputs).iter().fold(0, |digest, input| mix(digest, answer(input))))
}

/// Prints a Markdown table of how many times longer each peer takes than we do.
pub fn report(title: &str, mut workloads: Vec<Workload>, only: &str) {
    workloads.retain(|workload| workload.name.contains(only));
    let mut columns: Vec<&str> = Vec::new();
    for (name, _) in workloads.iter().flat_map(|workload| &workload.contenders[1..]) {
        if !columns.contains(name) {
            columns.push(name);
        }
    }
    if workloads.is_empty() {
        return;
    }
    columns.sort_by_key(|&name| name == HANDWRITTEN);
    println!("\n## {title}\n\n| Workload | det-regex | {} | fastest peer |", columns.join(" | "));
    println!("|---|{}", "--:|".repeat(columns.len() + 2));
    let mut ratios: Vec<Vec<f64>> = vec![Vec::new(); columns.len() + 1];
    for mut workload in workloads {
        let times = agree_and_time(&mut workload);
        let ratio = |name: &str| {
            Some(times[workload.contenders.iter().position(|c| c.0 == name)?] / times[0])
        };
        let peers = columns.iter().filter(|&&name| name != HANDWRITTEN);
        let fastest = peers.filter_map(|name| ratio(name)).reduce(f64::min);
        let row: Vec<Option<f64>> =
            columns.iter().map(|name| ratio(name)).chain([fastest]).collect();
        ratios.iter_mut().zip(&row).for_each(|(column, ratio)| column.extend(ratio));
        let (name, (count, unit)) = (workload.name.replace('|', r"\|"), workload.units);
        println!("| {name} | {:.1} ns/{unit} | {} |", times[0] / count as f64, cells(&row));
    }
    let mean = |all: &Vec<f64>| Some(geometric_mean(all));
    println!("| **Geometric mean** | | {} |", cells(&ratios.iter().map(mean).collect::<Vec<_>>()));
}

fn agree_and_time(workload: &mut Workload) -> Vec<f64> {
    let ours = workload.contenders[0].1();
    for (name, pass) in &mut workload.contenders {
        assert_eq!(pass(), ours, "{name} gives other answers on {}", workload.name);
    }
    let passes = workload.contenders.iter_mut().map(|c| &mut *c.1 as &mut dyn FnMut() -> u64);
    THOROUGH.time(&mut passes.collect::<Vec<_>>())
}

fn cells(ratios: &[Option<f64>]) -> String {
    let cell = |ratio: &Option<f64>| ratio.map_or("–".to_owned(), |ratio| format!("{ratio:.2}x"));
    ratios.iter().map(cell).collect::<Vec<_>>().join(" | ")
}
