//! Matching at a place, and in a buffer that may go on.

use det_regex::{Pattern, Regex, compat, det_regex};

#[test]
fn a_match_at_a_place_sees_the_text_before_it() {
    let value = det_regex!(r"(?<==)(?<digits>\d+)\b");
    assert_eq!(value.match_prefix_at("é=12 3", 3).map(|it| it.range()), Some(3..5));
    assert_eq!(
        value.prefix_captures_at("é=12 3", 3).map(|it| (it.digits, it.get_match().range())),
        Some(("12", 3..5))
    );
    assert!(
        [0, 4, 6, 7, 8, usize::MAX]
            .iter()
            .all(|&start| value.prefix_captures_at("é=12 3", start).is_none())
    );
    assert!(
        det_regex!("(?s).*").match_prefix_at("é", 1).is_none()
            && det_regex!("^a").match_prefix_at("aa", 1).is_none()
    );
    let either =
        det_regex!("(?<first>a|ab)(?<second>c|bcd)?", determinize).prefix_captures("abcd").unwrap();
    assert_eq!((either.first, either.second), ("a", Some("bcd")));
}

#[test]
fn compat_matches_whole_texts() {
    let compiled = [
        compat::regex!("a|ab"),
        compat::regex!(r"(a)(?:\1|.*?b)??"),
        compat::regex!("(?:a|ab){1,200}?"),
    ];
    let parsed = compat::RegexBuilder::new("A|AB # either")
        .case_insensitive(true)
        .ignore_whitespace(true)
        .build()
        .unwrap();
    for regex in compiled.into_iter().chain([parsed]) {
        assert_eq!(
            ["a", "ab", "abc", "xab", ""].map(|it| regex.is_full_match(it)),
            [true, true, false, false, false],
            "{regex}"
        );
    }
}

/// `!` for a match, `?` where it is incomplete, and `-` for a mismatch.
fn verdicts<P: Pattern<Text = str>>(regex: Regex<P>, text: &str) -> String {
    let verdict = |buffer: &str| match regex.partial_captures(buffer) {
        Ok(groups) => {
            assert_eq!(
                format!("{groups:?}"),
                format!("{:?}", regex.prefix_captures(text).unwrap())
            );
            '!'
        }
        Err(mismatch) if mismatch.is_incomplete() => '?',
        Err(_) => '-',
    };
    (0..=text.len()).filter_map(|end| text.get(..end)).map(verdict).collect()
}

#[test]
fn a_partial_match_is_given_as_soon_as_it_is_certain() {
    assert_eq!(verdicts(det_regex!("GET (x)"), "GET xy"), "?????!!");
    assert_eq!(verdicts(det_regex!("GET "), "GX"), "??-");
    assert_eq!(verdicts(det_regex!("[0-9]{1,3}"), "1234"), "???!!");
    assert_eq!(verdicts(det_regex!("é+"), "ééx"), "???!");
    assert_eq!(verdicts(det_regex!("a+?"), "aa"), "?!!");
    assert_eq!(verdicts(det_regex!("a(?:bc)?"), "abd"), "???!");
    assert_eq!(verdicts(det_regex!("ab|abc", determinize), "abc"), "??!!");
    assert_eq!(verdicts(det_regex!("(?s)<(.*?)>", determinize), "<a>b>"), "???!!!");
    assert_eq!(verdicts(det_regex!(r"if\b"), "if x"), "???!!");
    assert_eq!(verdicts(det_regex!("a($)?"), "ab"), "??!");
    assert_eq!(verdicts(det_regex!("a(?=(b*))"), "abcd"), "???!!");
    assert_eq!(verdicts(det_regex!("a$"), "ab"), "??-");
    assert_eq!(verdicts(det_regex!("[0-9]+(?=px)"), "1pxy"), "???!!");
    assert_eq!(verdicts(det_regex!("[0-9]+(?=px)"), "1;x"), "??--");
    assert_eq!(verdicts(det_regex!("a(?!.*z)", determinize), "abzb"), "???--");
    assert_eq!(verdicts(det_regex!("[a-z]{2}(?<!if)"), "ifx"), "??--");
    assert_eq!(verdicts(det_regex!(r"([a-z]+)-\1"), "ab-abc"), "?????!!");
    assert_eq!(
        verdicts(det_regex!(r#"(?s)r(#*)"(.*?)"\1"#, determinize), r##"r#""x"#y"##),
        "???????!!"
    );
    assert_eq!(verdicts(det_regex!(r"(\w+) (?!\1)", fancy), "ab ac"), "?????!");
    assert_eq!(verdicts(det_regex!("(?:a|ab){1,200}?c", determinize), "abcd"), "???!!");
}

#[test]
fn a_partial_mismatch_says_what_could_come() {
    let error =
        |buffer| det_regex!("a[0-9]*(?=;)").partial_captures(buffer).unwrap_err().to_string();
    assert_eq!(error("a1"), "at byte 2: expected `0`-`9`, found the end of the text");
    assert_eq!(error("b"), "at byte 0: expected `a`, found `b`");
    // Half a character is not yet known to be no letter.
    assert!(det_regex!(br"a(?u:\b)").partial_captures(b"a\xC3").unwrap_err().is_incomplete());
}
