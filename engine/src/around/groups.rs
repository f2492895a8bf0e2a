//! Fills the groups inside look-arounds, once the match is known.
//!
//! The match has noted where it last used each look-around, in the slots of that one's first group: its
//! *marker*. The body is run from there once more, as Barrière and Pit-Claudel do.

use core::ops::Range;

use det_regex_core::table::Table;

use crate::UNSET;
use crate::cursor::Cursor;
use crate::support::notes::Notepad;
use crate::text::look::Place;

type SpanAt = dyn Fn(Place<'_>) -> Option<Range<usize>> + Sync;

/// One look-around that sets groups.
pub struct Filling {
    /// All that it can set, those of the look-arounds in it included. The first is its marker.
    pub variables: &'static [usize],
    /// What its body matches at a place where it holds.
    pub span: &'static SpanAt,
    /// The engine for the groups of its body.
    pub groups: &'static (dyn Fn(&mut Cursor<'_>) + Sync),
    pub inner: &'static [Filling],
    /// If a use can leave a group as an earlier use has set it: the program of the pattern or body that
    /// it stands in, which lists them all.
    pub every_use: Option<&'static Table>,
}

/// Replaces each marker in the `slots` of the match of `span`, where the pattern has `SLOTS` at most.
#[inline(never)]
pub fn fill<const SLOTS: usize>(
    fillings: &[Filling],
    text: &[u8],
    span: Range<usize>,
    slots: &mut [usize],
    notes: Notepad<'_>,
) {
    for filling in fillings {
        let marker = 2 * filling.variables[0];
        let Some(&last_use) = slots.get(marker).filter(|&&at| at != UNSET) else { continue };
        slots[marker..marker + 2].fill(UNSET);
        let mut completes =
            |at: usize| filling.fill_unset::<SLOTS>(Place { text, at, notes }, slots);
        if !completes(last_use) {
            filling.any_earlier_use(text, span.clone(), notes, &mut completes);
        }
    }
}

impl Filling {
    /// Sets what its use at `place` sets and is still unset. Returns whether all its groups are set then.
    fn fill_unset<const SLOTS: usize>(&self, place: Place<'_>, slots: &mut [usize]) -> bool {
        let (Some(span), own) = ((self.span)(place), &mut [UNSET; SLOTS]) else { return false };
        (self.groups)(
            &mut Cursor::for_groups(place.text, span.start, span.end, own).with_notes(place.notes),
        );
        fill::<SLOTS>(self.inner, place.text, span, own, place.notes);
        for start in self.variables.iter().map(|variable| 2 * variable) {
            if slots[start] == UNSET {
                slots[start..start + 2].copy_from_slice(&own[start..start + 2]);
            }
        }
        self.variables.iter().all(|variable| slots[2 * variable] != UNSET)
    }

    /// Shows `is_it` the uses within `span` that still matter, the latest first.
    #[cfg(feature = "alloc")]
    fn any_earlier_use(
        &self,
        text: &[u8],
        span: Range<usize>,
        notes: Notepad<'_>,
        is_it: &mut dyn FnMut(usize) -> bool,
    ) -> bool {
        let Some(program) = self.every_use else { return false };
        let saves = crate::lazy::anchored::every_save(program, text, span, notes);
        saves.iter().rev().filter(|it| it.0 == 2 * self.variables[0]).skip(1).any(|it| is_it(it.1))
    }

    /// Without a heap, the compiler refuses a look-around whose earlier uses matter.
    #[cfg(not(feature = "alloc"))]
    fn any_earlier_use(
        &self,
        _: &[u8],
        _: Range<usize>,
        _: Notepad<'_>,
        _: &mut dyn FnMut(usize) -> bool,
    ) -> bool {
        false
    }
}
