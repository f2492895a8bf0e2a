//! A *long* look-around could read much of the text again at every offset. So its answers are booked in
//! the notes, and once they have cost as much as one pass would, that pass marks every offset where it
//! holds. This is the method of Mamouras and Chattopadhyay, and of Barrière and Pit-Claudel, put off until
//! it pays.

use det_regex_core::cost::{ASKING, MARKING};
use det_regex_core::table::Table;

use crate::lazy::marks::marks;
use crate::support::meter::{self, Work};
use crate::text::look::Place;

/// The program for the marks of one long look-around.
pub enum Marking {
    /// Anything and then the body, read forwards.
    Behind(&'static Table),
    /// The body and then anything, read backwards.
    Ahead(&'static Table),
}

impl Place<'_> {
    /// Whether the body of the long look-around at `index` of `all` matches, unless it is still to be asked.
    #[inline(always)]
    pub fn mark(self, all: &[Marking], index: usize) -> Option<bool> {
        let allowed = meter::allowance(MARKING.of(self.text.len()).saturating_mul(all.len()));
        if self.notes.update(|notes| notes.asked)? < allowed {
            return None;
        }
        self.read_mark(all, index)
    }

    /// Books an answer for which a long look-around has read between these offsets.
    #[inline(always)]
    pub fn book(self, from: usize, to: usize) {
        let read = from.abs_diff(to);
        meter::count(Work::LookAround, 1 + read);
        self.notes.update(|notes| notes.asked = notes.asked.saturating_add(ASKING.of(read)));
    }

    /// A look-around comes after those inside it. So in this order, no pass has to start another.
    #[inline(never)]
    fn read_mark(self, all: &[Marking], index: usize) -> Option<bool> {
        let Self { text, at, notes } = self;
        meter::count(Work::LookAround, 1);
        loop {
            let known = notes.update(|notes| {
                let marks = &notes.heap().marks;
                marks.get(index).map(|bits| bits[at / 64] >> (at % 64) & 1 == 1).ok_or(marks.len())
            });
            let bits = match known?.map_err(|next| &all[next]) {
                Ok(is_marked) => return Some(is_marked),
                Err(Marking::Behind(program)) => marks::<true>(program, text, 0, notes),
                Err(Marking::Ahead(program)) => marks::<false>(program, text, 0, notes),
            };
            notes.update(|notes| notes.heap().marks.push(bits));
        }
    }
}
