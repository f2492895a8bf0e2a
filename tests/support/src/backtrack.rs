//! A naive backtracking interpreter: the oracle for text patterns with back-references or look-around.

use det_regex_compiler::__private::Dialect;
use det_regex_compiler::__private::stages::{
    Kind, Look, NodeId, Repeat, Tree, case_closure, word_class,
};
use det_regex_compiler::__private::{Pattern, SymbolSet, Unit};

/// The byte offsets of each variable.
pub type Spans = Vec<Option<(usize, usize)>>;

/// The search took too many steps to be worth finishing.
#[derive(Debug)]
pub struct TooSlow;

type Rest<'a, 'b> = &'a mut dyn FnMut(&mut Search<'b>, usize) -> bool;

struct Search<'a> {
    pattern: &'a Pattern,
    /// The pattern's own, or the body of a look-around.
    tree: &'a Tree,
    text: &'a str,
    spans: Spans,
    steps_left: usize,
}

/// The first match from `start` that backtracking finds, ending at the end if `whole`.
pub fn backtrack(
    pattern: &Pattern,
    text: &str,
    start: usize,
    whole: bool,
) -> Result<Option<Spans>, TooSlow> {
    let spans = vec![None; pattern.variables];
    let mut search = Search { pattern, tree: &pattern.tree, text, spans, steps_left: 5000 };
    let matched = search.node(pattern.tree.root(), start, &mut |search, end| {
        search.spans[0] = Some((start, end));
        !whole || end == text.len()
    });
    if search.steps_left == 0 { Err(TooSlow) } else { Ok(matched.then_some(search.spans)) }
}

impl<'t> Search<'t> {
    fn node(&mut self, node: NodeId, at: usize, rest: Rest<'_, 't>) -> bool {
        self.steps_left = self.steps_left.saturating_sub(1);
        let (tree, text) = (self.tree, self.text);
        match &tree[node] {
            _ if self.steps_left == 0 => false,
            Kind::Empty => rest(self, at),
            Kind::Symbol(set) => {
                let next = text[at..].chars().next().filter(|&c| set.contains(c.into()));
                next.is_some_and(|c| rest(self, at + c.len_utf8()))
            }
            Kind::Look(Look::Around(number)) => {
                let before = self.spans.clone();
                let matched = self.around(usize::from(*number), at) && rest(self, at);
                if !matched {
                    self.spans = before;
                }
                matched
            }
            Kind::Reference(it)
                if self.pattern.dialect == Dialect::Fancy && self.spans[it.memory].is_none() =>
            {
                false
            }
            Kind::Look(look) => self.holds(*look, at) && rest(self, at),
            Kind::Reference(reference) => {
                let (start, end) = self.spans[reference.memory].unwrap_or((0, 0));
                let mut ahead = text[at..].chars();
                let agrees = text[start..end].chars().all(|recalled| {
                    let cases = case_closure(
                        &SymbolSet::single(recalled.into()),
                        reference.fold,
                        Unit::Char,
                    );
                    ahead.next().is_some_and(|c| cases.contains(c.into()))
                });
                agrees && rest(self, text.len() - ahead.as_str().len())
            }
            Kind::Concat(parts) => self.row(parts, at, rest),
            Kind::Choice(branches) => branches.iter().any(|&branch| self.node(branch, at, rest)),
            Kind::Repeat(repeat) => self.rounds(repeat, 0, at, rest),
            Kind::Group(group) => self.node(group.body, at, &mut |search, end| {
                let before = search.spans.clone();
                group.variables().for_each(|variable| search.spans[variable] = Some((at, end)));
                let matched = rest(search, end);
                if !matched {
                    search.spans = before;
                }
                matched
            }),
        }
    }

    fn row(&mut self, parts: &'t [NodeId], at: usize, rest: Rest<'_, 't>) -> bool {
        match parts {
            [] => rest(self, at),
            [first, others @ ..] => {
                self.node(*first, at, &mut |search, at| search.row(others, at, rest))
            }
        }
    }

    fn rounds(&mut self, repeat: &'t Repeat, done: u32, at: usize, rest: Rest<'_, 't>) -> bool {
        let may_end = done >= repeat.min;
        if may_end && !repeat.greedy && rest(self, at) {
            return true;
        }
        let goes_on = repeat.max.is_none_or(|max| done < max)
            && self.node(repeat.body, at, &mut |search, end| match end == at && may_end {
                true => rest(search, end),
                false => search.rounds(repeat, done + 1, end, rest),
            });
        goes_on || (may_end && repeat.greedy && rest(self, at))
    }

    /// A look-behind keeps the groups of its longest match.
    fn around(&mut self, number: usize, at: usize) -> bool {
        let (around, text) = (&self.pattern.arounds[number], self.text);
        let mut inner = Search { tree: &around.body, spans: self.spans.clone(), ..*self };
        let first = if around.is_behind { 0 } else { at };
        let matches = (first..=at).filter(|&start| text.is_char_boundary(start)).any(|start| {
            inner.node(around.body.root(), start, &mut |_, end| !around.is_behind || end == at)
        });
        self.steps_left = inner.steps_left;
        if matches && !around.is_negative {
            self.spans = inner.spans;
        }
        matches != around.is_negative
    }

    fn holds(&self, look: Look, at: usize) -> bool {
        let sides = [self.text[..at].chars().next_back(), self.text[at..].chars().next()];
        let [before, after] = sides.map(|side| {
            side.is_some_and(|c| {
                word_class().contains(c.into()) && (c.is_ascii() || look == Look::Word)
            })
        });
        match look {
            Look::Start => at == 0,
            Look::End => at == self.text.len(),
            Look::Word | Look::WordAscii => before != after,
            _ => panic!("the oracle has no {look:?}"),
        }
    }
}
