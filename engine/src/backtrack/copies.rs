//! Compares a long reference at many offsets, in time linear in the text.

use alloc::vec::Vec;

use det_regex_core::fold::Fold;

use crate::text::recall::folded_symbol;

/// How much of a memory is repeated at each later offset, by Gusfield's Z algorithm. However the
/// memory overlaps itself, each symbol of the text is compared about twice.
///
/// A symbol is a byte, except under Unicode folding. There it is a character, since one can equal
/// another of a different width.
pub(super) struct Copies {
    pub start: usize,
    pub end: usize,
    fold: Fold,
    /// Under Unicode folding, the offset of each symbol from `start` on, as far as has been needed.
    offsets: Vec<usize>,
    /// The symbols in the memory.
    symbols: usize,
    /// In symbols, by the distance from `start`, as far as has been asked.
    lengths: Vec<usize>,
    /// The distances at which the copy that reaches furthest begins and ends.
    rightmost: (usize, usize),
}

impl Copies {
    pub fn new(text: &[u8], (start, end): (usize, usize), fold: Fold) -> Self {
        let (offsets, lengths) = (alloc::vec![start], Vec::new());
        let mut copies = Self { start, end, fold, offsets, symbols: 0, lengths, rightmost: (0, 0) };
        copies.symbols = copies.distance(text, end);
        copies.lengths.push(copies.symbols);
        copies
    }

    /// How far it has got, as a measure of its work.
    pub fn extent(&self) -> usize {
        self.lengths.len() + self.rightmost.1
    }

    /// How much of the memory, and of the text from `at`, agree.
    pub fn common(&mut self, text: &[u8], at: usize) -> (usize, usize) {
        let wanted = self.distance(text, at);
        for distance in self.lengths.len()..=wanted {
            let (left, right) = self.rightmost;
            let mut length = if distance < right {
                self.lengths[distance - left].min(right - distance)
            } else {
                0
            };
            while length < self.symbols
                && self.symbol(text, distance + length) == self.symbol(text, length)
            {
                length += 1;
            }
            if distance + length > right {
                self.rightmost = (distance, distance + length);
            }
            self.lengths.push(length);
        }
        let length = self.lengths[wanted];
        (
            self.offset(text, length) - self.start,
            self.offset(text, wanted + length).saturating_sub(at),
        )
    }

    fn symbol(&mut self, text: &[u8], distance: usize) -> Option<u32> {
        let at = self.offset(text, distance);
        (at < text.len()).then(|| folded_symbol(text, at, self.fold).0)
    }

    fn offset(&mut self, text: &[u8], distance: usize) -> usize {
        if self.fold != Fold::Unicode {
            return self.start + distance;
        }
        while self.offsets.len() <= distance {
            let last = self.offsets[self.offsets.len() - 1];
            self.offsets.push(
                last + if last < text.len() { folded_symbol(text, last, self.fold).1 } else { 1 },
            );
        }
        self.offsets[distance]
    }

    /// The symbols from `start` up to `at`.
    fn distance(&mut self, text: &[u8], at: usize) -> usize {
        if self.fold != Fold::Unicode {
            return at - self.start;
        }
        while self.offsets[self.offsets.len() - 1] < at {
            self.offset(text, self.offsets.len());
        }
        self.offsets.partition_point(|&offset| offset < at)
    }
}

#[cfg(test)]
mod tests {
    use alloc::string::String;

    use super::*;
    use crate::text::recall::common;

    #[test]
    fn the_copies_of_a_memory_are_as_long_as_plain_comparison_finds() {
        for (fold, letters) in [
            (Fold::Exact, ['a', 'b', 'A']),
            (Fold::Ascii, ['a', 'b', 'A']),
            (Fold::Unicode, ['k', 'é', '\u{212A}']),
        ] {
            for (number, symbols) in
                (0..3_usize.pow(7)).flat_map(|number| (2..5).map(move |it| (number, it)))
            {
                let text: String = (0..7).map(|at| letters[number / 3_usize.pow(at) % 3]).collect();
                let offsets: Vec<usize> =
                    text.char_indices().map(|it| it.0).chain([text.len()]).collect();
                let (bytes, start, end) = (text.as_bytes(), offsets[1], offsets[symbols]);
                let mut copies = Copies::new(bytes, (start, end), fold);
                for &at in offsets[symbols..].iter().rev() {
                    assert_eq!(
                        copies.common(bytes, at),
                        common(&bytes[start..end], &bytes[at..], fold),
                        "{text} {end} {at}"
                    );
                }
            }
        }
    }
}
