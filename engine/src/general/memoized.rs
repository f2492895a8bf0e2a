//! A backtracker that never comes to one place twice at one offset, and so is linear in the text.
//!
//! That is right only if the memories are the same however it got there, which the compiler has
//! proved. It goes a symbol at a time, and keeps a bit for each place and offset.

use alloc::collections::BTreeMap;
use alloc::vec::Vec;

use det_regex_core::fold::Fold;
use det_regex_core::program::{Counter, Instruction, Literal, Lookahead, Pc, Program, Repeat};
use det_regex_core::table::Symbols;
use det_regex_core::utf8;

use crate::chunk::Spot;
use crate::recall::common_symbols;

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
struct Place {
    pc: Pc,
    /// Of a repeated class, as far as its bounds can tell.
    members: u32,
    /// The same for the rounds of each counter around it.
    rounds: Vec<u32>,
}

enum Frame {
    Way(Place, usize),
    Register(usize, usize),
}

type Visit<'a> = &'a mut dyn FnMut(Symbols);

pub(super) struct Memoized<'a> {
    program: Program<'a>,
    /// The text that can be read, and all of it.
    text: &'a [u8],
    context: &'a [u8],
    must_end: bool,
    /// What stands for the end of `text`, and is shown all that could be read there.
    offer: Option<(Spot<'a>, Visit<'a>)>,
    frames: Vec<Frame>,
    visited: BTreeMap<Place, Vec<u64>>,
    copies: Vec<Copies>,
    furthest: usize,
}

impl<'a> Memoized<'a> {
    pub fn new(program: Program<'a>, context: &'a [u8], end: Option<usize>) -> Self {
        let (text, must_end) = (&context[..end.unwrap_or(context.len())], end.is_some());
        let (frames, visited, copies) = Default::default();
        Self { program, text, context, must_end, offer: None, frames, visited, copies, furthest: 0 }
    }

    pub fn offering(self, spot: Spot<'a>, visit: Visit<'a>) -> Self {
        Self { offer: Some((spot, visit)), ..self }
    }

    /// Returns how far it read, and where it accepted. The `slots` have every register.
    #[inline(never)]
    pub fn run(&mut self, entry: Pc, start: usize, slots: &mut [usize]) -> (usize, Option<usize>) {
        self.frames.push(Frame::Way(Place { pc: entry, members: 0, rounds: Vec::new() }, start));
        let mut accepted = None;
        while let Some(frame) = self.frames.pop() {
            match frame {
                Frame::Register(register, offset) => slots[register] = offset,
                Frame::Way(mut place, mut at) => loop {
                    self.furthest = self.furthest.max(at);
                    let instruction = self.program.instruction(place.pc);
                    if matches!(instruction, Instruction::Match)
                        && (!self.must_end || at == self.text.len())
                    {
                        accepted = Some(at);
                        if self.offer.is_none() {
                            return (self.furthest, accepted);
                        }
                    }
                    let can_meet = self.program.is_join(place.pc)
                        || matches!(instruction, Instruction::Repeat(_));
                    if can_meet && !self.is_first_visit(&place, at - start) {
                        break;
                    }
                    let Some(next) = self.step(&mut place, at, slots) else { break };
                    at = next;
                },
            }
        }
        (self.furthest, accepted)
    }

    fn is_first_visit(&mut self, place: &Place, distance: usize) -> bool {
        let bits = match self.visited.get_mut(place) {
            Some(bits) => bits,
            None => self.visited.entry(place.clone()).or_default(),
        };
        let (word, bit) = (distance / 64, 1 << (distance % 64));
        bits.resize(bits.len().max(word + 1), 0);
        let is_first = bits[word] & bit == 0;
        bits[word] |= bit;
        is_first
    }

    /// Moves `place` on by its preferred way, and leaves the others in the frames.
    fn step(&mut self, place: &mut Place, at: usize, slots: &mut [usize]) -> Option<usize> {
        let (program, pc) = (self.program, place.pc);
        place.pc = program.next(pc);
        match program.instruction(pc) {
            Instruction::Match => None,
            Instruction::Literal(literal) => self.literal(literal, at),
            Instruction::Symbol(symbols) => self.read(symbols, at),
            Instruction::Repeat(repeat) => self.repeat(pc, &repeat, place, at),
            Instruction::Recall(variable, fold) => {
                self.recall(slots[2 * variable], slots[2 * variable + 1], fold, at)
            }
            Instruction::Look(look) => {
                let stand_in = self.offer.as_ref().filter(|_| at == self.text.len()).map(|it| it.0);
                stand_in
                    .unwrap_or(Spot::within(self.context, at))
                    .finds(program.table, look, true)
                    .then_some(at)
            }
            Instruction::Save { register, .. } => {
                self.frames
                    .push(Frame::Register(register, core::mem::replace(&mut slots[register], at)));
                Some(at)
            }
            Instruction::Split(ways) => {
                let ways = ways.open(0, Lookahead::MAX).rev();
                self.frames
                    .extend(ways.map(|way| Frame::Way(Place { pc: way.1, ..place.clone() }, at)));
                None
            }
            Instruction::Enter => {
                place.pc = program.counter(place.pc).body;
                place.rounds.push(0);
                Some(at)
            }
            Instruction::Round(counter) => self.end_round(&counter, place, at),
        }
    }

