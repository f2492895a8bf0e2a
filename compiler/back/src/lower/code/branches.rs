//! Turns edges into tests: a loop on one class becomes a scan, and a chain of states one run.

use det_regex_alloc::class::byte_tests;
use det_regex_alloc::run;
use det_regex_core::bytes::ByteSet;
use det_regex_core::run::{LONGEST_RUN, SHORTEST_RUN};

use super::{Condition, Run, Scan, Test};
use det_regex_front::automata::machine::{Action, Edge, Guard, Machine, State, StateId, Step};
use det_regex_front::ir::looks::never_holds_inside;
use det_regex_front::ir::symbols::{SymbolSet, Unit};
use det_regex_front::support::lists::CollectVec;

/// The most comparisons for one byte of a run.
const LANE_TESTS: usize = 4;
/// From this many branches on single bytes, a jump table beats a chain of tests.
pub(super) const SWITCH_ARMS: usize = 4;

/// A state that is left once chains are joined.
#[derive(Default)]
pub(super) struct Node {
    pub scan: Option<Scan>,
    pub branches: Vec<Branch>,
}

#[derive(Clone)]
pub(super) struct Branch {
    pub condition: Condition,
    /// The bytes that it can begin with, if testing one byte is all it takes to choose it.
    pub first: Option<ByteSet>,
    /// Each with its distance in bytes from the start of the branch.
    pub actions: Vec<(Action, usize)>,
    /// `None` accepts.
    pub target: Option<StateId>,
}

/// For `state`, whose number is `id`, the edge that can be taken for a whole stretch of text at once.
pub(crate) fn scanned_edge(state: &State, id: StateId, unit: Unit) -> Option<usize> {
    let index = state.edges.iter().position(|edge| {
        let only_counts = match (&edge.guards[..], &edge.actions[..]) {
            ([], [] | [Action::Increment { .. }]) => true,
            ([Guard::Below { counter, .. }], [Action::Increment { counter: counted, .. }]) => {
                counter == counted
            }
            _ => false,
        };
        only_counts && matches!(edge.step, Step::Symbol(_, target) if target == id)
    })?;
    let edge = &state.edges[index];
    let yields_to = |earlier: &Edge| earlier.step == Step::Accept || competes(earlier, edge);
    let Step::Symbol(class, _) = &edge.step else { return None };
    // A prefix match falls back to where it last accepted, which must not be inside the stretch.
    let accepts_only_inside = |other: &Edge| {
        let looks = other.guards.iter().filter(|guard| matches!(guard, Guard::Look(..)));
        let rules_out = |g: &Guard| matches!(*g, Guard::Look(look, true) if never_holds_inside(look, class, unit));
        other.step == Step::Accept
            && looks.clone().next().is_some()
            && !looks.clone().any(rules_out)
    };
    let is_safe =
        !state.edges[..index].iter().any(yields_to) && !state.edges.iter().any(accepts_only_inside);
    is_safe.then_some(index)
}

/// Whether both edges can take one symbol. A reference is proved to have no such rival.
fn competes(a: &Edge, b: &Edge) -> bool {
    matches!((&a.step, &b.step), (Step::Symbol(x, _), Step::Symbol(y, _)) if x.overlaps(y))
        && !a.excludes(b)
}

/// A node for each state, empty for those inside a chain; `None` past `limit` branches.
pub(super) fn nodes(machine: &Machine, unit: Unit, limit: usize) -> Option<Vec<Node>> {
    if machine.states.iter().any(|state| state.edges.len() > limit) {
        return None;
    }
    let mut arrivals = vec![0; machine.states.len()];
    arrivals[0] = 1;
    machine.edges().filter_map(|edge| edge.step.target()).for_each(|to| arrivals[to] += 1);
    let joiner = Joiner { machine, unit, arrivals };
    let mut nodes: Vec<Option<Node>> = machine.states.iter().map(|_| None).collect_vec();
    let (mut pending, mut branches) = (vec![0], 0);
    while let Some(id) = pending.pop() {
        if nodes[id].is_none() {
            let node = nodes[id].insert(joiner.node(id));
            pending.extend(node.branches.iter().filter_map(|branch| branch.target));
            branches += node.branches.len();
            if branches > limit {
                return None;
            }
        }
    }
    let mut nodes: Vec<Node> = nodes.into_iter().map(Option::unwrap_or_default).collect_vec();
    scan_on_entry(machine, &mut nodes);
    Some(nodes)
}

