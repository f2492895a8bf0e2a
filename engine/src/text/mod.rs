//! Reading a text: assertions, references, and scans over a class.

pub mod look;
pub(crate) mod non_ascii;
pub(crate) mod recall;
pub(crate) mod skip;
pub mod unicode;
