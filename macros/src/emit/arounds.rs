//! Writes each look-around as a function `__aroundN` of a text and an offset.

use det_regex_compiler::__private::{Direction, Lookaround, Unit};
use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use super::data::Data;
use super::{Constness, function, with_data};

/// The functions, and the type `__Arounds` through which tables call them.
pub(super) fn items(arounds: &[Lookaround], unit: Unit, constness: Constness) -> TokenStream {
    if arounds.is_empty() {
        return TokenStream::new();
    }
    let numbers: Vec<u16> = (0..).take(arounds.len()).collect();
    let names: Vec<_> = numbers.iter().map(|number| format_ident!("__around{number}")).collect();
    let bodies = arounds.iter().map(|around| body(around, arounds, unit, constness));
    let sources = arounds.iter().map(|around| &around.source);
    let keyword = (constness == Constness::Const).then(|| quote!(const));
    quote! {
        #(
            #[inline]
            #keyword fn #names((__t, __a): (&[__rt::u8], __rt::usize)) -> __rt::bool { #bodies }
        )*
        struct __Arounds;
        impl __rt::Arounds for __Arounds {
            fn holds(&self, __n: __rt::u16, __t: &[__rt::u8], __a: __rt::usize) -> __rt::bool {
                match __n { #(#numbers => #names((__t, __a)),)* _ => false }
            }
            fn sources(&self) -> &'static [&'static __rt::str] { &[#(#sources),*] }
        }
    }
}

fn body(around: &Lookaround, all: &[Lookaround], unit: Unit, constness: Constness) -> TokenStream {
    let mut data = Data::new(unit, all);
    data.needs_scope = false;
    let function = function("__body", &around.engine, constness, &mut data);
    let run = if constness == Constness::Const { quote!(__body) } else { quote!(__body::<false>) };
    let matches = match &around.direction {
        Direction::Ahead(None) => quote!({
            let mut __c = __rt::Cursor::ahead_of(__t, __a);
            #run(&mut __c);
            __c.has_accepted()
        }),
        Direction::Ahead(Some(backward)) => {
            let program = with_data(Data::new(unit, all), Some(backward), quote!(&__PROGRAM));
            quote!(__rt::long_ahead({ #program }, __t, __a, #run))
        }
        Direction::Behind(lengths) => {
            let (min, max, is_utf8) = (lengths.min, lengths.max, unit == Unit::Char);
            quote!({
                let mut __spans = __rt::Behind::new(__t, __a, (#min, #max), #is_utf8);
                loop {
                    let __rt::Some(mut __c) = __spans.next_span() else { break false };
                    #run(&mut __c);
                    if __c.has_accepted() { break true; }
                }
            })
        }
    };
    let not = around.is_negative.then(|| quote!(!));
    with_data(
        data,
        around.general.as_ref(),
        quote!(#function let __matches = #matches; #not __matches),
    )
}
