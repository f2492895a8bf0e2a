//! Look-around in linear time, and the groups inside it.
//!
//! The body of a look-around is a pattern of its own, which is *asked* wherever a match gets to it.

pub mod groups;
#[cfg(feature = "alloc")]
pub mod long;
