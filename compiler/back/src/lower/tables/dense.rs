//! A machine without counters or registers as a plain table: one look-up for each symbol.
//!
//! A row is a state together with what its assertions see behind them, and a column is an atom.

use det_regex_core::dense::Cell;

use super::Dense;
use det_regex_front::automata::machine::{Edge, Guard, Machine, StateId, Step};
use det_regex_front::ir::alphabet::Alphabet;
use det_regex_front::ir::looks::{Context, visible_classes};
use det_regex_front::ir::symbols::{SymbolSet, Unit};
use det_regex_front::ir::tree::Look;
use det_regex_front::support::budget::Budget;
use det_regex_front::support::hash::Interner;
use det_regex_front::support::limits::DENSE_CELLS;
use det_regex_front::support::lists::CollectVec;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Direction {
    Forward,
    /// For the machine of a reversed tree, in which only the two ends of the text are swapped.
    Backward,
}

/// `None` if `machine` needs more than its state, or would make too large a table.
pub(crate) fn dense_table(machine: &Machine, unit: Unit, direction: Direction) -> Option<Dense> {
    let looks = || machine.edges().flat_map(looks_of);
    let decodes_bytes = unit == Unit::Byte && looks().any(Look::is_unicode);
    if machine.counters > 0
        || machine.registers > 0
        || decodes_bytes
        || looks().any(|it| it.around().is_some())
    {
        return None;
    }
    let visible = [vec![(Context::Other, unit.universe())], visible_classes(looks())].concat();
    let classes = machine.edges().filter_map(|edge| match &edge.step {
        Step::Symbol(class, _) => Some(class),
        _ => None,
    });
    let classes = classes.chain(visible.iter().map(|entry| &entry.1));
    let alphabet = Alphabet::new(classes, &mut Budget::new(DENSE_CELLS as u64)).ok()?;
    let mut contexts =
        vec![Context::Edge; usize::from(u8::try_from(alphabet.atoms.len()).ok()?) + 1];
    for (context, class) in &visible {
        alphabet.atoms_of(class).iter().for_each(|&atom| contexts[atom + 1] = *context);
    }
    let rows =
        Rows { machine, direction, alphabet: &alphabet, contexts, keys: Interner::default() };
    let columns: Vec<_> = alphabet.atoms.iter().map(SymbolSet::ranges).collect_vec();
    det_regex_alloc::dense::write(&columns, unit.last_single_byte() + 1, &rows.rows()?)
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
    fn rows(mut self) -> Option<Vec<Vec<Cell>>> {
        let columns = self.contexts.len();
        let mut rows = vec![(0..columns).map(|column| self.link(0, column)).collect_vec()];
        while let Some(&(state, behind)) = self.keys.items.get(rows.len() - 1) {
            rows.push(self.row(state, behind)?);
            if rows.len() * columns > DENSE_CELLS {
                return None;
            }
        }
        Some(rows)
    }

    /// The cell that leads to `state` past a symbol of `column`.
    fn link(&mut self, state: StateId, column: usize) -> Cell {
        let mut looks = self.machine.states[state].edges.iter().flat_map(looks_of);
        let behind = if looks.any(|look| look != Look::End) {
            self.contexts[column]
        } else {
            Context::Other
        };
        Cell { accepts: false, next: 1 + self.keys.intern(&(state, behind)) }
    }

    fn row(&mut self, state: StateId, behind: Context) -> Option<Vec<Cell>> {
        let mut row = vec![Cell::default(); self.contexts.len()];
        for edge in &self.machine.states[state].edges {
            let columns: Vec<usize> = match &edge.step {
                Step::Symbol(class, _) => {
                    self.alphabet.atoms_of(class).iter().map(|atom| atom + 1).collect_vec()
                }
                _ => (0..row.len()).collect_vec(),
            };
            for column in columns {
                match (edge.step.target(), row[column]) {
                    _ if !self.applies(edge, behind, self.contexts[column]) => {}
                    (None, _) => row[column].accepts = true,
                    (Some(_), Cell { next: 1.., .. }) => {}
                    // A lazy repetition reads on only for a whole text, which one table cannot say.
                    (Some(_), Cell { accepts: true, .. }) => return None,
                    (Some(target), _) => row[column] = self.link(target, column),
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
                look.holds(ahead, behind) == value
            }
            Guard::Look(look, value) => look.holds(behind, ahead) == value,
            _ => false,
        })
    }
}
