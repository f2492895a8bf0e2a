//! What the generated code of a token pattern calls. None of it is public interface.

pub use core::iter::IntoIterator;
pub use core::primitive::{str, u32};

pub use super::{Grammar, Model, Token};

#[cfg(feature = "alloc")]
pub use det_regex_alloc::boxes::Boxes;
pub use det_regex_core::tokens::names::{Hasher, Names, Symbol};
pub use det_regex_core::tokens::run::{Run, Single};
pub use det_regex_core::tokens::table::{Method, Table};

pub enum ByName {}
pub enum ByVariant {}
