//! The two ways to learn from the crates of `regex` where which pattern of a set matches.

use std::ops::Range;

use regex::{Regex, RegexBuilder};
use regex_automata::{Input, MatchKind, PatternSet, meta};

use super::Rival;
use super::regex::RAISED_SIZE_LIMIT;
use crate::answers::{Pass, each};
use crate::job::{Job, Model};

pub const MULTI_PATTERN: Rival = Rival {
    name: "regex-automata",
    build: multi_pattern,
    agrees: |_, theirs, expected| theirs == expected,
};

fn multi_pattern(job: &Job) -> Result<Pass, String> {
    let kind =
        if job.model == Model::SetFirstMatch { MatchKind::All } else { MatchKind::LeftmostFirst };
    let config = meta::Config::new()
        .match_kind(kind)
        .nfa_size_limit(None)
        .hybrid_cache_capacity(RAISED_SIZE_LIMIT);
    let patterns: Vec<&str> = job.patterns().collect();
    let regex = meta::Builder::new()
        .configure(config)
        .build_many(&patterns)
        .map_err(|it| it.to_string())?;
    let (mut matched, most) = (PatternSet::new(patterns.len()), most_matches(job));
    Ok(match job.model {
        Model::SetFirstMatch => each(move |text, answers| {
            matched.clear();
            regex.which_overlapping_matches(&Input::new(text), &mut matched);
            if let Some(member) = matched.iter().next() {
                answers.push(0, member.as_usize(), member.as_usize());
            }
        }),
        _ => each(move |text, answers| {
            for found in regex.find_iter(text).take(most) {
                answers.push_of_member(found.pattern().as_usize(), found.range());
            }
        }),
    })
}

pub fn in_a_loop(job: &Job) -> Pass {
    let build = |pattern| {
        RegexBuilder::new(pattern).size_limit(RAISED_SIZE_LIMIT).build().expect("a valid pattern")
    };
    let (members, most): (Vec<Regex>, _) = (job.patterns().map(build).collect(), most_matches(job));
    if job.model == Model::SetFirstMatch {
        return each(move |text, answers| {
            if let Some(member) = members.iter().position(|it| it.is_match(text)) {
                answers.push(0, member, member);
            }
        });
    }
    // Each pattern's next match is kept, so that it searches again only once that has been passed.
    let mut next: Vec<(usize, Range<usize>)> = Vec::new();
    each(move |text, answers| {
        let search = |member: usize, at: usize| {
            let found = (at <= text.len()).then(|| members[member].find_at(text, at))??;
            Some((member, found.range()))
        };
        next.clear();
        next.extend((0..members.len()).filter_map(|member| search(member, 0)));
        let (mut left, mut last_end) = (most, None);
        while let Some((member, span)) = next.iter().min_by_key(|it| it.1.start).cloned() {
            // An empty match may not touch the end of the one before.
            let touches = last_end == Some(span.end);
            if !touches {
                answers.push_of_member(member, span.clone());
                (left, last_end) = (left - 1, Some(span.end));
            }
            if left == 0 {
                break;
            }
            let at = span.end + usize::from(touches);
            next.retain_mut(|it| {
                it.1.start >= at || search(it.0, at).map(|later| *it = later).is_some()
            });
        }
    })
}

fn most_matches(job: &Job) -> usize {
    if job.model == Model::SetFind { 1 } else { usize::MAX }
}
