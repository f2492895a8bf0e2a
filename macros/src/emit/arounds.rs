//! Writes each look-around as a function `__aroundN` of a place, and what fills the groups inside them.

use det_regex_compiler::__private::{Filling, Lookaround, Opening, Reader, Reading, Unit};
use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use super::data::dense;
use super::{Constness, Data, function, option, with_data};

/// The functions, and the type `__Arounds` through which tables call them.
pub(super) fn items(arounds: &[Lookaround], unit: Unit, constness: Constness) -> TokenStream {
    if arounds.is_empty() {
        return TokenStream::new();
    }
    let keyword = (constness == Constness::Const).then(|| quote!(const));
    let (mut functions, mut arms, mut markings) = (Vec::new(), Vec::new(), Vec::new());
    for (around, number) in arounds.iter().zip(0_u16..) {
        let Some(reader) = &around.reader else { continue };
        let name = format_ident!("__around{number}");
        let marking = around.marks.as_ref().map(|_| markings.len());
        let (mut data, not) = (Data::new(unit, arounds), around.is_negative.then(|| quote!(!)));
        let (body, ask) =
            (body(reader, constness, &mut data), ask(&reader.reading, unit, marking, constness));
        let opening = opening(&around.opening, &mut data);
        let code = with_data(
            data,
            reader.general.as_ref(),
            quote!(#body let __matches = #opening #ask; #not __matches),
        );
        functions.push(
            quote!(#[inline] #keyword fn #name(__p: __rt::Place<'_>) -> __rt::bool { #code }),
        );
        arms.push(quote!(#number => #name(__p),));
        markings.extend(around.marks.as_ref().map(|marks| {
            let direction = if around.is_behind { quote!(Behind) } else { quote!(Ahead) };
            let marking = with_data(
                Data::new(unit, arounds),
                Some(marks),
                quote!(__rt::Marking::#direction(&__PROGRAM)),
            );
            quote!({ #marking })
        }));
    }
    let count = markings.len();
    let markings =
        (count > 0).then(|| quote!(static __MARKINGS: [__rt::Marking; #count] = [#(#markings),*];));
    let sources = arounds.iter().map(|around| &around.source);
    quote! {
        #(#functions)*
        #markings
        struct __Arounds;
        impl __rt::Arounds for __Arounds {
            fn holds(&self, __n: __rt::u16, __t: &[__rt::u8], __a: __rt::usize, __k: &dyn __rt::Any) -> __rt::bool {
                let __p = __rt::Place { text: __t, at: __a, notes: __rt::Notepad::unerased(__k) };
                match __n { #(#arms)* _ => false }
            }
            fn sources(&self) -> &'static [&'static __rt::str] {
                &[#(#sources),*]
            }
        }
    }
}

/// Each test with a `&&` after it.
fn opening(Opening { assertions, first_bytes }: &Opening, data: &mut Data) -> TokenStream {
    let assertions = assertions.iter().map(|look| super::word(look.name()));
    let class = first_bytes.map(|bytes| data.byte_class(bytes)).into_iter();
    quote!(#(__rt::Cursor::ahead_of(__p).look(__rt::Look::#assertions) &&)* #(__rt::Cursor::ahead_of(__p).class(#class) &&)*)
}

/// The function `__body` of a cursor, if the reader has an engine.
fn body(reader: &Reader, constness: Constness, data: &mut Data) -> Option<TokenStream> {
    Some(function("__body", reader.reading.engine()?, constness, data))
}

/// Whether the body matches at `__p`. A long look-around has its index in `__MARKINGS`.
fn ask(reading: &Reading, unit: Unit, marking: Option<usize>, constness: Constness) -> TokenStream {
    let run = if constness == Constness::Const { quote!(__body) } else { quote!(__body::<false>) };
    let book = |from: TokenStream, to: TokenStream| marking.map(|_| quote!(__p.book(#from, #to);));
    let mark = marking.map(|index| quote!(if let __rt::Some(__mark) = __p.mark(&__MARKINGS, #index) { break 'ask __mark; }));
    let code = match reading {
        Reading::Ahead(_) => {
            let book = book(quote!(__p.at), quote!(__c.here()));
            quote!(let mut __c = __rt::Cursor::ahead_of(__p); #run(&mut __c); #book __c.has_accepted())
        }
        Reading::Backward(table) => {
            let (table, book) = (dense(table), book(quote!(__p.at), quote!(__back.reached)));
            quote! {
                let __back = __rt::backward(#table, __p.text, 0, __p.at, __rt::Start::Nearest);
                #book
                __back.start.is_some()
            }
        }
        Reading::FromEachStart(..) => {
            let (spans, book) =
                (spans(reading, unit), book(quote!(__spans.start()), quote!(__c.here())));
            quote! {
                #spans
                loop {
                    let __rt::Some(mut __c) = __spans.next_span() else { break false };
                    #run(&mut __c);
                    #book
                    if __c.has_accepted() { break true; }
                    #mark
                }
            }
        }
    };
    let label = marking.map(|_| quote!('ask:));
    quote!(#label { #mark #code })
}

fn spans(reading: &Reading, unit: Unit) -> Option<TokenStream> {
    let Reading::FromEachStart(_, lengths) = reading else { return None };
    let (min, max, is_utf8) = (lengths.min, lengths.max, unit == Unit::Char);
    Some(quote!(let mut __spans = __rt::Behind::new(__p, (#min, #max), #is_utf8);))
}

/// A slice of the engine's `Filling`s. `__PROGRAM` is that of the tree that they stand in.
pub(super) fn fillings(fillings: &[Filling], arounds: &[Lookaround], unit: Unit) -> TokenStream {
    let each = fillings.iter().map(|Filling { variables, span: reader, groups, inner, needs_every_use, .. }| {
        let mut data = Data::new(unit, arounds);
        let (body, span) = (body(reader, Constness::Plain, &mut data), span(&reader.reading, unit));
        let (groups, inner) = (function("__groups", groups, Constness::Plain, &mut data), self::fillings(inner, arounds, unit));
        let code = quote! {
            fn __span(__p: __rt::Place<'_>) -> __rt::Option<__rt::Range<__rt::usize>> { #body #span }
            #groups
            __rt::Filling { variables: &[#(#variables),*], span: &__span, groups: &__groups::<true>, inner: #inner, every_use: __rt::None }
        };
        let (own, every_use) = (with_data(data, reader.general.as_ref(), code), option(needs_every_use.then(|| quote!(&__PROGRAM))));
        quote!(__rt::Filling { every_use: #every_use, ..{ #own } })
    });
    let count = fillings.len();
    quote!({ static __FILLINGS: [__rt::Filling; #count] = [#(#each),*]; &__FILLINGS })
}

/// What the body matches at `__p`.
fn span(reading: &Reading, unit: Unit) -> TokenStream {
    let spans = spans(reading, unit);
    match reading {
        Reading::Ahead(_) => {
            quote!(let mut __c = __rt::Cursor::ahead_of(__p); __body::<true>(&mut __c); __rt::Some(__p.at..__c.accepted()?))
        }
        Reading::Backward(table) => {
            let table = dense(table);
            quote!(__rt::Some(__rt::backward(#table, __p.text, 0, __p.at, __rt::Start::Furthest).start?..__p.at))
        }
        Reading::FromEachStart(..) => quote!(#spans __spans.longest(__body::<true>)),
    }
}
