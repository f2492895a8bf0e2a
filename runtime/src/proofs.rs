//! Compile-time proofs about two patterns.
