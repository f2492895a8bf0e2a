//! The literals that every match of a pattern holds, for a set to rule patterns out by.
//!
//! As in Cox's trigram index, each node either has few enough texts to list, or gives clauses: lists
//! of literals, one of which must be there.

use det_regex_core::bytes::ByteSet;
use det_regex_core::keywords::{self, FOLD, KeywordTables, LENGTHS, MOST_KEYWORDS};

use super::shapes::rate;
use crate::lists::{self, CollectVec};
use crate::symbols::Unit;
use crate::syntax::Pattern;
use crate::tree::{Kind, NodeId, Tree};

/// The most texts that are listed for one stretch of a pattern, and for one class.
const LISTED: usize = 24;
const LISTED_SYMBOLS: u64 = 6;
/// A listed text grows no longer. It has a rare enough stretch by then.
const LONGEST: usize = 24;
const KEPT_CLAUSES: usize = 3;
/// How many times as rare a keyword can be made by the bytes after its first three.
const MOST_GAIN: f64 = 1e4;

/// Folded literals.
type Clause = Vec<Vec<u8>>;

enum Needs {
    /// The node matches just these.
    Exactly(Clause),
    All(Vec<Clause>),
}

/// The tables for a set of `patterns`, and the numbers of those that have no keyword.
pub fn set_keywords(patterns: &[Pattern]) -> (KeywordTables, Vec<usize>) {
    let rates = std::array::from_fn(|byte| {
        let byte = byte as u8;
        rate(ByteSet::range(byte, byte).or(ByteSet::range(byte ^ FOLD, byte ^ FOLD)))
    });
    let mut room = MOST_KEYWORDS;
    let clauses = |pattern: &Pattern| {
        let finder = Finder { tree: &pattern.tree, unit: pattern.unit, rates: &rates };
        let mut clauses = finder.best(finder.needs(pattern.tree.root()));
        clauses.retain(|clause| room.checked_sub(clause.len()).map(|left| room = left).is_some());
        clauses
    };
    let members: Vec<Vec<Clause>> = patterns.iter().map(clauses).collect_vec();
    let unfiltered = (0..members.len()).filter(|&member| members[member].is_empty()).collect_vec();
    (keywords::write(&members), unfiltered)
}

struct Finder<'a> {
    tree: &'a Tree,
    unit: Unit,
    /// By folded byte, its share of a typical text.
    rates: &'a [f64; 256],
}

impl Finder<'_> {
    fn needs(&self, node: NodeId) -> Needs {
        match &self.tree[node] {
            Kind::Empty | Kind::Look(_) => Needs::Exactly(vec![Vec::new()]),
            Kind::Symbol(set) if (1..=LISTED_SYMBOLS).contains(&set.len()) => {
                let folded =
                    |symbol| self.unit.encode(symbol).iter().map(|b| b | FOLD).collect_vec();
                Needs::Exactly(distinct(set.symbols().map(folded).collect_vec()))
            }
            Kind::Group(group) => self.needs(group.body),
            Kind::Concat(parts) => in_a_row(parts.iter().map(|&part| self.needs(part))),
            Kind::Choice(branches) => self.either(branches.iter().map(|&it| self.needs(it))),
            Kind::Repeat(repeat) if repeat.max == Some(1) && repeat.min == 0 => {
                self.either([self.needs(repeat.body), Needs::Exactly(vec![Vec::new()])].into_iter())
            }
            Kind::Repeat(repeat) if repeat.min > 0 => match self.needs(repeat.body) {
                Needs::Exactly(texts) => {
                    let rounds = repeat.min.min(*LENGTHS.end() as u32);
                    let more = (repeat.max != Some(rounds)).then_some(Needs::All(Vec::new()));
                    in_a_row((0..rounds).map(|_| Needs::Exactly(texts.clone())).chain(more))
                }
                needs => needs,
            },
            _ => Needs::All(Vec::new()),
        }
    }

    fn either(&self, branches: impl Iterator<Item = Needs>) -> Needs {
        let branches: Vec<Needs> = branches.collect_vec();
        let listed = branches.iter().map(|branch| match branch {
            Needs::Exactly(texts) => Some(&texts[..]),
            Needs::All(_) => None,
        });
        if let Some(texts) = listed.collect::<Option<Vec<_>>>() {
            let texts = distinct(texts.concat());
            return if texts.len() <= LISTED {
                Needs::Exactly(texts)
            } else {
                Needs::All(vec![texts])
            };
        }
        let best = branches.into_iter().map(|branch| self.best(branch).into_iter().next());
        Needs::All(
            best.collect::<Option<Vec<_>>>().map(|all| all.concat()).into_iter().collect_vec(),
        )
    }

    /// The rarest clauses that are of any use, as keywords.
    fn best(&self, needs: Needs) -> Vec<Clause> {
        let clauses = match needs {
            Needs::Exactly(texts) => vec![texts],
            Needs::All(clauses) => clauses,
        };
        let keywords = |clause: Clause| {
            let keywords: Option<Clause> = clause.iter().map(|text| self.keyword(text)).collect();
            let keywords = distinct(keywords?);
            Some((keywords.iter().map(|keyword| self.share(keyword)).sum(), keywords))
        };
        let mut clauses: Vec<(f64, Clause)> =
            clauses.into_iter().filter_map(keywords).collect_vec();
        lists::sort_by(&mut clauses, &|a, b| a.0.total_cmp(&b.0));
        clauses.dedup_by(|a, b| a.1 == b.1);
        clauses.into_iter().take(KEPT_CLAUSES).map(|clause| clause.1).collect_vec()
    }

    /// The rarest stretch of `text` that can be a keyword.
    fn keyword(&self, text: &[u8]) -> Option<Vec<u8>> {
        let stretches = text.windows(text.len().clamp(*LENGTHS.start(), *LENGTHS.end()));
        stretches.min_by(|a, b| self.share(a).total_cmp(&self.share(b))).map(<[u8]>::to_vec)
    }

    /// A guess at the share of a text's offsets where `keyword` is.
    fn share(&self, keyword: &[u8]) -> f64 {
        let product =
            |bytes: &[u8]| bytes.iter().map(|&b| self.rates[usize::from(b)]).product::<f64>();
        let (hashed, rest) = keyword.split_at(*LENGTHS.start());
        product(hashed) * product(rest).max(1.0 / MOST_GAIN)
    }
}

fn in_a_row(parts: impl Iterator<Item = Needs>) -> Needs {
    let (mut clauses, mut stretch, mut is_exact) = (Vec::new(), vec![Vec::new()], true);
    for part in parts {
        match part {
            Needs::Exactly(texts)
                if stretch.len() * texts.len() <= LISTED && stretch[0].len() < LONGEST =>
            {
                let pairs =
                    stretch.iter().flat_map(|head| texts.iter().map(move |tail| (head, tail)));
                stretch = pairs.map(|(head, tail)| [&head[..], tail].concat()).collect_vec();
                continue;
            }
            Needs::Exactly(texts) => clauses.push(std::mem::replace(&mut stretch, texts)),
            Needs::All(more) => {
                clauses.push(std::mem::replace(&mut stretch, vec![Vec::new()]));
                clauses.extend(more);
            }
        }
        is_exact = false;
    }
    if is_exact {
        return Needs::Exactly(stretch);
    }
    clauses.push(stretch);
    Needs::All(clauses)
}

fn distinct(mut texts: Clause) -> Clause {
    lists::sort(&mut texts);
    texts.dedup();
    texts
}
