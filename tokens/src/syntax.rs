//! Reads a content model. The macro writes the `enum` form out as text, so both forms come here.

use super::alphabet::{Alphabet, OTHER};
pub use super::lexer::Dialect;
use super::lexer::{Lexed, Token, Tokens, tokenize};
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
    pub alphabet: Alphabet,
    /// Where each symbol from 1 first stands.
    pub names: Vec<Span>,
    pub content: Content,
    /// Whether a name beats a wildcard, as in XML Schema 1.1.
    pub names_win: bool,
    pub warnings: Vec<Error>,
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

#[derive(Clone, Debug)]
pub struct Member {
    /// A name or a wildcard.
    pub class: SymbolSet,
    pub min: u32,
    /// Not 0.
    pub max: Option<u32>,
    pub span: Span,
}

impl Member {
    /// One member for each class, with the sum of its bounds.
    pub(super) fn merged(members: &[Self]) -> Vec<Self> {
        let add = |a: Self, b: Self| Self {
            min: a.min.saturating_add(b.min),
            max: a.max.zip(b.max).and_then(|(a, b)| a.checked_add(b)),
            ..a
        };
        let copies = gather(members.iter().map(|it| (&it.class, it.clone())));
        copies.into_iter().filter_map(|it| it.1.into_iter().reduce(add)).collect_vec()
    }

    /// A position for each of the `members`, which `join` makes into a choice or a sequence.
    pub(super) fn positions(members: &[Self], join: fn(Vec<NodeId>) -> Kind) -> Tree {
        let mut tree = Tree::default();
        let nodes = members
            .iter()
            .map(|it| tree.push(Kind::Symbol(it.class.clone()), it.span))
            .collect_vec();
        tree.push(if nodes.is_empty() { Kind::Empty } else { join(nodes) }, Span::default());
        tree
    }
}

/// Text, in XML's content models.
pub(super) const TEXT: &str = "#PCDATA";

pub fn parse(text: &str, dialect: Dialect) -> Result<Parsed, Error> {
    let located = |error: Error| error.in_sources(&[Source::pattern(text)]);
    let Lexed { tokens, alphabet, spans } = tokenize(text, dialect).map_err(located)?;
    let warning = prefix_as_wildcard(text, &tokens).filter(|_| dialect == Dialect::Names);
    let mut parser = Parser {
        text,
        dialect,
        tokens,
        next: 0,
        alphabet: &alphabet,
        tree: Tree::default(),
        all: None,
    };
    let content = parser.model().map_err(located)?;
    Ok(Parsed {
        text: text.to_owned(),
        dialect,
        alphabet,
        names: spans,
        content,
        names_win: false,
        warnings: Vec::from_iter(warning.map(located)),
    })
}

/// Other tools read `x:*` as any name with that prefix.
fn prefix_as_wildcard(text: &str, tokens: &Tokens) -> Option<Error> {
    tokens.iter().find_map(|&(_, span)| {
        let word = &text[span.start..span.end];
        let (meaning, end) = match () {
            () if word.ends_with(':') && text[span.end..].starts_with('*') => {
                (", repeated", span.end + 1)
            }
            () if word.ends_with(":.") => ("", span.end),
            () => return None,
        };
        let headline = format!("this is the name `{word}`{meaning}, and not a wildcard");
        let error = Error::syntax(headline, Span { end, ..span })
            .help("any name in a namespace is written with its URI, as in `{urn:example}.`");
        Some(if end > span.end {
            error.help(format!("to repeat the name, write `({word})*`"))
        } else {
            error
        })
    })
}

struct Parser<'a> {
    text: &'a str,
    dialect: Dialect,
    tokens: Tokens,
    next: usize,
    alphabet: &'a Alphabet,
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
                let body = self.tree.push(Kind::Symbol(self.alphabet.below([OTHER])), span);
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
        let noun = self.dialect.noun();
        let set = match token {
            Token::Symbol(symbol) => self.alphabet.below([symbol]),
            Token::Mark('!') => self.all_but(false)?,
            _ => return Err(Error::syntax(format!("expected a {noun}, a wildcard or `(`"), span)),
        };
        span.end = self.tokens[self.next - 1].1.end;
        if set.is_empty() {
            return Err(Error::syntax("this wildcard leaves out every name", span));
        }
        Ok(self.tree.push(Kind::Symbol(set), span))
    }

    /// What follows a `!`. One that `is_inner` leaves out whole namespaces, so that the outer takes just those.
    fn all_but(&mut self, is_inner: bool) -> Result<SymbolSet, Error> {
        let (open, noun) = (self.tokens[self.next].1, self.dialect.noun());
        let (is_list, mut ranges) = (self.take_if('('), Vec::new());
        loop {
            let left_out = match self.take() {
                (Token::Symbol(symbol @ 1..), _)
                    if !(is_inner && self.alphabet.is_name(symbol)) =>
                {
                    self.alphabet.below([symbol])
                }
                (Token::Mark('!'), _) if !is_inner && self.dialect == Dialect::Names => {
                    self.all_but(true)?
                }
                (_, span) if is_inner => {
                    return Err(Error::syntax(
                        "a `!` inside another takes only namespaces, as in `!{urn:a}.`",
                        span,
                    ));
                }
                (_, span) => {
                    return Err(Error::syntax(
                        format!("`!` takes a {noun}, or a choice of {noun}s"),
                        span,
                    ));
                }
            };
            ranges.extend_from_slice(left_out.ranges());
            if !(is_list && self.take_if('|')) {
                break;
            }
        }
        if is_list {
            self.close(open, "`|` or `)`")?;
        }
        Ok(self.alphabet.below([OTHER]).difference(&SymbolSet::new(ranges)))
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
            let Some(class) = self.member_class(node) else {
                let noun = self.dialect.noun();
                return Err(Error::syntax(
                    format!(
                        "a member of an `&` group is one {noun} or wildcard, with one range of counts"
                    ),
                    span,
                ));
            };
            members.extend((max != Some(0) && top.max != Some(0)).then_some(Member {
                class,
                min,
                max,
                span,
            }));
        }
        Ok(Content::All { members, is_optional: top.min == 0 })
    }

    /// A choice of wildcards is one, as a list of namespaces is in XML Schema.
    fn member_class(&self, node: NodeId) -> Option<SymbolSet> {
        match &self.tree[node] {
            Kind::Symbol(set) => Some(set.clone()),
            Kind::Choice(children) => {
                let mut ranges = Vec::new();
                for &child in children {
                    let set =
                        self.member_class(child).filter(|it| self.alphabet.is_wildcard(it))?;
                    ranges.extend_from_slice(set.ranges());
                }
                Some(SymbolSet::new(ranges))
            }
            _ => None,
        }
    }
}
