//! The fragments of one macro call, and whom to blame for a mistake in one.
//!
//! A fragment that cannot be read is given to every item that uses it as the very same error, which
//! rustc shows once. A conflict is each item's own, since each needs its own cure.

use det_regex_compiler::__private::{
    Dialect, Error, Fragment, Pattern, Source, Unit, check_fragment, parse_as,
};
use proc_macro2::{Ident, Span, TokenStream};
use quote::quote;
use syn::ext::IdentExt;

use crate::error::{reported, warnings};
use crate::literal::PatternLiteral;

/// Stands in for a fragment that is not even a literal, so that no pattern can use it.
const UNREADABLE: &str = "(";

#[derive(Default)]
pub struct Fragments {
    list: Vec<Fragment>,
    /// The kind of literal that each of `list` is, or what is wrong with it.
    written: Vec<syn::Result<Unit>>,
}

impl Fragments {
    /// Adds a fragment, and returns its error if it has one whether or not it is used.
    pub fn define(&mut self, name: &Ident, literal: syn::Result<PatternLiteral>) -> TokenStream {
        let text = literal.as_ref().map_or(UNREADABLE, |literal| &literal.text).to_owned();
        let written = literal.and_then(|PatternLiteral { text, unit, span, .. }| {
            check_fragment(&text).map(|()| unit).map_err(|e| syn::Error::new(span, e))
        });
        let error = written.as_ref().err().cloned().map(reported);
        self.list.push(Fragment { name: name.unraw().to_string(), text });
        self.written.push(written);
        error.unwrap_or_default()
    }

    /// Reads `literal` with these fragments, and puts its warnings before the code that `build` gives.
    pub fn compile(
        &self,
        literal: &PatternLiteral,
        dialect: Dialect,
        build: impl FnOnce(&Pattern) -> Result<TokenStream, Error>,
    ) -> syn::Result<TokenStream> {
        let built =
            parse_as(dialect, &literal.text, literal.unit, &self.list).and_then(|pattern| {
                self.check_units(&pattern)?;
                let (warnings, code) =
                    (warnings(&pattern.warnings, literal.span), build(&pattern)?);
                Ok(quote!(#warnings #code))
            });
        built.map_err(|error| self.blame(&error, literal.span))
    }

    /// The index of the fragment that `source` is a use of.
    fn index(&self, source: &Source) -> Option<usize> {
        let (name, _) = source.fragment.as_ref()?;
        self.list.iter().rposition(|known| known.name == *name && known.text == source.text)
    }

    /// In a text pattern, the `\xFF` of a byte string would quietly become a character.
    fn check_units(&self, pattern: &Pattern) -> Result<(), Error> {
        let is_bytes = |written: &syn::Result<_>| matches!(written, Ok(Unit::Byte));
        if pattern.unit == Unit::Byte || !self.written.iter().any(is_bytes) {
            return Ok(());
        }
        let mut sources = pattern.sources.iter();
        let found = sources.find(|s| self.index(s).is_some_and(|i| is_bytes(&self.written[i])));
        let Some((name, used_at)) = found.and_then(|source| source.fragment.as_ref()) else {
            return Ok(());
        };
        let headline = format!("the fragment `{name}` is a byte string, but this pattern is text");
        Err(Error::syntax(headline, *used_at)
            .in_sources(&pattern.sources)
            .help("write the fragment as a plain string, which both kinds of pattern can use"))
    }

    fn blame(&self, error: &Error, pattern: Span) -> syn::Error {
        // Reading stops at the first source that is wrong.
        let last = error.sources.last().and_then(|source| self.index(source));
        match last.map(|index| &self.written[index]) {
            Some(Err(broken)) => broken.clone(),
            _ => syn::Error::new(pattern, error),
        }
    }
}
