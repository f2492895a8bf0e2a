//! A machine without counters or registers as a plain table: one look-up for each symbol.
//!
//! A row is a state together with what its assertions see behind them, and a column is an atom.

use crate::alphabet::Alphabet;
use crate::budget::Budget;
use crate::hash::Interner;
use crate::looks::{Context, holds, visible_classes};
use crate::machine::{Edge, Guard, Machine, StateId, Step};
use crate::symbols::Unit;
use crate::tree::Look;

const MOST_CELLS: usize = 1 << 18;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Direction {
    Forward,
    /// For the machine of a reversed tree, in which only the two ends of the text are swapped.
    Backward,
}

#[derive(Clone, Debug)]
pub struct Dense {
    /// The column of each symbol of one byte. Column 0 is the edge of the text.
    pub narrow: Vec<u8>,
    /// For each range of wider symbols, in order: its start and its column, as 32-bit words.
    pub wide: Vec<u8>,
    /// 16-bit cells. The lowest bit is set if the machine accepts before the symbol. The rest,
    /// shifted left by `shift`, is the index of the next row's first cell, or 0 for none. The first
    /// row leads to the start, by the column of the symbol behind it.
    pub cells: Vec<u8>,
    pub shift: u32,
}

/// `None` if `machine` needs more than its state, or would make too large a table.
pub fn dense_table(machine: &Machine, unit: Unit, direction: Direction) -> Option<Dense> {
    let looks = || machine.edges().flat_map(looks_of);
    let decodes_bytes = unit == Unit::Byte && looks().any(|look| look >= Look::Word);
    if machine.counters > 0 || machine.registers > 0 || decodes_bytes {
        return None;
    }
    let visible = [vec![(Context::Other, unit.universe())], visible_classes(looks())].concat();
    let classes = machine.edges().filter_map(|edge| match &edge.step {
        Step::Symbol(class, _) => Some(class),
        _ => None,
    });
    let classes = classes.chain(visible.iter().map(|entry| &entry.1));
    let alphabet = Alphabet::new(classes, &mut Budget::new(MOST_CELLS as u64)).ok()?;
    let mut contexts =
        vec![Context::Edge; usize::from(u8::try_from(alphabet.atoms.len()).ok()?) + 1];
    for (context, class) in &visible {
        alphabet.atoms_of(class).iter().for_each(|&atom| contexts[atom + 1] = *context);
    }
    let rows =
        Rows { machine, direction, alphabet: &alphabet, contexts, keys: Interner::default() };
    let (cells, shift) = packed(&rows.rows()?)?;

    let (mut narrow, mut wide) = (vec![0; 256], Vec::new());
    let first_wide = if unit == Unit::Char { 0x80 } else { 0x100 };
    for (symbols, column) in alphabet.atoms.iter().zip(1..=u8::MAX) {
        for &(low, high) in symbols.ranges() {
            (low..first_wide.min(high + 1)).for_each(|symbol| narrow[symbol as usize] = column);
            wide.extend((high >= first_wide).then_some([low, column.into()]));
        }
    }
    wide.sort_unstable();
    let wide = wide.as_flattened().iter().flat_map(|word| word.to_le_bytes()).collect();
    Some(Dense { narrow, wide, cells, shift })
}

/// Pads the rows until every index fits a cell with its low bits dropped.
fn packed(rows: &[Vec<usize>]) -> Option<(Vec<u8>, u32)> {
    let stride = |shift: u32| rows[0].len().next_multiple_of(2 << shift);
    let shift = (0..3).find(|&shift| (rows.len() * stride(shift)) >> shift <= 1 << 16)?;
    let mut cells = Vec::new();
    for row in rows {
        let end = cells.len() + 2 * stride(shift);
        for cell in row {
            cells.extend_from_slice(
                &((((cell / 2 * stride(shift)) >> shift) | (cell % 2)) as u16).to_le_bytes(),
            );
        }
        cells.resize(end, 0);
    }
    Some((cells, shift))
}

fn looks_of(edge: &Edge) -> impl Iterator<Item = Look> {
    edge.guards.iter().filter_map(|guard| match guard {
        Guard::Look(look, _) => Some(*look),
        _ => None,
    })
}

struct Rows<'a> {
    machine: &'a Machine,
    direction: Direction,
    alphabet: &'a Alphabet,
    /// The context that each column makes.
    contexts: Vec<Context>,
    keys: Interner<(StateId, Context)>,
}

impl Rows<'_> {
    /// Each cell is twice the number of the next row, plus one if it accepts.
    fn rows(mut self) -> Option<Vec<Vec<usize>>> {
        let columns = self.contexts.len();
        let mut rows = vec![(0..columns).map(|column| self.link(0, column)).collect()];
        while let Some(&(state, behind)) = self.keys.items.get(rows.len() - 1) {
            rows.push(self.row(state, behind)?);
            if rows.len() * columns > MOST_CELLS {
                return None;
            }
        }
        Some(rows)
    }

    /// The cell that leads to `state` past a symbol of `column`.
    fn link(&mut self, state: StateId, column: usize) -> usize {
        let mut looks = self.machine.states[state].edges.iter().flat_map(looks_of);
        let behind = if looks.any(|look| look != Look::End) {
            self.contexts[column]
        } else {
            Context::Other
        };
        2 * (1 + self.keys.intern(&(state, behind)))
    }

    fn row(&mut self, state: StateId, behind: Context) -> Option<Vec<usize>> {
        let mut row = vec![0; self.contexts.len()];
        for edge in &self.machine.states[state].edges {
            let columns: Vec<usize> = match &edge.step {
                Step::Symbol(class, _) => {
                    self.alphabet.atoms_of(class).iter().map(|atom| atom + 1).collect()
                }
                _ => (0..row.len()).collect(),
            };
            for column in columns {
                match (edge.step.target(), row[column]) {
                    _ if !self.applies(edge, behind, self.contexts[column]) => {}
                    (None, _) => row[column] |= 1,
                    (Some(target), 0) => row[column] = self.link(target, column),
                    // A lazy repetition reads on only for a whole text, which one table cannot say.
                    (Some(_), 1) => return None,
                    (Some(_), _) => {}
                }
            }
        }
        Some(row)
    }

    fn applies(&self, edge: &Edge, behind: Context, ahead: Context) -> bool {
        edge.guards.iter().all(|guard| match *guard {
            Guard::Look(look, value)
                if self.direction == Direction::Backward && look > Look::End =>
            {
                holds(look, ahead, behind) == value
            }
            Guard::Look(look, value) => holds(look, behind, ahead) == value,
            _ => false,
        })
    }
}
