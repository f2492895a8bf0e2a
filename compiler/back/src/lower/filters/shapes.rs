//! What the first bytes of a match can look like, and how often such bytes turn up in a text.

use det_regex_core::bytes::ByteSet;
use det_regex_core::probe::{BUCKETS, PROBE_DEPTH};

use det_regex_front::ir::looks::ascii_word;
use det_regex_front::ir::symbols::{SymbolSet, Unit};
use det_regex_front::ir::tree::{Kind, Look, NodeId, Tree};
use det_regex_front::support::limits;
use det_regex_front::support::lists::CollectVec;

const MOST_SHAPES: usize = 160;
/// A probe tests up to three bytes, so it needs shapes of about that many.
const USEFUL_DEPTH: usize = 3;
/// A class with up to this many characters outside ASCII is described exactly.
const SPELLED_CHARACTERS: usize = 10;
/// Shapes go on past a repetition with up to this many optional rounds.
const SPELLED_ROUNDS: u32 = 2;
/// A class with up to this many ranges outside ASCII has its leading bytes found range by range.
const EXACT_RANGES: usize = 8;
/// Under `(?i)`, common letters also match rare ones that begin with these: `ſ`, `ᲂ`, `K`.
const RARE_LEADS: [u8; 3] = [0xC5, 0xE1, 0xE2];
/// Those of `\s`, which says nothing about the script of a text.
const SPACE_LEADS: [u8; 4] = [0xC2, 0xE1, 0xE2, 0xE3];

#[derive(Clone, Copy, Debug)]
pub(crate) struct Lane {
    pub bytes: ByteSet,
    /// The share of a typical text that is in `bytes`.
    pub rate: f64,
}

impl Lane {
    pub(crate) fn is_inside_character(&self) -> bool {
        self.bytes.without(continuations()).is_empty()
    }
}

/// One way for a match to begin. Bytes past its lanes can be anything.
#[derive(Clone, Debug, Default)]
pub(crate) struct Shape {
    lanes: Vec<Lane>,
    /// Whether what comes next is at no known distance.
    closed: bool,
    /// The offsets at which a word begins or ends, as bits.
    boundaries: u32,
}

impl Shape {
    pub(crate) fn lane(&self, offset: usize) -> Lane {
        match self.lanes.get(offset) {
            Some(&lane) => lane,
            None if self.is_word_beside(offset, offset.wrapping_sub(1)) => {
                Lane { bytes: non_word(), rate: lane_rate(non_word()) }
            }
            None => Lane { bytes: ByteSet::ALL, rate: 1.0 },
        }
    }

    pub(crate) fn prepend(&mut self, lane: Lane) {
        self.lanes.insert(0, lane);
        self.boundaries <<= 1;
    }

    /// What the byte before it can be.
    pub(crate) fn before(&self) -> ByteSet {
        if self.is_word_beside(0, 0) { non_word() } else { ByteSet::ALL }
    }

    pub(crate) fn length(&self) -> usize {
        self.lanes.len()
    }

    /// Whether there is a boundary at that offset, with an ASCII word character in that lane.
    fn is_word_beside(&self, boundary: usize, lane: usize) -> bool {
        self.lanes.get(lane).is_some_and(|it| {
            self.boundaries >> boundary & 1 == 1 && it.bytes.and(non_word()).is_empty()
        })
    }
}

/// The [`rate`] of `bytes`. If they lack only some of ASCII, it is the text that is taken to be ASCII.
pub(super) fn lane_rate(bytes: ByteSet) -> f64 {
    let lacking = ByteSet::ALL.without(bytes);
    if lacking.and(ByteSet::NON_ASCII).is_empty() { 1.0 - rate(lacking) } else { rate(bytes) }
}

/// The last byte of a text that holds only `bytes`.
pub(crate) fn last_lane(bytes: ByteSet, unit: Unit) -> Lane {
    match unit {
        Unit::Byte => Lane { bytes, rate: rate(bytes) },
        // Outside ASCII it tells only the script, and so does what follows.
        Unit::Char if bytes.without(ByteSet::NON_ASCII).is_empty() => {
            Lane { bytes: continuations(), rate: 1.0 }
        }
        // Characters end as often as they begin.
        Unit::Char => {
            Lane { bytes: bytes.without(leads()), rate: rate(bytes.without(continuations())) }
        }
    }
}

fn leads() -> ByteSet {
    ByteSet::range(0xC0, 0xFF)
}

fn continuations() -> ByteSet {
    ByteSet::range(0x80, 0xBF)
}

