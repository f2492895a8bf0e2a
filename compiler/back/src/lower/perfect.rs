//! Perfect hash tables for the keywords of a lexer.

use det_regex_core::perfect::{Hash, Keyword, LONGEST_KEYWORD};
use det_regex_front::automata::machine::{Action, Machine, Step};
use det_regex_front::ir::symbols::{SymbolSet, Unit};
use det_regex_front::ir::tree::{Fold, Kind};
use det_regex_front::ir::unicode::case_closure;
use det_regex_front::support::hash::gather;
use det_regex_front::support::lists::CollectVec;
use det_regex_front::syntax::Pattern;

/// Fewer are told apart more quickly by the machine.
const FEWEST_KEYWORDS: usize = 4;
/// A slot is one byte.
const MOST_KEYWORDS: usize = 256;
/// Factors to try for a table of one size, before it is doubled. The last size has a slot for each pair.
const TRIES: usize = 300;
const MOST_SLOT_BITS: u32 = 16;
const CASE_BIT: u8 = 0x20;

/// A rule that matches one word, in one case or in all.
pub(crate) struct Spelling {
    pub rule: usize,
    keyword: Keyword,
    classes: Vec<SymbolSet>,
}

pub struct KeywordTable {
    /// The rule whose tokens are looked up.
    pub name: usize,
    /// That of each keyword.
    pub rules: Vec<usize>,
    pub keywords: Vec<Keyword>,
    pub hash: Hash,
    pub slots: Vec<u8>,
}

impl Spelling {
    pub(crate) fn of(rule: usize, pattern: &Pattern) -> Option<Self> {
        let (tree, unit) = (&pattern.tree, pattern.unit);
        let class = |part: usize| {
            if let Kind::Symbol(class) = &tree[part] { Some(class.clone()) } else { None }
        };
        let classes: Vec<SymbolSet> =
            tree.parts(tree.root()).into_iter().map(class).collect::<Option<_>>()?;
        let small = |class: &SymbolSet| u8::try_from(class.first()?).ok().filter(u8::is_ascii);
        let firsts: Vec<u8> = classes
            .iter()
            .map(small)
            .collect::<Option<_>>()
            .filter(|it: &Vec<u8>| it.len() <= LONGEST_KEYWORD)?;
        let explains = |fold: &Fold| {
            let cases = |byte: u8| case_closure(&SymbolSet::single(byte.into()), *fold, unit);
            firsts.iter().zip(&classes).all(|(&byte, class)| cases(byte) == *class)
        };
        let fold = [Fold::Exact, Fold::Ascii, Fold::Unicode]
            .into_iter()
            .filter(|&it| it != Fold::Unicode || unit == Unit::Char)
            .find(explains)?;
        let mut keyword = Keyword {
            bytes: [0; LONGEST_KEYWORD],
            folds: [0; LONGEST_KEYWORD],
            length: firsts.len() as u8,
            folds_unicode: fold == Fold::Unicode,
        };
        for (index, byte) in firsts.into_iter().enumerate() {
            keyword.folds[index] =
                if fold != Fold::Exact && byte.is_ascii_alphabetic() { CASE_BIT } else { 0 };
            keyword.bytes[index] = byte | keyword.folds[index];
        }
        Some(Self { rule, keyword, classes })
    }

    /// The rule that `machine` accepts after the word, if that is the same in any case and any place.
    pub(crate) fn winner(&self, machine: &Machine) -> Option<usize> {
        let mut states = vec![0];
        for class in &self.classes {
            let step = |state: usize, symbol: u32| {
                machine.states[state].edges.iter().find_map(|edge| match &edge.step {
                    Step::Symbol(read, target)
                        if edge.guards.is_empty() && read.contains(symbol) =>
                    {
                        Some(*target)
                    }
                    _ => None,
                })
            };
            states = states
                .iter()
                .flat_map(|&state| class.symbols().map(move |it| step(state, it)))
                .collect::<Option<_>>()?;
            states.sort_unstable();
            states.dedup();
        }
        let rule = |state: usize| {
            let accept = machine.states[state]
                .edges
                .iter()
                .find(|it| it.step == Step::Accept && it.guards.is_empty())?;
            if let [Action::Save(rule)] = accept.actions[..] { Some(rule) } else { None }
        };
        rule(states[0]).filter(|&first| states.iter().all(|&state| rule(state) == Some(first)))
    }
}

impl KeywordTable {
    /// One for each name that has enough of the `spellings`. It may leave some out.
    pub(crate) fn for_names(spellings: Vec<(usize, &Spelling)>) -> Vec<Self> {
        gather(spellings)
            .into_iter()
            .filter_map(|(name, spellings)| Self::new(name, &spellings))
            .collect_vec()
    }

    fn new(name: usize, spellings: &[&Spelling]) -> Option<Self> {
        let fold = if spellings.iter().any(|it| it.keyword.folds.contains(&CASE_BIT)) {
            CASE_BIT
        } else {
            0
        };
        let key = |spelling: &Spelling| spelling.keyword.bytes.map(|byte| byte | fold);
        let is_distinct =
            |one: &&&Spelling| spellings.iter().filter(|other| key(other) == key(one)).count() == 1;
        let members = spellings.iter().filter(is_distinct).take(MOST_KEYWORDS).collect_vec();
        if members.len() < FEWEST_KEYWORDS {
            return None;
        }
        let keywords = members.iter().map(|it| it.keyword).collect_vec();
        let (hash, slots) = perfect_hash(&keywords, fold)?;
        Some(Self {
            name,
            rules: members.iter().map(|it| it.rule).collect_vec(),
            keywords,
            hash,
            slots,
        })
    }
}

fn perfect_hash(keywords: &[Keyword], fold: u8) -> Option<(Hash, Vec<u8>)> {
    // The generator of Knuth's MMIX, so that builds are reproducible.
    let mut seed = 0_u64;
    let mut factor = || {
        seed = seed.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        seed | 1
    };
    // With a tenth of a slot for each pair of keywords, about one try in 150 has no collision.
    let fewest_bits = (keywords.len().pow(2) / 10).max(keywords.len()).next_power_of_two().ilog2();
    for bits in fewest_bits..=MOST_SLOT_BITS {
        for _ in 0..TRIES {
            let hash = Hash { fold, factors: [factor(), factor()], shift: u64::BITS - bits };
            let (mut slots, mut is_taken) = (vec![0; 1 << bits], vec![false; 1 << bits]);
            let fits = |(number, keyword): (usize, &Keyword)| {
                let slot = hash.slot(u128::from_le_bytes(keyword.bytes));
                slots[slot] = number as u8;
                !std::mem::replace(&mut is_taken[slot], true)
            };
            if keywords.iter().enumerate().all(fits) {
                return Some((hash, slots));
            }
        }
    }
    None
}
