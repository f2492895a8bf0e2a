//! Expands `regex!` and `regex_set!`. Their `macro_rules!` fronts put two things before the user's
//! input: the path of the runtime, and `text` or `bytes`.

use det_regex_compiler::__private::{Mode, Pattern, Unit, Wanted, check, parse, set_keywords};
use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::quote;
use syn::Token;
use syn::parse::{Parse, ParseStream};
use syn::punctuated::Punctuated;

use crate::combined;
use crate::emit::{self, Marker};
use crate::error::reported;
use crate::literal::PatternLiteral;

struct Call {
    runtime: TokenTree,
    unit: Unit,
    literals: Vec<PatternLiteral>,
}

impl Parse for Call {
    fn parse(input: ParseStream<'_>) -> syn::Result<Self> {
        let (runtime, _) = (input.parse()?, input.parse::<Token![,]>()?);
        let (kind, _) = (input.parse::<Ident>()?, input.parse::<Token![,]>()?);
        let unit = if kind == "bytes" { Unit::Byte } else { Unit::Char };
        let literals = Punctuated::<_, Token![,]>::parse_terminated_with(input, literal)?;
        Ok(Self { runtime, unit, literals: literals.into_iter().collect() })
    }
}

fn literal(input: ParseStream<'_>) -> syn::Result<PatternLiteral> {
    match input.fork().parse::<Ident>() {
        Ok(name) if ["determinize", "strong", "no_alloc"].iter().any(|it| name == it) => Err(input
            .error(
                "this macro takes no options: it always has `determinize`\n\
             help: for the others, write `Regex::from(det_regex!(...))`",
            )),
        _ => input.parse(),
    }
}

pub fn regex(input: TokenStream) -> TokenStream {
    let expand = |call: Call| {
        let [literal] = &call.literals[..] else {
            let span = call.literals.get(1).map_or_else(Span::call_site, |second| second.span);
            return Err(syn::Error::new(span, "expected one pattern; `regex_set!` takes several"));
        };
        let code = call.compile(literal, Wanted::Groups)?.1;
        let searcher = quote!(__rt::Searcher::Compiled(__rt::Searches::of::<__Pattern>()));
        Ok(call.constant(quote!(Regex), &code, &searcher))
    };
    syn::parse2(input).and_then(expand).unwrap_or_else(as_expression)
}

pub fn set(input: TokenStream) -> TokenStream {
    let expand = |call: Call| {
        let compiled = call.literals.iter().map(|literal| call.compile(literal, Wanted::Spans));
        let (patterns, codes): (Vec<_>, Vec<_>) = combined(compiled)?.into_iter().unzip();
        let (tables, unfiltered) = set_keywords(&patterns);
        let keywords = emit::keywords(&tables);
        let searcher = quote! {
            __rt::SetSearcher::Compiled(&__rt::Members {
                members: &[#({
                    #codes
                    __rt::Member {
                        source: <__Pattern as __rt::Pattern>::SOURCE,
                        find_at: <__Pattern as __rt::Generated>::find_at,
                    }
                }),*],
                keywords: #keywords,
                unfiltered: &[#(#unfiltered),*],
                sources: || {
                    static __SOURCES: __rt::Sources = __rt::Sources::new();
                    &__SOURCES
                },
            })
        };
        Ok(call.constant(quote!(RegexSet), &quote!(), &searcher))
    };
    syn::parse2(input).and_then(expand).unwrap_or_else(as_expression)
}

/// In a block, since there may be several errors.
fn as_expression(error: syn::Error) -> TokenStream {
    let errors = reported(error);
    quote!({ #errors })
}

impl Call {
    /// The pattern, and the items that define the type `__Pattern` for it.
    fn compile(
        &self,
        literal: &PatternLiteral,
        wanted: Wanted,
    ) -> syn::Result<(Pattern, TokenStream)> {
        let text = match (self.unit, literal.unit) {
            (Unit::Char, Unit::Byte) => {
                let message = "this macro matches text, so it takes no byte string\n\
                               help: to match bytes, use the one in `compat::bytes`";
                return Err(syn::Error::new(literal.span, message));
            }
            (Unit::Char, Unit::Char) => literal.text.clone(),
            (Unit::Byte, _) => format!("(?u){}", literal.text),
        };
        let refused = |error| syn::Error::new(literal.span, error);
        let pattern = parse(&text, self.unit, &[]).map_err(refused)?;
        let compiled = check(&pattern, Mode::Determinize).and_then(|it| it.compile_for(wanted));
        let name = &emit::word("__Pattern");
        let marker = Marker { name, source: literal.written(), has_fields: false };
        let code = emit::pattern(&pattern, &compiled.map_err(refused)?, &marker);
        Ok((pattern, quote!(enum #name {} #code)))
    }

    /// A constant of the type `name`, after the `items` that its `searcher` needs.
    fn constant(
        &self,
        name: TokenStream,
        items: &TokenStream,
        searcher: &TokenStream,
    ) -> TokenStream {
        let (runtime, module) = (&self.runtime, (self.unit == Unit::Byte).then(|| quote!(bytes::)));
        let name = quote!(#runtime::compat::#module #name);
        quote!({
            use #runtime::__private as __rt;
            #items
            const __VALUE: #name = #name { __searcher: #searcher };
            __VALUE
        })
    }
}
