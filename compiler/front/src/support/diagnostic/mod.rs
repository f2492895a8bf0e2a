//! Errors: a kind, the places it concerns, and what to tell the user.

mod render;

use std::fmt;

pub use render::Style;

/// A range of bytes in one [`Source`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Span {
    pub source: usize,
    pub start: usize,
    pub end: usize,
}

/// A text that spans point into: the pattern, which is source 0, or one use of a fragment.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Source {
    pub text: String,
    /// For a fragment, its name and where it is used.
    pub fragment: Option<(String, Span)>,
}

impl Source {
    pub fn pattern(text: &str) -> Self {
        Self { text: text.to_owned(), fragment: None }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ErrorKind {
    /// The pattern cannot be read.
    Syntax,
    /// The pattern fails the determinism test that was asked for.
    Conflict,
    /// The pattern is past one of the stated limits.
    Limit,
}

/// Why a pattern was refused. `Display` draws it without colour.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error {
    pub kind: ErrorKind,
    /// One line.
    pub headline: String,
    /// The texts that `marks` point into.
    pub sources: Vec<Source>,
    /// Each gets one caret.
    pub marks: Vec<Span>,
    /// Paragraphs under the drawing, each with a label such as `note` or `help`, or with none.
    pub remarks: Vec<(&'static str, String)>,
}

impl Error {
    pub fn new(kind: ErrorKind, headline: impl Into<String>) -> Self {
        let headline = headline.into();
        Self { kind, headline, sources: Vec::new(), marks: Vec::new(), remarks: Vec::new() }
    }

    pub fn syntax(headline: impl Into<String>, at: Span) -> Self {
        Self::new(ErrorKind::Syntax, headline).mark(at)
    }

    pub fn limit(headline: impl Into<String>) -> Self {
        Self::new(ErrorKind::Limit, headline)
    }

    pub fn mark(mut self, span: Span) -> Self {
        self.marks.push(span);
        self
    }

    pub fn in_sources(mut self, sources: &[Source]) -> Self {
        self.sources = sources.to_vec();
        self
    }

    /// Adds the unlabelled sentence that explains the carets.
    pub fn explain(mut self, text: impl Into<String>) -> Self {
        self.remarks.push(("", text.into()));
        self
    }

    pub fn note(mut self, text: impl Into<String>) -> Self {
        self.remarks.push(("note", text.into()));
        self
    }

    pub fn help(mut self, text: impl Into<String>) -> Self {
        self.remarks.push(("help", text.into()));
        self
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.render(Style::Plain))
    }
}

impl std::error::Error for Error {}
