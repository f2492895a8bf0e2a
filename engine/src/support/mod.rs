//! Working memory, and the bookkeeping that keeps matching linear.

pub mod budget;
pub(crate) mod buffer;
pub mod meter;
#[cfg(feature = "alloc")]
pub(crate) mod savings;
