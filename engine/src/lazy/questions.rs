//! Transitions that depend on look-arounds, which no column can decide.
//!
//! The cell of such a transition points at a *question*: the number of a look-around, the cell for
//! where that fails, and the cell for where it holds. Either may point at another question. A step asks
//! in an order that only the answers so far decide, so each step that is worked out adds one path to
//! this tree.

use det_regex_core::look::Look;
use det_regex_core::program::Program;

use super::cache::Cache;
use super::transitions::UNKNOWN;
use crate::support::buffer::Full;
use crate::text::look::Spot;

/// A step that asks more look-arounds than this is worked out anew each time.
const MOST_ANSWERS: usize = 16;

/// What the look-arounds have said in one step, in order.
#[derive(Default)]
pub(super) struct Answers {
    numbers: [u16; MOST_ANSWERS],
    values: [bool; MOST_ANSWERS],
    count: usize,
}

impl Answers {
    /// Whether the look-around with this `number` holds, which is asked only once.
    pub fn of(&mut self, program: Program<'_>, number: u16, spot: Spot<'_>) -> bool {
        if let Some((_, value)) = self.kept().find(|it| it.0 == number) {
            return value;
        }
        let value = spot.finds(program.table, Look::Around(number), true);
        if self.count < MOST_ANSWERS {
            (self.numbers[self.count], self.values[self.count]) = (number, value);
        }
        self.count += 1;
        value
    }

    fn kept(&self) -> impl Iterator<Item = (u16, bool)> {
        self.numbers.iter().copied().zip(self.values.iter().copied()).take(self.count)
    }

    pub fn are_all_kept(&self) -> bool {
        self.count <= MOST_ANSWERS
    }
}

impl Cache<'_> {
    /// What `cell` comes to at `spot`. That may be unknown, but is no question.
    #[inline(always)]
    pub fn answered(&self, program: Program<'_>, mut cell: u32, spot: Spot<'_>) -> u32 {
        while cell & UNKNOWN != 0 && cell != UNKNOWN {
            let question = (cell - UNKNOWN) as usize;
            let look = Look::Around(self.words[question] as u16);
            cell = self.words[question + 1 + usize::from(spot.finds(program.table, look, true))];
        }
        cell
    }

    /// Where the cell for these `answers` is, in the tree that has its root at `place`.
    pub fn place_after(&mut self, mut place: usize, answers: &Answers) -> Result<usize, Full> {
        for (number, value) in answers.kept() {
            if self.words[place] == UNKNOWN {
                let question = self.words.len() as u32;
                self.words.extend(&[number.into(), UNKNOWN, UNKNOWN])?;
                self.words[place] = UNKNOWN + question;
            }
            let question = (self.words[place] - UNKNOWN) as usize;
            debug_assert_eq!(self.words[question], number.into());
            place = question + 1 + usize::from(value);
        }
        Ok(place)
    }
}
