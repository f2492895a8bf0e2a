//! The passes of `regex`, each through its fastest interface.

use crate::answers::{Answers, Pass, each};
use crate::job::{Job, Model};

pub(super) const RAISED_SIZE_LIMIT: usize = 1 << 30;

pub struct Built {
    pub pass: Pass,
    pub has_raised_limit: bool,
}

/// The interfaces for text and for bytes are alike, but share no trait.
macro_rules! build {
    ($builder:ty, $job:expr, $view:expr) => {{
        let mut builder = <$builder>::new($job.pattern);
        let built = builder.unicode($job.is_unicode).build();
        let has_raised_limit = matches!(built, Err(regex::Error::CompiledTooBig(_)));
        let regex = built
            .or_else(|_| builder.size_limit(RAISED_SIZE_LIMIT).build())
            .unwrap_or_else(|error| panic!("`regex` cannot build {}: {error}", $job.id));
        let mut groups = regex.capture_locations();
        let pass = match ($job.model, groups.len() > 1) {
            (Model::IsMatch, _) => {
                each(move |text, answers| answers.push_verdict(regex.is_match($view(text))))
            }
            (Model::Find, _) | (Model::Captures, false) => each(move |text, answers| {
                if let Some(found) = regex.find($view(text)) {
                    answers.push(0, found.start(), found.end());
                }
            }),
            (Model::Count | Model::CountSpans, _) | (Model::CapturesIter, false) => {
                each(move |text, answers| {
                    for found in regex.find_iter($view(text)) {
                        answers.push(0, found.start(), found.end());
                    }
                })
            }
            (Model::Captures, true) => each(move |text, answers| {
                if regex.captures_read(&mut groups, $view(text)).is_some() {
                    push_groups(groups.len(), |index| groups.get(index), answers);
                }
            }),
            // `captures_iter` would allocate for each match.
            (Model::CapturesIter, true) => each(move |text, answers| {
                let (mut at, mut last_end) = (0, None);
                while at <= text.len() {
                    let Some(found) = regex.captures_read_at(&mut groups, $view(text), at) else {
                        break;
                    };
                    // An empty match may not touch the end of the one before.
                    if last_end == Some(found.end()) {
                        at += 1;
                    } else {
                        push_groups(groups.len(), |index| groups.get(index), answers);
                        (at, last_end) = (found.end(), Some(found.end()));
                    }
                }
            }),
            _ => unreachable!("{} is no search for one pattern", $job.id),
        };
        Built { pass, has_raised_limit }
    }};
}

pub fn build(job: &Job) -> Built {
    match job.is_unicode {
        _ if job.model.finds_in_set() => {
            Built { pass: super::sets::in_a_loop(job), has_raised_limit: true }
        }
        _ if job.model.is_of_set() => build_set(job),
        true => build!(regex::RegexBuilder, job, std::convert::identity),
        false => build!(regex::bytes::RegexBuilder, job, str::as_bytes),
    }
}

/// A large set outgrows the default cache of states and is then many times slower, so it gets more.
fn build_set(job: &Job) -> Built {
    let mut builder = regex::RegexSetBuilder::new(job.patterns());
    let built = builder.size_limit(RAISED_SIZE_LIMIT).dfa_size_limit(RAISED_SIZE_LIMIT).build();
    let set = built.unwrap_or_else(|error| panic!("`regex` cannot build {}: {error}", job.id));
    let pass = match job.model {
        Model::SetIsMatch => each(move |text, answers| answers.push_verdict(set.is_match(text))),
        _ => each(move |text, answers| {
            set.matches(text).iter().for_each(|it| answers.push(0, it, it))
        }),
    };
    Built { pass, has_raised_limit: true }
}

#[inline(always)]
pub(super) fn push_groups(
    count: usize,
    span: impl Fn(usize) -> Option<(usize, usize)>,
    answers: &mut Answers,
) {
    for index in 0..count {
        if let Some((start, end)) = span(index) {
            answers.push(index, start, end);
        }
    }
}
