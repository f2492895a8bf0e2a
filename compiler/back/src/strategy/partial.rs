//! What a pattern needs to know whether more text could change a match, and to search a stream.

use det_regex_core::bytes::ByteSet;
use det_regex_core::run::LONGEST_RUN;
use det_regex_core::utf8;
use det_regex_front::admission::Heap;
use det_regex_front::automata::machine::{Guard, Machine, Step};
use det_regex_front::ir::lengths::Lengths;
use det_regex_front::ir::symbols::{SymbolSet, Unit};
use det_regex_front::ir::tree::{Fold, Kind, Look};
use det_regex_front::support::lists::CollectVec;
use det_regex_front::syntax::widest;

use super::choose::Chooser;
use super::{Engine, Lookaround, Reading, Whole};
use crate::lower::general::{General, Programs};

/// In bytes. Trying so many starts at the end of each chunk is cheaper than building a program for them.
const FEW_STARTS: u32 = 96;

#[derive(Clone, Debug)]
pub struct Partial {
    /// For each look-around.
    pub sights: Vec<Sight>,
    /// If the engine for prefixes stops more than so many bytes before the end, its match is certain.
    pub margin: Option<u32>,
    /// Whether every match is, because none can go on.
    pub is_prefix_free: bool,
    /// How many bytes past a match can change its groups alone, which the engine for prefixes would not notice.
    pub group_sight: Option<u32>,
    pub may_allocate: bool,
    /// Whether it is a byte pattern that reads whole characters, and so must wait for the rest of one.
    pub decodes: bool,
    pub open_starts: OpenStarts,
    pub history: History,
    /// Whether it has `^` or `$` in any form.
    pub has_anchors: bool,
}

/// The engine has the same three types, and says what they are.
#[derive(Clone, Copy, Debug)]
pub enum Sight {
    Nothing,
    Within(u32),
    Reading,
}

#[derive(Clone, Debug)]
#[expect(clippy::large_enum_variant, reason = "a strategy has only one")]
pub enum OpenStarts {
    Within(u32),
    Marked(General),
}

#[derive(Clone, Copy, Debug)]
pub enum History {
    Bytes(u32),
    Run(ByteSet),
}

impl Chooser<'_> {
    /// `tries` is the engine for prefixes.
    pub(super) fn partial(&self, whole: &Whole, tries: &Engine) -> Partial {
        let (pattern, reaches) = (self.pattern, self.pattern.reaches());
        let [behind, ahead] =
            widest(pattern.tree.arounds().map(|it| reaches[it])).map(|it| self.bytes_of(it));
        let kinds = || pattern.trees().flat_map(|tree| tree.kinds());
        let decodes = |kind: &Kind| match kind {
            Kind::Look(look) => look.is_unicode(),
            Kind::Reference(reference) => reference.fold == Fold::Unicode,
            _ => false,
        };
        let decodes = pattern.unit == Unit::Byte && kinds().any(decodes);
        let machine = tries.machine().filter(|it| it.memories.is_empty() && !decodes);
        // Generated code stays where it is when a literal or a run would pass the end.
        let margin = self.bytes_of(LONGEST_RUN as u32).saturating_add(ahead);
        let group_sight = self.group_sight(&reaches);
        Partial {
            group_sight,
            may_allocate: self.may_allocate(),
            sights: whole
                .arounds
                .iter()
                .enumerate()
                .map(|(number, it)| self.sight(number, it, reaches[number][1]))
                .collect_vec(),
            margin: machine.map(|_| margin).filter(|&it| it != Lengths::HUGE),
            is_prefix_free: ahead == 0
                && group_sight.is_none()
                && machine.is_some_and(is_prefix_free),
            decodes,
            open_starts: self.open_starts(whole.lengths.max.saturating_add(ahead)),
            history: if behind == Lengths::HUGE {
                History::Run(self.bytes_behind())
            } else {
                History::Bytes(behind)
            },
            has_anchors: kinds()
                .any(|kind| matches!(kind, Kind::Look(look) if *look <= Look::EndCrlf)),
        }
    }

    /// That of the assertions which a match can do without, and of the look-arounds with groups.
    fn group_sight(&self, reaches: &[[u32; 2]]) -> Option<u32> {
        let (pattern, tree) = (self.pattern, &self.pattern.tree);
        if pattern.groups == 1 {
            return None;
        }
        let (certain, captured) = (tree.parts(tree.root()), pattern.captured());
        let sight = |(node, kind): (usize, &Kind)| match *kind {
            Kind::Look(Look::Start | Look::StartLine) => None,
            Kind::Look(look)
                if certain.contains(&node)
                    && look.around().is_none_or(|it| captured[it].is_empty()) =>
            {
                None
            }
            Kind::Look(look) => Some(look.around().map_or(0, |it| self.bytes_of(reaches[it][1]))),
            _ => None,
        };
        tree.kinds().enumerate().filter_map(sight).max()
    }

    fn bytes_of(&self, symbols: u32) -> u32 {
        symbols.saturating_mul(if self.pattern.unit == Unit::Char {
            utf8::LONGEST as u32
        } else {
            1
        })
    }

    fn sight(&self, number: usize, around: &Lookaround, symbols_ahead: u32) -> Sight {
        match around.reader.as_ref().map(|it| &it.reading) {
            Some(Reading::Ahead(_)) => Sight::Reading,
            Some(_) if self.pattern.arounds[number].body.assertions().next().is_some() => {
                Sight::Within(self.bytes_of(symbols_ahead))
            }
            _ => Sight::Nothing,
        }
    }

    /// No attempt can see the end from further than `most_bytes`.
    fn open_starts(&self, most_bytes: u32) -> OpenStarts {
        let wants_program = most_bytes > FEW_STARTS && self.request.heap != Heap::Missing;
        match wants_program.then(|| self.pattern.open_texts()).flatten() {
            Some(tree) => OpenStarts::Marked(General::marking(Programs::for_suffixes(
                &self.pattern.with_tree(tree),
            ))),
            None => OpenStarts::Within(most_bytes),
        }
    }

    /// Those that any look-behind can read.
    fn bytes_behind(&self) -> ByteSet {
        let (pattern, unit) = (self.pattern, self.pattern.unit);
        let kinds = pattern.arounds.iter().filter(|it| it.is_behind).flat_map(|it| it.body.kinds());
        let symbols = kinds.fold(SymbolSet::empty(), |all, kind| match kind {
            Kind::Symbol(class) => all.union(class),
            Kind::Reference(reference) => all.union(&pattern.recalled_symbols(*reference)),
            _ => all,
        });
        let others =
            if unit.is_single_bytes(&symbols) { ByteSet::default() } else { ByteSet::NON_ASCII };
        unit.single_bytes(&symbols).or(others)
    }
}

/// Whether it accepts only where it can do nothing else, and asks no assertion about that.
fn is_prefix_free(machine: &Machine) -> bool {
    machine.states.iter().all(|state| match &state.edges[..] {
        [only] if only.step == Step::Accept => {
            !only.guards.iter().any(|it| matches!(it, Guard::Look(..)))
        }
        edges => edges.iter().all(|edge| edge.step != Step::Accept),
    })
}
