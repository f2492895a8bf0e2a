//! The matchers for token patterns, and the tables that they read. Models built at run time and
//! models built by the macro both run this code.

pub mod choices;
pub mod names;
pub mod run;
pub mod table;
