//! Expands `#[derive(FromRegex)]`: reads the type, checks it against its patterns, writes `parse`.

mod field;
mod function;
mod input;
mod pairing;

use det_regex_compiler::__private::{
    Heap, Pattern, Request, Strategy, Usage, Wanted, check_for, parse_as, shadows,
};
use det_regex_core::list::write_list;
use det_regex_core::shims::Formatted;
use proc_macro2::TokenStream;
use quote::{format_ident, quote};
use syn::{DeriveInput, Error};

use crate::combined;
use crate::emit::{self, Marker};
use crate::error::reported;
use crate::input::unknown_type;
use field::Count;
use input::Case;

/// A case that has passed its checks.
struct Matched<'a> {
    case: Case<'a>,
    pattern: Pattern,
    /// The items that define the type `__Pattern`.
    code: TokenStream,
    /// The variable that fills each field.
    variables: Vec<usize>,
    heap: Heap,
}

pub fn expand(input: TokenStream, offered: Heap) -> TokenStream {
    match syn::parse2(input) {
        Ok(item) => implementation(&item, offered).unwrap_or_else(|error| stub(&item, error)),
        Err(error) => reported(error),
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

fn implementation(item: &DeriveInput, offered: Heap) -> syn::Result<TokenStream> {
    let cases = combined(input::cases(item)?.into_iter().map(|case| matched(case?, offered)))?;
    if let Some(other) = cases.iter().find(|it| it.pattern.unit != cases[0].pattern.unit) {
        let message = "the patterns of an enum must be all strings or all byte strings";
        return Err(Error::new(other.case.body.literal.span, message));
    }
    if matches!(item.data, syn::Data::Enum(_)) {
        check_reachable(&cases)?;
    }
    Ok(function::function(item, &cases))
}

fn matched(case: Case<'_>, offered: Heap) -> syn::Result<Matched<'_>> {
    let (literal, mode) = (&case.body.literal, case.body.options.mode);
    let heap = case.body.options.heap(offered);
    let each = case.fields.iter().find(|field| field.count == Count::Each);
    if let Some((field, message)) = each.zip(heap.complaint("an `each` field")) {
        return Err(Error::new_spanned(field.written, message));
    }
    let wanted = if each.is_some() { Wanted::Repetitions } else { Wanted::Groups };
    let refused = |error| Error::new(literal.span, error);
    let pattern =
        parse_as(case.body.options.dialect, &literal.text, literal.unit, &[]).map_err(refused)?;
    let request = Request { wanted, ..case.body.options.request(offered) };
    let strategy =
        check_for(&pattern, mode, Usage::WholeTexts).and_then(|it| Strategy::choose(&it, request));
    let strategy = strategy.map_err(refused)?;
    let variables = pairing::pair(&case, &pattern)?;
    let name = &emit::word("__Pattern");
    let marker = Marker { name, source: literal.written(), has_fields: false };
    let code = emit::pattern(&pattern, &strategy, &marker);
    let warnings = crate::error::warnings(&pattern, literal.span);
    Ok(Matched { case, pattern, code: quote!(#warnings enum #name {} #code), variables, heap })
}

fn check_reachable(cases: &[Matched<'_>]) -> syn::Result<()> {
    let patterns: Vec<&Pattern> = cases.iter().map(|it| &it.pattern).collect();
    let verdicts =
        shadows(&patterns).into_iter().zip(cases).map(|(takers, Matched { case, .. })| {
            let Some(takers) = takers else { return Ok(()) };
            let names = takers.iter().map(|&taker| format!("`{}`", cases[taker].case.name));
            let list = Formatted(|f| write_list(f, names.clone()));
            let why = match takers.first() {
                None => "its pattern matches no text".to_owned(),
                Some(&first) => format!(
                    "each of its texts goes to {list} first\n\
                 help: remove it, or if it is the special case, move it above `{}`",
                    cases[first].case.name
                ),
            };
            let message = format!("the variant `{}` can never match: {why}", case.name);
            Err(Error::new(case.body.literal.span, message))
        });
    combined(verdicts).map(drop)
}
