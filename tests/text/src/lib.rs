//! Puts a matcher that the macro generated through every method, beside an oracle.

mod against_regex;
mod backtracking;
pub mod lexers;
pub mod loaded;
mod pages;
mod partial;
#[cfg(feature = "full")]
pub mod peers;
mod streams;

use det_regex::{AnyRegex, Haystack, Pattern};
use det_regex_compiler::__private::{Dialect, Unit, parse_as};
use fastrand::Rng;

/// A generated matcher, with its type erased.
pub struct Case<H: Haystack + ?Sized = str> {
    pub regex: AnyRegex<H>,
    source: &'static str,
    dialect: Dialect,
    feed: Option<streams::Feed>,
    /// The bytes that a stream may wait for beyond a character.
    wait: usize,
}

pub enum AnyCase {
    Text(Case<str>),
    Bytes(Case<[u8]>),
}

impl<H: Haystack + ?Sized> Case<H> {
    pub fn new<P: Pattern<Text = H>>(regex: det_regex::Regex<P>) -> Self {
        Self::of_source(regex.as_str(), regex)
    }

    pub fn of_source<P: Pattern<Text = H>>(
        source: &'static str,
        regex: det_regex::Regex<P>,
    ) -> Self {
        let wait = P::REACH.backlog();
        Self {
            regex: regex.erase(),
            source,
            dialect: Dialect::Regex,
            feed: Some(streams::feed::<P>),
            wait,
        }
    }

    pub fn in_dialect(self, dialect: Dialect) -> Self {
        Self { dialect, ..self }
    }

    /// For a pattern whose call ends in these `options`.
    pub fn with_options(self, options: &str) -> Self {
        self.in_dialect(if options.ends_with("fancy") { Dialect::Fancy } else { Dialect::Regex })
    }

    /// Leaves out streams and `validate`.
    pub fn without_streams(self) -> Self {
        Self { feed: None, ..self }
    }
}

impl AnyCase {
    pub fn pattern(&self) -> &'static str {
        match self {
            Self::Text(case) => case.source,
            Self::Bytes(case) => case.source,
        }
    }

    /// Checks every method on `count` random texts. Returns how many of them matched in full.
    pub fn check(&self, rng: &mut Rng, count: usize) -> usize {
        let (unit, dialect) = match self {
            Self::Text(case) => (Unit::Char, case.dialect),
            Self::Bytes(case) => (Unit::Byte, case.dialect),
        };
        let pattern =
            parse_as(dialect, self.pattern(), unit, &[]).expect("the macro read this pattern");
        let mut texts = det_regex_test_support::texts::texts(&pattern, rng, count);
        // The time for such references can grow with a high power of the text.
        if dialect == Dialect::Fancy && pattern.has_references() {
            texts.retain(|text| text.len() <= 40);
        }
        match self {
            Self::Text(case) => {
                let texts: Vec<&str> =
                    texts.iter().map(|t| std::str::from_utf8(t).expect("UTF-8")).collect();
                match !pattern.is_plain()
                    || dialect == Dialect::Fancy
                    || self.pattern().contains("(?>")
                {
                    true => backtracking::check(case.regex, &pattern, &texts),
                    false => against_regex::text::check_as(case.source, case.regex, &texts),
                }
                partial::check(case.regex, &pattern, &texts, rng);
                streams::check(case, &pattern, &texts, rng)
            }
            Self::Bytes(case) => {
                let texts: Vec<&[u8]> = texts.iter().map(Vec::as_slice).collect();
                against_regex::bytes::check_as(case.source, case.regex, &texts);
                partial::check(case.regex, &pattern, &texts, rng);
                streams::check(case, &pattern, &texts, rng)
            }
        }
    }
}

pub use against_regex::text::{
    check as check_against_regex, check_as as check_source_against_regex,
};

/// How many of each family to interpret. `DET_REGEX_PATTERNS` asks for more.
pub fn pattern_count() -> usize {
    let default = if cfg!(feature = "full") { 32 } else { 6 };
    std::env::var("DET_REGEX_PATTERNS").map_or(default, |count| count.parse().expect("a number"))
}

/// For each pattern of [`check_all!`].
pub const TEXTS: usize = if cfg!(feature = "full") { 48 } else { 12 };

/// Runs every method of each pattern on random texts, beside the oracles.
#[macro_export]
macro_rules! check_all {
    ($($kind:ident($($call:tt)*)),* $(,)?) => {{
        use $crate::{AnyCase, Case};
        let mut rng = fastrand::Rng::with_seed(7);
        $(AnyCase::$kind(Case::new(det_regex::det_regex!($($call)*)).with_options(stringify!($($call)*))).check(&mut rng, $crate::TEXTS);)*
    }};
}
