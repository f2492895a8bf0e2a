//! Token patterns as a user writes them.

#![deny(warnings, clippy::pedantic)]
#![forbid(unsafe_code, unreachable_patterns)]

use det_regex::det_regex;

#[derive(Debug)]
#[allow(dead_code, reason = "models look only at the variant")]
enum Event {
    Open,
    Data(Vec<u8>),
    Ping,
    Close { code: u16 },
    Reset,
}

fn message(result: Result<(), det_regex::Mismatch>) -> String {
    result.unwrap_err().to_string()
}

#[test]
fn names_come_from_any_iterator_of_strings() {
    let table = det_regex!(names: "(caption?, (col* | colgroup*), tr{1,5000})");
    let owned = vec![String::from("col"), String::from("tr")];
    assert!(table.is_full_match(&owned) && table.is_full_match(owned));
    assert!(table.is_full_match(std::iter::repeat_n("tr", 5000)));
    assert_eq!(
        message(table.validate(std::iter::repeat("tr"))),
        "at token 5000: expected the end, found `tr`"
    );
    assert_eq!(
        message(table.validate(["caption"])),
        "at token 1: expected `col`, `colgroup` or `tr`, found the end"
    );
    assert_eq!(
        (size_of_val(&table), format!("{table:?}")),
        (0, format!("Model({:?})", table.as_str()))
    );
}

#[test]
fn a_dtd_model_is_read_as_written() {
    let mixed = det_regex!(names: "( #PCDATA | xs:élément |\n\tfont-face.v2 | _ )*");
    assert!(mixed.is_full_match(["xs:élément", "#PCDATA", "font-face.v2", "_"]));
    assert!(!mixed.is_full_match(["x"]) && !mixed.is_full_match([""]));
    assert!(det_regex!(names: "EMPTY").is_full_match([""; 0]));
    assert!(!det_regex!(names: "EMPTY").is_full_match(["EMPTY"]));
    assert!(det_regex!(names: "(EMPTY)").is_full_match(["EMPTY"]));
    assert!(det_regex!(names: "ANY").is_full_match(["a", "", "ANY"]));
    assert!(det_regex!(names: "(h, (a* | b* | c*)*)").is_full_match(["h", "c", "a", "a", "b"]));
}

#[test]
fn a_wildcard_takes_any_name_or_any_but_some() {
    let model = det_regex!(names: "(., !(end | stop)*, end)");
    assert!(model.is_full_match(["stop", "x", "y", "end"]));
    assert_eq!(
        message(model.validate(["x", "stop"])),
        "at token 1: expected any token but `stop`, found `stop`"
    );
    assert_eq!(message(model.validate([""; 0])), "at token 0: expected any token, found the end");
}

#[test]
fn an_all_group_takes_each_once_in_any_order() {
    let group = det_regex!(names: "(a & b? & c)?");
    for (names, expected) in [
        ("", true),
        ("c a", true),
        ("b c a", true),
        ("b", false),
        ("a c a", false),
        ("a c x", false),
    ] {
        assert_eq!(group.is_full_match(names.split_whitespace()), expected, "{names}");
    }
    assert_eq!(message(group.validate(["c", "c"])), "at token 1: expected `a` or `b`, found `c`");
    assert!(!det_regex!(names: "(a & b?)").is_full_match([""; 0]));
    assert!(
        det_regex!(enum Event: Open & Ping? & Reset).is_full_match([Event::Reset, Event::Open])
    );
}

#[test]
fn weakly_deterministic_counters_are_exact() {
    let run = |length| std::iter::repeat_n("a", length);
    assert!(det_regex!(names: "((a+){1,100000000} | b){1,100000}").is_full_match(run(200_000)));
    assert!(
        !det_regex!(names: "((a+){1,100000000} | b){1,100000}").is_full_match(vec!["b"; 100_001])
    );
    for length in 0..40 {
        assert_eq!(det_regex!(names: "(a{2,3}, b?)*").is_full_match(run(length)), length != 1);
        let expected = [10, 11, 12, 15, 16, 17, 18].contains(&length);
        assert_eq!(det_regex!(names: "(a{5,6}){2,3}").is_full_match(run(length)), expected);
    }
    let many = det_regex!(names: "(a{2,3}, b?){30000}");
    assert!(
        [59_999, 60_000, 90_000, 90_001].map(|n| many.is_full_match(run(n)))
            == [false, true, true, false]
    );
    assert!(!det_regex!(names: "a{4294967295}").is_full_match(run(3)));
}

#[test]
fn variants_come_as_values_or_references() {
    let session = det_regex!(enum Event: Open, (Data | Ping){1,1_000}, Close, strong);
    let mut events = [Event::Open, Event::Data(vec![1]), Event::Close { code: 0 }];
    assert!(session.is_full_match(&events) && session.is_full_match(&mut events));
    assert!(session.is_full_match(events.iter().collect::<Vec<_>>().iter().rev().rev()));
    assert!(session.is_full_match(events));
    assert_eq!(
        message(session.validate([Event::Open, Event::Ping, Event::Reset])),
        "at token 2: expected `Data`, `Ping` or `Close`, found another variant"
    );
    assert_eq!(session.as_str(), "Open, (Data | Ping){1,1000}, Close");
    assert!(det_regex!(enum Event: _, !Close*, Close,).is_full_match([
        Event::Ping,
        Event::Reset,
        Event::Close { code: 1 }
    ]));
}

