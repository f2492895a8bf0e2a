//! Words the parser's errors, and names the syntax of other engines where that is the cause.

use regex_syntax::{ast, hir};

use super::extensions::{Patched, reference_or_fragment};
use crate::support::diagnostic::{Error, ErrorKind, Span};
use crate::support::limits;

/// How foreign syntax starts, what it is called, and what to do instead. That is either an exact
/// equivalent, or says what changes.
const FOREIGN: &[(&str, &str, &str)] = &[
    ("(?#", "an inline comment", "take it out of the pattern, and write it as a Rust comment"),
    (
        "(?(",
        "a conditional group",
        "write the pattern out for each case, as in `<a>|a` for `(<)?a(?(1)>)`; that can renumber groups",
    ),
    (
        "(?|",
        "a branch reset group",
        "write `(?:...)`, and give the groups of each branch the same name; their numbers then differ",
    ),
    ("(?~", "an absent operator", "`(?:(?!x).)*` matches the texts in which no `x` begins"),
    ("(?'", "a quoted group name", "write `(?<name>...)`"),
    (
        "(?P>",
        "a subroutine call",
        "unless it recurses, define a fragment with `let` and use it as `(?&name)`; each use adds its own groups",
    ),
    ("(?&", "this name for a fragment", "a fragment's name is a Rust identifier"),
    ("(?P=", "this form of `(?P=`", "write `(?P=name)`"),
    (
        "(*",
        "a backtracking verb",
        "it has no equivalent, and the pattern can match other texts without it",
    ),
    (
        r"\g<",
        "recursion or a call of a group",
        r"for the text of a group, write `\k<name>`; for its pattern, define a fragment with `let`",
    ),
    (r"\g", r"a `\g` reference", r"for the text of a group, write `\1` or `\k<name>`"),
    (r"\k", r"this form of `\k`", r"write `\k<name>`"),
    (
        r"\K",
        r"resetting the match start with `\K`",
        r"put a group around what follows `\K`, and use that group; the match itself then starts earlier",
    ),
    (
        r"\G",
        r"the `\G` anchor",
        r"if it begins the pattern, leave it out, call `find_at(text, last_end)`, and stop unless the match starts at `last_end`",
    ),
    (
        r"\Z",
        r"the `\Z` anchor",
        r"write `(?=\n?\z)` for that of Perl, PCRE2 and .NET, or `\z` for Python's",
    ),
    (r"\Q", r"quoting with `\Q...\E`", "escape each special character with a backslash"),
    (r"\R", r"the line break `\R`", r"write `(?:\r\n|\r(?!\n)|[\n\v\f\x85\u{2028}\u{2029}])`"),
    (
        r"\X",
        r"the grapheme cluster `\X`",
        r"`\PM\pM*` keeps a letter with its accents, but splits `\r\n`, flags, joined emoji and Hangul jamo",
    ),
    (
        r"\h",
        r"the class `\h`",
        r"write `[\t\p{Zs}\u{180E}]` for that of PCRE2, or `[0-9a-fA-F]` for Oniguruma's",
    ),
    (
        r"\H",
        r"the class `\H`",
        r"write `[^\t\p{Zs}\u{180E}]` for that of PCRE2, or `[^0-9a-fA-F]` for Oniguruma's",
    ),
    (
        r"\N",
        r"the class `\N`",
        r"write `[^\n]`; for a character that `\N{...}` names, write its code, as in `\u{E9}`",
    ),
    (r"\e", r"the escape `\e`", r"write `\x1B`"),
    (r"\c", "a control escape", r"write the code in hexadecimal, as `\x01` for `\cA`"),
    (
        r"\0",
        "an octal escape",
        r"convert the code to hexadecimal, as `\x00` for `\0` and `\x0A` for `\012`",
    ),
];

const READ_BY_FANCY: [&str; 8] = ["(?#", "(?'", r"\Z", r"\R", r"\h", r"\H", r"\N", r"\e"];

pub(super) fn too_deep() -> Error {
    Error::limit(format!("this pattern is nested more than {} levels deep", limits::NESTING))
        .note("each group, repetition, sequence, choice, class and fragment is a level")
}

pub(super) fn too_large() -> Error {
    Error::limit("this pattern is too large").note(format!(
        "the limits are {} MiB of text and {} parts, with fragments counted at each use",
        limits::PATTERN_BYTES >> 20,
        limits::NODES
    ))
}

pub(super) fn too_many_classes(reached: Span) -> Error {
    Error::limit("this pattern's classes take too much work to translate")
        .mark(reached)
        .help("use fewer different Unicode classes, and keep `(?i)` off large ones")
}

