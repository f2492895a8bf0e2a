//! Compiles the look-arounds of a pattern, and works out what they mean for its streams.

use std::borrow::Cow;

use det_regex_core::look::{Look, VETO};
use det_regex_core::program::StateMemory;
use det_regex_core::reach::Reach;

use super::{Checked, Engine, Nature};
use crate::budget::Budget;
use crate::diagnostic::Error;
use crate::general::{General, Uses};
use crate::limits;
use crate::lists::{self, CollectVec};
use crate::machine::{Factor, Guard, Machine, product};
use crate::plan::{Form, Goal};
use crate::search::{Lengths, starts_with_text};
use crate::simplify::{Purpose, simplify};
use crate::symbols::Unit;
use crate::syntax::widest;
use crate::tree::Tree;

/// A small pattern of its own, which is run on the text wherever a machine asks.
#[derive(Clone, Debug)]
pub struct Lookaround {
    /// As it was written, for mismatches. It is empty if the compiler has made it up.
    pub source: String,
    pub direction: Direction,
    pub is_negative: bool,
    pub engine: Engine,
    pub general: Option<General>,
}

#[derive(Clone, Debug)]
pub enum Direction {
    /// The engine matches a prefix. If it has no bound and may be asked at many offsets, there is a
    /// program that answers for all of them in one pass back.
    Ahead(Option<Box<General>>),
    /// The engine matches a span, of one of these lengths in symbols.
    Behind(Lengths),
}

impl Checked<'_> {
    /// For one of the pattern's trees, which has that `nature`.
    fn part(&self, tree: Tree, nature: Nature) -> Checked<'static> {
        let pattern = Cow::Owned(self.pattern.with_tree(tree));
        Checked {
            pattern,
            nature,
            natures: Vec::new(),
            mode: self.mode,
            preference: self.preference,
            heap: self.heap,
        }
    }

    fn body(&self, number: usize) -> Checked<'static> {
        self.part(self.pattern.arounds[number].body.clone(), self.natures[number])
    }

    pub(super) fn own_whole_engine(&self) -> Result<Engine, Error> {
        Ok(self.whole_engine(&simplify(&self.pattern.tree, Purpose::Prefix))?.0)
    }

    pub(super) fn arounds(&self) -> Result<Vec<Lookaround>, Error> {
        let pattern = &*self.pattern;
        if pattern.arounds.is_empty() {
            return Ok(Vec::new());
        }
        let mut is_asked_once = vec![false; pattern.arounds.len()];
        if starts_with_text(&pattern.tree) {
            let mut placed = pattern.tree.placed_arounds();
            lists::sort_by_key(&mut placed, |it| !it.1.leads);
            placed.iter().for_each(|(number, place)| is_asked_once[*number] = place.leads);
        }
        let compile = |(number, lengths): (usize, Lengths)| {
            let (around, body) = (&pattern.arounds[number], self.body(number));
            let (direction, engine) = if around.is_behind {
                (Direction::Behind(lengths), body.groups_engine()?)
            } else {
                let is_long = lengths.max > limits::LONG_LOOK && !is_asked_once[number];
                (Direction::Ahead(is_long.then(|| body.backward()).flatten()), body.eager_engine()?)
            };
            let (groups, is_general) =
                (around.is_behind && engine.is_general(), engine.is_general());
            let general = body.general(Uses { prefix: is_general, groups, ..Uses::default() });
            let source = around
                .written
                .map_or("", |it| &pattern.sources[it.source].text[it.start..it.end])
                .to_owned();
            Ok(Lookaround { source, direction, is_negative: around.is_negative, engine, general })
        };
        pattern.around_lengths().into_iter().enumerate().map(compile).collect()
    }

    fn eager_engine(&self) -> Result<Engine, Error> {
        Ok(match self.own_whole_engine()? {
            Engine::Machine(machine, _) => {
                self.engine(machine.eager(), Purpose::Whole, Goal::Offsets)
            }
            engine => engine,
        })
    }

    /// Read backwards from the end of a text, this accepts wherever a match starts.
    fn backward(&self) -> Option<Box<General>> {
        let (tree, anything) = (&self.pattern.tree, Tree::star(self.pattern.unit.universe(), true));
        (tree.memories().is_empty() && self.may_allocate()).then(|| {
            let uses = Uses { sweep: true, ..Uses::default() };
            Box::new(General::new(
                &self.pattern.with_tree(tree.then(&anything)),
                uses,
                StateMemory::Cache,
            ))
        })
    }

    /// `None` if the pattern has no leading look-ahead, or no such machine of a sensible size.
    pub(super) fn streamed(&self) -> Option<Engine> {
        self.pattern.arounds.first()?;
        let (numbers, rest) = self.pattern.leading_aheads();
        numbers.first()?;
        let machine = |part: Checked<'_>| -> Option<Machine> {
            part.own_whole_engine().ok()?.machine().filter(|it| it.memories.is_empty()).cloned()
        };
        let own = machine(self.part(rest, self.nature))?;
        let bodies =
            numbers.iter().map(|&it| machine(self.body(it))).collect::<Option<Vec<_>>>()?;
        let mut factors = vec![Factor {
            machine: &own,
            takes_prefix: false,
            is_negated: false,
            branches: false,
            veto: None,
        }];
        factors.extend(bodies.iter().zip(&numbers).map(|(machine, &number)| Factor {
            machine,
            takes_prefix: true,
            branches: false,
            veto: Some(Look::Around(VETO + number as u16)),
            is_negated: self.pattern.arounds[number].is_negative,
        }));
        let (unit, budget) = (self.pattern.unit, &mut Budget::new(limits::PRODUCT_STEPS));
        let machine = product(&factors, unit, budget).ok()?;
        let form = Form::choose(&machine.without_vetoes(), unit, Goal::Offsets);
        Some(Engine::Machine(machine, form))
    }

    pub(super) fn reach(&self, streamed: Option<&Engine>) -> Reach {
        if self.nature == Nature::Recalling {
            return Reach::ALL;
        }
        if self.pattern.arounds.is_empty() {
            return Reach::NONE;
        }
        let (reaches, placed) = (self.pattern.reaches(), self.pattern.tree.placed_arounds());
        let guards =
            streamed.and_then(Engine::machine).map(|it| it.edges().flat_map(|it| &it.guards));
        let asked: Vec<usize> = match guards {
            Some(guards) => guards
                .filter_map(|it| if let Guard::Look(look, _) = it { look.around() } else { None })
                .filter(|&number| number < VETO.into())
                .collect_vec(),
            None => placed.iter().map(|it| it.0).collect_vec(),
        };
        let reach = |&number: &usize| {
            // What ends the pattern counts only at the end of the text, where nothing is ahead.
            let mut places = placed.iter().filter(|it| it.0 == number).peekable();
            let trails = places.peek().is_some() && places.all(|it| it.1.trails);
            [reaches[number][0], if trails { 0 } else { reaches[number][1] }]
        };
        let symbols = widest(asked.iter().map(reach));
        // An assertion at the far end sees one character more.
        let (width, margin) = (if self.pattern.unit == Unit::Char { 4 } else { 1 }, 4);
        match symbols {
            [0, 0] => Reach::NONE,
            _ => {
                let [behind, ahead] =
                    symbols.map(|it| it.saturating_mul(width).saturating_add(margin));
                Reach { behind, ahead }
            }
        }
    }
}
