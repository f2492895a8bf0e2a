//! What a transition of a pass for groups leads to, so that the saves of one thread can be found afterwards.
//!
//! A record is the next state, then the parent and the list of saves of the accepting thread and of each
//! next one. A list is its length and its registers; at 0 there is none.

use super::cache::Cache;
use super::threads::Origin;
use crate::support::buffer::Full;

impl Cache<'_> {
    /// For the stepper's threads.
    pub fn write_record(&mut self, next: u32, accepting: Option<Origin>) -> Result<u32, Full> {
        let (record, links) = (self.words.len(), &self.stepper.next.links);
        self.words.add(3 + 2 * links.len())?[0] = next;
        let origins =
            [accepting.unwrap_or_default()].into_iter().chain(links.iter().map(|link| link.origin));
        for (index, Origin { parent, saves }) in origins.enumerate() {
            let list = if saves == 0 { 0 } else { self.words.len() as u32 };
            self.words[record + 1 + 2 * index..][..2].copy_from_slice(&[parent, list]);
            if saves != 0 {
                self.words.push(self.stepper.saved(saves).count() as u32)?;
                self.stepper
                    .saved(saves)
                    .try_for_each(|register| self.words.push(register as u32))?;
            }
        }
        Ok(record as u32)
    }
}

/// The parent and the saves of one of the next threads of a record, or of the accepting one.
#[cfg(feature = "alloc")]
#[inline(always)]
pub(super) fn origin(words: &[u32], record: u32, thread: Option<u32>) -> (u32, &[u32]) {
    let at = thread.map_or(1, |thread| 2 * thread as usize + 3);
    let origin = &words[record as usize..][at..at + 2];
    match origin[1] as usize {
        0 => (origin[0], &[]),
        list => (origin[0], &words[list + 1..][..words[list] as usize]),
    }
}
