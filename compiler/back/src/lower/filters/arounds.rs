//! What look-arounds say about the text beside a place, for filters and choices to go by.

use det_regex_core::bytes::ByteSet;
use det_regex_front::ir::lengths::Lengths;
use det_regex_front::ir::simplify::{Purpose, simplify};
use det_regex_front::ir::symbols::{SymbolSet, Unit};
use det_regex_front::ir::tree::{Kind, Look, NodeId, Repeat, Tree};
use det_regex_front::support::diagnostic::Span;
use det_regex_front::support::lists::CollectVec;
use det_regex_front::syntax::{Around, Pattern};

use super::shapes::{first_bytes, leading_bytes};

/// So many look-aheads of a sequence are followed.
const FOLLOWED_AHEADS: usize = 3;
/// A hit in a look-behind leaves at most this many more starts to try than one.
const SLACK_BEHIND: u32 = 8;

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

/// The look-arounds that every match of `tree` begins with.
fn leading<'a>(pattern: &'a Pattern, tree: &'a Tree) -> impl Iterator<Item = &'a Around> {
    let looks = tree
        .parts(tree.root())
        .into_iter()
        .map_while(|it| if let Kind::Look(look) = tree[it] { Some(look) } else { None });
    looks.filter_map(|look| Some(&pattern.arounds[look.around()?]))
}

/// What stands right before any match of `tree`: the last parts of a positive look-behind that it begins
/// with, as far as their length varies little.
pub(crate) fn text_behind(pattern: &Pattern, tree: &Tree) -> Option<Tree> {
    let around = leading(pattern, tree).find(|it| it.is_behind && !it.is_negative)?;
    let mut body = simplify(&around.body, Purpose::Whole);
    let (parts, lengths) = (body.parts(body.root()), Lengths::of_nodes(&body, pattern.unit));
    let mut behind = Lengths::default();
    let kept = parts.iter().rev().take_while(|&&part| {
        behind = behind.then(lengths[part]);
        behind.max - behind.min <= SLACK_BEHIND && behind.max < Lengths::HUGE
    });
    let first = parts.len().checked_sub(kept.count()).filter(|&it| it < parts.len())?;
    let root = body.push(Kind::Concat(parts[first..].to_vec()), Span::default());
    Some(body.subtree(root))
}

/// Symbols that no match of `tree` can come right after, by a look-behind that it begins with.
pub(crate) fn never_before(pattern: &Pattern, tree: &Tree) -> Option<SymbolSet> {
    leading(pattern, tree).filter(|around| around.is_behind).find_map(
        |Around { body, is_negative, .. }| {
            let (unit, reversed) = (pattern.unit, body.reversed());
            let bytes = match is_negative {
                true => whole_matches(body, body.root(), unit),
                false => unit.single_bytes(&unit.universe()).without(first_bytes(
                    &reversed,
                    &[reversed.root()],
                    unit,
                )?),
            };
            (!bytes.is_empty()).then(|| SymbolSet::of_bytes(bytes))
        },
    )
}
