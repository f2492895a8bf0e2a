//! How the rules of a lexer run: as one machine, beside an engine for each rule that cannot join that.

use det_regex_core::bytes::ByteSet;
use det_regex_front::admission::{Admitted, Heap, Mode, Nature};
use det_regex_front::automata::machine::{Action, Machine, Step, determinize};
use det_regex_front::automata::program::Program;
use det_regex_front::ir::factor::factored;
use det_regex_front::ir::simplify::{Purpose, simplify};
use det_regex_front::ir::tree::{Kind, Look, Tree};
use det_regex_front::support::budget::Budget;
use det_regex_front::support::diagnostic::{Error, Span};
use det_regex_front::support::graph::components;
use det_regex_front::support::limits;
use det_regex_front::support::lists::CollectVec;
use det_regex_front::syntax::Around;

use super::choose::Chooser;
use super::{Engine, Form, Lookaround, Request, Scans};
use crate::lower::code::{Code, Goal};
use crate::lower::filters::rereading::waiting_loops;
use crate::lower::filters::shapes::first_bytes;
use crate::lower::perfect::{KeywordTable, Spelling};

/// A machine with up to this many scans has them all inlined in full.
const FULL_SCANS: usize = 16;

pub struct Rule<'a> {
    pub admitted: &'a Admitted<'a>,
    /// Whether its token has no field, so that it can come from a table of keywords.
    pub is_bare: bool,
    pub is_skipped: bool,
}

pub struct Lexer {
    pub parts: Vec<Part>,
    /// For rules of which others are special cases.
    pub keywords: Vec<KeywordTable>,
    /// Whether a space begins only a skipped rule, which may as well begin after it.
    pub passes_space: bool,
    /// Whether it can read far in vain again and again, and has a heap to remember its failures.
    pub remembers: bool,
    /// The rules that can win although it has, and so have to count that.
    pub overtaken: Vec<usize>,
}

pub enum Part {
    Machine {
        engine: Engine,
        arounds: Vec<Lookaround>,
    },
    /// A rule that runs by its own strategy, wherever the text begins with one of these bytes.
    Alone {
        rule: usize,
        first_bytes: Option<ByteSet>,
    },
}

impl Lexer {
    /// No rule matches the empty text.
    pub fn choose(rules: &[Rule<'_>], request: Request) -> Result<Self, Error> {
        let (joined, alone): (Vec<usize>, Vec<usize>) =
            (0..rules.len()).partition(|&it| can_join(rules[it].admitted));
        let planner = Planner { rules, request };
        let (machine, keywords) = planner.without_keywords(&joined, &alone);
        let mut parts = Vec::new();
        match machine {
            Some(machine) => parts.push(planner.part(machine)?),
            None => planner.split(&joined, &mut parts)?,
        }
        parts.extend(alone.iter().map(|&rule| planner.alone(rule)));
        let may_overread = |part: &Part| match part {
            Part::Machine { engine, .. } => {
                engine.machine().is_none_or(|it| !waiting_loops(it).is_empty())
            }
            Part::Alone { .. } => true,
        };
        let remembers = request.heap == Heap::Available && parts.iter().any(may_overread);
        let overtaken = match &parts[..] {
            _ if !remembers => Vec::new(),
            [Part::Machine { engine: Engine::Machine(machine, _), .. }] => {
                rules_before_waiting(machine)
            }
            _ => (0..rules.len()).collect_vec(),
        };
        let passes_space = planner.blanks(&parts).is_some_and(|it| it.contains(b' '));
        Ok(Self { passes_space, parts, keywords, remembers, overtaken })
    }
}

/// The subset construction follows no reference, and unrolls counts.
fn can_join(admitted: &Admitted<'_>) -> bool {
    let (pattern, tree) = (&admitted.pattern, &admitted.pattern.tree);
    !admitted.nature.backtracks()
        && tree.memories().is_empty()
        && !pattern.shares_groups()
        && tree.unrolled_size() as usize <= tree.nodes.len() + limits::MACHINE_POSITIONS as usize
}

struct Planner<'a> {
    rules: &'a [Rule<'a>],
    request: Request,
}

/// Several rules as one pattern, with its machine and the code for that.
struct Joined<'a> {
    admitted: Admitted<'a>,
    machine: Machine,
    code: Code,
}

impl<'a> Planner<'a> {
    /// The machine for the `joined` rules, but for those that tables can tell from a name.
    fn without_keywords(
        &self,
        joined: &[usize],
        alone: &[usize],
    ) -> (Option<Joined<'a>>, Vec<KeywordTable>) {
        let spelling = |&rule: &usize| {
            Spelling::of(rule, &self.rules[rule].admitted.pattern)
                .filter(|_| self.rules[rule].is_bare)
        };
        let mut spellings = joined.iter().filter_map(spelling).collect_vec();
        loop {
            let rest = joined
                .iter()
                .copied()
                .filter(|&rule| spellings.iter().all(|it| it.rule != rule))
                .collect_vec();
            if rest.is_empty() && !spellings.is_empty() {
                spellings.clear();
                continue;
            }
            let Some(machine) = self.join(&rest) else { return (None, Vec::new()) };
            // A rule between the two, in another part, would win against the name.
            let name = |it: &Spelling| {
                it.winner(&machine.machine).filter(|&name| {
                    name > it.rule && !alone.iter().any(|other| (it.rule..name).contains(other))
                })
            };
            let tables = KeywordTable::for_names(
                spellings.iter().filter_map(|it| Some((name(it)?, it))).collect_vec(),
            );
            let count = spellings.len();
            spellings.retain(|it| tables.iter().any(|table| table.rules.contains(&it.rule)));
            if spellings.len() == count {
                return (Some(machine), tables);
            }
        }
    }

