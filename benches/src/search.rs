//! Every match in a novel, in Russian subtitles and in the Unicode data file.

use det_regex::{Pattern, Regex, det_regex};
use det_regex_bench_harness::mix;

use crate::harness::Workload;
use crate::inputs::haystack;
use crate::peers::Script::{self, Ascii, Unicode};
use crate::peers::{our_search, pcre2_search, span_lengths};

pub fn workloads() -> Vec<Workload> {
    let files = ["sherlock.txt", "ru-huge.txt", "UnicodeData-15.0.0.txt"].map(haystack);
    let [Some(novel), Some(russian), Some(data)] = files else { return Vec::new() };
    let mut workloads = vec![
        search("literal", det_regex!("Sherlock Holmes"), Ascii, novel),
        search("common literal", det_regex!("the"), Ascii, novel),
        search("case-insensitive", det_regex!("(?i)Sherlock Holmes"), Ascii, novel),
        search(
            "several names",
            det_regex!("Sherlock|Watson|Irene|Lestrade|Moriarty"),
            Ascii,
            novel,
        ),
        search(
            "several names, any case",
            det_regex!("(?i)Sherlock|Watson|Irene|Lestrade"),
            Ascii,
            novel,
        ),
        search("every word", det_regex!(r"\b\w+\b"), Unicode, novel),
        search("long words", det_regex!(r"\b\w{12,}\b"), Unicode, novel),
        search("counted class", det_regex!("[A-Za-z]{8,13}"), Ascii, novel),
        search("numbers", det_regex!("[0-9]+(?:,[0-9]{3})*"), Ascii, novel),
        search("quotations", det_regex!(r#""[^"]*""#), Ascii, novel),
        search("inner literal", det_regex!(r"\w+\s+Holmes\s+\w+"), Ascii, novel),
        search("suffix", det_regex!("[a-z]+ing", determinize), Ascii, novel),
        search("Russian literal", det_regex!("человек"), Ascii, russian),
        search("Russian, any case", det_regex!("(?i)спасибо|пожалуйста"), Unicode, russian),
        search("Russian words", det_regex!(r"\w+"), Unicode, russian),
        search("captures of names", det_regex!(r"(Mr|Dr)\. ([A-Z][a-z]+)"), Ascii, novel),
        search(
            "captures of lines",
            det_regex!(r"(?m)^([0-9A-F]{4,6});([^;]+);(L[ul]);"),
            Ascii,
            data,
        ),
    ];
    workloads.extend(overlapping(novel));
    workloads
}

/// Patterns whose tries overlap, or that have no rare byte, where a lazy DFA is at its best.
/// PCRE2 is left out, since backtracking can take exponential time on such patterns.
fn overlapping(novel: &'static str) -> Vec<Workload> {
    macro_rules! searches {
        ($($pattern:literal),*) => {
            vec![$(beside_regex(concat!("`", $pattern, "`"), det_regex!($pattern, determinize), novel)),*]
        };
    }
    searches![
        r"[a-z]+n[ ,.]",
        r"[a-z]{5} [a-z]{6} [a-z]{7}",
        r"(?:[^,]*,){5}[0-9]",
        r"(?:[a-z]+ +){5}[0-9]",
        r"(?:[a-z]+[^a-z]+){0,10}Holmes(?:[^a-z]+[a-z]+){0,10}",
        r"(?:[a-z]{2,30} ?){3,40}[.]"
    ]
}

/// With the groups too, if the pattern has any.
fn search<P: Pattern<Text = str>>(
    name: &str,
    ours: Regex<P>,
    script: Script,
    text: &'static str,
) -> Workload {
    let groups = regex::Regex::new(ours.as_str()).expect("valid").captures_len() > 1;
    beside_regex(name, ours, text)
        .beside("PCRE2", pcre2_search(ours.as_str(), script, text, groups))
}

fn beside_regex<P: Pattern<Text = str>>(
    name: &str,
    ours: Regex<P>,
    text: &'static str,
) -> Workload {
    let regex = regex::Regex::new(ours.as_str()).expect("valid");
    let (groups, mut spans) = (regex.captures_len() > 1, regex.capture_locations());
    let pass = move || {
        if !groups {
            return regex
                .find_iter(text)
                .fold(0, |digest, found| mix(digest, found.start() + found.end()));
        }
        let (mut digest, mut at) = (0, 0);
        while let Some(found) = regex.captures_read_at(&mut spans, text, at) {
            (digest, at) =
                (mix(digest, span_lengths(spans.len(), |index| spans.get(index))), found.end());
        }
        digest
    };
    our_search(name, ours, text, groups).beside("regex", Box::new(pass))
}
