//! `#[derive(FromRegex)]`.

use std::borrow::Cow;
use std::error::Error;
use std::fmt::{self, Display};
use std::net::Ipv4Addr;
use std::num::ParseIntError;
use std::str::FromStr;

use det_regex::{self as renamed, FromRegex, ParseError};

#[derive(Debug, PartialEq, FromRegex)]
#[regex(r"(?<key>\w+)=(?<value>[0-9]+)(?: (?<unit>\w+))?")]
struct Entry<'a> {
    key: &'a str,
    value: u32,
    unit: Option<&'a str>,
}

#[test]
fn fields_are_borrowed_or_parsed() {
    assert_eq!(Entry::parse("é=12 kg"), Ok(Entry { key: "é", value: 12, unit: Some("kg") }));
    let text = String::from("size=007");
    let entry = Entry::parse(&text).unwrap();
    assert_eq!(entry, Entry { key: "size", value: 7, unit: None });
    assert_eq!(entry.key.as_ptr(), text.as_ptr());
}

#[test]
fn an_error_says_where_the_match_failed() {
    let error = Entry::parse("é=x").unwrap_err();
    assert_eq!(error.to_string(), "at byte 3: expected `0`-`9`, found `x`");
    assert_eq!((error.offset(), error.field()), (3, None));
    assert!(error.source().is_none() && !error.mismatch().unwrap().is_incomplete());
}

#[test]
fn an_error_says_which_field_did_not_parse() {
    let error = Entry::parse("é=4294967296").unwrap_err();
    assert_eq!((error.offset(), error.field(), error.mismatch()), (3, Some("value"), None));
    let own = "4294967296".parse::<u32>().unwrap_err();
    assert_eq!(error.source().unwrap().downcast_ref::<ParseIntError>(), Some(&own));
    let boxed: Box<dyn Error + Send + Sync> = error.into();
    assert_eq!(boxed.to_string(), format!("at byte 3: field `value` did not parse: {own}"));
}

#[test]
fn random_texts_agree_with_the_regex_crate() {
    let twin = regex::Regex::new(r"\A(?<key>\w+)=(?<value>[0-9]+)(?: (?<unit>\w+))?\z").unwrap();
    let pieces = ["a", "é=", "k=1", "=", "7", "99999", " ", " m"];
    let (mut random, mut outcomes) = (fastrand::Rng::with_seed(7), [0; 3]);
    for _ in 0..5000 {
        let text: String = (0..random.usize(..6)).map(|_| pieces[random.usize(..8)]).collect();
        let expected = twin.captures(&text).ok_or(None).and_then(|groups| {
            let part = |name| groups.name(name).map(|group| group.as_str());
            let value = groups["value"].parse().map_err(|_| Some("value"))?;
            Ok(Entry { key: part("key").unwrap(), value, unit: part("unit") })
        });
        outcomes[expected.as_ref().map_or_else(|field| usize::from(field.is_some()), |_| 2)] += 1;
        assert_eq!(Entry::parse(&text).map_err(|error| error.field()), expected, "{text:?}");
    }
    assert!(outcomes.iter().all(|&count| count > 5), "{outcomes:?}");
}

#[test]
fn byte_patterns_fill_bytes_text_and_numbers() {
    #[derive(Debug, PartialEq, FromRegex)]
    #[regex(br"(?<tag>[^:]*):(?<name>[^:]*):(?<size>[^:]*):(?<raw>[^:]*)(?::(?<rest>.*))?")]
    struct Chunk<'a> {
        tag: [u8; 2],
        name: &'a str,
        size: u8,
        raw: &'a [u8],
        rest: Option<Vec<u8>>,
    }
    let chunk = Chunk { tag: *b"\xFFa", name: "n", size: 7, raw: b"\x80", rest: Some(vec![0]) };
    assert_eq!(Chunk::parse(b"\xFFa:n:7:\x80:\0"), Ok(chunk));
    let failure = |text| Chunk::parse(text).map_err(|e| (e.field().unwrap(), e.offset()));
    assert_eq!(failure(b"abc:n:7:"), Err(("tag", 0)));
    assert_eq!(failure(b"ab:\xFF:7:"), Err(("name", 3)));
    assert_eq!(failure(b"ab:n:\xFF:"), Err(("size", 5)));
    assert_eq!(failure(b"ab:::"), Err(("size", 4)));
}

