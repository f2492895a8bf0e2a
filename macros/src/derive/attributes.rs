//! Reads `#[regex(...)]` attributes: the words that the derives add, and the options of a field.

use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use syn::{Attribute, Error, LitInt, Meta};

pub const EXAMPLE: &str = r#"`#[regex(r"...")]`"#;
const FIELD_OPTIONS: &str = "a field takes `each`, `present`, `default`, `radix = 16` and `with = function`: it is \
                             filled from a group of the pattern above it";

/// What stands between the commas of one attribute.
pub struct Arguments(Vec<Vec<TokenTree>>);

pub fn ours(attributes: &[Attribute]) -> impl Iterator<Item = &Attribute> {
    attributes.iter().filter(|attribute| attribute.path().is_ident("regex"))
}

impl Arguments {
    pub fn of(attribute: &Attribute) -> syn::Result<Self> {
        let Meta::List(list) = &attribute.meta else {
            return Err(Error::new_spanned(attribute, format!("expected {EXAMPLE}")));
        };
        let (mut arguments, mut depth, mut is_arrow) = (vec![Vec::new()], 0_usize, false);
        for token in list.tokens.clone() {
            let mark = if let TokenTree::Punct(mark) = &token { mark.as_char() } else { ' ' };
            match mark {
                '<' => depth += 1,
                '>' if !is_arrow => depth = depth.saturating_sub(1),
                _ => {}
            }
            is_arrow = mark == '-';
            match arguments.last_mut() {
                Some(last) if mark != ',' || depth > 0 => last.push(token),
                _ => arguments.push(Vec::new()),
            }
        }
        if arguments.last().is_some_and(Vec::is_empty) {
            arguments.pop();
        }
        Ok(Self(arguments))
    }

    /// Takes out the argument that is just `word`.
    pub fn flag(&mut self, word: &str) -> Option<Span> {
        let index = self
            .0
            .iter()
            .position(|it| matches!(&it[..], [TokenTree::Ident(name)] if name == word))?;
        Some(self.0.remove(index)[0].span())
    }

    /// Takes out the argument `word = value`.
    pub fn value(&mut self, word: &str) -> Option<(Span, TokenStream)> {
        let is_it = |it: &Vec<TokenTree>| matches!(&it[..], [TokenTree::Ident(name), TokenTree::Punct(mark), _, ..] if name == word && mark.as_char() == '=');
        let argument = self.0.remove(self.0.iter().position(is_it)?);
        Some((argument[0].span(), argument.into_iter().skip(2).collect()))
    }

    /// Takes out the first argument.
    pub fn first(&mut self) -> TokenStream {
        self.0.drain(..self.0.len().min(1)).flatten().collect()
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// Those that are left, each after a comma.
    pub fn rest(&self) -> TokenStream {
        self.0.iter().map(|argument| quote::quote!(, #(#argument)*)).collect()
    }
}

#[derive(Default)]
pub struct FieldOptions {
    /// `each`, `present` or `default`.
    pub count: Option<Ident>,
    pub parser: Option<Parser>,
}

/// What reads a field in place of its type's own trait.
pub enum Parser {
    Radix(u32),
    With(TokenStream),
}

impl FieldOptions {
    pub fn of(attributes: &[Attribute]) -> syn::Result<Self> {
        let mut options = Self::default();
        for attribute in ours(attributes) {
            let mut arguments = Arguments::of(attribute)
                .map_err(|_| Error::new_spanned(attribute, FIELD_OPTIONS))?;
            for word in ["each", "present", "default"] {
                let Some(span) = arguments.flag(word) else { continue };
                if let Some(other) = options.count.replace(Ident::new(word, span)) {
                    return Err(Error::new(span, format!("`{word}` cannot go with `{other}`")));
                }
            }
            let radix = arguments
                .value("radix")
                .map(|(span, value)| Ok::<_, Error>((span, Parser::Radix(radix(value)?))))
                .transpose()?;
            for (span, parser) in radix
                .into_iter()
                .chain(arguments.value("with").map(|(span, it)| (span, Parser::With(it))))
            {
                if options.parser.replace(parser).is_some() {
                    return Err(Error::new(span, "a field has one `radix` or one `with`"));
                }
            }
            if !arguments.is_empty() {
                return Err(Error::new_spanned(attribute, FIELD_OPTIONS));
            }
        }
        match (&options.count, &options.parser) {
            (Some(word), Some(_)) if word == "present" => Err(Error::new(
                word.span(),
                "a `present` field is not parsed, and so takes no `radix` or `with`",
            )),
            _ => Ok(options),
        }
    }
}

fn radix(value: TokenStream) -> syn::Result<u32> {
    let radix = syn::parse2::<LitInt>(value.clone()).and_then(|it| it.base10_parse()).ok();
    radix
        .filter(|it| (2..=36).contains(it))
        .ok_or_else(|| Error::new_spanned(value, "a radix is a number from 2 to 36"))
}