/// Where every way into a scan is a test for one symbol of its class, as in `[a-z]+`, the scan
/// takes the place of that test.
fn scan_on_entry(machine: &Machine, nodes: &mut [Node]) {
    let mut ways_in = vec![Vec::new(); nodes.len()];
    for (source, node) in nodes.iter().enumerate() {
        for (index, branch) in node.branches.iter().enumerate() {
            branch.target.into_iter().for_each(|target| ways_in[target].push((source, index)));
        }
    }
    for (id, ways) in ways_in.iter().enumerate().skip(1) {
        let Some(scan) = nodes[id].scan.clone() else { continue };
        let reset = scan.counter.map(|(counter, _)| (Action::Reset(counter), 0));
        let can_scan = |&(source, index): &(StateId, usize)| {
            let (branch, later) =
                (&nodes[source].branches[index], &nodes[source].branches[index + 1..]);
            // A test that often fails is cheaper on one byte than on a vector.
            later.iter().all(|later| later.target.is_none())
                && matches!(&branch.condition.test, Some(Test::Class(class)) if *class == scan.class)
                && reset.is_none_or(|reset| branch.actions.contains(&reset))
        };
        // A stream can enter mid-run, so nothing else there may take a member.
        let edges = &machine.states[id].edges;
        let rivals = edges.iter().filter(|edge| match &edge.step {
            Step::Symbol(class, _) => class.overlaps(&scan.class),
            _ => false,
        });
        if ways.len() <= 2 && ways.iter().all(can_scan) && rivals.count() == 1 {
            for &(source, index) in ways {
                let branch = &mut nodes[source].branches[index];
                branch.actions.retain(|&action| Some(action) != reset);
                branch.condition.test = Some(Test::Scan(scan.clone()));
            }
            nodes[id].scan = None;
        }
    }
}

struct Joiner<'a> {
    machine: &'a Machine,
    unit: Unit,
    arrivals: Vec<usize>,
}

/// One edge of a chain.
#[derive(Clone, Copy)]
struct Link<'a> {
    class: &'a SymbolSet,
    actions: &'a [Action],
    target: StateId,
}

impl<'a> Joiner<'a> {
    fn node(&self, id: StateId) -> Node {
        let state = &self.machine.states[id];
        let scanned = scanned_edge(state, id, self.unit);
        let mut node = Node::default();
        for (index, edge) in state.edges.iter().enumerate() {
            let plain = |test: Option<Test>| Branch {
                condition: Condition { guards: edge.guards.clone(), test },
                first: None,
                actions: edge.actions.iter().map(|&action| (action, 0)).collect_vec(),
                target: edge.step.target(),
            };
            match &edge.step {
                Step::Symbol(class, _) if scanned == Some(index) => {
                    let counter = match (edge.actions.first(), edge.guards.first()) {
                        (_, Some(&Guard::Below { counter, bound })) => Some((counter, Some(bound))),
                        (Some(&Action::Increment { counter, .. }), _) => Some((counter, None)),
                        _ => None,
                    };
                    node.scan = Some(Scan { class: class.clone(), counter });
                }
                Step::Accept => node.branches.push(plain(None)),
                &Step::Recall(memory, fold, _) => {
                    node.branches.push(plain(Some(Test::Recall(memory, fold))));
                }
                &Step::Symbol(ref class, target) => {
                    // A failed run falls to the later edges, which must not take its first symbol.
                    let is_alone = !state.edges[index + 1..].iter().any(|e| competes(edge, e));
                    let mut chain = vec![Link { class, actions: &edge.actions, target }];
                    if is_alone {
                        self.extend(&mut chain);
                    }
                    let mut branch = self.branch(&chain, edge.guards.clone());
                    if is_alone && edge.guards.is_empty() && self.unit.is_single_bytes(class) {
                        branch.first = Some(self.unit.single_bytes(class));
                    }
                    node.branches.push(branch);
                }
            }
        }
        self.ascii_first(state, &mut node.branches);
        node
    }

