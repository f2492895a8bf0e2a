//! The benchmark on other people's patterns, and on random ones: all but the generated calls.

pub mod answers;
mod chart;
pub mod command;
mod measure;
pub mod ours;
mod peers;
mod report;
mod sources;
mod streams;
mod texts;

pub use det_regex_bench_harness::job;

/// Our side of a job.
#[derive(Clone, Copy)]
pub struct Ours {
    /// One pass over its texts.
    pub pass: fn(&[&str], &mut answers::Answers),
    /// Makes the same pass through `compat`.
    pub compat: Option<fn(job::Model) -> answers::Pass>,
    /// Finds all the matches in a reader.
    pub stream: Option<StreamPass>,
}

pub type StreamPass = fn(&mut dyn std::io::Read, &mut answers::Answers) -> std::io::Result<()>;

/// With the macro's error in place of our side, if it refuses the pattern.
pub type Entry = (job::Job, Result<Ours, &'static str>);
