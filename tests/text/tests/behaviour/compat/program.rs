// A program written for the `regex` crate. Whoever includes it supplies the imports, and the macros
// `text!`, `text_set!`, `binary!` and `binary_set!` that build its patterns.

use std::borrow::Cow;
use std::fmt::Write;
use std::sync::LazyLock;

struct Rule {
    name: &'static str,
    regex: Regex,
}

static DATE: LazyLock<Regex> = LazyLock::new(|| text!(r"(?<year>\d{4})-(\d\d)(?:-(?<day>\d\d))?"));

const TEXTS: [&str; 5] =
    ["", "on 2026-12 and 1999-01-31.", "GET /a.rs, PUT /é.txt\n", "aaab, 'x\"' 7", "k=v; l=; 1.2.3.4.5.6.7"];

fn first<'h>(regex: &Regex, text: &'h str) -> Option<Captures<'h>> {
    regex.clone().captures(text)
}

fn lengths(matches: Matches<'_, '_>) -> Vec<usize> {
    matches.map(|found: Match<'_>| found.len()).collect()
}

struct Numbering(usize);

impl Replacer for Numbering {
    fn replace_append(&mut self, groups: &Captures<'_>, out: &mut String) {
        self.0 += 1;
        groups.expand(&format!("{}:$0", self.0), out);
    }
}

macro_rules! show {
    ($out:expr, $($value:expr),* $(,)?) => {$(
        writeln!($out, "{} = {:?}", stringify!($value), $value).unwrap();
    )*};
}

fn rules() -> Vec<Rule> {
    vec![
        Rule { name: "date", regex: DATE.clone() },
        Rule { name: "request", regex: text!(r"(GET|POST|PUT) (/.*?)\.(\w+)") },
        Rule { name: "run", regex: text!("a+") },
        Rule { name: "empty", regex: text!("(x)?") },
        Rule { name: "quoted", regex: text!(r#"'(?<inner>.*)'|(\d)"#) },
        Rule { name: "many", regex: text!(r"(\d)\.(\d)\.(\d)\.(\d)\.(\d)\.(\d)\.(?<last>\d)") },
        Rule { name: "word", regex: text!(r"\b(\w)=") },
    ]
}

fn one_pattern(out: &mut String, regex: &Regex, text: &str) {
    let mut locations: CaptureLocations = regex.capture_locations();
    show!(out, regex.is_match(text), regex.find(text), first(regex, text), lengths(regex.find_iter(text)));
    show!(out, regex.split(text).collect::<Vec<_>>(), regex.splitn(text, 2).collect::<Vec<_>>());
    for start in (0..=text.len()).step_by(3) {
        show!(out, regex.is_match_at(text, start), regex.find_at(text, start), regex.captures_at(text, start));
        show!(out, regex.shortest_match_at(text, start), regex.captures_read_at(&mut locations, text, start));
        show!(out, (0..=locations.len()).map(|index| locations.get(index)).collect::<Vec<_>>());
    }
    for groups in regex.captures_iter(text) {
        show!(out, groups.len(), groups.get_match(), groups.name("day"), groups.name("last"), &groups[0]);
        show!(out, groups.iter().len(), groups.iter().collect::<Vec<_>>());
    }
    let mut numbering = Numbering(0);
    show!(
        out,
        regex.shortest_match(text),
        regex.captures_read(&mut locations, text),
        regex.replace(text, "<$1|${year}|$$>"),
        regex.replacen(text, 2, String::from("-")),
        regex.replace_all(text, NoExpand("$1")),
        regex.replace_all(text, |groups: &Captures| groups[0].to_uppercase()),
        regex.replace_all(text, numbering.by_ref()),
        regex.replace(text, numbering),
        matches!(regex.replace_all(text, Cow::from("")), Cow::Borrowed(_)),
    );
}

fn sets(out: &mut String) {
    let set: RegexSet = text_set![r"\d+", r"\.rs\b", "^GET", r"(?i)PUT /\w", "zebra"];
    for set in [set, RegexSet::empty(), RegexSet::default()] {
        show!(out, set, set.len(), set.is_empty(), set.patterns());
        for text in TEXTS {
            let matches: SetMatches = set.matches(text);
            show!(out, set.is_match(text), set.is_match_at(text, text.len() / 2), matches.len());
            show!(out, matches.matched_any(), matches.matched_all(), matches.iter().rev().collect::<Vec<_>>());
            show!(out, (0..set.len()).map(|index| matches.matched(index)).collect::<Vec<_>>());
            show!(out, set.matches_at(text, text.len().min(1)).into_iter().collect::<Vec<_>>());
        }
    }
}

fn binary(out: &mut String) {
    let field: bytes::Regex = binary!(r"(?<key>\w+)=((?-u:[^;])*)");
    let set: bytes::RegexSet = binary_set![r"(?-u:\xFF)", "é", r"^\w+$"];
    for text in [&b"cl\xC3\xA9=\xFF\0\x01';b="[..], b"\xC3\xA9", b""] {
        let groups: Option<bytes::Captures<'_>> = field.captures(text);
        show!(out, groups, field.find(text).map(|found: bytes::Match<'_>| found.as_bytes()));
        show!(out, field.split(text).collect::<Vec<_>>(), set.matches(text).iter().collect::<Vec<_>>());
        show!(out, field.replace_all(text, b"$2:$key"), field.replace(text, bytes::NoExpand(b"$")));
        show!(out, field.replace_all(text, |groups: &bytes::Captures| groups["key"].to_vec()));
    }
}

pub fn output() -> String {
    let mut out = String::new();
    for Rule { name, regex } in &rules() {
        let names: CaptureNames<'_> = regex.capture_names();
        show!(out, name, regex, regex.to_string(), regex.as_str(), names.len(), names.collect::<Vec<_>>());
        show!(out, regex.captures_len(), regex.static_captures_len());
        TEXTS.iter().for_each(|text| one_pattern(&mut out, regex, text));
    }
    let (whole, [number, unit]) = text!(r"(\d+)(\w)").captures("a 12k").unwrap().extract();
    show!(out, (whole, number, unit), escape(&(0..=0xFF_u8).map(char::from).collect::<String>()));
    writeln!(out, "{:#?}", first(&DATE, TEXTS[1])).unwrap();
    sets(&mut out);
    binary(&mut out);
    out
}
