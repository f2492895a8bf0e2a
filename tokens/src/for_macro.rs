//! All that the macro does with a model before it writes the tables, and that the command shows of one.

use super::precedence::{parted, rejoin};
use super::syntax::{Content, Member};
use super::{Dialect, Parsed, Strictness, Tables, report, syntax};
use det_regex_analysis::language::counter_machine;
use det_regex_front::admission::{Heap, Mode};
use det_regex_front::automata::machine::{Action, Edge, Guard, Machine, State, Step};
use det_regex_front::ir::symbols::Unit;
use det_regex_front::ir::tree::Kind;
use det_regex_front::support::budget::Budget;
use det_regex_front::support::diagnostic::Error;
use det_regex_front::support::limits::{DETERMINIZE_STEPS, MACRO_MODEL_POSITIONS as MOST};
use det_regex_front::support::lists::CollectVec;

pub fn read(text: &str, dialect: Dialect) -> Result<Parsed, Error> {
    let model = syntax::parse(text, dialect)?;
    let positions = match &model.content {
        Content::Expression(tree) => tree.classes().count(),
        Content::All { members, .. } => members.len(),
    };
    if positions.max(model.names.len()) > MOST {
        return Err(Error::limit(format!("this model has over {MOST} names and wildcards")).help(
            "use counters, or build it at run time with `det_regex_compiler::tokens::Model`",
        ));
    }
    Ok(model)
}

pub fn compile(model: &Parsed, mode: Mode, heap: Heap) -> Result<Tables, Error> {
    match mode {
        Mode::Determinize => {}
        Mode::Weak => report::check(model, Strictness::Weak)?,
        Mode::Strong => report::check(model, Strictness::Strong)?,
    }
    let tables = Tables::of_any(model)?.trimmed();
    if tables.is_ambiguous {
        heap.require("this model", "it can be at too many places at once, or count its rounds in too many ways, for a table")?;
    }
    Ok(tables)
}

/// A deterministic machine for `model`, if there is a small one. An `&` group counts from 0.
pub fn automaton(model: &Parsed) -> Option<Machine> {
    let mut machine = match &model.content {
        Content::All { members, is_optional } => {
            group_machine(model, &Member::merged(members), *is_optional)
        }
        Content::Expression(tree) => {
            let budget = &mut Budget::new(DETERMINIZE_STEPS);
            counter_machine(&parted(model, tree), Unit::Char, true, budget).ok()?.0
        }
    };
    if model.names_win {
        rejoin(model, &mut machine);
    }
    Some(machine)
}

fn group_machine(model: &Parsed, members: &[Member], is_optional: bool) -> Machine {
    let tree = parted(model, &Member::positions(members, Kind::Choice));
    let (mut edges, mut needs) = (Vec::new(), Vec::new());
    for (counter, (&Member { min, max, .. }, class)) in
        members.iter().zip(tree.classes()).enumerate()
    {
        needs.extend((min > 0).then_some(Guard::AtLeast { counter, bound: min }));
        edges.push(Edge {
            guards: Vec::from_iter(max.map(|bound| Guard::Below { counter, bound })),
            step: Step::Symbol(class.clone(), 1),
            actions: vec![Action::Increment { counter, cap: max.unwrap_or(min) }],
        });
    }
    let state = |needs: Option<Vec<Guard>>| {
        let accept = needs.map(|guards| Edge { guards, step: Step::Accept, actions: Vec::new() });
        State { edges: edges.iter().cloned().chain(accept).collect_vec() }
    };
    let states = vec![state((is_optional || needs.is_empty()).then(Vec::new)), state(Some(needs))];
    Machine { states, counters: members.len(), ..Machine::default() }
}
