//! Expands `regex!` and `regex_set!`. Their `macro_rules!` fronts put two things before the user's
//! input: the path of the runtime, and `text` or `bytes`.

use det_regex_compiler::__private::{
    Dialect, Mode, Pattern, ProgramSearch, Request, SET_MEMBERS, SET_MEMBERS_WITH_CODE, Strategy,
    Unit, Wanted, check, is_large_set, parse_as, set_keywords,
};
use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::quote;
use syn::Token;
use syn::parse::{Parse, ParseStream};
use syn::punctuated::Punctuated;

use crate::combined;
use crate::emit::{self, Data, Marker};
use crate::error::{reported, warnings};
use crate::literal::PatternLiteral;

struct Call {
    runtime: TokenTree,
    unit: Unit,
    dialect: Dialect,
    literals: Vec<PatternLiteral>,
}

impl Parse for Call {
    fn parse(input: ParseStream<'_>) -> syn::Result<Self> {
        let (runtime, _) = (input.parse()?, input.parse::<Token![,]>()?);
        let (kind, _) = (input.parse::<Ident>()?, input.parse::<Token![,]>()?);
        let unit = if kind == "bytes" { Unit::Byte } else { Unit::Char };
        let (mut literals, mut dialect) = (Vec::new(), Dialect::Regex);
        for argument in Punctuated::<_, Token![,]>::parse_terminated_with(input, argument)? {
            match (argument, dialect) {
                (Argument::Pattern(literal), Dialect::Regex) => literals.push(literal),
                (Argument::Fancy(_), Dialect::Regex) => dialect = Dialect::Fancy,
                (
                    Argument::Pattern(PatternLiteral { span, .. }) | Argument::Fancy(span),
                    Dialect::Fancy,
                ) => {
                    return Err(syn::Error::new(
                        span,
                        "`fancy` comes once, after all the patterns",
                    ));
                }
            }
        }
        Ok(Self { runtime, unit, dialect, literals })
    }
}

enum Argument {
    Pattern(PatternLiteral),
    Fancy(Span),
}

fn argument(input: ParseStream<'_>) -> syn::Result<Argument> {
    match input.fork().parse::<Ident>() {
        Ok(name) if name == "fancy" => Ok(Argument::Fancy(input.parse::<Ident>()?.span())),
        Ok(name) if ["determinize", "strong", "no_alloc"].iter().any(|it| name == it) => Err(input
            .error(
                "this macro always has `determinize`, and its only option is `fancy`\n\
             help: for the others, write `Regex::from(det_regex!(...))`",
            )),
        _ => input.parse().map(Argument::Pattern),
    }
}

pub fn regex(input: TokenStream) -> TokenStream {
    let expand = |call: Call| {
        let [literal] = &call.literals[..] else {
            let span = call.literals.get(1).map_or_else(Span::call_site, |second| second.span);
            return Err(syn::Error::new(span, "expected one pattern; `regex_set!` takes several"));
        };
        let pattern = call.read(literal)?;
        let (warnings, code) =
            (warnings(&pattern.warnings, literal.span), code(literal, &pattern, Wanted::Groups)?);
        let searcher = quote!(__rt::Searcher::Compiled(__rt::Searches::of::<__Pattern>()));
        Ok(call.constant(quote!(Regex), &quote!(#warnings #code), &searcher))
    };
    syn::parse2(input).and_then(expand).unwrap_or_else(as_expression)
}

pub fn set(input: TokenStream) -> TokenStream {
    let expand = |call: Call| {
        refuse_past(SET_MEMBERS, call.literals.iter(), "patterns")?;
        let patterns = combined(call.literals.iter().map(|literal| call.read(literal)))?;
        let members = || call.literals.iter().zip(&patterns);
        let with_code = members().filter(|it| !it.1.is_plain()).map(|it| it.0);
        refuse_past(
            SET_MEMBERS_WITH_CODE,
            with_code,
            "patterns with look-around or back-references",
        )?;
        let mut items: TokenStream =
            members().map(|(literal, pattern)| warnings(&pattern.warnings, literal.span)).collect();
        let mut data = Data::new(call.unit, &[]);
        let members = combined(members().map(|(literal, pattern)| {
            let program =
                if is_large_set(patterns.len()) { ProgramSearch::choose(pattern) } else { None };
            let search = match program {
                Some(program) => {
                    let program = emit::program_search(&program, &mut data);
                    quote!(Program(#program))
                }
                None => {
                    let code = code(literal, pattern, Wanted::Spans)?;
                    quote!(Code({ #code __rt::find::<__Pattern> }))
                }
            };
            let source = literal.written();
            Ok(quote!(__rt::Member { source: #source, search: __rt::MemberSearch::#search }))
        }))?;
        let (tables, unfiltered) = set_keywords(&patterns);
        let keywords = emit::keywords(&tables);
        // Before Rust 1.89, a value that refers to a static lasts only at the top of a constant.
        let definition = quote! {
            const __MEMBERS: &__rt::Members = &__rt::Members {
                members: &[#(#members),*],
                keywords: #keywords,
                unfiltered: &[#(#unfiltered),*],
                sources: || {
                    static __SOURCES: __rt::Sources = __rt::Sources::new();
                    &__SOURCES
                },
            };
        };
        items.extend([data.finish(), definition]);
        Ok(call.constant(quote!(RegexSet), &items, &quote!(__rt::SetSearcher::Compiled(__MEMBERS))))
    };
    syn::parse2(input).and_then(expand).unwrap_or_else(as_expression)
}

/// Fails at the first of the `members` of a set that is one too many of its `kind`.
fn refuse_past<'a>(
    most: usize,
    mut members: impl Iterator<Item = &'a PatternLiteral>,
    kind: &str,
) -> syn::Result<()> {
    let Some(surplus) = members.nth(most) else { return Ok(()) };
    let message =
        format!("this set has more than {most} {kind}\nhelp: split it into sets in several crates");
    Err(syn::Error::new(surplus.span, message))
}

/// The items that define the type `__Pattern`.
fn code(literal: &PatternLiteral, pattern: &Pattern, wanted: Wanted) -> syn::Result<TokenStream> {
    let request = Request { wanted, is_partial: wanted == Wanted::Groups, ..Request::default() };
    let strategy = check(pattern, Mode::Determinize).and_then(|it| Strategy::choose(&it, request));
    let strategy = strategy.map_err(|error| syn::Error::new(literal.span, error))?;
    let name = &emit::word("__Pattern");
    let marker = Marker { name, source: literal.written(), has_fields: false, runs_alone: false };
    let code = emit::pattern(pattern, &strategy, &marker);
    Ok(quote!(enum #name {} #code))
}

/// In a block, since there may be several errors.
fn as_expression(error: syn::Error) -> TokenStream {
    let errors = reported(error);
    quote!({ #errors })
}

impl Call {
    fn read(&self, literal: &PatternLiteral) -> syn::Result<Pattern> {
        let text = match (self.unit, literal.unit) {
            (Unit::Char, Unit::Byte) => {
                let message = "this macro matches text, so it takes no byte string\n\
                               help: to match bytes, use the one in `compat::bytes`";
                return Err(syn::Error::new(literal.span, message));
            }
            (Unit::Char, Unit::Char) => literal.text.clone(),
            (Unit::Byte, _) => format!("(?u){}", literal.text),
        };
        parse_as(self.dialect, &text, self.unit, &[])
            .map_err(|error| syn::Error::new(literal.span, error))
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
