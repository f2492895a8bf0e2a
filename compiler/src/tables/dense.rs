//! A machine without counters or registers as a plain table: one look-up for each symbol.

use crate::alphabet::Alphabet;
use crate::budget::Budget;
use crate::machine::{Guard, Machine, State, Step};
use crate::symbols::Unit;
use crate::tree::Look;

const MOST_CELLS: usize = 1 << 19;
const ACCEPTS: u16 = 1;
const ACCEPTS_AT_END: u16 = 2;

pub struct Dense {
    /// The column of each symbol of one byte. Column 1 leads nowhere.
    pub narrow: Vec<u8>,
    /// For each range of wider symbols, in order: its ends and its column, as 32-bit words.
    pub wide: Vec<u8>,
    /// 16-bit cells. Column 0 says whether a row accepts, and the others hold the next row. Row 0
    /// has failed, row 1 is the start inside a text, and row 2 the start of a text.
    pub cells: Vec<u8>,
    pub columns: usize,
}

/// `None` if `machine` needs more than its state, or would make too large a table.
pub fn dense_table(machine: &Machine, unit: Unit) -> Option<Dense> {
    let classes = machine.edges().filter_map(|edge| match &edge.step {
        Step::Symbol(class, _) => Some(class),
        _ => None,
    });
    let alphabet = Alphabet::new(classes, &mut Budget::new(MOST_CELLS as u64)).ok()?;
    let (columns, rows) = (alphabet.atoms.len() + 2, machine.states.len() + 2);
    let is_plain = machine.counters == 0 && machine.registers == 0;
    if !is_plain || columns > 256 || rows > usize::from(u16::MAX) || columns * rows > MOST_CELLS {
        return None;
    }
    let mut cells = vec![0; 2 * columns];
    let states = machine.states.iter().enumerate().map(|(id, state)| (state, id == 0));
    for (state, at_start) in [(&machine.states[0], false)].into_iter().chain(states) {
        cells.extend(row(state, at_start, &alphabet)?.iter().flat_map(|cell| cell.to_le_bytes()));
    }
    let (mut narrow, mut wide) = (vec![1; 256], Vec::new());
    let first_wide = if unit == Unit::Char { 0x80 } else { 0x100 };
    for (atom, symbols) in alphabet.atoms.iter().enumerate() {
        for &(low, high) in symbols.ranges() {
            (low..first_wide.min(high + 1))
                .for_each(|symbol| narrow[symbol as usize] = atom as u8 + 2);
            wide.extend((high >= first_wide).then_some([low, high, atom as u32 + 2]));
        }
    }
    wide.sort_unstable();
    let wide = wide.as_flattened().iter().flat_map(|word| word.to_le_bytes()).collect();
    Some(Dense { narrow, wide, cells, columns })
}

fn row(state: &State, at_start: bool, alphabet: &Alphabet) -> Option<Vec<u16>> {
    let mut row = vec![0; alphabet.atoms.len() + 2];
    for edge in &state.edges {
        let (mut applies, mut acceptance) = (true, ACCEPTS | ACCEPTS_AT_END);
        for &guard in &edge.guards {
            match guard {
                Guard::Look(Look::Start, value) => applies &= value == at_start,
                Guard::Look(Look::End, true) => acceptance &= ACCEPTS_AT_END,
                Guard::Look(Look::End, false) => acceptance &= ACCEPTS,
                _ => return None,
            }
        }
        match &edge.step {
            _ if !applies => {}
            Step::Accept => row[0] |= acceptance,
            // A lazy repetition reads on only for a whole text, which one table cannot say.
            Step::Symbol(class, target) if row[0] & ACCEPTS == 0 => {
                for &atom in alphabet.atoms_of(class) {
                    row[atom + 2] = *target as u16 + 2;
                }
            }
            _ => return None,
        }
    }
    Some(row)
}
