//! The literals that every match of a pattern holds. A set rules patterns out by them, and a large
//! choice the offsets where it could start.
//!
//! As in Cox's trigram index, each node either has few enough texts to list, or gives clauses: lists
//! of literals, one of which must be there.

use det_regex_alloc::keywords::{self, KeywordTables};
use det_regex_core::bytes::ByteSet;
use det_regex_core::cost::KEYWORD_SWEEP;
use det_regex_core::keywords::{FOLD, LENGTHS, MOST_KEYWORDS, MOST_SIEVED};
use det_regex_core::probe::StepBack;

use super::shapes::rate;
use super::steps::bytes_within;
use det_regex_front::ir::lengths::Lengths;
use det_regex_front::ir::symbols::Unit;
use det_regex_front::ir::tree::{Kind, NodeId, Tree};
use det_regex_front::support::lists::{self, CollectVec};
use det_regex_front::syntax::Pattern;

/// The most texts that are listed for one stretch of a pattern, and for one class.
const LISTED: usize = 24;
const LISTED_SYMBOLS: u64 = 6;
/// A listed text grows no longer. It has a rare enough stretch by then.
const LONGEST: usize = 24;
const KEPT_CLAUSES: usize = 3;
/// How many times as rare a keyword can be made by the bytes after its first three.
const MOST_GAIN: f64 = 1e4;

/// A sweep that starts this much too early is not worth telling from one that does not.
const SPARE_BYTES: u32 = 16;

/// What a search scans for where a probe would hit too often.
#[derive(Clone, Debug)]
pub struct KeywordFilter {
    pub count: usize,
    /// Its members stand for the `reaches`.
    pub tables: KeywordTables,
    /// How far before a keyword its match can start. `u32::MAX` is as far as the steps go.
    pub reaches: Vec<u32>,
    /// These hold for every keyword.
    pub steps_back: Vec<StepBack<ByteSet>>,
}

/// What can lie between the start of a node and a place in it: any number of `far` bytes, and then
/// at most `near` others.
#[derive(Clone, Copy, Default)]
struct Prelude {
    far: ByteSet,
    near: u32,
}

#[derive(Clone, Default)]
struct Literal {
    /// They are folded.
    bytes: Vec<u8>,
    prelude: Prelude,
}

type Clause = Vec<Literal>;

enum Needs {
    /// The node matches just these.
    Exactly(Clause),
    All(Vec<Clause>),
}

/// The tables for a set of `patterns`, and the numbers of those that have no keyword.
pub fn set_keywords(patterns: &[Pattern]) -> (KeywordTables, Vec<usize>) {
    let (rates, mut room) = (rates(), MOST_KEYWORDS);
    let clauses = |Pattern { tree, unit, .. }: &Pattern| {
        let lengths = &Lengths::of_nodes(tree, *unit);
        let finder = Finder { tree, lengths, unit: *unit, rates: &rates, hit_cost: |_| 1.0 };
        let mut clauses = finder.best(finder.needs(tree.root()));
        clauses.retain(|it| room.checked_sub(it.1.len()).map(|left| room = left).is_some());
        let bytes = |clause: Clause| clause.into_iter().map(|it| it.bytes).collect_vec();
        clauses.into_iter().map(|it| bytes(it.1)).collect_vec()
    };
    let members = patterns.iter().map(clauses).collect_vec();
    let unfiltered = (0..members.len()).filter(|&member| members[member].is_empty()).collect_vec();
    (keywords::write(&members), unfiltered)
}

