//! Turns the parser's tree into ours, expanding fragments and tracking flags.

use regex_syntax::ast::{self, Ast};

use super::extensions::{Extension, Patched};
use super::leaves::{Flags, Leaf, Leaves};
use super::{Around, Dialect, Fragment, around, errors, misread, utf8};
use crate::ir::symbols::Unit;
use crate::ir::tree::{Group, Kind, Look, NodeId, Reference, Repeat, Tree};
use crate::support::diagnostic::{Error, Source, Span};
use crate::support::limits;

/// What a reference names, before the groups are all known.
pub(super) enum Target {
    /// Group `number` of the source that has `groups_before` groups ahead of it.
    Numbered {
        number: usize,
        groups_before: usize,
    },
    Named(String),
}

pub(super) struct Lowering {
    pub unit: Unit,
    pub dialect: Dialect,
    pub sources: Vec<Source>,
    pub tree: Tree,
    /// The name and opening of each group, from group 1.
    pub groups: Vec<(Option<String>, Span)>,
    pub references: Vec<(NodeId, Target)>,
    /// The root of each look-around's body, which nothing in `tree` points to.
    pub arounds: Vec<(NodeId, Around)>,
    /// The sequences of one part that stand for atomic groups, in order.
    pub atomics: Vec<NodeId>,
    pub warnings: Vec<Error>,
    leaves: Leaves,
    bytes_read: usize,
    named_groups: usize,
}

/// The source being lowered.
struct Scope<'a> {
    text: &'a str,
    patched: &'a Patched,
    fragments: &'a [Fragment],
    groups_before: usize,
}

impl Lowering {
    pub(super) fn new(unit: Unit, dialect: Dialect) -> Self {
        Self {
            unit,
            dialect,
            sources: Vec::new(),
            tree: Tree::default(),
            groups: Vec::new(),
            references: Vec::new(),
            arounds: Vec::new(),
            atomics: Vec::new(),
            warnings: Vec::new(),
            leaves: Leaves::new(unit),
            bytes_read: 0,
            named_groups: 0,
        }
    }

    pub(super) fn pattern(&mut self, text: &str, fragments: &[Fragment]) -> Result<(), Error> {
        self.source(Source::pattern(text), fragments, Flags::initial(self.unit), 0).map(drop)
    }

    fn source(
        &mut self,
        source: Source,
        fragments: &[Fragment],
        mut flags: Flags,
        depth: u32,
    ) -> Result<NodeId, Error> {
        // Parsing has a fixed cost too, which an empty fragment must not escape.
        self.bytes_read += source.text.len().max(8);
        if self.bytes_read > limits::PATTERN_BYTES {
            return Err(errors::too_large());
        }
        let text = source.text.clone();
        let (patched, parsed) = Patched::parse(&text, self.dialect, self.sources.len(), depth);
        self.sources.push(source);
        let ast = parsed.map_err(|error| errors::from_parser(&error, &patched, &text))?;
        let scope =
            Scope { text: &text, patched: &patched, fragments, groups_before: self.groups.len() };
        self.node(&ast, &scope, &mut flags, depth)
    }

    fn node(
        &mut self,
        ast: &Ast,
        scope: &Scope<'_>,
        flags: &mut Flags,
        depth: u32,
    ) -> Result<NodeId, Error> {
        let span = scope.patched.span(ast.span());
        if depth > limits::NESTING {
            return Err(errors::too_deep().mark(span));
        }
        if self.tree.nodes.len() > limits::NODES {
            return Err(errors::too_large());
        }
        if let (Dialect::Regex, Some(warning)) =
            (self.dialect, misread::warning(ast, scope.patched))
        {
            if self.warnings.iter().all(|earlier| earlier.headline != warning.headline) {
                self.warnings.push(warning);
            }
        }
        let mut children = |asts: &[Ast]| -> Result<Vec<NodeId>, Error> {
            asts.iter().map(|ast| self.node(ast, scope, flags, depth + 1)).collect()
        };
        let kind = match ast {
            Ast::Empty(_) => Kind::Empty,
            Ast::Concat(concat) => Kind::Concat(children(&concat.asts)?),
            Ast::Alternation(choice) => Kind::Choice(children(&choice.asts)?),
            Ast::Flags(set) => {
                flags.apply(&set.flags);
                Kind::Empty
            }
            Ast::Repetition(repetition) => return self.repeat(repetition, scope, flags, depth),
            Ast::Group(group) => return self.group(group, scope, *flags, depth),
            _ => return self.leaf(ast, scope, *flags, depth),
        };
        Ok(self.tree.push(kind, span))
    }

    fn repeat(
        &mut self,
        repetition: &ast::Repetition,
        scope: &Scope<'_>,
        flags: &mut Flags,
        depth: u32,
    ) -> Result<NodeId, Error> {
        use ast::{RepetitionKind as Op, RepetitionRange as Range};
        let (min, max) = match repetition.op.kind {
            Op::ZeroOrOne => (0, Some(1)),
            Op::ZeroOrMore => (0, None),
            Op::OneOrMore => (1, None),
            Op::Range(Range::Exactly(count)) => (count, Some(count)),
            Op::Range(Range::AtLeast(min)) => (min, None),
            Op::Range(Range::Bounded(min, max)) => (min, Some(max)),
        };
        let body = self.node(&repetition.ast, scope, flags, depth + 1)?;
        let operator = scope.patched.span(&repetition.op.span);
        if scope.patched.extension(&repetition.op.span) == Some(&Extension::Possessive) {
            return match repetition.greedy {
                true => Ok(self.atomic(body, operator)),
                false => Err(Error::syntax("a possessive repetition cannot be lazy too", operator)),
            };
        }
        let repeat = Repeat { body, min, max, greedy: repetition.greedy != flags.swap_greed };
        Ok(self.tree.push(Kind::Repeat(repeat), operator))
    }

