//! Requests that send a pattern to each engine, however small it is.

use det_regex_compiler::__private::Technique::{self, *};
use det_regex_compiler::__private::{Admitted, Heap, Request, Strategy, Techniques};

#[derive(Clone, Copy)]
pub struct Forcing {
    pub name: &'static str,
    /// Without a heap, a pattern is a machine if it can be, and has tables for its sweeps.
    heap: Heap,
    without: &'static [Technique],
    /// Whether marks and remembering sweeps are to be used on any text, however short.
    pub is_linear_at_once: bool,
}

const fn without_heap(name: &'static str, without: &'static [Technique]) -> Forcing {
    Forcing { name, heap: Heap::Forbidden, without, is_linear_at_once: false }
}

const fn with_heap(name: &'static str, without: &'static [Technique]) -> Forcing {
    Forcing { name, heap: Heap::Available, without, is_linear_at_once: false }
}

pub const AS_CHOSEN: Forcing = with_heap("as chosen", &[]);
pub const DENSE_TABLE: Forcing = without_heap("dense table", &[Code]);
pub const SWEEP_BY_TABLES: Forcing =
    without_heap("sweep by tables", &[Code, DenseTable, RestartPastFailure]);
pub const SWEEP_ON_STACK: Forcing =
    without_heap("sweep on the stack", &[RestartPastFailure, SweepByTables]);
pub const BACKTRACKING: Forcing = with_heap("backtracking", &[Machine, BackwardTable]);
pub const MEMOIZED: Forcing =
    with_heap("memoized", &[Machine, PlainBacktracking, LazyDfa, Keywords]);
/// Without a cache, each state that the lazy DFA works out adds to that budget.
pub const MEMOIZED_ON_BUDGET: Forcing =
    with_heap("memoized on a budget", &[Machine, PlainBacktracking, Cache]);
pub const LAZY_DFA: Forcing =
    with_heap("lazy DFA", &[Machine, PlainBacktracking, MemoizedBacktracking]);
/// The stack's small cache fills up and is cleared often.
pub const SMALL_CACHE: Forcing =
    with_heap("small cache", &[Machine, PlainBacktracking, MemoizedBacktracking, Cache]);

pub const LINEAR_AT_ONCE: Forcing =
    Forcing { is_linear_at_once: true, ..with_heap("linear at once", &[ShortLookArounds]) };

pub const ALL: [Forcing; 10] = [
    AS_CHOSEN,
    DENSE_TABLE,
    SWEEP_BY_TABLES,
    SWEEP_ON_STACK,
    BACKTRACKING,
    MEMOIZED,
    MEMOIZED_ON_BUDGET,
    LAZY_DFA,
    SMALL_CACHE,
    LINEAR_AT_ONCE,
];

impl Forcing {
    /// `None` if the pattern cannot do without a heap.
    pub fn strategy(self, admitted: &Admitted<'_>) -> Option<Strategy> {
        let request = Request {
            heap: self.heap,
            is_partial: true,
            without: Techniques::of(self.without),
            ..Request::default()
        };
        match self.heap {
            Heap::Available => {
                Some(Strategy::choose(admitted, request).expect("an admitted pattern compiles"))
            }
            _ => Strategy::choose(admitted, request).ok(),
        }
    }
}
