//! Turns automata and trees into plans for code, and into the tables that the engine reads.

pub mod code;
pub mod filters;
pub mod general;
pub mod loops;
pub mod perfect;
pub mod short;
pub mod tables;
