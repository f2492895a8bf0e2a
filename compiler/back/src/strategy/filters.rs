//! Chooses the filters of a search, among those of the pattern itself and of what its look-arounds demand.

use det_regex_core::probe::StepBack;
use det_regex_front::ir::anchors::ends_with_text;
use det_regex_front::ir::lengths::Lengths;
use det_regex_front::ir::tree::{Kind, NodeId, Tree};
use det_regex_front::support::diagnostic::Span;

use super::Technique;
use super::choose::Chooser;
use super::probe::{Candidate, FEW_STARTS, Parts};
use crate::lower::filters::{Filter, Probe, arounds, shapes, steps};

/// In cycles for each byte. Below this a probe is good enough not to look inside the branches of a choice.
const CHEAP_PROBE: f64 = 0.25;
/// Finding the best probe of each takes long.
const MOST_BRANCHES: usize = 16;

pub(super) struct Filters {
    pub first: Filter,
    pub second: Option<Filter>,
    /// Whether a hit of the first leaves more than a few starts to try.
    pub has_many_starts: bool,
    /// That of the cheaper one, in cycles for each byte.
    pub cost: f64,
    pub probes_around: bool,
    pub probes_branches: bool,
}

impl Chooser<'_> {
    pub(super) fn filters(&self, tree: &Tree) -> Filters {
        let reads_back = ends_with_text(tree);
        let mut own = self.filters_of(tree, reads_back);
        if own.cost > CHEAP_PROBE && !reads_back && self.allows(Technique::BranchProbe) {
            let in_branches = self.cut_at_probes(tree).map(|it| self.filters_of(&it, false));
            own = in_branches
                .filter(|it| it.cost < own.cost)
                .map_or(own, |it| Filters { probes_branches: true, ..it });
        }
        if tree.arounds().next().is_none() || reads_back || !self.allows(Technique::LookAroundProbe)
        {
            return own;
        }
        let ahead = arounds::into_aheads(self.pattern, tree)
            .into_iter()
            .map(|it| self.filters_of(&it, false));
        let cheaper = |best: Filters, other: Filters| match other.cost < best.cost {
            true => Filters { probes_around: true, ..other },
            false => best,
        };
        ahead.chain(self.filters_behind(tree)).fold(own, cheaper)
    }

    /// `tree` matches wherever the pattern does.
    fn filters_of(&self, tree: &Tree, ends_with_text: bool) -> Filters {
        let (unit, without) = (self.pattern.unit, self.request.without);
        let (parts, lengths) = (&tree.parts(tree.root()), &Lengths::of_nodes(tree, unit));
        let (first, second) = Parts { tree, parts, lengths, unit, without }.choose(ends_with_text);
        let second = second.filter(|_| self.allows(Technique::SecondFilter));
        let before =
            |candidate: &Candidate| Lengths::of_sequence(&parts[..candidate.part], lengths);
        let filter = |candidate: Candidate| {
            let (passed, probed) = parts.split_at(candidate.part);
            let hits_at_end =
                probed.first().is_some_and(|&it| shapes::line_break(tree, it).is_some())
                    && matches!(candidate.probe, Probe::Bytes(..) | Probe::Teddy(..));
            let knows_only_leads = matches!(candidate.probe, Probe::Outside(_) | Probe::Teddy(..));
            let is_checked =
                knows_only_leads && !hits_at_end && self.allows(Technique::CharacterCheck);
            Filter {
                steps_back: steps::steps_back(tree, passed, lengths, unit),
                before: before(&candidate).min,
                behind: candidate.behind,
                hits_at_end,
                characters: is_checked
                    .then(|| shapes::unspelled_class(tree, probed, unit))
                    .flatten(),
                probe: candidate.probe,
            }
        };
        Filters {
            has_many_starts: before(&first).max - before(&first).min > FEW_STARTS,
            cost: second.as_ref().map_or(first.cost, |second| second.cost.min(first.cost)),
            first: filter(first),
            second: second.map(filter),
            probes_around: false,
            probes_branches: false,
        }
    }

    /// `tree` with its first choice cut in two, where each branch has its best probe: `ax|by` becomes `(a|b)(x|y)`.
    /// That matches more, and has one part with all those probes.
    fn cut_at_probes(&self, tree: &Tree) -> Option<Tree> {
        let (unit, without, mut parts) =
            (self.pattern.unit, self.request.without, first_rounds(tree));
        let lengths = &Lengths::of_nodes(tree, unit);
        let is_wide = |&part: &NodeId| {
            matches!(tree[part], Kind::Choice(_)) && lengths[part].max > lengths[part].min
        };
        let index = parts.iter().position(is_wide)?;
        let branches =
            Some(tree[parts[index]].children()).filter(|it| it.len() <= MOST_BRANCHES)?;
        let (mut cut, mut halves, mut is_any_cut) = (tree.clone(), [Vec::new(), Vec::new()], false);
        for &branch in branches {
            let parts = &tree.parts(branch);
            let probed = Parts { tree, parts, lengths, unit, without }.choose(false).0.part;
            is_any_cut |= Lengths::of_sequence(&parts[..probed], lengths).max > 0;
            for (half, parts) in halves.iter_mut().zip([&parts[..probed], &parts[probed..]]) {
                half.push(cut.push(
                    if parts.is_empty() { Kind::Empty } else { Kind::Concat(parts.to_vec()) },
                    Span::default(),
                ));
            }
        }
        parts.splice(index..=index, halves.map(|it| cut.push(Kind::Choice(it), Span::default())));
        let root = cut.push(Kind::Concat(parts), Span::default());
        is_any_cut.then(|| cut.subtree(root))
    }

    /// `None` unless the best probe begins in a look-behind.
    fn filters_behind(&self, tree: &Tree) -> Option<Filters> {
        let behind = arounds::text_behind(self.pattern, tree)?;
        let (tree, unit, without) = (&behind.then(tree), self.pattern.unit, self.request.without);
        let (parts, lengths) = (&tree.parts(tree.root()), &Lengths::of_nodes(tree, unit));
        let Candidate { cost, part, behind: before_part, probe } =
            Parts { tree, parts, lengths, unit, without }.choose(false).0;
        let Lengths { min, max } =
            Lengths::of_sequence(behind.parts(behind.root()).get(part..)?, lengths);
        if max == 0
            || matches!(probe, Probe::Anywhere)
            || shapes::line_break(tree, parts[part]).is_some()
        {
            return None;
        }
        let steps_back = Vec::from_iter((min < max).then_some(StepBack {
            bytes: None,
            most: max - min,
            most_symbols: max - min,
            least_so_far: 0,
        }));
        let first = Filter {
            probe,
            steps_back,
            before: 0,
            behind: max.saturating_add(before_part),
            hits_at_end: false,
            characters: None,
        };
        Some(Filters {
            first,
            second: None,
            has_many_starts: false,
            cost,
            probes_around: true,
            probes_branches: false,
        })
    }
}

/// The parts that every match of `tree` begins with. If that is a loop, they are those of its first round.
fn first_rounds(tree: &Tree) -> Vec<NodeId> {
    let mut parts = tree.parts(tree.root());
    while let Some(&Kind::Repeat(repeat)) = parts.first().map(|&it| &tree[it]) {
        if repeat.min == 0 || matches!(tree[repeat.body], Kind::Symbol(_)) {
            break;
        }
        parts = tree.parts(repeat.body);
    }
    parts
}
