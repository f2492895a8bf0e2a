//! Writes the statements of each block, and nests the blocks as the layout says.

use super::branches::{Branch, Node, SWITCH_ARMS};
use super::layout::{Item, lay_out};
use super::{Code, Condition, Goal, Statement, Test};
use det_regex_front::automata::machine::{Action, Guard, StateId};
use det_regex_front::ir::tree::Look;
use det_regex_front::support::lists::CollectVec;

/// A state with one way in is written where it is reached, down to this depth.
const INLINE_DEPTH: usize = 24;

pub(super) fn plan(nodes: &[Node], goal: Goal) -> Code {
    let mut arrivals = vec![0; nodes.len()];
    arrivals[0] = 2;
    for branch in nodes.iter().flat_map(|node| &node.branches) {
        branch.target.into_iter().for_each(|target| arrivals[target] += 1);
    }
    let mut planner = Planner {
        nodes,
        goal,
        has_block: (0..nodes.len())
            .map(|id| id == 0 || (arrivals[id] > 1 && !is_final(&nodes[id])))
            .collect_vec(),
        aimed_at: vec![false; nodes.len()],
        jumps: vec![Vec::new(); nodes.len()],
        levels: Vec::new(),
    };
    let mut pending = vec![0];
    let mut seen = vec![false; nodes.len()];
    while let Some(block) = pending.pop() {
        if !std::mem::replace(&mut seen[block], true) {
            planner.find_jumps(block, block, 0);
            pending.extend(&planner.jumps[block]);
        }
    }
    let items = lay_out(&planner.jumps);
    let entries = match goal {
        Goal::Offsets => items.iter().flat_map(Item::loop_heads).collect_vec(),
        Goal::Registers | Goal::OnePass | Goal::Rules => Vec::new(),
    };
    entries.iter().for_each(|&entry: &StateId| planner.aimed_at[entry] = true);
    let tests = nodes.iter().flat_map(|node| &node.branches).map(|branch| &branch.condition.test);
    let scans = nodes.iter().filter(|node| node.scan.is_some()).count()
        + tests.filter(|test| matches!(test, Some(Test::Scan(_)))).count();
    Code {
        goal,
        body: planner.level(&items, None),
        entries,
        branches: nodes.iter().map(|node| node.branches.len()).sum(),
        scans,
    }
}

/// Whether all that `node` does is accept, which is cheaper to repeat than to jump to.
fn is_final(node: &Node) -> bool {
    node.scan.is_none() && matches!(&node.branches[..], [] | [Branch { target: None, .. }])
}

struct Planner<'a> {
    nodes: &'a [Node],
    goal: Goal,
    has_block: Vec<bool>,
    /// The states that a dispatch must be able to lead to.
    aimed_at: Vec<bool>,
    jumps: Vec<Vec<StateId>>,
    /// For each level around the code being written: its loop's head, and each item's states.
    levels: Vec<(Option<StateId>, Vec<Vec<StateId>>)>,
}

