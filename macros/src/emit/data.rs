//! The constants of one pattern: its classes and tables.

use det_regex_compiler::__private::{
    Characters, ClassUse, Classes, Dense, Engine, General, Interner, Lookaround, SymbolSet,
    TableData, Unit,
};
use det_regex_core::bytes::ByteSet;
use det_regex_core::class::Class;
use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};

use super::word;

pub struct Data {
    classes: Classes,
    /// The definition of each table, with the function that it belongs to.
    tables: Vec<(&'static str, TokenStream)>,
    has_arounds: bool,
}

impl Data {
    pub fn new(unit: Unit, arounds: &[Lookaround]) -> Self {
        Self { classes: Classes::new(unit), tables: Vec::new(), has_arounds: !arounds.is_empty() }
    }

    pub fn class(&mut self, set: &SymbolSet) -> Ident {
        class_name(self.classes.of_symbols(set, ClassUse::Test))
    }

    /// For a scan that counts the members.
    pub fn counted_class(&mut self, set: &SymbolSet) -> Ident {
        class_name(self.classes.of_symbols(set, ClassUse::Count))
    }

    pub fn byte_class(&mut self, bytes: ByteSet) -> Ident {
        class_name(self.classes.of_bytes(bytes))
    }

    /// The table of `engine`, which `function` runs.
    pub fn table(&mut self, function: &'static str, engine: &Engine) -> TokenStream {
        let name = format_ident!("__{}", function.to_uppercase());
        if self.tables.iter().all(|table| table.0 != function) {
            let Some(table) = engine.table(&mut self.classes).map(|it| table(it, self.has_arounds))
            else {
                return quote!(&__PROGRAM);
            };
            self.tables.push((function, quote!(const #name: &__rt::Table = &#table;)));
        }
        quote!(#name)
    }

    /// A `Stepwise` for `engine`, whose table no function shares.
    pub fn stepwise(&mut self, engine: &Engine) -> TokenStream {
        let table = engine.table(&mut self.classes).map(|it| table(it, self.has_arounds));
        stepwise(
            engine,
            table.map_or_else(
                || quote!(&__PROGRAM),
                |table| quote!({ const __TABLE: &__rt::Table = &#table; __TABLE }),
            ),
        )
    }

    /// It is a static, because its address is what the general engine knows a pattern by.
    pub fn program(&mut self, general: &General) -> TokenStream {
        let table = table(general.table(&mut self.classes), self.has_arounds);
        quote!(static __PROGRAM: __rt::Table = #table;)
    }

    pub fn finish(self) -> TokenStream {
        let mut code: TokenStream = self.tables.into_iter().map(|table| table.1).collect();
        let (mut own, own_name) = (Interner::default(), |number| format_ident!("__CHARS{number}"));
        for (number, (class, characters)) in self.classes.data().enumerate() {
            let characters = match characters {
                Characters::Shared(name) => {
                    let name = word(name);
                    quote!(__rt::#name)
                }
                Characters::Own(table) if table.is_empty() => quote!(&[]),
                Characters::Own(table) => {
                    let name = own_name(own.intern(&table));
                    quote!(#name)
                }
            };
            code.extend(class_item(&class_name(number), &class, &characters));
        }
        for (number, table) in own.items.iter().enumerate() {
            let (name, table) = (own_name(number), bytes(table));
            code.extend(quote!(const #name: &[__rt::u8] = #table;));
        }
        code
    }
}

fn table(TableData { words, classes }: TableData, has_arounds: bool) -> TokenStream {
    let (words, classes) = (bytes(&words), classes.into_iter().map(class_name));
    let arounds = super::option(has_arounds.then(|| quote!(&__Arounds)));
    quote!(__rt::Table { words: #words, classes: &[#(#classes),*], arounds: #arounds })
}

/// The type that reads the table of `engine`.
pub fn resumable(engine: &Engine) -> TokenStream {
    match engine {
        Engine::Machine(machine, _) => {
            let (counters, registers) = (machine.counters, machine.registers);
            quote!(__rt::Walker<#counters, #registers>)
        }
        Engine::General => quote!(__rt::Streamed),
        Engine::Backtracking(_) => quote!(__rt::Explorer),
    }
}

pub fn stepwise(engine: &Engine, table: TokenStream) -> TokenStream {
    let resumable = resumable(engine);
    quote!(__rt::Stepwise::of::<#resumable>(#table))
}

fn class_name(number: usize) -> Ident {
    word(&format!("__C{number}"))
}

fn class_item(name: &Ident, class: &Class, characters: &TokenStream) -> TokenStream {
    let [bitmap, rows, comparisons] =
        [&class.bitmap[..], &class.nibble_rows, &class.comparisons].map(bytes);
    let [tested, non_ascii] = [class.tested.name(), class.non_ascii.name()].map(word);
    quote! {
        const #name: &__rt::Class = &__rt::Class {
            bitmap: *#bitmap,
            nibble_rows: *#rows,
            tested: __rt::Tested::#tested,
            comparisons: *#comparisons,
            non_ascii: __rt::NonAscii::#non_ascii,
            characters: __rt::CharTable(#characters),
        };
    }
}

/// A reference to the engine's `Dense`.
pub fn dense(Dense { by_byte, by_pair, by_range, cells, shift }: &Dense) -> TokenStream {
    let [by_byte, by_pair, by_range, cells] = [&by_byte[..], by_pair, by_range, cells].map(bytes);
    quote!(const { &__rt::Dense { by_byte: *#by_byte, by_pair: #by_pair, by_range: #by_range, cells: #cells, shift: #shift } })
}

pub fn bytes(bytes: &[u8]) -> Literal {
    Literal::byte_string(bytes)
}
