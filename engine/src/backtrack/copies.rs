//! Compares a reference at many offsets in time linear in the text.

use alloc::vec::Vec;

use det_regex_core::fold::Fold;

/// How much of a memory is repeated at each later offset, by Gusfield's Z algorithm. However the
/// memory overlaps itself, each byte of the text is compared about twice.
pub(super) struct Copies {
    pub start: usize,
    pub end: usize,
    pub fold: Fold,
    /// By the distance from `start`, as far as has been asked.
    lengths: Vec<usize>,
    /// The distances at which the copy that reaches furthest begins and ends.
    rightmost: (usize, usize),
}

impl Copies {
    pub fn new(start: usize, end: usize, fold: Fold) -> Self {
        Self { start, end, fold, lengths: Vec::new(), rightmost: (0, 0) }
    }

    pub fn length_at(&mut self, text: &[u8], at: usize) -> usize {
        let (text, whole) = (&text[self.start..], self.end - self.start);
        let same =
            |a: u8, b: u8| a == b || (self.fold == Fold::Ascii && a.eq_ignore_ascii_case(&b));
        if self.lengths.is_empty() {
            self.lengths.push(whole);
        }
        for distance in self.lengths.len()..=at - self.start {
            let (left, right) = self.rightmost;
            let mut length = if distance < right {
                self.lengths[distance - left].min(right - distance)
            } else {
                0
            };
            while length < whole
                && text.get(distance + length).is_some_and(|&it| same(it, text[length]))
            {
                length += 1;
            }
            if distance + length > right {
                self.rightmost = (distance, distance + length);
            }
            self.lengths.push(length);
        }
        self.lengths[at - self.start]
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_copies_of_a_memory_are_as_long_as_plain_comparison_finds() {
        for (bits, end) in (0..1_u32 << 10).flat_map(|bits| (2..6).map(move |end| (bits, end))) {
            let text: Vec<u8> = (0..10).map(|at| b"ab"[bits as usize >> at & 1]).collect();
            let mut copies = Copies::new(1, end, Fold::Exact);
            for at in end..=text.len() {
                let plain =
                    text[1..end].iter().zip(&text[at..]).take_while(|it| it.0 == it.1).count();
                assert_eq!(copies.length_at(&text, at), plain, "{text:?} {end} {at}");
            }
        }
    }
}
