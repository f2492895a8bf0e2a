//! Words the outcome of a proof about two patterns.

use super::has_exact_assertions;
use super::relations::{Outcome, Part, Relation, decide_parts};
use det_regex_front::determinism::Witness;
use det_regex_front::ir::symbols::Unit;
use det_regex_front::references::spelled_out;
use det_regex_front::support::budget::Budget;
use det_regex_front::support::limits;
use det_regex_front::support::lists::CollectVec;
use det_regex_front::syntax::Pattern;

/// Decides `relation` between two patterns of one unit.
pub fn prove(relation: Relation, first: &Pattern, second: &Pattern) -> Outcome {
    prove_within(relation, [first, second], &mut Budget::new(limits::RELATION_STEPS))
}

pub fn prove_within(
    relation: Relation,
    [first, second]: [&Pattern; 2],
    budget: &mut Budget,
) -> Outcome {
    decide_parts(relation, [&parts(first), &parts(second)], first.unit, budget)
}

fn parts(pattern: &Pattern) -> Vec<Part> {
    let spelled = spelled_out(pattern);
    let pattern = spelled.as_ref().unwrap_or(pattern);
    let (numbers, rest) = pattern.leading_aheads();
    let aheads = numbers.into_iter().map(|number| &pattern.arounds[number]);
    let aheads = aheads.map(|it| Part {
        tree: it.body.clone(),
        takes_prefix: true,
        is_negated: it.is_negative,
    });
    std::iter::once(Part::whole(rest)).chain(aheads).collect_vec()
}

type Quote<'a> = Box<dyn Fn(&[u32]) -> String + 'a>;

/// How to speak of the two sides of a relation.
pub struct Wording<'a> {
    /// What each side is, and what it matches.
    pub nouns: [&'static str; 2],
    pub quote: Quote<'a>,
    /// Why a claim about them can stay undecided.
    pub obstacle: &'static str,
}

impl Wording<'_> {
    pub const WORK_LIMIT: &'static str = "neither a proof nor a counterexample was found before the work limit; make \
         both sides deterministic, lower the counts, or compare them part by part";

    pub fn of(patterns: [&Pattern; 2]) -> Self {
        let (unit, parts) = (patterns[0].unit, patterns.map(parts).concat());
        let obstacle = if parts.iter().any(|it| it.tree.arounds().next().is_some()) {
            "the only look-arounds that a proof takes are look-aheads at the start of a pattern"
        } else if parts.iter().any(|it| !it.tree.memories().is_empty()) {
            "the claim depends on what a back-reference holds, and a bounded search found no counterexample"
        } else if parts.iter().any(|it| !has_exact_assertions(&it.tree, unit)) {
            "with Unicode word boundaries among bytes only a bounded search is possible, and it found \
             no counterexample"
        } else {
            Self::WORK_LIMIT
        };
        Self { nouns: ["pattern", "text"], quote: Box::new(move |it| literal(it, unit)), obstacle }
    }

    /// A long `text` is abbreviated.
    pub fn show(&self, text: &Witness) -> String {
        text.describe(&self.quote)
    }
}

/// The error for an `outcome`, unless the relation holds.
pub fn failure(relation: Relation, outcome: &Outcome, wording: &Wording<'_>) -> Option<String> {
    let noun = wording.nouns[0];
    let claim = |not: &str| match relation {
        Relation::Subset => format!("the first {noun} is {not}a subset of the second"),
        Relation::Equivalent => format!("the {noun}s are {not}equivalent"),
        Relation::Disjoint => format!("the {noun}s are {not}disjoint"),
    };
    let (text, in_first) = match outcome {
        Outcome::Holds => return None,
        Outcome::Undecided => {
            return Some(format!(
                "it could not be decided whether {}\nnote: {}",
                claim(""),
                wording.obstacle
            ));
        }
        Outcome::Fails { text, in_first } => (wording.show(text), *in_first),
    };
    let matches = match (relation, in_first) {
        (Relation::Disjoint, _) => format!("both {noun}s"),
        (_, true) => format!("the first {noun} and not the second"),
        (_, false) => format!("the second {noun} and not the first"),
    };
    Some(format!("{}\ncounterexample: {text} matches {matches}", claim("not ")))
}

fn literal(symbols: &[u32], unit: Unit) -> String {
    let escaped: String = symbols.iter().map(|&symbol| unit.escape(symbol)).collect();
    format!("{}\"{escaped}\"", if unit == Unit::Byte { "b" } else { "" })
}

/// `text` as a Rust literal, or as several where it is long.
pub fn quote(text: &[u32], unit: Unit) -> String {
    Witness::from(text).describe(&|symbols| literal(symbols, unit))
}
