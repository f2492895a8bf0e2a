//! `det_regex::compat`.

use std::panic::{RefUnwindSafe, UnwindSafe};

use det_regex::compat::{self, Captures, Regex, RegexBuilder, RegexSet, regex, regex_set};
use det_regex::det_regex;
use det_regex_compiler::__private::{Unit, parse};

macro_rules! read_at_run_time {
    () => {
        macro_rules! text {
            ($pattern:literal) => {
                Regex::new($pattern).unwrap()
            };
        }
        macro_rules! binary {
            ($pattern:literal) => {
                bytes::Regex::new($pattern).unwrap()
            };
        }
        macro_rules! text_set {
            ($a:literal, $b:literal, $c:literal, $d:literal, $e:literal) => {
                RegexSet::new([$a, $b, $c, $d, $e]).unwrap()
            };
        }
        macro_rules! binary_set {
            ($a:literal, $b:literal, $c:literal) => {
                bytes::RegexSet::new([$a, $b, $c]).unwrap()
            };
        }
    };
}

mod original {
    use regex::*;
    read_at_run_time!();
    include!("program.rs");
}

mod with_imports_changed {
    use det_regex::compat::*;
    read_at_run_time!();
    include!("program.rs");
}

mod with_literals_compiled {
    use det_regex::compat::bytes::{regex as binary, regex_set as binary_set};
    use det_regex::compat::{regex as text, regex_set as text_set, *};
    include!("program.rs");
}

#[test]
fn one_program_prints_the_same_with_either_crate() {
    let expected = original::output();
    assert!(expected.lines().count() > 1000);
    for output in [with_imports_changed::output(), with_literals_compiled::output()] {
        for (number, (ours, theirs)) in output.lines().zip(expected.lines()).enumerate() {
            assert_eq!(ours, theirs, "line {number}");
        }
        assert_eq!(output.len(), expected.len());
    }
}

#[test]
fn a_compiled_pattern_is_a_constant_that_threads_can_share() {
    const WORD: Regex = regex!(r"\w+");
    static TABLE: &[(Regex, RegexSet)] =
        &[(WORD, regex_set![]), (regex!("a|ab"), regex_set!["a",])];
    fn shared<T: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + 'static>(_: &T) {}
    let found = regex!("b+").find_iter("abba");
    assert_eq!(
        found.map(|it| it.range()).collect::<Vec<_>>(),
        [std::ops::Range { start: 1, end: 3 }]
    );
    assert_eq!(TABLE[1].0.find("ab").unwrap().as_str(), "a");
    assert_eq!([0, 1].map(|row| TABLE[row].1.is_match("a")), [false, true]);
    let groups: Captures<'static> = WORD.captures("x").unwrap();
    shared(&(&TABLE[0], groups));
}

#[test]
fn flags_can_follow_any_literal() {
    assert!(regex!(r"\bcat\b"i).is_match("a CAT") && det_regex!("abc"i).is_full_match("ABC"));
    assert!(
        det_regex!(br"^a . b$"xsm).is_match(b"\na\nb\n")
            && det_regex!(br"\w"u).is_full_match("é".as_bytes())
    );
    assert_eq!(regex!("a+"U).find("aa").unwrap().len(), 1);
    assert!(regex!("a$"mR).is_match("a\r\n") && !regex!("a$"m).is_match("a\r\n"));
    assert_eq!(
        [regex!("a"i).as_str(), det_regex!("a"i).as_str(), compat::bytes::regex!("a"u).as_str()],
        ["a"; 3]
    );
    det_regex! {
        let unit = "kb"i;
        const fn is_size = "[0-9]+(?&unit)x";
    }
    assert!(is_size("1KBx") && !is_size("1kbX"));
}

#[test]
fn any_pattern_converts_with_its_names_and_references() {
    let typed = det_regex!(r"(?:(?<n>[0-9])|x(?<n>[a-f]))\k<n>");
    for regex in [Regex::from(typed), typed.erase().into()] {
        assert!(regex.capture_names().eq([None, Some("n"), Some("n")]));
        let groups = regex.captures("xab xcc").unwrap();
        assert_eq!(
            (&groups["n"], groups.get(3), regex.static_captures_len()),
            ("c", None, Some(2))
        );
    }
}

