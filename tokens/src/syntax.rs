//! Reads a content model. The macro writes the `enum` form out as text, so both forms come here.

use super::binary::OTHER;
pub use super::lexer::Dialect;
use super::lexer::{Token, Tokens, tokenize};
use det_regex_front::ir::simplify::merged;
use det_regex_front::ir::symbols::SymbolSet;
use det_regex_front::ir::tree::{Kind, NodeId, Repeat, Tree};
use det_regex_front::support::diagnostic::{Error, Source, Span};
use det_regex_front::support::hash::gather;
use det_regex_front::support::limits::NESTING;
use det_regex_front::support::lists::CollectVec;

impl Dialect {
    pub fn noun(self) -> &'static str {
        match self {
            Self::Names => "name",
            Self::Variants => "variant",
        }
    }

    /// `_` is a legal XML name, and `.` is not.
    pub fn wildcard(self) -> &'static str {
        match self {
            Self::Names => ".",
            Self::Variants => "_",
        }
    }
}

#[derive(Clone, Debug)]
pub struct Parsed {
    pub text: String,
    pub dialect: Dialect,
    /// Where each name first stands. The name at index `i` is symbol `i + 1`.
    pub names: Vec<Span>,
    pub content: Content,
}

#[derive(Clone, Debug)]
pub enum Content {
    /// Trimmed.
    Expression(Tree),
    All {
        members: Vec<Member>,
        is_optional: bool,
    },
}

#[derive(Clone, Copy, Debug)]
pub struct Member {
    pub symbol: u32,
    pub min: u32,
    /// Not 0.
    pub max: Option<u32>,
    pub span: Span,
}

impl Member {
    /// One member for each name, with the sum of its bounds.
    pub(super) fn merged(members: &[Self]) -> Vec<Self> {
        let add = |a: Self, b: Self| Self {
            min: a.min.saturating_add(b.min),
            max: a.max.zip(b.max).and_then(|(a, b)| a.checked_add(b)),
            ..a
        };
        let copies = gather(members.iter().map(|&it| (it.symbol, it)));
        copies.into_iter().filter_map(|it| it.1.into_iter().reduce(add)).collect_vec()
    }
}

/// Text, in XML's content models.
pub(super) const TEXT: &str = "#PCDATA";

impl Parsed {
    /// `None` for [`OTHER`].
    pub fn name(&self, symbol: u32) -> Option<&str> {
        let span = self.names.get((symbol as usize).checked_sub(1)?)?;
        Some(&self.text[span.start..span.end])
    }
}

pub fn parse(text: &str, dialect: Dialect) -> Result<Parsed, Error> {
    let read = || {
        let (tokens, names) = tokenize(text, dialect)?;
        let count = names.len() as u32;
        let mut parser =
            Parser { text, dialect, tokens, next: 0, count, tree: Tree::default(), all: None };
        Ok(Parsed { text: text.to_owned(), dialect, names, content: parser.model()? })
    };
    read().map_err(|error: Error| error.in_sources(&[Source::pattern(text)]))
}

struct Parser<'a> {
    text: &'a str,
    dialect: Dialect,
    tokens: Tokens,
    next: usize,
    /// The number of names.
    count: u32,
    tree: Tree,
    /// The first `all` group, which the tree holds as a choice, and its first `&`.
    all: Option<(NodeId, Span)>,
}

