//! Chooses the part of a pattern to probe for.

use det_regex_core::bytes::ByteSet;
use det_regex_core::cost;
use det_regex_core::probe::PROBE_DEPTH;
use det_regex_front::ir::lengths::Lengths;
use det_regex_front::ir::symbols::Unit;
use det_regex_front::ir::tree::{Kind, NodeId, Tree};
use det_regex_front::support::lists::CollectVec;

use super::{Technique, Techniques};
use crate::lower::filters::probes::{self, Estimate};
use crate::lower::filters::shapes::Shape;
use crate::lower::filters::steps::bytes_within;
use crate::lower::filters::{Probe, rows, shapes};

/// Probes are sought among this many parts, which bounds the work for a long pattern.
const PROBED_PARTS: usize = 64;
/// A repeated class takes a whole word at each hit, and a word is about six bytes.
const WORDS_PER_BYTE: f64 = 0.17;
/// Shapes start again this many bytes before the last ones run out.
const SHAPE_OVERLAP: u32 = 4;
/// A gap is a part whose length varies by more bytes than this, and whose bytes have more than this
/// share of a typical text.
pub(super) const FEW_STARTS: u32 = 8;
const GAP_SHARE: f64 = 0.4;
/// In cycles for each byte: below this, a second filter is worth its call.
const USEFUL_COST: f64 = 1.5;
/// The probe past a gap has further to step back, so it goes first only if so many times cheaper.
const NEAR_ADVANTAGE: f64 = 3.0;

#[derive(Clone)]
pub(super) struct Candidate {
    /// In cycles for each byte.
    pub cost: f64,
    /// The number of the part that `probe` finds.
    pub part: usize,
    /// The bytes before that part that it tests too.
    pub behind: u32,
    pub probe: Probe,
}

/// A probe for a part, and the bytes before that part that it tests too.
type Placed = (Estimate, u32);

/// The parts of a pattern in sequence, and the lengths of all its nodes.
pub(super) struct Parts<'a> {
    pub tree: &'a Tree,
    pub parts: &'a [NodeId],
    pub lengths: &'a [Lengths],
    pub unit: Unit,
    pub without: Techniques,
}

