//! Gives groups and names their variables, and points each reference at one.

use super::lower::{Lowering, Target};
use super::{Around, Name, Pattern};
use crate::ir::tree::{Kind, NodeId, Tree, Variable};
use crate::support::diagnostic::{Error, Span};
use crate::support::hash::FastMap;
use crate::support::lists::{self, CollectVec};

pub(super) fn resolve(lowering: Lowering) -> Result<Pattern, Error> {
    let Lowering { unit, sources, mut tree, groups, references, arounds, warnings, .. } = lowering;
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
    for (node, target) in &references {
        let memory = look_up(target, groups.len(), named, tree.nodes[*node].span)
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
    let always_set = always_set(&tree);
    let cut_out = |(root, around)| Around { body: tree.subtree(root).trimmed(), ..around };
    let arounds: Vec<Around> = arounds.into_iter().map(cut_out).collect_vec();
    let tree = if arounds.is_empty() { tree } else { tree.subtree(tree.root()) }.trimmed();
    let certain = if names.is_empty() { Vec::new() } else { certain(&tree) };
    for name in &mut names {
        name.optional = certain.binary_search(&name.variable).is_err();
    }
    let pattern = Pattern {
        sources,
        unit,
        tree,
        groups: groups.len() + 1,
        variables,
        always_set,
        names,
        arounds,
        warnings,
    };
    if !pattern.arounds.is_empty() {
        pattern.check_placement()?;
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
        Target::Numbered { number, groups_before } if groups_before + number <= groups => {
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
fn always_set(tree: &Tree) -> Option<usize> {
    let counts = tree.bottom_up(|kind, counts: &[Option<usize>]| {
        let mut children = kind.children().iter().map(|&child| counts[child]);
        match kind {
            Kind::Choice(_) => children.reduce(|a, b| a.filter(|_| a == b))?,
            Kind::Repeat(repeat) if repeat.max == Some(0) => Some(0),
            Kind::Repeat(repeat) => children.next()?.filter(|&it| it == 0 || repeat.min > 0),
            Kind::Group(_) => Some(children.next()?? + 1),
            _ => children.sum(),
        }
    });
    Some(counts[tree.root()]? + 1)
}

pub(super) fn certain(tree: &Tree) -> Vec<Variable> {
    let mut certain = certainly_set(tree, tree.root());
    lists::sort(&mut certain);
    certain
}

/// The variables that every way through `node` sets.
fn certainly_set(tree: &Tree, node: NodeId) -> Vec<Variable> {
    let of_children = tree[node].children().iter().map(|&child| certainly_set(tree, child));
    match &tree[node] {
        Kind::Repeat(repeat) if repeat.min == 0 => Vec::new(),
        Kind::Group(group) => of_children.flatten().chain(group.variables()).collect_vec(),
        Kind::Choice(_) => of_children
            .reduce(|mut common, branch| {
                common.retain(|variable| branch.contains(variable));
                common
            })
            .unwrap_or_default(),
        _ => of_children.flatten().collect_vec(),
    }
}
