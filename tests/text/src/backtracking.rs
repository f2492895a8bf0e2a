//! Patterns with back-references or look-around, beside a backtracking interpreter.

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
    // There a reference to an unset group fails, where ours is empty.
    #[cfg(feature = "full")]
    let fancy = fancy_regex::Regex::new(pattern.text())
        .ok()
        .filter(|_| recalls_only_what_is_set(pattern) && !repeats_a_lazy_repetition(pattern));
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
            let span = ours.find(text).map(|it| (it.start(), it.end()));
            assert_eq!(span, leftmost.as_ref().and_then(|spans| spans[0]), "find: {case}");
            #[cfg(feature = "full")]
            if let Some(Ok(theirs)) = fancy.as_ref().map(|it| it.captures(text)) {
                let theirs = theirs
                    .map(|it| it.iter().map(|it| it.map(|it| (it.start(), it.end()))).collect());
                assert_eq!(leftmost, theirs, "fancy-regex: {case}");
            }
        }
    }
}

/// Whether every reference is to a group that leads the pattern.
#[cfg(feature = "full")]
fn recalls_only_what_is_set(pattern: &Pattern) -> bool {
    let tree = &pattern.tree;
    let parts = match &tree[tree.root()] {
        Kind::Concat(parts) => &parts[..],
        _ => &[],
    };
    let leading = parts.iter().take(2).map_while(|&part| match &tree[part] {
        Kind::Group(group) => Some(group.variables().next()),
        Kind::Symbol(_) => Some(None),
        _ => None,
    });
    let set: Vec<usize> = leading.flatten().collect();
    let mut kinds = pattern.trees().flat_map(|tree| tree.kinds());
    pattern.variables == pattern.groups
        && kinds.all(|kind| !matches!(kind, Kind::Reference(it) if !set.contains(&it.memory)))
}

/// `fancy-regex` takes `(a+?)*` for `(a+?)?`.
#[cfg(feature = "full")]
fn repeats_a_lazy_repetition(pattern: &Pattern) -> bool {
    let tree = &pattern.tree;
    tree.kinds().any(|kind| {
        let Kind::Repeat(outer) = kind else { return false };
        let mut inner = std::iter::successors(Some(outer.body), |&it| match tree[it].children() {
            &[only] => Some(only),
            _ => None,
        });
        inner.any(|it| matches!(tree[it], Kind::Repeat(it) if !it.greedy))
    })
}
