//! Machines that are data instead of code.

pub mod dense;
pub mod walk;
