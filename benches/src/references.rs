//! Back-references, beside the backtracking engines that have them.

use det_regex::{Pattern, Regex, det_regex};
use det_regex_bench_harness::mix;

use crate::handwritten;
use crate::harness::{HANDWRITTEN, Workload, each};
use crate::inputs::{self, COUNT, Inputs, LOWER, generate, pick, prose, word};
use crate::peers::{Script, anchored, our_matches, our_search, pcre2_matches, pcre2_search};

pub fn element(rng: &mut fastrand::Rng) -> String {
    let tag = pick(rng, &["a", "b", "em", "li", "div", "span", "title", "blockquote"]);
    format!("<{tag}>{}</{tag}>", prose(rng, 1..15))
}

pub fn workloads() -> Vec<Workload> {
    let elements = generate(COUNT, '<', element);
    let quotes = generate(COUNT, '\n', |rng| {
        let quote = pick(rng, &["\"", "'"]);
        format!("{quote}{}{quote}", prose(rng, 1..10))
    });
    let doubled = generate(COUNT, '-', |rng| {
        let word = word(rng, LOWER, 1..=12);
        format!("{word}{}{word}", pick(rng, &[" ", " ", " ", "  ", "\n"]))
    });
    let mut workloads = vec![
        whole("paired tags", det_regex!(r"<([a-z]+)>[^<]*</\1>"), elements)
            .beside(HANDWRITTEN, each(elements, |text| handwritten::is_element(text).into())),
        whole("quotes", det_regex!(r#"(["'])[^"'\n]*\1"#), quotes),
        whole("doubled word", det_regex!(r"(\w+)\s+\1"), doubled),
    ];
    workloads.extend(inputs::haystack("sherlock.txt").map(|novel| {
        let ours = det_regex!(r"(?-u:\b)([A-Za-z]+) +\1(?-u:\b)");
        let pattern = r"\b([A-Za-z]+) +\1\b";
        let fancy = fancy_regex::Regex::new(pattern).expect("valid");
        let spans = move || {
            fancy.find_iter(novel).flatten().fold(0, |d, found| mix(d, found.start() + found.end()))
        };
        our_search("search for doubled words", ours, novel, false)
            .beside("fancy-regex", Box::new(spans))
            .beside("PCRE2", pcre2_search(pattern, Script::Ascii, novel, false))
    }));
    workloads
}

pub fn whole<P: Pattern<Text = str>>(name: &str, ours: Regex<P>, inputs: Inputs) -> Workload {
    let fancy = fancy_regex::Regex::new(&anchored(ours.as_str())).expect("valid");
    our_matches(name, ours, inputs)
        .beside("fancy-regex", each(inputs, move |text| fancy.is_match(text).unwrap().into()))
        .beside("PCRE2", pcre2_matches(ours.as_str(), Script::Ascii, inputs))
}
