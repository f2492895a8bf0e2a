//! Writes a compiled pattern as Rust.
//!
//! Items are quoted. The bodies of functions are written as text and handed to rustc's own lexer in
//! one piece: Cargo builds macros unoptimised, where quoting them takes six times as long. That
//! text is made of fixed words, numbers and escaped bytes, and never holds anything a user wrote.
//! Every name in it begins with `__`, and `__rt` is the runtime's `__private` module.

mod arounds;
mod code;
mod data;
mod fields;
pub mod lexer;
mod loops;
mod partial;
mod search;
mod short;

use det_regex_compiler::__private::{
    Carry, Engine, Finder, Form, General, Pattern, ProgramSearch, Search, Strategy, Unit, Whole,
};
use det_regex_core::reach::Reach;
use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, quote};

use crate::error::reported;
pub use data::Data;
pub use fields::is_field;
pub use search::keywords;

/// The tokens of a body or of a list of numbers.
pub fn lexed(code: &str) -> TokenStream {
    // In a macro, `proc_macro2` would first lex it all with its own unoptimised code. Tests have only that.
    let tokens = match proc_macro::is_available() {
        true => {
            code.parse::<proc_macro::TokenStream>().map(Into::into).map_err(|it| it.to_string())
        }
        false => code.parse::<TokenStream>().map_err(|it| it.to_string()),
    };
    tokens.unwrap_or_else(|error| reported(syn::Error::new(Span::call_site(), error)))
}

/// An identifier for one of our own names.
pub fn word(name: &str) -> Ident {
    Ident::new(name, Span::call_site())
}

