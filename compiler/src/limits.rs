//! Every limit on a text pattern, as `docs/limits.md` states them.
//!
//! Work is counted in steps and never by the clock, so that builds are reproducible. The step
//! counts are sized for an unoptimised macro, which is how Cargo builds one.

/// Bytes in a pattern, fragments included once for each use.
pub const PATTERN_BYTES: usize = 512 * 1024;
/// Depth of groups, repetitions and fragments; the `regex` crate's default.
pub const NESTING: u32 = 250;
/// Capture groups in a pattern.
pub const GROUPS: usize = 1000;
/// Nodes in a syntax tree.
pub const NODES: usize = 400_000;
/// Steps to translate a pattern's classes.
pub const CLASS_STEPS: u64 = 6_000_000;
/// Steps for the determinism test.
pub const TEST_STEPS: u64 = 4_000_000;
/// Steps to build one Glushkov machine.
pub const GLUSHKOV_STEPS: u64 = 3_000_000;
/// Steps to build one machine under `determinize`.
pub const DETERMINIZE_STEPS: u64 = 3_000_000;
/// Steps spent unfolding ambiguous counters into states, before they are left to be simulated.
pub const UNFOLD_STEPS: u64 = 250_000;
/// Branches of generated code for one machine; a larger one is walked from its table.
pub const CODE_BRANCHES: usize = 600;
/// Scans that are inlined into one function. Past this they are calls, or the machine is a table.
pub const INLINE_SCANS: usize = 32;
/// Cells in a dense table.
pub const DENSE_CELLS: usize = 1 << 18;
/// Steps to build the two tables of a search. Every pattern pays this, and is linear without them.
pub const SEARCH_TABLE_STEPS: u64 = 120_000;
/// Steps to prove that a failed try rules out later starts, which only saves time.
pub const RESTART_STEPS: u64 = 20_000;
/// Steps to work out how a match can begin.
pub const SHAPE_STEPS: usize = 4000;
/// Names and wildcards in a model of the macro. Larger tables cost rustc too much time and memory.
pub const MACRO_MODEL_POSITIONS: usize = 50_000;
