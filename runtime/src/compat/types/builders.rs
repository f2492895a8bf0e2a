//! Patterns that are not known until run time.

use alloc::string::String;
use core::str::FromStr;

use super::{Regex, RegexSet, peer};
use crate::compat::Error;

/// Reads a pattern at run time, with options. It needs the feature `runtime-patterns`.
#[derive(Clone, Debug)]
pub struct RegexBuilder(peer::RegexBuilder);

/// Reads several patterns at run time, with options. It needs the feature `runtime-patterns`.
#[derive(Clone, Debug)]
pub struct RegexSetBuilder(peer::RegexSetBuilder);

impl Regex {
    /// Reads a pattern at run time, for the `regex` crate to run. It needs the feature
    /// `runtime-patterns`.
    ///
    /// # Errors
    ///
    /// If that crate cannot read the pattern, or finds it too large.
    pub fn new(pattern: &str) -> Result<Self, Error> {
        RegexBuilder::new(pattern).build()
    }
}

impl RegexSet {
    /// Reads patterns at run time, for the `regex` crate to run. It needs the feature
    /// `runtime-patterns`.
    ///
    /// # Errors
    ///
    /// If that crate cannot read a pattern, or finds the set too large.
    pub fn new<I: IntoIterator<Item = S>, S: AsRef<str>>(patterns: I) -> Result<Self, Error> {
        RegexSetBuilder::new(patterns).build()
    }
}

impl RegexBuilder {
    /// With the default options.
    #[must_use]
    pub fn new(pattern: &str) -> Self {
        Self(peer::RegexBuilder::new(pattern))
    }

    /// As [`Regex::new`], with these options.
    ///
    /// # Errors
    ///
    /// If the pattern cannot be read, or is too large.
    pub fn build(&self) -> Result<Regex, Error> {
        self.0.build().map(Regex::from)
    }
}

impl RegexSetBuilder {
    /// With the default options.
    #[must_use]
    pub fn new<I: IntoIterator<Item = S>, S: AsRef<str>>(patterns: I) -> Self {
        Self(peer::RegexSetBuilder::new(patterns))
    }

    /// As [`RegexSet::new`], with these options.
    ///
    /// # Errors
    ///
    /// If a pattern cannot be read, or the set is too large.
    pub fn build(&self) -> Result<RegexSet, Error> {
        self.0.build().map(RegexSet::from)
    }
}

macro_rules! options {
    ($($about:literal $option:ident($value:ident: $kind:ty);)*) => {
        impl RegexBuilder { options!(@methods $($about $option $value $kind;)*); }
        impl RegexSetBuilder { options!(@methods $($about $option $value $kind;)*); }
    };
    (@methods $($about:literal $option:ident $value:ident $kind:ty;)*) => {$(
        #[doc = $about]
        pub fn $option(&mut self, $value: $kind) -> &mut Self {
            self.0.$option($value);
            self
        }
    )*};
}

options! {
    "The flag `u`, which is on by default." unicode(yes: bool);
    "The flag `i`." case_insensitive(yes: bool);
    "The flag `m`." multi_line(yes: bool);
    "The flag `s`." dot_matches_new_line(yes: bool);
    "The flag `R`." crlf(yes: bool);
    "The flag `U`." swap_greed(yes: bool);
    "The flag `x`." ignore_whitespace(yes: bool);
    "The byte that ends a line, in place of `\\n`." line_terminator(byte: u8);
    "Whether `\\141` is an octal escape." octal(yes: bool);
    "The most memory for the compiled pattern." size_limit(bytes: usize);
    "The most memory for the states that a search keeps." dfa_size_limit(bytes: usize);
    "The deepest nesting." nest_limit(limit: u32);
}

impl FromStr for Regex {
    type Err = Error;

    fn from_str(pattern: &str) -> Result<Self, Error> {
        Self::new(pattern)
    }
}

impl TryFrom<&str> for Regex {
    type Error = Error;

    fn try_from(pattern: &str) -> Result<Self, Error> {
        Self::new(pattern)
    }
}

impl TryFrom<String> for Regex {
    type Error = Error;

    fn try_from(pattern: String) -> Result<Self, Error> {
        Self::new(&pattern)
    }
}
