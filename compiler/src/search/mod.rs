//! Chooses how a search finds the offsets where a match could start.
//!
//! A pattern is a row of parts. A probe scans for the bytes that one of them begins with; from a
//! hit, steps back over the earlier parts bound where the match can have started. The matcher then
//! tries those starts in order, so the strategy can cost time but never change an answer.

mod automata;
mod lengths;
mod probes;
mod restart;
mod shapes;

use det_regex_core::bytes::ByteSet;
use det_regex_core::probe::{ByteAt, LONGEST_PROBED_RUN, PROBE_DEPTH, TeddyMask};

use crate::looks::never_holds_inside;
use crate::machine::Machine;
use crate::symbols::{SymbolSet, Unit};
use crate::tables::Dense;
use crate::tree::{Kind, Look, NodeId, Tree};

pub(crate) use lengths::Lengths;

/// Probes are sought among this many parts.
const PROBED_PARTS: usize = 48;
/// A try that reads at most this many bytes is cheap enough to make at every start.
const SHORT_TRY: u32 = 64;
/// A repeated class takes a whole word at each hit, and a word is about six bytes.
const WORDS_PER_BYTE: f64 = 0.17;
/// Shapes start again this many bytes before the last ones run out.
const SHAPE_OVERLAP: u32 = 4;

