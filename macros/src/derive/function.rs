//! Writes the function `parse`.

use det_regex_compiler::__private::{Heap, Unit};
use proc_macro2::{Span, TokenStream};
use quote::{format_ident, quote, quote_spanned};
use syn::DeriveInput;
use syn::spanned::Spanned;

use super::Matched;
use super::field::{Count, Field, Filling};
use crate::emit;

/// There is at least one of the `cases`, and they have one unit.
pub(super) fn function(item: &DeriveInput, cases: &[Matched<'_>]) -> TokenStream {
    let (name, (generics, arguments, conditions)) = (&item.ident, item.generics.split_for_impl());
    let (unit, import) = (cases[0].pattern.unit, cases[0].case.body.options.import());
    let (text, fields) = (emit::text_type(unit), cases.iter().flat_map(|it| &it.case.fields));
    let lifetimes = fields.clone().flat_map(Field::lifetimes);
    let is_generic = |field: &&Field<'_>| {
        item.generics.type_params().any(|parameter| field.mentions(&parameter.ident.to_string()))
    };
    let parsed = fields.clone().filter(|field| field.filling(unit) == Filling::Parse);
    let generic = parsed.filter(is_generic).map(|field| field.value);
    let collections = fields.filter(|field| field.count == Count::Each).filter(is_generic);
    let collections = collections
        .map(|Field { written, value, .. }| quote!(#written: __rt::FromIterator<#value>));
    let (attempts, count) = (cases.iter().map(attempt), cases.len());
    quote! {
        const _: () = {
            #import
            impl #generics #name #arguments #conditions {
                /// Matches all of the text, and fills each field from its group.
                ///
                /// # Errors
                ///
                /// Where the match failed, or which field did not parse.
                pub fn parse<'__text>(__text: &'__text #text) -> __rt::Result<Self, __rt::ParseError>
                where
                    #('__text: #lifetimes,)*
                    #(#generic: __rt::FromStr,)*
                    #(#collections,)*
                {
                    use __rt::{KeepError as _, KeepMessage as _, KeepNothing as _};
                    let __patterns: [__rt::Validate<#text>; #count] = [#(#attempts),*];
                    __rt::Err(__rt::no_match(__text, &__patterns))
                }
            }
        };
    }
}

/// A block that returns from `parse` if its pattern matches, and else gives the way to find out why not.
fn attempt(Matched { case, pattern, code, variables, heap }: &Matched<'_>) -> TokenStream {
    let (constructor, fields) = (&case.constructor, case.fields.iter());
    let repetitions = fields
        .clone()
        .any(|field| field.count == Count::Each)
        .then(|| quote!(let __repetitions = __rt::Repetitions::new(&__PROGRAM, __text);));
    let values =
        fields.zip(variables).map(|(field, &variable)| value(field, variable, pattern.unit, *heap));
    quote!({
        #code
        if let __rt::Some(__groups) = __rt::Regex::<__Pattern>::__NEW.full_captures(__text) {
            #repetitions
            return __rt::Ok(#constructor { #(#values,)* });
        }
        |__text| __rt::Regex::<__Pattern>::__NEW.validate(__text)
    })
}

/// The part of a struct expression that fills `field`.
fn value(field: &Field<'_>, variable: usize, unit: Unit, heap: Heap) -> TokenStream {
    let (Field { member, written, value, .. }, name) = (field, field.name());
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
    let may_allocate = heap == Heap::Available;
    let filled = quote_spanned! {span=>
        __rt::Group::new(#name, __text, __part) #source
            .#method::<#value>(|__error| __rt::Refusal(__error).__cause(#may_allocate))
    };
    match field.count {
        Count::One => quote!(#member: { let __part = __groups.__required(#variable); #filled? }),
        Count::Optional => quote! {
            #member: match __groups.__optional(#variable) {
                __rt::Some(__part) => __rt::Some(#filled?),
                __rt::None => __rt::None,
            }
        },
        Count::Each => quote_spanned! {span=>
            #member: __repetitions.collect::<#value, #written>(#variable, |__part| #filled)?
        },
    }
}