    fn atomic(&mut self, body: NodeId, span: Span) -> NodeId {
        let node = self.tree.push(Kind::Concat(vec![body]), span);
        self.atomics.push(node);
        node
    }

    /// The assertion that `around` is, whose body has its root at `body`.
    fn around(&mut self, body: NodeId, around: Around) -> Result<NodeId, Error> {
        let (number, opening) = (self.arounds.len(), around.opening);
        if number == limits::AROUNDS {
            return Err(around::too_many(opening));
        }
        self.arounds.push((body, around));
        Ok(self.tree.push(Kind::Look(Look::Around(number as u16)), opening))
    }

    fn group(
        &mut self,
        group: &ast::Group,
        scope: &Scope<'_>,
        mut flags: Flags,
        depth: u32,
    ) -> Result<NodeId, Error> {
        let whole = scope.patched.span(&group.span);
        let mut opening = Span { end: whole.start + 1, ..whole };
        match scope.patched.extension(&group.span) {
            Some(&Extension::Around { is_behind, is_negative }) => {
                opening.end = whole.end.min(whole.start + 3 + usize::from(is_behind));
                let groups_before = self.groups.len();
                let body = self.node(&group.ast, scope, &mut flags, depth + 1)?;
                let around = Around {
                    is_behind,
                    is_negative,
                    written: Some(whole),
                    ..Around::ahead(opening)
                };
                let fills_behind = is_behind && !is_negative && self.groups.len() > groups_before;
                let (true, Kind::Choice(branches)) = (fills_behind, self.tree[body].clone()) else {
                    return self.around(body, around);
                };
                // The first branch that fits fills the groups, however long a later one is.
                let branches =
                    branches.into_iter().map(|branch| self.around(branch, around.clone()));
                let branches = branches.collect::<Result<_, _>>()?;
                return Ok(self.tree.push(Kind::Choice(branches), opening));
            }
            Some(Extension::Atomic) => {
                let body = self.node(&group.ast, scope, &mut flags, depth + 1)?;
                return Ok(self.atomic(body, Span { end: whole.end.min(whole.start + 3), ..whole }));
            }
            _ => {}
        }
        let name = match &group.kind {
            ast::GroupKind::NonCapturing(set) => {
                flags.apply(set);
                return self.node(&group.ast, scope, &mut flags, depth + 1);
            }
            ast::GroupKind::CaptureIndex(_) => None,
            ast::GroupKind::CaptureName { name, .. } => {
                let name = scope.patched.span(&name.span);
                opening.end = name.end + 1;
                Some(scope.text[name.start..name.end].to_owned())
            }
        };
        self.named_groups += usize::from(name.is_some());
        self.groups.push((name, opening));
        let index = self.groups.len();
        if index + self.named_groups > limits::GROUPS {
            return Err(Error::limit(format!(
                "this pattern has more than {} groups",
                limits::GROUPS
            ))
            .mark(opening)
            .note(
                "a group with a name counts twice; the groups of a match must fit a thread's stack",
            )
            .help("write `(?:...)` for a group that need not capture"));
        }
        let body = self.node(&group.ast, scope, &mut flags, depth + 1)?;
        Ok(self.tree.push(Kind::Group(Group { body, index, shared: None }), opening))
    }

    fn leaf(
        &mut self,
        ast: &Ast,
        scope: &Scope<'_>,
        flags: Flags,
        depth: u32,
    ) -> Result<NodeId, Error> {
        let span = scope.patched.span(ast.span());
        let target = match scope.patched.extension(ast.span()) {
            Some(&Extension::Numbered(number)) => {
                Target::Numbered { number, groups_before: scope.groups_before }
            }
            Some(Extension::Named(name)) => Target::Named(name.clone()),
            Some(Extension::Fragment(name)) => {
                return self.fragment(name, span, scope.fragments, flags, depth);
            }
            _ => {
                return Ok(match self.leaves.translate(ast, flags, scope.patched)? {
                    Leaf::Look(look) => self.tree.push(Kind::Look(look), span),
                    Leaf::Symbols(set) => self.tree.push(Kind::Symbol(set), span),
                    Leaf::Encoded(set) => utf8::spell(&set, span, &mut self.tree),
                });
            }
        };
        let unresolved = Reference { memory: 0, fold: flags.fold(), can_find_nothing: false };
        let node = self.tree.push(Kind::Reference(unresolved), span);
        self.references.push((node, target));
        Ok(node)
    }

    fn fragment(
        &mut self,
        name: &str,
        used_at: Span,
        fragments: &[Fragment],
        flags: Flags,
        depth: u32,
    ) -> Result<NodeId, Error> {
        let Some(index) = fragments.iter().rposition(|fragment| fragment.name == name) else {
            return Err(Error::syntax(format!("there is no fragment named `{name}`"), used_at)
                .help(format!("define it earlier in this macro call: let {name} = r\"...\";"))
                .note("a fragment cannot use itself, and `(?&name)` does not call a group"));
        };
        let text = fragments[index].text.clone();
        let source = Source { text, fragment: Some((name.to_owned(), used_at)) };
        self.source(source, &fragments[..index], flags.inherited(), depth + 1)
    }
}
