//! Content models: patterns over sequences of names.
