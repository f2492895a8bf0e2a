//! The whole-text languages of patterns.
