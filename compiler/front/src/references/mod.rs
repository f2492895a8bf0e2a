//! The references that compile although they fail the determinism test.

mod decided;
mod spelled;
mod told_apart;
mod undecided;

pub(crate) use decided::{are_decided, spins};
pub use spelled::spelled_out;
pub(crate) use told_apart::told_apart;

pub use undecided::span_degree;
pub(crate) use undecided::{entanglement, share_groups};
