//! One pattern of a struct or a variant, checked against its fields.

use det_regex_compiler::__private::{
    Admitted, Heap, Pattern, Request, Strategy, Unit, Wanted, parse_as,
};
use proc_macro2::{Ident, TokenStream};
use quote::quote;
use syn::Error;
use syn::spanned::Spanned;

use super::field::{Count, Field};
use super::input::{Case, Derive};
use super::pairing::{Source, pair};
use crate::combined;
use crate::emit::{self, Marker};
use crate::error::{warning, warnings};
use crate::input::Body;

pub struct Rule<'a> {
    /// `None` for what a lexer skips.
    pub case: Option<&'a Case<'a>>,
    pub body: &'a Body,
    pub pattern: Pattern,
    /// For each field.
    pub sources: Vec<Option<Source>>,
    pub heap: Heap,
}

fn read(body: &Body) -> syn::Result<Pattern> {
    let literal = &body.literal;
    parse_as(body.options.dialect, &literal.text, literal.unit, &[])
        .map_err(|error| Error::new(literal.span, error))
}

impl<'a> Rule<'a> {
    pub fn all_of(case: &'a Case<'a>, derive: Derive, offered: Heap) -> syn::Result<Vec<Self>> {
        let each = case.fields.iter().find(|field| field.count == Count::Each);
        let complaint =
            case.bodies.iter().find_map(|it| it.options.heap(offered).complaint("an `each` field"));
        if let Some((field, message)) = each.zip(complaint) {
            return Err(Error::new_spanned(field.written, message));
        }
        let patterns = combined(case.bodies.iter().map(read))?;
        let sources = pair(case, &patterns, derive)?;
        let rule = |((pattern, sources), body): ((Pattern, _), &'a Body)| Self {
            case: Some(case),
            body,
            pattern,
            sources,
            heap: body.options.heap(offered),
        };
        Ok(patterns.into_iter().zip(sources).zip(&case.bodies).map(rule).collect())
    }

    pub fn skipped(body: &'a Body, offered: Heap) -> syn::Result<Self> {
        Ok(Self {
            case: None,
            body,
            pattern: read(body)?,
            sources: Vec::new(),
            heap: body.options.heap(offered),
        })
    }

    /// What a message calls it.
    pub fn name(&self) -> String {
        self.case.map_or("`skip`".to_owned(), |case| format!("`{}`", case.name))
    }

    pub fn fields(&self) -> impl Iterator<Item = (&'a Field<'a>, Option<Source>)> {
        self.case.into_iter().flat_map(|case| &case.fields).zip(self.sources.iter().copied())
    }

    pub fn reads_groups(&self) -> bool {
        self.sources.iter().flatten().any(|source| source.variable > 0)
    }

    pub fn lists_repetitions(&self) -> bool {
        self.fields().any(|(field, source)| field.count == Count::Each && source.is_some())
    }

    pub fn refused(&self, error: det_regex_compiler::__private::Error) -> Error {
        Error::new(self.body.literal.span, error)
    }

    pub fn strategy(&self, admitted: &Admitted<'_>) -> syn::Result<Strategy> {
        let wanted = match () {
            () if self.lists_repetitions() => Wanted::Repetitions,
            () if self.reads_groups() => Wanted::Groups,
            () => Wanted::Spans,
        };
        Strategy::choose(admitted, Request { wanted, ..self.body.options.request(self.heap) })
            .map_err(|it| self.refused(it))
    }

    /// The items that implement `Pattern` for the type `name`, and its `PROGRAM` if it lists repetitions.
    pub fn code(&self, strategy: &Strategy, name: &Ident, runs_alone: bool) -> TokenStream {
        let marker =
            Marker { name, source: self.body.literal.written(), has_fields: false, runs_alone };
        let code = emit::pattern(&self.pattern, strategy, &marker);
        let program = self
            .lists_repetitions()
            .then(|| quote!(impl #name { const PROGRAM: &'static __rt::Table = &__PROGRAM; }));
        quote!(enum #name {} const _: () = { #code #program };)
    }

    pub fn warnings(&self) -> TokenStream {
        let mut items = warnings(&self.pattern.warnings, self.body.literal.span);
        for (field, source) in self.fields() {
            if field.goes_by_trait()
                && field.is_integer()
                && source.is_some_and(|it| self.pattern.is_hexadecimal(it.variable))
            {
                let note = format!(
                    "the field `{}` is read as a decimal number, but its text is made of hexadecimal digits\n\
                     help: add `#[regex(radix = 16)]` to the field, or `#[regex(radix = 10)]` if that is meant",
                    field.name()
                );
                items.extend(warning("RADIX", &note, field.value.span()));
            }
        }
        items
    }
}

/// The kind of text that all the `rules` match.
pub fn unit(rules: &[Rule<'_>]) -> syn::Result<Unit> {
    match rules.iter().find(|it| it.pattern.unit != rules[0].pattern.unit) {
        Some(other) => Err(Error::new(
            other.body.literal.span,
            "the patterns of an enum must be all strings or all byte strings",
        )),
        None => Ok(rules[0].pattern.unit),
    }
}
