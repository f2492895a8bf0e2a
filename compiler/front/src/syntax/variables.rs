//! Gives groups and names their variables, and points each reference at one.

use super::lower::{Lowering, Target};
use super::{Around, Dialect, Name, Pattern, atomic, certain};
use crate::ir::tree::{Kind, NodeId, Tree, Variable};
use crate::support::diagnostic::{Error, Span};
use crate::support::hash::FastMap;
use crate::support::lists::CollectVec;

pub(super) fn resolve(lowering: Lowering) -> Result<Pattern, Error> {
    let Lowering {
        unit,
        dialect,
        sources,
        mut tree,
        groups,
        references,
        arounds,
        atomics,
        warnings,
        ..
    } = lowering;
    let warnings = warnings.into_iter().map(|warning| warning.in_sources(&sources)).collect_vec();
    let mut names: Vec<Name> = Vec::new();
    let (mut variables, mut by_name) = (groups.len() + 1, FastMap::default());
    for (index, (name, span)) in groups.iter().enumerate() {
        let Some(name) = name else { continue };
        let number = *by_name.entry(name.as_str()).or_insert(names.len());
        match names.get_mut(number) {
            Some(known) if known.variable <= groups.len() => {
                known.variable = variables;
                variables += 1;
            }
            Some(_) => {}
            None => {
                let (name, variable) = (name.clone(), index + 1);
                names.push(Name { name, variable, optional: true, span: *span });
            }
        }
    }
    let named = |name: &str| by_name.get(name).map(|&number| names[number].variable);
    for node in &mut tree.nodes {
        if let Kind::Group(group) = &mut node.kind {
            let name = groups[group.index - 1].0.as_deref();
            group.shared = name.and_then(named).filter(|&v| v != group.index);
        }
    }
    let referred_to = |name: &str| match dialect {
        Dialect::Regex => named(name),
        Dialect::Fancy => Some(1 + groups.iter().rposition(|it| it.0.as_deref() == Some(name))?),
    };
    for (node, target) in &references {
        let memory = look_up(target, groups.len(), referred_to, tree.nodes[*node].span)
            .map_err(|error| error.in_sources(&sources))?;
        if let Kind::Reference(reference) = &mut tree.nodes[*node].kind {
            reference.memory = memory;
        }
    }
    if !references.is_empty() || variables > groups.len() + 1 {
        let roots: Vec<NodeId> = arounds.iter().map(|around| around.0).collect_vec();
        check_nesting(&tree, &roots, tree.root(), &mut vec![None; variables])
            .map_err(|error| error.in_sources(&sources))?;
    }
    let always_set = always_set(&tree, &arounds);
    let uncut = (!atomics.is_empty()).then(|| (tree.clone(), arounds.clone()));
    let cut_out = |(root, around)| Around { body: tree.subtree(root).trimmed(), ..around };
    let arounds: Vec<Around> = arounds.into_iter().map(cut_out).collect_vec();
    let tree = if arounds.is_empty() { tree } else { tree.subtree(tree.root()) }.trimmed();
    let groups = groups.len() + 1;
    let mut pattern = Pattern {
        sources,
        unit,
        dialect,
        tree,
        groups,
        variables,
        always_set,
        names,
        arounds,
        warnings,
        atomic: None,
    };
    let certain = if pattern.names.is_empty() { Vec::new() } else { pattern.certain_variables() };
    for name in &mut pattern.names {
        name.optional = certain.binary_search(&name.variable).is_err();
    }
    if let Some((tree, arounds)) = uncut {
        pattern = atomic::committed(pattern, tree, arounds, &atomics)?;
    }
    if dialect == Dialect::Fancy && !references.is_empty() {
        certain::fail_where_unset(&mut pattern);
    }
    Ok(pattern)
}

fn look_up(
    target: &Target,
    groups: usize,
    named: impl Fn(&str) -> Option<Variable>,
    span: Span,
) -> Result<Variable, Error> {
    match target {
        Target::Numbered { number, groups_before } if *number <= groups - groups_before => {
            Ok(groups_before + number)
        }
        Target::Numbered { number, .. } => {
            let error = Error::syntax(format!("there is no group {number} to refer to"), span);
            Err(match number {
                10.. => error.help(format!(
                    r"for group {} and then a digit, write `\{0}[{}]`",
                    number / 10,
                    number % 10
                )),
                _ => error.help("groups count from 1 by their `(`, and `(?:...)` does not count"),
            })
        }
        Target::Named(name) => named(name).ok_or_else(|| {
            Error::syntax(format!("there is no group named `{name}` to refer to"), span)
                .help(format!("write `(?<{name}>...)` around the part that it repeats"))
        }),
    }
}

/// A variable is one pair of offsets, so nothing may read or write it while it is `open`. The
/// look-arounds have their roots at `bodies`.
fn check_nesting(
    tree: &Tree,
    bodies: &[NodeId],
    node: NodeId,
    open: &mut [Option<Span>],
) -> Result<(), Error> {
    let span = tree.nodes[node].span;
    match &tree[node] {
        Kind::Reference(reference) => match open[reference.memory] {
            Some(group) => Err(Error::syntax("this reference is inside its own group", span)
                .mark(group)
                .explain("The group has not finished matching where the reference reads it.")
                .help("if it is meant to repeat the whole group, move it after that; to read an earlier round needs backtracking")),
            None => Ok(()),
        },
        Kind::Group(group) => {
            for variable in group.variables() {
                if let Some(outer) = open[variable].replace(span) {
                    return Err(Error::syntax("this group is inside one of the same name", span)
                        .mark(outer)
                        .help("groups can share a name only side by side; rename one"));
                }
            }
            check_nesting(tree, bodies, group.body, open)?;
            group.variables().for_each(|variable| open[variable] = None);
            Ok(())
        }
        Kind::Look(look) => look.around().map_or(Ok(()), |it| check_nesting(tree, bodies, bodies[it], open)),
        kind => kind.children().iter().try_for_each(|&it| check_nesting(tree, bodies, it, open)),
    }
}

/// As the `regex` crate counts, a branch that cannot match is like any other. So `tree` is untrimmed.
fn always_set(tree: &Tree, arounds: &[(NodeId, Around)]) -> Option<usize> {
    let counts = tree.bottom_up(|kind, counts: &[Option<usize>]| {
        let mut children = kind.children().iter().map(|&child| counts[child]);
        match kind {
            Kind::Choice(_) => children.reduce(|a, b| a.filter(|_| a == b))?,
            Kind::Repeat(repeat) if repeat.max == Some(0) => Some(0),
            Kind::Repeat(repeat) => children.next()?.filter(|&it| it == 0 || repeat.min > 0),
            Kind::Group(_) => Some(children.next()?? + 1),
            Kind::Look(look) => match look.around().map(|number| &arounds[number]) {
                Some((body, around)) if !around.is_negative => counts[*body],
                _ => Some(0),
            },
            _ => children.sum(),
        }
    });
    Some(counts[tree.root()]? + 1)
}
