//! Writes the type that has a field for each named group.

use std::collections::BTreeSet;

use det_regex_compiler::__private::{Pattern, Unit};
use proc_macro2::{Ident, Span, TokenStream};
use quote::quote;

use super::text_type;

/// Past this many fields, each is filled by a call. Optimising them inline takes time that grows
/// with the square of their number.
const MOST_INLINED: usize = 32;

/// Whether `name` can be a field, if only as a raw identifier.
pub fn is_field(name: &str) -> bool {
    let mut characters = name.chars();
    characters.next().is_some_and(|first| first == '_' || unicode_ident::is_xid_start(first))
        && characters.all(unicode_ident::is_xid_continue)
        && !matches!(name, "_" | "self" | "Self" | "super" | "crate" | "__groups")
}

/// The type of the pattern's groups, and the items that define it.
pub fn captures(pattern: &Pattern, has_fields: bool) -> (TokenStream, TokenStream) {
    let (text, variables) = (text_type(pattern.unit), pattern.variables);
    let groups = quote!(__rt::Groups<'t, #text, #variables>);
    let (mut fields, mut blanks, mut values) = (Vec::new(), Vec::new(), Vec::new());
    let empty = if pattern.unit == Unit::Char { quote!("") } else { quote!(&[]) };
    let names = pattern.names.iter().filter(|name| has_fields && is_field(&name.name));
    // Identifiers are normalised. Of names that are equal under NFC, the first has the field.
    let mut taken = BTreeSet::new();
    let named = names.map(|name| (name, Ident::new_raw(&name.name, Span::call_site())));
    for (index, (name, field)) in named.filter(|it| taken.insert(it.1.to_string())).enumerate() {
        let (field_type, getter) = match name.optional {
            true => (quote!(__rt::Option<&'t #text>), quote!(__optional)),
            false => (quote!(&'t #text), quote!(__required)),
        };
        let variable = name.variable;
        blanks.push(if name.optional {
            quote!(#field: __rt::None)
        } else {
            quote!(#field: #empty)
        });
        fields.push(match name.name.starts_with('_') {
            // Clippy objects to such a public field even in a macro's code, and an `allow` would be
            // an error where the lint is forbidden.
            true => quote!(#[cfg(clippy)] pub(crate) #field: #field_type, #[cfg(not(clippy))] pub #field: #field_type),
            false => quote!(pub #field: #field_type),
        });
        values.push(match index < MOST_INLINED {
            true => quote!(self.#field = self.__groups.#getter(#variable);),
            false => {
                quote!(__rt::out_of_line::#getter(&mut self.#field, &self.__groups, #variable);)
            }
        });
    }
    if fields.is_empty() {
        return (groups, TokenStream::new());
    }
    let items = quote! {
        #[doc(hidden)]
        #[derive(__rt::Clone, __rt::Copy)]
        pub struct __Captures<'t> { #(#fields,)* __groups: #groups }

        impl<'t> __rt::Build<'t, #text> for __Captures<'t> {
            const __UNSET: Self = Self { #(#blanks,)* __groups: <#groups as __rt::Build<'t, #text>>::__UNSET };
            type Slots = [[__rt::usize; 2]; #variables];
            const __NO_SLOTS: Self::Slots = [[__rt::UNSET; 2]; #variables];
            #[inline]
            fn __set(&mut self, __t: &'t #text, __l: &'static __rt::Layout, __s: &Self::Slots) {
                __rt::Build::__set(&mut self.__groups, __t, __l, __s);
                #(#values)*
            }
        }
        impl<'t> __rt::Deref for __Captures<'t> {
            type Target = __rt::Captures<'t, #text>;
            #[inline]
            fn deref(&self) -> &Self::Target { &self.__groups }
        }

        impl __rt::Debug for __Captures<'_> {
            fn fmt(&self, __f: &mut __rt::Formatter<'_>) -> __rt::FmtResult {
                __rt::Debug::fmt(&self.__groups, __f)
            }
        }
    };
    (quote!(__Captures<'t>), items)
}
