//! What the type of a field, as it is written, says about how to fill it.

use det_regex_compiler::__private::Unit;
use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::ToTokens;
use syn::ext::IdentExt;
use syn::{GenericArgument, Lifetime, PathArguments, Type};

pub struct Field<'a> {
    pub ident: &'a Ident,
    pub written: &'a Type,
    pub is_optional: bool,
    /// The type without its `Option`.
    pub value: &'a Type,
    /// The tokens of `value`, without brackets.
    tokens: Vec<TokenTree>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Filling {
    /// By `FromStr`.
    Parse,
    /// By `TryFrom`, from a slice of this unit.
    Convert(Unit),
}

impl<'a> Field<'a> {
    /// `None` for a field without a name.
    pub fn new(field: &'a syn::Field) -> Option<Self> {
        let inner = argument_of(&field.ty, "Option");
        let (value, is_optional) = (inner.unwrap_or(&field.ty), inner.is_some());
        let tokens = flattened(value.to_token_stream());
        Some(Self { ident: field.ident.as_ref()?, written: &field.ty, is_optional, value, tokens })
    }

    pub fn name(&self) -> String {
        self.ident.unraw().to_string()
    }

    pub fn mentions(&self, name: &str) -> bool {
        self.tokens.iter().any(|token| matches!(token, TokenTree::Ident(ident) if ident == name))
    }

    pub fn lifetimes(&self) -> impl Iterator<Item = Lifetime> {
        self.tokens.windows(2).filter_map(|pair| match pair {
            [TokenTree::Punct(mark), TokenTree::Ident(ident)] if mark.as_char() == '\'' => {
                Some(Lifetime { apostrophe: mark.span(), ident: ident.clone() })
            }
            _ => None,
        })
    }

    /// How the field is filled from a text of `unit`.
    pub fn filling(&self, unit: Unit) -> Filling {
        if holds_bytes(self.value) {
            Filling::Convert(Unit::Byte)
        } else if pointee(self.value).is_some_and(|inner| is_named(inner, "str")) {
            Filling::Convert(Unit::Char)
        } else if self.lifetimes().next().is_none() {
            Filling::Parse
        } else {
            Filling::Convert(if self.mentions("str") { Unit::Char } else { unit })
        }
    }
}

fn holds_bytes(written: &Type) -> bool {
    match bare(written) {
        Type::Array(array) => is_named(&array.elem, "u8"),
        Type::Slice(slice) => is_named(&slice.elem, "u8"),
        Type::Reference(reference) => holds_bytes(&reference.elem),
        _ => {
            argument_of(written, "Vec").is_some_and(|element| is_named(element, "u8"))
                || pointee(written).is_some_and(holds_bytes)
        }
    }
}

fn is_named(written: &Type, name: &str) -> bool {
    let Type::Path(path) = bare(written) else { return false };
    path.path.segments.last().is_some_and(|last| last.ident == name)
}

fn pointee(written: &Type) -> Option<&Type> {
    ["Box", "Cow", "Rc", "Arc"].iter().find_map(|pointer| argument_of(written, pointer))
}

/// `T`, if `written` is `name<T>` by any path.
fn argument_of<'a>(written: &'a Type, name: &str) -> Option<&'a Type> {
    let Type::Path(path) = bare(written) else { return None };
    let last = path.path.segments.last().filter(|last| last.ident == name)?;
    let PathArguments::AngleBracketed(arguments) = &last.arguments else { return None };
    arguments.args.iter().find_map(|argument| match argument {
        GenericArgument::Type(inner) => Some(inner),
        _ => None,
    })
}

/// Without parentheses, or the invisible ones that `macro_rules!` adds.
fn bare(written: &Type) -> &Type {
    match written {
        Type::Group(group) => bare(&group.elem),
        Type::Paren(paren) => bare(&paren.elem),
        _ => written,
    }
}

fn flattened(tokens: TokenStream) -> Vec<TokenTree> {
    let flatten = |token| match token {
        TokenTree::Group(group) => flattened(group.stream()),
        token => vec![token],
    };
    tokens.into_iter().flat_map(flatten).collect()
}
