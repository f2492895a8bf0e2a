//! One step of a Pike VM: moves a list of threads over one symbol, down every path at once.
//!
//! Paths are followed in order of preference, and each place is visited once for given counts. That
//! is what ends a loop of empty rounds, and it decides the groups just as it does in `regex`.

use det_regex_core::counts::{Bounds, Counts};
use det_regex_core::fold::Fold;
use det_regex_core::program::{Counter, Instruction, Literal, Lookahead, Pc, Program, Repeat};
use det_regex_core::table::Symbols;

use super::packed::Packed;
use super::questions::Answers;
use super::threads::{Arrival, HEAD, Origin, PC_BITS, Rules, Threads};
use crate::resumable::chunk::Chunk;
use crate::resumable::chunk::Recalling;
use crate::support::buffer::{Buffer, Full, Index, hash};
use crate::text::look::Spot;

/// The places inside a repeated class: having read a member, and going on to read another.
const AFTER_MEMBER: u32 = 1 << PC_BITS;
const BEFORE_MEMBER: u32 = 2 << PC_BITS;
/// In place of a depth, where no round has only just begun.
const NO_ROUND: u32 = u32::MAX;

/// What a step sees of the text.
pub(super) struct Input<'a> {
    pub spot: Spot<'a>,
    /// The bytes of the symbol to read; none at the edge of the text.
    pub symbol: &'a [u8],
    pub lookahead: Lookahead,
    /// Whether a Unicode word boundary depends on more than the symbol on either side.
    pub words_look_further: bool,
    /// The text and the registers that references read. They are the same in every thread, since
    /// only a deterministic pattern has references.
    pub memories: Option<(&'a Chunk<'a>, &'a [usize])>,
    /// Is shown all that could be read.
    pub visit: Option<&'a mut dyn FnMut(Symbols)>,
}

/// What a step found besides the next threads.
#[derive(Default)]
pub(super) struct Outcome {
    /// The best thread that accepts before the symbol.
    pub accepting: Option<Origin>,
    /// The memory that the threads have begun to read. Then no thread reads anything else.
    pub recalling: Option<Recalling>,
    /// What the step depends on besides the symbols on either side.
    pub answers: Answers,
    /// The instructions that it has followed, as a measure of work.
    pub followed: usize,
}

/// A thread on its way between two symbols.
#[derive(Clone, Copy, Default)]
pub(super) struct Path {
    place: u32,
    run: [u32; 2],
    /// Where its counters are in [`Stepper::counts`].
    counts: u32,
    /// The depth of the outermost counter whose round has only just begun.
    fresh: u32,
    saves: u32,
}

/// A register, and the number of the save before it.
pub(super) type Save = [u32; 2];

pub(super) struct Stepper<'m> {
    pub next: Threads<'m>,
    pub saves: Buffer<'m, Save>,
    pub pending: Buffer<'m, Path>,
    /// Each version of the counters that a path has had.
    pub counts: Buffer<'m, Counts>,
    /// The place, run and counters of each visit, and an index of them.
    pub visits: Buffer<'m, [u32; 4]>,
    pub visited: Index<'m>,
}

/// One step in progress.
struct Step<'s, 'm, 'a> {
    stepper: &'s mut Stepper<'m>,
    program: Program<'s>,
    rules: Rules,
    depth: usize,
    input: Input<'a>,
    parent: u32,
    outcome: Outcome,
}