#[test]
fn the_shortest_match_is_never_one_that_a_cut_made() {
    assert_eq!(regex!("é+|a.*z").shortest_match("aéééz"), Some(3));
    assert_eq!(regex!(r"a+\b").shortest_match("aaa"), Some(3));
    assert_eq!(regex!(r"\ba+").shortest_match("baa aa"), Some(5));
}

#[test]
fn a_start_past_the_end_finds_nothing_in_either_kind() {
    for regex in [regex!(""), "".parse().unwrap()] {
        assert!(!regex.is_match_at("a", 2) && regex.find_at("a", 3).is_none());
        assert!(regex.captures_at("a", 3).is_none() && regex.shortest_match_at("a", 3).is_none());
    }
    for set in [regex_set![""], RegexSet::new([""]).unwrap()] {
        assert!(!set.is_match_at("a", 3) && !set.matches_at("a", 3).matched_any());
    }
}

#[test]
fn builders_pass_their_options_on() {
    let built = RegexBuilder::new("^a b").case_insensitive(true).ignore_whitespace(true).build();
    assert!(built.unwrap().is_match("AB"));
    let too_large = compat::RegexSetBuilder::new([r"\w{50}"]).size_limit(100).build();
    assert!(matches!(too_large, Err(compat::Error::CompiledTooBig(100))));
    assert!(matches!(Regex::try_from("(".to_owned()), Err(compat::Error::Syntax(_))));
}

#[test]
fn a_pattern_can_be_a_static_reference_or_come_from_regex() {
    let text: &'static Regex = compat::regex_ref!("a+"i);
    let bytes: &'static compat::bytes::Regex = compat::bytes::regex_ref!("a+");
    assert!(text.is_match("A") && bytes.is_match(b"a") && !bytes.is_match(b"A"));
    let built = regex::RegexBuilder::new("(?<x>a)").case_insensitive(true).build().unwrap();
    assert_eq!(&Regex::from(built).captures("A").unwrap()["x"], "A");
    assert!(
        compat::bytes::Regex::from(regex::bytes::Regex::new("(?-u)\\xFF").unwrap())
            .is_match(b"\xFF")
    );
    assert!(RegexSet::from(regex::RegexSet::new(["a", "b"]).unwrap()).matches("b").iter().eq([1]));
}

#[test]
fn the_old_names_of_regex_work() {
    let regex = regex!("(a)(b)?");
    let mut locations: compat::Locations = regex.locations();
    assert_eq!(regex.read_captures_at(&mut locations, "aa", 1).map(|it| it.range()), Some(1..2));
    assert_eq!((locations.pos(1), locations.pos(2)), (Some((1, 2)), None));
    let mut matched = [false, false, true];
    assert!(regex_set!["a", "b", "c"].read_matches_at(&mut matched, "ab", 1));
    assert_eq!(matched, [false, true, true]);
}

#[test]
fn the_static_number_of_groups_is_that_of_regex() {
    const PIECES: [&str; 14] =
        ["a", "b", "(", "(", "(?:", ")", ")", "|", "?", "+", "{0}", "{2}", "[^\\s\\S]", "(c)"];
    let (mut rng, mut outcomes) =
        (fastrand::Rng::with_seed(det_regex_test_support::seed()), [0; 2]);
    while outcomes[0].min(outcomes[1]) < 300 {
        let source: String = (0..rng.usize(1..9)).map(|_| rng.choice(PIECES).unwrap()).collect();
        let Ok(theirs) = regex::Regex::new(&source) else { continue };
        let ours = parse(&source, Unit::Char, &[]).unwrap().always_set;
        assert_eq!(ours, theirs.static_captures_len(), "{source}");
        outcomes[usize::from(ours.is_some())] += 1;
    }
}
