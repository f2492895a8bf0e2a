//! Relations between two content models.

use super::alphabet::{Alphabet, Mention, OTHER};
use super::syntax::{Content, Member, Parsed};
use det_regex_analysis::language::{Outcome, Part, Relation, Wording, decide_parts};
use det_regex_front::ir::symbols::{SymbolSet, Unit};
use det_regex_front::ir::tree::{Kind, NodeId, Repeat, Tree};
use det_regex_front::support::budget::Budget;
use det_regex_front::support::diagnostic::Span;
use det_regex_front::support::hash::{FastMap, Interner};
use det_regex_front::support::limits;
use det_regex_front::support::lists::CollectVec;

/// Two models, over the names of both.
pub struct Pair {
    alphabet: Alphabet,
    sides: [Content; 2],
}

impl Pair {
    /// In neither does a name beat a wildcard.
    pub fn new(models: [&Parsed; 2]) -> Self {
        let mut texts = Interner::default();
        let indices = models.map(|Parsed { alphabet, .. }| {
            (1..alphabet.count()).map(|it| texts.intern(&alphabet.text(it))).collect_vec()
        });
        let (alphabet, symbols) = Alphabet::new(&texts.items);
        let sides = [0, 1].map(|side| {
            let moved = |it: Mention| match it.symbol {
                OTHER => it,
                own => Mention { symbol: symbols[indices[side][own as usize - 1]], ..it },
            };
            // A wildcard takes the names that only the other model has.
            let widen = |set: &mut SymbolSet| {
                *set = alphabet.set_of(
                    &models[side].alphabet.mentions(set).into_iter().map(moved).collect_vec(),
                );
            };
            let mut content = models[side].content.clone();
            match &mut content {
                Content::All { members, .. } => {
                    *members = Member::merged(members);
                    members.iter_mut().for_each(|it| widen(&mut it.class));
                }
                Content::Expression(tree) => {
                    for node in &mut tree.nodes {
                        if let Kind::Symbol(set) = &mut node.kind {
                            widen(set);
                        }
                    }
                }
            }
            content
        });
        Self { alphabet, sides }
    }

    pub fn name(&self, symbol: u32) -> String {
        self.alphabet.example(symbol)
    }

