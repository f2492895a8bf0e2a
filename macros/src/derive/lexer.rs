//! Expands `#[derive(Lexer)]`, to the functions `lex` and `lex_at`.

use det_regex_compiler::__private::{
    self as compiler, Fault, Heap, Lexer, LexerPart, Mode, Pattern, Unit, check, order_rules,
};
use det_regex_core::list::write_list;
use det_regex_core::shims::Formatted;
use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::{DeriveInput, Error};

use super::input::{Derive, Input};
use super::rule::{self, Rule};
use super::values;
use crate::combined;
use crate::emit::{self, lexer::marker};

pub fn expand(input: TokenStream, offered: Heap) -> TokenStream {
    let stubs = |unknown| {
        quote! {
            pub fn lex<__Text>(_: __Text) -> #unknown { loop {} }
            pub fn lex_at<__Text, __Start>(_: __Text, _: __Start) -> #unknown { loop {} }
        }
    };
    super::expand(input, |item| implementation(item, offered), stubs)
}

fn implementation(item: &DeriveInput, offered: Heap) -> syn::Result<TokenStream> {
    let input = Input::read(item, Derive::Lexer)?;
    let skipped = input.skipped.iter().map(|body| Ok(vec![Rule::skipped(body, offered)?]));
    let tokens = input
        .cases
        .iter()
        .map(|case| Rule::all_of(case.as_ref().map_err(Error::clone)?, Derive::Lexer, offered));
    let rules: Vec<Rule<'_>> = combined(skipped.chain(tokens))?.into_iter().flatten().collect();
    let unit = rule::unit(&rules)?;
    if let Some(strong) = rules.iter().find(|it| it.body.options.mode == Mode::Strong) {
        let message = "a lexer takes no `strong`, since its rules need not be deterministic\nhelp: to keep it off the heap, put `#[regex(no_alloc)]` on the enum";
        return Err(Error::new(strong.body.literal.span, message));
    }
    let rules = in_order(rules, input.skipped.len(), input.options.is_determinized)
        .map_err(|it| it.unwrap_or_else(|| too_complex(item)))?;
    let admitted = combined(
        rules
            .iter()
            .map(|rule| check(&rule.pattern, Mode::Determinize).map_err(|it| rule.refused(it))),
    )?;
    let planned = rules.iter().zip(&admitted).map(|(rule, admitted)| compiler::Rule {
        admitted,
        is_bare: rule.case.is_some_and(|it| it.fields.is_empty()),
        is_skipped: rule.case.is_none(),
    });
    let heap = rules.iter().map(|it| it.heap).find(|&it| it != Heap::Available).unwrap_or(offered);
    let lexer = Lexer::choose(&planned.collect::<Vec<_>>(), input.options.request(heap))
        .map_err(|it| Error::new(item.ident.span(), it))?;

    let runs_alone = |number: usize| {
        lexer.parts.iter().any(|it| matches!(it, LexerPart::Alone { rule, .. } if *rule == number))
    };
    let strategy = |(number, rule): (usize, &Rule<'_>)| {
        (runs_alone(number) || rule.reads_groups())
            .then(|| rule.strategy(&admitted[number]))
            .transpose()
    };
    let strategies = combined(rules.iter().enumerate().map(strategy))?;
    let (mut items, longest) = emit::lexer::longest(&lexer, &strategies, unit);
    for (number, (rule, strategy)) in rules.iter().zip(&strategies).enumerate() {
        items
            .extend(strategy.as_ref().map(|it| rule.code(it, &marker(number), runs_alone(number))));
        items.extend(rule.warnings());
    }
    let is_looked_up =
        |number: &usize| lexer.keywords.iter().any(|table| table.rules.contains(number));
    let arms =
        (0..rules.len()).filter(|it| !is_looked_up(it)).map(|number| arm(number, &rules, &lexer));
    let book = lexer.remembers.then(|| quote!(__s.book(__longest);));
    let next = quote! {
        loop {
            #longest
            let __end = __longest.end;
            match __longest.rule {
                #(#arms)*
                _ => { #book return __rt::Some(__rt::Err(__s.fail(&__PARTS))) }
            }
        }
    };
    let (import, impls) = (input.options.import(), impls(item, &rules, unit, &next));
    Ok(quote!(const _: () = { #import #items #impls };))
}

/// What to do once the rule with this `number` has won.
fn arm(number: usize, rules: &[Rule<'_>], lexer: &Lexer) -> TokenStream {
    let (rule, name, span) = (&rules[number], marker(number), quote!(__start..__end));
    let keywords = lexer.keywords.iter().find(|it| it.name == number).map(|table| {
        let (numbers, finder) = (0_u8..=u8::MAX, emit::lexer::keywords(table));
        let constructors: Vec<_> = table.rules.iter().filter_map(|&it| Some(&rules[it].case?.constructor)).collect();
        let (last, others) = (constructors[constructors.len() - 1], &constructors[..constructors.len() - 1]);
        let numbers = numbers.take(others.len());
        quote! {
            if let __rt::Some(__keyword) = #finder.find(__s.bytes(), __start, __end) {
                return __rt::Some(__rt::Ok((match __keyword { #(#numbers => #others {},)* _ => #last {} }, #span)));
            }
        }
    });
    let value = values::value(rule, &name, &span);
    let groups = rule
        .reads_groups()
        .then(|| quote!(let __groups = __rt::token_groups::<#name>(__text, #span);));
    let token = match rule.case {
        None => quote!(),
        Some(case) if case.fields.is_empty() => {
            quote!(return __rt::Some(__rt::Ok((#value, #span)));)
        }
        Some(_) => {
            quote!(return __rt::Some(__rt::filled_token(#[inline(always)] || { #groups __rt::Ok((#value, #span)) }));)
        }
    };
    let book = lexer.overtaken.contains(&number).then(|| quote!(__s.book(__longest);));
    quote!(#number => { #book __s.at = __end; #keywords #token })
}

fn impls(item: &DeriveInput, rules: &[Rule<'_>], unit: Unit, next: &TokenStream) -> TokenStream {
    let (name, (generics, arguments, conditions)) = (&item.ident, item.generics.split_for_impl());
    let (text, bounds) = (emit::text_type(unit), values::bounds(item, rules, unit));
    // What follows the `<` of the type's own parameters.
    let own: TokenStream = generics.to_token_stream().into_iter().skip(1).collect();
    let with_text = if own.is_empty() { quote!(<'__text>) } else { quote!(<'__text, #own) };
    let predicates = conditions.into_iter().flat_map(|it| &it.predicates);
    quote! {
        impl #with_text __rt::Rules<'__text, #text> for #name #arguments where #(#predicates,)* #bounds {
            #[inline]
            fn next(__s: &mut __rt::Scanner<'__text, #text>) -> __rt::Option<__rt::Token<Self>> {
                use __rt::{KeepError as _, KeepMessage as _, KeepNothing as _};
                let __text = __s.text;
                #next
            }
        }

        impl #generics #name #arguments #conditions {
            /// The tokens of the text, each with its offsets.
            #[inline]
            pub fn lex<'__text>(text: &'__text #text) -> __rt::Lexer<'__text, Self, #text> where #bounds {
                __rt::Lexer::__new(text, 0)
            }

            /// The same from `start` on. Assertions and look-behinds see the text before that.
            #[inline]
            pub fn lex_at<'__text>(text: &'__text #text, start: __rt::usize) -> __rt::Lexer<'__text, Self, #text> where #bounds {
                __rt::Lexer::__new(text, start)
            }
        }
    }
}

/// The `rules` as they count, once they are proved. The error is `None` if the proof is too much work.
fn in_order(
    rules: Vec<Rule<'_>>,
    skipped: usize,
    order_decides: bool,
) -> Result<Vec<Rule<'_>>, Option<Error>> {
    let patterns: Vec<&Pattern> = rules.iter().map(|it| &it.pattern).collect();
    let order = order_rules(&patterns, skipped, order_decides).map_err(|faults| {
        let errors: Option<Vec<_>> =
            faults.iter().map(|fault| complaint(fault, &rules).map(Err::<(), _>)).collect();
        combined(errors?).err()
    })?;
    let mut rules: Vec<Option<Rule<'_>>> = rules.into_iter().map(Some).collect();
    Ok(order.into_iter().filter_map(|number| rules[number].take()).collect())
}

fn too_complex(item: &DeriveInput) -> Error {
    Error::new(
        item.ident.span(),
        format!(
            "it takes too much work to find out which of these rules match the same texts\n{ORDER_DECIDES}"
        ),
    )
}

const ORDER_DECIDES: &str =
    "help: to let the order of the rules decide, put `#[regex(determinize)]` on the enum";

fn complaint(fault: &Fault, rules: &[Rule<'_>]) -> Option<Error> {
    let name = |rule: usize| rules[rule].name();
    let (rule, message) = match *fault {
        Fault::TooComplex => return None,
        Fault::MatchesEmpty(rule) => (
            rule,
            format!(
                "the rule {} can match the empty text, so the lexer would never move on\nhelp: have it read a character at least, as with `+` in place of `*`",
                name(rule)
            ),
        ),
        Fault::NeverWins(rule, ref takers) if takers.is_empty() => {
            (rule, format!("the rule {} can never win: it matches no text", name(rule)))
        }
        Fault::NeverWins(rule, ref takers) => {
            let list = Formatted(|f| write_list(f, takers.iter().map(|&it| name(it))));
            (
                rule,
                format!(
                    "the rule {} can never win: each of its texts goes to {list} first\nhelp: remove it, or if it is the special case, move it above {}",
                    name(rule),
                    name(takers[0])
                ),
            )
        }
        Fault::Overlap { earlier, later, ref text, ref only_earlier, is_proved, is_reversed } => {
            let ([first, second], verb) = (
                [earlier, later].map(name),
                if is_proved { "both match" } else { "may both match" },
            );
            let shown = |rule: usize| {
                let on_one_line =
                    rules[rule].pattern.text().replace('\n', r"\n").replace('\r', r"\r");
                format!("    {}: {on_one_line}", name(rule))
            };
            let evidence = only_earlier
                .as_ref()
                .map_or(String::new(), |it| format!(": only {first} matches {it}"));
            let cure = match is_reversed {
                true => {
                    format!("help: {second} is a special case of {first}, so move it above that")
                }
                false => "help: narrow one of the two".to_owned(),
            };
            let folds = rules[earlier].pattern.text().starts_with("(?i")
                && only_earlier.as_ref().is_some_and(|it| !it.is_ascii() || it.contains(r"\u"));
            let ascii = if folds {
                "\nhelp: to ignore only the case of ASCII letters, write `(?i-u)`"
            } else {
                ""
            };
            (
                later,
                format!(
                    "the rules {first} and {second} {verb} {text}\n\n{}\n{}\n\n\
                 note: two rules may share a text only if the earlier is a special case of the later{evidence}\n{cure}{ascii}\n{ORDER_DECIDES}",
                    shown(earlier),
                    shown(later)
                ),
            )
        }
    };
    Some(Error::new(rules[rule].body.literal.span, message))
}
