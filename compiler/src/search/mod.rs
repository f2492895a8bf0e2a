//! Chooses how a search finds the offsets where a match could start.
//!
//! A pattern is a row of parts. A probe scans for the bytes that one of them begins with; from a
//! hit, steps back over the earlier parts bound where the match can have started. The matcher then
//! tries those starts in order, so the strategy can cost time but never change an answer.

mod automata;
mod choice;
mod keywords;
mod lead;
mod lengths;
mod probes;
mod restart;
mod shapes;
mod steps;

use det_regex_core::bytes::ByteSet;
use det_regex_core::probe::{ByteAt, StepBack, TeddyMask};

use crate::machine::Machine;
use crate::simplify::{Purpose, simplify};
use crate::syntax::Pattern;
use crate::tables::Dense;
use crate::tree::{Kind, Look, NodeId, Tree};
use choice::Candidate;
use lead::{Lead, lead};

pub use keywords::{KeywordFilter, set_keywords};
pub(crate) use lengths::Lengths;
pub(crate) use shapes::leading_bytes;

/// A try that reads at most this many bytes is cheap enough to make at every start.
const SHORT_TRY: u32 = 64;
/// In cycles for each byte, what a probe costs if it hits in every other word.
const COMMON_HITS: f64 = 3.0;
/// An anchored search tests the first byte before it makes a call, if a smaller share of bytes passes.
const TELLING_FIRST_BYTES: f64 = 0.5;

#[derive(Clone, Debug)]
pub struct Filter {
    pub probe: Probe,
    pub steps_back: Vec<StepBack<ByteSet>>,
    /// The fewest bytes from the start of a match to its hit.
    pub before: u32,
}

#[derive(Clone, Debug)]
pub struct Search {
    pub filter: Filter,
    /// For another part of the pattern. A start must pass both.
    pub second: Option<Filter>,
    pub lead: Option<Lead>,
    pub retry: Retry,
    /// Whether a match is short and ends with the text, so that a sweep back beats any try.
    pub sweeps_first: bool,
    /// Whether the probe is no quicker than the lazy DFA, so that it pays only along with backtracking.
    pub hits_often: bool,
    /// What the general engine goes by instead of all this.
    pub keywords: Option<KeywordFilter>,
}

/// How a search goes on after a try has failed.
#[derive(Clone, Debug)]
pub enum Retry {
    /// There is one start only.
    Never,
    /// At the next start: tries have a bounded length, or references and cannot be combined.
    Next,
    /// Where the try stopped reading, since no start before that can match.
    PastFailure,
    /// At the next start, until tries have read too much, and then with a table forward and one back.
    Automata(Box<[Dense; 2]>),
    /// The same, but the general engine follows all starts side by side.
    Sweep,
}

pub type Probe = det_regex_core::probe::Probe<ByteSet, Vec<ByteAt>, Vec<TeddyMask>>;

impl Search {
    /// `machine` is the one that makes the tries, unless the general engine does. If that
    /// `may_cache` its states, it is as quick as tables and much cheaper to build.
    pub(crate) fn plan(
        tree: &Tree,
        &Pattern { unit, ref arounds, .. }: &Pattern,
        machine: Option<&Machine>,
        may_cache: bool,
    ) -> Self {
        if starts_with_text(tree) {
            let first = shapes::first_bytes(tree, &[tree.root()], unit);
            let probe =
                Probe::TextStart(first.filter(|&it| shapes::rate(it) < TELLING_FIRST_BYTES));
            let filter = Filter { probe, steps_back: Vec::new(), before: 0 };
            return Self {
                filter,
                second: None,
                lead: None,
                retry: Retry::Never,
                sweeps_first: false,
                hits_often: false,
                keywords: None,
            };
        }
        let (reads_back, own_parts) = (ends_with_text(tree), tree.parts(tree.root()));
        // What a look-ahead at the end demands is in the text as surely as the match is.
        let sequel = own_parts.last().and_then(|&last| match tree[last] {
            Kind::Look(look) if !reads_back => Some(&arounds[look.around()?]),
            _ => None,
        });
        let sequel = sequel.filter(|it| !it.is_behind && !it.is_negative);
        let joined = sequel.map(|it| tree.then(&simplify(&it.body, Purpose::Prefix)));
        let probed = joined.as_ref().unwrap_or(tree);
        let (parts, lengths) = (probed.parts(probed.root()), Lengths::of_nodes(probed, unit));
        let (first, second) = choice::choose(probed, &parts, &lengths, unit, reads_back);
        let filter = |Candidate { part, probe, .. }: Candidate| {
            let steps_back = steps::steps_back(probed, &parts[..part], &lengths, unit);
            Filter { probe, steps_back, before: Lengths::in_a_row(&parts[..part], &lengths).min }
        };

        let has_references = !tree.memories().is_empty();
        let before = Lengths::in_a_row(&parts[..first.part], &lengths);
        let has_many_starts = before.max - before.min > choice::FEW_STARTS;
        let retry = match machine {
            _ if has_references => Retry::Next,
            None => Retry::Sweep,
            Some(_) if lengths[tree.root()].max <= SHORT_TRY && !(may_cache && has_many_starts) => {
                Retry::Next
            }
            // From the end of the text, only an automaton knows how little it has to read.
            Some(machine) if !reads_back && restart::failure_rules_out_later_starts(machine) => {
                Retry::PastFailure
            }
            Some(_) if may_cache => Retry::Sweep,
            Some(_) => automata::both_ways(tree, unit).map_or(Retry::Sweep, Retry::Automata),
        };
        let lead = lead(tree, &own_parts, unit, has_references)
            .filter(|_| !matches!(retry, Retry::PastFailure));
        let is_ready =
            matches!(retry, Retry::Automata(_)) || (matches!(retry, Retry::Sweep) && may_cache);
        let has_gap = own_parts.iter().any(|&part| choice::is_gap(tree, part, &lengths, unit));
        let sweeps_first = reads_back && is_ready && !has_gap;
        let may_sweep = machine.is_none() && is_ready && !reads_back;
        let cost = second.as_ref().map_or(first.cost, |second| second.cost.min(first.cost));
        let keywords = may_sweep.then(|| keywords::filter(tree, unit, cost)).flatten();
        let hits_often = matches!(retry, Retry::Sweep)
            && (matches!(first.probe, Probe::Outside(_)) || (may_sweep && cost > COMMON_HITS));
        let (filter, second) = (filter(first), second.map(filter));
        Self { filter, second, lead, retry, sweeps_first, hits_often, keywords }
    }
}

/// Whether every match starts where the text does.
pub(crate) fn starts_with_text(tree: &Tree) -> bool {
    is_anchored(tree, tree.root(), Look::Start)
}

/// Whether every match ends where the text does.
pub fn ends_with_text(tree: &Tree) -> bool {
    is_anchored(tree, tree.root(), Look::End)
}

/// Whether every way through `node` passes `anchor`, the start or the end of the text.
fn is_anchored(tree: &Tree, node: NodeId, anchor: Look) -> bool {
    let mut children = tree[node].children().iter().map(|&c| is_anchored(tree, c, anchor));
    match &tree[node] {
        Kind::Look(look) => *look == anchor,
        Kind::Choice(_) => children.all(|anchored| anchored),
        Kind::Repeat(repeat) if repeat.min == 0 => false,
        _ => children.any(|anchored| anchored),
    }
}
