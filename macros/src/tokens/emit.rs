//! Writes a model's tables as constants.

use det_regex_compiler::__private::models::{Dialect, Parsed, Tables};
use det_regex_core::tokens::names::{Hasher, Names};
use det_regex_core::tokens::table::Table;
use proc_macro2::{Ident, TokenStream};
use quote::quote;

use crate::emit::{lexed, word};

/// The code that implements `Grammar` for the type `marker`.
pub fn grammar(model: &Parsed, tables: &Tables, marker: &Ident) -> TokenStream {
    let kind = match model.dialect {
        Dialect::Names => quote!(ByName),
        Dialect::Variants => quote!(ByVariant),
    };
    let (source, words) = (&model.text, tables.words);
    let (run, memory) = match tables.is_ambiguous {
        true => (quote!(__rt::Boxes), quote!(Self::TABLE)),
        false => (quote!(__rt::Single<[__rt::u32; #words]>), quote!([0; #words])),
    };
    let symbol = tables.is_predictable.then(|| symbol(tables.table().names));
    let table = table(&tables.table());
    quote! {
        impl __rt::Grammar for #marker {
            type Kind = __rt::#kind;
            type Run = #run;
            const SOURCE: &'static __rt::str = #source;
            const TABLE: &'static __rt::Table<'static> = &#table;
            #[inline]
            fn start() -> Self::Run { Self::Run::new(#memory) }
            #symbol
        }
    }
}

fn symbol(names: Names<'_>) -> TokenStream {
    let arms = (1_u32..).zip(names.iter()).map(
        |(number, (name, class))| quote!(#name => __rt::Symbol { name: #number, class: #class },),
    );
    quote! {
        #[inline]
        fn symbol(__name: &__rt::str) -> __rt::Symbol {
            match __name { #(#arms)* _ => Self::TABLE.names.by_namespace(__name) }
        }
    }
}

fn table(table: &Table<'_>) -> TokenStream {
    let Table { counters, has_wildcard, branches, names_win, has_runs, names, .. } = table;
    let Hasher { seed, shortest, longest, is_quick } = names.hasher;
    let (method, Names { text, has_namespaces, .. }) = (word(table.method.name()), names);
    macro_rules! lists {
        ($owner:ident: $($field:ident)*) => {
            [$((word(stringify!($field)), lexed(&$owner.$field.text()))),*]
                .map(|(field, numbers)| quote!(#field: &#numbers))
        };
    }
    let of_names = lists!(names: entries shifts slots);
    let own = lists!(table: cells positions loops starts occurrences stops firsts segments namespaces excluded);
    quote!(__rt::Table {
        method: __rt::Method::#method,
        counters: #counters,
        has_wildcard: #has_wildcard,
        branches: #branches,
        names_win: #names_win,
        has_runs: #has_runs,
        names: __rt::Names {
            text: #text,
            has_namespaces: #has_namespaces,
            hasher: __rt::Hasher {
                seed: #seed, shortest: #shortest, longest: #longest, is_quick: #is_quick,
            },
            #(#of_names),*
        },
        #(#own),*
    })
}

/// A number or nested lists of them. There can be hundreds of thousands, so they are not quoted.
trait Numbers {
    fn text(&self) -> String;
}

impl Numbers for u32 {
    fn text(&self) -> String {
        self.to_string()
    }
}

impl Numbers for u64 {
    fn text(&self) -> String {
        self.to_string()
    }
}

impl<T: Numbers, const N: usize> Numbers for [T; N] {
    fn text(&self) -> String {
        self[..].text()
    }
}

impl<T: Numbers> Numbers for [T] {
    fn text(&self) -> String {
        self.iter().fold("[".to_owned(), |list, item| list + &item.text() + ",") + "]"
    }
}
