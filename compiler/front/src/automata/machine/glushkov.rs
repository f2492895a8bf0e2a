//! The Glushkov counter automaton (Gelade, Gyssens and Martens), with memories (Freydenberger and
//! Schmid). A state is a position; an edge is a way from it to the next, with what that needs and
//! does on the way.

use super::{Action, Edge, Guard, Machine, Memory, State, Step};
use crate::automata::program::{Counter, Instruction, Pc, Program, Register};
use crate::ir::tree::{Look, Reference};
use crate::support::budget::{Budget, Exhausted};
use crate::support::hash::{FastMap, Interner};
use crate::support::lists::CollectVec;

/// What a path has done to one counter.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Effect {
    Kept,
    Incremented,
    Reset,
}

/// A way from one position towards the next.
#[derive(Clone)]
struct Path {
    pc: Pc,
    guards: Vec<Guard>,
    /// One for each counter around `pc`, outermost first.
    effects: Vec<Effect>,
    saves: Vec<Register>,
}

/// The machine of a weakly deterministic program. It is `None` where one value per counter cannot
/// do: where the text leaves open which round it is in, and neither answer is always as good.
pub fn glushkov(program: &Program, budget: &mut Budget) -> Result<Option<Machine>, Exhausted> {
    build(program, false, budget)
}

/// The machine of any program, if every edge that applies is followed.
pub fn branching_glushkov(
    program: &Program,
    budget: &mut Budget,
) -> Result<Option<Machine>, Exhausted> {
    build(program, true, budget)
}

fn build(
    program: &Program,
    branches: bool,
    budget: &mut Budget,
) -> Result<Option<Machine>, Exhausted> {
    let mut builder = Builder { program, branches, budget, resumes: Interner::default() };
    builder.resumes.intern(&None);
    let mut machine = Machine {
        registers: program.registers,
        memories: program.memories.clone(),
        ..Machine::default()
    };
    while let Some(&resume) = builder.resumes.items.get(machine.states.len()) {
        let Some(state) = builder.state(resume)? else { return Ok(None) };
        machine.counters =
            machine.counters.max(resume.map_or(0, |pc| program.counters_at(pc).len()));
        machine.states.push(state);
    }
    Ok(Some(machine.trimmed()))
}

struct Builder<'a> {
    program: &'a Program,
    branches: bool,
    budget: &'a mut Budget,
    /// Where each state goes on; `None` is the start, before anything is read.
    resumes: Interner<Option<Pc>>,
}

