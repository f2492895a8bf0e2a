//! Definability, suggestions and proofs, against the `regex` crate and brute force.

mod corpus;
mod definability;
mod examples;
mod macros;
mod oracle;
mod relations;
mod suggestions;
