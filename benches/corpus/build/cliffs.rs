//! Shapes of pattern at which an engine's speed or size can fall off a cliff.

use std::collections::BTreeSet;

use det_regex_test_support::corpus;

use det_regex_bench_harness::job::{Model, Text};

pub struct Cliff {
    pub name: &'static str,
    pub pattern: &'static str,
    pub model: Model,
    pub text: Text,
}

pub fn all() -> Vec<Cliff> {
    let cliff = |name, pattern, model, text| Cliff { name, pattern, model, text };
    let fields: String = (0..12).map(|field| format!(r"(-|(?<x{field}>.*?))\s+")).collect();
    vec![
        cliff(
            "two wide gaps",
            r"Mozilla.{1,200}Mobile.{1,100}(Duck)/(\d+)",
            Model::Captures,
            Text::AgentLines,
        ),
        cliff(
            "lazy gap before a key",
            r"key.{0,40}?\b[0-9a-f]{32}\b",
            Model::CountSpans,
            Text::NearMisses,
        ),
        cliff(
            "host name",
            r"^(?:[a-zA-Z0-9](?:[a-zA-Z0-9-]{0,61}[a-zA-Z0-9])?\.){1,126}[a-zA-Z]{2,63}$",
            Model::IsMatch,
            Text::HostNames,
        ),
        // No line is long enough for the first of these to match, and most paragraphs are.
        cliff("nested open counts, lines", "(?:.{5,}){20,}", Model::CountSpans, Text::Prose),
        cliff(
            "nested open counts, paragraphs",
            "(?:.{5,}){20,}",
            Model::CountSpans,
            Text::UnwrappedProse,
        ),
        cliff("nested large counts", "(?:a{1025,2048}){1,2}", Model::Find, Text::RunOfA(5000)),
        cliff(
            "nested huge counts",
            "(?:a{1048577,2097152}){1,2}",
            Model::FullMatchAlone,
            Text::RunOfA(4 << 20),
        ),
        cliff(
            "a dozen lazy fields",
            format!("^{fields}(?<body>.*)$").leak(),
            Model::Captures,
            Text::FieldLines,
        ),
        cliff(
            "optional fields after `.+`",
            r"^(.+);(?: user=(\w+))?(?: id=(\d+))?(?: took=(\d+)ms)?(?: path=(\S+))?(?: \[(.*)\])?$",
            Model::Captures,
            Text::LogLines,
        ),
        cliff("anchored, on a long text", r"^\w{10}$", Model::Find, Text::Haystack("sherlock.txt")),
        words("200 words of a novel", "", 200, "sherlock.txt"),
        words("1,500 words of a novel", "", 1500, "sherlock.txt"),
        words("150 Russian words, any case", "(?i)", 150, "ru-huge.txt"),
    ]
}

/// A search in `file` for so many of its own words, evenly spread over the alphabet.
fn words(name: &'static str, flags: &str, count: usize, file: &'static str) -> Cliff {
    let text =
        std::fs::read_to_string(corpus::path(&format!("../haystacks/{file}"))).expect("a text");
    let all: BTreeSet<&str> =
        text.split(|it: char| !it.is_alphabetic()).filter(|it| it.chars().count() > 4).collect();
    let chosen: Vec<&str> = all.iter().copied().step_by(all.len() / count).take(count).collect();
    let pattern = format!("{flags}{}", chosen.join("|")).leak();
    Cliff { name, pattern, model: Model::CountSpans, text: Text::Haystack(file) }
}