#[derive(Clone, Debug)]
pub struct Search {
    pub probe: Probe,
    /// From a hit backwards: at most so many bytes of each set.
    pub steps_back: Vec<(ByteSet, u32)>,
    /// The fewest bytes from the start of a match to its hit.
    pub before: u32,
    pub lead: Option<Lead>,
    pub retry: Retry,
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

/// A class such that, where a try fails, the later starts in the same run of it would fail too: a
/// repeated one that the pattern begins with, or the rest of a line.
#[derive(Clone, Debug)]
pub struct Lead {
    pub class: SymbolSet,
    /// If the repetition is bounded: the bound, for a start that far from the run's end is new.
    pub max: Option<u32>,
}

impl Search {
    /// `machine` is the one that makes the tries, unless the general engine does. If that
    /// `may_cache` its states, it is as quick as tables and much cheaper to build.
    pub(crate) fn plan(
        tree: &Tree,
        unit: Unit,
        machine: Option<&Machine>,
        may_cache: bool,
    ) -> Self {
        let mut search = Self {
            probe: Probe::TextStart,
            steps_back: Vec::new(),
            before: 0,
            lead: None,
            retry: Retry::Never,
        };
        if starts_with_text(tree) {
            return search;
        }
        let mut parts = Vec::new();
        flatten(tree, tree.root(), &mut parts);
        let lengths = Lengths::of_nodes(tree, unit);
        let (probed, probe) = match ends_with_text(tree) {
            true => (parts.len(), Probe::TextEnd),
            false => best_probe(tree, &parts, &lengths, unit),
        };
        for &part in parts[..probed].iter().rev() {
            let Lengths { min, max } = lengths[part];
            let bytes = if min == max { ByteSet::ALL } else { bytes_within(tree, part, unit) };
            search.before = search.before.saturating_add(min);
            match search.steps_back.last_mut() {
                _ if max == 0 => {}
                Some(step) if step.0 == bytes => step.1 = step.1.saturating_add(max),
                _ => search.steps_back.push((bytes, max)),
            }
        }
        if search.steps_back.len() > PROBED_PARTS {
            search.steps_back = vec![(ByteSet::ALL, lengths[tree.root()].max)];
        }
        let has_references = !tree.memories().is_empty();
        let longest = lengths[tree.root()].max;
        let reads_back = matches!(probe, Probe::TextEnd) && longest > SHORT_TRY;
        search.retry = match machine {
            _ if has_references => Retry::Next,
            None => Retry::Sweep,
            Some(_) if longest <= SHORT_TRY => Retry::Next,
            Some(machine) if !reads_back && restart::failure_rules_out_later_starts(machine) => {
                Retry::PastFailure
            }
            Some(_) if may_cache => Retry::Sweep,
            Some(_) => automata::both_ways(tree, unit).map_or(Retry::Sweep, Retry::Automata),
        };
        if !matches!(search.retry, Retry::PastFailure) {
            search.lead = lead(tree, &parts, unit, has_references);
        }
        Self { probe, ..search }
    }
}

/// Whether every match starts where the text does.
pub(crate) fn starts_with_text(tree: &Tree) -> bool {
    is_anchored(tree, tree.root(), Look::Start)
}

/// Whether every match ends where the text does.
pub(crate) fn ends_with_text(tree: &Tree) -> bool {
    is_anchored(tree, tree.root(), Look::End)
}

fn flatten(tree: &Tree, node: NodeId, parts: &mut Vec<NodeId>) {
    match &tree[node] {
        kind @ (Kind::Concat(_) | Kind::Group(_)) => {
            kind.children().iter().for_each(|&child| flatten(tree, child, parts));
        }
        _ => parts.push(node),
    }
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

/// At least every byte that a match of `node` can hold.
fn bytes_within(tree: &Tree, node: NodeId, unit: Unit) -> ByteSet {
    match &tree[node] {
        Kind::Symbol(set) => unit.bytes_within(set),
        Kind::Reference(_) => ByteSet::ALL,
        kind => (kind.children().iter())
            .fold(ByteSet::default(), |all, &child| all.or(bytes_within(tree, child, unit))),
    }
}

/// The cheapest probe, and the number of the part that it finds.
fn best_probe(tree: &Tree, parts: &[NodeId], lengths: &[Lengths], unit: Unit) -> (usize, Probe) {
    let (mut cheapest, mut best) = match shapes::first_bytes(tree, parts, unit) {
        // This scan has no call to pay for.
        Some(first) => {
            let first_part = parts.iter().find(|&&part| lengths[part].max > 0);
            let takes_words = first_part.is_some_and(|&part| matches!(tree[part], Kind::Repeat(_)));
            let hits = shapes::rate(first).min(if takes_words { WORDS_PER_BYTE } else { 1.0 });
            let reads_on = first_part.is_some_and(|&part| {
                matches!(&tree[part], Kind::Repeat(repeat) if !matches!(tree[repeat.body], Kind::Symbol(_)))
            });
            let hit = if reads_on { probes::HIT_THAT_READS_ON } else { probes::INLINE_HIT };
            (probes::INLINE_SCAN + hit * hits, Probe::Outside(ByteSet::ALL.without(first)))
        }
        None => (f64::MAX, Probe::Anywhere),
    };
    let (mut best_part, mut before, mut unprobed) = (0, Lengths::default(), u32::MAX);
    for (index, &part) in parts.iter().enumerate().take(PROBED_PARTS) {
        let mut estimates = Vec::new();
        // The shapes of an earlier part already describe this one, if it lies close after.
        if unprobed >= PROBE_DEPTH as u32 - SHAPE_OVERLAP && lengths[part].max > 0 {
            let rest = parts[index..].iter().fold(Lengths::default(), |l, &p| l.then(lengths[p]));
            let shapes = shapes::shapes(tree, &parts[index..], unit);
            estimates = probes::for_shapes(&shapes, rest.min as usize);
            unprobed = 0;
        }
        if let Some((class, length @ 3..)) = repeated_class(tree, &parts[index..]) {
            estimates.push(probes::for_run(unit.bytes_within(class), length));
        }
        let tries = if before.min == before.max { 1.0 } else { 2.0 };
        for estimate in estimates {
            let cost = estimate.scan + estimate.hits * tries * probes::HIT;
            if cost < cheapest {
                (cheapest, best, best_part) = (cost, estimate.probe, index);
            }
        }
        let Lengths { min, max } = lengths[part];
        unprobed = if min == max { unprobed.saturating_add(min) } else { u32::MAX };
        before = before.then(lengths[part]);
    }
    (best_part, best)
}

/// The class that `parts` begin with, and how many times in a row it must come.
fn repeated_class<'a>(tree: &'a Tree, parts: &[NodeId]) -> Option<(&'a SymbolSet, u32)> {
    match &tree[parts[0]] {
        Kind::Repeat(repeat) => match &tree[repeat.body] {
            Kind::Symbol(class) => Some((class, repeat.min)),
            _ => None,
        },
        kind @ Kind::Symbol(class) => Some((
            class,
            parts
                .iter()
                .take(LONGEST_PROBED_RUN as usize)
                .take_while(|&&p| tree[p] == *kind)
                .count() as u32,
        )),
        _ => None,
    }
}

fn lead(tree: &Tree, parts: &[NodeId], unit: Unit, has_references: bool) -> Option<Lead> {
    let (look, parts) = match tree[*parts.first()?] {
        Kind::Look(Look::StartLine) => {
            let class = unit.universe().difference(&SymbolSet::single(b'\n'.into()));
            return Some(Lead { class, max: None });
        }
        Kind::Look(look) => (Some(look), &parts[1..]),
        _ => (None, parts),
    };
    let Kind::Repeat(mut repeat) = tree[*parts.first()?] else { return None };
    // A round that cannot be skipped begins the pattern as well.
    while repeat.min > 0
        && let Some(&Kind::Repeat(inner)) =
            tree[repeat.body].children().first().map(|&part| &tree[part])
        && matches!(tree[repeat.body], Kind::Concat(_))
        && inner.max.is_none()
    {
        repeat = inner;
    }
    let Kind::Symbol(class) = &tree[repeat.body] else { return None };
    let max = match (look, repeat.max) {
        (Some(look), _) if never_holds_inside(look, class, unit) => None,
        // A later start would remember another text.
        _ if look.is_some() || has_references => return None,
        (_, None) => None,
        // What follows can then begin only where the run ends.
        (_, max) => {
            let next = shapes::first_classes(tree, &parts[1..]);
            let is_apart = next.is_some_and(|next| next.iter().all(|set| !set.overlaps(class)));
            let must_end = parts.get(1).is_some_and(|&part| tree[part] == Kind::Look(Look::End));
            Some(max.filter(|_| is_apart || must_end)?)
        }
    };
    Some(Lead { class: class.clone(), max })
}
