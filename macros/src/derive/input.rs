//! Reads the struct or the enum of a derive.

use proc_macro2::{Ident, Span, TokenStream};
use quote::quote;
use syn::parse::{ParseStream, Parser};
use syn::{Attribute, Data, DeriveInput, Error, Fields};

use super::attributes::{Arguments, EXAMPLE, FieldOptions, ours};
use super::field::Field;
use crate::combined;
use crate::input::Body;
use crate::literal::PatternLiteral;
use crate::options::Options;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Derive {
    FromRegex,
    Lexer,
}

pub struct Input<'a> {
    /// Those of an enum.
    pub options: Options,
    /// Where it asks for `FromStr`.
    pub from_str: Option<Span>,
    /// What a lexer passes between tokens.
    pub skipped: Vec<Body>,
    /// Each that has a pattern, or what is wrong with it.
    pub cases: Vec<syn::Result<Case<'a>>>,
}

/// A struct, or one variant of an enum.
pub struct Case<'a> {
    pub name: &'a Ident,
    pub noun: &'static str,
    pub constructor: TokenStream,
    pub bodies: Vec<Body>,
    pub fields: Vec<Field<'a>>,
    pub is_tuple: bool,
}

impl<'a> Input<'a> {
    pub fn read(item: &'a DeriveInput, derive: Derive) -> syn::Result<Self> {
        let mut input = Self {
            options: Options::default(),
            from_str: None,
            skipped: Vec::new(),
            cases: Vec::new(),
        };
        match (&item.data, derive) {
            (Data::Struct(data), Derive::FromRegex) => {
                let case = input.case(
                    (&item.ident, "struct", quote!(Self)),
                    &item.attrs,
                    &data.fields,
                    derive,
                );
                input.cases.push(case);
            }
            (Data::Enum(data), _) => {
                input.read_shared(&item.attrs, derive)?;
                for variant in &data.variants {
                    let (name, attributes) = (&variant.ident, &variant.attrs);
                    let case = match is_skipped(attributes) {
                        Ok(true) => continue,
                        Ok(false) => input.case(
                            (name, "variant", quote!(Self::#name)),
                            attributes,
                            &variant.fields,
                            derive,
                        ),
                        Err(error) => Err(error),
                    };
                    input.cases.push(case);
                }
            }
            _ => {}
        }
        match derive {
            _ if !input.cases.is_empty() => Ok(input),
            Derive::FromRegex => Err(Error::new(
                item.ident.span(),
                "`FromRegex` needs a struct, or an enum with a variant",
            )),
            Derive::Lexer => Err(Error::new(
                item.ident.span(),
                "`Lexer` needs an enum, with a variant for each kind of token",
            )),
        }
    }

    fn read_shared(&mut self, attributes: &[Attribute], derive: Derive) -> syn::Result<()> {
        let (mut options, mut skipped) = (TokenStream::new(), Vec::new());
        for attribute in ours(attributes) {
            let mut arguments = Arguments::of(attribute)?;
            match derive {
                Derive::FromRegex => self.from_str = arguments.flag("from_str").or(self.from_str),
                Derive::Lexer => skipped.extend(std::iter::from_fn(|| arguments.value("skip"))),
            }
            options.extend(arguments.rest());
            if syn::parse2::<PatternLiteral>(arguments.first()).is_ok() {
                let message = "an enum takes only options: each variant has a pattern of its own";
                return Err(Error::new_spanned(attribute, message));
            }
        }
        self.options = syn::parse2(options)?;
        let body = |(_, tokens): (Span, TokenStream)| {
            Ok(Body { literal: syn::parse2(tokens)?, options: self.options.clone() })
        };
        self.skipped = combined(skipped.into_iter().map(body))?;
        Ok(())
    }

    fn case(
        &mut self,
        (name, noun, constructor): (&'a Ident, &'static str, TokenStream),
        attributes: &[Attribute],
        fields: &'a Fields,
        derive: Derive,
    ) -> syn::Result<Case<'a>> {
        let mut bodies = Vec::new();
        for attribute in ours(attributes) {
            let mut arguments = Arguments::of(attribute)?;
            if let Some(span) = (noun == "struct").then(|| arguments.flag("from_str")).flatten() {
                self.from_str = Some(span);
                if arguments.is_empty() {
                    continue;
                }
            }
            let literal = match arguments.value("literal") {
                Some((_, tokens)) => PatternLiteral::exact.parse2(tokens)?,
                None if arguments.is_empty() => {
                    return Err(Error::new_spanned(attribute, format!("expected {EXAMPLE}")));
                }
                None => syn::parse2(arguments.first())?,
            };
            let options = (|input: ParseStream<'_>| self.options.overridden(input))
                .parse2(arguments.rest())?;
            bodies.push(Body { literal, options });
        }
        if bodies.is_empty() {
            let derive = if derive == Derive::Lexer { "Lexer" } else { "FromRegex" };
            let help =
                if noun == "variant" { ", or `#[regex(skip)]` if no text gives it" } else { "" };
            return Err(Error::new(
                name.span(),
                format!("`{derive}` needs a pattern: add {EXAMPLE} to the {noun}{help}"),
            ));
        }
        let read = fields
            .iter()
            .zip(fields.members())
            .map(|(field, member)| Field::new(field, member, FieldOptions::of(&field.attrs)?));
        let is_tuple = matches!(fields, Fields::Unnamed(_));
        Ok(Case { name, noun, constructor, bodies, fields: combined(read)?, is_tuple })
    }
}

/// Whether a variant has `#[regex(skip)]`.
fn is_skipped(attributes: &[Attribute]) -> syn::Result<bool> {
    for attribute in ours(attributes) {
        let mut arguments = Arguments::of(attribute)?;
        match arguments.flag("skip") {
            Some(_) if arguments.is_empty() && ours(attributes).count() == 1 => return Ok(true),
            Some(span) => {
                let message = "`skip` is for a variant that no text gives, and so goes with no pattern\n\
                               help: for a lexer to pass some text, put `#[regex(skip = \"...\")]` on the enum";
                return Err(Error::new(span, message));
            }
            None => {}
        }
    }
    Ok(false)
}
