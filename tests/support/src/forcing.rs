//! Requests that send a pattern to each engine, however small it is.

use det_regex_compiler::__private::Technique::{self, *};
use det_regex_compiler::__private::{Admitted, Heap, Request, Strategy, Techniques};

#[derive(Clone, Copy)]
pub struct Forcing {
    pub name: &'static str,
    /// Without a heap, a pattern is a machine if it can be, and has tables for its sweeps.
    heap: Heap,
    without: &'static [Technique],
}

const fn without_heap(name: &'static str, without: &'static [Technique]) -> Forcing {
    Forcing { name, heap: Heap::Forbidden, without }
}

const fn with_heap(name: &'static str, without: &'static [Technique]) -> Forcing {
    Forcing { name, heap: Heap::Available, without }
}

pub const AS_CHOSEN: Forcing = with_heap("as chosen", &[]);
pub const DENSE_TABLE: Forcing = without_heap("dense table", &[Code]);
pub const SWEEP_BY_TABLES: Forcing =
    without_heap("sweep by tables", &[Code, DenseTable, RestartPastFailure]);
pub const SWEEP_ON_STACK: Forcing =
    without_heap("sweep on the stack", &[RestartPastFailure, SweepByTables]);
pub const BACKTRACKING: Forcing = with_heap("backtracking", &[Machine]);
pub const MEMOIZED: Forcing =
    with_heap("memoized", &[Machine, PlainBacktracking, LazyDfa, Keywords]);
pub const MEMOIZED_ON_BUDGET: Forcing =
    with_heap("memoized on a budget", &[Machine, PlainBacktracking]);
pub const LAZY_DFA: Forcing =
    with_heap("lazy DFA", &[Machine, PlainBacktracking, MemoizedBacktracking]);
/// The stack's small cache fills up and is cleared often.
pub const SMALL_CACHE: Forcing =
    with_heap("small cache", &[Machine, PlainBacktracking, MemoizedBacktracking, Cache]);

pub const ALL: [Forcing; 9] = [
    AS_CHOSEN,
    DENSE_TABLE,
    SWEEP_BY_TABLES,
    SWEEP_ON_STACK,
    BACKTRACKING,
    MEMOIZED,
    MEMOIZED_ON_BUDGET,
    LAZY_DFA,
    SMALL_CACHE,
];

impl Forcing {
    /// `None` if the pattern cannot do without a heap.
    pub fn strategy(self, admitted: &Admitted<'_>) -> Option<Strategy> {
        let request = Request {
            heap: self.heap,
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
