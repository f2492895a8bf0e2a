//! Fills the tables that `det-regex-core` lays out, from the sets and machines of a pattern.

mod class;
mod dense;
mod leak;
mod unicode;
mod words;

pub use class::{Characters, ClassUse, Classes};
pub(crate) use dense::{Direction, dense_table};
pub(crate) use unicode::non_ascii;
pub use words::TableData;
pub(crate) use words::machine_table;

pub type Dense = det_regex_core::dense::Dense<Vec<u8>>;
