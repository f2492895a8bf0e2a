//! Writes the code for short texts, which moves a set of offsets `__s` through the pattern.

use det_regex_compiler::__private::{Part, Short};
use proc_macro2::TokenStream;
use quote::quote;

use super::data::Data;
use super::lexed;

/// The items of `ShortTexts`.
pub fn items(short: &Short, data: &mut Data) -> TokenStream {
    let masks: String = (short.masks.iter().enumerate())
        .map(|(number, &bytes)| format!("let __m{number}=__w.of({});", data.byte_class(bytes)))
        .collect();
    let body = lexed(&format!("{masks}let __s=1;{}", ends(&short.root)));
    let kind = if short.needs_ascii { quote!(Ascii) } else { quote!(Any) };
    let width = short.fills_window.then(|| {
        quote!(
            const FILLS_WINDOW: __rt::bool = true;
        )
    });
    quote! {
        const SHORT: __rt::Short = __rt::Short::#kind;
        #width
        #[inline(always)]
        fn short(__w: &__rt::Masks) -> __rt::u64 { #body }
    }
}

/// An expression for the offsets where `part` can end, if it starts at one of `__s`.
fn ends(part: &Part) -> String {
    let rounds = |method: &str, operands: String, body: &Part| {
        format!("__rt::Masks::{method}(__s,{operands},#[inline(always)]|__s|{})", ends(body))
    };
    match part {
        Part::Start => "__s&1".to_owned(),
        Part::End => "__s&__w.end()".to_owned(),
        Part::Symbol(mask) => format!("(__s&__m{mask})<<1"),
        Part::Symbols(mask, min, max) => format!("__rt::Masks::repeat(__s,__m{mask},{min},{max})"),
        Part::Concat(parts) => {
            let steps: String =
                parts.iter().map(|part| format!("let __s={};", ends(part))).collect();
            format!("{{{steps}__s}}")
        }
        Part::Choice(branches) => branches
            .iter()
            .map(|branch| format!("({})", ends(branch)))
            .collect::<Vec<_>>()
            .join("|"),
        Part::Rounds(body, min, max) => rounds("rounds", format!("{min},{max}"), body),
        Part::LedRounds(body, mask) => rounds("led_rounds", format!("__m{mask}"), body),
        Part::EndedRounds(body, mask) => rounds("ended_rounds", format!("__m{mask}"), body),
    }
}
