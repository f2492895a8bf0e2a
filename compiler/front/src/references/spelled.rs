//! Turns each memory that has few values into states, by writing out a branch for each value:
//! `(["']).*?\1` becomes `(").*?"|(').*?'`. The order of preference and the groups stay as they are.

use crate::ir::symbols::{SymbolSet, Unit};
use crate::ir::tree::{Fold, Group, Kind, Look, NodeId, Reference, Repeat, Tree, Variable};
use crate::ir::unicode::case_closure;
use crate::support::diagnostic::Span;
use crate::support::limits;
use crate::support::lists;
use crate::syntax::{Around, Pattern};

/// A bit for each memory that is spelled out.
type Memories = u64;
/// What each of them holds; `None` if an earlier round of a loop may have changed it.
type Contents = Vec<Option<Vec<u32>>>;

/// `None` if no memory has few values, if one outlives the round of a loop that fills it, or if the
/// result would be too large.
pub fn spelled_out(pattern: &Pattern) -> Option<Pattern> {
    let memories = with_few_values(pattern)?;
    let mut sources: Vec<Source<'_>> = Vec::new();
    for tree in pattern.trees().skip(1).chain([&pattern.tree]) {
        sources.push(Source::new(tree, &memories, &sources));
    }
    // Only one copy of a look-around can fill its groups, and nothing here follows what it writes.
    let touches = |source: &Source<'_>| {
        source.reads[source.tree.root()] | source.writes[source.tree.root()] != 0
    };
    if pattern
        .captured()
        .iter()
        .zip(&sources)
        .any(|(groups, body)| !groups.is_empty() && touches(body))
        || pattern.trees().any(Tree::can_find_nothing)
    {
        return None;
    }
    let mut speller = Speller {
        pattern,
        sources: &sources,
        memories: &memories,
        out: Tree::default(),
        arounds: Vec::new(),
    };
    let own = sources.last()?;
    let root = speller.node(own, own.tree.root(), &vec![Some(Vec::new()); memories.len()])?;
    let tree = speller.out.unshared(root, limits::SPELLED_NODES)?;
    Some(Pattern { tree, arounds: speller.arounds, ..pattern.clone() })
}

fn with_few_values(pattern: &Pattern) -> Option<Vec<Variable>> {
    let mut memories = pattern.memories();
    for tree in pattern.trees() {
        let ways = tree.bottom_up(|kind, ways: &[u64]| {
            let children = kind.children().iter().map(|&child| ways[child]);
            match kind {
                Kind::Symbol(set) => set.len(),
                Kind::Choice(_) => children.fold(0, u64::saturating_add),
                &Kind::Repeat(Repeat { body, min, max: Some(max), .. })
                    if u64::from(max) <= limits::MEMORY_VALUES =>
                {
                    (min..=max)
                        .map(|rounds| ways[body].saturating_pow(rounds))
                        .fold(0, u64::saturating_add)
                }
                Kind::Repeat(_) | Kind::Reference(_) => u64::MAX,
                _ => children.fold(1, u64::saturating_mul),
            }
        });
        for (kind, ways) in tree.kinds().zip(ways) {
            if let (Kind::Group(group), true) = (kind, ways > limits::MEMORY_VALUES) {
                memories.retain(|&memory| group.variables().all(|it| it != memory));
            }
        }
    }
    lists::sort(&mut memories);
    memories.dedup();
    (1..=Memories::BITS as usize).contains(&memories.len()).then_some(memories)
}

/// A tree, and what each of its nodes does to the memories.
struct Source<'a> {
    tree: &'a Tree,
    reads: Vec<Memories>,
    writes: Vec<Memories>,
}

fn bit(memories: &[Variable], variable: Variable) -> Memories {
    memories.binary_search(&variable).map_or(0, |index| 1 << index)
}

impl<'a> Source<'a> {
    /// `bodies` are those of the look-arounds, as far as `tree` has them.
    fn new(tree: &'a Tree, memories: &[Variable], bodies: &[Self]) -> Self {
        let gathered = |own: &dyn Fn(&Kind) -> Memories| {
            tree.bottom_up(|kind, all: &[Memories]| {
                kind.children().iter().fold(own(kind), |a, &b| a | all[b])
            })
        };
        let reads = gathered(&|kind| match kind {
            Kind::Reference(reference) => bit(memories, reference.memory),
            Kind::Look(look) => {
                look.around().map_or(0, |it| bodies[it].reads[bodies[it].tree.root()])
            }
            _ => 0,
        });
        let writes = gathered(&|kind| match kind {
            Kind::Group(group) => group.variables().fold(0, |all, it| all | bit(memories, it)),
            _ => 0,
        });
        Self { tree, reads, writes }
    }
}

/// One way through a part: what it becomes, the text that it reads, and the contents after it.
#[derive(Clone)]
struct Way {
    parts: Vec<NodeId>,
    text: Vec<u32>,
    contents: Contents,
}

