//! Machines that are data instead of code.

pub(crate) mod dense;
pub mod walk;
