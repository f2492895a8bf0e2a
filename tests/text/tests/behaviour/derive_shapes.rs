//! `#[derive(FromRegex)]` on enums and tuples, and with `each`.

use std::collections::BTreeSet;
use std::str::FromStr;

use det_regex::{self as renamed, FromRegex};
use det_regex_test_support::seed;
use fastrand::Rng;

#[derive(Debug, PartialEq, FromRegex)]
#[regex(crate = renamed)]
enum Step<'a> {
    #[regex("noop"i)]
    Noop,
    #[regex("add 0")]
    Keep {},
    #[regex(r"add (-?[0-9]+)(?: (\w+))?")]
    Add(i8, Option<&'a str>),
    #[regex(r"sum(?: (?<terms>[0-9]+))+")]
    Sum {
        #[regex(each)]
        terms: Vec<u8>,
    },
    #[regex(r"(.*)\.(.*)", determinize)]
    File(String, &'a str),
}

#[test]
fn the_first_variant_that_matches_all_of_the_text_is_chosen() {
    assert_eq!(Step::parse("NoOp"), Ok(Step::Noop));
    assert_eq!(Step::parse("add 0"), Ok(Step::Keep {}));
    assert_eq!(Step::parse("add 07 m"), Ok(Step::Add(7, Some("m"))));
    assert_eq!(Step::parse("sum 1 20 3"), Ok(Step::Sum { terms: vec![1, 20, 3] }));
    assert_eq!(Step::parse("noop.a.b"), Ok(Step::File("noop.a".into(), "b")));
}

#[test]
fn a_field_that_does_not_parse_is_named_and_no_later_variant_is_tried() {
    let place = |text| Step::parse(text).map_err(|error| (error.field(), error.offset()));
    assert_eq!(place("add 300"), Err((Some("0"), 4)));
    assert_eq!(place("sum 1 256 3"), Err((Some("terms"), 6)));
}

#[test]
fn a_mismatch_is_that_of_the_variants_that_got_furthest() {
    #[derive(Debug, PartialEq, FromRegex)]
    enum Frame {
        #[regex(b"ab")]
        Short,
        #[regex(br"ab\xFF([0-9])")]
        Digit(u8),
        #[regex(b"ac")]
        Other,
    }
    let error = |text: &[u8]| Frame::parse(text).unwrap_err().to_string();
    assert_eq!(Frame::parse(b"ab\xFF7"), Ok(Frame::Digit(7)));
    assert_eq!(error(b"ax"), "at byte 1: expected `b` or `c`, found `x`");
    assert_eq!(error(b"abx"), r"at byte 2: expected `\xff` or the end of the text, found `x`");
}

#[test]
fn a_tuple_takes_each_group_or_shared_name_once() {
    #[derive(Debug, PartialEq, FromRegex)]
    #[regex(r#"(?<_quote>['"])(\w+)\k<_quote>(?:#(?<id>[0-9]+)|@(?<id>[0-9]+))(?:,([0-9]))*"#)]
    struct Quoted<'a, T: FromStr>(&'a str, u32, #[regex(each)] Box<[T]>);
    assert_eq!(Quoted::parse("'a'@4,1,2"), Ok(Quoted("a", 4, [1, 2].into())));
    assert_eq!(Quoted::<u8>::parse("'a'#5"), Ok(Quoted("a", 5, [].into())));
}

#[test]
fn each_follows_the_preferred_way_and_forgets_the_others() {
    #[derive(Debug, PartialEq, FromRegex)]
    #[regex(r"(?:(?<words>[a-z]+?)(?<marks>!|\?)? ?){2,}(?<last>[a-z]{2})", determinize)]
    struct Words<'a> {
        #[regex(each)]
        words: Vec<&'a str>,
        #[regex(each)]
        marks: BTreeSet<char>,
        last: &'a str,
    }
    let expected = Words { words: vec!["a", "b", "c", "d"], marks: ['!', '?'].into(), last: "ef" };
    assert_eq!(Words::parse("a? b!c!def"), Ok(expected));
}

/// Far longer than the engine keeps its steps for, and with two ways alive until the last byte.
#[test]
fn each_loses_nothing_of_a_long_text() {
    #[derive(FromRegex)]
    #[regex(r"(?:([0-9]+),)*;|(?:([0-9])|,)*", determinize)]
    struct Numbers(#[regex(each)] Vec<u64>, #[regex(each)] Vec<char>);
    let mut rng = Rng::with_seed(seed());
    let numbers: Vec<u64> = (0..30_000).map(|_| rng.u64(..)).collect();
    let text: String = numbers.iter().map(|number| format!("{number},")).collect();
    let (open, closed) =
        (Numbers::parse(&text).unwrap(), Numbers::parse(&format!("{text};")).unwrap());
    assert!(closed.0 == numbers && closed.1.is_empty());
    assert!(open.0.is_empty() && open.1.into_iter().eq(text.chars().filter(|&c| c != ',')));
}
