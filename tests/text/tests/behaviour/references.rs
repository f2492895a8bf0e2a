use det_regex::det_regex;

#[test]
fn every_spelling_refers_back() {
    let spellings = [
        det_regex!(r"(?<x>[ab]+)-\1").erase(),
        det_regex!(r"(?<x>[ab]+)-\k<x>").erase(),
        det_regex!(r"(?P<x>[ab]+)-(?P=x)").erase(),
    ];
    for spelling in spellings {
        assert!(spelling.is_full_match("ab-ab") && !spelling.is_full_match("ab-aa"), "{spelling}");
    }
    assert!(det_regex!(r"(a)(b)(c)(d)(e)(f)(g)(h)(i)(j)\10").is_full_match("abcdefghijj"));
    assert!(det_regex!(r"[(?&x)]+\\1").is_full_match(r"(?&x)\1"));
}

#[test]
fn an_unset_group_is_empty_and_a_loop_over_it_ends() {
    assert!(det_regex!(r"(a)?b\1").is_full_match("b"));
    let repeated = det_regex!(r"(a*)b\1*");
    assert!(
        repeated.is_full_match("b")
            && !repeated.is_full_match("ba")
            && repeated.is_full_match("abaaa")
    );
    assert!(det_regex!(r"(a*)b\1{4000000000}c").is_full_match("bc"));
}

#[test]
fn forward_references_count_squares() {
    let squares = det_regex!(r"(?:(?<x>\k<y>)(?<y>\k<x>a))*");
    let lengths: Vec<usize> = (0..50).filter(|&n| squares.is_full_match(&"a".repeat(n))).collect();
    assert_eq!(lengths, [0, 1, 4, 9, 16, 25, 36, 49]);
}

#[test]
fn folding_may_change_the_width() {
    let doubled = det_regex!(r"(?i)(\w+) \1");
    assert!(doubled.is_full_match("\u{212A}σS kςſ") && !doubled.is_full_match("ß ss"));
    assert!(!det_regex!(r"(\w+) (?i-u:\1)").is_full_match("é É"));
    assert!(det_regex!(br"(?i)([a-z\xE0]+) \1").is_full_match(b"a\xE0 A\xE0"));
    assert!(det_regex!(br"(?iu)(k) \1").is_full_match("k \u{212A}".as_bytes()));
}

#[test]
fn everyday_references_agree_with_backtracking() {
    crate::check_all![
        Text(r#"(["'])[^"']*\1"#),
        Text(r"(\w+)\s+\1"),
        Text(r"(?i)\b(\w+) \1\b"),
        Text(r"(?:<([a-z]+)>[^<]*</\1>)*"),
        Text(r#"(["'])(?:[^"'\\]|\\.)*\1"#),
        Text(r"(?:(?<x>a+)|(?<x>b+))-(?:\k<x>,){2,}"),
        Text(r"([xy]+)-(?:a{2,3}(?:b\1)?){2,4}\1"),
    ];
}

#[test]
fn a_memory_with_few_values_becomes_states() {
    crate::check_all![
        Text(r#"(["']).*?\1"#, determinize),
        Text(r#"(["']).*?\1!"#, determinize),
        Text(r#"(["'])(?:\\.|(?!\1).)*\1"#, determinize),
        Text(r#"(["']?)(\w+)\1"#, determinize),
        Text(r"<h([1-6])>.*?</h\1>", determinize),
        Text(r"(\*\*|__)(.+?)\1", determinize),
        Text(r"^([-*_])(?: *\1){2,} *$", determinize),
    ];
}

#[test]
fn a_closer_may_hold_a_reference() {
    crate::check_all![
        Text(r#"(?s)r(#*)"(.*?)"\1"#, determinize),
        Text(r"<(\w+)\b[^>]*>(.*?)</\1>", determinize),
        Text(r"(?s)<<(\w+)\n(.*?)\n\1\b", determinize),
        Text(r"(?s)\[(=*)\[(.*?)\]\1\]", determinize),
        Text(r"(?s)(`{3,})(\w*)\n(.*?)\n\1", determinize),
        Text(r"^s(.)(.*?)\1(.*?)\1$", determinize),
    ];
}

#[test]
fn a_reference_is_judged_only_where_it_has_a_rival() {
    let doubling = det_regex!(r"(?:\1(a))+b");
    assert!(
        doubling.is_full_match("ab")
            && doubling.is_full_match("aaab")
            && !doubling.is_full_match("aab")
    );
}

#[test]
fn a_few_characters_may_tell_a_reference_from_its_rivals() {
    crate::check_all![
        Text(r"(ab+),(ac+),(?:\1|\2)"),
        Text(r"(?:(ab+),(?:ac|\1)+;)*"),
        Text(r"(ab+),(ac+),(?:\1*\2)+a-"),
        Text(r"(aaaaaaab+),(?:aaaaaaac|\1)"),
    ];
}
