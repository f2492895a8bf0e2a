use det_regex::det_regex;

#[test]
fn a_field_is_optional_exactly_where_its_group_can_be_skipped() {
    let date = det_regex!(r"(?<year>[0-9]{4})-(?<month>[0-9]{2})(?:-(?<day>[0-9]{2}))?");
    let groups = date.full_captures("2026-12").unwrap();
    let (year, day): (&str, Option<&str>) = (groups.year, groups.day);
    assert_eq!((year, day, &groups[2], &groups["month"]), ("2026", None, "12", "12"));
    assert_eq!((groups.get(3), groups.get(4), groups.name("other")), (None, None, None));

    let either = det_regex!(br"(?<n>[0-9]+)|x(?<n>[a-f]+)(?<rest>;)*");
    let groups = either.full_captures(b"xff").unwrap();
    let (n, rest): (&[u8], Option<&[u8]>) = (groups.n, groups.rest);
    assert_eq!((n, rest, groups.len(), groups.get(1)), (&b"ff"[..], None, 4, None));
}

#[test]
fn a_prefix_falls_back_to_where_it_last_accepted() {
    let number = det_regex!(r"\d\.\d(e\d)?");
    assert_eq!(number.match_prefix("7.1e").unwrap().as_str(), "7.1");
    assert_eq!(number.captures("7.1e").unwrap().get(1), None);
    assert_eq!(det_regex!(r"[a-z ]+\b").match_prefix("ab  ").unwrap().as_str(), "ab");
    assert_eq!(det_regex!(r"a\w*\b-?").match_prefix("abc").unwrap().as_str(), "abc");
}

#[test]
fn the_value_is_a_plain_constant() {
    fn is_plain<T: Copy + Send + Sync + 'static>(_: T) -> bool {
        size_of::<T>() == 0
    }
    assert!(is_plain(det_regex!("a(b)")));
}

#[test]
fn a_group_that_cannot_match_is_never_set() {
    let groups = det_regex!("(?:(b+){2,3}(c){0}){2,3}").full_captures("bbbbbbbb").unwrap();
    assert_eq!((groups.len(), groups.get(1).unwrap().range(), groups.get(2)), (3, 7..8, None));
}
