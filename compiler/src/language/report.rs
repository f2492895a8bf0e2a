//! Words the outcome of a proof about two patterns.

use super::has_exact_assertions;
use super::relations::{Outcome, Relation, decide};
use crate::budget::Budget;
use crate::limits;
use crate::symbols::Unit;
use crate::syntax::Pattern;

/// A run of one symbol is written as a count from this length.
const LONG_RUN: usize = 40;
/// The most symbols that are shown of a text.
const SHOWN: usize = 200;

/// Decides `relation` between two patterns of one unit. With references it can only be refuted:
/// whether a search happens to cover every text is nothing that a build should rest on.
pub fn prove(relation: Relation, first: &Pattern, second: &Pattern) -> Outcome {
    let budget = &mut Budget::new(limits::RELATION_STEPS);
    match decide(relation, [&first.tree, &second.tree], first.unit, budget) {
        Outcome::Holds if first.has_references() || second.has_references() => Outcome::Undecided,
        outcome => outcome,
    }
}

/// The error for an `outcome` of [`prove`], unless the relation holds.
pub fn failure(relation: Relation, outcome: &Outcome, patterns: [&Pattern; 2]) -> Option<String> {
    let (claim, denial) = match relation {
        Relation::Subset => (
            "the first pattern is a subset of the second",
            "the first pattern is not a subset of the second",
        ),
        Relation::Equivalent => ("the patterns are equivalent", "the patterns are not equivalent"),
        Relation::Disjoint => ("the patterns are disjoint", "the patterns are not disjoint"),
    };
    let (text, in_first) = match outcome {
        Outcome::Holds => return None,
        Outcome::Undecided => {
            return Some(format!(
                "it could not be decided whether {claim}\nnote: {}",
                why(patterns)
            ));
        }
        Outcome::Fails { text, in_first } => (quote(text, patterns[0].unit), *in_first),
    };
    let matches = match (relation, in_first) {
        (Relation::Disjoint, _) => "both patterns",
        (_, true) => "the first pattern and not the second",
        (_, false) => "the second pattern and not the first",
    };
    Some(format!("{denial}\ncounterexample: {text} matches {matches}"))
}

fn why(patterns: [&Pattern; 2]) -> &'static str {
    if patterns.iter().any(|pattern| pattern.has_references()) {
        "with back-references only a bounded search is possible, and it found no counterexample"
    } else if patterns.iter().any(|pattern| !has_exact_assertions(&pattern.tree, pattern.unit)) {
        "with Unicode word boundaries among bytes only a bounded search is possible, and it found \
         no counterexample"
    } else {
        "no counterexample was found before the work limit; lower the counts, or compare the \
         patterns part by part"
    }
}

/// `text` as a Rust literal, or as several where long runs are counted.
pub fn quote(text: &[u32], unit: Unit) -> String {
    let literal = |symbols: &[u32]| {
        let escaped: String = symbols.iter().map(|&symbol| unit.escape(symbol)).collect();
        format!("{}\"{escaped}\"", if unit == Unit::Byte { "b" } else { "" })
    };
    let (mut pieces, mut plain, mut shown) = (Vec::new(), Vec::new(), 0);
    let mut runs = text.chunk_by(|a, b| a == b).peekable();
    while let Some(run) = runs.next_if(|_| shown < SHOWN) {
        shown += run.len().min(LONG_RUN);
        if run.len() < LONG_RUN {
            plain.extend(run);
            continue;
        }
        pieces.extend((!plain.is_empty()).then(|| literal(&std::mem::take(&mut plain))));
        pieces.push(format!("{}.repeat({})", literal(&run[..1]), run.len()));
    }
    pieces.extend((!plain.is_empty() || text.is_empty()).then(|| literal(&plain)));
    let left_out: usize = runs.map(<[u32]>::len).sum();
    pieces.extend((left_out > 0).then(|| format!("{left_out} more {}s", unit.noun())));
    pieces.join(" + ")
}
