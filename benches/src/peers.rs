//! Passes for us and for each peer, each through its fastest interface.

use det_regex::{Pattern, Regex};
use det_regex_bench_harness::mix;

use crate::harness::{Pass, Workload, each};
use crate::inputs::Inputs;

/// PCRE2 is quicker on bytes, so it reads UTF-8 only where the answers depend on that.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Script {
    Ascii,
    Unicode,
}

pub fn pcre2(pattern: &str, script: Script) -> pcre2::bytes::Regex {
    let is_unicode = script == Script::Unicode;
    let mut builder = pcre2::bytes::RegexBuilder::new();
    builder.jit(true).max_jit_stack_size(Some(1 << 24)).utf(is_unicode).ucp(is_unicode);
    builder.build(pattern).expect("a pattern that PCRE2 takes")
}

pub fn anchored(pattern: &str) -> String {
    format!(r"\A(?:{pattern})\z")
}

/// A digest of the lengths of some groups; 0 is no match.
#[inline(always)]
pub fn lengths(lengths: impl IntoIterator<Item = usize>) -> usize {
    lengths.into_iter().fold(1, mix) as usize
}

/// The same from a peer's offsets, for groups 1 to `count - 1`.
#[inline(always)]
pub fn span_lengths(count: usize, span: impl Fn(usize) -> Option<(usize, usize)>) -> usize {
    lengths((1..count).map(|group| span(group).map_or(0, |(start, end)| end - start)))
}

pub fn our_matches<P: Pattern<Text = str>>(name: &str, ours: Regex<P>, inputs: Inputs) -> Workload {
    Workload::new(
        name,
        (inputs.len(), "text"),
        each(inputs, move |text| ours.is_full_match(text).into()),
    )
}

pub fn regex_matches(pattern: &str, inputs: Inputs) -> Pass {
    let regex = regex::Regex::new(&anchored(pattern)).expect("a pattern that `regex` takes");
    each(inputs, move |text| regex.is_match(text).into())
}

pub fn pcre2_matches(pattern: &str, script: Script, inputs: Inputs) -> Pass {
    let regex = pcre2(&anchored(pattern), script);
    let mut spans = regex.capture_locations();
    // With its own match data, this skips the pool that `is_match` takes one from.
    each(inputs, move |text| {
        regex.captures_read(&mut spans, text.as_bytes()).unwrap().is_some().into()
    })
}

/// Whether each input matches, beside `regex` and PCRE2.
pub fn matches<P: Pattern<Text = str>>(
    name: &str,
    ours: Regex<P>,
    script: Script,
    inputs: Inputs,
) -> Workload {
    our_matches(name, ours, inputs)
        .beside("regex", regex_matches(ours.as_str(), inputs))
        .beside("PCRE2", pcre2_matches(ours.as_str(), script, inputs))
}

/// Every group of each input, beside `regex` and PCRE2.
pub fn captures<P: Pattern<Text = str>>(name: &str, ours: Regex<P>, inputs: Inputs) -> Workload {
    let pattern = anchored(ours.as_str());
    let (regex, pcre2) =
        (regex::Regex::new(&pattern).expect("valid"), pcre2(&pattern, Script::Ascii));
    let (mut regex_spans, mut pcre2_spans) = (regex.capture_locations(), pcre2.capture_locations());
    let ours = each(inputs, move |text| {
        let Some(groups) = ours.full_captures(text) else { return 0 };
        span_lengths(groups.len(), |index| {
            groups.get(index).map(|group| (group.start(), group.end()))
        })
    });
    let regex = each(inputs, move |text| match regex.captures_read(&mut regex_spans, text) {
        Some(_) => span_lengths(regex_spans.len(), |index| regex_spans.get(index)),
        None => 0,
    });
    let pcre2 =
        each(inputs, move |text| match pcre2.captures_read(&mut pcre2_spans, text.as_bytes()) {
            Ok(Some(_)) => span_lengths(pcre2_spans.len(), |index| pcre2_spans.get(index)),
            _ => 0,
        });
    Workload::new(name, (inputs.len(), "text"), ours).beside("regex", regex).beside("PCRE2", pcre2)
}

/// A digest of where every match in `text` is, and of its groups if it has any.
pub fn our_search<P: Pattern<Text = str>>(
    name: &str,
    ours: Regex<P>,
    text: &'static str,
    groups: bool,
) -> Workload {
    let pass = move || match groups {
        false => {
            ours.find_iter(text).fold(0, |digest, found| mix(digest, found.start() + found.end()))
        }
        true => ours.captures_iter(text).fold(0, |digest, groups| {
            let span = |index: usize| groups.get(index).map(|group| (group.start(), group.end()));
            mix(digest, span_lengths(groups.len(), span))
        }),
    };
    Workload::new(name, (text.len() / 1000, "kB"), Box::new(pass))
}

/// As [`our_search`], for a pattern with no empty match.
pub fn pcre2_search(pattern: &str, script: Script, text: &'static str, groups: bool) -> Pass {
    let regex = pcre2(pattern, script);
    let mut spans = regex.capture_locations();
    Box::new(move || {
        let (mut digest, mut at) = (0, 0);
        while let Some(found) = regex.captures_read_at(&mut spans, text.as_bytes(), at).unwrap() {
            at = found.end();
            let answer = if groups {
                span_lengths(spans.len(), |i| spans.get(i))
            } else {
                found.start() + at
            };
            digest = mix(digest, answer);
        }
        digest
    })
}

/// A pass that asks a `logos` lexer with one token whether that is all of each input.
macro_rules! logos_matches {
    ($pattern:literal, $inputs:expr) => {{
        #[derive(logos::Logos)]
        enum Token {
            #[regex($pattern, allow_greedy = true)]
            Whole,
        }
        $crate::harness::each($inputs, |text| {
            let mut lexer = <Token as logos::Logos>::lexer(text);
            (matches!(lexer.next(), Some(Ok(_))) && lexer.remainder().is_empty()).into()
        })
    }};
}
pub(crate) use logos_matches;
