//! Transitions that depend on assertions which no column can decide: look-arounds, and among bytes a Unicode word
//! boundary that is not between ASCII.
//!
//! The cell of such a transition points at a *question*: the number of an assertion, the cell for
//! where that fails, and the cell for where it holds. Either may point at another question. A step asks
//! in an order that only the answers so far decide, so each step that is worked out adds one path to
//! this tree.

use det_regex_core::look::Look;
use det_regex_core::program::Program;

use super::cache::Cache;
use super::transitions::UNKNOWN;
use crate::support::buffer::Full;
use crate::text::look::Spot;

/// A step that asks more assertions than this is worked out anew each time.
const MOST_ANSWERS: usize = 16;

/// What the assertions have said in one step, in order.
#[derive(Default)]
pub(super) struct Answers {
    numbers: [u32; MOST_ANSWERS],
    values: [bool; MOST_ANSWERS],
    count: usize,
}

impl Answers {
    /// Whether `look` holds, which is asked only once.
    pub fn of(&mut self, program: Program<'_>, look: Look, spot: Spot<'_>) -> bool {
        let number = look.number() as u32;
        if let Some((_, value)) = self.kept().find(|it| it.0 == number) {
            return value;
        }
        let value = spot.finds(program.table, look, true);
        if self.count < MOST_ANSWERS {
            (self.numbers[self.count], self.values[self.count]) = (number, value);
        }
        self.count += 1;
        value
    }

    fn kept(&self) -> impl Iterator<Item = (u32, bool)> {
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
            let look = Look::numbered(self.words[question] as usize);
            cell = self.words[question + 1 + usize::from(spot.finds(program.table, look, true))];
        }
        cell
    }

    /// Where the cell for these `answers` is, in the tree that has its root at `place`.
    pub fn place_after(&mut self, mut place: usize, answers: &Answers) -> Result<usize, Full> {
        for (number, value) in answers.kept() {
            if self.words[place] == UNKNOWN {
                let question = self.words.len() as u32;
                self.words.extend(&[number, UNKNOWN, UNKNOWN])?;
                self.words[place] = UNKNOWN + question;
            }
            let question = (self.words[place] - UNKNOWN) as usize;
            debug_assert_eq!(self.words[question], number);
            place = question + 1 + usize::from(value);
        }
        Ok(place)
    }
}
