//! Where a text failed, and what could have stood there, in a fixed size.

use core::cmp::Ordering;

use det_regex_core::bytes::ByteSet;

#[derive(Clone, Copy)]
pub struct Failure {
    pub offset: usize,
    pub offer: Offer,
    pub found: Obstacle,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Obstacle {
    Byte(u8),
    Char(char),
    InvalidUtf8,
    End,
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct Offer {
    /// A [`ByteSet`] of the symbols of one byte, in a form that needs no alignment.
    bitmap: [u8; 32],
    /// The first few ranges of other characters.
    pub ranges: [Option<(char, char)>; 3],
    /// The [`Named`] classes, by their bits.
    named: u8,
    pub end: bool,
    pub is_utf8: bool,
    /// The look-around that is the reason for the failure, as it was written.
    pub ruled_out_by: Option<&'static &'static str>,
}

/// Characters outside ASCII that a phrase describes better than ranges do.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Named {
    Digit = 1,
    Space = 2,
    Word = 4,
    Every = 8,
    Others = 16,
}

impl Failure {
    /// Of two in one text, the later, or at one offset what either expects.
    pub fn furthest(self, other: Self) -> Self {
        match self.offset.cmp(&other.offset) {
            Ordering::Less => other,
            Ordering::Equal => Self { offer: self.offer.or(&other.offer), ..self },
            Ordering::Greater => self,
        }
    }
}

impl Offer {
    pub fn single_bytes(&self) -> ByteSet {
        ByteSet::from_bitmap(&self.bitmap)
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.bitmap == [0; 32] && self.ranges[0].is_none() && self.named == 0
    }

    pub fn has(&self, named: Named) -> bool {
        self.named & named as u8 != 0
    }

    pub fn or(mut self, other: &Self) -> Self {
        self.add_bytes(other.single_bytes());
        other.ranges.iter().flatten().for_each(|it| self.add_range((it.0.into(), it.1.into())));
        let ruled_out_by = self.ruled_out_by.or(other.ruled_out_by);
        Self { named: self.named | other.named, end: self.end || other.end, ruled_out_by, ..self }
    }

    pub(crate) fn add_bytes(&mut self, bytes: ByteSet) {
        self.bitmap = self.single_bytes().or(bytes).bitmap();
    }

    pub(crate) fn add_named(&mut self, named: Named) {
        self.named |= named as u8;
    }

    pub(crate) fn add_range(&mut self, (low, high): (u32, u32)) {
        let Some(range) = char::from_u32(low).zip(char::from_u32(high)) else { return };
        match self.ranges.iter_mut().find(|slot| slot.is_none_or(|known| known == range)) {
            Some(slot) => *slot = Some(range),
            None => self.add_named(Named::Others),
        }
    }
}
