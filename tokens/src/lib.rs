//! Content models: their syntax, the linear determinism test, and the tables of their matchers.
//!
//! The items at the top are public interface, as `det_regex_compiler::tokens`.

#![forbid(unsafe_code)]
#![warn(unreachable_pub)]

mod alphabet;
mod batch;
mod binary;
pub mod for_macro;
mod lexer;
mod linear;
mod matcher;
mod mismatch;
mod precedence;
pub mod print;
pub mod proofs;
pub mod report;
pub mod syntax;
pub mod tables;

use std::fmt;

use det_regex_front::determinism::Strictness;
use det_regex_front::support::diagnostic;
use syntax::{Dialect, Parsed};
use tables::Tables;

pub use matcher::{Algorithm, Matcher, Stream};
pub use mismatch::Mismatch;

/// A content model that has been read, and may or may not be deterministic.
///
/// ```
/// # use det_regex_compiler::tokens::Model;
/// assert!(Model::parse("(head, body)").is_ok());
/// ```
#[derive(Clone)]
pub struct Model(Parsed);

impl Model {
    /// Reads a DTD content model, which may also have bounds, namespaces, wildcards or an `&` group.
    ///
    /// # Errors
    ///
    /// If `text` is not a model, nests over 250 deep, or has over two million names and operators.
    ///
    /// ```
    /// # use det_regex_compiler::tokens::Model;
    /// let error = Model::parse("(a, b").unwrap_err();
    /// assert!(error.to_string().starts_with("this `(` is never closed"));
    /// ```
    pub fn parse(text: &str) -> Result<Self, Error> {
        Ok(Self(syntax::parse(text, Dialect::Names).map_err(Error::new)?))
    }

    /// The same model under the rule of XML Schema 1.1, as with the `xsd11` option: where a name and a wildcard could
    /// both match, the name does.
    ///
    /// ```
    /// # use det_regex_compiler::tokens::Model;
    /// let matcher = Model::parse("(.*, foot)").unwrap().xsd11().matcher().unwrap();
    /// assert!(matcher.is_full_match(["p", "foot"]) && !matcher.is_full_match(["foot", "foot"]));
    /// ```
    #[must_use]
    pub fn xsd11(self) -> Self {
        Self(Parsed { names_win: true, ..self.0 })
    }

    /// Whether each name always decides its place in the model, as XML demands. The test takes
    /// time linear in the model.
    ///
    /// ```
    /// # use det_regex_compiler::tokens::Model;
    /// assert!(Model::parse("(a{2}, a)").unwrap().is_deterministic());
    /// assert!(!Model::parse("(a?, b?, a)").unwrap().is_deterministic());
    /// ```
    #[must_use]
    pub fn is_deterministic(&self) -> bool {
        report::passes(&self.0, Strictness::Weak)
    }

    /// Whether the names also decide which repetition takes each, as the `strong` option demands.
    ///
    /// ```
    /// # use det_regex_compiler::tokens::Model;
    /// assert!(!Model::parse("(a{2,3}, b?)*").unwrap().is_strongly_deterministic());
    /// ```
    #[must_use]
    pub fn is_strongly_deterministic(&self) -> bool {
        report::passes(&self.0, Strictness::Strong)
    }

    /// Builds a matcher, with the algorithm that suits the model's shape.
    ///
    /// # Errors
    ///
    /// If the model is not deterministic. The error shows the conflict and names that lead to it.
    ///
    /// ```
    /// # use det_regex_compiler::tokens::Model;
    /// let error = Model::parse("(x, a?, b?, a)").unwrap().matcher().unwrap_err();
    /// assert!(error.to_string().contains("After `x`, the name `a` could match at either mark."));
    /// ```
    pub fn matcher(&self) -> Result<Matcher, Error> {
        self.build(None)
    }

    /// Builds a matcher that uses `algorithm`.
    ///
    /// # Errors
    ///
    /// If the model is not deterministic, or is not one that the [`Algorithm`] can match.
    ///
    /// ```
    /// # use det_regex_compiler::tokens::{Algorithm, Model};
    /// let model = Model::parse("(a, b)*").unwrap();
    /// assert!(model.matcher_with(Algorithm::PathDecomposition).unwrap().is_full_match(["a", "b"]));
    /// assert!(model.matcher_with(Algorithm::AllGroup).is_err());
    /// ```
    pub fn matcher_with(&self, algorithm: Algorithm) -> Result<Matcher, Error> {
        self.build(Some(algorithm))
    }

    /// Builds a matcher whether or not the model is deterministic, as the `determinize` option does.
    ///
    /// # Errors
    ///
    /// If a wildcard in an `&` group overlaps another member, or no hash table can be found for its names.
    ///
    /// ```
    /// # use det_regex_compiler::tokens::Model;
    /// let matcher = Model::parse("((a | b)*, b, (a | b))").unwrap().determinize().unwrap();
    /// assert!(matcher.is_full_match(["b", "b", "a"]) && !matcher.is_full_match(["b", "a", "b"]));
    /// ```
    pub fn determinize(&self) -> Result<Matcher, Error> {
        Tables::of_any(&self.0).map(Matcher::new).map_err(Error::new)
    }

    fn build(&self, algorithm: Option<Algorithm>) -> Result<Matcher, Error> {
        report::check(&self.0, Strictness::Weak)
            .and_then(|()| Tables::new(&self.0, algorithm.map(Algorithm::method)))
            .map(Matcher::new)
            .map_err(Error::new)
    }
}

impl fmt::Debug for Model {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Model").field(&self.0.text).finish()
    }
}

/// Why a model was refused. `Display` draws the model with a caret under each place at fault.
///
/// ```
/// let error = det_regex_compiler::tokens::Model::parse("a{3,2}").unwrap_err();
/// assert_eq!(error.to_string(), "the minimum is above the maximum\n\n    a{3,2}\n     ^~~~~");
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error(Box<diagnostic::Error>);

impl Error {
    fn new(error: diagnostic::Error) -> Self {
        Self(Box::new(error))
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

impl std::error::Error for Error {}
