use det_regex::det_regex;

#[test]
fn counting_greedily_is_not_enough() {
    assert!(det_regex!("(a+){2,}").is_full_match("aa"));
    assert!(det_regex!("(a{1,2}b?){2}").is_full_match("aab"));
    let pairs = det_regex!("(a{2,3}b?)*");
    assert!(
        pairs.is_full_match("aaaa")
            && pairs.is_full_match("aaaaab")
            && !pairs.is_full_match("aaaba")
    );
}

#[test]
fn an_empty_round_changes_groups() {
    assert_eq!(det_regex!("(a*){2}").full_captures("aa").unwrap().get(1).unwrap().range(), 2..2);
    assert_eq!(det_regex!("(a*)*").full_captures("aa").unwrap().get(1).unwrap().range(), 0..2);
    let huge = det_regex!("(a?){4000000000}");
    assert_eq!(huge.full_captures("aa").unwrap().get(1).unwrap().range(), 2..2);
    // The empty rounds come first, so the last three take the text.
    let reluctant = det_regex!("(|a){4000000000}");
    assert_eq!(reluctant.full_captures("aaa").unwrap().get(1).unwrap().range(), 2..3);
}

#[test]
fn huge_bounds_are_exact() {
    let nested = det_regex!("((a+){1,100000000}|b){1,100000}");
    assert!(nested.is_full_match(&"ab".repeat(50_000)));
    assert!(!nested.is_full_match(&("ab".repeat(50_000) + "a")));
    let letters = det_regex!(r"\pL{1,100000}");
    assert!(
        letters.is_full_match(&"é".repeat(100_000)) && !letters.is_full_match(&"é".repeat(100_001))
    );
    assert!(det_regex!("(?s:.){0,4294967295}").is_full_match("a\nb"));
    assert!(!det_regex!("a{4294967295}").is_full_match("aaa"));
}

#[test]
fn ambiguous_counters_with_a_large_minimum_are_exact() {
    let rounds = det_regex!("(?:a{2,3}b?){3000}");
    for (length, is_match) in
        [(5999, false), (6000, true), (7777, true), (9000, true), (9001, false)]
    {
        assert_eq!(rounds.is_full_match(&"a".repeat(length)), is_match, "{length}");
    }
    assert_eq!(rounds.validate(&"aab".repeat(3001)).unwrap_err().offset(), 9000);
    assert!(rounds.validate("aab").unwrap_err().is_incomplete());
}

#[test]
fn the_general_engine_and_tables_agree_with_regex() {
    crate::check_all![
        Text("(a{2,3}(b)?){25,300}c"),
        Text(r"(?:(a)|\b|-){60,900}x"),
        Text("(a*?){2,80}b"),
        Text("((?:ab){1,9}c?){9,}?d"),
        Text(r"([a-z.]{1,150})\.([a-z]{1,4})\b", determinize),
        Text("([ab]*)a([ab]{7})", determinize),
        Text("^[abé]*a[abé]{8}$|c", determinize),
        Text(r"(\w+\s*){3,50}"),
        Text("(?:[ab]|cdefghijklmnopqrstuvwxyz0123456789)*a[ab]{10}$", determinize),
        Text("[ab]*?a[ab]{8}", determinize),
        Bytes(br"(?u)(\w+)-"),
    ];
}