impl Parser<'_> {
    fn model(&mut self) -> Result<Content, Error> {
        let span = self.tokens[0].1;
        match (self.dialect, self.text.trim()) {
            (Dialect::Names, "EMPTY") => drop(self.tree.push(Kind::Empty, span)),
            (Dialect::Names, "ANY") => {
                let body = self.tree.push(Kind::Symbol(SymbolSet::range(OTHER, self.count)), span);
                self.tree
                    .push(Kind::Repeat(Repeat { body, min: 0, max: None, greedy: true }), span);
            }
            // XML 1.0, 3.2.2: this is mixed content, and so any number of texts.
            (Dialect::Names, text)
                if text.strip_prefix('(').and_then(|it| it.strip_suffix(')')).map(str::trim)
                    == Some(TEXT) =>
            {
                self.tree = Tree::star(SymbolSet::single(1));
            }
            _ => {
                self.list(0)?;
                match self.take() {
                    (Token::End, _) => {}
                    (Token::Mark(')'), span) => {
                        return Err(Error::syntax("this `)` closes nothing", span));
                    }
                    (_, span) => return Err(Error::syntax("expected `,`, `|` or `&`", span)),
                }
            }
        }
        match self.all {
            Some((group, mark)) => self.all_group(group, mark),
            None => Ok(Content::Expression(std::mem::take(&mut self.tree).trimmed())),
        }
    }

    fn take(&mut self) -> (Token, Span) {
        let token = self.tokens[self.next];
        self.next += usize::from(token.0 != Token::End);
        token
    }

    fn take_if(&mut self, mark: char) -> bool {
        self.tokens[self.next].0 == Token::Mark(mark) && self.take().0 != Token::End
    }

    fn list(&mut self, depth: u32) -> Result<NodeId, Error> {
        let mut items = vec![self.item(depth)?];
        let mut separator = None;
        while let (Token::Mark(mark @ (',' | '|' | '&')), span) = self.tokens[self.next] {
            let (first, first_span) = *separator.get_or_insert((mark, span));
            if mark != first {
                let error = Error::syntax(
                    format!("`{first}` and `{mark}` are mixed in one group"),
                    first_span,
                );
                return Err(error.mark(span).help("add parentheses to say which binds first"));
            }
            self.next += 1;
            items.push(self.item(depth)?);
        }
        let Some((mark, span)) = separator else { return Ok(items[0]) };
        let node = self
            .tree
            .push(if mark == ',' { Kind::Concat(items) } else { Kind::Choice(items) }, span);
        if mark == '&' {
            self.all.get_or_insert((node, span));
        }
        Ok(node)
    }

    fn item(&mut self, depth: u32) -> Result<NodeId, Error> {
        let body = match self.take() {
            (Token::Mark('('), span) if depth == NESTING => {
                return Err(Error::limit(format!("groups nest over {NESTING} deep")).mark(span));
            }
            (Token::Mark('('), span) if self.take_if(')') => self.tree.push(Kind::Empty, span),
            (Token::Mark('('), open) => {
                let list = self.list(depth + 1)?;
                self.close(open, "`,`, `|`, `&` or `)`")?;
                list
            }
            (token, span) => self.position(token, span)?,
        };
        self.repeated(body)
    }

    fn close(&mut self, open: Span, expected: &str) -> Result<(), Error> {
        match self.take() {
            (Token::Mark(')'), _) => Ok(()),
            (Token::End, _) => Err(Error::syntax("this `(` is never closed", open)),
            (_, span) => Err(Error::syntax(format!("expected {expected}"), span)),
        }
    }

    fn position(&mut self, token: Token, mut span: Span) -> Result<NodeId, Error> {
        let (noun, any) = (self.dialect.noun(), || SymbolSet::range(OTHER, self.count));
        let set = match token {
            Token::Name(symbol) => SymbolSet::single(symbol),
            Token::Wildcard => any(),
            Token::Mark('!') => any().difference(&self.left_out()?),
            _ => return Err(Error::syntax(format!("expected a {noun}, a wildcard or `(`"), span)),
        };
        span.end = self.tokens[self.next - 1].1.end;
        Ok(self.tree.push(Kind::Symbol(set), span))
    }

    /// What follows a `!`.
    fn left_out(&mut self) -> Result<SymbolSet, Error> {
        let open = self.tokens[self.next].1;
        let (is_list, mut ranges) = (self.take_if('('), Vec::new());
        while ranges.is_empty() || (is_list && self.take_if('|')) {
            let (token, span) = self.take();
            let Token::Name(symbol) = token else {
                let noun = self.dialect.noun();
                return Err(Error::syntax(
                    format!("`!` takes a {noun}, or a choice of {noun}s"),
                    span,
                ));
            };
            ranges.push((symbol, symbol));
        }
        if is_list {
            self.close(open, "`|` or `)`")?;
        }
        Ok(SymbolSet::new(ranges))
    }

    fn repeated(&mut self, body: NodeId) -> Result<NodeId, Error> {
        let (Token::Bounds(min, max), span) = self.tokens[self.next] else { return Ok(body) };
        self.next += 1;
        if let (Token::Bounds(..), second) = self.tokens[self.next] {
            let error = Error::syntax("one repetition directly follows another", second);
            return Err(error.help("put the first in parentheses"));
        }
        Ok(self.tree.push(Kind::Repeat(Repeat { body, min, max, greedy: true }), span))
    }

    fn all_group(&self, group: NodeId, mark: Span) -> Result<Content, Error> {
        // The node under all the repetitions that amount to one, and that repetition.
        let unwrap = |body: NodeId| {
            let mut outer = Repeat { body, min: 1, max: Some(1), greedy: true };
            while let Kind::Repeat(inner) = self.tree[outer.body] {
                let never = [inner.max, outer.max].contains(&Some(0)).then_some(Repeat {
                    min: 0,
                    max: Some(0),
                    ..inner
                });
                let Some(both) = never.or_else(|| merged(inner, outer)) else { break };
                outer = both;
            }
            outer
        };
        let top = unwrap(self.tree.root());
        if top.body != group || top.loops() {
            let error = Error::syntax("an `&` group must be the whole model", mark);
            return Err(
                error.note("as in XML Schema, it may be optional, but not repeated or nested")
            );
        }
        let mut members = Vec::new();
        for &child in self.tree[group].children() {
            let Repeat { body: node, min, max, .. } = unwrap(child);
            let span = self.tree.nodes[node].span;
            let symbol = match &self.tree[node] {
                Kind::Symbol(set) if !set.contains(OTHER) => set.first(),
                _ => None,
            };
            let Some(symbol) = symbol else {
                let noun = self.dialect.noun();
                return Err(Error::syntax(
                    format!("a member of an `&` group is one {noun}, with one range of counts"),
                    span,
                ));
            };
            members.extend((max != Some(0) && top.max != Some(0)).then_some(Member {
                symbol,
                min,
                max,
                span,
            }));
        }
        Ok(Content::All { members, is_optional: top.min == 0 })
    }
}
