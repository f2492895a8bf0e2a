//! The probes for a part of a pattern that is so many symbols in a row.

use det_regex_core::bytes::ByteSet;
use det_regex_core::cost;
use det_regex_core::probe::{LONGEST_ROW, Row};
use det_regex_front::ir::lengths::Lengths;
use det_regex_front::ir::symbols::{SymbolSet, Unit};
use det_regex_front::ir::tree::{Kind, NodeId, Tree};

use super::Probe;
use super::probes::Estimate;
use super::shapes::{leading_bytes, rate};
use super::steps::bytes_within;

const SHORTEST_ROW: u32 = 3;

/// Those for the start of `parts`: for its first class alone, and for its first two.
pub(crate) fn estimates(
    tree: &Tree,
    parts: &[NodeId],
    lengths: &[Lengths],
    unit: Unit,
) -> Vec<Estimate> {
    let classes = leading_classes(tree, parts);
    let Some(&first) = classes.first() else {
        return Vec::from_iter(for_several_classes(tree, parts[0], lengths[parts[0]].min, unit));
    };
    let mut estimates = Vec::new();
    let run = classes.iter().take_while(|&&it| it == first).count() as u32;
    if run >= SHORTEST_ROW {
        let (bytes, counts_characters) = (unit.bytes_within(first), !unit.is_single_bytes(first));
        let row = Row {
            classes: [first.clone(), first.clone()],
            seconds: 0,
            length: run,
            counts_characters,
        };
        // Only the first offset of a clump is a hit, unless what follows can fail from each.
        let hits =
            clump(bytes, run) * if classes.len() > run as usize { 1.0 } else { 1.0 - stays(bytes) };
        estimates.push(Estimate { probe: Probe::Row(row), scan: cost::RUN_SCAN, hits });
    }
    let Some(&second) = classes.get(run as usize) else { return estimates };
    let classes = &classes[..classes.iter().take_while(|&&it| it == first || it == second).count()];
    let row = Row {
        classes: [first.clone(), second.clone()],
        seconds: (0..).zip(classes).map(|(at, &it)| u32::from(it == second) << at).sum(),
        length: classes.len() as u32,
        counts_characters: !unit.is_single_bytes(first) || !unit.is_single_bytes(second),
    };
    if row.length >= SHORTEST_ROW {
        let of_run = |run: &[&SymbolSet]| clump(leading_bytes(run[0], unit), run.len() as u32);
        let hits = classes.chunk_by(|a, b| a == b).map(of_run).product();
        let scan = cost::ROW_SCAN + cost::ROW_STEP * f64::from(row.length);
        estimates.push(Estimate { probe: Probe::Row(row), scan, hits });
    }
    estimates
}

/// The class of each symbol that `parts` begin with, as far as their distances are fixed.
fn leading_classes<'a>(tree: &'a Tree, parts: &[NodeId]) -> Vec<&'a SymbolSet> {
    let mut classes = Vec::new();
    for &part in parts.iter().take(LONGEST_ROW as usize) {
        let (body, count, is_exact) = match tree[part] {
            Kind::Repeat(repeat) => (repeat.body, repeat.min, repeat.is_exact()),
            _ => (part, 1, true),
        };
        let Kind::Symbol(class) = &tree[body] else { break };
        classes.resize(
            (classes.len() + count.min(LONGEST_ROW) as usize).min(LONGEST_ROW as usize),
            class,
        );
        if !is_exact {
            break;
        }
    }
    classes
}

/// A list of long words has too many shapes, but few words in a text are that long. Each offset of a run is tried.
fn for_several_classes(tree: &Tree, part: NodeId, shortest: u32, unit: Unit) -> Option<Estimate> {
    let bytes = (shortest >= SHORTEST_ROW).then(|| bytes_within(tree, part, unit))?;
    let (length, share) = (shortest.min(LONGEST_ROW), rate(bytes));
    let hits = (1..length).fold(share, |hits, _| hits * (1.0 + 2.0 * share) / 3.0);
    let class = SymbolSet::of_bytes(bytes);
    let probe = Probe::Row(Row {
        classes: [class.clone(), class],
        seconds: 0,
        length,
        counts_characters: false,
    });
    bytes.and(ByteSet::NON_ASCII).is_empty().then_some(Estimate {
        probe,
        scan: cost::RUN_SCAN,
        hits,
    })
}

/// The rate of the offsets from which there are `length` members of `class` in a row.
fn clump(class: ByteSet, length: u32) -> f64 {
    (1..length).fold(share(class), |hits, _| hits * stays(class))
}

fn share(class: ByteSet) -> f64 {
    rate(class.without(ByteSet::NON_ASCII)).max(rate(class.and(ByteSet::NON_ASCII)) / 8.0)
}

/// How often one member follows another. They come in clumps, as digits and letters do.
fn stays(class: ByteSet) -> f64 {
    share(class).clamp(0.5, 0.9)
}
