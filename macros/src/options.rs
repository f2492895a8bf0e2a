//! The options after a pattern: `strong`, `determinize`, `fancy`, `xsd11`, `no_alloc` and `crate = path`.

use det_regex_compiler::__private::Dialect;
use det_regex_compiler::__private::{Heap, Mode, Request, Technique, Techniques};
use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, quote};
use syn::ext::IdentExt;
use syn::parse::{Parse, ParseStream};
use syn::{Path, Token};

const KNOWN: &str =
    "the options are `strong`, `determinize`, `fancy`, `xsd11`, `no_alloc` and `crate = path`";

#[derive(Clone)]
pub struct Options {
    pub mode: Mode,
    /// Whether `determinize` is written, and not just implied.
    pub is_determinized: bool,
    pub dialect: Dialect,
    /// Where `xsd11` stands.
    pub xsd11: Option<Span>,
    is_no_alloc: bool,
    /// From `__without(...)`, which is for tests and benchmarks.
    without: Techniques,
    /// The path of the `det-regex` crate.
    pub runtime: TokenStream,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            mode: Mode::default(),
            is_determinized: false,
            dialect: Dialect::Regex,
            xsd11: None,
            is_no_alloc: false,
            without: Techniques::default(),
            runtime: quote!(::det_regex),
        }
    }
}

impl Parse for Options {
    fn parse(input: ParseStream<'_>) -> syn::Result<Self> {
        Self::default().overridden(input)
    }
}

impl Options {
    /// Reads the options of a text or byte pattern.
    pub fn overridden(&self, input: ParseStream<'_>) -> syn::Result<Self> {
        let options = self.read(input)?;
        match options.xsd11 {
            Some(span) => Err(syn::Error::new(span, "`xsd11` is for `names:` and `enum` models")),
            None => Ok(options),
        }
    }

    /// Reads each option with the comma before it, up to the end or a semicolon.
    pub fn read(&self, input: ParseStream<'_>) -> syn::Result<Self> {
        let (mut mode, mut runtime, mut is_no_alloc) = (None, None, false);
        let (mut without, mut fancy, mut xsd11) = (self.without, None, None);
        let is_done = || input.is_empty() || input.peek(Token![;]);
        while !is_done() {
            if input.parse::<Option<Token![,]>>()?.is_none() {
                return Err(input.error("expected `,` before an option, or `;` after an item"));
            }
            if is_done() {
                break;
            }
            let name = input.call(Ident::parse_any).map_err(|error| {
                syn::Error::new(error.span(), format!("expected an option; {KNOWN}"))
            })?;
            let refuse = |message: String| Err(syn::Error::new(name.span(), message));
            let chosen = match name.to_string().as_str() {
                "strong" => Mode::Strong,
                "determinize" => Mode::Determinize,
                "fancy" if fancy.is_some() => return refuse("`fancy` is given twice".to_owned()),
                "fancy" => {
                    fancy = Some(name.span());
                    continue;
                }
                "xsd11" if xsd11.is_some() => return refuse("`xsd11` is given twice".to_owned()),
                "xsd11" => {
                    xsd11 = Some(name.span());
                    continue;
                }
                "no_alloc" if is_no_alloc => return refuse("`no_alloc` is given twice".to_owned()),
                "no_alloc" => {
                    is_no_alloc = true;
                    continue;
                }
                "__without" => {
                    without = techniques(input)?;
                    continue;
                }
                "crate" if runtime.is_some() => return refuse("`crate` is given twice".to_owned()),
                "crate" => {
                    let path =
                        input.parse::<Token![=]>().and_then(|_| Path::parse_mod_style(input));
                    let Ok(path) = path else {
                        return refuse("expected a path, as in `crate = my::det_regex`".to_owned());
                    };
                    runtime = Some(path.into_token_stream());
                    continue;
                }
                _ => return refuse(format!("unknown option `{name}`; {KNOWN}")),
            };
            match mode.replace(chosen) {
                None => {}
                Some(earlier) if earlier == chosen => {
                    return refuse(format!("`{name}` is given twice"));
                }
                Some(_) => {
                    return refuse("`strong` and `determinize` exclude each other".to_owned());
                }
            }
        }
        let is_determinized = mode == Some(Mode::Determinize) || self.is_determinized;
        let runtime = runtime.unwrap_or_else(|| self.runtime.clone());
        let dialect = if fancy.is_some() { Dialect::Fancy } else { self.dialect };
        let mode = match (dialect, mode) {
            (Dialect::Fancy, Some(Mode::Strong)) => {
                let message = "`fancy` implies `determinize`, and so excludes `strong`";
                return Err(syn::Error::new(fancy.unwrap_or_else(|| input.span()), message));
            }
            (Dialect::Fancy, _) => Mode::Determinize,
            (Dialect::Regex, mode) => mode.unwrap_or(self.mode),
        };
        Ok(Self {
            mode,
            is_determinized,
            dialect,
            xsd11,
            is_no_alloc: is_no_alloc || self.is_no_alloc,
            without,
            runtime,
        })
    }

    /// What the pattern has, given what the features of the runtime offer.
    pub fn heap(&self, offered: Heap) -> Heap {
        if self.is_no_alloc { Heap::Forbidden } else { offered }
    }

    pub fn request(&self, offered: Heap) -> Request {
        Request { heap: self.heap(offered), without: self.without, ..Request::default() }
    }

    /// The import that generated code expects to have in scope.
    pub fn import(&self) -> TokenStream {
        let runtime = &self.runtime;
        quote!(use #runtime::__private as __rt;)
    }
}

fn techniques(input: ParseStream<'_>) -> syn::Result<Techniques> {
    let names;
    syn::parenthesized!(names in input);
    let technique = |name: Ident| {
        Technique::named(&name.to_string())
            .ok_or_else(|| syn::Error::new(name.span(), "unknown technique"))
    };
    let names = names.parse_terminated(Ident::parse, Token![,])?;
    Ok(Techniques::of(&names.into_iter().map(technique).collect::<syn::Result<Vec<_>>>()?))
}