impl Stepper<'_> {
    pub fn on_heap() -> Self {
        Self {
            next: Threads {
                words: Buffer::on_heap(),
                links: Buffer::on_heap(),
                latest: Index::sparse(),
            },
            saves: Buffer::on_heap(),
            pending: Buffer::on_heap(),
            counts: Buffer::on_heap(),
            visits: Buffer::on_heap(),
            visited: Index::sparse(),
        }
    }

    pub fn heap_bytes(&self) -> usize {
        let Threads { words, links, latest } = &self.next;
        words.heap_bytes()
            + links.heap_bytes()
            + latest.heap_bytes()
            + self.saves.heap_bytes()
            + self.pending.heap_bytes()
            + self.counts.heap_bytes()
            + self.visits.heap_bytes()
            + self.visited.heap_bytes()
    }

    /// Fills `next` from `threads`, and then from a new thread at `start` unless that is 0.
    pub fn step(
        &mut self,
        program: Program<'_>,
        rules: Rules,
        (threads, start): (Packed<'_>, Pc),
        input: Input<'_>,
    ) -> Result<Outcome, Full> {
        self.next.clear();
        self.saves.truncate(0);
        self.pending.truncate(0);
        self.counts.truncate(0);
        self.visits.truncate(0);
        self.visited.clear();
        let depth = program.table.counters();
        // The first version is all zeros.
        self.counts.add(depth)?.fill([0; 2]);
        let mut step = Step {
            stepper: self,
            program,
            rules,
            depth,
            input,
            parent: 0,
            outcome: Outcome::default(),
        };
        let (known, first) = (threads.threads(depth).len() as u32, [start, 0]);
        let started = (start != 0).then_some(Packed { words: &first, has_bytes: true });
        for thread in threads.threads(depth).chain(started) {
            let mut counts = 0;
            if depth > 0 && step.parent < known {
                counts = step.stepper.counts.len() as u32;
                let counters = step.stepper.counts.add(depth)?.iter_mut();
                counters.enumerate().for_each(|(index, counts)| *counts = thread.pair(index + 1));
            }
            let mut path = Some(Path {
                place: thread.words[0],
                run: thread.pair(0),
                counts,
                fresh: NO_ROUND,
                saves: 0,
            });
            while let Some(now) = path.or_else(|| step.stepper.pending.pop()) {
                step.outcome.followed += 1;
                path = step.follow(now)?;
                if rules.stops_at_match && step.outcome.accepting.is_some() {
                    return Ok(step.outcome);
                }
            }
            step.parent += 1;
        }
        let outcome = step.outcome;
        if !rules.is_ordered {
            self.next.close_gaps(HEAD + 2 * depth);
        }
        Ok(outcome)
    }

    /// The registers that a thread saved on its way, the last first.
    pub fn saved(&self, mut saves: u32) -> impl Iterator<Item = usize> {
        core::iter::from_fn(move || {
            let [register, earlier] = self.saves[saves.checked_sub(1)? as usize];
            saves = earlier;
            Some(register as usize)
        })
    }
}

impl Path {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn to(self, pc: Pc) -> Self {
        Self { place: pc, run: [0; 2], ..self }
    }
}

