//! Reads the arguments, and runs the jobs that they choose.

use std::hint::black_box;
use std::process::ExitCode;
use std::time::{Duration, Instant};

use det_regex_bench_harness::inputs::data_folder;

use crate::answers::{Answers, Pass};
use crate::measure::{Outcome, measure};
use crate::texts::Texts;
use crate::{Entry, chart, report, streams};
use det_regex_bench_harness::selection::{SYNTAX, Selection};

const USAGE: &str = "\
usage: det-regex-bench-corpus [JOBS] [--chart FILE.svg | --profile SECONDS | --streams MEGABYTES]

  --chart    also draws every ratio
  --profile  runs only our side, for this long in all
  --streams  searches this much of each of rebar's texts through a reader

JOBS chooses among the jobs that were compiled. At build time DET_REGEX_JOBS chooses those.";

enum Task {
    Compare { chart: Option<String> },
    Profile(Duration),
    Streams { bytes: usize },
}

pub fn run(entries: &[Entry]) -> ExitCode {
    match arguments(entries) {
        Ok((chosen, Task::Compare { chart })) => compare(&chosen, chart),
        Ok((chosen, Task::Profile(duration))) => profile(&chosen, duration),
        Ok((chosen, Task::Streams { bytes })) => {
            ExitCode::from(u8::from(!streams::compare(&chosen, bytes)))
        }
        Err(error) => {
            eprintln!("{error}");
            ExitCode::from(2)
        }
    }
}

fn arguments(entries: &[Entry]) -> Result<(Vec<Entry>, Task), String> {
    let usage = || format!("{USAGE}\n\n{SYNTAX}");
    let mut arguments = std::env::args().skip(1);
    let (mut terms, mut task) = (Vec::new(), None);
    while let Some(argument) = arguments.next() {
        match (argument.as_str(), &task) {
            ("--chart", None) => {
                task = Some(Task::Compare { chart: Some(arguments.next().ok_or_else(usage)?) });
            }
            ("--profile", None) => {
                let seconds = arguments.next().and_then(|seconds| seconds.parse().ok());
                let duration = seconds.and_then(|it| Duration::try_from_secs_f64(it).ok());
                task = Some(Task::Profile(duration.ok_or_else(usage)?));
            }
            ("--streams", None) => {
                let megabytes =
                    arguments.next().and_then(|it| it.parse::<usize>().ok()).filter(|&it| it > 0);
                task = Some(Task::Streams {
                    bytes: megabytes.ok_or_else(usage)?.saturating_mul(1_000_000),
                });
            }
            (option, _) if option.starts_with("--") || option == "-h" => return Err(usage()),
            _ => terms.push(argument),
        }
    }
    let terms = if terms.is_empty() { "all".to_owned() } else { terms.join(",") };
    let selection = Selection::new(&terms, &entries.iter().map(|it| it.0).collect::<Vec<_>>())?;
    let chosen = entries.iter().filter(|entry| selection.contains(&entry.0)).copied().collect();
    Ok((chosen, task.unwrap_or(Task::Compare { chart: None })))
}

fn compare(entries: &[Entry], chart: Option<String>) -> ExitCode {
    if data_folder().is_none() {
        println!("DET_REGEX_DATA is not set, and only the ambiguous patterns do without it.");
    }
    let mut rows = Vec::new();
    for group in entries.chunk_by(|first, second| first.0.group == second.0.group) {
        report::heading(group[0].0.group, &group[0].0);
        for entry in group {
            let row = (entry.0, measure(entry));
            report::line(&row);
            rows.push(row);
        }
    }
    report::summaries(&rows);

    let mut status = ExitCode::SUCCESS;
    for (job, outcome) in &rows {
        if let Outcome::Wrong(evidence) = outcome {
            eprintln!("\n{} is wrong: {evidence}\nIts pattern is {:?}.", job.id, job.pattern);
            status = ExitCode::FAILURE;
        }
    }
    if let Some(path) = chart {
        if let Err(error) = std::fs::write(&path, chart::svg(&rows)) {
            eprintln!("cannot write {path}: {error}");
            status = ExitCode::FAILURE;
        }
    }
    status
}

/// Gives each job an equal share of the time.
fn profile(entries: &[Entry], duration: Duration) -> ExitCode {
    for (job, ours) in entries {
        let Ok(ours) = ours else { continue };
        let texts = Texts::of(job);
        let (texts, mut pass): (_, Pass) = (texts.slices(), Box::new(ours.pass));
        let (end, mut passes) = (Instant::now() + duration / entries.len() as u32, 0u64);
        while Instant::now() < end {
            // Batches grow, so that the clock stays out of the profile of a quick pass.
            let batch = passes / 16 + 1;
            for _ in 0..batch {
                black_box(Answers::digest(&mut pass, &texts));
            }
            passes += batch;
        }
        println!("{}: {passes} passes", job.id);
    }
    ExitCode::SUCCESS
}