impl Builder<'_> {
    fn state(&mut self, resume: Option<Pc>) -> Result<Option<State>, Exhausted> {
        let pc = resume.unwrap_or(self.program.start);
        let effects = vec![Effect::Kept; self.program.counters_at(pc).len()];
        let mut pending = vec![Path { pc, guards: Vec::new(), effects, saves: Vec::new() }];
        // For each instruction, the paths that have reached it and the edge that each made there.
        let mut visits: FastMap<Pc, Vec<(Path, Option<usize>)>> = FastMap::default();
        let mut edges: Vec<Edge> = Vec::new();
        while let Some(path) = pending.pop() {
            let earlier = visits.entry(path.pc).or_default();
            let size = 1 + path.guards.len() + path.effects.len() + path.saves.len();
            self.budget.spend(4 + size * (1 + earlier.len()))?;
            let repeats = |(seen, _): &(Path, _)| {
                seen.effects == path.effects && seen.guards.iter().all(|g| path.guards.contains(g))
            };
            if earlier.iter().any(repeats) {
                continue;
            }
            let mut made = None;
            if let Some(edge) = self.edge(&path) {
                for (seen, index) in earlier.iter() {
                    let competes = index.is_some_and(|index| !edges[index].excludes(&edge));
                    if competes && !self.branches && !self.is_as_good(seen, &path) {
                        return Ok(None);
                    }
                }
                made = Some(edges.len());
                edges.push(edge);
            }
            let Some(onward) = self.onward(&path, resume.is_none()) else { return Ok(None) };
            pending.extend(onward.into_iter().rev());
            earlier.push((path, made));
        }
        Ok(Some(State { edges }))
    }

    /// The edge that `path` completes, if it has come to something to read or to the end.
    fn edge(&mut self, path: &Path) -> Option<Edge> {
        let at_end = path.is_at_end();
        let step = match &self.program.instructions[path.pc] {
            Instruction::Match => Step::Accept,
            Instruction::Symbol { class, next } if !at_end => {
                Step::Symbol(class.clone(), self.resumes.intern(&Some(*next)))
            }
            Instruction::Recall { reference, next, .. } if !at_end => {
                let memory =
                    path.memory(reference).filter(|&m| !path.guards.contains(&Guard::Empty(m)))?;
                Step::Recall(memory, reference.fold, self.resumes.intern(&Some(*next)))
            }
            _ => return None,
        };
        let mut actions = Vec::new();
        for (depth, counter) in self.program.counters_at(path.pc).into_iter().enumerate() {
            actions.extend(match path.effects[depth] {
                Effect::Kept => None,
                Effect::Reset => Some(Action::Reset(depth)),
                Effect::Incremented => Some(Action::Increment {
                    counter: depth,
                    cap: counter.max.unwrap_or(counter.min),
                }),
            });
        }
        for &register in &path.saves {
            actions.push(Action::Save(register));
            if register % 2 == 0 && self.program.memories.contains(&(register / 2)) {
                actions.push(Action::Clear(register + 1));
            }
        }
        Some(Edge { guards: path.guards.clone(), step, actions })
    }

    /// The paths that extend `path` without reading, best first. It is `None` if empty rounds
    /// would have to be counted.
    fn onward(&self, path: &Path, at_start: bool) -> Option<Vec<Path>> {
        Some(match &self.program.instructions[path.pc] {
            Instruction::Match | Instruction::Symbol { .. } | Instruction::Run { .. } => Vec::new(),
            Instruction::Look { look: Look::Start, .. } if !at_start => Vec::new(),
            Instruction::Look { look, next } => {
                vec![path.to(*next, Some(Guard::Look(*look, true)))]
            }
            Instruction::Recall { can_be_empty: false, .. } => Vec::new(),
            Instruction::Recall { reference, next, .. } => {
                vec![path.to(*next, path.memory(reference).map(Guard::Empty))]
            }
            Instruction::Save { register, next } => {
                let mut path = path.to(*next, None);
                path.saves.retain(|saved| saved != register);
                path.saves.push(*register);
                vec![path]
            }
            Instruction::Split(ways) => ways.iter().map(|&way| path.to(way, None)).collect_vec(),
            Instruction::Enter(counter) => {
                let mut path = path.to(self.program.counters[*counter].body, None);
                path.effects.push(Effect::Reset);
                vec![path]
            }
            Instruction::Round(counter) => path.end_round(&self.program.counters[*counter])?,
        })
    }

    /// Whether `first` can go on to every text that `second` can. Both are at one position.
    fn is_as_good(&self, first: &Path, second: &Path) -> bool {
        use Effect::{Incremented, Kept, Reset};
        // `second` restarts an inner counter by going round an outer loop. If nothing but counters
        // stood in its way, `first` can do the same later, when it runs out of rounds.
        let can_restart_later =
            second.guards.iter().all(|g| matches!(g, Guard::Below { .. } | Guard::AtLeast { .. }));
        let counters = self.program.counters_at(first.pc);
        counters.iter().enumerate().all(|(depth, counter)| {
            match (first.effects[depth], second.effects[depth], counter.max) {
                (a, b, _) if a == b => true,
                (Incremented, _, None) | (Kept, Reset, None) => true,
                (Kept, Incremented, _) | (Reset, _, _) => counter.always_satisfied,
                (_, Reset, Some(_)) => counter.always_satisfied && can_restart_later,
                _ => false,
            }
        })
    }
}

impl Path {
    fn to(&self, pc: Pc, guard: Option<Guard>) -> Self {
        let mut path = Self { pc, ..self.clone() };
        path.guards.extend(guard.filter(|guard| !self.guards.contains(guard)));
        path
    }

    fn is_at_end(&self) -> bool {
        self.guards.contains(&Guard::Look(Look::End, true))
    }

    /// The memory that `reference` reads, unless this very path has emptied it.
    fn memory(&self, reference: &Reference) -> Option<Memory> {
        let variable = reference.memory;
        let closes_here = self.saves.contains(&(2 * variable + 1));
        (!self.saves.contains(&(2 * variable))).then_some(Memory { variable, closes_here })
    }

    fn end_round(&self, counter: &Counter) -> Option<Vec<Self>> {
        let depth = self.effects.len() - 1;
        let below = |bound: u32| Some(Guard::Below { counter: depth, bound });
        let reached =
            (counter.min > 1).then_some(Guard::AtLeast { counter: depth, bound: counter.min });
        let exit = |guard: Option<Guard>| {
            let mut path = self.to(counter.exit, guard);
            path.effects.pop();
            path
        };
        let again = |guard: Option<Guard>, effect: Effect| {
            let mut path = self.to(counter.body, guard);
            path.effects[depth] = effect;
            path
        };
        if self.effects[depth] != Effect::Kept {
            // At the end of the text, the later rounds are empty too.
            return (counter.ends_when_empty || self.is_at_end()).then(|| vec![exit(None)]);
        }
        let mut ways = match counter.max {
            Some(max) => vec![again(below(max), Effect::Incremented)],
            // Rounds past the minimum share their instructions, so an empty one counts as visited.
            None if counter.can_be_empty => {
                vec![again(below(counter.min), Effect::Incremented), again(reached, Effect::Kept)]
            }
            None => vec![again(None, Effect::Incremented)],
        };
        ways.insert(if counter.greedy { ways.len() } else { 0 }, exit(reached));
        Some(ways)
    }
}