impl Step<'_, '_, '_> {
    /// Follows `path` by one instruction. Returns the best way on, and leaves the others pending.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn follow(&mut self, path: Path) -> Result<Option<Path>, Full> {
        let (program, pc) = (self.program, path.place % (1 << PC_BITS));
        let can_meet = match path.place - pc {
            0 => program.is_join(pc),
            inside => inside == AFTER_MEMBER && program.scope(pc) != 0,
        };
        if can_meet && !self.is_first_visit(path)? {
            return Ok(None);
        }
        let next = path.to(program.next(pc));
        Ok(match program.instruction(pc) {
            Instruction::Match => {
                self.outcome
                    .accepting
                    .get_or_insert(Origin { parent: self.parent, saves: path.saves });
                None
            }
            Instruction::Literal(literal) => {
                self.literal(pc, literal, path)?;
                None
            }
            Instruction::Symbol(symbols) => {
                if self.reads(symbols) {
                    self.arrive(pc, next, None)?;
                }
                None
            }
            Instruction::Repeat(repeat) if path.place == pc => {
                self.enter_repeat(pc, repeat, path)?
            }
            Instruction::Repeat(repeat) => self.repeat(pc, repeat, path)?,
            Instruction::Recall(it) => self.recall(pc, it.variable, it.fold, next)?,
            Instruction::Look(_, follow) if follow & self.input.lookahead == 0 => None,
            Instruction::Look(look, _)
                if look.around().is_some()
                    || (look.is_unicode() && self.input.words_look_further) =>
            {
                self.outcome.answers.of(program, look, self.input.spot).then_some(next)
            }
            Instruction::Look(look, _) => {
                self.input.spot.finds(program.table, look, true).then_some(next)
            }
            Instruction::Around(_) => unreachable!("only the backtracker shares its groups"),
            Instruction::Save(register, _) => {
                self.stepper.saves.push([register as u32, path.saves])?;
                Some(Path { saves: self.stepper.saves.len() as u32, ..next })
            }
            Instruction::Split(ways) => {
                let mut best = None;
                for (_, way) in ways.open(0, self.input.lookahead).rev() {
                    best.replace(path.to(way))
                        .map_or(Ok(()), |worse| self.stepper.pending.push(worse))?;
                }
                best
            }
            Instruction::Enter => {
                Some(self.in_round(&program.counter(next.place), path, [0; 2])?)
            }
            Instruction::Round(counter) => self.end_round(&counter, next)?,
        })
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn is_first_visit(&mut self, path: Path) -> Result<bool, Full> {
        let Stepper { counts, visits, visited, .. } = self.stepper;
        let counters = |start: u32| &counts[start as usize..][..self.depth];
        let key = [path.place, path.run[0], path.run[1]];
        let is_same = |number: u32| {
            let [earlier @ .., counts] = visits[number as usize - 1];
            earlier == key && counters(counts).iter().eq(counters(path.counts))
        };
        let number = visited
            .entry(hash(path.place ^ path.run[0], counters(path.counts).as_flattened()), is_same)?;
        if *number != 0 {
            return Ok(false);
        }
        visits.push([key[0], key[1], key[2], path.counts])?;
        *number = visits.len() as u32;
        Ok(true)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn reads(&mut self, symbols: Symbols) -> bool {
        if let Some(visit) = &mut self.input.visit {
            visit(symbols);
        }
        self.program.table.width_at(symbols, self.input.symbol, 0) > 0
    }

    /// Adds `path`, which has read the symbol with the instruction at `pc`, to the next threads.
    fn arrive(&mut self, pc: Pc, path: Path, bounds: Option<Bounds>) -> Result<(), Full> {
        let arrival = Arrival {
            place: path.place,
            run: path.run,
            bounds,
            scope: self.program.scope(pc),
            counts: &self.stepper.counts[path.counts as usize..][..self.depth],
            origin: Origin { parent: self.parent, saves: path.saves },
        };
        self.stepper.next.add(self.program, self.rules, &arrival)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn literal(&mut self, pc: Pc, literal: Literal, path: Path) -> Result<(), Full> {
        let read = (path.place >> PC_BITS) as usize;
        let (symbol, width) = self.program.table.symbol_at(&literal.bytes.to_le_bytes(), read);
        let other_case = symbol ^ u32::from(literal.folds.to_le_bytes()[read]);
        if self.reads(Symbols::Range(symbol, symbol))
            | (other_case != symbol && self.reads(Symbols::Range(other_case, other_case)))
        {
            let is_done = read + width == literal.length;
            let place = if is_done {
                self.program.next(pc)
            } else {
                path.place + ((width as u32) << PC_BITS)
            };
            self.arrive(pc, path.to(place), None)?;
        }
        Ok(())
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn enter_repeat(&mut self, pc: Pc, repeat: Repeat, path: Path) -> Result<Option<Path>, Full> {
        let exit = (repeat.min == 0 && repeat.follow & self.input.lookahead != 0)
            .then(|| path.to(self.program.next(pc)));
        // No count is before the first member.
        let read = Path { place: pc | BEFORE_MEMBER, run: [u32::MAX; 2], ..path };
        if exit.is_some() && !repeat.greedy {
            self.stepper.pending.push(read)?;
        } else {
            self.read_member(pc, repeat, read)?;
        }
        Ok(exit)
    }

    /// Only the best thread of a run that can leave does so: the others would come after it.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn repeat(&mut self, pc: Pc, repeat: Repeat, path: Path) -> Result<Option<Path>, Full> {
        let ([first, last], enough) = (path.run, repeat.bounds().enough);
        let leaving = if first >= enough { first } else { enough };
        if path.place - pc == BEFORE_MEMBER
            || first.max(last) < enough
            || repeat.follow & self.input.lookahead == 0
        {
            self.read_member(pc, repeat, path)?;
            return Ok(None);
        }
        let toward = |from: u32, to: u32| if from < to { from + 1 } else { from - 1 };
        let (before, after) = match repeat.greedy {
            _ if !self.rules.is_ordered => (Some(path.run), None),
            true => {
                (Some([first, leaving]), (leaving != last).then(|| [toward(leaving, last), last]))
            }
            false => ((leaving != first).then(|| [first, leaving - 1]), Some([leaving, last])),
        };
        if let Some(run) = before {
            self.read_member(pc, repeat, Path { run, ..path })?;
        }
        if let Some(run) = after {
            self.stepper.pending.push(Path { place: pc | BEFORE_MEMBER, run, ..path })?;
        }
        Ok(Some(path.to(self.program.next(pc))))
    }

    fn read_member(&mut self, pc: Pc, repeat: Repeat, path: Path) -> Result<(), Full> {
        let (bounds, [first, last]) = (self.rules.within_reach(repeat.bounds()), path.run);
        let (is_first, is_bounded) = (first == u32::MAX, bounds.last != Bounds::NONE);
        if (!is_first && first.min(last) >= bounds.last)
            || !self.reads(Symbols::Class(repeat.class))
        {
            return Ok(());
        }
        if repeat.is_star() {
            // As in `regex`, a star is back where it began.
            return self.arrive(pc, path.to(pc), None);
        }
        let highest = if is_bounded { bounds.last } else { bounds.enough };
        let [first, last] = path.run.map(|count| count.wrapping_add(1).min(highest));
        let run = match () {
            () if !self.rules.is_ordered => bounds.with_dominated([first, last]),
            // Within a run too, a count that a preferred one dominates is dropped.
            () if is_bounded && first < last => [first, last.min(first.max(bounds.enough))],
            () if !is_bounded && first > last => [first; 2],
            () => [first, last],
        };
        self.arrive(pc, Path { place: pc | AFTER_MEMBER, run, ..path }, Some(bounds))
    }

    #[cold]
    fn recall(
        &mut self,
        pc: Pc,
        variable: usize,
        fold: Fold,
        next: Path,
    ) -> Result<Option<Path>, Full> {
        let Some((chunk, registers)) = self.input.memories else { return Ok(None) };
        let (table, spot) = (self.program.table, self.input.spot);
        let is_saved = |register: usize| self.stepper.saved(next.saves).any(|it| it == register);
        let [start, end] = [2 * variable, 2 * variable + 1]
            .map(|it| if is_saved(it) { spot.offset } else { registers[it] });
        if start == end {
            return Ok(Some(next));
        }
        let recalling = Recalling { variable, fold, next: start, end };
        if let Some(visit) = &mut self.input.visit {
            recalling.offer(table, chunk, visit);
        } else if !self.input.symbol.is_empty() && recalling.step(table, chunk, spot.at).0 > 0 {
            self.outcome.recalling = Some(recalling);
            self.arrive(pc, next, None)?;
        }
        Ok(None)
    }

    /// `path` with other counts for the counter at `depth`. One that is not in use holds zeros.
    fn with_counts(&mut self, path: Path, depth: usize, new: Counts) -> Result<Path, Full> {
        let (counts, old) = (&mut self.stepper.counts, path.counts as usize);
        if counts[old + depth] == new {
            return Ok(path);
        }
        let start = counts.len();
        counts.add(self.depth)?;
        counts.copy_within(old..old + self.depth, start);
        counts[start + depth] = new;
        Ok(Path { counts: start as u32, ..path })
    }

    fn bounds(&self, counter: &Counter) -> Bounds {
        if counter.can_be_empty {
            counter.bounds()
        } else {
            self.rules.within_reach(counter.bounds())
        }
    }

    fn in_round(&mut self, counter: &Counter, path: Path, counts: Counts) -> Result<Path, Full> {
        let counts = if self.rules.is_ordered {
            counts
        } else {
            self.bounds(counter).with_dominated(counts)
        };
        let fresh = path.fresh.min(counter.depth as u32);
        self.with_counts(Path { fresh, ..path.to(counter.body) }, counter.depth, counts)
    }

    fn end_round(&mut self, counter: &Counter, exit: Path) -> Result<Option<Path>, Full> {
        let [low, mut high] = self.stepper.counts[exit.counts as usize + counter.depth];
        let bounds = self.bounds(counter);
        let enough = if self.rules.is_ordered { counter.min - 1 } else { bounds.enough };
        // No round past the minimum of an unbounded repetition differs from the one before.
        let last = if bounds.last == Bounds::NONE { enough } else { bounds.last };
        let (mut goes_on, mut next_low) = (low < bounds.last, (low + 1).min(last));
        match self.rules.is_ordered {
            _ if exit.fresh > counter.depth as u32 => {}
            _ if counter.ends_when_empty => (goes_on, high) = (false, last),
            // One empty round here means that there can be any number.
            false => (goes_on, high) = (goes_on && high < last, last),
            // Rounds that are further from a bound than the text is long are all alike.
            true => {
                let bound = if low < enough { enough } else { last };
                next_low = next_low.max(bound.saturating_sub(self.rules.longest_text));
            }
        }
        let (mut again, mut leave) = (None, None);
        if goes_on && counter.first & self.input.lookahead != 0 {
            again = Some(self.in_round(
                counter,
                exit,
                [next_low, (high + 1).min(last).max(next_low)],
            )?);
        }
        if high >= enough && counter.follow & self.input.lookahead != 0 {
            // A round that has only just begun outside this counter is still empty.
            let fresh = if exit.fresh < counter.depth as u32 { exit.fresh } else { NO_ROUND };
            leave = Some(self.with_counts(Path { fresh, ..exit }, counter.depth, [0; 2])?);
        }
        let (best, worse) = if counter.greedy { (again, leave) } else { (leave, again) };
        if let (Some(_), Some(worse)) = (best, worse) {
            self.stepper.pending.push(worse)?;
        }
        Ok(best.or(worse))
    }
}
