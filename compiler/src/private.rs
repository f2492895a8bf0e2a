//! The one way in for the macros, the interpreter and the command. All are pinned to this exact
//! version, so all of it can change.

pub use det_regex_alloc::keywords::KeywordTables;
pub use det_regex_analysis::advice::{Advice, Usage, check, check_for, class_text};
pub use det_regex_analysis::language::{
    Definability, Fault, Outcome, Relation, Wording, failure, order_rules, pattern_definability,
    prove, quote, shadows,
};
pub use det_regex_back::lower::code::{Code, Condition, Run, Scan, Statement, Test};
pub use det_regex_back::lower::filters::{Filter, KeywordFilter, Probe, set_keywords};
pub use det_regex_back::lower::general::General;
pub use det_regex_back::lower::loops::{Item, Loops};
pub use det_regex_back::lower::perfect::KeywordTable;
pub use det_regex_back::lower::short::{Part, Short};
pub use det_regex_back::lower::tables::{Characters, ClassUse, Classes, Dense, TableData};
pub use det_regex_back::strategy::{
    Carry, Degrees, Engine, Filling, Finder, Form, History, Lexer, LexerPart, Lookaround,
    OpenStarts, Opening, Partial, ProgramSearch, Reader, Reading, Request, Retry, Rule, Scans,
    Search, Sight, Strategy, Stream, Technique, Techniques, Wanted, Whole, is_large_set,
};
pub use det_regex_front::admission::{Admitted, Heap, Mode, Nature, admits, pattern_verdict};
pub use det_regex_front::automata::machine::{Edge, Machine, Step};
pub use det_regex_front::determinism::{Strictness, Verdict, Witness, verdict};

pub use det_regex_front::ir::symbols::{SymbolSet, Unit};
pub use det_regex_front::support::diagnostic::{Error, ErrorKind, Source, Span, Style};
pub use det_regex_front::support::hash::Interner;
pub use det_regex_front::support::limits::{
    NESTED_CALLS, NESTING, SET_MEMBERS, SET_MEMBERS_WITH_CODE,
};
pub use det_regex_front::syntax::{
    Around, Dialect, Fragment, Name, Pattern, check_fragment, parse, parse_as,
};

/// Token patterns.
pub mod models {
    pub use det_regex_tokens::for_macro::{automaton, compile, read};
    pub use det_regex_tokens::print::class_text;
    pub use det_regex_tokens::proofs::Pair;
    pub use det_regex_tokens::report::{model_definability, suggestion, verdict};
    pub use det_regex_tokens::syntax::{Dialect, Parsed};
    pub use det_regex_tokens::tables::Tables;
}

/// Single stages, which tests and fuzzers hold against their oracles.
pub mod stages {
    pub use det_regex_analysis::advice::{Difference, Suggestion, rewrite};
    pub use det_regex_analysis::language::{
        Dfa, Language, Letters, Part as Condition, ViolationKind, by_counting, decide,
        definability, program, prove_within,
    };
    pub use det_regex_core::tokens::table::Method;
    pub use det_regex_front::determinism::{Cause, Conflict, conflict, report};
    pub use det_regex_front::ir::anchors::ends_with_text;
    pub use det_regex_front::ir::simplify::{Purpose, simplify};
    pub use det_regex_front::ir::tree::{Fold, Kind, Look, NodeId, Repeat, Tree};
    pub use det_regex_front::ir::unicode::{case_closure, unicode_class, word_class};
    pub use det_regex_front::support::budget::Budget;
    pub use det_regex_front::support::limits::{DEFINABILITY_STEPS, GROUPS, PATTERN_BYTES};
    pub use det_regex_tokens::report::check as check_model;
    pub use det_regex_tokens::syntax::{Content, parse as parse_model};
}
