//! Kinds of pattern that no machine of a sensible size can run, through the macro.

use det_regex::det_regex;

use crate::check_all;

#[test]
fn bounded_gaps_agree_with_regex() {
    check_all![
        Text(r"Mozilla.{1,200}Mobile.{1,100}(Duck)/(\d+)", determinize),
        Text(r"key.{0,40}?\b[0-9a-f]{32}\b", determinize),
        Text("[ab]*a[ab]{40}", determinize),
    ];
}

#[test]
fn nested_counts_and_lazy_fields_agree_with_regex() {
    check_all![
        Text("(?:.{5,}){20,}", determinize),
        Text("(?:A+){100}|", determinize),
        Text(r"^(-|(.*?)) +(-|(.*?)) +(-|(.*?)) +(-|(.*?)) +(.*)$", determinize),
    ];
}

#[test]
fn counts_too_large_to_unroll_are_exact() {
    let host =
        det_regex!(r"(?:[a-z0-9](?:[a-z0-9-]{0,61}[a-z0-9])?\.){1,126}[a-z]{2,63}", determinize);
    let accepts = |label: usize, labels: usize| {
        host.is_full_match(&(("a".repeat(label) + ".").repeat(labels) + "org"))
    };
    assert_eq!([accepts(63, 126), accepts(64, 1), accepts(1, 127)], [true, false, false]);

    let (twice, text) = (det_regex!("(?:a{1025,2048}){1,2}"), "a".repeat(5000));
    let ends =
        [1024, 3072, 3073, 5000].map(|length| twice.find(&text[..length]).map(|it| it.end()));
    assert_eq!(ends, [None, Some(2048), Some(3073), Some(4096)]);
}

#[test]
fn a_try_that_backtracks_far_is_finished_by_the_general_engine() {
    let gaps = det_regex!("k(.{0,200})a(.{0,200})a(.{0,200})b", determinize);
    let peer = regex::Regex::new("k(.{0,200})a(.{0,200})a(.{0,200})b").unwrap();
    // The greedy gaps have thousands of ways past the only `b`.
    for early in ["aab", "aaéb", "ab"] {
        let text = format!("k{early}{}", "aé".repeat(300));
        let ours = gaps.captures(&text).map(|it| [it.get(1), it.get(2), it.get(3)]);
        let theirs = peer.captures(&text).map(|it| [it.get(1), it.get(2), it.get(3)]);
        assert_eq!(
            ours.map(|groups| groups.map(|it| it.unwrap().range())),
            theirs.map(|groups| groups.map(|it| it.unwrap().range())),
        );
    }
}

#[test]
fn lazy_fields_that_end_in_many_ways_are_divided_as_regex_does() {
    let peer = regex::Regex::new(r"(?:(.*?)[ ,]+){12}(.{0,40})!").unwrap();
    let ours = det_regex!(r"(?:(.*?)[ ,]+){12}(.{0,40})!", determinize);
    let line = |fields: usize, end: &str| "ab ,  c, ".repeat(fields) + end;
    let texts = [line(3, "!"), line(40, "!"), line(40, &("x".repeat(41) + "! !")), line(400, "?")];
    for text in &texts {
        let theirs = peer.captures(text);
        assert_eq!(
            ours.captures(text).map(|it| [1, 2].map(|group| it.get(group).unwrap().range())),
            theirs.map(|it| [1, 2].map(|group| it.get(group).unwrap().range())),
        );
    }
}
