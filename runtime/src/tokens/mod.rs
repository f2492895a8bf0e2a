//! Patterns over sequences of tokens.
