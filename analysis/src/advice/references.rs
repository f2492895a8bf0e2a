//! The way forward for a refused pattern that has references.

use super::print::literal;
use det_regex_front::admission::{Mode, admit};
use det_regex_front::ir::tree::Kind;
use det_regex_front::support::diagnostic::Error;
use det_regex_front::syntax::{Pattern, parse};

const TAKES: &str = "`determinize` takes references to a group with few possible texts, or to one \
                     whose start and end the text decides before anything else is in doubt";
const FANCY: &str = "the `fancy` option compiles it to backtrack, in polynomial time and not linear; \
                     a reference to a group that has not matched then fails";

fn is_admitted(pattern: &Pattern, mode: Mode) -> bool {
    admit(pattern, mode).is_ok()
}

pub(super) fn advise_on_references(error: Error, pattern: &Pattern, mode: Mode) -> Error {
    if mode == Mode::Strong && is_admitted(pattern, Mode::Weak) {
        return error.help("remove `strong`: the pattern compiles as it is, without `determinize`");
    }
    if mode != Mode::Determinize && is_admitted(pattern, Mode::Determinize) {
        return error.help(match mode {
            Mode::Strong => "replace `strong` with `determinize` to compile the pattern as it is",
            _ => "add the `determinize` option to compile the pattern as it is",
        });
    }
    let error = if pattern.has_references() { error.note(TAKES) } else { error }.help(FANCY);
    let bounded = with_boundary(pattern).filter(|it| is_admitted(it, Mode::Determinize));
    bounded.into_iter().fold(error, |error, bounded| {
        error.help(format!(
            "or, if the group is meant to be a whole word, say so, and use `determinize`:\n    {}",
            literal(bounded.text(), pattern.unit)
        ))
    })
}

/// `pattern` with `\b` after its first memory, if that ends with a repeated class of word characters.
fn with_boundary(pattern: &Pattern) -> Option<Pattern> {
    let (tree, memories) = (&pattern.tree, pattern.memories());
    let last = tree.kinds().find_map(|kind| match kind {
        Kind::Group(group) if group.variables().any(|it| memories.contains(&it)) => {
            tree.parts(group.body).pop()
        }
        _ => None,
    })?;
    let span = Some(tree.nodes[last].span)
        .filter(|it| it.source == 0 && matches!(tree[last], Kind::Repeat(_)))?;
    let (before, after) = pattern.text().split_at_checked(span.end)?;
    parse(
        &format!(
            r"{before})\b{}",
            after.strip_prefix(')').filter(|it| !it.starts_with(['*', '+', '?', '{']))?
        ),
        pattern.unit,
        &[],
    )
    .ok()
}
