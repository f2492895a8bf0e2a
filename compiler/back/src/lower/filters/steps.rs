//! The steps back from a hit, which bound where its match can have started.

use det_regex_core::bytes::ByteSet;
use det_regex_core::probe::StepBack;
use det_regex_core::utf8;

use det_regex_front::ir::lengths::Lengths;
use det_regex_front::ir::symbols::{SymbolSet, Unit};
use det_regex_front::ir::tree::{Kind, NodeId, Tree};

const MOST_STEPS: usize = 48;
/// So many parts of a fixed length are looked at, to reject a hit early. The rest are passed unseen.
const CHECKED_PARTS: usize = 2;

/// For the `parts` before the probed one.
pub(crate) fn steps_back(
    tree: &Tree,
    parts: &[NodeId],
    lengths: &[Lengths],
    unit: Unit,
) -> Vec<StepBack<ByteSet>> {
    let total = Lengths::of_sequence(parts, lengths);
    let in_symbols = &Lengths::of_nodes(tree, Unit::Byte);
    let mut stepper =
        Stepper { tree, lengths, in_symbols, unit, steps: Vec::new(), least: 0, checked: 0 };
    if total.min < total.max {
        parts.iter().rev().for_each(|&part| stepper.step(part, true));
    }
    match stepper.steps.len() {
        _ if total.max == 0 => Vec::new(),
        1..=MOST_STEPS => stepper.steps,
        // With one start to try, nothing is gained by looking at the bytes.
        _ => vec![StepBack {
            bytes: None,
            most: total.max,
            most_symbols: Lengths::of_sequence(parts, in_symbols).max,
            least_so_far: 0,
        }],
    }
}

struct Stepper<'a> {
    tree: &'a Tree,
    lengths: &'a [Lengths],
    in_symbols: &'a [Lengths],
    unit: Unit,
    steps: Vec<StepBack<ByteSet>>,
    least: u32,
    checked: usize,
}

impl Stepper<'_> {
    /// Unless `node` `is_required`, a match may skip it.
    fn step(&mut self, node: NodeId, is_required: bool) {
        let (tree, Lengths { min, max }) = (self.tree, self.lengths[node]);
        let has_room = |count: usize| self.steps.len().saturating_add(count) <= MOST_STEPS / 2;
        match &tree[node] {
            _ if max == 0 => {}
            Kind::Concat(parts) if has_room(parts.len()) => {
                parts.iter().rev().for_each(|&part| self.step(part, is_required))
            }
            // Round by round, `(?:\S+\s+){3}` stops after three words. As one class it never would.
            Kind::Repeat(repeat) if matches!((&tree[repeat.body], repeat.max), (Kind::Concat(parts), Some(most)) if has_room(parts.len().saturating_mul(most as usize))) =>
            {
                (0..repeat.max.unwrap_or(0))
                    .for_each(|round| self.step(repeat.body, is_required && round < repeat.min));
            }
            _ => {
                self.checked += usize::from(min == max && is_required);
                let is_seen = min < max || !is_required || self.checked <= CHECKED_PARTS;
                self.least = self.least.saturating_add(if is_required { min } else { 0 });
                let bytes = Some(bytes_within(tree, node, self.unit))
                    .filter(|&bytes| bytes != ByteSet::ALL && is_seen);
                let is_same = self.steps.last().is_some_and(|last| last.bytes == bytes);
                let joined = is_same.then(|| self.steps.pop()).flatten();
                let (most, most_symbols) = joined.map_or((0, 0), |it| (it.most, it.most_symbols));
                self.steps.push(StepBack {
                    bytes,
                    most: most.saturating_add(max),
                    most_symbols: most_symbols.saturating_add(self.in_symbols[node].max),
                    least_so_far: self.least,
                });
            }
        }
    }
}

/// At least every byte that a match of `node` can hold.
pub(crate) fn bytes_within(tree: &Tree, node: NodeId, unit: Unit) -> ByteSet {
    match &tree[node] {
        Kind::Symbol(set) => unit.bytes_within(set).without(absent_leads(set, unit)),
        Kind::Reference(_) => ByteSet::ALL,
        kind => (kind.children().iter())
            .fold(ByteSet::default(), |all, &child| all.or(bytes_within(tree, child, unit))),
    }
}

/// The leading bytes that begin no member of `set`, if it has any members outside ASCII. They stop a step back over
/// `\s*` at a letter of any script.
fn absent_leads(set: &SymbolSet, unit: Unit) -> ByteSet {
    let is_absent = |lead: u8| {
        let (low, high) = utf8::begun_by(lead);
        !set.overlaps_range(low, high)
    };
    match unit.is_single_bytes(set) {
        true => ByteSet::default(),
        false => (0xC2..=0xF4)
            .filter(|&it| is_absent(it))
            .fold(ByteSet::default(), |all, it| all.or(ByteSet::range(it, it))),
    }
}