fn option(value: Option<impl ToTokens>) -> TokenStream {
    value.map_or_else(|| quote!(__rt::None), |value| quote!(__rt::Some(#value)))
}

pub fn text_type(unit: Unit) -> TokenStream {
    match unit {
        Unit::Char => quote!(__rt::str),
        Unit::Byte => quote!([__rt::u8]),
    }
}

/// Whether generated code is to run in a `const fn`.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Constness {
    Plain,
    Const,
}

/// The function `name` of a cursor, which runs `engine`.
fn function(
    name: &'static str,
    engine: &Engine,
    constness: Constness,
    data: &mut Data,
) -> TokenStream {
    let body = match engine {
        Engine::Machine(machine, Form::Code(plan, scans)) => {
            code::body(machine, plan, *scans, constness, data)
        }
        Engine::Machine(_, Form::Dense(dense)) => {
            let dense = data::dense(dense);
            quote!(__c.run_dense(#dense))
        }
        Engine::Machine(machine, Form::Walked) => {
            let (counters, registers) = (machine.counters, machine.registers);
            let table = data.table(name, engine);
            quote!(__rt::walk::<#counters, #registers>(__c, #table))
        }
        Engine::General | Engine::Backtracking(None) => quote!(__rt::run_general(__c, &__PROGRAM)),
        Engine::Backtracking(Some(loops)) => loops::body(loops, data),
    };
    let name = word(name);
    let head = if constness == Constness::Const {
        quote!(const fn #name)
    } else {
        quote!(fn #name<const __COMPACT: __rt::bool>)
    };
    quote!(#[inline(always)] #head(__c: &mut __rt::Cursor<'_>) { #body })
}

fn whole_impl(whole: &Whole, takes_notes: bool, marker: &Ident, data: &mut Data) -> TokenStream {
    let notes = takes_notes.then(|| quote! { const TAKES_NOTES: __rt::bool = true; });
    let (min, max) = (whole.lengths.min, whole.lengths.max);
    let short = whole.short.as_ref().map(|short| short::items(short, data));
    let function = function("whole", &whole.engine, Constness::Plain, data);
    quote! {
        impl __rt::ShortTexts for #marker { #short }
        impl __rt::Whole for #marker {
            const LENGTHS: (__rt::u32, __rt::u32) = (#min, #max);
            #notes
            #function
        }
    }
}

/// `code` after the constants that it uses.
fn with_data(mut data: Data, general: Option<&General>, code: TokenStream) -> TokenStream {
    let program = general.map(|general| data.program(general));
    let constants = data.finish();
    quote!(#program #constants #code)
}

/// The items of `Generated` that say how searches run, where the defaults do not.
fn finders(search: &Search) -> TokenStream {
    let general = |finder: Finder, slots: TokenStream| {
        if finder == Finder::Keywords {
            return quote!(__rt::find_by_keywords(&__KEYWORDS, &__PROGRAM, __t, __a, #slots, __k));
        }
        let loops = option(search.loops.as_ref().map(|_| quote!(__rt::try_by_loops::<Self>)));
        let shortest = quote!(<Self as __rt::Whole>::LENGTHS.0);
        let fields =
            quote!(search: Self::SEARCH, table: &__PROGRAM, shortest: #shortest, loops: #loops);
        quote!(__rt::find_general(&const { __rt::GeneralSearch { #fields } }, __t, __a, #slots, __k))
    };
    let span = quote!(__rt::Option<(__rt::usize, __rt::usize)>);
    let find_at = |find: TokenStream| quote!(fn find_at(__t: &[__rt::u8], __a: __rt::usize, __k: __rt::Notepad<'_>) -> #span { #find });
    let groups_at = |find: TokenStream| {
        quote! {
            #[inline(always)]
            fn groups_at(__t: &[__rt::u8], __a: __rt::usize, __s: &mut [__rt::usize], __k: __rt::Notepad<'_>) -> #span { #find }
        }
    };
    let spans = match search.spans {
        Finder::WholeText => Some(quote! { const IS_ANCHORED: __rt::bool = true; }),
        Finder::Tries => None,
        finder => Some(find_at(general(finder, quote!(&mut [])))),
    };
    let groups = search.groups.map(|finder| {
        let function = match finder {
            Finder::WholeText => None,
            Finder::Tries => {
                Some(groups_at(quote!(__rt::find_in_one_pass::<Self>(__t, __a, __s, __k))))
            }
            finder => Some(groups_at(general(finder, quote!(__s)))),
        };
        let prefix =
            (finder == Finder::Tries).then(|| quote! { const FILLS_PREFIX: __rt::bool = true; });
        quote! { #function #prefix const FINDS_GROUPS: __rt::bool = true; }
    });
    let rereads = search.remembers_failures().then(
        || quote! { const REREADS: __rt::Option<&'static __rt::Table> = __rt::Some(&__PROGRAM); },
    );
    quote!(#rereads #spans #groups)
}

/// The function `fill_arounds` of `Generated`, where the default does not do.
fn fill_arounds(pattern: &Pattern, strategy: &Strategy) -> Option<TokenStream> {
    strategy.fillings.first()?;
    let (fillings, slots) = (
        arounds::fillings(&strategy.fillings, &strategy.whole.arounds, pattern.unit),
        2 * pattern.variables,
    );
    Some(quote! {
        #[inline]
        fn fill_arounds(__t: &[__rt::u8], __m: __rt::Range<__rt::usize>, __s: &mut [__rt::usize], __k: __rt::Notepad<'_>) {
            __rt::fill::<#slots>(#fillings, __t, __m, __s, __k);
        }
    })
}

/// The items of `Generated` for streams and mismatches.
fn stream_items(strategy: &Strategy, data: &mut Data) -> TokenStream {
    let (stream, engine) = (&strategy.stream, strategy.stream_engine());
    let name = if stream.product.is_some() { "streamed" } else { "whole" };
    let product =
        stream.product.as_ref().map(|engine| function(name, engine, Constness::Plain, data));
    let resumable = data::resumable(engine);
    let carry = match &stream.carry {
        Carry::Inline(room) => quote!(type Carry = __rt::InlineCarry<#room>;),
        Carry::Heap => quote!(
            type Carry = __rt::HeapCarry;
        ),
        Carry::Refused(error) => quote! {
            type Carry = __rt::InlineCarry<0>;
            const STREAM_ERROR: __rt::Option<&'static __rt::str> = __rt::Some(#error);
        },
    };
    let Reach { behind, ahead } = stream.reach;
    let reach = (stream.reach != Reach::NONE).then(
        || quote!(const REACH: __rt::Reach = __rt::Reach { behind: #behind, ahead: #ahead };),
    );
    let table = data.table(name, engine);
    quote! {
        type Resumable = #resumable;
        #carry #reach
        #[inline]
        fn table() -> &'static __rt::Table { #table }
        #product
    }
}

/// The type that a pattern is compiled to.
pub struct Marker<'a> {
    pub name: &'a Ident,
    /// What `as_str` gives.
    pub source: &'a str,
    /// Whether its captures have a field for each name.
    pub has_fields: bool,
    /// Whether it is a part of a lexer.
    pub runs_alone: bool,
}

/// The items that implement `Pattern` for the type `marker`.
pub fn pattern(pattern: &Pattern, strategy: &Strategy, marker: &Marker<'_>) -> TokenStream {
    let &Marker { name: marker, source, has_fields, runs_alone } = marker;
    let Strategy { whole, prefix, groups, search, .. } = strategy;
    let mut data = Data::new(pattern.unit, &whole.arounds);
    let whole_impl =
        whole_impl(whole, whole.has_marks() || search.remembers_failures(), marker, &mut data);
    let (finders, fill_arounds) = (finders(search), fill_arounds(pattern, strategy));
    let keywords = search.keywords.as_ref().map(|filter| {
        let filter = search::keyword_filter(filter, &mut data);
        quote!(static __KEYWORDS: __rt::KeywordFilter = #filter;)
    });
    let constant = search::search(search, whole.general.as_ref(), &mut data);
    let prefix =
        prefix.as_ref().map(|engine| function("prefix", engine, Constness::Plain, &mut data));
    let groups =
        groups.as_ref().map(|engine| function("groups", engine, Constness::Plain, &mut data));
    let loops = search.loops.as_ref().map(|loops| loops::for_search(loops, &mut data));
    let stream = stream_items(strategy, &mut data);
    let partial = partial::function(strategy, pattern.unit, &mut data);
    let alone = runs_alone.then(|| lexer::alone(strategy, marker, &mut data));
    let arounds = arounds::items(&whole.arounds, pattern.unit, Constness::Plain);
    let (names, variables): (Vec<&str>, Vec<usize>) =
        pattern.names.iter().map(|name| (&name.name[..], name.variable)).unzip();
    let (captures, fields) = fields::captures(pattern, has_fields);
    let (text, count, looks_ahead) =
        (text_type(pattern.unit), pattern.groups, pattern.looks_ahead());
    let (sharers, shared): (Vec<usize>, Vec<usize>) = pattern.sharing().into_iter().unzip();
    let always_set = option(pattern.always_set);
    let is_utf8 = pattern.unit == Unit::Char;
    let slots = 2 * pattern.variables;
    let code = quote! {
            #fields
            #arounds
            #keywords
    #alone
    #whole_impl
            impl __rt::Generated for #marker {
                const IS_UTF8: __rt::bool = #is_utf8;
                const SLOTS: __rt::usize = #slots;
                const SEARCH: &'static __rt::Search = &#constant;
                #prefix #groups #loops #fill_arounds #finders #stream #partial
            }
            impl __rt::Pattern for #marker {
                type Text = #text;
                type Captures<'t> = #captures;
                const SOURCE: &'static __rt::str = #source;
                const LAYOUT: &'static __rt::Layout = &__rt::Layout {
                    groups: #count,
                    names: &[#((#names, #variables)),*],
                    sharing: &[#((#sharers, #shared)),*],
                    always_set: #always_set,
                };
                const LOOKS_AHEAD: __rt::bool = #looks_ahead;
            }
        };
    with_data(data, whole.general.as_ref(), code)
}

/// A reference to the engine's `GeneralSearch`. Its classes are added to `data`.
pub fn program_search(plan: &ProgramSearch, data: &mut Data) -> TokenStream {
    let (program, search) =
        (data.program(&plan.general), search::search(&plan.search, Some(&plan.general), data));
    let shortest = plan.shortest;
    quote!({
        #program
        static __SEARCH: __rt::GeneralSearch =
            __rt::GeneralSearch { search: &#search, table: &__PROGRAM, shortest: #shortest, loops: __rt::None };
        &__SEARCH
    })
}

/// The body of a function that says whether all of `bytes` match.
pub fn function_body(whole: &Whole, unit: Unit, bytes: &TokenStream) -> TokenStream {
    let (mut data, arounds) =
        (Data::new(unit, &whole.arounds), arounds::items(&whole.arounds, unit, Constness::Plain));
    let whole_impl = whole_impl(whole, whole.has_marks(), &word("__Pattern"), &mut data);
    let code =
        quote!(enum __Pattern {} #arounds #whole_impl __rt::is_full_match::<__Pattern>(#bytes));
    with_data(data, whole.general.as_ref(), code)
}

/// The same for a `const fn`, which cannot call the method of a trait.
pub fn const_body(whole: &Whole, unit: Unit, bytes: &TokenStream) -> TokenStream {
    let (mut data, arounds) =
        (Data::new(unit, &whole.arounds), arounds::items(&whole.arounds, unit, Constness::Const));
    let function = function("__whole", &whole.engine, Constness::Const, &mut data);
    let code = quote! {
        #arounds #function
        let mut __c = __rt::Cursor::whole(#bytes);
        __whole(&mut __c);
        __c.took_all()
    };
    with_data(data, None, code)
}
