//! The types that `compat` and `compat::bytes` both have. This module is compiled once for each, with
//! the `Text` of its parent, so that no type needs a parameter for that.

#[cfg(feature = "runtime-patterns")]
mod builders;
mod captures;
mod iterators;
#[cfg(feature = "runtime-patterns")]
mod options;
#[cfg(feature = "runtime-patterns")]
mod parsed;
mod replacer;
mod set;
mod set_matches;
mod single;
mod streams;

#[cfg(feature = "runtime-patterns")]
use super::peer;
use super::{Owned, Text};

#[cfg(feature = "runtime-patterns")]
pub use builders::{RegexBuilder, RegexSetBuilder};
pub use captures::{CaptureLocations, Captures, Locations, SubCaptureMatches};
pub use iterators::{CaptureMatches, CaptureNames, Matches, Split, SplitInclusive, SplitN};
pub use replacer::{NoExpand, Replacer, ReplacerRef};
pub use set::{RegexSet, SetMatches, SetMatchesIntoIter, SetMatchesIter};
pub use set_matches::SetFindIter;
pub use single::Regex;

/// One match, or one group of it.
pub type Match<'h> = crate::Match<'h, Text>;
