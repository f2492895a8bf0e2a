//! The benchmark on other people's patterns, and on random ones: all but the generated calls.

pub mod answers;
mod chart;
pub mod command;
pub mod job;
mod measure;
pub mod ours;
mod peers;
mod report;
mod selection;
mod sources;
mod texts;

/// Our side of a job: one pass over its texts.
pub type OurPass = fn(&[&str], &mut answers::Answers);

/// A job has no pass if the macro refuses its pattern.
pub type Entry = (job::Job, Option<OurPass>);
