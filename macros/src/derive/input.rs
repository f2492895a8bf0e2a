//! Reads the struct or the enum of a derive, and its `#[regex]` attributes.

use proc_macro2::{Ident, TokenStream};
use quote::quote;
use syn::parse::{ParseStream, Parser};
use syn::{Attribute, Data, DeriveInput, Error, Fields, Meta};

use super::field::Field;
use crate::combined;
use crate::input::Body;
use crate::options::Options;

const EXAMPLE: &str = r#"`#[regex(r"...")]`"#;

/// A struct, or one variant of an enum.
pub struct Case<'a> {
    pub name: &'a Ident,
    pub noun: &'static str,
    pub constructor: TokenStream,
    pub body: Body,
    pub fields: Vec<Field<'a>>,
    pub is_tuple: bool,
}

/// Each case, or what is wrong with it.
pub fn cases(item: &DeriveInput) -> syn::Result<Vec<syn::Result<Case<'_>>>> {
    match &item.data {
        Data::Struct(data) => {
            let head = (&item.ident, "struct", quote!(Self));
            Ok(vec![case(head, &item.attrs, &data.fields, &Options::default())])
        }
        Data::Enum(data) if !data.variants.is_empty() => {
            let options = shared_options(&item.attrs)?;
            let cases = data.variants.iter().map(|variant| {
                let name = &variant.ident;
                case(
                    (name, "variant", quote!(Self::#name)),
                    &variant.attrs,
                    &variant.fields,
                    &options,
                )
            });
            Ok(cases.collect())
        }
        _ => Err(Error::new(
            item.ident.span(),
            "`FromRegex` needs a struct, or an enum with a variant",
        )),
    }
}

fn case<'a>(
    (name, noun, constructor): (&'a Ident, &'static str, TokenStream),
    attributes: &[Attribute],
    fields: &'a Fields,
    options: &Options,
) -> syn::Result<Case<'a>> {
    let Some(attribute) = only(attributes, &format!("a {noun} can have only one pattern"))? else {
        let message = format!("`FromRegex` needs a pattern: add {EXAMPLE} to the {noun}");
        return Err(Error::new(name.span(), message));
    };
    if !matches!(attribute.meta, Meta::List(_)) {
        return Err(Error::new_spanned(attribute, format!("expected {EXAMPLE}")));
    }
    let body = attribute.parse_args_with(|input: ParseStream<'_>| {
        Ok(Body { literal: input.parse()?, options: options.overridden(input)? })
    })?;
    let read = fields.iter().zip(fields.members());
    let read = read.map(|(field, member)| Field::new(field, member, is_each(&field.attrs)?));
    let is_tuple = matches!(fields, Fields::Unnamed(_));
    Ok(Case { name, noun, constructor, body, fields: combined(read)?, is_tuple })
}

fn shared_options(attributes: &[Attribute]) -> syn::Result<Options> {
    let Some(attribute) = only(attributes, "put all the options in one attribute")? else {
        return Ok(Options::default());
    };
    let tokens = &attribute.meta.require_list()?.tokens;
    if syn::parse2::<Body>(tokens.clone()).is_ok() {
        let message = "an enum takes only options: each variant has a pattern of its own";
        return Err(Error::new_spanned(attribute, message));
    }
    (|input: ParseStream<'_>| input.parse()).parse2(quote!(, #tokens))
}

fn is_each(attributes: &[Attribute]) -> syn::Result<bool> {
    let message = "a field takes only `#[regex(each)]`, once: it is filled from a group of the \
                   pattern above it";
    match only(attributes, message)? {
        None => Ok(false),
        Some(it) if it.parse_args::<Ident>().is_ok_and(|word| word == "each") => Ok(true),
        Some(other) => Err(Error::new_spanned(other, message)),
    }
}

/// Our attribute, if there is one. `complaint` is for a second.
fn only<'a>(attributes: &'a [Attribute], complaint: &str) -> syn::Result<Option<&'a Attribute>> {
    let mut ours = attributes.iter().filter(|attribute| attribute.path().is_ident("regex"));
    match (ours.next(), ours.next()) {
        (_, Some(second)) => Err(Error::new_spanned(second, complaint)),
        (first, None) => Ok(first),
    }
}
