//! What generated code calls. None of it is public interface: the macro crate is pinned to this
//! exact version so that all of it can change.
//!
//! Standard items are reached through here too, since a user's crate may redefine their names.

pub use core::any::Any;
pub use core::clone::Clone;
pub use core::default::Default;
pub use core::fmt::{Debug, Formatter, Result as FmtResult};
pub use core::iter::FromIterator;
pub use core::marker::Copy;
pub use core::ops::{Deref, Range};
pub use core::option::Option::{self, None, Some};
pub use core::primitive::{bool, str, u8, u16, u32, u64, usize};
pub use core::result::Result::{self, Err, Ok};
pub use core::str::FromStr;

pub use det_regex_core::chars::CharTable;
pub use det_regex_core::class::{Class, NonAscii, Tested};
pub use det_regex_core::dense::Dense;
pub use det_regex_core::fold::Fold;
pub use det_regex_core::keywords::Keywords;
pub use det_regex_core::look::{Arounds, Look};
pub use det_regex_core::perfect::{Hash, Keyword};
pub use det_regex_core::probe::{ByteAt, Confirm, Probe, Row, Sieve, StepBack, TeddyMask};
pub use det_regex_core::reach::Reach;
pub use det_regex_core::table::Table;

pub use crate::captures::{Build, Captures, Groups, Layout};
pub use crate::derive::ParseError;
pub use crate::derive::cause::{KeepError, KeepMessage, KeepNothing, Refusal};
pub use crate::derive::group::{Group, Validate, no_match};
pub use crate::lexer::Lexer;
pub use crate::lexer::scanner::{Rules, Scanner, Token, filled_token, token_groups, token_text};
pub use crate::pattern::Pattern;
pub use crate::regex::Regex;
pub use det_regex_engine::around::groups::{Filling, fill};
pub use det_regex_engine::cursor::Cursor;
pub use det_regex_engine::cursor::behind::Behind;
pub use det_regex_engine::cursor::short::{Masks, Short, ShortTexts};
pub use det_regex_engine::generated::{
    Generated, Whole, find, find_by_tries, find_in_one_pass, is_full_match, try_by_loops,
};
pub use det_regex_engine::lexer::keywords::KeywordTable;
pub use det_regex_engine::lexer::{Longest, Part};
pub use det_regex_engine::partial::{History, OpenStarts, Partial, Sight, Sights};
pub use det_regex_engine::resumable::Stepwise;
pub use det_regex_engine::search::{Filter, LeadingRun, Retry, Search};
pub use det_regex_engine::stream::carry::InlineCarry;
pub use det_regex_engine::support::budget::Budget;
pub use det_regex_engine::support::notes::Notepad;
pub use det_regex_engine::tables::dense::{Start, backward};
pub use det_regex_engine::tables::walk::{Walker, walk};
pub use det_regex_engine::text::look::Place;
pub use det_regex_engine::text::unicode::{DIGIT, SPACE, WORD};
pub use det_regex_engine::{UNSET, vectors};

#[cfg(feature = "alloc")]
pub use crate::derive::group::Repetitions;
#[cfg(feature = "alloc")]
pub use det_regex_engine::{
    around::long::Marking,
    general::{Explorer, run_general},
    lazy::stream::Streamed,
    search::by_keywords::{KeywordFilter, find_by_keywords},
    search::general::{GeneralSearch, find_general},
    stream::carry::HeapCarry,
};

#[cfg(all(feature = "alloc", target_has_atomic = "ptr"))]
pub use {
    crate::compat::members::{Member, MemberSearch, Members, Sources},
    crate::compat::set_searcher::SetSearcher,
    crate::searcher::Searcher,
    crate::searches::Searches,
    det_regex_macros::{compat_regex, compat_set},
};

/// These fill a field from [`Groups`], for a pattern with very many.
#[allow(missing_docs, reason = "public only for generated code")]
pub mod out_of_line {
    use super::Groups;
    use crate::haystack::Haystack;

    #[inline(never)]
    pub fn __required<'t, H: Haystack + ?Sized, const N: usize>(
        field: &mut &'t H,
        groups: &Groups<'t, H, N>,
        variable: usize,
    ) {
        *field = groups.__required(variable);
    }

    #[inline(never)]
    pub fn __optional<'t, H: Haystack + ?Sized, const N: usize>(
        field: &mut Option<&'t H>,
        groups: &Groups<'t, H, N>,
        variable: usize,
    ) {
        *field = groups.__optional(variable);
    }
}
