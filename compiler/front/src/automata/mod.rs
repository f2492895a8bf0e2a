//! From a tree to a program in order of preference, and from that to a deterministic machine.

pub mod machine;
pub mod nfa;
pub mod program;
