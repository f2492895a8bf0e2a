//! The passes of `fancy-regex` and of PCRE2 with JIT, each through its fastest interface.

use super::Rival;
use super::regex::push_groups;
use crate::answers::{Pass, each};
use crate::job::Job;

pub const PCRE2: Rival =
    Rival { name: "PCRE2", build: pcre2, agrees: |_, theirs, expected| theirs == expected };

pub fn fancy_regex(job: &Job) -> Pass {
    let built = fancy_regex::RegexBuilder::new(job.pattern).backtrack_limit(usize::MAX).build();
    let regex =
        built.unwrap_or_else(|error| panic!("`fancy-regex` cannot build {}: {error}", job.id));
    match regex.captures_len() {
        1 => each(move |text, answers| {
            for found in regex.find_iter(text).flatten() {
                answers.push(0, found.start(), found.end());
            }
        }),
        count => each(move |text, answers| {
            for groups in regex.captures_iter(text).flatten() {
                push_groups(
                    count,
                    |index| groups.get(index).map(|it| (it.start(), it.end())),
                    answers,
                );
            }
        }),
    }
}

fn pcre2(job: &Job) -> Result<Pass, String> {
    let mut builder = pcre2::bytes::RegexBuilder::new();
    builder.jit(true).max_jit_stack_size(Some(1 << 24)).utf(true).ucp(true);
    let regex = builder.build(job.pattern).map_err(|error| error.to_string())?;
    let mut groups = regex.capture_locations();
    Ok(each(move |text, answers| {
        let (mut at, mut last_end) = (0, None);
        while at <= text.len() {
            let Ok(Some(found)) = regex.captures_read_at(&mut groups, text.as_bytes(), at) else {
                break;
            };
            // An empty match may not touch the end of the one before.
            if last_end.replace(found.end()) != Some(found.end()) {
                push_groups(groups.len(), |index| groups.get(index), answers);
            }
            at = found.end();
            if found.start() == at {
                at += text[at..].chars().next().map_or(1, char::len_utf8);
            }
        }
    }))
}