impl Planner<'_> {
    fn find_jumps(&mut self, block: StateId, state: StateId, depth: usize) {
        let nodes = self.nodes;
        for target in nodes[state].branches.iter().filter_map(|branch| branch.target) {
            self.has_block[target] |= depth >= INLINE_DEPTH && !is_final(&nodes[target]);
            match self.has_block[target] {
                true => self.jumps[block].push(target),
                false => self.find_jumps(block, target, depth + 1),
            }
        }
    }

    /// `'c: { 'b: { A } B } C`: each item follows the block that is left to reach it.
    fn level(&mut self, items: &[Item], head: Option<StateId>) -> Vec<Statement> {
        let states: Vec<Vec<StateId>> = items.iter().map(Item::states).collect_vec();
        // Every jump into a loop comes from an earlier item, so these aims are all known by now.
        let arms: Vec<(StateId, Vec<StateId>)> = (states[1..].iter())
            .map(|inside| {
                (inside[0], inside.iter().copied().filter(|&s| self.aimed_at[s]).collect_vec())
            })
            .filter(|arm: &(_, Vec<_>)| !arm.1.is_empty())
            .collect_vec();
        let mut body = if arms.is_empty() { Vec::new() } else { vec![Statement::Dispatch(arms)] };
        self.levels.push((head, states));
        for (index, item) in items.iter().enumerate() {
            if index > 0 {
                body = vec![Statement::Block(item.head(), body)];
            }
            match item {
                Item::Loop(inner) => {
                    body.push(Statement::Loop(item.head(), self.level(inner, Some(item.head()))));
                }
                &Item::Block(state) => {
                    body.extend(self.aimed_at[state].then_some(Statement::Arrive));
                    let checkpoint = head == Some(state) && self.goal == Goal::Offsets;
                    self.state(state, checkpoint, &mut body);
                }
            }
        }
        self.levels.pop();
        body
    }

    fn jump(&mut self, target: StateId, out: &mut Vec<Statement>) {
        if !self.has_block[target] {
            return self.state(target, false, out);
        }
        for (head, items) in self.levels.iter().rev() {
            if *head == Some(target) {
                return out.push(Statement::Continue(target));
            }
            if let Some(item) = items.iter().find(|states| states.contains(&target)) {
                if item[0] != target {
                    self.aimed_at[target] = true;
                    out.push(Statement::Aim(target));
                }
                return out.push(Statement::Break(item[0]));
            }
        }
    }

    fn state(&mut self, state: StateId, checkpoint: bool, out: &mut Vec<Statement>) {
        let (node, has_groups) =
            (&self.nodes[state], matches!(self.goal, Goal::Registers | Goal::OnePass));
        if let Some(scan) = node.scan.clone() {
            // An assertion that cannot hold inside the stretch may still hold where it starts.
            let asserts = |branch: &&Branch| {
                let guards = &branch.condition.guards;
                branch.target.is_none()
                    && self.goal != Goal::Registers
                    && guards.iter().any(|guard| matches!(guard, Guard::Look(..)))
                    && !guards.contains(&Guard::Look(Look::End, true))
            };
            if !has_groups {
                out.extend(node.branches.iter().filter(asserts).map(|branch| self.accept(branch)));
            } else if node.branches.iter().any(|branch| asserts(&branch)) {
                out.push(Statement::Anchor);
                self.accepts(node, out);
            }
            out.push(Statement::Scan(scan));
        }
        out.extend(checkpoint.then_some(Statement::Checkpoint(state)));
        let mut acting = node.branches.iter().filter(|b| b.target.is_some() || has_groups);
        if acting.any(|branch| branch.actions.iter().any(|a| matches!(a.0, Action::Save(_)))) {
            out.push(Statement::Anchor);
        }
        self.accepts(node, out);
        // An accepting branch matters here only if it keeps a prefix match from going on.
        let end =
            node.branches.iter().rposition(|branch| branch.target.is_some()).map_or(0, |i| i + 1);
        let branches: Vec<&Branch> = (node.branches[..end].iter())
            .filter(|branch| branch.target.is_some() || self.goal != Goal::Registers)
            .collect_vec();
        let arms = branches.iter().take_while(|branch| branch.first.is_some()).count();
        let (arms, rest) = branches.split_at(if arms >= SWITCH_ARMS { arms } else { 0 });
        if !arms.is_empty() {
            out.push(self.switch(arms));
        }
        match rest.split_last() {
            None => out.push(Statement::Stop),
            Some((last, others)) => {
                for branch in others {
                    let (mut condition, mut body) = (branch.condition.clone(), Vec::new());
                    condition.test.get_or_insert(Test::WantsPrefix);
                    self.follow(branch, &mut body);
                    out.push(Statement::When(condition, body));
                }
                out.push(Statement::Require(last.condition.clone()));
                self.follow(last, out);
            }
        }
    }

    fn accepts(&self, node: &Node, out: &mut Vec<Statement>) {
        let first = out.len();
        for branch in node.branches.iter().filter(|branch| branch.target.is_none()) {
            out.push(self.accept(branch));
            // Whatever follows an unconditional acceptance would only accept again.
            if branch.condition.guards.is_empty() {
                break;
            }
        }
        // Of several offers the last stands, so that must be the preferred one.
        if self.goal == Goal::OnePass {
            out[first..].reverse();
        }
    }

    fn accept(&self, branch: &Branch) -> Statement {
        let (test, body) = match self.goal {
            Goal::Offsets => (None, vec![Statement::Accept]),
            Goal::Rules => {
                let rules = branch.actions.iter().filter_map(|action| match action.0 {
                    Action::Save(rule) => Some(Statement::AcceptRule(rule)),
                    _ => None,
                });
                (None, rules.collect_vec())
            }
            Goal::Registers => {
                (Some(Test::AtEnd), actions(branch).chain([Statement::Deliver]).collect_vec())
            }
            Goal::OnePass => {
                (Some(Test::MayEnd), vec![Statement::Offer(actions(branch).collect_vec())])
            }
        };
        Statement::When(Condition { guards: branch.condition.guards.clone(), test }, body)
    }

    fn switch(&mut self, branches: &[&Branch]) -> Statement {
        let arms = branches.iter().map(|branch| {
            let mut body = vec![match &branch.condition.test {
                Some(Test::Class(_)) => Statement::Advance,
                Some(Test::Literal(bytes)) if bytes.len() == 1 => Statement::Advance,
                _ => Statement::Require(branch.condition.clone()),
            }];
            self.follow(branch, &mut body);
            (branch.first.unwrap_or_default(), body)
        });
        Statement::Switch(arms.collect_vec())
    }

    fn follow(&mut self, branch: &Branch, out: &mut Vec<Statement>) {
        match branch.target {
            Some(target) => {
                out.extend(actions(branch));
                self.jump(target, out);
            }
            None => out.push(Statement::Stop),
        }
    }
}

fn actions(branch: &Branch) -> impl Iterator<Item = Statement> + '_ {
    branch.actions.iter().map(|&(action, offset)| Statement::Act { action, offset })
}

impl Condition {
    pub fn is_always_true(&self) -> bool {
        self.guards.is_empty() && self.test.is_none()
    }
}
