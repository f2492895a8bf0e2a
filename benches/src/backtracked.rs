//! Look-around and competing references, which elsewhere take a backtracking engine.

use det_regex::{Pattern, Regex, det_regex};
use det_regex_bench_harness::mix;
use fastrand::Rng;

use crate::harness::Workload;
use crate::inputs::{self, COUNT, LOWER, generate, pick, prose, word};
use crate::peers::{Script, our_search, pcre2_search, span_lengths};
use crate::references::whole;

pub fn workloads() -> Vec<Workload> {
    let hosts = generate(COUNT, '_', |rng| {
        let first =
            if rng.u32(..8) == 0 { "internal".to_owned() } else { word(rng, LOWER, 2..=10) };
        format!("{first}.{}.{}", word(rng, LOWER, 3..=12), pick(rng, &["com", "org", "co.uk"]))
    });
    let passwords =
        generate(COUNT, ' ', |rng| word(rng, "abcdefghijklmnopqrstuvwxyzABCDEFGH0123-!", 6..=20));
    let commands = generate(COUNT, '\n', |rng| {
        let mark = pick(rng, &["/", "/", "|", "#"]);
        format!("s{mark}{}{mark}{}{mark}", prose(rng, 1..5), prose(rng, 0..5))
    });
    let styles = document(|rng| {
        let (name, unit) =
            (word(rng, LOWER, 4..=12), pick(rng, &["px", "px", "em", "%", ".5px", "pxl"]));
        format!("  {name}: {}{unit} {};\n", rng.u32(..) >> rng.u32(12..31), prose(rng, 1..3))
    });
    let source = document(|rng| {
        let (text, marks) = (prose(rng, 1..9), "#".repeat(rng.usize(..3)));
        let value = match rng.u32(..6) {
            0 => format!("r{marks}\"{text}\"{marks}"),
            1 => format!("\"{text}, it's \\\"{}\\\"\"", word(rng, LOWER, 2..=8)),
            2 => format!("'{text}'"),
            _ => text.replace(' ', ".") + "()",
        };
        format!("    let {} = {value};\n", word(rng, LOWER, 1..=10))
    });
    let page = document(|rng| {
        let tag = pick(rng, &["p", "p", "li", "div", "span", "h2", "h3"]);
        let inner = pick(rng, &["", "", " <b>and</b> ", " <br> "]);
        let class = pick(rng, &["", "", " class=\"note\""]);
        format!("<{tag}{class}>{}{inner}{}</{tag}>\n", prose(rng, 1..12), prose(rng, 0..12))
    });
    let notes = document(|rng| {
        let (mark, before) = (pick(rng, &["**", "**", "__", "*", "", ""]), prose(rng, 3..15));
        let fence = if rng.u32(..6) == 0 {
            format!("```rust\n{}\n```\n", prose(rng, 10..60))
        } else {
            String::new()
        };
        format!("{before} {mark}{}{mark} {}\n{fence}", prose(rng, 1..4), prose(rng, 0..9))
    });
    let mut workloads = vec![
        whole("host but one", det_regex!(r"(?!internal\.)[a-z.]+"), hosts),
        whole("password rules", det_regex!(r"(?=.*\d)(?=.*[a-z]).{8,}", determinize), passwords),
        whole("`s` command", det_regex!(r"s(.)(.*?)\1(.*?)\1", determinize), commands),
        search("pixel sizes", det_regex!(r"(?<![\w.])\d+(?=px\b)"), styles),
        search("thousands", det_regex!(r"\d(?=(?:\d{3})+\b)"), styles),
        search("either quote", det_regex!(r#"(["']).*?\1"#, determinize), source),
        search(
            "either quote, with escapes",
            det_regex!(r#"(["'])(?:\\.|(?!\1).)*\1"#, determinize),
            source,
        ),
        search("raw strings", det_regex!(r#"(?s)r(#*)"(.*?)"\1"#, determinize), source),
        search("headings", det_regex!(r"<h([1-6])>.*?</h\1>", determinize), page),
        search("elements", det_regex!(r"<(\w+)\b[^>]*>(.*?)</\1>", determinize), page),
        search("emphasis", det_regex!(r"(\*\*|__)(.+?)\1", determinize), notes),
        search("code fences", det_regex!(r"(?s)(`{3,})(\w*)\n(.*?)\n\1", determinize), notes),
    ];
    if let Some(novel) = inputs::haystack("sherlock.txt") {
        workloads.push(search(
            "names after a title",
            det_regex!(r"(?<=Mr\. |Mrs\. )[A-Z][a-z]+", determinize),
            novel,
        ));
        workloads.push(search("words before a comma", det_regex!("[a-z]+(?=,)"), novel));
    }
    workloads
}

/// About 500 kB of seeded lines.
fn document(mut line: impl FnMut(&mut Rng) -> String) -> &'static str {
    let (mut rng, mut text) = (Rng::with_seed(1), String::new());
    while text.len() < 500_000 {
        text += &line(&mut rng);
    }
    text.leak()
}

/// With the groups too, if the pattern has any.
fn search<P: Pattern<Text = str>>(name: &str, ours: Regex<P>, text: &'static str) -> Workload {
    let fancy = fancy_regex::Regex::new(ours.as_str()).expect("valid");
    let groups = fancy.captures_len() > 1;
    let pass = move || match groups {
        false => {
            fancy.find_iter(text).flatten().fold(0, |digest, it| mix(digest, it.start() + it.end()))
        }
        true => fancy.captures_iter(text).flatten().fold(0, |digest, it| {
            mix(
                digest,
                span_lengths(it.len(), |index| it.get(index).map(|it| (it.start(), it.end()))),
            )
        }),
    };
    our_search(name, ours, text, groups)
        .beside("fancy-regex", Box::new(pass))
        .beside("PCRE2", pcre2_search(ours.as_str(), Script::Ascii, text, groups))
}
