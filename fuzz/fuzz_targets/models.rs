//! Content models beside the same expression over letters: the quadratic test and the `regex` crate.

#![no_main]

use det_regex_compiler::__private::{Unit, Verdict, parse, verdict};
use det_regex_compiler::tokens::Model;
use det_regex_fuzz::spell;

/// Each piece of a model, and the same in a text pattern.
const PIECES: [(&str, &str); 20] = [
    ("a ", "a"),
    ("b ", "b"),
    ("c ", "c"),
    (",a ", "a"),
    (",b ", "b"),
    ("|c ", "|c"),
    (". ", "[a-d]"),
    ("!(a|b)", "[cd]"),
    ("(", "(?:"),
    (",(", "(?:"),
    (")", ")"),
    (",", ""),
    ("|", "|"),
    ("?", "?"),
    ("*", "*"),
    ("+", "+"),
    ("{2}", "{2}"),
    ("{0,2}", "{0,2}"),
    ("{2,3}", "{2,3}"),
    ("{2,}", "{2,}"),
];

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    if let Err(error) = Model::parse(&String::from_utf8_lossy(input)).and_then(|m| m.matcher()) {
        assert!(error.to_string().contains('^'), "{error}");
    }
    let mut parts = input.split(|&byte| byte >= 0xF0).map(|part| &part[..part.len().min(20)]);
    let pieces = parts.next().unwrap_or_default();
    let text = spell(pieces, &PIECES.map(|piece| piece.0));
    let Ok(model) = Model::parse(&text) else { return };
    let source = format!(r"\A(?:{})\z", spell(pieces, &PIECES.map(|piece| piece.1)));
    let expected = verdict(&parse(&source, Unit::Char, &[]).unwrap().tree, Unit::Char).unwrap();
    assert_eq!(model.is_deterministic(), expected != Verdict::Nondeterministic, "{text}");
    assert_eq!(model.is_strongly_deterministic(), expected == Verdict::Strong, "{text}");
    let matcher = model.matcher();
    assert_eq!(matcher.is_ok(), model.is_deterministic(), "{text}");
    let (Ok(matcher), Ok(twin)) = (matcher, regex::Regex::new(&source)) else { return };
    for letters in parts.take(8).map(|part| spell(part, &["a", "b", "c", "d"])) {
        let names = || letters.split_inclusive(|_| true);
        assert_eq!(matcher.is_full_match(names()), twin.is_match(&letters), "{text} on {letters}");
        assert_eq!(
            matcher.validate(names()).is_ok(),
            twin.is_match(&letters),
            "{text} on {letters}"
        );
    }
});
