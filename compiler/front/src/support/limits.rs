//! The limits at which a pattern or a model is refused, or a proof or advice is given up.
//! `docs/limits.md` states those that a user meets.
//!
//! Work is counted in steps and never by the clock, so that builds are reproducible. The step
//! counts are sized for an unoptimised macro, which is how Cargo builds one.

// Size. Past these a pattern or a model is refused.

/// Bytes in a pattern, fragments included once for each use.
pub const PATTERN_BYTES: usize = 4 << 20;
/// Depth of groups, repetitions and fragments; the `regex` crate's default.
pub const NESTING: u32 = 250;
/// Depth of `concat!` around a pattern; rustc's own default for macros within macros.
pub const NESTED_CALLS: usize = 128;
/// Capture groups in a pattern, where one with a name counts twice, for its field. Their offsets
/// are on the stack, and so many leave room on a thread of 2 MiB in an unoptimised build.
pub const GROUPS: usize = 20_000;
/// Patterns in a set, and those of them that have look-around or references and so need code.
pub const SET_MEMBERS: usize = 20_000;
pub const SET_MEMBERS_WITH_CODE: usize = 2000;
/// Look-arounds in a pattern, also once its memories are spelled out.
pub const AROUNDS: usize = 500;
/// Nodes in a syntax tree.
pub const NODES: usize = 1_000_000;
/// Names and operators in a content model.
pub const MODEL_TOKENS: usize = 2_000_000;
/// Names and wildcards in a model of the macro. Larger tables cost rustc too much time and memory.
pub const MACRO_MODEL_POSITIONS: usize = 50_000;

// Compiling. Past these a pattern is refused, or runs on a slower engine.

/// Steps to translate a pattern's classes.
pub const CLASS_STEPS: u64 = 24_000_000;
/// Steps to write the atomic groups of a pattern with look-aheads.
pub const ATOMIC_STEPS: u64 = 1_000_000;
/// Steps for the determinism test.
pub const TEST_STEPS: u64 = 4_000_000;
/// Steps to build one Glushkov machine.
pub const GLUSHKOV_STEPS: u64 = 3_000_000;
/// Under `determinize`, a pattern with more positions once unrolled goes to the general engine. The
/// letters of words outside loops add one state each at most, and have a limit of their own.
pub const MACHINE_POSITIONS: u32 = 160;
pub const MACHINE_LETTERS: u32 = 1000;
/// Steps to build one machine for a smaller one, before it goes there too, and those for each letter.
pub const MACHINE_STEPS: u64 = 60_000;
pub const LETTER_STEPS: u64 = 200;
/// The same where the general engine is not to be had: without `alloc`, or in a `const fn`.
pub const DETERMINIZE_STEPS: u64 = 3_000_000;
/// Steps spent unfolding ambiguous counters into states, before they are left to the general engine.
pub const UNFOLD_STEPS: u64 = 250_000;
/// Symbols that may be needed to tell a reference from its rivals, and the steps to find them.
pub const REFERENCE_LOOK_AHEAD: usize = 8;
pub const RIVAL_STEPS: u64 = 1_000_000;
/// Ways to fill a memory that is spelled out, and the nodes of the tree that comes of that.
pub const MEMORY_VALUES: u64 = 128;
pub const SPELLED_NODES: usize = 30_000;
/// Rounds that can be empty, of a loop in a pattern whose references only backtracking can follow.
pub const EMPTY_ROUNDS: u32 = 1000;
/// A look-around that can read more symbols than this for one answer, with those inside it, can be
/// answered for a whole text at once.
pub const LONG_LOOK: u32 = 64;
/// Depth of look-arounds that share groups, each of which is a run of the backtracker on the stack.
pub const SHARING_DEPTH: usize = 8;
/// Steps to prove that the matches in a text do not read it again and again.
pub const REREADING_STEPS: u64 = 100_000;
/// Bytes that a stream can keep in itself for its look-arounds: 1,000 characters and the margins.
pub const INLINE_REACH: u32 = 4008;
/// Nodes of the tree that finds where a stream search has open attempts. Past this it tries each start.
pub const OPEN_NODES: usize = 30_000;
/// Steps to build the product of a machine and its leading look-aheads, for streams.
pub const PRODUCT_STEPS: u64 = 600_000;
/// Branches of generated code for one machine; a larger one is walked from its table.
pub const CODE_BRANCHES: usize = 600;
/// The same for the machine of a lexer, and the steps to build that. Past these its rules are split
/// among several.
pub const LEXER_BRANCHES: usize = 3000;
pub const LEXER_STEPS: u64 = 6_000_000;
/// Registers of generated code, of which an unoptimised build makes several copies on the stack.
pub const CODE_REGISTERS: usize = 1024;
/// Patterns in a set that each get code. In a larger set they are programs, which rustc need not compile.
pub const SMALL_SET: usize = 128;
/// Items of generated code that backtracks; a larger pattern is left to the general engine.
pub const REFERENCE_LOOP_ITEMS: usize = 100;
/// The same for the tries of a search, where there are no references.
pub const SEARCH_LOOP_ITEMS: usize = 64;
/// The size of the code for a tagged DFA. A larger one, which would add a second to a release build,
/// gives way to the general engine.
pub const TAGGED_CODE: usize = 300;
/// Scans that are inlined into one function. Past this they are calls, or the machine is a table.
pub const INLINE_SCANS: usize = 32;
/// Those that a search inlines in full.
pub const FULL_SCANS: usize = 3;
/// Steps to find the fewest columns for the general engine's characters.
pub const COLUMN_STEPS: u64 = 1_000_000;
/// Positions, once unrolled, of a model that is not deterministic and may become a table, and the
/// steps to build that.
pub const MODEL_TABLE_POSITIONS: u32 = 2000;
pub const MODEL_TABLE_STEPS: u64 = 200_000;
/// Cells in a dense table.
pub const DENSE_CELLS: usize = 1 << 18;
/// Steps to build the two tables of a search. Every pattern pays this, and is linear without them.
pub const SEARCH_TABLE_STEPS: u64 = 120_000;
/// Steps to prove that a failed try rules out later starts, which only saves time.
pub const RESTART_STEPS: u64 = 20_000;
/// Steps to work out how a match can begin.
pub const SHAPE_STEPS: usize = 4000;

