//! Patterns with back-references, look-around or atomic groups, beside a backtracking interpreter.

use det_regex::{AnyCaptures, AnyRegex};
use det_regex_compiler::__private::Pattern;
use det_regex_compiler::__private::stages::Kind;
use det_regex_test_support::backtrack::{Spans, TooSlow, backtrack};

pub fn check(ours: AnyRegex, pattern: &Pattern, texts: &[&str]) {
    // Engines disagree on the groups of an empty round, so there only the language is compared.
    let has_empty_rounds = has_empty_rounds(pattern);
    let known = pattern.names.iter().map(|name| name.variable + 1).fold(pattern.groups, usize::max);
    let spans = |groups: AnyCaptures<'_>| -> Spans {
        let shared = pattern.names.iter().filter(|name| name.variable >= pattern.groups);
        let all =
            groups.iter().take(pattern.groups).chain(shared.map(|name| groups.name(&name.name)));
        all.map(|group| group.map(|group| (group.start(), group.end()))).collect()
    };
    #[cfg(feature = "full")]
    let peers = crate::peers::Peers::for_random(pattern);
    for &text in texts.iter().filter(|text| text.len() < 150) {
        let case = format!("{:?} on {text:?}", pattern.text());
        let (Ok(mut whole), Ok(mut all)) =
            (backtrack(pattern, text, 0, true), all_matches(pattern, text))
        else {
            continue;
        };
        // The compiler's own memories are not groups.
        whole.iter_mut().chain(&mut all).for_each(|spans| spans.truncate(known));
        assert_eq!(ours.is_full_match(text), whole.is_some(), "is_full_match: {case}");
        assert_eq!(ours.full_captures(text).is_some(), whole.is_some(), "full_captures: {case}");
        let start = all.first().and_then(|spans| spans[0]).map(|span| span.0);
        assert_eq!(
            ours.captures(text).map(|groups| groups.get_match().start()),
            start,
            "find: {case}"
        );
        assert_eq!(ours.match_prefix(text).is_some(), start == Some(0), "match_prefix: {case}");
        if !has_empty_rounds {
            assert_eq!(ours.full_captures(text).map(spans), whole, "full_captures: {case}");
            assert_eq!(
                Vec::from_iter(ours.captures_iter(text).map(spans)),
                all,
                "captures_iter: {case}"
            );
            let found = ours.find_iter(text).map(|it| Some((it.start(), it.end())));
            assert_eq!(
                Vec::from_iter(found),
                Vec::from_iter(all.iter().map(|it| it[0])),
                "find_iter: {case}"
            );
            #[cfg(feature = "full")]
            if let Some(theirs) = peers
                .as_ref()
                .filter(|_| folds_alike(pattern, text))
                .and_then(|it| it.agreed_matches(text))
            {
                assert_eq!(all, theirs, "fancy-regex and PCRE2: {case}");
            }
        }
    }
}

/// Outside ASCII, each engine has its own idea of a reference that ignores case.
#[cfg(feature = "full")]
fn folds_alike(pattern: &Pattern, text: &str) -> bool {
    text.is_ascii() || !(pattern.has_references() && pattern.text().contains("(?i"))
}

fn has_empty_rounds(pattern: &Pattern) -> bool {
    let plain = pattern.atomic.as_ref().map_or(pattern, |atomic| &atomic.plain);
    plain.trees().any(|tree| {
        let can_be_empty = tree.crossable(|leaf| !matches!(leaf, Kind::Symbol(_)));
        tree.kinds()
            .any(|kind| matches!(kind, Kind::Repeat(it) if it.loops() && can_be_empty[it.body]))
    })
}

fn all_matches(pattern: &Pattern, text: &str) -> Result<Vec<Spans>, TooSlow> {
    let (mut all, mut last_end) = (Vec::new(), None);
    for start in (0..=text.len()).filter(|&start| text.is_char_boundary(start)) {
        if Some(start) < last_end {
            continue;
        }
        // An empty match may not touch the end of the one before.
        if let Some(spans) =
            backtrack(pattern, text, start, false)?.filter(|it| it[0].map(|it| it.1) != last_end)
        {
            last_end = spans[0].map(|span| span.1);
            all.push(spans);
        }
    }
    Ok(all)
}
