//! Kinds of pattern that no machine of a sensible size can run, through the macro.

use det_regex::det_regex;
use det_regex_text_tests::check_against_regex;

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
    // The greedy gaps have thousands of ways past the only `b`.
    let texts = ["aab", "aaéb", "ab"].map(|early| format!("k{early}{}", "aé".repeat(300)));
    check_against_regex(gaps.erase(), &texts.each_ref().map(String::as_str));
}

#[test]
fn lazy_fields_that_end_in_many_ways_are_divided_as_regex_does() {
    let ours = det_regex!(r"(?:(.*?)[ ,]+){12}(.{0,40})!", determinize);
    let line = |fields: usize, end: &str| "ab ,  c, ".repeat(fields) + end;
    let texts = [line(3, "!"), line(40, "!"), line(40, &("x".repeat(41) + "! !")), line(400, "?")];
    check_against_regex(ours.erase(), &texts.each_ref().map(String::as_str));
}