fn non_word() -> ByteSet {
    ByteSet::ALL.without(Unit::Byte.single_bytes(&ascii_word()))
}

/// Shapes that between them cover every match of `parts` in a row.
pub(crate) fn shapes(tree: &Tree, parts: &[NodeId], unit: Unit) -> Vec<Shape> {
    let shapes = with_spelling(tree, parts, unit, Spelling::ByWidth);
    let mixes_leads =
        |lane: &Lane| (2..=SPELLED_CHARACTERS).contains(&lane.bytes.and(leads()).len());
    if shapes.len() < BUCKETS
        && shapes.iter().any(|it| it.lanes.iter().any(mixes_leads))
        && unit == Unit::Char
    {
        let exact = with_spelling(tree, parts, unit, Spelling::ByLead);
        return if exact.len() <= BUCKETS { exact } else { shapes };
    }
    shapes
}

/// The shape of the line break that `part` stands before, if it asserts the end of a line.
pub(crate) fn line_break(tree: &Tree, part: NodeId) -> Option<Shape> {
    let bytes = match tree[part] {
        Kind::Look(Look::EndLine) => ByteSet::range(b'\n', b'\n'),
        Kind::Look(Look::EndCrlf) => ByteSet::range(b'\n', b'\n').or(ByteSet::range(b'\r', b'\r')),
        _ => return None,
    };
    Some(Shape { lanes: vec![Lane { bytes, rate: rate(bytes) }], closed: true, boundaries: 0 })
}

/// Which characters of a small class share a shape.
#[derive(Clone, Copy)]
enum Spelling {
    /// That mixes their bytes, so that `[Ёё]` is also `[Бс]`.
    ByWidth,
    /// That can double the shapes for each letter under `(?i)`.
    ByLead,
}

fn with_spelling(tree: &Tree, parts: &[NodeId], unit: Unit, spelling: Spelling) -> Vec<Shape> {
    let mut depth = PROBE_DEPTH;
    // Less deep, the branches of a choice have fewer spellings and more in common.
    loop {
        let mut extender = Extender {
            tree,
            unit,
            spelling,
            depth,
            steps_left: limits::SHAPE_STEPS,
            is_cut_early: false,
        };
        let parts = parts.iter().take(4 * PROBE_DEPTH);
        let shapes = parts.fold(vec![Shape::default()], |s, &part| extender.extend(s, part));
        if !extender.is_cut_early || depth <= USEFUL_DEPTH {
            return shapes;
        }
        depth = if depth > 2 * USEFUL_DEPTH { 2 * USEFUL_DEPTH } else { USEFUL_DEPTH };
    }
}

struct Extender<'a> {
    tree: &'a Tree,
    unit: Unit,
    spelling: Spelling,
    /// Shapes end here.
    depth: usize,
    steps_left: usize,
    /// Whether there were too many shapes, before they had a useful depth.
    is_cut_early: bool,
}