    pub fn wording(&self) -> Wording<'_> {
        let quote = |symbols: &[u32]| match symbols {
            [] => "the empty sequence".to_owned(),
            _ => format!("`{}`", symbols.iter().map(|&it| self.name(it)).collect_vec().join(", ")),
        };
        Wording {
            nouns: ["model", "sequence"],
            quote: Box::new(quote),
            obstacle: Wording::WORK_LIMIT,
        }
    }

    /// With `is_reversed`, the second model comes first.
    pub fn prove(&self, relation: Relation, is_reversed: bool) -> Outcome {
        let [first, second] =
            [is_reversed, !is_reversed].map(|side| &self.sides[usize::from(side)]);
        let budget = &mut Budget::new(limits::RELATION_STEPS);
        match (relation, first, second) {
            _ if self.sides.iter().any(has_overlapping_members) => Outcome::Undecided,
            (_, Content::Expression(_), Content::Expression(_)) => {
                self.decide(relation, first, &self.parts(second), budget)
            }
            (Relation::Equivalent, ..) => {
                match [false, true].map(|it| self.prove(Relation::Subset, it != is_reversed)) {
                    [_, Outcome::Fails { text, .. }] => Outcome::Fails { text, in_first: false },
                    [Outcome::Holds, outcome] | [outcome, _] => outcome,
                }
            }
            (Relation::Subset, _, Content::All { members, is_optional }) => {
                self.within_group(first, members, *is_optional, budget)
            }
            // In what order a sequence has its names is nothing to a group.
            (_, Content::All { members, is_optional }, Content::All { .. }) => self.decide(
                relation,
                &in_order(members.iter(), *is_optional),
                &self.parts(second),
                budget,
            ),
            (_, Content::All { .. }, _) => self.of_group(relation, first, second, budget),
            _ => self.of_group(relation, second, first, budget),
        }
    }

    fn decide(
        &self,
        relation: Relation,
        first: &Content,
        second: &[Part],
        budget: &mut Budget,
    ) -> Outcome {
        decide_parts(relation, [&self.parts(first), second], Unit::Char, budget)
    }

    /// A group is a sequence of its members, in which each has the right count.
    fn parts(&self, content: &Content) -> Vec<Part> {
        match content {
            Content::Expression(tree) => vec![Part::whole(tree.clone())],
            Content::All { members, is_optional } => {
                let counts = members.iter().map(|member| self.count_of(member, *is_optional));
                std::iter::once(any_order(members, *is_optional))
                    .chain(counts)
                    .map(Part::whole)
                    .collect_vec()
            }
        }
    }

    /// `!a*, (a, !a*){m,n}`
    fn count_of(&self, member: &Member, is_optional: bool) -> Tree {
        let own = member.class.clone();
        let others = self.alphabet.below([OTHER]).difference(&own);
        let mut tree = Tree::default();
        let (before, name, after) = (
            repeated(&mut tree, others.clone(), 0, None),
            repeated(&mut tree, own, 1, Some(1)),
            repeated(&mut tree, others, 0, None),
        );
        let body = tree.push(Kind::Concat(vec![name, after]), Span::default());
        let rounds = tree.push(
            Kind::Repeat(Repeat { body, min: member.min, max: member.max, greedy: true }),
            Span::default(),
        );
        tree.push(Kind::Concat(vec![before, rounds]), Span::default());
        optional(tree, is_optional)
    }

    /// One small proof for each member takes the place of one over all their combinations.
    fn within_group(
        &self,
        inner: &Content,
        members: &[Member],
        is_optional: bool,
        budget: &mut Budget,
    ) -> Outcome {
        let (mut known, mut ordered, mut taken) = (FastMap::default(), None, SymbolSet::empty());
        if let Content::All { members: own, is_optional: can_be_empty } = inner {
            known.extend(own.iter().map(|it| {
                (&it.class, (if *can_be_empty && !is_optional { 0 } else { it.min }, it.max))
            }));
            (ordered, taken) = (Some(in_order(own.iter(), *can_be_empty)), symbols(own));
        }
        let is_implied = |member: &&Member| {
            let absent = (!member.class.overlaps(&taken)).then_some((0, Some(0)));
            let Some((min, max)) = known.get(&member.class).copied().or(absent) else {
                return false;
            };
            ordered.is_some()
                && min >= member.min
                && member.max.is_none_or(|most| max.is_some_and(|it| it <= most))
        };
        let counts =
            members.iter().filter(|it| !is_implied(it)).map(|it| self.count_of(it, is_optional));
        let mut outcome = Outcome::Holds;
        for tree in std::iter::once(Tree::star(symbols(members))).chain(counts) {
            match self.decide(
                Relation::Subset,
                ordered.as_ref().unwrap_or(inner),
                &[Part::whole(tree)],
                budget,
            ) {
                Outcome::Holds => {}
                Outcome::Undecided if budget.left() > 0 => outcome = Outcome::Undecided,
                outcome => return outcome,
            }
        }
        outcome
    }

    /// The combinations of a group's members are too many for most proofs, so two bounds come first.
    fn of_group(
        &self,
        relation: Relation,
        group: &Content,
        other: &Content,
        budget: &mut Budget,
    ) -> Outcome {
        let other = self.parts(other);
        if let Content::All { members, is_optional } = group {
            let mut decide = |content: Content| {
                budget.share(3, |budget| self.decide(relation, &content, &other, budget))
            };
            if decide(Content::Expression(any_order(members, *is_optional))) == Outcome::Holds {
                return Outcome::Holds;
            }
            for order in [
                in_order(members.iter(), *is_optional),
                in_order(members.iter().rev(), *is_optional),
            ] {
                if let outcome @ Outcome::Fails { .. } = decide(order) {
                    return outcome;
                }
            }
        }
        self.decide(relation, group, &other, budget)
    }
}

fn symbols(members: &[Member]) -> SymbolSet {
    SymbolSet::new(members.iter().flat_map(|it| it.class.ranges()).copied().collect_vec())
}

/// Counting each member's names says nothing about such a group.
fn has_overlapping_members(content: &Content) -> bool {
    let Content::All { members, .. } = content else { return false };
    symbols(members).len() < members.iter().map(|it| it.class.len()).sum()
}

fn repeated(tree: &mut Tree, class: SymbolSet, min: u32, max: Option<u32>) -> NodeId {
    let body = tree.push(Kind::Symbol(class), Span::default());
    tree.push(Kind::Repeat(Repeat { body, min, max, greedy: true }), Span::default())
}

fn optional(mut tree: Tree, is_optional: bool) -> Tree {
    if is_optional {
        tree.push(
            Kind::Repeat(Repeat { body: tree.root(), min: 0, max: Some(1), greedy: true }),
            Span::default(),
        );
    }
    tree.trimmed()
}

/// As many of the members as the group can have, whichever they are.
fn any_order(members: &[Member], is_optional: bool) -> Tree {
    let min = members.iter().fold(0, |sum: u32, it| sum.saturating_add(it.min));
    let max = members.iter().try_fold(0, |sum: u32, it| sum.checked_add(it.max?));
    let mut tree = Tree::default();
    repeated(&mut tree, symbols(members), min, max);
    optional(tree, is_optional)
}

fn in_order<'a>(members: impl Iterator<Item = &'a Member>, is_optional: bool) -> Content {
    let mut tree = Tree::default();
    let parts: Vec<_> =
        members.map(|it| repeated(&mut tree, it.class.clone(), it.min, it.max)).collect_vec();
    tree.push(if parts.is_empty() { Kind::Empty } else { Kind::Concat(parts) }, Span::default());
    Content::Expression(optional(tree, is_optional))
}
