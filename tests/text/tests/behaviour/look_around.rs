use det_regex::{compat, det_regex};

#[test]
fn everyday_forms_agree_with_backtracking() {
    crate::check_all![
        Text(r"^(?!internal\.)[a-z.]+$"),
        Text(r"(?!admin$)[a-z]+"),
        Text(r"(?=.*\d)(?=.*[a-z]).{8,}", determinize),
        Text(r"(?<![\w.])\d+(?=px\b)"),
        Text(r"\d(?=(?:\d{3})+\b)"),
        Text(r"(?<=a|bé{2,3})(x+)(?<!xxx)"),
        Text(r"(?!(a|b)c)([a-c]+)"),
        Text(r"(?<=\bname\s*=\s*)\w+"),
        Text(r"^/(?!.*\.).*$", determinize),
        Text(r"(?=([0-9]{2}))"),
        Text(r"(?:(?=(a)|(b))[ab](?<!a{3}))+"),
    ];
}

#[test]
fn a_leading_look_ahead_keeps_its_counts() {
    let short = det_regex!(r"(?=.{1,100000}$)\w+");
    let (longest, too_long) = ("é".repeat(100_000), "é".repeat(100_001));
    assert!(short.is_full_match(&longest) && !short.is_full_match(&too_long));
    assert_eq!(short.validate(&too_long).unwrap_err().offset(), longest.len());
    let mut stream = short.stream();
    assert_eq!(stream.feed(longest.as_bytes()), Ok(()));
    assert_eq!(stream.feed(b"a").unwrap_err().offset(), longest.len());
}

#[test]
fn a_group_in_a_negative_look_around_is_never_set() {
    let groups = det_regex!(r"(?!(a)b)(\w+)").captures("ac").unwrap();
    assert_eq!((groups.get(1), groups.get(2).map(|it| it.as_str())), (None, Some("ac")));
}

#[test]
fn a_positive_one_fills_its_groups() {
    let pairs = det_regex!("(?=(?<pair>[0-9]{2}))").captures_iter("1234").map(|it| it.pair);
    assert!(pairs.eq(["12", "23", "34"]));
    let value = det_regex!(r"(?<=\b(?<key>\w+)\s*=\s*)\w+").captures("a name = x").unwrap();
    assert_eq!((value.key, &value[0]), ("name", "x"));
    // Each round leaves the group of the other branch as it was.
    let rounds = det_regex!("(?:(?=(?<a>a)|(?<b>b))[ab])+").captures("ab").unwrap();
    assert_eq!((rounds.a, rounds.b), (Some("a"), Some("b")));
}

#[test]
fn it_works_without_a_heap() {
    let name = det_regex!(r"(?<=\bname\s*=\s*)(?=(\w))\w+", no_alloc);
    assert_eq!(&name.captures("rename = a, name = bc").unwrap()[1], "b");
}

#[test]
fn searches_see_the_text_on_both_sides() {
    let thousands = det_regex!(r"\d(?=(?:\d{3})+\b)");
    assert_eq!(thousands.replace_all("1234567 or 123", "$0,"), "1,234,567 or 123");
    assert_eq!(det_regex!("(?<=a)b").find_at("ab", 1).map(|it| it.range()), Some(1..2));
    assert_eq!(
        det_regex!(br"(?<=\xFF)a+(?!\x00)").find(b"a\xFFaa\x00").map(|it| it.range()),
        Some(2..3)
    );
    assert_eq!(compat::regex!(r"\w+(?=:)").find("a b:").map(|it| it.as_str()), Some("b"));
    assert!(compat::regex_set!["a(?!b)", "(?<=b)c"].matches("abc").into_iter().eq([1]));
}

det_regex! {
    const fn is_free = "(?!admin$)[a-z]+(?<!_)";
}

#[test]
fn a_const_fn_looks_around() {
    const ANSWERS: [bool; 2] = [is_free("admin"), is_free("admins")];
    assert_eq!(ANSWERS, [false, true]);
}

/// What the help lines for other engines' syntax give as exact, with answers from PCRE2's manual.
#[test]
fn the_equivalents_in_help_lines_are_exact() {
    let before_last_newline = det_regex!(r"a(?=\n?\z)");
    let found =
        ["a", "a\n", "a\n\n"].map(|text| before_last_newline.find(text).map(|it| it.as_str()));
    assert_eq!(found, [Some("a"), Some("a"), None]);

    let line_break = det_regex!(r"(?:\r\n|\r(?!\n)|[\n\v\f\x85\u{2028}\u{2029}]){2}", determinize);
    assert!(!line_break.is_match("\r\n") && line_break.is_full_match("\r\n\u{85}"));
}
