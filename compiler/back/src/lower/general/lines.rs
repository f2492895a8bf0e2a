//! Turns instructions into the lines of the engine's table: symbols in a row become one literal,
//! and each choice learns what its ways can begin with.

use det_regex_alloc::program::Line;
use det_regex_core::bytes::ByteSet;
use det_regex_core::program::{Counter, Entry, Instruction as Op, Literal, Lookahead, Repeat, Way};
use det_regex_core::program::{Reference, Saving, SharingAround};
use det_regex_core::table::Symbols;

use super::Version;
use super::columns::Columns;
use super::lookahead::lookaheads;
use crate::lower::tables::{ClassUse, Classes};
use det_regex_front::automata::program::{Instruction, Pc, Program};
use det_regex_front::ir::symbols::SymbolSet;
use det_regex_front::ir::tree::Look;
use det_regex_front::support::hash::FastMap;
use det_regex_front::support::hash::Interner;
use det_regex_front::support::lists::CollectVec;

pub(super) struct Lines<'a> {
    pub columns: &'a Columns,
    pub next_bytes: &'a [ByteSet],
    /// By their numbers, the look-arounds whose bodies have been added.
    pub sharing: FastMap<u16, SharingAround>,
    pub classes: &'a mut Classes,
    /// The pattern's number of each class that the table numbers.
    pub used: Interner<usize>,
    pub lines: Vec<Line>,
    pub opening: [Lookahead; 2],
}

/// What is known of each instruction of one program.
struct Facts<'a> {
    program: &'a Program,
    /// By variable; any further ones are plain.
    savings: &'a [Saving],
    /// The `Round` of each counter.
    rounds: Vec<Pc>,
    /// How many ways lead to it.
    arrivals: Vec<usize>,
    first: Vec<Lookahead>,
    second: Vec<Lookahead>,
    /// Its line, from 1; 0 if it is inside a literal.
    numbers: Vec<u32>,
}

