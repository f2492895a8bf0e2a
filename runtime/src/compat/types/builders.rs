//! Patterns that are not known until run time.

use alloc::string::String;
use core::str::FromStr;

use super::options::Options;
use super::{Regex, RegexSet, parsed, peer};
use crate::compat::Error;

/// Reads a pattern at run time, with options. It needs the feature `runtime-patterns`.
#[derive(Clone, Debug)]
pub struct RegexBuilder(pub(super) peer::RegexBuilder, pub(super) Options);

/// Reads several patterns at run time, with options. It needs the feature `runtime-patterns`.
#[derive(Clone, Debug)]
pub struct RegexSetBuilder(pub(super) peer::RegexSetBuilder, pub(super) Options);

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
        Self(peer::RegexBuilder::new(pattern), Options::default())
    }

    /// As [`Regex::new`], with these options.
    ///
    /// # Errors
    ///
    /// If the pattern cannot be read, or is too large.
    pub fn build(&self) -> Result<Regex, Error> {
        self.0.build().map(|regex| parsed::regex(regex, self.1))
    }
}

impl RegexSetBuilder {
    /// With the default options.
    #[must_use]
    pub fn new<I: IntoIterator<Item = S>, S: AsRef<str>>(patterns: I) -> Self {
        Self(peer::RegexSetBuilder::new(patterns), Options::default())
    }

    /// As [`RegexSet::new`], with these options.
    ///
    /// # Errors
    ///
    /// If a pattern cannot be read, or the set is too large.
    pub fn build(&self) -> Result<RegexSet, Error> {
        self.0.build().map(|set| parsed::set(set, self.1))
    }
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
