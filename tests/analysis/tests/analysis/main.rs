//! What the compiler decides about a text pattern, against the `regex` crate and brute force.

mod classes;
mod corpus;
mod definability;
mod determinism;
mod equations;
mod examples;
mod limits;
mod macros;
mod oracle;
mod relations;
mod suggestions;
mod verdicts;