impl Extender<'_> {
    fn extend(&mut self, shapes: Vec<Shape>, node: NodeId) -> Vec<Shape> {
        let (mut done, open): (Vec<_>, Vec<_>) = shapes.into_iter().partition(|shape| shape.closed);
        if !open.is_empty() {
            self.steps_left = self.steps_left.saturating_sub(open.len());
            let grown = (self.steps_left > 0).then(|| self.grow(&open, node));
            match grown {
                Some(grown) if grown.len() + done.len() <= MOST_SHAPES => done.extend(grown),
                _ => {
                    self.is_cut_early |= grown.is_some() && has_shallow(&open);
                    done.extend(closed(open));
                }
            }
        }
        done
    }

    fn grow(&mut self, open: &[Shape], node: NodeId) -> Vec<Shape> {
        let (tree, depth) = (self.tree, self.depth);
        match &tree[node] {
            Kind::Symbol(set) => {
                let spellings = spellings(set, self.unit, self.spelling);
                let pairs = open.iter().flat_map(|shape| spellings.iter().map(move |s| (shape, s)));
                pairs
                    .map(|(shape, spelling)| {
                        let lanes = [&shape.lanes[..], &spelling.lanes].concat();
                        Shape { closed: spelling.closed || lanes.len() >= depth, lanes, ..*shape }
                    })
                    .collect_vec()
            }
            Kind::Reference(_) => closed(open.to_vec()),
            Kind::Look(
                Look::Word
                | Look::WordAscii
                | Look::WordStart
                | Look::WordStartAscii
                | Look::WordEnd
                | Look::WordEndAscii,
            ) => {
                let marked = |shape: &Shape| Shape {
                    boundaries: shape.boundaries | 1 << shape.lanes.len(),
                    ..shape.clone()
                };
                open.iter().map(marked).collect_vec()
            }
            Kind::Choice(branches) => {
                let grown: Vec<Shape> = (branches.iter().take(MOST_SHAPES + 1))
                    .flat_map(|&branch| self.extend(open.to_vec(), branch))
                    .collect_vec();
                if branches.len() > MOST_SHAPES || grown.len() > MOST_SHAPES {
                    self.is_cut_early |= branches.len() <= MOST_SHAPES && has_shallow(open);
                    let first = first_bytes(tree, &[node], self.unit);
                    let lane = first.map(|bytes| Lane { bytes, rate: rate(bytes) });
                    let mut shapes = closed(open.to_vec());
                    shapes.iter_mut().for_each(|shape| shape.lanes.extend(lane));
                    return shapes;
                }
                grown
            }
            Kind::Repeat(repeat) => {
                let rounds = repeat.min.min(PROBE_DEPTH as u32);
                let required = (0..rounds).fold(open.to_vec(), |s, _| self.extend(s, repeat.body));
                if rounds < repeat.min {
                    return closed(required);
                }
                let spelled = repeat.max.map(|max| max - rounds).filter(|&it| it <= SPELLED_ROUNDS);
                let (mut shapes, mut last_round) = (required, 0);
                for _ in 0..spelled.unwrap_or(1) {
                    let open = shapes[last_round..].iter().filter(|it| !it.closed).cloned();
                    let more = self.extend(open.collect_vec(), repeat.body);
                    last_round = shapes.len();
                    shapes.extend(if spelled.is_some() { more } else { closed(more) });
                }
                shapes
            }
            kind => kind.children().iter().fold(open.to_vec(), |s, &child| self.extend(s, child)),
        }
    }
}

fn has_shallow(shapes: &[Shape]) -> bool {
    shapes.iter().any(|it| it.lanes.len() < USEFUL_DEPTH)
}

fn closed(mut shapes: Vec<Shape>) -> Vec<Shape> {
    shapes.iter_mut().for_each(|shape| shape.closed = true);
    shapes
}

/// The shapes of one symbol of `set`.
fn spellings(set: &SymbolSet, unit: Unit, spelling: Spelling) -> Vec<Shape> {
    let shape = |sets: &[ByteSet], closed: bool| Shape {
        lanes: sets.iter().map(|&bytes| Lane { bytes, rate: rate(bytes) }).collect_vec(),
        closed,
        boundaries: 0,
    };
    let single = unit.single_bytes(set);
    let mut spellings = if single.is_empty() { Vec::new() } else { vec![shape(&[single], false)] };
    let others = set.symbols().skip(single.len()).take(SPELLED_CHARACTERS + 1);
    let encoded: Vec<Vec<u8>> = others.map(|symbol| unit.encode(symbol)).collect_vec();
    if encoded.len() > SPELLED_CHARACTERS {
        let leads = leading_bytes(set, unit).without(single);
        let mut wide = shape(&[leads], true);
        // It is certain to follow.
        wide.lanes.push(Lane { bytes: continuations(), rate: 1.0 });
        spellings.push(wide);
        return spellings;
    }
    let shares_shape = |a: &Vec<u8>, b: &Vec<u8>| match spelling {
        Spelling::ByWidth => a.len() == b.len(),
        Spelling::ByLead => a[0] == b[0],
    };
    for same_width in encoded.chunk_by(shares_shape) {
        let at = |offset: usize| {
            let bytes = same_width.iter().map(|bytes| ByteSet::range(bytes[offset], bytes[offset]));
            bytes.fold(ByteSet::default(), ByteSet::or)
        };
        spellings.push(shape(&(0..same_width[0].len()).map(at).collect_vec(), false));
    }
    spellings
}

/// At least every byte that a member of `set` begins with.
pub(crate) fn leading_bytes(set: &SymbolSet, unit: Unit) -> ByteSet {
    let single = unit.single_bytes(set);
    let first_other = set.symbols().nth(single.len()).unwrap_or(u32::MAX);
    let others = set.ranges().iter().filter(|range| range.1 >= first_other);
    let lead = |symbol: u32| unit.encode(symbol.max(first_other))[0];
    match others.clone().nth(EXACT_RANGES) {
        None => {
            others.fold(single, |all, &(low, high)| all.or(ByteSet::range(lead(low), lead(high))))
        }
        Some(_) => single.or(ByteSet::range(lead(0), lead(set.last().unwrap_or(0)))),
    }
}