// Witnesses. Past these a conflict is shown with a rougher example, or none.

/// Rounds of a loop that are replayed one by one, because references change from round to round.
pub const WITNESS_ROUNDS: u128 = 64;
/// Pieces that references add to a witness, before they are left out.
pub const WITNESS_PIECES: usize = 100_000;
/// Steps to find the conflict in a refused model of so many `nodes`.
pub const fn model_conflict_steps(nodes: usize) -> u64 {
    TEST_STEPS + 32 * nodes as u64
}

// Proofs. Past these the answer is unknown. From here on, a step is about 50 nanoseconds.

/// Positions that counts may add to a tree before proofs try to keep them as counts.
pub const FEW_UNROLLED: usize = 50;
/// Positions, once unrolled, of a tree whose automaton advice tries to build.
pub const DEFINABILITY_POSITIONS: u32 = 90_000;
/// Steps for each method to prove or refute one relation between two patterns.
pub const RELATION_STEPS: u64 = 7_000_000;
/// The brackets and references that one run may pass, in a proof by word equations. A loop around one passes it.
pub const CONDENSED_RUN_MARKS: usize = 48;
/// Steps to find out whether earlier variants of an enum take all the texts of one.
pub const SHADOW_STEPS: u64 = 1_000_000;
/// Steps to find which rules of a lexer share texts.
pub const RULE_STEPS: u64 = 20_000_000;
/// Steps to decide whether a deterministic form exists.
pub const DEFINABILITY_STEPS: u64 = 8_000_000;
/// Nodes of a tree for which advice tries that; the steps would run out on a larger one.
pub const DEFINABILITY_NODES: usize = 50_000;

// Advice. Past these an error goes without a suggestion, or without a note.

/// Nodes of a tree that is rewritten; no rewrite of a larger one could be proved in time.
pub const REWRITE_NODES: usize = 8_000;
/// The size of a rewrite of a term of the size `original`.
pub const fn rewrite_size(original: usize) -> usize {
    8 * original + 400
}
/// The same for one that keeps searches. Its length can double with each symbol of a closer.
pub const fn search_rewrite_size(original: usize) -> usize {
    8 * original + 2000
}
/// Steps for one guess at such a rewrite.
pub const SETTLE_STEPS: u64 = 1_000_000;
/// Steps for the laws of a repair, and the determinism tests between them.
pub const LAW_STEPS: u64 = 1_500_000;
/// Repairs that wait on one another, which bounds the stack.
pub const REPAIR_DEPTH: usize = 120;
/// Depth to which factoring nests choices.
pub const FACTOR_DEPTH: usize = 60;
/// Steps for a repair to rebuild parts from their automata; apart, as the laws can succeed alone.
pub const REBUILD_PARTS_STEPS: u64 = 1_200_000;
/// Steps to rebuild a whole tree from its automaton.
pub const REBUILD_WHOLE_STEPS: u64 = 500_000;
/// Menus of a rebuild that wait on one another, which bounds the stack.
pub const REBUILD_CHAIN: usize = 600;
/// Depth of a rebuilt pattern.
pub const REBUILD_DEPTH: usize = 80;
/// Accepting states on the cycle of a one-symbol language, each of which needs a memory.
pub const UNARY_MEMORIES: usize = 12;
/// Steps to spell and read back the rewrites of one pattern.
pub const PRINT_STEPS: u64 = 1_200_000;
/// Steps to prove the rewrites of one tree.
pub const REWRITE_PROOF_STEPS: u64 = 2_000_000;
/// Steps to find out whether a rewrite changes searches.
pub const SEARCH_CHANGE_STEPS: u64 = 1_000_000;
/// Steps to find out whether a pattern that is not strongly deterministic is weakly so.
pub const RETEST_STEPS: u64 = 500_000;
