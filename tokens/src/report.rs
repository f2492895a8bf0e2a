//! Tests a model, and words the conflict of one that fails.

use std::borrow::Cow;

use super::alphabet::OTHER;
use super::binary::Binary;
use super::linear::{Counting, counting, is_deterministic};
use super::precedence::{parted, unrivalled};
use super::print::{class_text, print};
use super::syntax::{Content, Dialect, Member, Parsed};
use det_regex_analysis::advice::rewrite;
use det_regex_analysis::language::{Definability, definability};
use det_regex_front::determinism::{Cause, Conflict, Strictness, Verdict, conflict_within};
use det_regex_front::ir::symbols::Unit;
use det_regex_front::ir::tree::{Kind, Tree};
use det_regex_front::support::budget::Budget;
use det_regex_front::support::diagnostic::{Error, ErrorKind, Source, Span};
use det_regex_front::support::limits;
use det_regex_front::support::lists::CollectVec;

/// The members of an `&` group compete as the branches of a choice do.
fn tested(content: &Content) -> Cow<'_, Tree> {
    match content {
        Content::All { members, .. } => Cow::Owned(Member::positions(members, Kind::Choice)),
        Content::Expression(tree) => Cow::Borrowed(tree),
    }
}

/// The test, in linear time.
pub(crate) fn passes(model: &Parsed, strictness: Strictness) -> bool {
    let binary = Binary::new(&tested(&model.content), &model.alphabet);
    is_deterministic(&binary, model.names_win)
        && (strictness == Strictness::Weak || counting(&binary) == Counting::Unambiguous)
}

pub fn check(model: &Parsed, strictness: Strictness) -> Result<(), Error> {
    if passes(model, strictness) {
        return Ok(());
    }
    // A conflict of the weak kind is the one to mend first.
    let failed = if passes(model, Strictness::Weak) { strictness } else { Strictness::Weak };
    // Only a refused model pays for the simple test, which finds a shortest witness.
    let tree = tested(&model.content);
    let mut budget = Budget::new(limits::model_conflict_steps(tree.nodes.len()));
    let error = match conflict_within(&parted(model, &tree), Unit::Char, failed, &mut budget) {
        Ok(Some(conflict)) => advise(explain(model, &tree, &conflict, failed), model, strictness),
        _ => Error::new(ErrorKind::Conflict, format!("this model is not {}", failed.adjective()))
            .note("it is too intricate to search for an example; test its parts one by one")
            .help(as_it_is(strictness)),
    };
    Err(error.in_sources(&[Source::pattern(&model.text)]))
}

fn refusal(model: &Parsed, strictness: Strictness, problem: &str, marks: [Span; 2]) -> Error {
    let headline =
        format!("this model is not {}: {problem} {}", strictness.adjective(), model.dialect.noun());
    Error::new(ErrorKind::Conflict, headline).mark(marks[0]).mark(marks[1])
}

fn describe(model: &Parsed, symbol: u32) -> String {
    let (noun, name) = (model.dialect.noun(), model.alphabet.example(symbol));
    match model.dialect {
        _ if model.alphabet.is_name(symbol) => format!("the {noun} `{name}`"),
        Dialect::Names => format!("a name such as `{name}`"),
        Dialect::Variants => "a variant that the model does not mention".to_owned(),
    }
}

fn explain(model: &Parsed, tree: &Tree, conflict: &Conflict, strictness: Strictness) -> Error {
    let alphabet = &model.alphabet;
    let name = |&symbol: &u32| match (unrivalled(model, symbol), model.dialect) {
        (OTHER, Dialect::Variants) => model.dialect.wildcard().to_owned(),
        (symbol, _) => alphabet.example(symbol),
    };
    let quote =
        |symbols: &[u32]| format!("`{}`", symbols.iter().map(name).collect_vec().join(", "));
    let when = match conflict.witness.is_empty() {
        true => "At the start".to_owned(),
        false => format!("After {}", conflict.witness.describe(&quote)),
    };
    let mut shared = conflict.next.symbols().map(|it| unrivalled(model, it));
    let first = shared.next().unwrap_or(OTHER);
    let symbol =
        [first].into_iter().chain(shared).find(|&it| alphabet.is_name(it)).unwrap_or(first);
    let next = describe(model, symbol);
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
    let mut wildcards = conflict.nodes.iter().filter_map(|&node| match &tree[node] {
        Kind::Symbol(set) if alphabet.is_wildcard(set) => Some(set),
        _ => None,
    });
    let (Some(wildcard), None) = (wildcards.next(), wildcards.next()) else { return error };
    let narrower = class_text(model, &wildcard.difference(&alphabet.below([symbol])));
    let name = alphabet.text(symbol);
    let error = error
        .note(format!("a wildcard takes `{name}` too, unless it is written as in `{narrower}`"));
    match passes(&Parsed { names_win: true, ..model.clone() }, strictness) {
        true => error.help("with `xsd11`, a name beats a wildcard, as in XML Schema 1.1"),
        false => error,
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
    language(model).map_or(Definability::Unknown, definability)
}

/// The tree whose words are the sequences that `model` matches. A name that beats a wildcard takes some away.
fn language(model: &Parsed) -> Option<&Tree> {
    let Content::Expression(tree) = &model.content else { return None };
    let has_wildcard = tree.classes().any(|it| model.alphabet.is_wildcard(it));
    (!(model.names_win && has_wildcard)).then_some(tree)
}

/// A model that passes the test and matches the same sequences.
pub fn suggestion(model: &Parsed, strictness: Strictness) -> Option<String> {
    // A rewrite over four times as long as the model would not be read.
    Some(print(model, &rewrite(language(model)?, strictness)?))
        .filter(|text| text.len() <= 4 * model.text.len() + 200)
}

fn as_it_is(strictness: Strictness) -> &'static str {
    match strictness {
        Strictness::Weak => "`determinize` matches the model as it is",
        Strictness::Strong => "`determinize` in place of `strong` matches the model as it is",
    }
}

fn advise(error: Error, model: &Parsed, strictness: Strictness) -> Error {
    if matches!(model.content, Content::All { .. }) {
        return error
            .help("let only one member of an `&` group take each name, and give it a count");
    }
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
