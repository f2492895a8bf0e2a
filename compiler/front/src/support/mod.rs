//! What every stage uses, and that knows nothing of patterns.

pub mod budget;
pub mod diagnostic;
pub mod graph;
pub mod hash;
pub mod limits;
pub mod lists;
