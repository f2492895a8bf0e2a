//! The part of the `regex` crate's test data that is in the corpus.

use det_regex_compiler::__private::Unit;
use toml::{Table, Value};

use crate::corpus;

/// Options of `regex-automata` that neither `regex::Regex` nor this crate has.
const SEARCH_OPTIONS: [&str; 5] =
    ["anchored", "bounds", "line-terminator", "match-kind", "search-kind"];

pub struct Suite {
    pub tests: Vec<Test>,
    /// The names of the tests with several patterns or with other search options.
    pub left_out: Vec<String>,
}

pub struct Test {
    pub name: String,
    /// With the test's options as flags.
    pub pattern: String,
    pub unit: Unit,
    pub haystack: Vec<u8>,
    pub limit: usize,
    /// For each match, the spans of as many groups as the test gives.
    pub matches: Vec<Vec<Option<(usize, usize)>>>,
}

pub fn read() -> Suite {
    let folder = std::fs::read_dir(corpus::path("regex-suite")).expect("the regex-suite folder");
    let mut files: Vec<_> = folder.map(|entry| entry.expect("a readable folder").path()).collect();
    files.retain(|file| file.extension().is_some_and(|extension| extension == "toml"));
    files.sort();
    let mut suite = Suite { tests: Vec::new(), left_out: Vec::new() };
    for file in files {
        let table: Table =
            std::fs::read_to_string(&file).expect("a text file").parse().expect("TOML");
        for entry in table["test"].as_array().expect("a list of tests") {
            let name = format!("{}: {}", file.display(), entry["name"].as_str().expect("a name"));
            let is_default = SEARCH_OPTIONS.iter().all(|option| entry.get(option).is_none());
            let pattern = match &entry["regex"] {
                Value::Array(patterns) if patterns.len() == 1 => patterns[0].as_str(),
                other => other.as_str(),
            };
            match pattern.filter(|_| is_default) {
                Some(pattern) => suite.tests.push(test(name, pattern, entry)),
                None => suite.left_out.push(name),
            }
        }
    }
    suite
}

/// A test of a set: its patterns with the options as flags, and the numbers of those that match.
pub struct SetTest {
    pub name: String,
    pub patterns: Vec<String>,
    pub haystack: Vec<u8>,
    pub matched: Vec<usize>,
}

/// Those that the `regex` crate runs on its own `RegexSet`. They come with its source.
pub fn read_sets() -> Vec<SetTest> {
    let file = corpus::dependency_folder("regex").join("testdata/set.toml");
    let table: Table = std::fs::read_to_string(file).expect("a text file").parse().expect("TOML");
    let is = |entry: &Value, key: &str, value: &str| {
        entry.get(key).and_then(Value::as_str) == Some(value)
    };
    let entries = table["test"].as_array().expect("a list of tests").iter();
    let entries =
        entries.filter(|it| is(it, "match-kind", "all") && is(it, "search-kind", "overlapping"));
    let set = |entry: &Value| {
        let name = entry["name"].as_str().expect("a name").to_owned();
        let patterns = entry["regex"].as_array().expect("patterns").iter();
        let patterns =
            patterns.map(|it| with_flags(it.as_str().expect("a pattern"), entry)).collect();
        let ids = entry["matches"].as_array().expect("matches").iter().map(|it| it.get("id"));
        let mut matched: Vec<usize> =
            ids.map(|id| id.and_then(Value::as_integer).unwrap_or(0) as usize).collect();
        matched.sort_unstable();
        matched.dedup();
        SetTest { name, patterns, haystack: haystack(entry), matched }
    };
    entries.map(set).collect()
}

/// The distinct patterns of `tests`, in order.
pub fn patterns(tests: &[Test]) -> Vec<(&str, Unit)> {
    let mut patterns = Vec::new();
    for test in tests {
        if !patterns.contains(&(test.pattern.as_str(), test.unit)) {
            patterns.push((test.pattern.as_str(), test.unit));
        }
    }
    patterns
}

fn flag(entry: &Value, key: &str, default: bool) -> bool {
    entry.get(key).and_then(Value::as_bool).unwrap_or(default)
}

fn haystack(entry: &Value) -> Vec<u8> {
    let haystack = entry["haystack"].as_str().expect("a haystack");
    if flag(entry, "unescape", false) { unescape(haystack) } else { haystack.into() }
}

fn with_flags(pattern: &str, entry: &Value) -> String {
    let case = if flag(entry, "case-insensitive", false) { "i" } else { "" };
    let unicode = if flag(entry, "unicode", true) { "u" } else { "-u" };
    format!("(?{case}{unicode}){pattern}")
}

fn test(name: String, pattern: &str, entry: &Value) -> Test {
    let haystack = haystack(entry);
    let is_text = flag(entry, "utf8", true) && std::str::from_utf8(&haystack).is_ok();
    let limit = entry.get("match-limit").and_then(Value::as_integer);
    Test {
        name,
        pattern: with_flags(pattern, entry),
        unit: if is_text { Unit::Char } else { Unit::Byte },
        haystack,
        limit: limit.map_or(usize::MAX, |limit| limit as usize),
        matches: entry["matches"].as_array().expect("matches").iter().map(spans).collect(),
    }
}

fn spans(found: &Value) -> Vec<Option<(usize, usize)>> {
    let span = |value: &Value| {
        Some((value.get(0)?.as_integer()? as usize, value.get(1)?.as_integer()? as usize))
    };
    let found = found.get("span").or(found.get("spans")).unwrap_or(found);
    match span(found) {
        Some(whole) => vec![Some(whole)],
        None => found.as_array().expect("a list of spans").iter().map(span).collect(),
    }
}

fn unescape(text: &str) -> Vec<u8> {
    let (mut bytes, mut rest) = (Vec::new(), text.as_bytes());
    while !rest.is_empty() {
        let (byte, length) = match rest {
            [b'\\', b'x', digits @ ..] => {
                let digits = std::str::from_utf8(&digits[..2]).expect("two digits");
                (u8::from_str_radix(digits, 16).expect("two digits"), 4)
            }
            [b'\\', b'n', ..] => (b'\n', 2),
            [b'\\', b'r', ..] => (b'\r', 2),
            [b'\\', b't', ..] => (b'\t', 2),
            [b'\\', b'0', ..] => (0, 2),
            [b'\\', b'\\', ..] => (b'\\', 2),
            _ => (rest[0], 1),
        };
        bytes.push(byte);
        rest = &rest[length..];
    }
    bytes
}
