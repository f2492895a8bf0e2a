//! The second half of the compiler: how a pattern is to run.
//!
//! [`strategy`] decides. [`lower`] builds what it asks for, and weighs nothing.

#![forbid(unsafe_code)]
#![warn(unreachable_pub)]

pub mod lower;
pub mod strategy;
