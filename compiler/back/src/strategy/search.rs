//! How a search finds the offsets where a match could start, and how it goes on after a failed try.
//!
//! A pattern is a sequence of parts. A probe scans for the bytes that one of them begins with; from a
//! hit, steps back over the earlier parts bound where the match can have started. Those starts are
//! tried in order, so the choices here can cost time but never change an answer.

use det_regex_core::bytes::ByteSet;
use det_regex_core::cost;
use det_regex_front::automata::machine::Machine;
use det_regex_front::ir::anchors::{ends_with_text, starts_with_text};
use det_regex_front::ir::lengths::Lengths;
use det_regex_front::ir::simplify::{Purpose, simplify};
use det_regex_front::ir::symbols::Unit;
use det_regex_front::ir::tree::Tree;
use det_regex_front::support::limits;

use super::Rereading;
use super::choose::Chooser;
use super::filters::Filters;
use super::probe::{self};
use super::{Engine, Finder, Retry, Search, Technique};
use crate::lower::code::Goal;
use crate::lower::filters::{
    Filter, KeywordFilter, LeadingRun, Probe, rereading, restart, shapes, sweep_tables,
};
use crate::lower::loops::Loops;

/// In bytes. A try that reads no more is cheap enough to make at every start.
const SHORT_TRY: u32 = 64;
/// In cycles for each byte: what a probe costs if it hits in every other word.
const COMMON_HITS: f64 = 3.0;
/// An anchored search tests the first byte before it makes a call, if a smaller share of bytes passes.
const TELLING_FIRST_BYTES: f64 = 0.5;
/// A scan that passes a smaller share of a typical text is left out.
const RARE_MISSES: f64 = 0.02;
/// How rare a keyword is can only be guessed. So keywords must seem so many times cheaper than a
/// probe, and than one long sweep.
const KEYWORD_ADVANTAGE: f64 = 1.6;

