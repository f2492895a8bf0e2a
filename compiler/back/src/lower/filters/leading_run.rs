//! Finds the class that lets a search pass over a run of starts once the first has failed.

use super::arounds::never_before;
use super::shapes;
use det_regex_front::ir::looks::{ascii_word, never_holds_inside};
use det_regex_front::ir::symbols::{SymbolSet, Unit};
use det_regex_front::ir::tree::{Kind, Look, NodeId, Repeat, Tree};
use det_regex_front::syntax::Pattern;

/// A class such that, where a try fails, the later starts in the same run of it would fail too: a
/// repeated one that the pattern begins with, or one inside which its first assertion never holds.
#[derive(Clone, Debug)]
pub struct LeadingRun {
    pub class: SymbolSet,
    /// If the repetition is bounded: the bound, for a start that far from the run's end is new.
    pub max: Option<u32>,
}

impl LeadingRun {
    pub(crate) fn find(pattern: &Pattern, tree: &Tree, has_references: bool) -> Option<Self> {
        let (parts, unit) = (tree.parts(tree.root()), pattern.unit);
        let by_assertion = || match tree[*parts.first()?] {
            Kind::Look(Look::StartLine) => {
                Some(unit.universe().difference(&SymbolSet::single(b'\n'.into())))
            }
            Kind::Look(look) if never_holds_inside(look, &ascii_word(), unit) => Some(ascii_word()),
            _ => never_before(pattern, tree),
        };
        let is_by_line = tree[*parts.first()?] == Kind::Look(Look::StartLine);
        let repeated =
            (!is_by_line).then(|| Self::repeated(tree, &parts, unit, has_references)).flatten();
        repeated.or_else(|| Some(Self { class: by_assertion()?, max: None }))
    }

    fn repeated(tree: &Tree, parts: &[NodeId], unit: Unit, has_references: bool) -> Option<Self> {
        let (look, parts) = match tree[*parts.first()?] {
            Kind::Look(look) => (Some(look), &parts[1..]),
            _ => (None, parts),
        };
        let (first, copies) =
            (*parts.first()?, parts.iter().take_while(|&&it| tree[it] == tree[parts[0]]).count());
        let (mut repeat, rest) = match tree[first] {
            Kind::Repeat(repeat) => (repeat, &parts[1..]),
            // An exact count has been written out.
            Kind::Symbol(_) if copies > 2 => (
                Repeat { body: first, min: copies as u32, max: Some(copies as u32), greedy: true },
                &parts[copies..],
            ),
            _ => return None,
        };
        // A round that cannot be skipped begins the pattern as well.
        while repeat.min > 0 {
            let Some(&Kind::Repeat(inner)) =
                tree[repeat.body].children().first().map(|&part| &tree[part])
            else {
                break;
            };
            if !matches!(tree[repeat.body], Kind::Concat(_)) || inner.max.is_some() {
                break;
            }
            repeat = inner;
        }
        let Kind::Symbol(class) = &tree[repeat.body] else { return None };
        let max = match (look, repeat.max) {
            (Some(look), _) if never_holds_inside(look, class, unit) => None,
            // A later start would remember another text.
            _ if look.is_some() || has_references => return None,
            (_, None) => None,
            // Nothing else can fail, so the run was too short.
            _ if rest
                .iter()
                .all(|&part| matches!(tree[part], Kind::Repeat(Repeat { min: 0, .. }))) =>
            {
                None
            }
            // What follows can then begin only where the run ends.
            (_, max) => {
                let next = shapes::first_classes(tree, rest);
                let is_apart = next.is_some_and(|next| next.iter().all(|set| !set.overlaps(class)));
                let must_end =
                    rest.first().is_some_and(|&part| tree[part] == Kind::Look(Look::End));
                Some(max.filter(|_| is_apart || must_end)?)
            }
        };
        Some(Self { class: class.clone(), max })
    }
}
