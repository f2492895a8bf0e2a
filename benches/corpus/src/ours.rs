//! Our passes, one for each method. Each is inlined into the module of its job.

use std::io::{self, Read};

use det_regex::compat::{self, RegexSet};
use det_regex::{Captures, Haystack, Pattern, Regex};

use crate::answers::{Answers, Pass, each, opaque};
use crate::job::Model;

#[inline(always)]
pub fn find_iter<P: Pattern>(regex: Regex<P>, texts: &[&str], answers: &mut Answers)
where
    str: AsRef<P::Text>,
{
    for text in opaque(texts) {
        for found in regex.find_iter(text.as_ref()) {
            answers.push(0, found.start(), found.end());
        }
    }
}

#[inline(always)]
pub fn captures_iter<P: Pattern>(regex: Regex<P>, texts: &[&str], answers: &mut Answers)
where
    str: AsRef<P::Text>,
{
    for text in opaque(texts) {
        for groups in regex.captures_iter(text.as_ref()) {
            push_groups(&groups, answers);
        }
    }
}

#[inline(always)]
pub fn captures<P: Pattern>(regex: Regex<P>, texts: &[&str], answers: &mut Answers)
where
    str: AsRef<P::Text>,
{
    for text in opaque(texts) {
        if let Some(groups) = regex.captures(text.as_ref()) {
            push_groups(&groups, answers);
        }
    }
}

#[inline(always)]
pub fn find<P: Pattern>(regex: Regex<P>, texts: &[&str], answers: &mut Answers)
where
    str: AsRef<P::Text>,
{
    for text in opaque(texts) {
        if let Some(found) = regex.find(text.as_ref()) {
            answers.push(0, found.start(), found.end());
        }
    }
}

#[inline(always)]
pub fn is_match<P: Pattern>(regex: Regex<P>, texts: &[&str], answers: &mut Answers)
where
    str: AsRef<P::Text>,
{
    for text in opaque(texts) {
        answers.push_verdict(regex.is_match(text.as_ref()));
    }
}

#[inline(always)]
pub fn is_full_match<P: Pattern>(regex: Regex<P>, texts: &[&str], answers: &mut Answers)
where
    str: AsRef<P::Text>,
{
    for text in opaque(texts) {
        answers.push_verdict(regex.is_full_match(text.as_ref()));
    }
}

/// Out of line, so that all patterns share it.
#[inline(never)]
fn push_groups<H: Haystack + ?Sized>(groups: &Captures<'_, H>, answers: &mut Answers) {
    for index in 0..groups.len() {
        if let Some(group) = groups.get(index) {
            answers.push(index, group.start(), group.end());
        }
    }
}

pub fn set_matches(set: &RegexSet, texts: &[&str], answers: &mut Answers) {
    for text in opaque(texts) {
        set.matches(text).iter().for_each(|member| answers.push(0, member, member));
    }
}

pub fn set_is_match(set: &RegexSet, texts: &[&str], answers: &mut Answers) {
    opaque(texts).for_each(|text| answers.push_verdict(set.is_match(text)));
}

pub fn set_first_match(set: &RegexSet, texts: &[&str], answers: &mut Answers) {
    for member in opaque(texts).filter_map(|text| set.first_match(text)) {
        answers.push(0, member, member);
    }
}

pub fn set_find(set: &RegexSet, texts: &[&str], answers: &mut Answers) {
    for (member, found) in opaque(texts).filter_map(|text| set.find(text)) {
        answers.push_of_member(member, found.range());
    }
}

pub fn set_find_iter(set: &RegexSet, texts: &[&str], answers: &mut Answers) {
    for (member, found) in opaque(texts).flat_map(|text| set.find_iter(text)) {
        answers.push_of_member(member, found.range());
    }
}

/// Fails if it has to keep over 1 MiB.
pub fn stream_find_iter<P: Pattern>(
    regex: Regex<P>,
    reader: &mut dyn Read,
    answers: &mut Answers,
) -> io::Result<()> {
    for found in regex.stream_find_iter(reader).with_limit(1 << 20) {
        let found = found?;
        answers.push(0, found.start() as usize, found.end() as usize);
    }
    Ok(())
}

/// The types for text and for bytes are alike, but share no trait.
macro_rules! through_compat {
    ($name:ident, $regex:ty, $captures:ty, $view:expr) => {
        pub fn $name(regex: $regex, model: Model) -> Pass {
            #[inline(never)]
            fn push_groups(groups: &$captures, answers: &mut Answers) {
                for index in 0..groups.len() {
                    if let Some(group) = groups.get(index) {
                        answers.push(index, group.start(), group.end());
                    }
                }
            }
            match model {
                Model::CapturesIter => each(move |text, answers| {
                    regex.captures_iter($view(text)).for_each(|it| push_groups(&it, answers));
                }),
                Model::Captures => each(move |text, answers| {
                    regex.captures($view(text)).iter().for_each(|it| push_groups(it, answers));
                }),
                Model::Find => each(move |text, answers| {
                    regex
                        .find($view(text))
                        .iter()
                        .for_each(|it| answers.push(0, it.start(), it.end()));
                }),
                Model::IsMatch => {
                    each(move |text, answers| answers.push_verdict(regex.is_match($view(text))))
                }
                _ => each(move |text, answers| {
                    regex
                        .find_iter($view(text))
                        .for_each(|it| answers.push(0, it.start(), it.end()));
                }),
            }
        }
    };
}

through_compat!(through_compat, compat::Regex, compat::Captures<'_>, std::convert::identity);
through_compat!(
    through_compat_bytes,
    compat::bytes::Regex,
    compat::bytes::Captures<'_>,
    str::as_bytes
);
