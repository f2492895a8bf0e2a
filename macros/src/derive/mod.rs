//! Expands `#[derive(FromRegex)]`: reads the struct, checks it against its pattern, writes `parse`.

mod field;
mod pairing;

use det_regex_compiler::__private::{Name, Preference, Unit, check, parse};
use proc_macro2::{Span, TokenStream};
use quote::{format_ident, quote, quote_spanned};
use syn::spanned::Spanned;
use syn::{Attribute, Data, DeriveInput, Error, Fields, Meta};

use crate::emit;
use crate::input::{Body, unknown_type};
use field::{Field, Filling};

const EXAMPLE: &str = r#"`#[regex(r"...")]`"#;

pub fn expand(input: TokenStream, preference: Preference) -> TokenStream {
    match syn::parse2(input) {
        Ok(item) => implementation(&item, preference).unwrap_or_else(|error| stub(&item, error)),
        Err(error) => error.into_compile_error(),
    }
}

/// `error`, and a `parse` that no call of is a second error.
fn stub(item: &DeriveInput, error: Error) -> TokenStream {
    let (name, (generics, arguments, conditions)) = (&item.ident, item.generics.split_for_impl());
    let (report, unknown) = unknown_type(&format_ident!("__broken"), error);
    quote! {
        const _: () = {
            #report
            impl #generics #name #arguments #conditions {
                pub fn parse<__Text>(_: __Text) -> #unknown { loop {} }
            }
        };
    }
}

fn implementation(item: &DeriveInput, preference: Preference) -> syn::Result<TokenStream> {
    let fields = fields(item)?;
    let body = body(item)?;
    let refused = |error| Error::new(body.literal.span, error);
    let mut pattern = parse(&body.literal.text, body.literal.unit, &[]).map_err(refused)?;
    let compiled = check(&pattern, body.options.mode)
        .and_then(|checked| checked.preferring(preference).compile());
    let compiled = compiled.map_err(refused)?;
    let groups = pairing::pair(&fields, &pattern, body.literal.span)?;
    let function = function(item, pattern.unit, &fields, &groups);
    // The fields are read by number, so the pattern needs no struct of its own for the names.
    pattern.names.clear();
    let matcher = emit::pattern(&pattern, &compiled, &emit::word("__Pattern"));
    let import = body.options.import();
    Ok(quote!(const _: () = { #import enum __Pattern {} #matcher #function };))
}

fn is_ours(attribute: &&Attribute) -> bool {
    attribute.path().is_ident("regex")
}

fn body(item: &DeriveInput) -> syn::Result<Body> {
    let mut attributes = item.attrs.iter().filter(is_ours);
    match (attributes.next(), attributes.next()) {
        (None, _) => {
            let message = format!("`FromRegex` needs a pattern: add {EXAMPLE} to the struct");
            Err(Error::new(item.ident.span(), message))
        }
        (_, Some(second)) => Err(Error::new_spanned(second, "a struct can have only one pattern")),
        (Some(only), None) if matches!(only.meta, Meta::List(_)) => only.parse_args(),
        (Some(only), None) => Err(Error::new_spanned(only, format!("expected {EXAMPLE}"))),
    }
}

fn fields(item: &DeriveInput) -> syn::Result<Vec<Field<'_>>> {
    let fields = match &item.data {
        Data::Struct(data) if !matches!(data.fields, Fields::Unnamed(_)) => &data.fields,
        _ => {
            let message = "`FromRegex` needs a struct with named fields, one for each named group";
            return Err(Error::new(item.ident.span(), message));
        }
    };
    if let Some(attribute) = fields.iter().flat_map(|field| &field.attrs).find(is_ours) {
        let message = "`#[regex]` goes on the struct: a field is filled from the group of its name";
        return Err(Error::new_spanned(attribute, message));
    }
    Ok(fields.iter().filter_map(Field::new).collect())
}

fn function(item: &DeriveInput, unit: Unit, fields: &[Field<'_>], groups: &[Name]) -> TokenStream {
    let (name, (generics, arguments, conditions)) = (&item.ident, item.generics.split_for_impl());
    let text = emit::text_type(unit);
    let lifetimes = fields.iter().flat_map(Field::lifetimes);
    let is_generic = |field: &&Field<'_>| {
        item.generics.type_params().any(|parameter| field.mentions(&parameter.ident.to_string()))
    };
    let parsed = fields.iter().filter(|field| field.filling(unit) == Filling::Parse);
    let generic = parsed.filter(is_generic).map(|field| field.value);
    let values = fields.iter().zip(groups).map(|(field, group)| value(field, group, unit));
    quote! {
        impl #generics #name #arguments #conditions {
            /// Matches all of `text`, and fills each field from the group of its name.
            ///
            /// # Errors
            ///
            /// Where the match failed, or which field did not parse.
            pub fn parse<'__text>(text: &'__text #text) -> __rt::Result<Self, __rt::ParseError>
            where
                #('__text: #lifetimes,)*
                #(#generic: __rt::FromStr,)*
            {
                use __rt::{KeepError as _, KeepMessage as _, KeepNothing as _};
                let __groups = __rt::whole_groups::<__Pattern>(text)?;
                __rt::Ok(Self { #(#values,)* })
            }
        }
    }
}

/// The part of a struct expression that fills `field`.
fn value(field: &Field<'_>, group: &Name, unit: Unit) -> TokenStream {
    let (Field { ident, value, .. }, Name { name, variable, .. }) = (field, group);
    let filling = field.filling(unit);
    let source = match (unit, filling) {
        (Unit::Byte, Filling::Parse | Filling::Convert(Unit::Char)) => quote!(.utf8()?),
        (Unit::Char, Filling::Convert(Unit::Byte)) => quote!(.bytes()),
        _ => quote!(),
    };
    let method = if filling == Filling::Parse { "parse" } else { "convert" };
    // A type that lacks the trait is reported at the field.
    let span = Span::call_site().located_at(value.span());
    let method = format_ident!("{method}", span = span);
    let filled = quote_spanned! {span=>
        __rt::Group::new(#name, text, __part) #source
            .#method::<#value>(|__error| __rt::Refusal(__error).__cause())?
    };
    match field.is_optional {
        true => quote! {
            #ident: match __groups.__optional(#variable) {
                __rt::Some(__part) => __rt::Some(#filled),
                __rt::None => __rt::None,
            }
        },
        false => quote!(#ident: { let __part = __groups.__required(#variable); #filled }),
    }
}
