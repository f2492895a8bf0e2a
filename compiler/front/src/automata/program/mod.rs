//! A pattern as instructions whose order of choices is the `regex` crate's order of preference.
//!
//! Every machine is built by following these, so this is the one place that knows that order.
//! A search through the instructions must visit each at most once for given counter values: that
//! is what ends a loop of empty rounds, and it decides the groups just as it does in `regex`.

mod unfolded;

use det_regex_core::counts::Bounds;
pub(crate) use det_regex_core::machine::Register;

use crate::determinism::recalls;
use crate::ir::simplify::Purpose;
use crate::ir::symbols::{SymbolSet, Unit};
use crate::ir::tree::{Kind, Look, NodeId, Reference, Repeat, Tree, Variable};
use crate::support::budget::Budget;
use crate::support::hash::FastMap;
use crate::support::limits;
use crate::support::lists::CollectVec;

pub use unfolded::{Place, PlaceId, Unfolded};

pub type Pc = usize;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Instruction {
    Match,
    Symbol {
        class: SymbolSet,
        next: Pc,
    },
    /// A repeated class, in a program [with runs](Program::with_runs).
    Run {
        class: SymbolSet,
        min: u32,
        max: Option<u32>,
        greedy: bool,
        next: Pc,
    },
    Recall {
        reference: Reference,
        can_be_empty: bool,
        next: Pc,
    },
    Look {
        look: Look,
        next: Pc,
    },
    Save {
        register: Register,
        next: Pc,
    },
    /// The ways on, best first.
    Split(Vec<Pc>),
    /// Starts the first round of a counter.
    Enter(usize),
    /// Ends a round of a counter.
    Round(usize),
}

/// A repetition that needs counting. Its value is the number of the current round, from 1.
#[derive(Clone, Debug)]
pub struct Counter {
    pub min: u32,
    pub max: Option<u32>,
    pub greedy: bool,
    pub body: Pc,
    pub exit: Pc,
    /// Whether a round can be empty, if only where an assertion holds or a memory is empty.
    pub can_be_empty: bool,
    /// Whether a round can be empty anywhere, so that the minimum holds nothing back.
    pub always_satisfied: bool,
    /// Whether an empty round may end the repetition at once: no later round could be preferred.
    pub ends_when_empty: bool,
}

impl Counter {
    pub fn bounds(&self) -> Bounds {
        Bounds::of(if self.always_satisfied { 0 } else { self.min }, self.max)
    }

    /// Whether being in round `a` allows everything that being in round `b` does.
    pub fn covers(&self, a: u32, b: u32) -> bool {
        self.bounds().covers([a - 1; 2], [b - 1; 2])
    }
}

#[derive(Clone, Debug)]
pub struct Program {
    pub instructions: Vec<Instruction>,
    pub counters: Vec<Counter>,
    pub start: Pc,
    /// For each instruction, the innermost counter around it.
    pub scopes: Vec<Option<usize>>,
    pub memories: Vec<Variable>,
    /// One more than the highest register in use.
    pub registers: usize,
    /// For a lexer, the `Match` of each rule. The other instructions of that rule follow it.
    pub rules: Vec<Pc>,
}

impl Program {
    pub fn new(tree: &Tree, purpose: Purpose) -> Self {
        Builder::new(tree, purpose, false).whole()
    }

    /// For the general engine, which takes a repeated class as one instruction.
    pub fn with_runs(tree: &Tree, purpose: Purpose) -> Self {
        Builder::new(tree, purpose, true).whole()
    }

    /// For a lexer. The root of `tree` is the choice of its rules, each of which has its own preferred match.
    pub fn of_rules(tree: &Tree) -> Self {
        let (mut builder, mut starts) = (Builder::new(tree, Purpose::Prefix, false), Vec::new());
        for &rule in tree[tree.root()].children() {
            let end = builder.push(Instruction::Match);
            builder.program.rules.push(end);
            starts.push(builder.compile(rule, end));
        }
        builder.program.start = builder.push(Instruction::Split(starts));
        builder.program
    }