pub(super) fn from_parser(error: &ast::Error, patched: &Patched, text: &str) -> Error {
    use ast::ErrorKind as Kind;
    let span = patched.span(error.span());
    let rest = text.get(span.start..).unwrap_or_default();
    // Outside a class, a well-formed reference never gets as far as the parser.
    let is_in_class = matches!(
        error.kind(),
        Kind::UnsupportedBackreference | Kind::EscapeUnrecognized | Kind::ClassRangeInvalid
    );
    if is_in_class && rest.starts_with('\\') && reference_or_fragment(rest).is_some() {
        return Error::syntax("a back-reference cannot stand inside a class", span)
            .help(r"for a character code, write it in hexadecimal, as in `\x01`");
    }
    if let Some(error) = foreign(error.kind(), span, text) {
        return error;
    }
    let plain = Error::syntax(error.kind().to_string(), span);
    match error.kind() {
        Kind::NestLimitExceeded(_) => too_deep().mark(Span { end: span.start, ..span }),
        Kind::DecimalInvalid => {
            Error::syntax("this count is too large", span).note("the largest is 4294967295")
        }
        Kind::FlagDuplicate { original } | Kind::FlagRepeatedNegation { original } => {
            plain.mark(patched.span(original))
        }
        Kind::GroupUnclosed | Kind::GroupUnopened => {
            plain.help(r"for a literal parenthesis, write `\(` or `\)`")
        }
        Kind::ClassRangeLiteral => plain.help(r"for a literal hyphen, write `\-`"),
        Kind::FlagUnrecognized => plain.note("the flags are `i`, `m`, `s`, `R`, `U`, `u` and `x`"),
        Kind::GroupNameInvalid => {
            plain.note("a name is a letter or `_`, then any letters, digits, `_`, `.`, `[` and `]`")
        }
        Kind::ClassUnclosed => plain.help(r"for a literal bracket, write `\[`"),
        Kind::RepetitionMissing
        | Kind::RepetitionCountDecimalEmpty
        | Kind::RepetitionCountUnclosed
            if rest.starts_with(',') =>
        {
            plain.help("write the minimum too, as in `{0,5}`")
        }
        Kind::RepetitionMissing
        | Kind::RepetitionCountDecimalEmpty
        | Kind::RepetitionCountUnclosed => {
            plain.help(r"for a literal `*`, `+`, `?` or `{`, put a backslash before it")
        }
        _ => plain,
    }
}

fn foreign(kind: &ast::ErrorKind, span: Span, text: &str) -> Option<Error> {
    use ast::ErrorKind as Kind;
    let start = match kind {
        Kind::EscapeUnrecognized | Kind::UnsupportedBackreference => span.start,
        Kind::FlagUnrecognized => {
            span.start.checked_sub(if text.get(..span.start)?.ends_with("(?-") { 3 } else { 2 })?
        }
        Kind::RepetitionMissing => span.start.checked_sub(1)?,
        _ => return None,
    };
    let rest = text.get(start..)?;
    let named = |length: usize, name: &str, help: &str| {
        let span = Span { start, end: start + length, ..span };
        Error::syntax(format!("{name} is not supported"), span).help(help)
    };
    match rest.as_bytes() {
        [b'(', b'?', b'0'..=b'9' | b'+', ..] | [b'(', b'?', b'-', b'0'..=b'9', ..] => {
            Some(named(3, "recursion", "nested structure needs a parser"))
        }
        [b'(', b'*', next, ..] if !next.is_ascii_uppercase() => None,
        _ => (FOREIGN.iter()).find(|entry| rest.starts_with(entry.0)).map(
            |&(opening, name, help)| match named(opening.len(), name, help) {
                error if READ_BY_FANCY.contains(&opening) => {
                    error.note("the `fancy` option reads it as `fancy-regex` does")
                }
                error => error,
            },
        ),
    }
}

pub(super) fn from_translator(error: &hir::Error, patched: &Patched) -> Error {
    let plain = Error::new(ErrorKind::Syntax, error.kind().to_string());
    let plain = plain.mark(patched.span(error.span()));
    match error.kind() {
        hir::ErrorKind::InvalidUtf8 => {
            plain.help("to match raw bytes, write the pattern as a byte string: br\"...\"")
        }
        hir::ErrorKind::UnicodeNotAllowed => {
            plain.help("Unicode is off here; turn it on with `(?u)`")
        }
        _ => plain,
    }
}
