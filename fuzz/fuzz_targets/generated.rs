//! Code that the macro has generated, nested loops above all, beside the `regex` crate.

#![no_main]

use std::sync::LazyLock;

use det_regex::{AnyRegex, det_regex};
use det_regex_fuzz::spell;

macro_rules! patterns {
    ($($source:literal)*) => { [$(det_regex!($source, determinize).erase()),*] };
}

static OURS: [AnyRegex; 10] = patterns!(
    "k(.{0,200})a(.{0,200})a(.{0,200})b"
    "(a+?)([ab]{0,200}?)(?:k|é(1)?)"
    r"\b(?:ka|k)([^k]*)(a{2,200})\b"
    "^(.*?)a(.{3,200})b?$"
    "([aé]*)[^b]{2,170}?(1+)"
    "([a1]+)b"
    "(?:ab)*k(?:ab)*1"
    "(?:(a)b){2,300}k"
    "(a|ab)(k|bk1)(é*)"
    "(?:ab)+é?$"
);

static THEIRS: LazyLock<[regex::Regex; 10]> =
    LazyLock::new(|| OURS.map(|it| regex::Regex::new(it.as_str()).unwrap()));

const LETTERS: &[&str] =
    &["a", "b", "k", "1", "é", " ", "aaaaaaaaaaaaaaaaaaaa", "abababababababababab"];

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let text = spell(input, LETTERS);
    for (ours, theirs) in OURS.iter().zip(&*THEIRS) {
        let found = ours
            .captures_iter(&text)
            .map(|all| Vec::from_iter(all.iter().map(|it| it.map(|it| it.range()))));
        let expected = theirs
            .captures_iter(&text)
            .map(|all| Vec::from_iter(all.iter().map(|it| it.map(|it| it.range()))));
        assert!(found.eq(expected), "{ours} on {text:?}");
    }
});