    /// The rule that `pc` is in, if this is a lexer.
    pub fn rule_at(&self, pc: Pc) -> Option<usize> {
        self.rules.partition_point(|&end| end <= pc).checked_sub(1)
    }

    /// The most counters around one instruction.
    pub fn depth(&self) -> usize {
        self.counters.iter().map(|it| self.counters_at(it.exit).len() + 1).max().unwrap_or(0)
    }

    /// The counters around `pc`, outermost first.
    pub fn counters_at(&self, pc: Pc) -> Vec<&Counter> {
        let outer = |&counter: &usize| self.scopes[self.counters[counter].exit];
        let inside_out = std::iter::successors(self.scopes[pc], outer);
        let mut counters: Vec<&Counter> = inside_out.map(|c| &self.counters[c]).collect_vec();
        counters.reverse();
        counters
    }

    pub fn classes(&self) -> impl Iterator<Item = &SymbolSet> {
        self.instructions.iter().filter_map(|instruction| match instruction {
            Instruction::Symbol { class, .. } | Instruction::Run { class, .. } => Some(class),
            _ => None,
        })
    }
}

/// For each node, whether it can match without reading, given the right assertions and memories.
fn can_be_empty(tree: &Tree) -> Vec<bool> {
    // The unit only affects how a memory can begin. Past the budget, any of them may be empty.
    let recalls =
        recalls(tree, Unit::Byte, &mut Budget::new(limits::TEST_STEPS)).unwrap_or_default();
    tree.crossable_at(|node| match tree[node] {
        Kind::Symbol(_) => false,
        _ => recalls.of_references.get(&node).is_none_or(|recall| recall.can_be_empty),
    })
}

/// For each node, whether it would rather match anything than nothing.
fn empty_comes_last(tree: &Tree, can_be_empty: &[bool]) -> Vec<bool> {
    let consuming = tree.consuming();
    tree.bottom_up(|kind, last: &[bool]| {
        let node = last.len();
        let in_order = match kind {
            Kind::Choice(branches) => {
                let from_empty = branches.iter().skip_while(|&&branch| !can_be_empty[branch]);
                from_empty.skip(1).all(|&branch| !consuming[branch])
            }
            Kind::Repeat(repeat) => repeat.greedy || repeat.is_exact(),
            _ => true,
        };
        !can_be_empty[node]
            || !consuming[node]
            || (in_order && kind.children().iter().all(|&child| last[child]))
    })
}

struct Builder<'a> {
    tree: &'a Tree,
    purpose: Purpose,
    has_runs: bool,
    can_be_empty: Vec<bool>,
    always_empty: Vec<bool>,
    empty_comes_last: Vec<bool>,
    only_references: Vec<bool>,
    shared: FastMap<Instruction, Pc>,
    scope: Option<usize>,
    program: Program,
}

impl<'a> Builder<'a> {
    fn new(tree: &'a Tree, purpose: Purpose, has_runs: bool) -> Self {
        let memories = tree.memories();
        let can_be_empty = can_be_empty(tree);
        let registers = memories.last().map_or(0, |memory| 2 * memory + 2);
        Self {
            tree,
            purpose,
            has_runs,
            always_empty: tree.crossable(|_| false),
            empty_comes_last: empty_comes_last(tree, &can_be_empty),
            only_references: tree.bottom_up(|kind, only: &[bool]| {
                !matches!(kind, Kind::Symbol(_) | Kind::Look(_))
                    && kind.children().iter().all(|&child| only[child])
            }),
            can_be_empty,
            shared: FastMap::default(),
            scope: None,
            program: Program {
                instructions: vec![Instruction::Match],
                counters: Vec::new(),
                start: 0,
                scopes: vec![None],
                memories,
                registers,
                rules: Vec::new(),
            },
        }
    }

    fn whole(mut self) -> Program {
        self.program.start = self.compile(self.tree.root(), 0);
        self.program
    }

    fn push(&mut self, instruction: Instruction) -> Pc {
        self.program.instructions.push(instruction);
        self.program.scopes.push(self.scope);
        self.program.instructions.len() - 1
    }

