//! Writes the parts of a lexer, and the code that finds the longest match among them.

use det_regex_compiler::__private::{KeywordTable, Lexer, LexerPart, Strategy, Unit};
use det_regex_core::perfect::{Hash, Keyword};
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::data::{Data, bytes, stepwise};
use super::{Constness, arounds, function, with_data};

/// The type that a rule's own pattern is compiled to, if it needs one.
pub fn marker(rule: usize) -> Ident {
    format_ident!("__Rule{rule}")
}

/// The items that the parts need, `__PARTS` among them; and the statements that set `__start` and `__longest`
/// from the scanner `__s`, or return. Rules that run alone have their `strategies`.
pub fn longest(
    lexer: &Lexer,
    strategies: &[Option<Strategy>],
    unit: Unit,
) -> (TokenStream, TokenStream) {
    let (mut items, mut parts, mut runs, mut data) =
        (TokenStream::new(), Vec::new(), Vec::new(), Data::new(unit, &[]));
    for (index, part) in lexer.parts.iter().enumerate() {
        match part {
            LexerPart::Machine { engine, arounds } => {
                let (name, mut own) = (format_ident!("__Machine{index}"), Data::new(unit, arounds));
                let (run, table) =
                    (function("run", engine, Constness::Plain, &mut own), own.stepwise(engine));
                let functions = arounds::items(arounds, unit, Constness::Plain);
                let code = with_data(
                    own,
                    None,
                    quote!(#functions impl #name { #run const ENGINE: __rt::Stepwise = #table; }),
                );
                items.extend(quote!(enum #name {} const _: () = { #code };));
                parts.push(quote!(__rt::Part { engine: #name::ENGINE, rule: __rt::None }));
                let takes_notes = arounds.iter().any(|it| it.marks.is_some());
                runs.push(quote!(__s.run(#takes_notes, __rt::None, #name::run::<true>)));
            }
            &LexerPart::Alone { rule, first_bytes } => {
                let (name, Some(strategy)) = (marker(rule), &strategies[rule]) else { continue };
                let engine = stepwise(strategy.prefix_engine(), quote!(#name::PREFIX_TABLE));
                parts.push(quote!(__rt::Part { engine: #engine, rule: __rt::Some(#rule) }));
                let takes_notes = strategy.whole.has_marks();
                let run = quote!(__s.run(#takes_notes, __rt::Some(#rule), #name::run));
                runs.push(match first_bytes.map(|it| data.byte_class(it)) {
                    Some(class) => quote!(if __s.begins_with(#class) { #run } else { __rt::Longest::none(__start) }),
                    None => run,
                });
            }
        }
    }
    let blank = lexer.passes_space.then(|| quote!(__s.pass_space();));
    let (count, first, others) = (parts.len(), &runs[0], &runs[1..]);
    let mut longest = quote!((#first) #(.or(#others))*);
    if lexer.remembers {
        longest = quote! {
            if __s.is_remembering() {
                match __s.remember(&__PARTS) {
                    __rt::Ok(__longest) => __longest,
                    __rt::Err(__error) => return __rt::Some(__rt::Err(__error)),
                }
            } else {
                #longest
            }
        };
    }
    items.extend([data.finish(), quote!(static __PARTS: [__rt::Part; #count] = [#(#parts),*];)]);
    (items, quote!(#blank let __start = __s.start()?; let __longest = #longest;))
}

/// What a rule that runs alone has besides its `Pattern`.
pub(super) fn alone(strategy: &Strategy, marker: &Ident, data: &mut Data) -> TokenStream {
    let table = data.table(
        if strategy.prefix.is_some() { "prefix" } else { "whole" },
        strategy.prefix_engine(),
    );
    quote! {
        impl #marker {
            const PREFIX_TABLE: &'static __rt::Table = #table;
            #[inline(always)]
            fn run(__c: &mut __rt::Cursor<'_>) { <Self as __rt::Generated>::prefix::<true>(__c) }
        }
    }
}

/// A reference to the engine's `KeywordTable`.
pub fn keywords(KeywordTable { keywords, hash, slots, .. }: &KeywordTable) -> TokenStream {
    let (Hash { fold, factors: [low, high], shift }, slots) = (hash, bytes(slots));
    let folds_unicode = keywords.iter().any(|it| it.folds_unicode);
    let keywords = keywords.iter().map(|Keyword { bytes: word, folds, length, folds_unicode }| {
        let (word, folds) = (bytes(word), bytes(folds));
        quote!(__rt::Keyword { bytes: *#word, folds: *#folds, length: #length, folds_unicode: #folds_unicode })
    });
    quote! {
        const {
            &__rt::KeywordTable {
                hash: __rt::Hash { fold: #fold, factors: [#low, #high], shift: #shift },
                slots: #slots,
                keywords: &[#(#keywords),*],
                folds_unicode: #folds_unicode,
            }
        }
    }
}
