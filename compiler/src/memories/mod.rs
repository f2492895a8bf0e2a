//! The references that `determinize` takes although they fail the determinism test.

mod decided;
mod spelled;

pub(crate) use decided::are_decided;
pub(crate) use spelled::spelled_out;
