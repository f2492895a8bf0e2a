//! Checks the fields of a struct or a variant against the groups of its pattern.

use det_regex_compiler::__private::{Error, ErrorKind, Name, Pattern, Span};
use syn::spanned::Spanned;

use super::field::{Count, Field};
use super::input::{Case, Derive};
use crate::combined;
use crate::emit::is_field;
use crate::input::Body;

/// The group that fills a field.
#[derive(Clone, Copy)]
pub struct Source {
    /// 0 is the whole match.
    pub variable: usize,
    pub is_optional: bool,
    opening: Option<Span>,
}

/// For each of the `patterns` of `case`, the source of each field. Of several patterns, some may have none.
pub fn pair(
    case: &Case<'_>,
    patterns: &[Pattern],
    derive: Derive,
) -> syn::Result<Vec<Vec<Option<Source>>>> {
    let of_pattern = |(pattern, body): (&Pattern, &Body)| {
        let groups = unnamed_order(pattern);
        match case.fields.len() {
            1 if derive == Derive::Lexer
                && groups.is_empty()
                && is_whole(&case.fields[0], patterns) =>
            {
                Ok(vec![Some(Source { variable: 0, is_optional: false, opening: None })])
            }
            _ if case.is_tuple => in_order(case, pattern, &groups, body.literal.span),
            _ => by_name(case, pattern, patterns, body.literal.span),
        }
    };
    let sources = combined(patterns.iter().zip(&case.bodies).map(of_pattern))?;
    combined(case.fields.iter().enumerate().map(|(index, field)| {
        let column = || sources.iter().map(|it| it[index]).zip(patterns);
        let skipping = column().find(|(source, _)| source.is_none_or(|it| it.is_optional));
        let (source, pattern) = skipping.unwrap_or((sources[0][index], &patterns[0]));
        let group = match source {
            Some(Source { variable: 0, .. }) => "the whole token".to_owned(),
            Some(source) if case.is_tuple => {
                format!("group {}", first_group(pattern, source.variable))
            }
            _ => format!("the group `{}`", field.name()),
        };
        check_option(field, skipping.is_some(), (&group, source.and_then(|it| it.opening)), pattern)
    }))?;
    Ok(sources)
}

/// Whether the only `field` of a token takes all of it where a pattern has no group.
fn is_whole(field: &Field<'_>, patterns: &[Pattern]) -> bool {
    field.count == Count::One || patterns.iter().all(|it| unnamed_order(it).is_empty())
}

fn first_group(pattern: &Pattern, variable: usize) -> usize {
    pattern.sharing().iter().filter(|it| it.1 == variable).map(|it| it.0).min().unwrap_or(variable)
}

fn by_name(
    case: &Case<'_>,
    pattern: &Pattern,
    all: &[Pattern],
    literal: proc_macro2::Span,
) -> syn::Result<Vec<Option<Source>>> {
    let names: Vec<String> = case.fields.iter().map(Field::name).collect();
    let memories = pattern.memories();
    let needs_field = |group: &&Name| {
        is_field(&group.name) && !group.name.starts_with('_') && !memories.contains(&group.variable)
    };
    let mut spare: Vec<&Name> =
        pattern.names.iter().filter(needs_field).filter(|g| !names.contains(&g.name)).collect();
    let drawn = |error: Error| error.in_sources(&pattern.sources);
    let mut sources = Vec::new();
    for (field, name) in case.fields.iter().zip(&names) {
        let is_elsewhere = all.iter().flat_map(|it| &it.names).any(|group| group.name == *name);
        sources.push(match pattern.names.iter().find(|group| group.name == *name) {
            Some(group) => Ok(Some(Source {
                variable: group.variable,
                is_optional: group.optional,
                opening: Some(group.span),
            })),
            None if is_elsewhere && field.count != Count::One => Ok(None),
            None => {
                // A field and a group that are both left over are most likely one misspelling.
                let nearest = (0..spare.len()).max_by_key(|&i| likeness(&spare[i].name, name));
                let error = no_group(name, nearest.map(|index| spare.remove(index)));
                Err(syn::Error::new(field.member.span(), drawn(error)))
            }
        });
    }
    let unused =
        spare.iter().map(|it| Err(syn::Error::new(literal, drawn(no_field(case.noun, it)))));
    combined(sources.into_iter().chain(unused))
}

/// The groups that the fields of a tuple take.
fn unnamed_order(pattern: &Pattern) -> Vec<usize> {
    let is_passed_over = |variable: usize| {
        pattern.names.iter().any(|it| it.variable == variable && it.name.starts_with('_'))
    };
    // Groups that share a name fill one field, at the place of the first.
    let (sharing, variable) = (pattern.sharing(), variables(pattern));
    let is_first = |group: usize| !sharing.iter().any(|it| it.0 < group && it.1 == variable(group));
    (1..pattern.groups).filter(|&it| is_first(it) && !is_passed_over(variable(it))).collect()
}

/// For a group, the variable that a field reads.
fn variables(pattern: &Pattern) -> impl Fn(usize) -> usize + use<> {
    let sharing = pattern.sharing();
    move |group| sharing.iter().find(|it| it.0 == group).map_or(group, |it| it.1)
}

fn in_order(
    case: &Case<'_>,
    pattern: &Pattern,
    groups: &[usize],
    literal: proc_macro2::Span,
) -> syn::Result<Vec<Option<Source>>> {
    if groups.len() != case.fields.len() {
        return Err(syn::Error::new(
            literal,
            wrong_count(case, groups, pattern).in_sources(&pattern.sources),
        ));
    }
    let (certain, variable) = (pattern.certain_variables(), variables(pattern));
    let source = |&group: &usize| {
        let variable = variable(group);
        Some(Source {
            variable,
            is_optional: certain.binary_search(&variable).is_err(),
            opening: pattern.opening(group),
        })
    };
    Ok(groups.iter().map(source).collect())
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
            .help("write the field's type as `Option<...>`, or give it `#[regex(default)]`"),
        (Count::Defaulted | Count::Present, false) => {
            Error::new(ErrorKind::Syntax, format!("no match can skip {group}"))
                .note("a group that matches the empty text is not skipped")
                .help("drop the field's attribute, or put `?` after the group")
        }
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
