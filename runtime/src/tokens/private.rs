//! What the generated code of a token pattern calls. None of it is public interface.

/// The compiler library's matchers, which the macro copies here.
pub(crate) mod engine {
    det_regex_macros::__token_engine!();
}

pub use core::iter::IntoIterator;
pub use core::primitive::{str, u32};

pub use super::{Grammar, Model, Token};
pub use crate::__require_alloc as require_alloc;
#[cfg(feature = "alloc")]
pub use engine::boxes::Boxes;
pub use engine::names::{Hasher, Names, Symbol};
pub use engine::run::{Run, Single};
pub use engine::table::{Method, Table};

pub enum ByName {}
pub enum ByVariant {}
