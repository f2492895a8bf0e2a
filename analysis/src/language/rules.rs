//! The proof for a lexer: two rules share a text only if the earlier is a special case of the later, and
//! each rule wins somewhere.
//!
//! The texts of a rule are those that it can give as a token, wherever its assertions hold.

use det_regex_front::ir::simplify::Purpose;
use det_regex_front::ir::tree::{Kind, NodeId, Repeat, Tree};
use det_regex_front::references::spelled_out;
use det_regex_front::support::budget::{Budget, Exhausted};
use det_regex_front::support::hash::Interner;
use det_regex_front::support::limits;
use det_regex_front::support::lists::{self, CollectVec};
use det_regex_front::syntax::Pattern;

use super::algebra::Language;
use super::contexts::Letters;
use super::program;
use super::relations::{Outcome, Relation};
use super::report::{Wording, prove, quote};

/// A larger count is taken for no bound at first, and left to the proofs about two patterns.
const MOST_ROUNDS: u32 = 64;

/// Rules are known by their places among the patterns. Texts are quoted.
pub enum Fault {
    MatchesEmpty(usize),
    /// Unless it `is_proved`, they only may share the text. With `only_earlier`, the later does not have that.
    Overlap {
        earlier: usize,
        later: usize,
        text: String,
        only_earlier: Option<String>,
        is_proved: bool,
        is_reversed: bool,
    },
    /// With the rules that win in its place.
    NeverWins(usize, Vec<usize>),
    TooComplex,
}

/// How the tree that stands for a rule differs from it.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Likeness {
    Exact,
    WithoutAssertions,
    /// It has more texts, for its references or its large counts.
    Wider,
}

/// Some rules that all match a text, which no other does.
struct Meeting {
    rules: Vec<usize>,
    text: Vec<u32>,
}

struct Survey<'a> {
    patterns: &'a [&'a Pattern],
    likenesses: Vec<Likeness>,
    /// All that there are, the shortest text first.
    meetings: Vec<Meeting>,
}

/// The order in which the rules count. The first `skipped` of them come after any that is a special case of
/// theirs. If `order_decides`, rules may share any texts.
pub fn order_rules(
    patterns: &[&Pattern],
    skipped: usize,
    order_decides: bool,
) -> Result<Vec<usize>, Vec<Fault>> {
    let is_empty = |&rule: &usize| {
        let tree = &patterns[rule].tree;
        tree.crossable(|leaf| !matches!(leaf, Kind::Symbol(_)))[tree.root()]
    };
    let mut order = (0..patterns.len()).collect_vec();
    let mut faults = order.iter().copied().filter(is_empty).map(Fault::MatchesEmpty).collect_vec();
    match Survey::new(patterns) {
        _ if !faults.is_empty() => {}
        Ok(survey) => {
            order = survey.order(skipped);
            faults = (0..order.len())
                .filter_map(|place| survey.fault(order[place], &order[..place], order_decides))
                .collect_vec();
        }
        Err(Exhausted) if order_decides => {}
        Err(Exhausted) => faults.push(Fault::TooComplex),
    }
    if faults.is_empty() { Ok(order) } else { Err(faults) }
}

