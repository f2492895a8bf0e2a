//! Syntax that is valid here, as in the `regex` crate, and means something else in other engines.

use regex_syntax::ast::{self, Ast, ClassSet, ClassSetItem, RepetitionKind};

use super::extensions::Patched;
use crate::support::diagnostic::Error;

/// The warning for `ast` itself, if it has one.
pub(super) fn warning(ast: &Ast, patched: &Patched) -> Option<Error> {
    match ast {
        Ast::Repetition(outer) => possessive(outer, patched),
        Ast::ClassBracketed(class) => subtraction(&class.kind, patched),
        _ => None,
    }
}

/// `x++`, `x*+`, `x?+` or `x{m,n}+`.
fn possessive(outer: &ast::Repetition, patched: &Patched) -> Option<Error> {
    let Ast::Repetition(inner) = &*outer.ast else { return None };
    if outer.op.kind != RepetitionKind::OneOrMore {
        return None;
    }
    let operators = ast::Span { end: outer.op.span.end, ..inner.op.span };
    let warning = Error::syntax("this `+` repeats a repetition, and is not possessive", patched.span(&operators))
        .note("the `regex` crate reads `x{1,3}+` as `(?:x{1,3})+` too; PCRE2 and `fancy-regex` read it as `x{1,3}` that gives nothing back")
        .help("to repeat it, put `(?:...)` around the first repetition")
        .help("to make it possessive, put `(?>...)` around the first repetition, or add the `fancy` option");
    Some(warning)
}

/// `[a-z-[aeiou]]`, at any depth.
fn subtraction(set: &ClassSet, patched: &Patched) -> Option<Error> {
    let items = match set {
        ClassSet::BinaryOp(both) => {
            return subtraction(&both.lhs, patched).or_else(|| subtraction(&both.rhs, patched));
        }
        ClassSet::Item(ClassSetItem::Union(union)) => &union.items[..],
        ClassSet::Item(item) => std::slice::from_ref(item),
    };
    if let [.., _, ClassSetItem::Literal(hyphen), ClassSetItem::Bracketed(_)] = items {
        if hyphen.c == '-' && hyphen.kind == ast::LiteralKind::Verbatim {
            let warning = Error::syntax(
                "this `-` is a member of the class, and subtracts nothing",
                patched.span(&hyphen.span),
            )
            .note("the `regex` crate adds the inner class too; XML Schema and .NET take it away")
            .help(r"to subtract it, write `--`; to add it and a hyphen, write `\-`");
            return Some(warning);
        }
    }
    items.iter().find_map(|item| match item {
        ClassSetItem::Bracketed(inner) => subtraction(&inner.kind, patched),
        _ => None,
    })
}
