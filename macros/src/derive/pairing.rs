//! Checks the fields of a struct against the named groups of its pattern.

use det_regex_compiler::__private::{Error, ErrorKind, Name, Pattern};
use proc_macro2::Span;

use super::field::Field;
use crate::emit::is_field;

/// The group of each field. `literal` is where the pattern is written.
pub fn pair(fields: &[Field<'_>], pattern: &Pattern, literal: Span) -> syn::Result<Vec<Name>> {
    let names: Vec<String> = fields.iter().map(Field::name).collect();
    let memories = pattern.tree.memories();
    let needs_field = |group: &&Name| {
        is_field(&group.name) && !group.name.starts_with('_') && !memories.contains(&group.variable)
    };
    let mut spare: Vec<&Name> =
        pattern.names.iter().filter(needs_field).filter(|g| !names.contains(&g.name)).collect();
    let drawn = |error: Error| error.in_sources(&pattern.sources);
    let (mut groups, mut errors) = (Vec::new(), Vec::new());
    for (field, name) in fields.iter().zip(&names) {
        match pattern.names.iter().find(|group| group.name == *name) {
            Some(group) if group.optional == field.is_optional => groups.push(group.clone()),
            Some(group) => {
                errors.push(syn::Error::new_spanned(field.written, drawn(wrong_option(group))));
            }
            None => {
                // A field and a group that are both left over are most likely one misspelling.
                let nearest = (0..spare.len()).max_by_key(|&i| likeness(&spare[i].name, name));
                let error = no_group(name, nearest.map(|index| spare.remove(index)));
                errors.push(syn::Error::new(field.ident.span(), drawn(error)));
            }
        }
    }
    errors.extend(spare.iter().map(|group| syn::Error::new(literal, drawn(no_field(group)))));
    let all = errors.into_iter().reduce(|mut all, error| {
        all.combine(error);
        all
    });
    all.map_or(Ok(groups), Err)
}

/// How many characters of one name the other has too.
fn likeness(one: &str, other: &str) -> usize {
    one.chars().filter(|&c| other.contains(c)).count()
}

fn wrong_option(Name { name, optional, span, .. }: &Name) -> Error {
    match optional {
        true => Error::syntax(format!("a match can skip the group `{name}`"), *span)
            .help("write the field's type as `Option<...>`"),
        false => Error::syntax(format!("no match can skip the group `{name}`"), *span)
            .note("a group that matches the empty text is not skipped")
            .help("drop the field's `Option`, or put `?` after the group"),
    }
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

fn no_field(Name { name, span, .. }: &Name) -> Error {
    Error::syntax(format!("the struct has no field for the group `{name}`"), *span)
        .help(format!("add one, or name the group `_{name}` if it is not needed"))
}
