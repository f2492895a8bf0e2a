//! The references that compile although they fail the determinism test.

mod decided;
mod spelled;
mod told_apart;

pub(crate) use decided::are_decided;
pub use spelled::spelled_out;
pub(crate) use told_apart::told_apart;
