//! Patterns with back-references, beside a backtracking interpreter.

use det_regex::{AnyCaptures, AnyRegex};
use det_regex_compiler::__private::Pattern;
use det_regex_compiler::__private::stages::Kind;
use det_regex_test_support::backtrack::{Spans, TooSlow, backtrack};

pub fn check(ours: AnyRegex, pattern: &Pattern, texts: &[&str]) {
    // Engines disagree on the groups of an empty round, so there only the language is compared.
    let can_be_empty = pattern.tree.crossable(|leaf| !matches!(leaf, Kind::Symbol(_)));
    let has_empty_rounds = (pattern.tree.kinds()).any(
        |kind| matches!(kind, Kind::Repeat(repeat) if repeat.loops() && can_be_empty[repeat.body]),
    );
    let spans = |groups: AnyCaptures<'_>| -> Spans {
        let shared = pattern.names.iter().filter(|name| name.variable >= pattern.groups);
        let all =
            groups.iter().take(pattern.groups).chain(shared.map(|name| groups.name(&name.name)));
        all.map(|group| group.map(|group| (group.start(), group.end()))).collect()
    };
    for &text in texts.iter().filter(|text| text.len() < 150) {
        let case = format!("{:?} on {text:?}", pattern.text());
        let starts = (0..=text.len()).filter(|&start| text.is_char_boundary(start));
        let leftmost: Result<Option<Spans>, TooSlow> = starts
            .filter_map(|start| backtrack(pattern, text, start, false).transpose())
            .next()
            .transpose();
        let (Ok(whole), Ok(leftmost)) = (backtrack(pattern, text, 0, true), leftmost) else {
            continue;
        };
        assert_eq!(ours.is_full_match(text), whole.is_some(), "is_full_match: {case}");
        assert_eq!(ours.full_captures(text).is_some(), whole.is_some(), "full_captures: {case}");
        let start = leftmost.as_ref().and_then(|spans| spans[0]).map(|span| span.0);
        assert_eq!(
            ours.captures(text).map(|groups| groups.get_match().start()),
            start,
            "find: {case}"
        );
        assert_eq!(ours.match_prefix(text).is_some(), start == Some(0), "match_prefix: {case}");
        if !has_empty_rounds {
            assert_eq!(ours.full_captures(text).map(spans), whole, "full_captures: {case}");
            assert_eq!(ours.captures(text).map(spans), leftmost, "captures: {case}");
        }
    }
}
