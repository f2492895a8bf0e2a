//! A pattern as nested loops that backtrack: where its references compete, or for the tries of a search
//! that has no machine.
//!
//! That takes a pattern in which only classes are repeated. What follows a choice is written out once
//! for each branch, so every way through is a plain sequence of items.

use det_regex_core::bytes::ByteSet;

use crate::lower::filters::arounds::next_bytes;
use crate::lower::filters::shapes::leading_bytes;
use det_regex_front::determinism::{Recalls, recalls};
use det_regex_front::ir::last_round::last_round_apart;
use det_regex_front::ir::looks::never_holds_inside;
use det_regex_front::ir::symbols::{SymbolSet, Unit};
use det_regex_front::ir::tree::{Fold, Kind, Look, NodeId, Repeat, Tree, Variable};
use det_regex_front::support::budget::Budget;
use det_regex_front::support::limits;
use det_regex_front::support::lists::CollectVec;
use det_regex_front::syntax::Pattern;

#[derive(Clone, Debug)]
pub struct Loops {
    pub items: Vec<Item>,
    pub registers: usize,
}

#[derive(Clone, Debug)]
pub enum Item {
    Literal(Vec<u8>),
    /// Exactly so many members.
    Members(SymbolSet, u32),
    Look(Look),
    Save(usize),
    Recall(Variable, Fold),
    /// Up to `max` members. If it `gives_back`, the rest of the sequence is tried with fewer each time, but
    /// not at those bytes.
    Greedy {
        class: SymbolSet,
        max: Option<u32>,
        gives_back: Option<ByteSet>,
    },
    /// The same from none up. The rest of the sequence cannot begin with a member of `skipped`.
    Lazy {
        class: SymbolSet,
        max: Option<u32>,
        skipped: SymbolSet,
    },
    /// The end of a sequence: the ways on, best first.
    Either(Vec<Vec<Item>>),
    /// The end of a sequence: a match, in which these variables are not set.
    Accept(Vec<Variable>),
}

/// What is left of a way.
#[derive(Clone, Copy)]
enum Task {
    Node(NodeId),
    Close(Variable),
}

impl Loops {
    /// `None` if `tree` has another shape, or too many ways.
    pub(crate) fn plan(
        pattern: &Pattern,
        tree: &Tree,
        variables: usize,
        most_items: usize,
    ) -> Option<Self> {
        let unit = pattern.unit;
        if tree.nodes.len() > limits::CODE_BRANCHES || pattern.shares_groups_in(tree) {
            return None;
        }
        let tree = &last_round_apart(tree);
        let recalls = recalls(tree, unit, &mut Budget::new(limits::TEST_STEPS)).ok()?;
        let mut planner = Planner { pattern, tree, unit, variables, recalls, left: most_items };
        let items = planner.sequence(vec![Task::Node(tree.root())], Vec::new())?;
        Some(Self { items, registers: 2 * variables })
    }
}

struct Planner<'a> {
    pattern: &'a Pattern,
    tree: &'a Tree,
    unit: Unit,
    variables: usize,
    recalls: Recalls,
    /// The items that it may still make.
    left: usize,
}

