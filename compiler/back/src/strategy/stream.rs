//! What a stream has to keep of the text, and the machine that spares it that for leading look-aheads.

use det_regex_core::look::{Look, VETO};
use det_regex_core::reach::Reach;
use det_regex_front::admission::Nature;
use det_regex_front::automata::machine::{Factor, Guard, Machine, product};
use det_regex_front::ir::symbols::Unit;
use det_regex_front::ir::tree::Tree;
use det_regex_front::support::budget::Budget;
use det_regex_front::support::limits;
use det_regex_front::support::lists::CollectVec;
use det_regex_front::syntax::widest;

use super::choose::Chooser;
use super::{Carry, Engine, Stream};
use crate::lower::code::Goal;

impl Chooser<'_> {
    pub(super) fn stream(&self, whole: &Engine) -> Stream {
        let product = self.product();
        let (reach, heap) = (self.reach(product.as_ref()), self.request.heap);
        let is_small = reach.behind.saturating_add(reach.ahead) <= limits::INLINE_REACH;
        let copies_groups =
            product.as_ref().unwrap_or(whole).machine().is_some_and(|it| !it.memories.is_empty());
        let refusal = match () {
            () if copies_groups => heap.complaint("a stream with back-references"),
            () if is_small => None,
            () => heap.complaint("a stream with a look-around that sees this far"),
        };
        let carry = if is_small { Carry::Inline(reach.carry_room()) } else { Carry::Heap };
        Stream { product, reach, carry: refusal.map_or(carry, Carry::Refused) }
    }

    /// `None` if the pattern has no leading look-ahead, or no such machine of a sensible size.
    fn product(&self) -> Option<Engine> {
        self.pattern.arounds.first()?;
        let (numbers, rest) = self.pattern.leading_aheads();
        numbers.first()?;
        let machine = |tree: Tree, nature: Nature| -> Option<Machine> {
            let part = Chooser { pattern: &self.pattern.with_tree(tree), nature, ..*self };
            part.own_whole_engine().ok()?.machine().filter(|it| it.memories.is_empty()).cloned()
        };
        let own = machine(rest, self.nature)?;
        let bodies = numbers
            .iter()
            .map(|&it| machine(self.pattern.arounds[it].body.clone(), self.natures[it]))
            .collect::<Option<Vec<_>>>()?;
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
        let form = self.form(&machine.without_vetoes(), Goal::Offsets);
        Some(Engine::Machine(machine, form))
    }

    fn reach(&self, streamed: Option<&Engine>) -> Reach {
        if self.nature.backtracks() {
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
