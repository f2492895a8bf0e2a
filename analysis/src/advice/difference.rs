//! How a rewrite differs from its original, with a text that a person might have written.

use crate::language::{Anchoring, Comparison, Outcome, Relation, decide};
use det_regex_front::ir::symbols::Unit;
use det_regex_front::ir::tree::{Kind, NodeId, Tree, Variable};
use det_regex_front::support::budget::{Budget, Exhausted};
use det_regex_front::support::limits;
use det_regex_front::support::lists::CollectVec;

/// A typical text is cut off here, and is then of no use.
const LONGEST_EXAMPLE: usize = 200;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Difference {
    /// This is proved.
    Never,
    /// The original and the rewrite first part ways in `text` by finding these.
    In {
        text: Vec<u32>,
        found: [Option<Vec<u32>>; 2],
    },
    Possibly,
}

pub(super) fn in_whole_texts(trees: [&Tree; 2], unit: Unit, budget: &mut Budget) -> Difference {
    match decide(Relation::Equivalent, trees, unit, budget) {
        Outcome::Holds => Difference::Never,
        Outcome::Fails { text, in_first } => {
            let Some(text) = text.symbols(LONGEST_EXAMPLE) else { return Difference::Possibly };
            let found = [in_first, !in_first].map(|matches| matches.then(|| text.clone()));
            Difference::In { text, found }
        }
        Outcome::Undecided => Difference::Possibly,
    }
}

/// Whether it is proved that the spans are the same, and so is each pair of `groups`.
pub(super) fn agree(
    trees: [&Tree; 2],
    groups: &[[Variable; 2]],
    (unit, anchoring): (Unit, Anchoring),
    budget: &mut Budget,
) -> bool {
    let comparison = Comparison::new(trees, groups, unit, budget);
    comparison.and_then(|it| it.difference(anchoring, budget)) == Ok(None)
}

pub(super) fn in_searches(trees: [&Tree; 2], unit: Unit) -> Difference {
    let budget = &mut Budget::new(limits::SEARCH_CHANGE_STEPS);
    let mut compare = || -> Result<Difference, Exhausted> {
        let comparison = Comparison::new(trees, &[], unit, budget)?;
        let Some(shortest) = comparison.difference(Anchoring::Search, budget)? else {
            return Ok(Difference::Never);
        };
        let shortest = comparison.letters.text(&shortest);
        let atoms = &comparison.letters.alphabet.atoms;
        let words = |words: &str| words.chars().map(u32::from).collect_vec();
        let [first, second] = ['a', 'b'].map(|letter| typical(trees[0], letter.into()));
        let texts = [
            [&first[..], &words(" and "), &second].concat(),
            [&words("the"), &first[..]].concat(),
            shortest,
        ];
        for text in texts {
            let atom = |&symbol: &u32| atoms.iter().position(|atom| atom.contains(symbol));
            let atoms: Vec<usize> = text.iter().filter_map(atom).collect_vec();
            let spans =
                [comparison.spans(0, &atoms, budget)?, comparison.spans(1, &atoms, budget)?];
            if spans[0] != spans[1] {
                let same = spans[0].iter().zip(&spans[1]).take_while(|(a, b)| a == b).count();
                let found = spans.map(|it| it.get(same).map(|it| text[it[0]..it[1]].to_vec()));
                return Ok(Difference::In { text, found });
            }
        }
        Ok(Difference::Possibly)
    };
    compare().unwrap_or(Difference::Possibly)
}

/// A text that goes once round each loop of `tree`, with `letter` wherever that fits.
fn typical(tree: &Tree, letter: u32) -> Vec<u32> {
    fn write(tree: &Tree, node: NodeId, letter: u32, text: &mut Vec<u32>) {
        match &tree[node] {
            _ if text.len() >= LONGEST_EXAMPLE => {}
            Kind::Symbol(set) if set.contains(letter) => text.push(letter),
            Kind::Symbol(set) => text.extend(set.sample()),
            Kind::Choice(branches) => write(tree, branches[0], letter, text),
            Kind::Repeat(repeat) => {
                let is_word =
                    matches!(&tree[repeat.body], Kind::Symbol(set) if set.contains(letter));
                let before = text.len();
                for _ in 0..repeat.min.max(is_word.into()).min(LONGEST_EXAMPLE as u32) {
                    write(tree, repeat.body, letter, text);
                    if text.len() == before {
                        break;
                    }
                }
            }
            kind => kind.children().iter().for_each(|&child| write(tree, child, letter, text)),
        }
    }
    let mut text = Vec::new();
    write(tree, tree.root(), letter, &mut text);
    text
}
