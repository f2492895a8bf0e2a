//! Our passes, one for each method. Each is inlined into the module of its job.

use det_regex::{Captures, Haystack, Pattern, Regex};

use crate::answers::{Answers, opaque};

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
