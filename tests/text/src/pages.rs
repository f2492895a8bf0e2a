//! Runs the examples of the README and of the pages on the text matcher.

#[cfg(doctest)]
#[doc = include_str!("../../../README.md")]
struct Readme;

#[cfg(doctest)]
#[doc = include_str!("../../../docs/determinism.md")]
struct Determinism;

#[cfg(doctest)]
#[doc = include_str!("../../../docs/from-regex.md")]
struct FromRegex;

#[cfg(doctest)]
#[doc = include_str!("../../../docs/from-fancy-regex.md")]
struct FromFancyRegex;

#[cfg(doctest)]
#[doc = include_str!("../../../docs/syntax.md")]
struct Syntax;

#[cfg(doctest)]
#[doc = include_str!("../../../docs/limits.md")]
struct Limits;

#[cfg(doctest)]
#[doc = include_str!("../../../docs/lexers.md")]
struct Lexers;

#[cfg(doctest)]
#[doc = include_str!("../../../docs/streams.md")]
struct Streams;