impl Planner<'_> {
    /// The last of `tasks` comes first. `set` has the variables that the way has closed.
    fn sequence(&mut self, mut tasks: Vec<Task>, mut set: Vec<Variable>) -> Option<Vec<Item>> {
        let (tree, mut items) = (self.tree, Vec::new());
        while let Some(task) = tasks.pop() {
            let count = items.len();
            match task {
                Task::Close(variable) => {
                    items.push(Item::Save(2 * variable + 1));
                    set.push(variable);
                }
                Task::Node(node) => match &tree[node] {
                    Kind::Empty => {}
                    Kind::Concat(parts) => {
                        tasks.extend(parts.iter().rev().map(|&it| Task::Node(it)))
                    }
                    Kind::Symbol(class) => match (class.only(), items.last_mut()) {
                        (Some(symbol), Some(Item::Literal(bytes))) => {
                            bytes.extend(self.unit.encode(symbol))
                        }
                        (Some(symbol), _) => items.push(Item::Literal(self.unit.encode(symbol))),
                        (None, _) => items.push(Item::Members(class.clone(), 1)),
                    },
                    Kind::Look(look) => items.push(Item::Look(*look)),
                    Kind::Reference(it) if it.can_find_nothing && !set.contains(&it.memory) => {
                        items.push(Item::Members(SymbolSet::empty(), 1))
                    }
                    Kind::Reference(it) => items.extend(
                        set.contains(&it.memory).then_some(Item::Recall(it.memory, it.fold)),
                    ),
                    // A register that is written twice on one way would have to be put back.
                    Kind::Group(group) if group.shared.is_some() || set.contains(&group.index) => {
                        return None;
                    }
                    Kind::Group(group) => {
                        items.push(Item::Save(2 * group.index));
                        tasks.extend([Task::Close(group.index), Task::Node(group.body)]);
                    }
                    Kind::Choice(branches) => {
                        return self.either(
                            items,
                            branches.iter().copied().map(Some),
                            &tasks,
                            &set,
                        );
                    }
                    Kind::Repeat(repeat) => match &tree[repeat.body] {
                        Kind::Symbol(class) => items.extend(self.repeated(class, repeat, &tasks)),
                        _ if repeat.min == 0 && !repeat.loops() => {
                            let ways =
                                [repeat.greedy, !repeat.greedy].map(|it| it.then_some(repeat.body));
                            return self.either(items, ways.into_iter(), &tasks, &set);
                        }
                        _ => return None,
                    },
                },
            }
            self.left = self.left.checked_sub(items.len() - count)?;
        }
        items.push(Item::Accept((1..self.variables).filter(|it| !set.contains(it)).collect_vec()));
        Some(items)
    }

    fn either(
        &mut self,
        mut items: Vec<Item>,
        ways: impl Iterator<Item = Option<NodeId>>,
        tasks: &[Task],
        set: &[Variable],
    ) -> Option<Vec<Item>> {
        let way = |first: Option<NodeId>| {
            self.left = self.left.checked_sub(1)?;
            self.sequence(
                tasks.iter().copied().chain(first.map(Task::Node)).collect_vec(),
                set.to_vec(),
            )
        };
        items.push(Item::Either(ways.map(way).collect::<Option<_>>()?));
        Some(items)
    }

    fn repeated(&self, class: &SymbolSet, repeat: &Repeat, tasks: &[Task]) -> Vec<Item> {
        let rest = || {
            tasks
                .iter()
                .rev()
                .filter_map(|it| if let Task::Node(node) = it { Some(*node) } else { None })
        };
        let mut next = SymbolSet::empty();
        if rest().all(|node| self.first(node, &mut next)) {
            next = self.unit.universe();
        }
        for look in rest()
            .map_while(|node| if let Kind::Look(it) = self.tree[node] { Some(it) } else { None })
        {
            let ruled_out = self.unit.single_bytes(&next).without(next_bytes(self.pattern, look));
            next = next.difference(&SymbolSet::of_bytes(ruled_out));
        }
        let (class, max) = (class.clone(), repeat.max.map(|max| max - repeat.min));
        let ends_the_run = |node: NodeId| matches!(self.tree[node], Kind::Look(look) if repeat.min > 0 && never_holds_inside(look, &class, self.unit));
        let gives_back =
            class.overlaps(&next) && rest().next().is_some_and(|node| !ends_the_run(node));
        let gives_back =
            gives_back.then(|| ByteSet::range(0, 255).without(leading_bytes(&next, self.unit)));
        let least = (repeat.min > 0).then(|| Item::Members(class.clone(), repeat.min));
        let more = match repeat.greedy {
            true => Item::Greedy { class, max, gives_back },
            false => Item::Lazy { skipped: class.difference(&next), class, max },
        };
        least.into_iter().chain((max != Some(0)).then_some(more)).collect_vec()
    }

    fn first(&self, node: NodeId, first: &mut SymbolSet) -> bool {
        self.tree.first(
            node,
            first,
            &|reference| match self.recalls.of_references.get(&reference) {
                Some(recall) => (recall.first.clone(), recall.can_be_empty),
                None => (self.unit.universe(), true),
            },
        )
    }
}
