//! The part of `det-regex-core` that needs an allocator: the writer of each table format, under the
//! name of its reader's module, and the token run that keeps sets of counts.
//!
//! A feature of that crate could not do this job. Under `resolver = "1"` Cargo would turn it on for a
//! program because the macros use it, and the program would then need an allocator to link.

#![no_std]
#![forbid(unsafe_code)]
#![doc(hidden)]

extern crate alloc;

pub mod boxes;
pub mod chars;
pub mod class;
pub mod dense;
pub mod fold;
pub mod keywords;
mod machine;
pub mod program;
pub mod run;
pub mod table;
mod words;
