//! The constant data that generated code hands to the runtime, as byte strings: rustc reads one
//! of those far faster than an array of numbers.
//!
//! The runtime's `engine` module reads these layouts.

mod class;
mod dense;
mod run;
mod unicode;
mod words;

pub use class::{ByteSet, ByteTest, ClassData, Classes, Wide};
pub use dense::{Dense, Direction, dense_table};
pub use run::run_vectors;
pub use unicode::{SHARED_CLASSES, case_folding, wide_table};
pub use words::{machine_table, program_table};
