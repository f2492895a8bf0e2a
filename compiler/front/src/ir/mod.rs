//! The tree of a pattern over sets of symbols, what can be read off it, and its simpler forms.

pub mod alphabet;
pub mod anchors;
pub mod factor;
pub mod last_round;
pub mod lengths;
pub mod looks;
pub mod simplify;
pub mod symbols;
pub mod tree;
pub mod unicode;
