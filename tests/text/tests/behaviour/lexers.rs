use std::ops::Range;

use det_regex::Lexer;
use det_regex_text_tests::check_lexer;

#[derive(Debug, PartialEq, Lexer)]
#[regex(skip = r"\s+|//[^\n]*")]
enum Token<'a> {
    #[regex(literal = "fn")]
    Fn,
    #[regex(literal = "(*")]
    #[regex(literal = "[*")]
    Open,
    #[regex("///(.*)")]
    Doc(&'a str),
    #[regex(r"[a-zA-Z_]\w*")]
    Name(&'a str),
    #[regex("[0-9]+")]
    Number(u8),
    #[regex("#(?<rgb>[0-9a-f]{6})(?<bold>!)?")]
    Colour {
        #[regex(radix = 16)]
        rgb: u32,
        #[regex(present)]
        bold: bool,
    },
    #[regex(r#"(?s)r(?<_hashes>#*)"(.*?)"\k<_hashes>"#)]
    Raw(&'a str),
    #[regex("<(?:(?<items>[0-9]+),)*>")]
    List {
        #[regex(each)]
        items: Vec<u8>,
    },
    #[regex(skip)]
    End,
}

fn tokens(text: &str) -> Vec<Result<(Token<'_>, Range<usize>), String>> {
    Token::lex(text).map(|item| item.map_err(|error| error.to_string())).collect()
}

#[test]
fn the_longest_match_wins_and_fills_its_fields() {
    use Token::*;
    let text = "fn fné // no\n/// doc\n7 #00ff00! r#\"a\"b\"# r (*[* <1,2,>";
    let expected = [
        Fn,
        Name("fné"),
        Doc(" doc"),
        Number(7),
        Colour { rgb: 0xFF00, bold: true },
        Raw("a\"b"),
        Name("r"),
        Open,
        Open,
        List { items: vec![1, 2] },
    ];
    assert_eq!(
        Vec::from_iter(tokens(text).into_iter().map(|it| it.map_or(End, |it| it.0))),
        expected
    );
    assert_eq!(tokens(" fn é").first(), Some(&Ok((Fn, 1..3))));
}

#[test]
fn lexing_goes_on_after_an_error() {
    let found = tokens("§300 #0g");
    assert!(
        found[0]
            .as_ref()
            .is_err_and(|it| it.starts_with("at byte 0: expected") && it.ends_with("found `§`")),
        "{found:?}"
    );
    assert!(
        found[1].as_ref().is_err_and(|it| it.starts_with("at byte 2: field `0` did not parse")),
        "{found:?}"
    );
    assert_eq!(found[2], Err("at byte 8: expected `0`-`9` or `a`-`f`, found `g`".to_owned()));
    assert_eq!(found[3..], [Ok((Token::Number(0), 7..8)), Ok((Token::Name("g"), 8..9))]);
}

#[test]
fn another_enum_takes_over_at_any_offset() {
    #[derive(Debug, PartialEq, Lexer)]
    #[regex(no_alloc)]
    enum Inside<T> {
        #[regex(r"(?<=\*)[0-9]+")]
        First(T),
        #[regex("é")]
        Accent,
    }
    let (text, mut outer) = ("(*12é", Token::lex("(*12é"));
    outer.next();
    let inner = |start| Vec::from_iter(Inside::<u32>::lex_at(text, start).map(|it| it.ok()));
    assert_eq!(
        inner(outer.offset()),
        [Some((Inside::First(12), 2..4)), Some((Inside::Accent, 4..6))]
    );
    assert_eq!((inner(3).len(), inner(5), inner(99)), (2, vec![], vec![]));
}

#[test]
fn bytes() {
    #[derive(Debug, PartialEq, Lexer)]
    #[regex(skip = b"\0+")]
    enum Frame<'a> {
        #[regex(literal = b"\xFF.")]
        Mark,
        #[regex(br"[0-9]+")]
        Length(u16),
        #[regex(br"\[([^\]]*)\]")]
        Data(&'a [u8]),
    }
    let found =
        Vec::from_iter(Frame::lex(b"\xFF.\0\x0012[\xC3]\xC3").map(|it| it.ok().map(|it| it.0)));
    assert_eq!(
        found,
        [Some(Frame::Mark), Some(Frame::Length(12)), Some(Frame::Data(b"\xC3")), None]
    );
}

#[test]
fn keywords_come_from_a_table() {
    check_lexer!(
        skip = [" +"],
        A = "if",
        B = "in",
        C = "Self",
        D = "self",
        E = "a_very_long_word",
        F = "a_very_long_words",
        G = "==",
        H = r"[a-zA-Z_]\w*",
        I = "="
    );
    check_lexer!(
        skip = [r"\s+"],
        A = "(?i)select",
        B = "(?i)ask",
        C = "(?i-u)as",
        D = "NULL",
        E = "(?i)x1",
        F = "(?i)key",
        G = r"\w+"
    );
    check_lexer!(
        skip = [],
        A = "if",
        B = "do",
        C = "at",
        D = "on",
        E = r"([a-z])\1|no",
        F = "nor",
        G = "[a-z\0]+"
    );
}

#[test]
fn rules_of_every_kind() {
    check_lexer!(
        skip = [r"/\*(?s:.*?)\*/"],
        A = "/",
        B = r"\*",
        C = "[0-9]{2,1000}",
        D = r"[0-9]+\.(?![.a-z])",
        E = r"[0-9.]",
        F = r#"(["']).*?\1"#,
        G = r"\b[a-z]+(?=\s*\()",
        H = "[a-z(]"
    );
    check_lexer!(skip = [], A = "a", B = "a*b", C = "[ab]*a[ab]{30}c", D = "^c", E = "c$");
}
