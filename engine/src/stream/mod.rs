//! Whole-text matches over chunks, and why one has failed.

pub mod carry;
pub(crate) mod explain;
pub mod failure;
pub mod feed;
