//! What runs a pattern: the cursor of generated code, and the routines that read tables.
//!
//! Nothing here knows a public type. Texts are bytes, and answers are offsets.

pub(crate) mod around;
mod chunk;
pub(crate) mod cursor;
pub(crate) mod dense;
mod explain;
pub(crate) mod failure;
pub(crate) mod feed;
pub(crate) mod general;
pub(crate) mod generated;
pub(crate) mod look;
mod non_ascii;
mod recall;
pub(crate) mod resumable;
mod row;
mod scan;
pub(crate) mod search;
pub(crate) mod short;
mod skip;
pub(crate) mod walk;

/// The tables that all patterns share.
pub(crate) mod unicode {
    det_regex_macros::__unicode_tables!();
}

/// A register that holds no offset.
pub const UNSET: usize = usize::MAX;
