//! What the text must look like for a match to go on from each instruction.

use det_regex_core::bytes::ByteSet;
use det_regex_core::program::{
    ANYTHING, CONTINUATION_BIT, EDGE_BIT, Entry, LEADING_BIT, Lookahead,
};

use super::columns::Columns;
use det_regex_front::automata::program::{Instruction, Program};
use det_regex_front::ir::symbols::SymbolSet;
use det_regex_front::ir::tree::Look;
use det_regex_front::support::hash::FastMap;
use det_regex_front::support::lists::CollectVec;

const EDGE: Lookahead = 1 << EDGE_BIT;

/// For each instruction, what can be the first byte from there, and what the second. `next_bytes` are
/// those that each look-around allows.
pub(super) fn lookaheads(
    program: &Program,
    columns: &Columns,
    next_bytes: &[ByteSet],
    entry: Entry,
) -> (Vec<Lookahead>, Vec<Lookahead>) {
    let mut known: FastMap<&SymbolSet, Lookahead> = FastMap::default();
    let reads: Vec<Lookahead> = (program.instructions.iter())
        .map(|instruction| match instruction {
            Instruction::Symbol { class, .. } | Instruction::Run { class, .. } => {
                *known.entry(class).or_insert_with(|| columns.lookahead(class))
            }
            _ => 0,
        })
        .collect_vec();
    let line_end = EDGE | columns.lookahead(&SymbolSet::single(b'\n'.into()));
    let allowed =
        next_bytes.iter().map(|&bytes| EDGE | columns.lookahead_of_bytes(bytes)).collect_vec();
    let first = least_fixed_point(program, |pc, first| match program.instructions[pc] {
        Instruction::Match if entry == Entry::Whole => Some(EDGE),
        Instruction::Match | Instruction::Recall { .. } => Some(ANYTHING),
        Instruction::Symbol { .. } | Instruction::Run { min: 1.., .. } => Some(reads[pc]),
        Instruction::Run { next, .. } => Some(reads[pc] | first[next]),
        Instruction::Look { look: Look::End, next } if entry != Entry::Reversed => {
            Some(first[next] & EDGE)
        }
        Instruction::Look { look: Look::EndLine, next } if entry != Entry::Reversed => {
            Some(first[next] & line_end)
        }
        // A mismatch has to get as far as the look-ahead that it names.
        Instruction::Look { look: Look::Around(number), next } if entry == Entry::Preferred => {
            Some(first[next] & allowed[usize::from(number)])
        }
        _ => None,
    });
    // Only the backtracker asks for the second.
    if entry == Entry::Reversed {
        return (first, vec![Lookahead::MAX; program.instructions.len()]);
    }
    let within = |pc: usize| (reads[pc] >> LEADING_BIT & 1) << CONTINUATION_BIT;
    let second = least_fixed_point(program, |pc, second| match program.instructions[pc] {
        Instruction::Match | Instruction::Recall { .. } => Some(Lookahead::MAX),
        Instruction::Symbol { next, .. } => Some(within(pc) | first[next]),
        Instruction::Run { min: 2.., .. } => Some(within(pc) | reads[pc]),
        Instruction::Run { min, next, .. } => {
            Some(within(pc) | reads[pc] | first[next] | if min == 0 { second[next] } else { 0 })
        }
        // At the end of the text there is no first byte, and so nothing to say of a second.
        Instruction::Look { look: Look::End, .. } => Some(0),
        _ => None,
    });
    (first, second)
}

/// An instruction for which `own` gives nothing has all that those after it have.
fn least_fixed_point(
    program: &Program,
    own: impl Fn(usize, &[Lookahead]) -> Option<Lookahead>,
) -> Vec<Lookahead> {
    let mut values = vec![0; program.instructions.len()];
    // Only a loop leads to a later instruction, so each pass settles one more level of them.
    loop {
        let mut has_changed = false;
        for (pc, instruction) in program.instructions.iter().enumerate() {
            let new = own(pc, &values).unwrap_or_else(|| match *instruction {
                Instruction::Look { next, .. } | Instruction::Save { next, .. } => values[next],
                Instruction::Split(ref ways) => ways.iter().fold(0, |all, &way| all | values[way]),
                Instruction::Enter(counter) => values[program.counters[counter].body],
                Instruction::Round(it) => {
                    values[program.counters[it].body] | values[program.counters[it].exit]
                }
                _ => ANYTHING,
            });
            has_changed |= std::mem::replace(&mut values[pc], new) != new;
        }
        if !has_changed {
            return values;
        }
    }
}