impl Chooser<'_> {
    /// `tries` is the engine for prefixes.
    pub(super) fn search(&self, ordered: &Tree, tries: &Engine, groups: Option<&Engine>) -> Search {
        // Where the general engine finds the groups, it makes the tries of that search too.
        let machine = tries.machine().filter(|_| !groups.is_some_and(Engine::is_general));
        let mut search = match starts_with_text(ordered) {
            true => self.at_text_start(ordered),
            false => self.filtered(ordered, machine),
        };
        let is_anchored = starts_with_text(ordered) && ends_with_text(ordered);
        let general = if search.keywords.is_some() { Finder::Keywords } else { Finder::General };
        search.spans = match tries {
            _ if is_anchored => Finder::WholeText,
            Engine::General => general,
            _ => Finder::Tries,
        };
        search.groups = groups.and_then(|engine| match engine {
            Engine::General => Some(general),
            _ if is_anchored => Some(Finder::WholeText),
            Engine::Backtracking(_) => Some(Finder::Tries),
            _ => (engine.code()?.goal == Goal::OnePass && !tries.is_general())
                .then_some(Finder::Tries),
        });
        search.loops = self.search_loops(ordered, &search);
        search.rereading = match self.may_reread(ordered, tries, &search) {
            false => Rereading::Never,
            true if self.may_allocate() && !self.has_references() => Rereading::Cured,
            true => Rereading::Possible,
        };
        search
    }

    /// Those in a look-around count if it shares the groups.
    fn has_references(&self) -> bool {
        self.nature.backtracks() || !self.pattern.tree.memories().is_empty()
    }

    fn may_reread(&self, tree: &Tree, tries: &Engine, search: &Search) -> bool {
        if starts_with_text(tree) || ends_with_text(tree) {
            return false;
        }
        let unit = self.pattern.unit;
        let probes_far_ahead =
            search.probes_around && self.pattern.reaches().iter().any(|it| it[1] == Lengths::HUGE);
        let is_unbounded = Lengths::of(tree, unit).max == Lengths::HUGE;
        probes_far_ahead
            || (is_unbounded
                && tries
                    .machine()
                    .filter(|_| !self.has_references())
                    .is_none_or(|it| rereading::may_reread(it, unit)))
    }

    fn search_loops(&self, ordered: &Tree, search: &Search) -> Option<Loops> {
        if self.has_references() || !self.allows(Technique::NestedLoops) {
            return None;
        }
        let (tree, variables) = match (search.spans, search.groups) {
            (_, Some(Finder::General)) => {
                (&simplify(&self.pattern.tree, Purpose::Groups), self.pattern.variables)
            }
            (Finder::General, _) => (ordered, 0),
            _ => return None,
        };
        Loops::plan(self.pattern, tree, variables, limits::SEARCH_LOOP_ITEMS)
    }

    fn at_text_start(&self, tree: &Tree) -> Search {
        let first = shapes::first_bytes(tree, &[tree.root()], self.pattern.unit);
        let probe = Probe::TextStart(first.filter(|&it| shapes::rate(it) < TELLING_FIRST_BYTES));
        plain_search(
            Filter {
                probe,
                steps_back: Vec::new(),
                before: 0,
                behind: 0,
                hits_at_end: false,
                characters: None,
            },
            Retry::Never,
        )
    }

    /// `machine` makes the tries, unless the general engine does.
    fn filtered(&self, tree: &Tree, machine: Option<&Machine>) -> Search {
        let (unit, reads_back) = (self.pattern.unit, ends_with_text(tree));
        let Filters {
            mut first,
            second,
            has_many_starts,
            cost: probe_cost,
            probes_around,
            probes_branches,
        } = self.filters(tree);
        let (lengths, has_references) = (Lengths::of_nodes(tree, unit), self.has_references());
        // With a cache the lazy DFA is as quick as tables, and much cheaper to build.
        let has_cache = self.prefers_general();

        let retry = match machine {
            _ if has_references => Retry::Next,
            None => Retry::SweepByLazyDfa,
            Some(_) if lengths[tree.root()].max <= SHORT_TRY && !(has_cache && has_many_starts) => {
                Retry::Next
            }
            // From the end of the text, only an automaton knows how little it has to read.
            Some(machine)
                if !reads_back
                    && self.allows(Technique::RestartPastFailure)
                    && restart::failure_rules_out_later_starts(machine) =>
            {
                Retry::PastFailure
            }
            Some(_) if has_cache || !self.allows(Technique::SweepByTables) => Retry::SweepByLazyDfa,
            Some(_) => sweep_tables::both_ways(tree, unit)
                .map_or(Retry::SweepByLazyDfa, Retry::SweepByTables),
        };

        let own_parts = tree.parts(tree.root());
        let skips_runs = self.allows(Technique::LeadingRun) && !matches!(retry, Retry::PastFailure);
        let leading_run =
            LeadingRun::find(self.pattern, tree, has_references).filter(|_| skips_runs);
        let is_lazy = matches!(retry, Retry::SweepByLazyDfa);
        let sweep_is_ready = matches!(retry, Retry::SweepByTables(_)) || (is_lazy && has_cache);
        let has_gap = own_parts.iter().any(|&part| probe::is_gap(tree, part, &lengths, unit));
        let sweeps_back_first =
            reads_back && sweep_is_ready && !has_gap && self.allows(Technique::SweepBackFirst);

        let may_only_sweep = machine.is_none() && sweep_is_ready && !reads_back;

        let keywords = may_only_sweep.then(|| self.keywords(tree, probe_cost)).flatten();
        let is_slow_probe = matches!(first.probe, Probe::Outside(_))
            || (may_only_sweep && probe_cost > COMMON_HITS);
        let hits_often = is_lazy && is_slow_probe && self.allows(Technique::SweepFirst);

        if machine.is_some()
            && first.behind == 0
            && matches!(first.probe, Probe::Outside(misses) if passes_nearly_all(misses, unit))
        {
            (first.probe, first.characters) = (Probe::Anywhere, None);
        }
        Search {
            second,
            probes_around,
            probes_branches,
            leading_run,
            sweeps_back_first,
            hits_often,
            keywords,
            ..plain_search(first, retry)
        }
    }

    /// `None` unless keywords beat a probe that costs so much for each byte.
    fn keywords(&self, tree: &Tree, probe_cost: f64) -> Option<KeywordFilter> {
        let to_beat = probe_cost.min(cost::KEYWORD_SWEEP.per_byte as f64) / KEYWORD_ADVANTAGE;
        let for_hits = to_beat - cost::KEYWORD_SCAN;
        if for_hits <= 0.0 || !self.allows(Technique::Keywords) {
            return None;
        }
        KeywordFilter::find(tree, self.pattern.unit, for_hits)
    }
}

/// Whether a try at each offset is quicker than waiting for a scan over these `misses`.
fn passes_nearly_all(misses: ByteSet, unit: Unit) -> bool {
    let never_first = ByteSet::range(0x80, 0xC1).or(ByteSet::range(0xF5, 0xFF));
    shapes::rate(if unit == Unit::Char { misses.without(never_first) } else { misses })
        < RARE_MISSES
}

fn plain_search(filter: Filter, retry: Retry) -> Search {
    Search {
        spans: Finder::Tries,
        groups: None,
        filter,
        second: None,
        probes_around: false,
        probes_branches: false,
        rereading: Rereading::Never,
        leading_run: None,
        retry,
        sweeps_back_first: false,
        hits_often: false,
        keywords: None,
        loops: None,
    }
}
