//! What the type of a field, as it is written, says about how to fill it.

use det_regex_compiler::__private::Unit;
use proc_macro2::{TokenStream, TokenTree};
use quote::ToTokens;
use syn::ext::IdentExt;
use syn::{GenericArgument, Lifetime, Member, PathArguments, Type};

use super::attributes::{FieldOptions, Parser};

pub struct Field<'a> {
    pub member: Member,
    pub written: &'a Type,
    pub count: Count,
    pub parser: Option<Parser>,
    /// The type without its `Option` or its collection.
    pub value: &'a Type,
    /// The tokens of `value`, without brackets.
    tokens: Vec<TokenTree>,
}

/// How many values a field holds.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Count {
    One,
    Optional,
    /// One, which is the default if its group took no part.
    Defaulted,
    /// None: it says whether its group took part.
    Present,
    /// One for each repetition of its group.
    Each,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Filling {
    /// By `FromStr`.
    Parse,
    /// By `TryFrom`, from a slice of this unit.
    Convert(Unit),
}

impl<'a> Field<'a> {
    pub fn new(field: &'a syn::Field, member: Member, options: FieldOptions) -> syn::Result<Self> {
        let word = options.count.map(|it| it.to_string());
        let (count, value) = match (word.as_deref(), argument_of(&field.ty, "Option")) {
            (None, None) => (Count::One, &field.ty),
            (None | Some("default"), Some(inner)) => (Count::Optional, inner),
            (Some("default"), None) => (Count::Defaulted, &field.ty),
            (Some("present"), _) => (Count::Present, &field.ty),
            (_, option) => {
                let message = "an `each` field is a collection, such as `Vec<u32>`, which is empty \
                               if the group took no part";
                let element = element(&field.ty).filter(|_| option.is_none());
                (Count::Each, element.ok_or_else(|| syn::Error::new_spanned(&field.ty, message))?)
            }
        };
        Ok(Self {
            member,
            written: &field.ty,
            count,
            parser: options.parser,
            value,
            tokens: flattened(value.to_token_stream()),
        })
    }

    pub fn name(&self) -> String {
        match &self.member {
            Member::Named(ident) => ident.unraw().to_string(),
            Member::Unnamed(index) => index.index.to_string(),
        }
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

    pub fn is_integer(&self) -> bool {
        let widths = ["8", "16", "32", "64", "128", "size"];
        widths.iter().any(|width| {
            ["u", "i"].iter().any(|sign| is_named(self.value, &format!("{sign}{width}")))
        })
    }

    /// Whether its type's `FromStr` or `TryFrom` fills it.
    pub fn goes_by_trait(&self) -> bool {
        self.parser.is_none() && self.count != Count::Present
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

/// `T`, if `written` is a collection such as `Vec<T>` or `Box<[T]>`.
fn element(written: &Type) -> Option<&Type> {
    match pointee(written).map(bare) {
        Some(Type::Slice(slice)) => Some(&slice.elem),
        Some(_) => None,
        None => argument(written),
    }
}

/// `T`, if `written` is `name<T>` by any path.
fn argument_of<'a>(written: &'a Type, name: &str) -> Option<&'a Type> {
    argument(written).filter(|_| is_named(written, name))
}

/// The first type among the arguments of `written`.
fn argument(written: &Type) -> Option<&Type> {
    let Type::Path(path) = bare(written) else { return None };
    let last = path.path.segments.last()?;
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
