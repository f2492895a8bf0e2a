//! Checks the fields of a struct or a variant against the groups of its pattern.

use det_regex_compiler::__private::{Error, ErrorKind, Name, Pattern, Span};
use syn::spanned::Spanned;

use super::field::{Count, Field};
use super::input::Case;
use crate::combined;
use crate::emit::is_field;

/// The variable that fills each field.
pub fn pair(case: &Case<'_>, pattern: &Pattern) -> syn::Result<Vec<usize>> {
    if case.is_tuple { in_order(case, pattern) } else { by_name(case, pattern) }
}

fn by_name(case: &Case<'_>, pattern: &Pattern) -> syn::Result<Vec<usize>> {
    let names: Vec<String> = case.fields.iter().map(Field::name).collect();
    let memories = pattern.memories();
    let needs_field = |group: &&Name| {
        is_field(&group.name) && !group.name.starts_with('_') && !memories.contains(&group.variable)
    };
    let mut spare: Vec<&Name> =
        pattern.names.iter().filter(needs_field).filter(|g| !names.contains(&g.name)).collect();
    let drawn = |error: Error| error.in_sources(&pattern.sources);
    let mut variables = Vec::new();
    for (field, name) in case.fields.iter().zip(&names) {
        variables.push(match pattern.names.iter().find(|group| group.name == *name) {
            Some(group) => check_option(
                field,
                group.optional,
                (&format!("the group `{name}`"), Some(group.span)),
                pattern,
            )
            .map(|()| group.variable),
            None => {
                // A field and a group that are both left over are most likely one misspelling.
                let nearest = (0..spare.len()).max_by_key(|&i| likeness(&spare[i].name, name));
                let error = no_group(name, nearest.map(|index| spare.remove(index)));
                Err(syn::Error::new(field.member.span(), drawn(error)))
            }
        });
    }
    let literal = case.body.literal.span;
    let unused =
        spare.iter().map(|it| Err(syn::Error::new(literal, drawn(no_field(case.noun, it)))));
    combined(variables.into_iter().chain(unused))
}

fn in_order(case: &Case<'_>, pattern: &Pattern) -> syn::Result<Vec<usize>> {
    let (sharing, certain) = (pattern.sharing(), pattern.certain_variables());
    let variable = |group: usize| sharing.iter().find(|it| it.0 == group).map_or(group, |it| it.1);
    let is_passed_over = |variable: usize| {
        pattern.names.iter().any(|it| it.variable == variable && it.name.starts_with('_'))
    };
    // Groups that share a name fill one field, at the place of the first.
    let is_first = |group: usize| !sharing.iter().any(|it| it.0 < group && it.1 == variable(group));
    let groups: Vec<usize> =
        (1..pattern.groups).filter(|&it| is_first(it) && !is_passed_over(variable(it))).collect();
    if groups.len() != case.fields.len() {
        let error = wrong_count(case, &groups, pattern).in_sources(&pattern.sources);
        return Err(syn::Error::new(case.body.literal.span, error));
    }
    combined(case.fields.iter().zip(groups).map(|(field, group)| {
        let is_optional = certain.binary_search(&variable(group)).is_err();
        check_option(
            field,
            is_optional,
            (&format!("group {group}"), pattern.opening(group)),
            pattern,
        )?;
        Ok(variable(group))
    }))
}

fn wrong_count(case: &Case<'_>, groups: &[usize], pattern: &Pattern) -> Error {
    let counted =
        |count: usize, noun: &str| format!("{count} {noun}{}", if count == 1 { "" } else { "s" });
    let (fields, found) = (counted(case.fields.len(), "field"), counted(groups.len(), "group"));
    let headline = format!("the {} has {fields}, but its pattern has {found}", case.noun);
    let error = Error::new(ErrorKind::Syntax, headline).note("the fields take the groups in order");
    match groups.get(case.fields.len()) {
        Some(&spare) => pattern
            .opening(spare)
            .into_iter()
            .fold(error, Error::mark)
            .help("write `(?:...)` for a group that fills no field, or begin its name with `_`"),
        None => error.help("write `(...)` around the part that fills each field"),
    }
}

/// How many characters of one name the other has too.
fn likeness(one: &str, other: &str) -> usize {
    one.chars().filter(|&c| other.contains(c)).count()
}

/// `group` is what to call the field's group, and its opening.
fn check_option(
    field: &Field<'_>,
    is_optional: bool,
    (group, opening): (&str, Option<Span>),
    pattern: &Pattern,
) -> syn::Result<()> {
    let error = match (field.count, is_optional) {
        (Count::One, true) => Error::new(ErrorKind::Syntax, format!("a match can skip {group}"))
            .help("write the field's type as `Option<...>`"),
        (Count::Optional, false) => {
            Error::new(ErrorKind::Syntax, format!("no match can skip {group}"))
                .note("a group that matches the empty text is not skipped")
                .help("drop the field's `Option`, or put `?` after the group")
        }
        _ => return Ok(()),
    };
    let error = opening.into_iter().fold(error, Error::mark).in_sources(&pattern.sources);
    Err(syn::Error::new_spanned(field.written, error))
}

fn no_group(name: &str, spare: Option<&Name>) -> Error {
    let headline = format!("the pattern has no group named `{name}`");
    match spare {
        Some(group) => Error::syntax(headline, group.span)
            .help(format!("the group `{}` has no field; give the two one name", group.name)),
        None => Error::new(ErrorKind::Syntax, headline)
            .help(format!("write `(?<{name}>...)` around the part that fills this field")),
    }
}

fn no_field(noun: &str, Name { name, span, .. }: &Name) -> Error {
    Error::syntax(format!("the {noun} has no field for the group `{name}`"), *span)
        .help(format!("add one, or name the group `_{name}` if it is not needed"))
}