impl KeywordFilter {
    /// `None` unless there are keywords that fit the sieve, and whose hits cost at most `allowed` cycles
    /// for each byte of text.
    pub(crate) fn find(tree: &Tree, unit: Unit, allowed: f64) -> Option<Self> {
        let hit_cost = |Prelude { far, near }: Prelude| {
            let run = if far.is_empty() { 0.0 } else { 64.0 / (1.05 - rate(far)) };
            KEYWORD_SWEEP.start as f64 + KEYWORD_SWEEP.per_byte as f64 * (f64::from(near) + run)
        };
        let lengths = &Lengths::of_nodes(tree, unit);
        let finder = Finder { tree, lengths, unit, rates: &rates(), hit_cost };
        let (cost, clause) = finder.best(finder.needs(tree.root())).into_iter().next()?;
        if cost > allowed || clause.len() > MOST_SIEVED {
            return None;
        }
        let widest = clause.iter().fold(Prelude::default(), |all, it| all.or(it.prelude));
        let (mut reaches, mut members) = (Vec::new(), Vec::new());
        let count = clause.len();
        for Literal { bytes, prelude } in clause {
            let is_widest = widest.far.is_empty() && widest.near - prelude.near <= SPARE_BYTES;
            let reach = if is_widest || !prelude.far.is_empty() { u32::MAX } else { prelude.near };
            let member = reaches.iter().position(|&it| it == reach).unwrap_or(reaches.len());
            if member == reaches.len() {
                reaches.push(reach);
                members.push(vec![Vec::new()]);
            }
            members[member][0].push(bytes);
        }
        let step = |bytes: Option<ByteSet>, most: u32| StepBack {
            bytes,
            most,
            most_symbols: most,
            least_so_far: 0,
        };
        let mut steps_back = vec![step(None, widest.near)];
        steps_back.extend((!widest.far.is_empty()).then(|| step(Some(widest.far), u32::MAX)));
        Some(Self { count, tables: keywords::write(&members), reaches, steps_back })
    }
}

/// By folded byte, its share of a typical text.
fn rates() -> [f64; 256] {
    std::array::from_fn(|byte| {
        let byte = byte as u8;
        rate(ByteSet::range(byte, byte).or(ByteSet::range(byte ^ FOLD, byte ^ FOLD)))
    })
}

impl Prelude {
    fn or(self, other: Self) -> Self {
        Self { far: self.far.or(other.far), near: self.near.max(other.near) }
    }

    /// `self`, which holds only `bytes`, and then `next`.
    fn then(self, bytes: ByteSet, next: Self) -> Self {
        match next.far.is_empty() {
            true => Self { near: self.near.saturating_add(next.near), ..self },
            false => Self { far: bytes.or(next.far), ..next },
        }
    }
}

struct Finder<'a> {
    tree: &'a Tree,
    lengths: &'a [Lengths],
    unit: Unit,
    rates: &'a [f64; 256],
    hit_cost: fn(Prelude) -> f64,
}

