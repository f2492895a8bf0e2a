//! The one way in for the macros and the command. Both are pinned to this exact version, so all of
//! it can change.

// Reading a pattern.
pub use crate::diagnostic::{Error, ErrorKind, Source, Span, Style};
pub use crate::limits::{NESTED_CALLS, NESTING, SET_MEMBERS, SET_MEMBERS_WITH_CODE, SMALL_SET};
pub use crate::symbols::{SymbolSet, Unit};
pub use crate::syntax::{Around, Fragment, Name, Pattern, check_fragment, parse};

// Judging and comparing patterns.
pub use crate::advice::{Advice, Usage, class_text};
pub use crate::determinism::{Strictness, Verdict, Witness, verdict};
pub use crate::language::{
    Definability, Outcome, Relation, Wording, failure, pattern_definability, prove, quote, shadows,
};

// Compiling one, and what that decides.
pub use crate::general::General;
pub use crate::hash::Interner;
pub use crate::machine::{Edge, Machine, Step};
pub use crate::pipeline::{
    Compiled, Direction, Engine, Heap, Lookaround, Mode, Preference, ProgramSearch, Wanted, Whole,
    admits, check, check_for, pattern_verdict,
};
pub use crate::plan::{Code, Condition, Form, Item, Part, Row, Run, Scan, Short, Statement, Test};
pub use crate::search::{Filter, KeywordFilter, Probe, Retry, Search, set_keywords};
pub use crate::tables::{Characters, Classes, Dense, TableData};
pub use det_regex_alloc::keywords::KeywordTables;

/// Token patterns.
pub mod models {
    pub use crate::tokens::for_macro::{automaton, compile, read};
    pub use crate::tokens::print::class_text;
    pub use crate::tokens::proofs::Pair;
    pub use crate::tokens::report::{model_definability, suggestion, verdict};
    pub use crate::tokens::syntax::{Dialect, Parsed};
    pub use crate::tokens::tables::Tables;
}

/// Single stages, which tests and fuzzers hold against their oracles.
pub mod stages {
    pub use crate::advice::{Difference, Suggestion, rewrite};
    pub use crate::budget::Budget;
    pub use crate::determinism::{Cause, Conflict, conflict, report};
    pub use crate::language::{
        Dfa, Language, Letters, Part as Condition, ViolationKind, by_counting, decide,
        definability, program, prove_within,
    };
    pub use crate::limits::{DEFINABILITY_STEPS, GROUPS, PATTERN_BYTES};
    pub use crate::search::ends_with_text;
    pub use crate::simplify::{Purpose, simplify};
    pub use crate::syntax::{case_closure, unicode_class, word_class};
    pub use crate::tokens::report::check as check_model;
    pub use crate::tokens::syntax::{Content, parse as parse_model};
    pub use crate::tree::{Fold, Kind, Look, NodeId, Repeat, Tree};
    pub use det_regex_core::tokens::table::Method;
}