impl<'a> Survey<'a> {
    fn new(patterns: &'a [&'a Pattern]) -> Result<Self, Exhausted> {
        let budget = &mut Budget::new(limits::RULE_STEPS);
        let (trees, likenesses): (Vec<Tree>, Vec<Likeness>) =
            patterns.iter().map(|it| stand_in(it)).unzip();
        let letters = Letters::new(&trees.iter().collect_vec(), &[], budget)?;
        // A lazy repetition stops at its first match, but only if that is known to be one.
        let purpose = |rule: usize| {
            if likenesses[rule] == Likeness::Exact { Purpose::Prefix } else { Purpose::Whole }
        };
        let programs = (0..trees.len())
            .map(|it| program(&trees[it], purpose(it), budget))
            .collect::<Result<Vec<_>, _>>()?;
        let language = |rule: usize| match purpose(rule) {
            Purpose::Prefix => Language::of_search(&programs[rule], &letters),
            _ => Language::of(&programs[rule], &letters),
        };
        let meetings =
            meetings(&mut (0..trees.len()).map(language).collect_vec(), &letters, budget)?;
        Ok(Self { patterns, likenesses, meetings })
    }

    fn meetings_of(&self, rule: usize) -> impl Iterator<Item = &Meeting> {
        self.meetings.iter().filter(move |it| it.rules.contains(&rule))
    }

    /// A text of `rule` that `other` does not have.
    fn own_text(&self, rule: usize, other: usize) -> Option<&[u32]> {
        Some(&self.meetings_of(rule).find(|it| !it.rules.contains(&other))?.text)
    }

    fn order(&self, skipped: usize) -> Vec<usize> {
        let mut order = (skipped..self.patterns.len()).collect_vec();
        let mut first_free = 0;
        for skip in 0..skipped {
            let last_special = order.iter().rposition(|&it| self.own_text(it, skip).is_none());
            let place = last_special.map_or(0, |it| it + 1).max(first_free);
            order.insert(place, skip);
            first_free = place + 1;
        }
        order
    }

    fn fault(&self, rule: usize, earlier: &[usize], order_decides: bool) -> Option<Fault> {
        let overlap =
            earlier.iter().filter(|_| !order_decides).find_map(|&it| self.overlap(it, rule));
        overlap.or_else(|| {
            let is_exact = |it: &usize| self.likenesses[*it] == Likeness::Exact;
            let is_copy = |it: &usize| self.patterns[*it].text() == self.patterns[rule].text();
            let taker = |meeting: &Meeting| {
                earlier
                    .iter()
                    .copied()
                    .find(|it| (is_exact(it) || is_copy(it)) && meeting.rules.contains(it))
            };
            let mut takers: Vec<usize> =
                self.meetings_of(rule).map(taker).collect::<Option<_>>()?;
            lists::sort(&mut takers);
            takers.dedup();
            Some(Fault::NeverWins(rule, takers))
        })
    }

    fn overlap(&self, earlier: usize, later: usize) -> Option<Fault> {
        let shared = &self.meetings_of(earlier).find(|it| it.rules.contains(&later))?.text;
        let (patterns, own) =
            ([self.patterns[earlier], self.patterns[later]], self.own_text(earlier, later));
        let likeness = self.likenesses[earlier].max(self.likenesses[later]);
        if own.is_none() && likeness != Likeness::Wider {
            return None;
        }
        let unit = patterns[0].unit;
        let (mut text, mut only_earlier, mut is_proved) =
            (quote(shared, unit), own.map(|it| quote(it, unit)), true);
        if likeness != Likeness::Exact {
            only_earlier = match prove(Relation::Subset, patterns[0], patterns[1]) {
                Outcome::Fails { text, .. } => Some(Wording::of(patterns).show(&text)),
                Outcome::Undecided if own.is_some() => None,
                _ => return None,
            };
            match prove(Relation::Disjoint, patterns[0], patterns[1]) {
                Outcome::Holds => return None,
                Outcome::Fails { text: found, .. } => text = Wording::of(patterns).show(&found),
                Outcome::Undecided => is_proved = false,
            }
        }
        let is_reversed = self.own_text(later, earlier).is_none();
        Some(Fault::Overlap { earlier, later, text, only_earlier, is_proved, is_reversed })
    }
}

/// A tree without assertions, references or large counts that has all the texts of `pattern`.
fn stand_in(pattern: &Pattern) -> (Tree, Likeness) {
    let spelled = spelled_out(pattern);
    let (pattern, mut likeness, mut tree) =
        (spelled.as_ref().unwrap_or(pattern), Likeness::Exact, Tree::default());
    pattern.tree.bottom_up(|kind, copies: &[NodeId]| {
        let (copy, differs) = match kind.map_children(|child| copies[child]) {
            Kind::Look(_) => (Kind::Empty, Likeness::WithoutAssertions),
            Kind::Reference(it) => (
                Kind::Concat(vec![tree.append(&Tree::star(pattern.recalled_symbols(it)))]),
                Likeness::Wider,
            ),
            Kind::Repeat(it) if it.max.unwrap_or(it.min) > MOST_ROUNDS => {
                (Kind::Repeat(Repeat { min: it.min.min(1), max: None, ..it }), Likeness::Wider)
            }
            copy => (copy, Likeness::Exact),
        };
        likeness = likeness.max(differs);
        tree.push(copy, Default::default())
    });
    (tree, likeness)
}

/// Follows all texts through all the `languages` at once, breadth first.
fn meetings(
    languages: &mut [Language<'_>],
    letters: &Letters,
    budget: &mut Budget,
) -> Result<Vec<Meeting>, Exhausted> {
    // A state of the product lists the languages that are still alive, each with its own state.
    let mut products: Interner<Vec<(usize, usize)>> = Interner::default();
    products.intern(&(0..languages.len()).map(|rule| (rule, 0)).collect_vec());
    // For each, the one before it and the atom between them.
    let (mut origins, mut meetings, mut head) = (vec![(0, 0)], Vec::<Meeting>::new(), 0);
    let (ranks, mut atoms) = (letters.ranks(), (0..letters.alphabet.atoms.len()).collect_vec());
    lists::sort_by_key(&mut atoms, |&atom| ranks[atom]);
    let mut targets = vec![Vec::new(); atoms.len()];
    while let Some(product) = products.items.get(head) {
        let mut rules = Vec::new();
        for &(rule, state) in product {
            let state = languages[rule].state(state, budget)?;
            budget.spend(10 + 4 * state.arrows.len())?;
            rules.extend(state.accepting.then_some(rule));
            state.arrows.iter().for_each(|&(atom, target)| targets[atom].push((rule, target)));
        }
        budget.spend(atoms.len() + meetings.len())?;
        if !rules.is_empty() && meetings.iter().all(|it| it.rules != rules) {
            let back = std::iter::successors(Some(head), |&it| Some(origins[it].0));
            let mut path = back.take_while(|&it| it > 0).map(|it| origins[it].1).collect_vec();
            path.reverse();
            meetings.push(Meeting { rules, text: letters.text(&path) });
        }
        for &atom in &atoms {
            if !targets[atom].is_empty() && products.intern(&targets[atom]) == origins.len() {
                origins.push((head, atom));
            }
            targets[atom].clear();
        }
        head += 1;
    }
    Ok(meetings)
}