#[test]
fn any_type_with_a_lifetime_borrows() {
    #[derive(Debug, PartialEq)]
    struct Word<'a>(&'a str);
    impl<'a> From<&'a str> for Word<'a> {
        fn from(text: &'a str) -> Self {
            Self(text)
        }
    }
    type Alias<'a> = &'a str;

    #[derive(FromRegex)]
    #[regex("(?<cow>a)(?<word>b)(?<alias>c)(?<bytes>d)(?<owned>e)(?<boxed>f)(?<shared>g)")]
    struct Mixed<'a, 'b> {
        cow: Cow<'a, str>,
        word: Word<'b>,
        alias: Alias<'a>,
        bytes: &'b [u8],
        owned: String,
        boxed: Box<[u8]>,
        shared: std::rc::Rc<str>,
    }
    let mixed = Mixed::parse("abcdefg").unwrap();
    assert!(matches!(mixed.cow, Cow::Borrowed("a")));
    assert_eq!((mixed.word, mixed.alias, mixed.bytes), (Word("b"), "c", &b"d"[..]));
    assert_eq!((&*mixed.owned, &*mixed.boxed, &*mixed.shared), ("e", &b"f"[..], "g"));

    #[derive(FromRegex)]
    #[regex("(?<name>.+)")]
    struct Forever {
        name: &'static str,
    }
    assert_eq!(Forever::parse("x").unwrap().name, "x");
}

#[test]
fn generic_fields_are_parsed() {
    #[derive(Debug, PartialEq, FromRegex)]
    #[regex("(?<left>[^,]*)(?:,(?<right>.*))?")]
    struct Pair<L, R: FromStr = u8, const N: usize = 0>
    where
        R::Err: Display,
    {
        left: L,
        right: std::option::Option<R>,
    }
    let pair = Pair::<Ipv4Addr>::parse("127.0.0.1,8").unwrap();
    assert_eq!(pair, Pair { left: Ipv4Addr::LOCALHOST, right: Some(8) });
    let message = |text| Pair::<bool>::parse(text).unwrap_err().to_string();
    assert_eq!(message("no"), "at byte 0: field `left` did not parse");
    assert_eq!(
        message("true,x"),
        "at byte 5: field `right` did not parse: invalid digit found in string"
    );
}

#[test]
fn a_field_can_fail_with_any_type() {
    macro_rules! refusing {
        ($name:ident, $error:ty, $value:expr) => {
            #[derive(Debug)]
            struct $name;
            impl FromStr for $name {
                type Err = $error;
                fn from_str(_: &str) -> Result<Self, $error> {
                    Err($value)
                }
            }
        };
    }
    #[derive(Debug)]
    struct Own;
    impl Display for Own {
        fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
            f.write_str("own")
        }
    }
    impl Error for Own {}
    struct Opaque;
    refusing!(A, Own, Own);
    refusing!(B, String, "words".to_owned());
    refusing!(C, Opaque, Opaque);

    #[derive(Debug, FromRegex)]
    #[regex("(?<a>a)|(?<b>b)|(?<c>c)")]
    #[expect(dead_code, reason = "no field ever parses")]
    struct Any {
        a: Option<A>,
        b: Option<B>,
        c: Option<C>,
    }
    let error = |text| -> ParseError { Any::parse(text).unwrap_err() };
    assert!(error("a").source().unwrap().is::<Own>());
    assert_eq!(error("b").to_string(), "at byte 0: field `b` did not parse: words");
    assert_eq!(error("c").to_string(), "at byte 0: field `c` did not parse");
}

#[test]
fn groups_can_be_keywords_shared_or_left_out() {
    #[derive(Debug, PartialEq, FromRegex)]
    #[regex(r#"(?<q>["'])(?:(?<type>[a-z]+)|#(?<type>[0-9]+))(?<_pad> *)(?<a.b>!)?\k<q>"#)]
    struct Quoted<'a> {
        r#type: &'a str,
    }
    assert_eq!(Quoted::parse("'int '"), Ok(Quoted { r#type: "int" }));
    assert_eq!(Quoted::parse("\"#12!\""), Ok(Quoted { r#type: "12" }));
    assert_eq!(Quoted::parse("'a\"").unwrap_err().offset(), 2);

    #[derive(Debug, PartialEq, FromRegex)]
    #[regex("ping")]
    struct Ping;
    assert_eq!((Ping::parse("ping"), Ping::parse("pong").unwrap_err().offset()), (Ok(Ping), 1));
}

#[test]
fn options_and_macro_rules_apply() {
    macro_rules! record {
        ($name:ident, $pattern:expr, $field:ident: $kind:ty, $($option:tt)*) => {
            #[derive(FromRegex)]
            #[regex(concat!("(?<", $pattern), $($option)*)]
            struct $name<'a> {
                $field: $kind,
            }
        };
    }
    record!(Method, "name>GET|POST|PUT)?", name: Option<&'a str>, determinize, crate = renamed);
    record!(Pairs, "all>(?:ab){2,9})", all: &'a str, strong,);
    assert_eq!(Method::parse("PUT").unwrap().name, Some("PUT"));
    assert_eq!(Pairs::parse("abab").unwrap().all, "abab");
}

#[test]
fn an_error_has_the_auto_traits_that_it_has_without_an_allocator() {
    use std::panic::{RefUnwindSafe, UnwindSafe, catch_unwind};

    fn message(error: impl ToString + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe) -> String {
        catch_unwind(|| error.to_string()).unwrap()
    }
    #[derive(Debug, FromRegex)]
    #[regex("([a-z])")]
    struct Letter(#[expect(dead_code)] u8);
    assert!(message(Letter::parse("x").unwrap_err()).contains("invalid digit"));
}
