//! Seeded inputs. There are too many for a branch predictor to learn, and one in ten is spoilt.

use std::path::PathBuf;

use det_regex_core::shims::floor_char_boundary;
use det_regex_test_support::corpus;
use fastrand::Rng;

pub type Inputs = &'static [&'static str];

pub const COUNT: usize = 20_000;
pub const LOWER: &str = "abcdefghijklmnopqrstuvwxyz";

pub fn data_folder() -> Option<PathBuf> {
    std::env::var_os(corpus::VARIABLE).map(PathBuf::from)
}

pub fn haystack(name: &str) -> Option<&'static str> {
    let path = data_folder()?.join("haystacks").join(name);
    let text = std::fs::read_to_string(&path)
        .unwrap_or_else(|error| panic!("{}: {error}", path.display()));
    Some(text.leak())
}

/// `count` texts from `make`, side by side in memory. One in ten has `spoiler` in place of a
/// character.
pub fn generate(count: usize, spoiler: char, mut make: impl FnMut(&mut Rng) -> String) -> Inputs {
    let mut rng = Rng::with_seed(1);
    pack((0..count).map(|_| {
        let mut text = make(&mut rng);
        if rng.u32(..10) == 0 {
            let at = floor_char_boundary(&text, rng.usize(..text.len()));
            text.remove(at);
            text.insert(at, spoiler);
        }
        text
    }))
}

pub fn pack(texts: impl Iterator<Item = String>) -> Inputs {
    let texts: Vec<String> = texts.collect();
    let mut rest: &'static str = texts.concat().leak();
    let slices = texts.iter().map(|text| {
        let (first, others) = rest.split_at(text.len());
        rest = others;
        first
    });
    slices.collect::<Vec<_>>().leak()
}

pub fn word(rng: &mut Rng, alphabet: &str, lengths: std::ops::RangeInclusive<usize>) -> String {
    let letters: Vec<char> = alphabet.chars().collect();
    (0..rng.usize(lengths)).map(|_| letters[rng.usize(..letters.len())]).collect()
}

pub fn pick(rng: &mut Rng, options: &[&'static str]) -> &'static str {
    options[rng.usize(..options.len())]
}

pub fn date(rng: &mut Rng) -> String {
    format!("{}-{:02}-{:02}", rng.u32(1900..2100), rng.u32(1..13), rng.u32(1..29))
}

pub fn uuid(rng: &mut Rng) -> String {
    let digits = pick(rng, &["0123456789abcdef", "0123456789ABCDEF"]);
    [8, 4, 4, 4, 12].map(|length| word(rng, digits, length..=length)).join("-")
}

pub fn email(rng: &mut Rng) -> String {
    let (name, host) = (word(rng, LOWER, 3..=9), word(rng, LOWER, 3..=12));
    let more =
        [format!(".{}", word(rng, LOWER, 3..=10)), rng.u32(..2000).to_string(), String::new()];
    let domain = pick(rng, &["com", "org", "net", "de", "co.uk", "ac.jp"]);
    format!("{name}{}@{host}.{domain}", more[rng.usize(..3)])
}

pub fn prose(rng: &mut Rng, words: std::ops::Range<usize>) -> String {
    (0..rng.usize(words)).map(|_| word(rng, LOWER, 1..=9)).collect::<Vec<_>>().join(" ")
}

pub fn json_string(rng: &mut Rng) -> String {
    let piece = |rng: &mut Rng| {
        prose(rng, 5..60) + pick(rng, &[r"\n", r#"\""#, r"\\", r"\u00e9", "é", ". "])
    };
    format!("\"{}\"", (0..rng.usize(2..12)).map(|_| piece(rng)).collect::<String>())
}

pub fn unicode_words(rng: &mut Rng) -> String {
    let scripts = [
        "абвгдежзиклмнопрстуфхцчшыэюя",
        "αβγδεζηθικλμνξοπρστυφχψω",
        "aeilnorstuéüñ",
        "日本語文字東京大学山川",
    ];
    let script = pick(rng, &scripts);
    (0..rng.usize(2..9)).map(|_| word(rng, script, 2..=10)).collect::<Vec<_>>().join(" ")
}

pub fn ipv4(rng: &mut Rng) -> String {
    [(); 4].map(|()| rng.u8(..).to_string()).join(".")
}

pub fn path(rng: &mut Rng) -> String {
    (0..rng.usize(1..5)).map(|_| format!("/{}", word(rng, LOWER, 2..=12))).collect()
}

pub fn method(rng: &mut Rng) -> String {
    pick(rng, &["GET", "GET", "GET", "POST", "POST", "PUT", "HEAD", "DELETE", "PATCH", "OPTIONS"])
        .to_owned()
}

pub fn log_line(rng: &mut Rng) -> String {
    let user = if rng.u32(..4) == 0 { word(rng, LOWER, 3..=8) } else { "-".to_owned() };
    let (day, hour, minute, second) = (rng.u32(1..29), rng.u32(..24), rng.u32(..60), rng.u32(..60));
    let time = format!("{day:02}/Dec/2026:{hour:02}:{minute:02}:{second:02} +0000");
    let (status, size) =
        (pick(rng, &["200", "200", "200", "304", "404", "500"]), rng.u32(..) >> rng.u32(12..28));
    let (host, method, path) = (ipv4(rng), method(rng), path(rng));
    format!("{host} - {user} [{time}] \"{method} {path} HTTP/1.1\" {status} {size}")
}

pub fn version(rng: &mut Rng) -> String {
    let core = [4, 30, 120].map(|most| rng.u32(..most).to_string()).join(".");
    let pre = pick(rng, &["", "", "", "-alpha", "-rc.1", "-beta.12", "-0.3.7"]);
    format!("{core}{pre}{}", pick(rng, &["", "", "", "", "+build.5", "+sha.5114f85"]))
}
