//! Expands `#[derive(FromRegex)]`, to the function `parse`.

use det_regex_compiler::__private::{Heap, Pattern, Unit, Usage, check_for, shadows};
use det_regex_core::list::write_list;
use det_regex_core::shims::Formatted;
use proc_macro2::{Span, TokenStream};
use quote::quote;
use syn::{DeriveInput, Error};

use super::input::{Case, Derive, Input};
use super::rule::{self, Rule};
use super::values;
use crate::{combined, emit};

pub fn expand(input: TokenStream, offered: Heap) -> TokenStream {
    let stub = |unknown| quote!(pub fn parse<__Text>(_: __Text) -> #unknown { loop {} });
    super::expand(input, |item| implementation(item, offered), stub)
}

fn implementation(item: &DeriveInput, offered: Heap) -> syn::Result<TokenStream> {
    let input = Input::read(item, Derive::FromRegex)?;
    let compiled =
        input.cases.iter().map(|case| compiled(case.as_ref().map_err(Error::clone)?, offered));
    let (rules, attempts): (Vec<Rule<'_>>, Vec<TokenStream>) =
        combined(compiled)?.into_iter().flatten().unzip();
    let unit = rule::unit(&rules)?;
    if matches!(item.data, syn::Data::Enum(_)) || rules.len() > 1 {
        check_reachable(&rules)?;
    }
    let (name, (generics, arguments, conditions)) = (&item.ident, item.generics.split_for_impl());
    let (text, import, count) =
        (emit::text_type(unit), rules[0].body.options.import(), rules.len());
    let bounds = values::bounds(item, &rules, unit);
    let from_str = input.from_str.map(|span| from_str(item, &rules, unit, span)).transpose()?;
    Ok(quote! {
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
                    #bounds
                {
                    use __rt::{KeepError as _, KeepMessage as _, KeepNothing as _};
                    let __patterns: [__rt::Validate<#text>; #count] = [#(#attempts),*];
                    __rt::Err(__rt::no_match(__text, &__patterns))
                }
            }
            #from_str
        };
    })
}

/// Each rule of `case`, with a block that returns from `parse` if it matches, and else gives the way to find out why not.
fn compiled<'a>(case: &'a Case<'a>, offered: Heap) -> syn::Result<Vec<(Rule<'a>, TokenStream)>> {
    let attempt = |rule: Rule<'a>| {
        let admitted = check_for(&rule.pattern, rule.body.options.mode, Usage::WholeTexts)
            .map_err(|it| rule.refused(it))?;
        let name = &emit::word("__Pattern");
        let (warnings, code) =
            (rule.warnings(), rule.code(&rule.strategy(&admitted)?, name, false));
        let value = values::value(&rule, name, &quote!(0..__text.len()));
        let test = match rule.reads_groups() {
            true => {
                quote!(let __rt::Some(__groups) = __rt::Regex::<__Pattern>::__NEW.full_captures(__text))
            }
            false => quote!(__rt::Regex::<__Pattern>::__NEW.is_full_match(__text)),
        };
        let block = quote!({
            #warnings #code
            if #test { return __rt::Ok(#value); }
            |__text| __rt::Regex::<__Pattern>::__NEW.validate(__text)
        });
        drop(admitted);
        Ok((rule, block))
    };
    combined(Rule::all_of(case, Derive::FromRegex, offered)?.into_iter().map(attempt))
}

fn from_str(
    item: &DeriveInput,
    rules: &[Rule<'_>],
    unit: Unit,
    span: Span,
) -> syn::Result<TokenStream> {
    if let Some((field, _)) =
        rules.iter().flat_map(Rule::fields).find(|it| it.0.lifetimes().next().is_some())
    {
        let message = format!(
            "`FromStr` cannot borrow from its text, as the field `{}` does\nhelp: make that an owned type, such as `String`, or call `parse`",
            field.name()
        );
        return Err(Error::new(span, message));
    }
    let (name, (generics, arguments, conditions)) = (&item.ident, item.generics.split_for_impl());
    let (conditions, bounds) =
        (conditions.into_iter().flat_map(|it| &it.predicates), values::bounds(item, rules, unit));
    let bytes = (unit == Unit::Byte).then(|| quote!(.as_bytes()));
    Ok(quote! {
        impl #generics __rt::FromStr for #name #arguments where #(#conditions,)* #bounds {
            type Err = __rt::ParseError;

            fn from_str(__text: &__rt::str) -> __rt::Result<Self, __rt::ParseError> {
                Self::parse(__text #bytes)
            }
        }
    })
}

fn check_reachable(rules: &[Rule<'_>]) -> syn::Result<()> {
    let patterns: Vec<&Pattern> = rules.iter().map(|it| &it.pattern).collect();
    let verdicts = shadows(&patterns).into_iter().zip(rules).map(|(takers, rule)| {
        let (Some(mut takers), Some(case)) = (takers, rule.case) else { return Ok(()) };
        takers.dedup_by_key(|&mut taker| rules[taker].name());
        let list = Formatted(|f| write_list(f, takers.iter().map(|&taker| rules[taker].name())));
        let why = match takers.first() {
            None => "its pattern matches no text".to_owned(),
            Some(&first) => format!(
                "each of its texts goes to {list} first\n\
                 help: remove it, or if it is the special case, move it above {}",
                rules[first].name()
            ),
        };
        let what = if case.bodies.len() > 1 { "this pattern of " } else { "the variant " };
        Err(Error::new(
            rule.body.literal.span,
            format!("{what}{} can never match: {why}", rule.name()),
        ))
    });
    combined(verdicts).map(drop)
}