impl Lines<'_> {
    pub(super) fn class(&mut self, set: &SymbolSet, counted: bool) -> usize {
        self.used.intern(&self.classes.of_symbols(set, ClassUse::count_if(counted)))
    }

    /// Adds the lines of `version`, and returns the number of its start.
    pub(super) fn add(&mut self, version: &Version, entry: Entry) -> u32 {
        let (program, mut facts) = (&version.program, Facts::new(version, self, entry));
        // An instruction comes after the one that it leads to, so this goes through the pattern in order.
        let mut heads: Vec<(Pc, Option<(Literal, Pc)>)> = Vec::new();
        let mut is_inside = vec![false; program.instructions.len()];
        for pc in (0..program.instructions.len()).rev() {
            if !is_inside[pc] {
                heads.push((pc, self.literal(&facts, pc, &mut is_inside)));
                facts.numbers[pc] = (self.lines.len() + heads.len()) as u32;
            }
        }
        for (pc, literal) in heads {
            let (instruction, next) = match literal {
                Some((literal, next)) => (Op::Literal(literal), Some(next)),
                None => self.instruction(&facts, pc),
            };
            let scope = match program.instructions[pc] {
                Instruction::Round(counter) => program.scopes[program.counters[counter].exit],
                _ => program.scopes[pc],
            };
            let number = |pc: Option<Pc>| pc.map_or(0, |pc| facts.numbers[pc]);
            let (next, scope) = (number(next), number(scope.map(|counter| facts.rounds[counter])));
            self.lines.push(Line { instruction, next, scope, is_join: facts.arrivals[pc] > 1 });
        }
        if entry == Entry::Preferred {
            self.opening = [facts.first[program.start], facts.second[program.start]];
        }
        facts.numbers[program.start]
    }

    /// The literal that begins at `first`, and what comes after it.
    fn literal(
        &self,
        facts: &Facts<'_>,
        first: Pc,
        is_inside: &mut [bool],
    ) -> Option<(Literal, Pc)> {
        let (unit, mut literal, mut pc) = (self.classes.unit(), Literal::default(), first);
        while let Instruction::Symbol { class, next } = &facts.program.instructions[pc] {
            if !(pc == first || (facts.arrivals[pc] == 1 && pc < first)) {
                break;
            }
            let (symbol, fold) = match *class.ranges() {
                [(low, high)] if low == high => (low, 0),
                [(a, b), (c, d)]
                    if (a, c) == (b, d) && (a ^ c).is_power_of_two() && unit.width(c) == 1 =>
                {
                    (c, a ^ c)
                }
                _ => break,
            };
            if literal.length + unit.width(symbol) > Literal::MOST_BYTES {
                break;
            }
            literal.folds |= u64::from(fold) << (8 * literal.length);
            for byte in unit.encode(symbol) {
                literal.bytes |= u64::from(byte) << (8 * literal.length);
                literal.length += 1;
            }
            (is_inside[pc], pc) = (pc != first, *next);
        }
        (literal.length > 0).then_some((literal, pc))
    }

    fn instruction(&mut self, facts: &Facts<'_>, pc: Pc) -> (Op<Vec<Way>>, Option<Pc>) {
        let Facts { program, first, numbers, .. } = facts;
        match program.instructions[pc] {
            Instruction::Match => (Op::Match, None),
            Instruction::Symbol { ref class, next } => {
                let symbols = match *class.ranges() {
                    [(low, high)] => Symbols::Range(low, high),
                    _ => Symbols::Class(self.class(class, true)),
                };
                (Op::Symbol(symbols), Some(next))
            }
            Instruction::Run { class: ref set, min, max, greedy, next } => {
                let (follow, counted) = (first[next], min > 1 || max.is_some());
                let possessive = self.columns.lookahead(set) & follow == 0;
                let class = self.class(set, counted);
                let sequel = match possessive {
                    true => [class; 2],
                    false => [follow, facts.second[next]].map(|it| {
                        self.used.intern(&self.classes.of_bytes(self.columns.bytes_like(it)))
                    }),
                };
                (
                    Op::Repeat(Repeat { class, min, max, greedy, follow, possessive, sequel }),
                    Some(next),
                )
            }
            Instruction::Recall { reference: it, next, .. } => {
                let reference = Reference {
                    variable: it.memory,
                    fold: it.fold,
                    needs_group: it.can_find_nothing,
                };
                (Op::Recall(reference), Some(next))
            }
            Instruction::Look { look: Look::Around(number), next }
                if self.sharing.contains_key(&number) =>
            {
                (Op::Around(self.sharing[&number]), Some(next))
            }
            Instruction::Look { look, next } => (Op::Look(look, first[pc]), Some(next)),
            Instruction::Save { register, next } => (
                Op::Save(
                    register,
                    facts.savings.get(register / 2).copied().unwrap_or(Saving::Plain),
                ),
                Some(next),
            ),
            Instruction::Split(ref ways) => (
                Op::Split(
                    ways.iter()
                        .map(|&way| Way { first: first[way], pc: numbers[way] })
                        .collect_vec(),
                ),
                None,
            ),
            Instruction::Enter(counter) => (Op::Enter, Some(facts.rounds[counter])),
            Instruction::Round(index) => {
                let it = &program.counters[index];
                let counter = Counter {
                    depth: program.counters_at(it.exit).len(),
                    body: numbers[it.body],
                    min: it.min.max(1),
                    max: it.max,
                    greedy: it.greedy,
                    first: first[it.body],
                    follow: first[it.exit],
                    can_be_empty: it.can_be_empty,
                    always_satisfied: it.always_satisfied,
                    ends_when_empty: it.ends_when_empty,
                };
                (Op::Round(counter), Some(it.exit))
            }
        }
    }
}

impl<'a> Facts<'a> {
    fn new(Version { program, savings }: &'a Version, lines: &Lines<'_>, entry: Entry) -> Self {
        let count = program.instructions.len();
        let (mut rounds, mut arrivals) = (vec![0; program.counters.len()], vec![0; count]);
        // A search starts anew at each offset.
        arrivals[program.start] = 2;
        for (pc, instruction) in program.instructions.iter().enumerate() {
            match *instruction {
                Instruction::Match => {}
                Instruction::Split(ref ways) => ways.iter().for_each(|&way| arrivals[way] += 1),
                Instruction::Enter(counter) => arrivals[program.counters[counter].body] += 1,
                // Paths with different counts meet at an exit.
                Instruction::Round(counter) => {
                    rounds[counter] = pc;
                    arrivals[program.counters[counter].body] += 1;
                    arrivals[program.counters[counter].exit] += 2;
                }
                Instruction::Run { next, min, max, .. } => {
                    arrivals[next] += 2;
                    arrivals[pc] += usize::from(min == 0 && max.is_none());
                }
                Instruction::Symbol { next, .. }
                | Instruction::Recall { next, .. }
                | Instruction::Look { next, .. }
                | Instruction::Save { next, .. } => arrivals[next] += 1,
            }
        }
        let (first, second) = lookaheads(program, lines.columns, lines.next_bytes, entry);
        Self { program, savings, rounds, arrivals, first, second, numbers: vec![0; count] }
    }
}
