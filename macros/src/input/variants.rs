//! The `enum` form: its tokens as the text that the compiler reads, and the way back to them.

use det_regex_compiler::__private::models::{Parsed, Tables};
use det_regex_compiler::__private::{Error, NESTING, Span as Mark};
use proc_macro2::{Delimiter, Group, Ident, Literal, Span, TokenStream, TokenTree};
use quote::{ToTokens, format_ident, quote};
use syn::Path;
use syn::ext::IdentExt;

pub struct Variants {
    path: Path,
    pub text: String,
    /// Where each token starts in `text`, its span, and itself if it is an identifier.
    places: Vec<(usize, Span, Option<Ident>)>,
}

impl Variants {
    pub fn new(path: Path, colon: Span, tokens: Vec<TokenTree>) -> syn::Result<Self> {
        let mut variants = Self { path, text: String::new(), places: vec![(0, colon, None)] };
        variants.write(tokens, 0)?;
        Ok(variants)
    }

    fn write(
        &mut self,
        tokens: impl IntoIterator<Item = TokenTree>,
        depth: u32,
    ) -> syn::Result<()> {
        for token in tokens {
            let refuse = |message: &str| Err(syn::Error::new(token.span(), message));
            let follows_name = self.places.last().is_some_and(|place| place.2.is_some());
            match &token {
                TokenTree::Ident(name) => {
                    if follows_name {
                        self.text.push(' ');
                    }
                    self.push(&name.unraw().to_string(), name.span(), Some(name.clone()));
                }
                TokenTree::Punct(mark) => match mark.as_char() {
                    ',' => self.push(", ", mark.span(), None),
                    c @ ('|' | '&') => {
                        self.text.push(' ');
                        self.push(&format!("{c} "), mark.span(), None);
                    }
                    c @ ('?' | '*' | '+' | '!') => self.push(&c.to_string(), mark.span(), None),
                    ':' => return refuse("write each variant bare, without the name of its enum"),
                    '.' => return refuse("among variants, the wildcard is `_`"),
                    c => return refuse(&format!("`{c}` has no meaning in a model")),
                },
                TokenTree::Literal(_) => return refuse("expected a variant; bounds go in braces"),
                TokenTree::Group(group) => match group.delimiter() {
                    _ if depth >= NESTING => {
                        return refuse(&format!("groups nest over {NESTING} deep"));
                    }
                    Delimiter::None => self.write(group.stream(), depth + 1)?,
                    Delimiter::Parenthesis if follows_name => {
                        return refuse(
                            "a variant is matched by its name alone: leave out its fields, or put a `,` before this group",
                        );
                    }
                    Delimiter::Parenthesis => {
                        self.push("(", group.span_open(), None);
                        self.write(group.stream(), depth + 1)?;
                        self.push(")", group.span_close(), None);
                    }
                    Delimiter::Brace => self.push(&bounds(group), group.span(), None),
                    Delimiter::Bracket => return refuse("`[` has no meaning in a model"),
                },
            }
        }
        Ok(())
    }

    fn push(&mut self, text: &str, span: Span, name: Option<Ident>) {
        self.places.push((self.text.len(), span, name));
        self.text.push_str(text);
    }

    fn place(&self, mark: &Mark) -> &(usize, Span, Option<Ident>) {
        &self.places[self.places.partition_point(|place| place.0 <= mark.start) - 1]
    }

    /// Each variant's first mention becomes a pattern, so that rustc itself checks its spelling.
    pub fn implement_token(&self, parsed: &Parsed, tables: &Tables, marker: &Ident) -> TokenStream {
        let (root, segments) =
            (&self.path.leading_colon, self.path.segments.iter().map(|it| &it.ident));
        let bare = quote!(#root #(#segments)::*);
        let arms = (1..).zip(&parsed.names).zip(tables.table().names.iter()).map(
            |((name, mark), (_, class))| {
                let variant = &self.place(mark).2;
                let (name, class) = (Literal::u32_unsuffixed(name), Literal::u32_unsuffixed(class));
                quote!(#bare::#variant { .. } => __rt::Symbol { name: #name, class: #class },)
            },
        );
        let mut parameters = Vec::new();
        let enumeration = name_inferred_types(self.path.to_token_stream(), &mut parameters);
        quote! {
            impl<#(#parameters),*> __rt::Token<#marker, __rt::ByVariant> for #enumeration {
                #[inline]
                fn __symbol(&self) -> __rt::Symbol {
                    match *self { #(#arms)* _ => __rt::Symbol { name: 0, class: 0 } }
                }
            }
        }
    }

    /// The token of the last mark of `error`.
    pub fn span_of(&self, error: &Error) -> Span {
        error.marks.last().map_or(&self.places[0], |mark| self.place(mark)).1
    }

    /// An item that fails with one error at both tokens of a conflict. `compile_error!` has only one
    /// span, but an unmet bound has both the type's and the bound's.
    pub fn conflict(&self, error: &Error) -> Option<TokenStream> {
        let [first, second] = &error.marks[..] else { return None };
        let message = error.to_string().replace('{', "{{").replace('}', "}}");
        let mut unit = Group::new(Delimiter::Parenthesis, TokenStream::new());
        unit.set_span(self.place(first).1);
        let bound = Ident::new("Deterministic", self.place(second).1);
        Some(quote! {
            const _: () = {
                #[diagnostic::on_unimplemented(message = #message, label = "the first mark")]
                trait #bound {}
                #[diagnostic::do_not_recommend]
                impl #bound for ((),) {}
                const fn the_second_mark<T: #bound>() {}
                the_second_mark::<#unit>();
            };
        })
    }
}

/// The text of `{m,n}`, with each number as Rust reads it.
fn bounds(group: &Group) -> String {
    let digits = |token: TokenTree| match syn::parse2::<syn::LitInt>(token.clone().into()) {
        Ok(number) => number.base10_digits().to_owned(),
        Err(_) => token.to_string(),
    };
    let parts: Vec<String> = group.stream().into_iter().map(digits).collect();
    format!("{{{}}}", parts.join(" ").replace(" ,", ",").replace(", ", ","))
}

/// Makes a type parameter of each `_` among an enum's arguments.
fn name_inferred_types(tokens: TokenStream, parameters: &mut Vec<Ident>) -> TokenStream {
    let mut is_lifetime = false;
    let rename = |token: TokenTree| {
        let is_quote = matches!(&token, TokenTree::Punct(mark) if mark.as_char() == '\'');
        match (token, std::mem::replace(&mut is_lifetime, is_quote)) {
            (TokenTree::Ident(name), false) if name == "_" => {
                let parameter = format_ident!("__T{}", parameters.len());
                parameters.push(parameter.clone());
                parameter.into()
            }
            (TokenTree::Group(group), _) => {
                let mut renamed =
                    Group::new(group.delimiter(), name_inferred_types(group.stream(), parameters));
                renamed.set_span(group.span());
                TokenTree::Group(renamed)
            }
            (token, _) => token,
        }
    };
    tokens.into_iter().map(rename).collect()
}
