//! The engines of a pattern's look-arounds: to ask one, to mark a whole text, and to find its groups.

use det_regex_front::admission::{Heap, Mode};
use det_regex_front::ir::anchors::starts_with_text;
use det_regex_front::ir::lengths::Lengths;
use det_regex_front::ir::simplify::{Purpose, simplify};
use det_regex_front::ir::tree::{Group, Kind};
use det_regex_front::support::budget::Budget;
use det_regex_front::support::diagnostic::Error;
use det_regex_front::support::limits;
use det_regex_front::support::lists::{self, CollectVec};

use super::choose::Chooser;
use super::{Engine, Filling, Lookaround, Opening, Reader, Reading, Technique};
use crate::lower::code::Goal;
use crate::lower::filters::{shapes, sweep_tables};
use crate::lower::general::{General, Programs, Uses};

/// Code that tries up to this many starts is quicker than a table that reads backwards.
const FEW_STARTS: u32 = 2;

impl Chooser<'_> {
    pub(super) fn arounds(&self) -> Result<Vec<Lookaround>, Error> {
        let (pattern, mut arounds) = (self.pattern, Vec::new());
        if pattern.arounds.is_empty() {
            return Ok(arounds);
        }
        // The most symbols that an answer of each can read.
        let (mut costs, is_asked_often) = (Vec::<u32>::new(), self.asked_often());
        for (number, (around, lengths)) in
            pattern.arounds.iter().zip(pattern.around_lengths()).enumerate()
        {
            let body = pattern.with_tree(simplify(&around.body, Purpose::Prefix));
            let body =
                Chooser { pattern: &body, nature: self.natures[number], is_body: true, ..*self };
            let reader = match around.is_behind {
                _ if around.shares_groups => None,
                true => Some(body.reader(body.reading_behind(lengths)?, Uses::default())),
                false => Some(body.reader(Reading::Ahead(body.eager_engine()?), Uses::default())),
            };
            let starts = match reader.as_ref().map(|it| &it.reading) {
                Some(Reading::FromEachStart(..)) => (lengths.max - lengths.min).saturating_add(1),
                _ => 1,
            };
            // One inside it can be asked before each symbol, and after the last.
            let inner =
                around.body.arounds().map(|inner| costs[inner]).fold(0, u32::saturating_add);
            let asking = inner.saturating_mul(lengths.max.saturating_add(1));
            let cost = lengths.max.max(1).saturating_add(asking).saturating_mul(starts);
            let is_long = cost > limits::LONG_LOOK || !self.allows(Technique::ShortLookArounds);
            let marks = (is_long && is_asked_often[number] && reader.is_some())
                .then(|| body.marks(around.is_behind))
                .flatten();
            costs.push(if marks.is_some() { 1 } else { cost });
            let opening = if marks.is_some() && !around.is_behind {
                body.opening()
            } else {
                Opening::default()
            };
            let source = around
                .written
                .map_or("", |it| &pattern.sources[it.source].text[it.start..it.end])
                .to_owned();
            arounds.push(Lookaround {
                source,
                is_behind: around.is_behind,
                is_negative: around.is_negative,
                reader,
                marks,
                opening,
                is_asked_once: !is_asked_often[number],
            });
        }
        Ok(arounds)
    }

    /// For each look-around, whether it can be asked anywhere but at the start of the text.
    fn asked_often(&self) -> Vec<bool> {
        let (pattern, is_anchored) = (self.pattern, starts_with_text(&self.pattern.tree));
        let mut is_often = vec![false; pattern.arounds.len()];
        let later =
            pattern.tree.placed_arounds().into_iter().filter(|it| !(is_anchored && it.1.leads));
        for number in
            later.map(|it| it.0).chain(pattern.trees().skip(1).flat_map(|body| body.arounds()))
        {
            is_often[number] = true;
        }
        is_often
    }

    /// What fills the groups of the look-arounds in this tree.
    pub(super) fn fillings(&self) -> Result<Vec<Filling>, Error> {
        let pattern = self.pattern;
        let mut numbers = pattern.tree.arounds().collect_vec();
        if numbers.is_empty() || pattern.shares_groups() {
            return Ok(Vec::new());
        }
        let (captured, accumulating) = (pattern.captured(), pattern.accumulating(&pattern.tree));
        lists::sort(&mut numbers);
        numbers.dedup();
        let filling = |number: usize| {
            let (around, needs_every_use) =
                (&pattern.arounds[number], accumulating.contains(&number));
            if needs_every_use && !self.may_allocate() {
                return Err(self
                    .refusal_to_list_uses()
                    .mark(around.opening)
                    .in_sources(&pattern.sources));
            }
            let body = Chooser {
                pattern: &pattern.with_tree(around.body.clone()),
                nature: self.natures[number],
                is_body: true,
                ..*self
            };
            let reading = match around.is_behind {
                true => body.reading_behind(pattern.around_lengths()[number])?,
                false => Reading::Ahead(body.best_engine(&body.ordered(), Purpose::Prefix)?),
            };
            let (groups, inner) = (body.groups_engine()?, body.fillings()?);
            let uses = Uses {
                groups: groups.is_general(),
                repetitions: inner.iter().any(|it| it.needs_every_use),
                ..Uses::default()
            };
            let (variables, span) = (
                captured[number].iter().flat_map(Group::variables).collect_vec(),
                body.reader(reading, uses),
            );
            body.require_heap_for(span.general.as_ref())?;
            Ok(Filling { number, variables, span, groups, inner, needs_every_use })
        };
        numbers.into_iter().filter(|&number| !captured[number].is_empty()).map(filling).collect()
    }

    fn refusal_to_list_uses(&self) -> Error {
        let heap = if self.mode == Mode::Strong { Heap::Available } else { self.request.heap };
        let headline = heap.complaint("this look-around");
        Error::limit(headline.unwrap_or_else(|| "this look-around would allocate, which `strong` rules out".to_owned()))
            .note("one use of it can leave a group as an earlier use has set it, so a match has to list them all")
            .help("write `(?:...)` for each group in it that some of its matches skip")
    }

    /// `uses` are those of the body's other engines.
    fn reader(&self, reading: Reading, uses: Uses) -> Reader {
        let uses = match &reading {
            Reading::Ahead(engine) => Uses { prefix: engine.is_general(), ..uses },
            Reading::FromEachStart(engine, _) => {
                Uses { groups: uses.groups || engine.is_general(), ..uses }
            }
            Reading::Backward(_) => uses,
        };
        Reader { reading, general: self.general(uses) }
    }

    fn eager_engine(&self) -> Result<Engine, Error> {
        Ok(match self.own_whole_engine()? {
            Engine::Machine(machine, _) => self.engine(machine.eager(), Goal::Offsets),
            engine => engine,
        })
    }

    fn reading_behind(&self, lengths: Lengths) -> Result<Reading, Error> {
        let tree = self.ordered();
        let wants_table =
            lengths.max - lengths.min >= FEW_STARTS && self.allows(Technique::BackwardTable);
        if wants_table && tree.memories().is_empty() && tree.arounds().next().is_none() {
            let budget = &mut Budget::new(limits::SEARCH_TABLE_STEPS);
            if let Some(table) =
                sweep_tables::backward(&simplify(&tree, Purpose::Whole), self.pattern.unit, budget)
            {
                return Ok(Reading::Backward(Box::new(table)));
            }
        }
        // Only an engine for groups can end before the text that its assertions see.
        Ok(Reading::FromEachStart(self.best_engine(&tree, Purpose::Groups)?, lengths))
    }

    fn opening(&self) -> Opening {
        let tree = &self.pattern.tree;
        let assertions = tree.parts(tree.root()).into_iter().map_while(|part| match tree[part] {
            Kind::Look(look) if look.around().is_none() => Some(look),
            _ => None,
        });
        Opening {
            assertions: assertions.collect_vec(),
            first_bytes: shapes::first_bytes(tree, &[tree.root()], self.pattern.unit),
        }
    }

    fn marks(&self, is_behind: bool) -> Option<General> {
        (self.pattern.tree.memories().is_empty() && self.may_allocate())
            .then(|| General::marking(Programs::for_marks(self.pattern, is_behind)))
    }
}
