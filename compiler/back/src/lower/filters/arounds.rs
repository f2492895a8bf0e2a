//! What look-arounds say about the text beside a place, for filters and choices to go by.

use det_regex_core::bytes::ByteSet;
use det_regex_front::ir::lengths::Lengths;
use det_regex_front::ir::simplify::{Purpose, simplify};
use det_regex_front::ir::symbols::{SymbolSet, Unit};
use det_regex_front::ir::tree::{Kind, Look, NodeId, Repeat, Tree};
use det_regex_front::support::diagnostic::Span;
use det_regex_front::support::lists::CollectVec;
use det_regex_front::syntax::Pattern;

use super::shapes::{leading_bytes, shapes};

/// So many look-aheads of a sequence are followed, and so many bytes of a look-behind.
const FOLLOWED_AHEADS: usize = 3;
const BYTES_BEHIND: u32 = 8;

/// At least every byte that can come next where `look` holds. The text can always end there.
pub(crate) fn next_bytes(pattern: &Pattern, look: Look) -> ByteSet {
    let Some(around) = look.around().map(|it| &pattern.arounds[it]).filter(|it| !it.is_behind)
    else {
        return ByteSet::ALL;
    };
    let (body, unit) = (&around.body, pattern.unit);
    match around.is_negative {
        true => ByteSet::ALL.without(whole_matches(body, body.root(), unit)),
        false => first_bytes_before(body, body.root(), unit, ByteSet::ALL),
    }
}

/// Bytes that `node` matches by themselves, whatever is around them.
fn whole_matches(tree: &Tree, node: NodeId, unit: Unit) -> ByteSet {
    match &tree[node] {
        Kind::Symbol(set) => unit.single_bytes(set),
        kind @ (Kind::Choice(_) | Kind::Group(_) | Kind::Repeat(Repeat { min: 1, .. })) => kind
            .children()
            .iter()
            .fold(ByteSet::default(), |all, &it| all.or(whole_matches(tree, it, unit))),
        _ => ByteSet::default(),
    }
}

/// What `node` can begin with, if what follows it begins with one of `after`.
fn first_bytes_before(tree: &Tree, node: NodeId, unit: Unit, after: ByteSet) -> ByteSet {
    let first = |child: NodeId, after: ByteSet| first_bytes_before(tree, child, unit, after);
    match &tree[node] {
        Kind::Symbol(set) => leading_bytes(set, unit),
        Kind::Reference(_) => ByteSet::ALL,
        Kind::Look(Look::End) => ByteSet::default(),
        Kind::Look(Look::EndLine) => after.and(ByteSet::range(b'\n', b'\n')),
        Kind::Choice(branches) => {
            branches.iter().fold(ByteSet::default(), |all, &it| all.or(first(it, after)))
        }
        Kind::Repeat(repeat) if repeat.min == 0 => after.or(first(repeat.body, after)),
        kind => kind.children().iter().rfold(after, |after, &part| first(part, after)),
    }
}

/// Trees that match wherever `tree` does, and go on into its positive look-aheads: one for the end of
/// `tree`, and one for each of the first few before that.
pub(crate) fn into_aheads(pattern: &Pattern, tree: &Tree) -> Vec<Tree> {
    let (parts, consuming) = (tree.parts(tree.root()), tree.consuming());
    let inner = (1..parts.len()).filter(|&end| !consuming[parts[end - 1]]);
    let followed = |end: usize| {
        let mut follower = Follower { pattern, tree, consuming: &consuming, out: tree.clone() };
        let last = if end == parts.len() { None } else { Some(follower.node(parts[end - 1])?) };
        let root = match last {
            Some(last) => follower.push(Kind::Concat([&parts[..end - 1], &[last]].concat())),
            None => follower.sequence(&parts)?,
        };
        Some(simplify(&follower.out.subtree(root), Purpose::Prefix))
    };
    let at_end = followed(parts.len());
    at_end.into_iter().chain(inner.filter_map(followed).take(FOLLOWED_AHEADS)).collect_vec()
}

/// Its methods copy a part with each look-ahead that ends it replaced by its body, if there is one.
struct Follower<'a> {
    pattern: &'a Pattern,
    tree: &'a Tree,
    consuming: &'a [bool],
    out: Tree,
}

impl Follower<'_> {
    fn push(&mut self, kind: Kind) -> NodeId {
        self.out.push(kind, Span::default())
    }

    fn node(&mut self, node: NodeId) -> Option<NodeId> {
        match &self.tree[node] {
            Kind::Look(look) => {
                let around = &self.pattern.arounds[look.around()?];
                (!around.is_behind && !around.is_negative).then(|| self.out.append(&around.body))
            }
            Kind::Concat(parts) => self.sequence(parts),
            Kind::Choice(branches) => {
                let followed = branches.iter().map(|&branch| self.node(branch)).collect_vec();
                followed.iter().flatten().next()?;
                let branches = followed.iter().zip(branches).map(|(new, &old)| new.unwrap_or(old));
                Some(self.push(Kind::Choice(branches.collect_vec())))
            }
            Kind::Group(group) => self.node(group.body),
            _ => None,
        }
    }

    fn sequence(&mut self, parts: &[NodeId]) -> Option<NodeId> {
        let last_read = parts.iter().rposition(|&part| self.consuming[part]).unwrap_or(0);
        let (index, followed) =
            (last_read..parts.len()).rev().find_map(|it| Some((it, self.node(parts[it])?)))?;
        Some(self.push(Kind::Concat([&parts[..index], &[followed]].concat())))
    }
}

/// The classes of the last few bytes before any match of `tree`, if it begins with a positive look-behind.
pub(crate) fn bytes_behind(pattern: &Pattern, tree: &Tree) -> Option<Tree> {
    let mut leading = tree.parts(tree.root()).into_iter().map_while(|part| match tree[part] {
        Kind::Look(look) => Some(look.around().map(|number| &pattern.arounds[number])),
        _ => None,
    });
    let around = leading.find_map(|around| around.filter(|it| it.is_behind && !it.is_negative))?;
    let (body, unit) = (simplify(&around.body, Purpose::Whole).reversed(), pattern.unit);
    let shapes = shapes(&body, &[body.root()], unit);
    let distances = 0..Lengths::of(&body, unit).min.min(BYTES_BEHIND) as usize;
    let lanes = distances
        .map(|at| shapes.iter().fold(ByteSet::default(), |all, it| all.or(it.lane(at).bytes)));
    // The bytes of a longer character are not reversed.
    let lanes =
        lanes.take_while(|bytes| unit == Unit::Byte || bytes.and(ByteSet::NON_ASCII).is_empty());
    let mut behind = Tree::default();
    let parts = lanes
        .map(|bytes| behind.push(Kind::Symbol(SymbolSet::of_bytes(bytes)), Span::default()))
        .collect_vec();
    parts.first()?;
    behind.push(Kind::Concat(parts), Span::default());
    Some(behind.reversed())
}