/// The bytes that `parts` in a row can begin with; `None` if they can be empty or begin with a
/// reference.
pub(crate) fn first_bytes(tree: &Tree, parts: &[NodeId], unit: Unit) -> Option<ByteSet> {
    let classes = first_classes(tree, parts)?;
    Some(classes.iter().fold(ByteSet::default(), |all, set| all.or(leading_bytes(set, unit))))
}

/// The class that `parts` in a row begin with, if their shapes know only the leading bytes of its members
/// outside ASCII, and it lacks some such characters.
pub(crate) fn unspelled_class(tree: &Tree, parts: &[NodeId], unit: Unit) -> Option<SymbolSet> {
    let classes = first_classes(tree, parts).filter(|_| unit == Unit::Char)?;
    let count = |set: &SymbolSet| set.len() - unit.single_bytes(set).len() as u64;
    if classes.iter().all(|it| count(it) <= SPELLED_CHARACTERS as u64) {
        return None;
    }
    let class = classes.iter().fold(SymbolSet::empty(), |all, set| all.union(set));
    (count(&class) < count(&unit.universe())).then_some(class)
}

/// As [`first_bytes`], in classes.
pub(crate) fn first_classes<'a>(tree: &'a Tree, parts: &[NodeId]) -> Option<Vec<&'a SymbolSet>> {
    /// Returns whether `node` can be empty, or `None` at a reference.
    fn collect<'a>(tree: &'a Tree, node: NodeId, found: &mut Vec<&'a SymbolSet>) -> Option<bool> {
        match &tree[node] {
            Kind::Symbol(set) => {
                found.push(set);
                Some(false)
            }
            Kind::Reference(_) => None,
            Kind::Choice(branches) => {
                branches.iter().try_fold(false, |any, &b| Some(collect(tree, b, found)? || any))
            }
            Kind::Repeat(repeat) => Some(collect(tree, repeat.body, found)? || repeat.min == 0),
            kind => of_sequence(tree, kind.children(), found),
        }
    }
    fn of_sequence<'a>(
        tree: &'a Tree,
        parts: &[NodeId],
        found: &mut Vec<&'a SymbolSet>,
    ) -> Option<bool> {
        parts.iter().try_fold(true, |empty, &part| Some(empty && collect(tree, part, found)?))
    }
    let mut found = Vec::new();
    (!of_sequence(tree, parts, &mut found)?).then_some(found)
}

/// A guess at the share of a text's bytes that are in `bytes`, for a mix of prose, logs and code.
pub(crate) fn rate(bytes: ByteSet) -> f64 {
    /// Parts per thousand for `a` to `z`.
    const LETTERS: [u8; 26] = [
        58, 11, 22, 30, 90, 16, 15, 38, 52, 2, 6, 30, 19, 50, 55, 15, 1, 45, 47, 66, 21, 8, 15, 2,
        14, 1,
    ];
    let high = bytes.without(ByteSet::range(0, 0x7F));
    let continuations = high.and(continuations()).len() as f64;
    // A pattern that names a few characters past ASCII is meant for a text full of their script.
    let all_leads = high.and(leads());
    let has_spaces = SPACE_LEADS.iter().all(|&lead| high.contains(lead));
    let is_rare =
        |lead: &u8| RARE_LEADS.contains(lead) || (has_spaces && SPACE_LEADS.contains(lead));
    let rare = all_leads.bytes().filter(is_rare).count();
    let leads = match all_leads.len() - rare {
        count @ 0..=4 => 200.0 * count.min(2) as f64 + 2.0 * rare as f64,
        _ => 20.0,
    };
    let ascii = bytes.without(high).bytes().map(|byte| match byte {
        b'a'..=b'z' => f64::from(LETTERS[usize::from(byte - b'a')]),
        b'A'..=b'Z' => 0.5 + f64::from(LETTERS[usize::from(byte - b'A')]) / 25.0,
        b' ' => 150.0,
        b'\n' | b',' | b'.' => 15.0,
        b'0'..=b'9' | b'"' | b'-' | b'/' | b':' | b';' | b'\r' | b'\t' | 0 => 5.0,
        b'(' | b')' | b'\'' | b'_' | b'=' | b'<' | b'>' => 3.0,
        b'!'..=b'~' => 1.0,
        _ => 0.1,
    });
    ((ascii.sum::<f64>() + leads + (35.0 * continuations).min(500.0)) / 1000.0).min(1.0)
}
