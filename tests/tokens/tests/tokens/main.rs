//! Token patterns, through the macro and through the compiler library.

mod behaviour;
mod differential;
mod generated;
mod library;
mod namespaces;
mod proofs;
mod schema_tools;
