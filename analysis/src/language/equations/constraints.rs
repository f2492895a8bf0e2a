//! The regular sets of texts that variables range over. None has the empty text, and equal sets have one number.

use std::rc::Rc;

use det_regex_front::ir::symbols::SymbolSet;
use det_regex_front::support::budget::{Budget, Exhausted};
use det_regex_front::support::graph::{State, minimal};
use det_regex_front::support::hash::{FastMap, Interner};
use det_regex_front::support::lists::CollectVec;

pub(super) type Constraint = usize;

/// One way for a text of one set to be the start of a text of another.
#[derive(Clone, Copy)]
pub(super) struct Cut {
    pub start: Constraint,
    /// What the longer text can go on with. `None` where the two are equal.
    pub rest: Option<Constraint>,
}

pub(super) struct Constraints<'a> {
    pub atoms: &'a [SymbolSet],
    /// Minimal automata over the atoms.
    automata: Interner<Vec<State>>,
    cuts: FastMap<[Constraint; 2], Rc<[Cut]>>,
}

impl<'a> Constraints<'a> {
    pub(super) fn new(atoms: &'a [SymbolSet]) -> Self {
        Self { atoms, automata: Interner::default(), cuts: FastMap::default() }
    }

    /// The texts that begin with one of the arrows in `first`, and go on through `states` to one that `accepts`.
    pub(super) fn add(
        &mut self,
        first: &[(usize, usize)],
        states: &[State],
        accepts: &dyn Fn(usize) -> bool,
        budget: &mut Budget,
    ) -> Result<Option<Constraint>, Exhausted> {
        budget.spend(states.iter().map(|it| 8 + it.arrows.len()).sum())?;
        let shifted =
            |arrows: &[(usize, usize)]| arrows.iter().map(|it| (it.0, it.1 + 1)).collect_vec();
        let mut all = vec![State { accepting: false, arrows: shifted(first) }];
        all.extend(
            states
                .iter()
                .enumerate()
                .map(|(id, it)| State { accepting: accepts(id), arrows: shifted(&it.arrows) }),
        );
        let all = minimal(&all, budget)?;
        Ok((!all.is_empty()).then(|| self.automata.intern(&all)))
    }

    /// One of the atoms in `first`, and then any number from `later`.
    pub(super) fn of_atoms(
        &mut self,
        first: &[usize],
        later: &[usize],
        budget: &mut Budget,
    ) -> Result<Option<Constraint>, Exhausted> {
        let arrows = |atoms: &[usize]| atoms.iter().map(|&it| (it, 0)).collect_vec();
        self.add(
            &arrows(first),
            &[State { accepting: true, arrows: arrows(later) }],
            &|_| true,
            budget,
        )
    }

    pub(super) fn first_atoms(&self, constraint: Constraint) -> Vec<usize> {
        self.automata.items[constraint][0].arrows.iter().map(|it| it.0).collect_vec()
    }

    /// The texts of `constraint` whose first atom `is_allowed`.
    pub(super) fn narrowed(
        &mut self,
        constraint: Constraint,
        is_allowed: &dyn Fn(usize) -> bool,
        budget: &mut Budget,
    ) -> Result<Option<Constraint>, Exhausted> {
        let states = self.automata.items[constraint].clone();
        let first = states[0].arrows.iter().copied().filter(|it| is_allowed(it.0)).collect_vec();
        self.add(&first, &states, &|it| states[it].accepting, budget)
    }

    /// All the ways for a text of `shorter` to be the start of one of `longer`, by the state that it leads to there.
    pub(super) fn cuts(
        &mut self,
        shorter: Constraint,
        longer: Constraint,
        budget: &mut Budget,
    ) -> Result<Rc<[Cut]>, Exhausted> {
        if let Some(known) = self.cuts.get(&[shorter, longer]) {
            return Ok(known.clone());
        }
        let [ours, theirs] = [shorter, longer].map(|it| self.automata.items[it].clone());
        let (mut pairs, mut product) = (Interner::default(), Vec::new());
        pairs.intern(&(0, 0));
        while let Some(&(left, right)) = pairs.items.get(product.len()) {
            budget.spend(15 + 4 * ours[left].arrows.len())?;
            let others = &theirs[right].arrows;
            let both = |&(atom, target): &(usize, usize)| {
                let other = others.binary_search_by_key(&atom, |it| it.0).ok()?;
                Some((atom, pairs.intern(&(target, others[other].1))))
            };
            let arrows = ours[left].arrows.iter().filter_map(both).collect_vec();
            product.push(State { accepting: ours[left].accepting, arrows });
        }
        let (first, reached) =
            (&product[0].arrows, |id: usize| product[id].accepting.then_some(pairs.items[id].1));
        let is_equal = |id: usize| reached(id).is_some_and(|it| theirs[it].accepting);
        let mut cuts = Vec::from_iter(
            self.add(first, &product, &is_equal, budget)?.map(|start| Cut { start, rest: None }),
        );
        let mut middles = Interner::default();
        (0..product.len()).filter_map(reached).for_each(|it| _ = middles.intern(&it));
        for middle in middles.items {
            let rest =
                self.add(&theirs[middle].arrows, &theirs, &|it| theirs[it].accepting, budget)?;
            let start = self.add(first, &product, &|id| reached(id) == Some(middle), budget)?;
            cuts.extend(start.filter(|_| rest.is_some()).map(|start| Cut { start, rest }));
        }
        Ok(self.cuts.entry([shorter, longer]).or_insert(cuts.into()).clone())
    }

    /// A shortest text of `constraint`.
    pub(super) fn example(&self, constraint: Constraint) -> Vec<u32> {
        // States are numbered breadth first.
        let states = &self.automata.items[constraint];
        let (mut text, mut at) =
            (Vec::new(), states.iter().position(|it| it.accepting).unwrap_or(0));
        while at != 0 {
            let arrows = states
                .iter()
                .enumerate()
                .flat_map(|(from, it)| it.arrows.iter().map(move |it| (from, it)));
            let Some((from, arrow)) = arrows.into_iter().find(|it| it.1.1 == at) else { break };
            text.extend(self.atoms[arrow.0].sample());
            at = from;
        }
        text.reverse();
        text
    }

    /// Two symbols that differ, from two sets of single symbols.
    pub(super) fn distinct(&self, constraints: [Constraint; 2]) -> Option<[u32; 2]> {
        let [first, second] = constraints.map(|constraint| {
            let atoms = self.first_atoms(constraint).into_iter().take(2);
            atoms.fold(SymbolSet::empty(), |all, it| all.union(&self.atoms[it]))
        });
        let other =
            |set: &SymbolSet, symbol: u32| set.difference(&SymbolSet::single(symbol)).sample();
        let (one, two) = (first.sample()?, second.sample()?);
        other(&second, one).map(|it| [one, it]).or_else(|| Some([other(&first, two)?, two]))
    }
}
