//! Working memory, and the bookkeeping that keeps matching linear.

pub mod budget;
pub(crate) mod buffer;
#[cfg(feature = "alloc")]
pub(crate) mod failures;
pub mod meter;
pub mod notes;
#[cfg(feature = "alloc")]
pub(crate) mod savings;
