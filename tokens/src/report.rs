//! Tests a model, and words the conflict of one that fails.

use super::binary::{Binary, OTHER};
use super::linear::{Counting, counting, is_deterministic};
use super::print::print;
use super::syntax::{Content, Member, Parsed};
use det_regex_analysis::advice::rewrite;
use det_regex_analysis::language::{Definability, definability};
use det_regex_front::determinism::{Cause, Conflict, Strictness, Verdict, conflict_within};
use det_regex_front::ir::symbols::Unit;
use det_regex_front::ir::tree::{Kind, Tree};
use det_regex_front::support::budget::Budget;
use det_regex_front::support::diagnostic::{Error, ErrorKind, Source, Span};
use det_regex_front::support::limits;
use det_regex_front::support::lists::CollectVec;

/// The test, in linear time.
pub(crate) fn passes(model: &Parsed, strictness: Strictness) -> bool {
    match &model.content {
        Content::All { members, .. } => repeated_member(model, members).is_none(),
        Content::Expression(tree) => {
            let binary = Binary::new(tree, model.names.len() as u32);
            is_deterministic(&binary)
                && (strictness == Strictness::Weak || counting(&binary) == Counting::Unambiguous)
        }
    }
}

pub fn check(model: &Parsed, strictness: Strictness) -> Result<(), Error> {
    if passes(model, strictness) {
        return Ok(());
    }
    let error = match &model.content {
        Content::All { members, .. } => {
            let pair = repeated_member(model, members).unwrap_or([members[0]; 2]);
            let name = describe(model, pair[0].symbol);
            refusal(
                model,
                Strictness::Weak,
                "two places can match the same",
                pair.map(|it| it.span),
            )
            .explain(format!("At the start, {name} could match at either mark."))
            .help("write each member of an `&` group once, with a count")
        }
        Content::Expression(tree) => {
            // A conflict of the weak kind is the one to mend first.
            let failed =
                if passes(model, Strictness::Weak) { strictness } else { Strictness::Weak };
            // Only a refused model pays for the simple test, which finds a shortest witness.
            let mut budget = Budget::new(limits::model_conflict_steps(tree.nodes.len()));
            match conflict_within(tree, Unit::Char, failed, &mut budget) {
                Ok(Some(conflict)) => {
                    advise(explain(model, tree, &conflict, failed), model, strictness)
                }
                _ => Error::new(
                    ErrorKind::Conflict,
                    format!("this model is not {}", failed.adjective()),
                )
                .note("it is too intricate to search for an example; test its parts one by one")
                .help(as_it_is(strictness)),
            }
        }
    };
    Err(error.in_sources(&[Source::pattern(&model.text)]))
}

fn repeated_member(model: &Parsed, members: &[Member]) -> Option<[Member; 2]> {
    let mut seen = vec![None; model.names.len() + 1];
    members.iter().find_map(|&member| Some([seen[member.symbol as usize].replace(member)?, member]))
}

fn refusal(model: &Parsed, strictness: Strictness, problem: &str, marks: [Span; 2]) -> Error {
    let headline =
        format!("this model is not {}: {problem} {}", strictness.adjective(), model.dialect.noun());
    Error::new(ErrorKind::Conflict, headline).mark(marks[0]).mark(marks[1])
}

fn describe(model: &Parsed, symbol: u32) -> String {
    let noun = model.dialect.noun();
    match model.name(symbol) {
        Some(name) => format!("the {noun} `{name}`"),
        None => format!("a {noun} that the model does not mention"),
    }
}

fn explain(model: &Parsed, tree: &Tree, conflict: &Conflict, strictness: Strictness) -> Error {
    let quote = |symbols: &[u32]| {
        let other = model.dialect.wildcard();
        let names: Vec<_> = symbols.iter().map(|&it| model.name(it).unwrap_or(other)).collect_vec();
        format!("`{}`", names.join(", "))
    };
    let when = match conflict.witness.is_empty() {
        true => "At the start".to_owned(),
        false => format!("After {}", conflict.witness.describe(&quote)),
    };
    let named = conflict.next.symbols().take(2).find(|&symbol| model.name(symbol).is_some());
    let next = describe(model, named.unwrap_or(OTHER));
    let marks = conflict.nodes.map(|node| tree.nodes[node].span);
    if conflict.cause == Cause::Repetitions {
        return refusal(model, strictness, "two repetitions can take the same", marks).explain(
            format!(
                "{when}, {next} could continue the inner mark or start a new round of the outer."
            ),
        );
    }
    let error = refusal(model, strictness, "two places can match the same", marks)
        .explain(format!("{when}, {next} could match at either mark."));
    let is_wildcard =
        |&node: &usize| matches!(&tree[node], Kind::Symbol(set) if set.contains(OTHER));
    match (
        conflict.nodes.iter().filter(|node| is_wildcard(node)).count(),
        named.and_then(|it| model.name(it)),
    ) {
        (1, Some(name)) => error
            .note(format!("a wildcard takes `{name}` too, unless it is written as in `!{name}`")),
        _ => error,
    }
}

/// The strictest test that `model` passes.
pub fn verdict(model: &Parsed) -> Verdict {
    match () {
        () if passes(model, Strictness::Strong) => Verdict::Strong,
        () if passes(model, Strictness::Weak) => Verdict::Weak,
        () => Verdict::Nondeterministic,
    }
}

/// Whether `model` has a deterministic form without counters.
pub fn model_definability(model: &Parsed) -> Definability {
    match &model.content {
        Content::Expression(tree) => definability(tree),
        Content::All { .. } => Definability::Unknown,
    }
}

/// A model that passes the test and matches the same sequences.
pub fn suggestion(model: &Parsed, strictness: Strictness) -> Option<String> {
    let Content::Expression(tree) = &model.content else { return None };
    // A rewrite over four times as long as the model would not be read.
    Some(print(model, &rewrite(tree, strictness)?))
        .filter(|text| text.len() <= 4 * model.text.len() + 200)
}

fn as_it_is(strictness: Strictness) -> &'static str {
    match strictness {
        Strictness::Weak => "`determinize` matches the model as it is",
        Strictness::Strong => "`determinize` in place of `strong` matches the model as it is",
    }
}

fn advise(error: Error, model: &Parsed, strictness: Strictness) -> Error {
    if let Some(text) = suggestion(model, strictness) {
        let test = strictness.adjective();
        return error.help(format!("this {test} model matches the same sequences:\n    {text}"));
    }
    if strictness == Strictness::Strong && passes(model, Strictness::Weak) {
        return error.help("without `strong`, the model is accepted and matched exactly");
    }
    let error = match model_definability(model) {
        Definability::Undefinable(_) => {
            error.note("no deterministic model without counters matches the same sequences")
        }
        Definability::Definable => {
            error.note("a deterministic form exists, but no short one was found")
        }
        Definability::Unknown => error,
    };
    error.help(as_it_is(strictness))
}