impl Parts<'_> {
    /// The cheapest probe. Guesses at what is rare can be wrong for any one text, and a hit past a gap
    /// leaves many starts to try. So there may be one for each side of the first gap.
    pub(super) fn choose(&self, ends_with_text: bool) -> (Candidate, Option<Candidate>) {
        let Self { tree, parts, lengths, unit, .. } = *self;
        let (mut near, mut far) = (inline_scan(tree, parts, lengths, unit), None::<Candidate>);
        let hit = cost::PROBE_HIT + reading_on(tree, parts, lengths);
        let (mut before, mut unprobed, mut is_past_gap) = (Lengths::default(), u32::MAX, false);
        for (index, &part) in parts.iter().enumerate().take(PROBED_PARTS) {
            // The shapes of an earlier part already describe this one, if it lies close after.
            let is_new = unprobed >= PROBE_DEPTH as u32 - SHAPE_OVERLAP && lengths[part].max > 0;
            unprobed = if is_new { 0 } else { unprobed };
            let tries = match before.max {
                max if max == before.min => 1.0,
                // Characters of several widths leave few starts once they are stepped over.
                max if max <= before.min.saturating_mul(4) => 1.25,
                _ => 2.0,
            };
            let mut estimates = self.by_rows(index);
            if is_new {
                estimates.splice(..0, self.by_shapes(index));
            } else if !is_past_gap {
                estimates.extend(self.by_line_break(index));
            }
            for (Estimate { probe, scan, hits }, behind) in
                estimates.into_iter().filter(|it| self.allows(&it.0.probe))
            {
                let candidate =
                    Candidate { cost: scan + hits * tries * hit, part: index, behind, probe };
                let best = if is_past_gap {
                    far.get_or_insert_with(|| candidate.clone())
                } else {
                    &mut near
                };
                if candidate.cost < best.cost {
                    *best = candidate;
                }
            }
            let Lengths { min, max } = lengths[part];
            unprobed = if min == max { unprobed.saturating_add(min) } else { u32::MAX };
            before = before.then(lengths[part]);
            is_past_gap = is_past_gap || is_gap(tree, part, lengths, unit);
        }
        let useful = |candidate: Candidate| (candidate.cost < USEFUL_COST).then_some(candidate);
        match far {
            _ if ends_with_text => (
                Candidate { cost: 0.0, part: parts.len(), behind: 0, probe: Probe::TextEnd },
                useful(far.filter(|far| far.cost * NEAR_ADVANTAGE < near.cost).unwrap_or(near))
                    .filter(|_| is_past_gap),
            ),
            Some(far)
                if far.cost * NEAR_ADVANTAGE < near.cost
                    || (far.cost < near.cost && near.cost >= USEFUL_COST) =>
            {
                (far, useful(near))
            }
            far => (near, far.and_then(useful)),
        }
    }

    fn by_rows(&self, index: usize) -> Vec<Placed> {
        let estimates = rows::estimates(self.tree, &self.parts[index..], self.lengths, self.unit);
        estimates.into_iter().map(|it| (it, 0)).collect_vec()
    }

    fn by_shapes(&self, index: usize) -> Vec<Placed> {
        let Self { tree, parts, lengths, unit, .. } = *self;
        let assertions =
            parts[..index].iter().rev().take_while(|&&it| lengths[it].max == 0).count();
        let shapes = shapes::shapes(tree, &parts[index - assertions..], unit);
        self.with_byte_before(index, shapes, Lengths::of_sequence(&parts[index..], lengths).min)
    }

    /// For a part that asserts the end of a line.
    fn by_line_break(&self, index: usize) -> Vec<Placed> {
        let shape = shapes::line_break(self.tree, self.parts[index]);
        shape.map_or_else(Vec::new, |it| self.with_byte_before(index, vec![it], 1))
    }

    /// The probes for the `shapes` at `index`, of which `width` bytes lie within the text. The byte before a part
    /// tells as much as one in it: most digits do not follow a space.
    fn with_byte_before(&self, index: usize, mut shapes: Vec<Shape>, width: u32) -> Vec<Placed> {
        let before = self.parts[..index].last().filter(|&&it| self.lengths[it].min > 0);
        if let Some(&before) = before {
            let lane = shapes::last_lane(bytes_within(self.tree, before, self.unit), self.unit);
            shapes.iter_mut().for_each(|shape| shape.prepend(lane));
        }
        let behind = u32::from(before.is_some());
        let estimates = probes::for_shapes(&shapes, width.saturating_add(behind) as usize);
        // For that byte alone, a probe at the start of its own part has fewer hits.
        let tests_part = |it: &Estimate| match &it.probe {
            Probe::Bytes(tests, _) => tests.iter().any(|it| u32::from(it.offset) >= behind),
            Probe::Teddy(masks, _) => masks.iter().any(|it| u32::from(it.offset) >= behind),
            _ => true,
        };
        estimates.into_iter().filter(tests_part).map(|it| (it, behind)).collect_vec()
    }

    fn allows(&self, probe: &Probe) -> bool {
        match probe {
            Probe::Teddy(_, sieve)
                if !sieve.tables.is_empty() && self.without.contains(Technique::Sieve) =>
            {
                false
            }
            Probe::Teddy(..) => !self.without.contains(Technique::TeddyProbe),
            Probe::Row(_) => !self.without.contains(Technique::RowProbe),
            _ => true,
        }
    }
}

pub(super) fn is_gap(tree: &Tree, part: NodeId, lengths: &[Lengths], unit: Unit) -> bool {
    lengths[part].max - lengths[part].min > FEW_STARTS
        && shapes::rate(bytes_within(tree, part, unit).without(ByteSet::NON_ASCII)) > GAP_SHARE
}

/// The scan for a first byte in the search loop itself.
fn inline_scan(tree: &Tree, parts: &[NodeId], lengths: &[Lengths], unit: Unit) -> Candidate {
    let Some(first) = shapes::first_bytes(tree, parts, unit) else {
        return Candidate { cost: f64::MAX, part: 0, behind: 0, probe: Probe::Anywhere };
    };
    let repeated = match first_read(tree, parts, lengths) {
        Some(Kind::Repeat(repeat)) => bytes_within(tree, repeat.body, unit).and(first),
        _ => ByteSet::default(),
    };
    let hits = shapes::rate(repeated).min(WORDS_PER_BYTE) + shapes::rate(first.without(repeated));
    let hit = cost::INLINE_HIT + reading_on(tree, parts, lengths);
    let cost = cost::INLINE_SCAN + hit * hits;
    Candidate { cost, part: 0, behind: 0, probe: Probe::Outside(ByteSet::ALL.without(first)) }
}

fn first_read<'a>(tree: &'a Tree, parts: &[NodeId], lengths: &[Lengths]) -> Option<&'a Kind> {
    parts.iter().find(|&&part| lengths[part].max > 0).map(|&part| &tree[part])
}

/// What a try costs beyond the usual.
fn reading_on(tree: &Tree, parts: &[NodeId], lengths: &[Lengths]) -> f64 {
    match first_read(tree, parts, lengths) {
        Some(Kind::Repeat(repeat)) if !matches!(tree[repeat.body], Kind::Symbol(_)) => {
            cost::READING_ON
        }
        _ => 0.0,
    }
}
