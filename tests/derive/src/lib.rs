//! Tests of the ways to declare and pass a pattern, and of the examples in the reference pages.

#[cfg(test)]
mod derive;