    /// Reuses an equal instruction, which merges common endings. Only for one that reads a symbol
    /// at once: sharing any other could change what counts as visited.
    fn push_shared(&mut self, instruction: Instruction) -> Pc {
        self.shared.get(&instruction).copied().unwrap_or_else(|| {
            let pc = self.push(instruction.clone());
            self.shared.insert(instruction, pc);
            pc
        })
    }

    fn compile(&mut self, node: NodeId, next: Pc) -> Pc {
        match &self.tree[node] {
            Kind::Empty => next,
            Kind::Symbol(class) if class.is_empty() => self.push(Instruction::Split(Vec::new())),
            Kind::Symbol(class) => {
                self.push_shared(Instruction::Symbol { class: class.clone(), next })
            }
            &Kind::Look(look) => self.push(Instruction::Look { look, next }),
            &Kind::Reference(reference) => self.push(Instruction::Recall {
                reference,
                can_be_empty: self.can_be_empty[node],
                next,
            }),
            Kind::Concat(parts) => parts.iter().rfold(next, |next, &part| self.compile(part, next)),
            Kind::Choice(branches) => {
                let ways: Vec<Pc> =
                    branches.iter().map(|&way| self.compile(way, next)).collect_vec();
                let reads = |&way: &Pc| {
                    matches!(self.program.instructions[way], Instruction::Symbol { .. })
                };
                match ways.iter().all(reads) {
                    true => self.push_shared(Instruction::Split(ways)),
                    false => self.push(Instruction::Split(ways)),
                }
            }
            Kind::Repeat(repeat @ Repeat { min, max, greedy, .. }) => match &self.tree[repeat.body]
            {
                Kind::Symbol(class) if self.has_runs => self.push(Instruction::Run {
                    class: class.clone(),
                    min: *min,
                    max: *max,
                    greedy: *greedy,
                    next,
                }),
                _ => self.repeat(repeat, next),
            },
            Kind::Group(group) => {
                let closing = group.variables().fold(next, |next, v| self.save(2 * v + 1, next));
                let body = self.compile(group.body, closing);
                group.variables().fold(body, |next, variable| self.save(2 * variable, next))
            }
        }
    }

    fn save(&mut self, register: Register, next: Pc) -> Pc {
        if self.purpose != Purpose::Groups && !self.program.memories.contains(&(register / 2)) {
            return next;
        }
        self.program.registers = self.program.registers.max(register + 1);
        self.push(Instruction::Save { register, next })
    }

    fn repeat(&mut self, repeat: &Repeat, exit: Pc) -> Pc {
        let either = |body: Pc| match repeat.greedy {
            true => Instruction::Split(vec![body, exit]),
            false => Instruction::Split(vec![exit, body]),
        };
        let first_round = match (repeat.min, repeat.max) {
            (_, Some(1)) => self.compile(repeat.body, exit),
            (0 | 1, None) => {
                let again = self.push(Instruction::Match);
                let body = self.compile(repeat.body, again);
                self.program.instructions[again] = either(body);
                // As in `regex`, a star over a body that can be empty is an optional plus.
                if repeat.min == 0 && !self.can_be_empty[repeat.body] {
                    return again;
                }
                body
            }
            _ => self.counted(repeat, exit),
        };
        if repeat.min == 0 { self.push(either(first_round)) } else { first_round }
    }

    fn counted(&mut self, repeat: &Repeat, exit: Pc) -> Pc {
        let &Repeat { body, min, max, greedy } = repeat;
        let always_satisfied = self.always_empty[body] || min <= 1;
        let order_is_kept = self.purpose == Purpose::Whole || self.empty_comes_last[body];
        let index = self.program.counters.len();
        self.program.counters.push(Counter {
            min,
            max,
            greedy,
            body: exit,
            exit,
            can_be_empty: self.can_be_empty[body],
            always_satisfied,
            // A reference that can be empty has no rival, so its empty round has none either.
            ends_when_empty: order_is_kept && (always_satisfied || self.only_references[body]),
        });
        let outer = self.scope.replace(index);
        let round = self.push(Instruction::Round(index));
        self.program.counters[index].body = self.compile(body, round);
        self.scope = outer;
        self.push(Instruction::Enter(index))
    }
}