    /// Where a jump table can take the ASCII members of each class, puts those branches before the others.
    fn ascii_first(&self, state: &State, branches: &mut Vec<Branch>) {
        let reading =
            state.edges.iter().take_while(|edge| matches!(edge.step, Step::Symbol(..))).count();
        let (reads, others) = state.edges.split_at(reading);
        let has_others = |branch: &Branch| branch.first.is_none() && branch.target.is_some();
        if branches.len() < SWITCH_ARMS
            || others.iter().any(|it| it.step != Step::Accept)
            || !branches.iter().any(has_others)
        {
            return;
        }
        let is_uncontested = |bytes: ByteSet| {
            let takes = |edge: &&Edge| matches!(&edge.step, Step::Symbol(class, _) if self.unit.single_bytes(class).and(bytes) != ByteSet::default());
            reads.iter().filter(takes).count() == 1
        };
        let (mut arms, mut rest) = (Vec::new(), Vec::new());
        for branch in branches.iter() {
            let first = match &branch.condition.test {
                Some(Test::Class(class)) if branch.condition.guards.is_empty() => {
                    Some(self.unit.single_bytes(class))
                }
                _ => branch.first,
            };
            let first = first.filter(|&bytes| is_uncontested(bytes));
            arms.extend(first.map(|_| Branch { first, ..branch.clone() }));
            if first.is_none() || branch.first.is_none() {
                rest.push(Branch { first: None, ..branch.clone() });
            }
        }
        if arms.len() >= SWITCH_ARMS {
            arms.append(&mut rest);
            *branches = arms;
        }
    }

    /// Adds the edges that nothing else leads to or competes with.
    fn extend(&self, chain: &mut Vec<Link<'a>>) {
        while let Some(&Link { target, .. }) = chain.last().filter(|_| chain.len() < LONGEST_RUN) {
            if self.arrivals[target] != 1 {
                break;
            }
            let [edge] = &self.machine.states[target].edges[..] else { break };
            let Step::Symbol(ref class, target) = edge.step else { break };
            if !edge.guards.is_empty() {
                break;
            }
            chain.push(Link { class, actions: &edge.actions, target });
        }
    }

    /// The branch for as much of `chain` as one test can take.
    fn branch(&self, chain: &[Link<'_>], guards: Vec<Guard>) -> Branch {
        let literal = chain.iter().take_while(|link| link.class.only().is_some()).count();
        let (length, test) = match self.run(chain) {
            Some(run) if run.classes.len() > literal => (run.classes.len(), Test::Run(run)),
            _ if literal == 0 => (1, Test::Class(chain[0].class.clone())),
            _ => {
                let symbols = chain[..literal].iter().filter_map(|link| link.class.only());
                (literal, Test::Literal(symbols.flat_map(|s| self.unit.encode(s)).collect_vec()))
            }
        };
        let (mut actions, mut offset) = (Vec::new(), 0);
        for link in &chain[..length] {
            actions.extend(link.actions.iter().map(|&action| (action, offset)));
            offset += self.unit.width(link.class.first().unwrap_or(0));
        }
        let condition = Condition { guards, test: Some(test) };
        Branch { condition, first: None, actions, target: Some(chain[length - 1].target) }
    }

    fn run(&self, chain: &[Link<'_>]) -> Option<Run> {
        if chain.len() < SHORTEST_RUN || chain.iter().all(|link| link.class.only().is_some()) {
            return None;
        }
        let (mut lanes, mut has_non_ascii) = (Vec::<Vec<_>>::new(), false);
        for (index, link) in chain.iter().enumerate() {
            let tests = match lanes.last() {
                Some(same) if chain[index - 1].class == link.class => same.clone(),
                _ => byte_tests(self.unit.single_bytes(link.class)),
            };
            let starts_scan = link.class.only().is_none()
                && scanned_edge(&self.machine.states[link.target], link.target, self.unit)
                    .is_some();
            // After a character outside ASCII, an action's distance from the start is not known.
            let loses_offset =
                has_non_ascii && link.actions.iter().any(|a| matches!(a, Action::Save(_)));
            if !(1..=LANE_TESTS).contains(&tests.len()) || starts_scan || loses_offset {
                break;
            }
            has_non_ascii |= !self.unit.is_single_bytes(link.class);
            lanes.push(tests);
        }
        let classes = chain[..lanes.len()].iter().map(|link| link.class.clone());
        (lanes.len() >= SHORTEST_RUN).then(|| Run {
            loads: run::write(&lanes),
            classes: classes.collect_vec(),
            has_non_ascii,
        })
    }
}
