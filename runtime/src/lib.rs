//! Deterministic regular expressions, proved and compiled to Rust at build time.
//!
//! [`det_regex!`] reads a pattern in the syntax of the `regex` crate, proves that the text always
//! decides which part of it comes next, and generates a matcher for it. There is nothing to parse
//! or set up at run time. A pattern that fails the proof fails the build, with the reason, unless
//! it has the `determinize` option.
//!
//! ```
//! use det_regex::det_regex;
//!
//! let date = det_regex!(r"(?<year>[0-9]{4})-(?<month>[0-9]{2})(?:-(?<day>[0-9]{2}))?");
//! let parts = date.full_captures("2026-12").unwrap();
//! assert_eq!((parts.year, parts.day), ("2026", None));
//!
//! let mismatch = date.validate("2026/12").unwrap_err();
//! assert_eq!(mismatch.to_string(), "at byte 4: expected `-`, found `/`");
//! ```
//!
//! The methods are on [`Regex`]. To move a program over from the `regex` crate, start with
//! [`compat`], which has that crate's types under their own names. The [`manual`] has the rest.
//!
//! # Features
//!
//! | Feature | Gives |
//! |---|---|
//! | `std` (default) | `alloc`, caches that last from one call to the next, and AVX2 or AVX-512 where the processor has them. Without it, the vectors are those that the build enables |
//! | `alloc` | [`compat`], the `replace` methods, streams with back-references, and the general engine, for patterns too large for a machine |
//! | `runtime-patterns` | `Regex::new` and the builders of [`compat`], which the `regex` crate runs |
//!
//! Another crate in your build can turn these on. The option `no_alloc` keeps a pattern off the heap even then.

#![no_std]
#![forbid(unsafe_code)]
#![warn(missing_docs)]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(feature = "std")]
extern crate std;

mod any;
pub mod bytes;
#[cfg(feature = "std")]
mod caches;
mod captures;
#[cfg(all(feature = "alloc", target_has_atomic = "ptr"))]
pub mod compat;
mod derive;
mod expected;
mod found;
mod haystack;
mod lexer;
mod macros;
/// The manual. Start with [`syntax`](manual::syntax), or with [`from_regex`](manual::from_regex).
#[cfg(all(doc, not(doctest)))]
pub mod manual {
    det_regex_macros::manual!(
        architecture,
        command,
        determinism,
        from_fancy_regex,
        from_regex,
        lexers,
        limits,
        performance,
        refused,
        streams,
        syntax,
        tokens
    );
}
mod matches;
mod mismatch;
mod pattern;
mod prefix;
mod proofs;
mod regex;
#[cfg(feature = "alloc")]
mod replace;
#[cfg(all(feature = "alloc", target_has_atomic = "ptr"))]
#[allow(missing_docs, reason = "public only for generated code")]
mod searcher;
#[allow(missing_docs, reason = "public only for generated code")]
mod searches;
mod stream;
#[cfg(all(feature = "alloc", target_has_atomic = "ptr"))]
mod stream_search;
pub mod tokens;

/// The macros have to know whether there is an allocator. A feature of their own could not say,
/// since Cargo would share it with every other user of them in a build.
mod for_features {
    #[cfg(feature = "alloc")]
    pub use det_regex_macros::{FromRegex, Lexer, det_regex};
    #[cfg(not(feature = "alloc"))]
    pub use det_regex_macros::{
        FromRegexWithoutAlloc as FromRegex, LexerWithoutAlloc as Lexer,
        det_regex_without_alloc as det_regex,
    };
}

#[doc(hidden)]
#[path = "private.rs"]
pub mod __private;

#[cfg(feature = "alloc")]
pub use any::AnyCaptures;
pub use any::AnyRegex;
#[cfg(feature = "std")]
pub use caches::{release_caches, set_cache_limit};
pub use captures::Captures;
pub use derive::*;
pub use expected::Expected;
pub use found::Match;
pub use haystack::Haystack;
pub use lexer::*;
pub use macros::*;
pub use matches::{CaptureMatches, Matches, Split, SplitInclusive};
pub use mismatch::Mismatch;
pub use pattern::Pattern;
pub use proofs::*;
pub use regex::Regex;
#[cfg(feature = "alloc")]
pub use replace::{NoExpand, Replacer};
pub use stream::Stream;
#[cfg(all(feature = "std", target_has_atomic = "ptr"))]
pub use stream_search::StreamMatches;
#[cfg(all(feature = "alloc", target_has_atomic = "ptr"))]
pub use stream_search::{LimitError, Piece, StreamMatch, StreamSearch};