    /// For `members` that are too much for one machine.
    fn split(&self, members: &[usize], parts: &mut Vec<Part>) -> Result<(), Error> {
        if let [] | [_] = members {
            parts.extend(members.iter().map(|&rule| self.alone(rule)));
            return Ok(());
        }
        let (first, second) = members.split_at(members.len() / 2);
        for half in [first, second] {
            match self.join(half) {
                Some(machine) => parts.push(self.part(machine)?),
                None => self.split(half, parts)?,
            }
        }
        Ok(())
    }

    fn join(&self, members: &[usize]) -> Option<Joined<'a>> {
        let first = self.rules[*members.first()?].admitted;
        let (mut pattern, mut natures, mut roots) =
            (first.pattern.with_tree(Tree::default()), Vec::new(), Vec::new());
        pattern.arounds.clear();
        for Admitted { pattern: own, natures: own_natures, .. } in
            members.iter().map(|&it| self.rules[it].admitted)
        {
            let shift = pattern.arounds.len();
            roots.push(
                pattern
                    .tree
                    .append(&renumbered(factored(&simplify(&own.tree, Purpose::Prefix)), shift)),
            );
            let moved = |around: &Around| Around {
                body: renumbered(around.body.clone(), shift),
                written: None,
                ..*around
            };
            pattern.arounds.extend(own.arounds.iter().map(moved));
            pattern.variables = pattern.variables.max(own.variables);
            natures.extend(own_natures);
        }
        if pattern.arounds.len() > limits::AROUNDS {
            return None;
        }
        pattern.tree.push(Kind::Choice(roots), Span::default());
        let mut machine = determinize(
            &Program::of_rules(&pattern.tree),
            Purpose::Prefix,
            &mut Budget::new(limits::LEXER_STEPS),
        )
        .ok()?;
        for action in
            machine.states.iter_mut().flat_map(|it| &mut it.edges).flat_map(|it| &mut it.actions)
        {
            if let Action::Save(rule) = action {
                *rule = members[*rule];
            }
        }
        let code = Code::plan(&machine, pattern.unit, Goal::Rules, limits::LEXER_BRANCHES)?;
        let admitted = Admitted {
            pattern: std::borrow::Cow::Owned(pattern),
            mode: Mode::Determinize,
            nature: Nature::Ambiguous,
            natures,
        };
        Some(Joined { admitted, machine, code })
    }

    fn part(&self, Joined { admitted, machine, code }: Joined<'_>) -> Result<Part, Error> {
        let chooser = Chooser::new(&admitted, self.request);
        let arounds = chooser.arounds()?;
        chooser.require_heap_for(
            arounds.iter().filter_map(|it| it.reader.as_ref()?.general.as_ref()),
        )?;
        let scans = if code.scans <= FULL_SCANS { Scans::Inlined } else { Scans::CompactInSearch };
        Ok(Part::Machine { engine: Engine::Machine(machine, Form::Code(code, scans)), arounds })
    }

    fn alone(&self, rule: usize) -> Part {
        let (pattern, tree) =
            (&self.rules[rule].admitted.pattern, &self.rules[rule].admitted.pattern.tree);
        Part::Alone { rule, first_bytes: first_bytes(tree, &[tree.root()], pattern.unit) }
    }

    /// Bytes that begin only a skipped rule, which takes all of them that follow.
    fn blanks(&self, parts: &[Part]) -> Option<ByteSet> {
        let (Part::Machine { engine, .. }, others) = parts.split_first()? else { return None };
        let (states, unit) = (&engine.machine()?.states, self.rules[0].admitted.pattern.unit);
        let blanks = states[0].edges.iter().find_map(|edge| {
            let (Step::Symbol(class, run), []) = (&edge.step, &edge.guards[..]) else {
                return None;
            };
            let [again, accept] = &states[*run].edges[..] else { return None };
            let is_skipped =
                matches!(accept.actions[..], [Action::Save(rule)] if self.rules[rule].is_skipped);
            (again.step == edge.step
                && again.guards.is_empty()
                && accept.guards.is_empty()
                && is_skipped)
                .then(|| unit.single_bytes(class))
        })?;
        let leaves_them = |part: &Part| matches!(part, Part::Alone { first_bytes: Some(first), .. } if first.and(blanks) == ByteSet::default());
        others.iter().all(leaves_them).then_some(blanks)
    }
}

/// The rules that `machine` can accept for before it goes round a loop without accepting.
fn rules_before_waiting(machine: &Machine) -> Vec<usize> {
    let mut sources = vec![Vec::new(); machine.states.len()];
    for (source, state) in machine.states.iter().enumerate() {
        state
            .edges
            .iter()
            .filter_map(|it| it.step.target())
            .for_each(|target| sources[target].push(source));
    }
    let before = components(sources.len(), waiting_loops(machine).concat(), |state| {
        sources[state].iter().copied()
    });
    let actions = before
        .concat()
        .into_iter()
        .flat_map(|state| &machine.states[state].edges)
        .flat_map(|edge| &edge.actions);
    actions
        .filter_map(|action| if let Action::Save(rule) = *action { Some(rule) } else { None })
        .collect_vec()
}

/// `tree` where so many look-arounds have come before its own.
fn renumbered(mut tree: Tree, shift: usize) -> Tree {
    for node in &mut tree.nodes {
        if let Kind::Look(Look::Around(number)) = &mut node.kind {
            *number = number.wrapping_add(shift as u16);
        }
    }
    tree
}