impl Finder<'_> {
    fn needs(&self, node: NodeId) -> Needs {
        let nothing = || Needs::Exactly(vec![Literal::default()]);
        match &self.tree[node] {
            Kind::Empty | Kind::Look(_) => nothing(),
            Kind::Symbol(set) if (1..=LISTED_SYMBOLS).contains(&set.len()) => {
                let folded = |symbol| Literal {
                    bytes: self.unit.encode(symbol).iter().map(|b| b | FOLD).collect_vec(),
                    prelude: Prelude::default(),
                };
                Needs::Exactly(distinct(set.symbols().map(folded).collect_vec()))
            }
            Kind::Group(group) => self.needs(group.body),
            Kind::Concat(parts) => {
                self.of_sequence(parts.iter().map(|&part| (part, self.needs(part))).collect_vec())
            }
            Kind::Choice(branches) => {
                self.either(branches.iter().map(|&it| self.needs(it)).collect_vec())
            }
            Kind::Repeat(repeat) if repeat.max == Some(1) && repeat.min == 0 => {
                self.either(vec![self.needs(repeat.body), nothing()])
            }
            Kind::Repeat(repeat) if repeat.min > 0 => match self.needs(repeat.body) {
                Needs::Exactly(texts) => {
                    let count = repeat.min.min(*LENGTHS.end() as u32);
                    let round = |_| (repeat.body, Needs::Exactly(texts.clone()));
                    let mut rounds = (0..count).map(round).collect_vec();
                    if repeat.max != Some(count) {
                        rounds.push((node, Needs::All(Vec::new())));
                    }
                    self.of_sequence(rounds)
                }
                needs => needs,
            },
            _ => Needs::All(Vec::new()),
        }
    }

    fn either(&self, branches: Vec<Needs>) -> Needs {
        let is_exact = branches.iter().all(|it| matches!(it, Needs::Exactly(_)));
        let mut all = Vec::new();
        for branch in branches {
            all.extend(match branch {
                Needs::Exactly(texts) if is_exact => texts,
                branch => match self.best(branch).into_iter().next() {
                    Some((_, keywords)) => keywords,
                    None => return Needs::All(Vec::new()),
                },
            });
        }
        match distinct(all) {
            texts if is_exact && texts.len() <= LISTED => Needs::Exactly(texts),
            texts => Needs::All(vec![texts]),
        }
    }

    fn of_sequence(&self, parts: Vec<(NodeId, Needs)>) -> Needs {
        let (mut clauses, mut stretch) = (Vec::new(), vec![Literal::default()]);
        let (mut prelude, mut passed, mut is_exact) =
            (Prelude::default(), ByteSet::default(), true);
        for (part, needs) in parts {
            let placed = |mut clause: Clause| {
                clause.iter_mut().for_each(|it| it.prelude = prelude.then(passed, it.prelude));
                clause
            };
            let bytes = bytes_within(self.tree, part, self.unit);
            let after = match self.lengths[part].max {
                Lengths::HUGE => prelude.then(passed, Prelude { far: bytes, near: 0 }),
                near => prelude.then(passed, Prelude { near, ..Prelude::default() }),
            };
            match needs {
                Needs::Exactly(texts)
                    if stretch.len() * texts.len() <= LISTED
                        && stretch[0].bytes.len() < LONGEST =>
                {
                    let pairs =
                        stretch.iter().flat_map(|head| texts.iter().map(move |tail| (head, tail)));
                    let joined = |(head, tail): (&Literal, &Literal)| Literal {
                        bytes: [&head.bytes[..], &tail.bytes].concat(),
                        prelude: head.prelude,
                    };
                    stretch = pairs.map(joined).collect_vec();
                }
                Needs::Exactly(texts) => {
                    clauses.push(std::mem::replace(&mut stretch, placed(texts)));
                    is_exact = false;
                }
                Needs::All(more) => {
                    let next = vec![Literal { bytes: Vec::new(), prelude: after }];
                    clauses.push(std::mem::replace(&mut stretch, next));
                    clauses.extend(more.into_iter().map(placed));
                    is_exact = false;
                }
            }
            (prelude, passed) = (after, passed.or(bytes));
        }
        if is_exact {
            return Needs::Exactly(stretch);
        }
        clauses.push(stretch);
        Needs::All(clauses)
    }

    /// The cheapest clauses that are of any use, as keywords, each after its cost for a byte of text.
    fn best(&self, needs: Needs) -> Vec<(f64, Clause)> {
        let clauses = match needs {
            Needs::Exactly(texts) => vec![texts],
            Needs::All(clauses) => clauses,
        };
        let keywords = |clause: Clause| {
            let keywords = clause.iter().map_while(|text| self.keyword(text)).collect_vec();
            let keywords = (keywords.len() == clause.len()).then(|| distinct(keywords))?;
            let cost = |it: &Literal| self.share(&it.bytes) * (self.hit_cost)(it.prelude);
            Some((keywords.iter().map(cost).sum(), keywords))
        };
        let mut clauses: Vec<(f64, Clause)> =
            clauses.into_iter().filter_map(keywords).collect_vec();
        lists::sort_by(&mut clauses, &|a, b| a.0.total_cmp(&b.0));
        clauses.dedup_by(|a, b| {
            a.1.len() == b.1.len() && a.1.iter().zip(&b.1).all(|(a, b)| a.bytes == b.bytes)
        });
        clauses.truncate(KEPT_CLAUSES);
        clauses
    }

    /// The rarest stretch of `text` that can be a keyword.
    fn keyword(&self, Literal { bytes, prelude }: &Literal) -> Option<Literal> {
        let stretches = bytes.windows(bytes.len().clamp(*LENGTHS.start(), *LENGTHS.end()));
        let (bytes, offset) =
            stretches.zip(0..).min_by(|a, b| self.share(a.0).total_cmp(&self.share(b.0)))?;
        let prelude = Prelude { near: prelude.near.saturating_add(offset), ..*prelude };
        Some(Literal { bytes: bytes.to_vec(), prelude })
    }

    /// A guess at the share of a text's offsets where `keyword` is.
    fn share(&self, keyword: &[u8]) -> f64 {
        let product =
            |bytes: &[u8]| bytes.iter().map(|&b| self.rates[usize::from(b)]).product::<f64>();
        let (hashed, rest) = keyword.split_at(*LENGTHS.start());
        product(hashed) * product(rest).max(1.0 / MOST_GAIN)
    }
}

fn distinct(mut texts: Clause) -> Clause {
    lists::sort_by(&mut texts, &|a, b| a.bytes.cmp(&b.bytes));
    texts.dedup_by(|later, kept| {
        let is_same = later.bytes == kept.bytes;
        if is_same {
            kept.prelude = kept.prelude.or(later.prelude);
        }
        is_same
    });
    texts
}