    fn read(&mut self, symbols: Symbols, at: usize) -> Option<usize> {
        if let Some((_, visit)) = self.offer.as_mut().filter(|_| at == self.text.len()) {
            visit(symbols);
        }
        let width = self.program.table.width_at(symbols, self.text, at);
        (width > 0).then_some(at + width)
    }

    fn literal(&mut self, literal: Literal, start: usize) -> Option<usize> {
        let (bytes, folds, mut at) =
            (literal.bytes.to_le_bytes(), literal.folds.to_le_bytes(), start);
        while at < start + literal.length {
            let symbol = self.program.table.symbol_at(&bytes, at - start).0;
            let cases = [symbol, symbol ^ u32::from(folds[at - start])];
            at = cases.into_iter().find_map(|it| self.read(Symbols::Range(it, it), at))?;
            self.furthest = self.furthest.max(at);
        }
        Some(at)
    }

    /// `exit` has been moved past the repetition already.
    fn repeat(&mut self, pc: Pc, repeat: &Repeat, exit: &mut Place, at: usize) -> Option<usize> {
        let members = core::mem::take(&mut exit.members);
        let more = repeat
            .max
            .is_none_or(|max| members < max)
            .then(|| self.read(Symbols::Class(repeat.class), at));
        let counted = members.saturating_add(1).min(repeat.max.unwrap_or(repeat.min));
        let more = more.flatten().map(|end| (Place { pc, members: counted, ..exit.clone() }, end));
        self.either(more, (members >= repeat.min).then(|| (exit.clone(), at)), repeat.greedy)
    }

    fn end_round(&mut self, counter: &Counter, exit: &mut Place, at: usize) -> Option<usize> {
        let done = exit.rounds.pop()?.saturating_add(1);
        let again = counter.max.is_none_or(|max| done < max).then(|| {
            let rounds =
                [&exit.rounds[..], &[done.min(counter.max.unwrap_or(counter.min - 1))]].concat();
            (Place { pc: counter.body, members: 0, rounds }, at)
        });
        self.either(again, (done >= counter.min).then(|| (exit.clone(), at)), counter.greedy)
    }

    /// Leaves both ways in the frames, the preferred one on top.
    fn either(
        &mut self,
        more: Option<(Place, usize)>,
        exit: Option<(Place, usize)>,
        greedy: bool,
    ) -> Option<usize> {
        let ways = if greedy { [exit, more] } else { [more, exit] };
        self.frames.extend(ways.into_iter().flatten().map(|(place, at)| Frame::Way(place, at)));
        None
    }

    fn recall(&mut self, start: usize, end: usize, fold: Fold, at: usize) -> Option<usize> {
        let Some(memory) = self.text.get(start..end).filter(|it| !it.is_empty()) else {
            return Some(at);
        };
        let is_utf8 = self.program.table.is_utf8();
        let (recalled, read) = if fold == Fold::Unicode {
            common_symbols(memory, &self.text[at..], fold, is_utf8)
        } else {
            let known =
                self.copies.iter().position(|it| (it.start, it.end, it.fold) == (start, end, fold));
            let index = known.unwrap_or_else(|| {
                self.copies.push(Copies {
                    start,
                    end,
                    fold,
                    lengths: Vec::new(),
                    rightmost: (0, 0),
                });
                self.copies.len() - 1
            });
            let mut length = self.copies[index].length_at(self.text, at);
            while is_utf8 && memory.get(length).is_some_and(|&byte| utf8::is_continuation(byte)) {
                length -= 1;
            }
            (length, length)
        };
        self.furthest = self.furthest.max(at + read);
        if recalled < memory.len() && at + read == self.text.len() {
            let symbol = self.program.table.symbol_at(memory, recalled).0;
            self.read(Symbols::Range(symbol, symbol), at + read);
        }
        (recalled == memory.len()).then_some(at + read)
    }
}

/// How much of a memory is repeated at each later offset, by Gusfield's Z algorithm. However the
/// memory overlaps itself, each byte of the text is compared about twice.
struct Copies {
    start: usize,
    end: usize,
    fold: Fold,
    /// By the distance from `start`, as far as has been asked.
    lengths: Vec<usize>,
    /// The distances at which the copy that reaches furthest begins and ends.
    rightmost: (usize, usize),
}

impl Copies {
    fn length_at(&mut self, text: &[u8], at: usize) -> usize {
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
            let mut copies =
                Copies { start: 1, end, fold: Fold::Exact, lengths: Vec::new(), rightmost: (0, 0) };
            for at in end..=text.len() {
                let plain =
                    text[1..end].iter().zip(&text[at..]).take_while(|it| it.0 == it.1).count();
                assert_eq!(copies.length_at(&text, at), plain, "{text:?} {end} {at}");
            }
        }
    }
}