#[test]
fn an_enum_can_be_foreign_generic_or_named_by_a_path() {
    #[allow(non_camel_case_types, reason = "the names of an option and a keyword")]
    enum Odd<'a> {
        strong(#[allow(dead_code, reason = "never read")] &'a str),
        r#type,
    }
    fn alternates<T>(items: &[Option<T>]) -> bool {
        det_regex!(enum Option<_>: (Some, None)*).is_full_match(items)
    }
    macro_rules! twice {
        ($enumeration:ty, $variant:ident, $count:expr) => { det_regex!(enum $enumeration: $variant{$count}) };
    }
    assert!(alternates(&[Some(1), None]) && !alternates(&[Some("a")]));
    assert!(
        det_regex!(enum ::std::cmp::Ordering: Less*, Equal?, Greater*)
            .is_full_match([1, 2, 3].map(|n| n.cmp(&2)))
    );
    assert!(det_regex!(enum Result<u8, _>: Ok+, Err).is_full_match([Ok(1), Err("e")]));
    assert!(
        det_regex!(enum Odd<'_>: r#type, r#strong, strong)
            .is_full_match([Odd::r#type, Odd::strong(&1.to_string())])
    );
    assert!(twice!(self::Event, Ping, 2).is_full_match([Event::Ping, Event::Ping]));
}

#[test]
fn a_stream_keeps_its_first_failure() {
    let mut stream = det_regex!(names: "(a, b*)").stream();
    assert_eq!(stream.feed("a"), Ok(()));
    let (copy, long) = (stream.clone(), "é".repeat(40));
    let failure = stream.feed(&long);
    assert_eq!(
        message(failure.clone()),
        format!("at token 1: expected `b` or the end, found `{}…`", "é".repeat(14))
    );
    assert_eq!(
        (stream.feed("b"), stream.finish(), copy.finish()),
        (failure.clone(), failure, Ok(()))
    );
}

#[test]
fn only_a_minimum_in_doubt_needs_the_heap() {
    fn owns_memory<T>(_: &T) -> bool {
        std::mem::needs_drop::<T>()
    }
    assert!(!owns_memory(&det_regex!(names: "((a, b){2,9}, c){3,}", strong).stream()));
    assert!(!owns_memory(&det_regex!(names: "((a+){1,100000000} | b){1,100000}").stream()));
    assert!(!owns_memory(&det_regex!(names: "(a & b)").stream()));
    assert!(!owns_memory(&det_regex!(names: "a").validate(["b"])));
    assert!(owns_memory(&det_regex!(names: "(a{2,3}, b?)*").stream()));
}

mod items {
    use det_regex as renamed;

    #[allow(dead_code, non_camel_case_types, reason = "they shadow what generated code uses")]
    struct u32;
    #[allow(dead_code, reason = "they shadow what generated code uses")]
    trait IntoIterator {}

    det_regex::det_regex! {
        /// A list.
        pub static LIST = names: concat!("(dt, ", "dd+)*"), strong;
        pub(crate) static PINGS = enum super::Event: Ping+, crate = renamed;
        pub(crate) fn is_opening = enum super::Event: Open, Ping*,;
        pub fn is_row = names: "(th | td)+";
        #[cfg(any())]
        static ABSENT = enum Missing: Variant;
    }
}

#[test]
fn items_are_statics_and_functions() {
    fn is_shareable(_: impl Copy + Send + Sync) {}
    is_shareable(items::LIST);
    assert!(items::LIST.is_full_match(["dt", "dd"]) && items::PINGS.is_full_match([Event::Ping]));
    assert!(items::is_opening([Event::Open]) && !items::is_opening([Event::Ping]));
    assert!(items::is_row(["th", "td"]) && !items::is_row(["tr"]));
}

#[test]
fn determinize_takes_a_model_as_it_is() {
    let second_last = det_regex!(names: "((a | b)*, b, (a | b))", determinize);
    assert!(
        second_last.is_full_match(["a", "b", "a"]) && !second_last.is_full_match(["b", "a", "a"])
    );
    let far = det_regex!(names: "(.*, b, (a | b){40})", determinize);
    let after = |count: usize| ["c", "b", "b"].into_iter().chain(std::iter::repeat_n("a", count));
    assert_eq!(
        [38, 39, 40, 41].map(|count| far.is_full_match(after(count))),
        [false, true, true, false]
    );
    assert!(det_regex!(names: "a & b & a?", determinize).is_full_match(["a", "b", "a"]));
}

#[test]
fn text_alone_is_mixed_content() {
    let (title, one) = (det_regex!(names: "( #PCDATA )"), det_regex!(names: "(#PCDATA, br?)"));
    let texts = |count: usize| std::iter::repeat_n("#PCDATA", count);
    assert!((0..3).all(|count| title.is_full_match(texts(count))) && !title.is_full_match(["b"]));
    assert_eq!([0, 1, 2].map(|count| one.is_full_match(texts(count))), [false, true, false]);
}

#[test]
fn members_of_a_group_take_counts_and_interleave() {
    let book = det_regex!(names: "id & author+ & tag{0,2}");
    for number in 0..4_usize.pow(6) {
        let names = (0..6).filter_map(|at| {
            [None, Some("id"), Some("author"), Some("tag")][number >> (2 * at) & 3]
        });
        let count = |name: &str| names.clone().filter(|it| *it == name).count();
        let is_valid = count("id") == 1 && count("author") >= 1 && count("tag") <= 2;
        assert_eq!(book.is_full_match(names), is_valid);
    }
    let mismatch = book.validate(["tag", "author", "tag", "tag"]).unwrap_err();
    assert_eq!(mismatch.to_string(), "at token 3: expected `id` or `author`, found `tag`");
}
