//! The matchers, which read a model's tables.
//!
//! Models built at run time and models built by the macro run this same code. The runtime crate
//! cannot depend on this one, so a macro copies [`SOURCE`] into it. Hence these files use only
//! `core`, `alloc` and each other.

pub mod boxes;
pub mod names;
pub mod run;
pub mod table;
pub mod words;

/// The modules above, for a crate with an `alloc` feature.
pub const SOURCE: &str = concat!(
    "#[cfg(feature = \"alloc\")] pub mod boxes {",
    include_str!("boxes.rs"),
    "} pub mod names {",
    include_str!("names.rs"),
    "} pub mod run {",
    include_str!("run.rs"),
    "} pub mod table {",
    include_str!("table.rs"),
    "} pub mod words {",
    include_str!("words.rs"),
    "}",
);