struct Speller<'a> {
    pattern: &'a Pattern,
    /// The bodies of the look-arounds, and last the pattern's own tree.
    sources: &'a [Source<'a>],
    memories: &'a [Variable],
    /// Its nodes may have several parents.
    out: Tree,
    arounds: Vec<Around>,
}

impl Speller<'_> {
    fn push(&mut self, kind: Kind) -> Option<NodeId> {
        (self.out.nodes.len() < 4 * limits::SPELLED_NODES)
            .then(|| self.out.push(kind, Span::default()))
    }

    /// For a node whose own writes nothing after it reads.
    fn node(&mut self, source: &Source<'_>, node: NodeId, contents: &Contents) -> Option<NodeId> {
        let mut contents = contents.clone();
        let made = match &source.tree[node] {
            Kind::Concat(parts) => return self.sequence(source, parts, &contents),
            Kind::Reference(reference) if bit(self.memories, reference.memory) != 0 => {
                let index = self.memories.binary_search(&reference.memory).ok()?;
                return self.literal(contents[index].as_ref()?, reference);
            }
            &Kind::Look(Look::Around(number)) => self.around(number.into(), &contents)?,
            kind => {
                if matches!(kind, Kind::Repeat(repeat) if repeat.loops()) {
                    let written =
                        (0..contents.len()).filter(|it| source.writes[node] >> it & 1 == 1);
                    written.for_each(|index| contents[index] = None);
                }
                let children =
                    kind.children().iter().map(|&child| self.node(source, child, &contents));
                let mut children = children.collect::<Option<Vec<_>>>()?.into_iter();
                kind.map_children(|_| children.next().unwrap_or(0))
            }
        };
        let made = self.push(made)?;
        self.out.nodes[made].span = source.tree.nodes[node].span;
        Some(made)
    }

    fn literal(&mut self, text: &[u32], reference: &Reference) -> Option<NodeId> {
        let unit = self.pattern.unit;
        // Among bytes, the other case of a character is not a matter of single symbols.
        let is_ascii = text.iter().all(|&it| it < 0x80 && !b"kKsS".contains(&(it as u8)));
        if !(unit == Unit::Char || reference.fold != Fold::Unicode || is_ascii) {
            return None;
        }
        let symbol = |&it: &u32| {
            self.push(Kind::Symbol(case_closure(&SymbolSet::single(it), reference.fold, unit)))
        };
        let parts = text.iter().map(symbol).collect::<Option<_>>()?;
        self.push(Kind::Concat(parts))
    }

    fn around(&mut self, number: usize, contents: &Contents) -> Option<Kind> {
        let (source, original) = (&self.sources[number], &self.pattern.arounds[number]);
        let root = self.node(source, source.tree.root(), contents)?;
        let body = self.out.unshared(root, limits::SPELLED_NODES)?;
        let known = self
            .arounds
            .iter()
            .position(|it| it.opening == original.opening && it.body.kinds().eq(body.kinds()));
        let number = known.unwrap_or_else(|| {
            self.arounds.push(Around { body, ..*original });
            self.arounds.len() - 1
        });
        (number < limits::AROUNDS).then_some(Kind::Look(Look::Around(number as u16)))
    }

    fn sequence(
        &mut self,
        source: &Source<'_>,
        parts: &[NodeId],
        contents: &Contents,
    ) -> Option<NodeId> {
        let (mut made, mut rest) = (Vec::new(), parts);
        while let [first, after @ ..] = rest {
            // The branches go on as far as anything reads what was written on the way.
            let (mut length, mut written) = (0, source.writes[*first]);
            while written != 0 {
                let Some(last) =
                    after[length..].iter().rposition(|&it| source.reads[it] & written != 0)
                else {
                    break;
                };
                written = after[length..=length + last]
                    .iter()
                    .fold(written, |all, &it| all | source.writes[it]);
                length += last + 1;
            }
            made.push(match length {
                0 => self.node(source, *first, contents)?,
                _ => self.branches(source, *first, &after[..length], contents)?,
            });
            rest = &after[length..];
        }
        self.push(Kind::Concat(made))
    }

    /// `writer` and then its `sequel`, once for each thing that it can leave in the memories.
    fn branches(
        &mut self,
        source: &Source<'_>,
        writer: NodeId,
        sequel: &[NodeId],
        contents: &Contents,
    ) -> Option<NodeId> {
        let mut then_sequel =
            |parts: &[NodeId]| self.sequence(source, &[parts, sequel].concat(), contents);
        let branches: Option<Vec<NodeId>> = match &source.tree[writer] {
            Kind::Concat(parts) => return then_sequel(parts),
            Kind::Choice(branches) => branches.iter().map(|&it| then_sequel(&[it])).collect(),
            Kind::Repeat(repeat) if !repeat.loops() => rounds(repeat)
                .into_iter()
                .map(|count| then_sequel(&vec![repeat.body; count]))
                .collect(),
            _ => {
                let start = Way { parts: Vec::new(), text: Vec::new(), contents: contents.clone() };
                let ways = self.ways(source, writer, vec![start], false)?.into_iter();
                ways.map(|mut way| {
                    way.parts.push(self.sequence(source, sequel, &way.contents)?);
                    self.push(Kind::Concat(way.parts))
                })
                .collect()
            }
        };
        self.push(Kind::Choice(branches?))
    }

    /// Extends each of `ways` through `node`, in order of preference. Within a memory that
    /// `is_spelled`, each reads just one text.
    fn ways(
        &mut self,
        source: &Source<'_>,
        node: NodeId,
        ways: Vec<Way>,
        is_spelled: bool,
    ) -> Option<Vec<Way>> {
        let mut extended = Vec::new();
        for way in ways {
            extended.extend(self.extend(source, node, way, is_spelled)?);
            if extended.len() >= limits::SPELLED_NODES {
                return None;
            }
        }
        Some(extended)
    }

    fn extend(
        &mut self,
        source: &Source<'_>,
        node: NodeId,
        mut way: Way,
        is_spelled: bool,
    ) -> Option<Vec<Way>> {
        Some(match &source.tree[node] {
            kind if (!is_spelled && source.writes[node] == 0)
                || matches!(kind, Kind::Empty | Kind::Look(_)) =>
            {
                way.parts.push(self.node(source, node, &way.contents)?);
                vec![way]
            }
            Kind::Symbol(set) => {
                let one = |symbol: u32| {
                    let mut way = way.clone();
                    way.parts.push(self.push(Kind::Symbol(SymbolSet::single(symbol)))?);
                    way.text.push(symbol);
                    Some(way)
                };
                set.symbols().map(one).collect::<Option<_>>()?
            }
            Kind::Concat(parts) => {
                // A choice that is left inside a part must not outrank those that are written out.
                let last = parts.iter().rposition(|&it| source.writes[it] != 0).unwrap_or(0);
                let is_rigid = |&part: &NodeId| match source.tree[part] {
                    Kind::Group(group) => self.is_memory(group),
                    ref kind => kind.children().is_empty(),
                };
                if !(is_spelled || parts[..last].iter().all(is_rigid)) {
                    return None;
                }
                parts
                    .iter()
                    .try_fold(vec![way], |ways, &part| self.ways(source, part, ways, is_spelled))?
            }
            Kind::Choice(branches) => {
                let ways =
                    branches.iter().map(|&it| self.extend(source, it, way.clone(), is_spelled));
                ways.collect::<Option<Vec<_>>>()?.concat()
            }
            Kind::Repeat(repeat) if is_spelled || !repeat.loops() => {
                self.repeated(source, repeat, 0, way, is_spelled)?
            }
            &Kind::Group(group) => self.grouped(source, group, way, is_spelled)?,
            _ => return None,
        })
    }

    fn repeated(
        &mut self,
        source: &Source<'_>,
        repeat: &Repeat,
        done: u32,
        way: Way,
        is_spelled: bool,
    ) -> Option<Vec<Way>> {
        let mut ways = Vec::new();
        if done < repeat.max? {
            for longer in self.extend(source, repeat.body, way.clone(), is_spelled)? {
                ways.extend(self.repeated(source, repeat, done + 1, longer, is_spelled)?);
            }
        }
        if done >= repeat.min {
            ways.insert(if repeat.greedy { ways.len() } else { 0 }, way);
        }
        Some(ways)
    }

    fn is_memory(&self, group: Group) -> bool {
        group.variables().any(|it| bit(self.memories, it) != 0)
    }

    fn grouped(
        &mut self,
        source: &Source<'_>,
        group: Group,
        way: Way,
        is_spelled: bool,
    ) -> Option<Vec<Way>> {
        let start = Way { parts: Vec::new(), text: Vec::new(), contents: way.contents };
        let inside = self.extend(source, group.body, start, is_spelled || self.is_memory(group))?;
        let close = |Way { parts, text, mut contents }: Way| {
            for index in group.variables().filter_map(|it| self.memories.binary_search(&it).ok()) {
                contents[index] = Some(text.clone());
            }
            let body = self.push(Kind::Concat(parts))?;
            let parts =
                [&way.parts[..], &[self.push(Kind::Group(Group { body, ..group }))?]].concat();
            Some(Way { parts, text: [&way.text[..], &text].concat(), contents })
        };
        inside.into_iter().map(close).collect()
    }
}

/// The numbers of rounds of a repetition that does not loop, the preferred one first.
fn rounds(repeat: &Repeat) -> Vec<usize> {
    match (repeat.min, repeat.greedy) {
        (0, true) => vec![1, 0],
        (0, false) => vec![0, 1],
        _ => vec![1],
    }
}
