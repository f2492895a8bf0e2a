//! Chooses jobs, both those to compile and those to run.

use crate::job::Job;

pub const SYNTAX: &str = "\
Jobs are chosen by terms with commas between them:
  all, wild, agents, agents/17  everything, a group, a kind or an id
  ~Holmes                       those with this in their name or pattern
  wild%8, wild%8+3              of those, the numbers 0, 8, 16... or 3, 11, 19...
  -secrets                      but not these";

pub struct Selection {
    ids: Vec<&'static str>,
}

impl Selection {
    /// A term that adds none of `jobs` is an error, since it is most likely misspelt.
    pub fn new(terms: &str, jobs: &[Job]) -> Result<Self, String> {
        let mut ids = Vec::new();
        if terms.starts_with('-') {
            ids.extend(jobs.iter().map(|job| job.id));
        }
        for term in terms.split(',').filter(|term| !term.is_empty()) {
            if let Some(excluded) = term.strip_prefix('-') {
                let excluded = named(excluded, jobs);
                ids.retain(|id| !excluded.contains(id));
            } else {
                let added = named(term, jobs);
                if added.is_empty() {
                    return Err(format!("there is no job for `{term}`\n{SYNTAX}"));
                }
                ids.extend(added);
            }
        }
        Ok(Self { ids })
    }

    pub fn contains(&self, job: &Job) -> bool {
        self.ids.contains(&job.id)
    }
}

fn named(term: &str, jobs: &[Job]) -> Vec<&'static str> {
    let (label, step, offset) = split_sample(term).unwrap_or((term, 1, 0));
    let is_named = |job: &Job| match label.strip_prefix('~') {
        Some(part) => job.pattern.contains(part) || job.name.is_some_and(|it| it.contains(part)),
        None => ["all", job.group, job.kind, job.id].contains(&label),
    };
    let sample = jobs.iter().filter(|job| job.number.checked_rem(step) == Some(offset));
    sample.filter(|job| is_named(job)).map(|job| job.id).collect()
}

/// The parts of `label%step+offset`.
fn split_sample(term: &str) -> Option<(&str, usize, usize)> {
    let (label, sample) = term.rsplit_once('%')?;
    let (step, offset) = sample.split_once('+').unwrap_or((sample, "0"));
    Some((label, step.parse().ok()?, offset.parse().ok()?))
}
