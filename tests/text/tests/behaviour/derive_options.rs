//! What the attributes of `FromRegex` add to a pattern.

use std::net::Ipv4Addr;
use std::num::ParseIntError;

use det_regex::FromRegex;

#[derive(Debug, PartialEq)]
struct Minutes(u32);

fn minutes(text: &str) -> Result<Minutes, ParseIntError> {
    text.trim_end_matches('m').parse().map(Minutes)
}

#[test]
fn fields_with_options() {
    #[derive(Debug, PartialEq, FromRegex)]
    #[regex(
        r"#(?<rgb>[0-9a-f]{6})(?<bold>!)?(?:x(?<times>[0-9]+))? (?<at>\S+)(?: (?<bits>[01]+))*",
        from_str
    )]
    struct Mark {
        #[regex(radix = 16)]
        rgb: u32,
        #[regex(present)]
        bold: bool,
        #[regex(default)]
        times: u8,
        #[regex(with = minutes)]
        at: Minutes,
        #[regex(each, radix = 2)]
        bits: Vec<u8>,
    }
    let mark = |bold, times, bits| Ok(Mark { rgb: 0x10FF, bold, times, at: Minutes(5), bits });
    assert_eq!("#0010ff!x3 5m 10 11".parse(), mark(true, 3, vec![2, 3]));
    assert_eq!("#0010ff 5m".parse(), mark(false, 0, vec![]));
    let error = Mark::parse("#0010ff soon").unwrap_err();
    assert_eq!(
        error.to_string(),
        "at byte 8: field `at` did not parse: invalid digit found in string"
    );
}

#[test]
fn a_function_takes_bytes_or_text_from_bytes() {
    fn length(bytes: &[u8]) -> Result<usize, &'static str> {
        Some(bytes.len()).filter(|&it| it > 0).ok_or("empty")
    }
    #[derive(Debug, PartialEq, FromRegex)]
    #[regex(br"([^,]*),([^,]*)(?:,([0-7]+))?")]
    struct Row(
        #[regex(with = length)] usize,
        #[regex(with = str::parse::<Ipv4Addr>)] Ipv4Addr,
        #[regex(radix = 8)] Option<u16>,
    );
    assert_eq!(Row::parse(b"\xFF\xFF,127.0.0.1,17"), Ok(Row(2, Ipv4Addr::LOCALHOST, Some(15))));
    assert!(Row::parse(b",1").unwrap_err().to_string().ends_with("did not parse: empty"));
    assert_eq!(Row::parse(b"a,\xFF").unwrap_err().field(), Some("1"));
}

#[test]
fn a_variant_has_any_number_of_patterns() {
    #[derive(Debug, PartialEq, FromRegex)]
    #[regex(from_str)]
    enum Move<T> {
        #[regex("up (?<steps>[0-9]+)(?: (?<speed>[a-z]+))?")]
        #[regex(r"\^(?<steps>[0-9]+)")]
        Up { steps: T, speed: Option<String> },
        #[regex(literal = "stop.")]
        #[regex("halt"i)]
        Stop,
        #[regex(skip)]
        Unknown(f64),
    }
    assert_eq!("up 2 fast".parse(), Ok(Move::Up { steps: 2, speed: Some("fast".to_owned()) }));
    assert_eq!("^3".parse(), Ok(Move::Up { steps: 3, speed: None }));
    let read =
        ["stop.", "HALT", "stop!"].map(|it| Move::<u8>::parse(it).unwrap_or(Move::Unknown(0.5)));
    assert_eq!(read, [Move::Stop, Move::Stop, Move::Unknown(0.5)]);
}

#[test]
fn a_type_keeps_its_own_from_str() {
    #[derive(FromRegex)]
    #[regex("([0-9]+)")]
    struct Count(u8);
    impl std::str::FromStr for Count {
        type Err = ();

        fn from_str(text: &str) -> Result<Self, ()> {
            Self::parse(text.trim()).map_err(drop)
        }
    }
    assert_eq!(" 7 ".parse().map(|count: Count| count.0), Ok(7));
}
