//! Writes what fills the fields of a match, and the bounds that this needs.

use det_regex_compiler::__private::{Heap, Unit};
use proc_macro2::{Ident, Span, TokenStream};
use quote::{format_ident, quote, quote_spanned};
use syn::DeriveInput;
use syn::spanned::Spanned;

use super::attributes::Parser;
use super::field::{Count, Field, Filling};
use super::pairing::Source;
use super::rule::Rule;

/// The `where` clauses for a text with the lifetime `'__text`, each with its comma.
pub fn bounds(item: &DeriveInput, rules: &[Rule<'_>], unit: Unit) -> TokenStream {
    let fields = || rules.iter().flat_map(Rule::fields).map(|it| it.0);
    let lifetimes = fields().flat_map(Field::lifetimes);
    let is_generic = |field: &&Field<'_>| {
        item.generics.type_params().any(|parameter| field.mentions(&parameter.ident.to_string()))
    };
    let bounds = fields().filter(is_generic).map(|field @ Field { written, value, .. }| {
        let parse = (field.goes_by_trait() && field.filling(unit) == Filling::Parse)
            .then(|| quote!(#value: __rt::FromStr,));
        match field.count {
            Count::Each => quote!(#parse #written: __rt::FromIterator<#value>,),
            Count::Defaulted => quote!(#parse #written: __rt::Default,),
            _ => quote!(#parse),
        }
    });
    quote!(#('__text: #lifetimes,)* #(#bounds)*)
}

/// A block for the value of the case of `rule`, which has matched `span` of `__text` with these `__groups`. It
/// returns a field's error. `marker` is the type of its pattern.
pub fn value(rule: &Rule<'_>, marker: &Ident, span: &TokenStream) -> TokenStream {
    let constructor = rule.case.map(|case| &case.constructor);
    let repetitions = rule.lists_repetitions().then(
        || quote!(let __repetitions = __rt::Repetitions::new(#marker::PROGRAM, __text, #span);),
    );
    let members = rule.fields().map(|(field, _)| &field.member);
    let values = rule.fields().map(|(field, source)| field_value(field, source, rule, span));
    quote!({ #repetitions #constructor { #(#members: #values,)* } })
}

fn field_value(
    field: &Field<'_>,
    source: Option<Source>,
    rule: &Rule<'_>,
    whole: &TokenStream,
) -> TokenStream {
    // A type that lacks the trait is reported at the field.
    let (Field { written, value, .. }, span) =
        (field, Span::call_site().located_at(field.value.span()));
    let default = quote_spanned!(span=> <#written as __rt::Default>::default());
    let Some(Source { variable, .. }) = source else {
        return match field.count {
            Count::Each => {
                quote_spanned!(span=> <#written as __rt::FromIterator<#value>>::from_iter([]))
            }
            _ => default,
        };
    };
    let parsed = parsed(field, rule.pattern.unit, rule.heap, span);
    match field.count {
        Count::One if variable == 0 => {
            quote!({ let __part = __rt::token_text(__text, #whole); #parsed? })
        }
        Count::One => quote!({ let __part = __groups.__required(#variable); #parsed? }),
        Count::Optional | Count::Defaulted => {
            let present = if field.count == Count::Optional {
                quote!(__rt::Some(#parsed?))
            } else {
                quote!(#parsed?)
            };
            quote!(match __groups.__optional(#variable) { __rt::Some(__part) => #present, __rt::None => #default })
        }
        Count::Present => quote_spanned!(span=> __groups.__optional(#variable).is_some()),
        Count::Each => {
            quote_spanned!(span=> __repetitions.collect::<#value, #written>(#variable, |__part| #parsed)?)
        }
    }
}

/// The result of reading `__part` for `field`.
fn parsed(field: &Field<'_>, unit: Unit, heap: Heap, span: Span) -> TokenStream {
    let (value, name, filling, may_allocate) =
        (field.value, field.name(), field.filling(unit), heap == Heap::Available);
    let keep = quote_spanned!(span=> |__error| __rt::Refusal(__error).__cause(#may_allocate));
    let call = match &field.parser {
        Some(Parser::With(function)) => {
            quote_spanned!(span=> .with::<_, #value, _>(#function, #keep))
        }
        Some(Parser::Radix(radix)) => {
            quote_spanned!(span=> .with(|__digits: &__rt::str| <#value>::from_str_radix(__digits, #radix), #keep))
        }
        None => {
            let source = match (unit, filling) {
                (Unit::Byte, Filling::Parse | Filling::Convert(Unit::Char)) => quote!(.utf8()?),
                (Unit::Char, Filling::Convert(Unit::Byte)) => quote!(.bytes()),
                _ => quote!(),
            };
            let method = format_ident!(
                "{}",
                if filling == Filling::Parse { "parse" } else { "convert" },
                span = span
            );
            quote_spanned!(span=> #source .#method::<#value>(#keep))
        }
    };
    quote_spanned!(span=> __rt::Group::new(#name, __text, __part) #call)
}
