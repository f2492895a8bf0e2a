//! What the compiler of `det-regex` writes and its runtime reads, each defined once.
//!
//! None of it is public interface: both crates are pinned to this exact version. Large tables are
//! byte strings, which rustc reads far faster than arrays of numbers.

#![no_std]
#![forbid(unsafe_code)]
#![doc(hidden)]

/// Defines an enum that tables store by number and that generated code calls by name.
macro_rules! numbered {
    ($(#[$about:meta])* enum $name:ident { $($(#[$each:meta])* $variant:ident,)* }) => {
        $(#[$about])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
        pub enum $name { $($(#[$each])* $variant,)* }

        impl $name {
            /// In the order of their numbers.
            pub const ALL: &[Self] = &[$(Self::$variant),*];

            pub const fn name(self) -> &'static str {
                match self { $(Self::$variant => stringify!($variant),)* }
            }
        }
    };
}

pub mod bytes;
pub mod chars;
pub mod class;
pub mod cost;
pub mod counts;
pub mod dense;
pub mod fold;
pub mod keywords;
pub mod list;
pub mod look;
pub mod machine;
pub mod perfect;
pub mod probe;
pub mod program;
pub mod reach;
pub mod run;
pub mod shims;
pub mod table;
pub mod tokens;
pub mod utf8;
mod words;

/// `count` as a length. Where a `usize` is too narrow, no text is as long as the most that it holds.
#[inline(always)]
pub const fn size(count: u32) -> usize {
    if count as u64 > usize::MAX as u64 { usize::MAX } else { count as usize }
}

/// 2^64 over the golden ratio. Hashes multiply by it, which spreads small numbers well.
pub const GOLDEN: u64 = 0x9e37_79b9_7f4a_7c15;
