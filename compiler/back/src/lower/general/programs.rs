//! The versions of a pattern that go into one table.

use det_regex_core::bytes::ByteSet;
use det_regex_core::program::{Entry, Saving, SharingAround};
use det_regex_front::automata::program::Program;
use det_regex_front::ir::factor::factored;
use det_regex_front::ir::simplify::{Purpose, simplify};
use det_regex_front::ir::tree::{Kind, Look, Tree, Variable};
use det_regex_front::support::lists::{self, CollectVec};
use det_regex_front::syntax::Pattern;

use super::Uses;
use crate::lower::filters::arounds::next_bytes;

#[derive(Clone, Debug)]
pub(super) struct Version {
    pub program: Program,
    /// For each variable.
    pub savings: Vec<Saving>,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Programs {
    /// By [`Entry`].
    pub(super) entries: [Option<Version>; Entry::ALL.len()],
    /// The look-arounds that share the groups, each after those inside it.
    pub(super) bodies: Vec<(SharingAround, Version)>,
    pub(super) memories: Vec<Variable>,
    /// What each look-around allows to come next.
    pub(super) next_bytes: Vec<ByteSet>,
    /// Whether its entry for whole texts is asked at every offset, and not just the last.
    pub(super) ends_anywhere: bool,
    /// Whether a loop can go round without reading.
    pub loops_on_empty: bool,
}

impl Programs {
    pub(crate) fn new(pattern: &Pattern, uses: Uses) -> Self {
        // Which groups a body reads is not to be seen in the tree around it, so all are kept.
        let shares_groups = pattern.shares_groups_in(&pattern.tree);
        let has_groups = uses.groups || uses.repetitions || shares_groups;
        let mut programs = Self::without_entries(pattern);
        if shares_groups {
            programs.add_bodies(pattern);
        }
        let whole = if shares_groups { Purpose::Groups } else { Purpose::Whole };
        let preferred = if has_groups { Purpose::Groups } else { Purpose::Prefix };
        let is_preferred = uses.prefix || uses.groups || uses.repetitions || uses.sweep;
        programs.entries = [
            is_preferred.then(|| programs.version(&pattern.tree, preferred, Saving::Certain)),
            uses.whole.then(|| programs.version(&pattern.tree, whole, Saving::Certain)),
            uses.sweep.then(|| programs.version(&pattern.tree.reversed(), whole, Saving::Certain)),
        ];
        programs
    }

    /// Accepts wherever a match of `pattern` ends, if that `is_behind`, and otherwise wherever one starts.
    pub(crate) fn for_marks(pattern: &Pattern, is_behind: bool) -> Self {
        let (tree, anything) = (&pattern.tree, Tree::star(pattern.unit.universe()));
        match is_behind {
            true => Self::marking(pattern, Entry::Whole, &anything.then(tree)),
            false => Self::marking(pattern, Entry::Reversed, &tree.then(&anything).reversed()),
        }
    }

    /// Accepts wherever the rest of the text matches `pattern`.
    pub(crate) fn for_suffixes(pattern: &Pattern) -> Self {
        Self::marking(pattern, Entry::Reversed, &pattern.tree.reversed())
    }

    fn marking(pattern: &Pattern, entry: Entry, tree: &Tree) -> Self {
        let mut programs = Self { ends_anywhere: true, ..Self::without_entries(pattern) };
        programs.entries[entry as usize] =
            Some(programs.version(tree, Purpose::Whole, Saving::Plain));
        programs
    }

    fn without_entries(pattern: &Pattern) -> Self {
        let mut allowed = vec![ByteSet::ALL; pattern.arounds.len()];
        for number in pattern.tree.arounds() {
            allowed[number] = next_bytes(pattern, Look::Around(number as u16));
        }
        Self { memories: pattern.tree.memories(), next_bytes: allowed, ..Self::default() }
    }

    fn add_bodies(&mut self, pattern: &Pattern) {
        self.memories = pattern.memories();
        lists::sort(&mut self.memories);
        self.memories.dedup();
        for ((around, lengths), number) in
            pattern.arounds.iter().zip(pattern.around_lengths()).zip(0..)
        {
            if around.shares_groups {
                let behind = around.is_behind.then_some((lengths.min, lengths.max));
                let version = self.version(&around.body, Purpose::Groups, Saving::Plain);
                self.bodies.push((
                    SharingAround { number, body: 0, is_negative: around.is_negative, behind },
                    version,
                ));
            }
        }
    }

    /// The groups that every match passes just once get the saving `if_certain`, unless they are memories.
    fn version(&mut self, tree: &Tree, purpose: Purpose, if_certain: Saving) -> Version {
        let tree = simplify(tree, purpose);
        let nullable = tree.nullable();
        self.loops_on_empty |= tree
            .kinds()
            .any(|it| matches!(it, Kind::Repeat(it) if it.max.is_none() && nullable[it.body]));
        let program = Program::with_runs(&factored(&tree), purpose);
        let mut savings = vec![Saving::Plain; program.registers.div_ceil(2)];
        let mut pending = vec![tree.root()];
        while let Some(node) = pending.pop() {
            if let (Kind::Group(group), Purpose::Groups) = (&tree[node], purpose) {
                savings[group.index] = if_certain;
            }
            if let Kind::Concat(_) | Kind::Group(_) = &tree[node] {
                pending.extend(tree[node].children());
            }
        }
        let in_loops = tree.kinds().zip(tree.in_loops()).filter(|it| it.1);
        let looping = in_loops
            .filter_map(|it| if let Kind::Group(it) = it.0 { Some(it.variables()) } else { None });
        let looping = looping.flatten().collect_vec();
        for &memory in self.memories.iter().filter(|&&it| it < program.registers.div_ceil(2)) {
            savings[memory] = if looping.contains(&memory) { Saving::Plain } else { Saving::Once };
        }
        Version { program, savings }
    }

    pub(super) fn used(&self) -> impl Iterator<Item = &Program> {
        self.entries
            .iter()
            .flatten()
            .chain(self.bodies.iter().map(|body| &body.1))
            .map(|it| &it.program)
    }

    /// How deep its counters nest.
    pub(crate) fn depth(&self) -> usize {
        self.used().map(Program::depth).max().unwrap_or(0)
    }

    pub(crate) fn has_references(&self) -> bool {
        !self.memories.is_empty()
    }
}
