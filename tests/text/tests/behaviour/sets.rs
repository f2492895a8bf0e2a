//! Sets large enough to look for keywords first.

use std::ops::{ControlFlow, Range};

use det_regex::__private::Keywords;
use det_regex::compat::{RegexSet, regex_set};
use det_regex_compiler::__private::{Pattern, Unit, parse, set_keywords};
use det_regex_core::shims::floor_char_boundary;
use det_regex_engine::search::keywords::each_keyword;
use det_regex_test_support::patterns::{AMBIGUOUS, BYTES, EVERYDAY, PREFERENCES, UNICODE};
use det_regex_test_support::seed;
use det_regex_test_support::texts::texts;
use fastrand::Rng;

/// Against the `regex` crate's search for each member.
fn check_finding(set: &RegexSet, members: &[regex::Regex], text: &str) {
    assert_eq!(set.first_match(text), members.iter().position(|it| it.is_match(text)), "{text:?}");
    let (mut expected, mut from) = (Vec::<(usize, Range<usize>)>::new(), 0);
    while from <= text.len() {
        let found = members
            .iter()
            .enumerate()
            .filter_map(|(member, it)| Some((member, it.find_at(text, from)?.range())));
        match found.min_by_key(|it| it.1.start) {
            None => break,
            Some((_, range)) if expected.last().is_some_and(|last| last.1.end == range.end) => {
                from += 1
            }
            Some(first) => {
                from = first.1.end;
                expected.push(first);
            }
        }
    }
    assert_eq!(
        set.find(text).map(|it| (it.0, it.1.range())).as_ref(),
        expected.first(),
        "{text:?}"
    );
    assert_eq!(
        Vec::from_iter(set.find_iter(text).map(|it| (it.0, it.1.range()))),
        expected,
        "{text:?}"
    );
}

#[test]
fn a_set_that_is_read_at_run_time_finds_with_its_options() {
    let set = det_regex::compat::RegexSetBuilder::new(["b+", "ab", ""])
        .case_insensitive(true)
        .build()
        .unwrap();
    let members = ["(?i)b+", "(?i)ab", ""].map(|it| regex::Regex::new(it).unwrap());
    check_finding(&set, &members, "éAbB B");
}

#[test]
fn a_set_agrees_with_that_of_regex() {
    static SET: RegexSet = regex_set![
        "Firefox",
        "(?i)kelvins",
        "^GET /",
        "abc$",
        r"\bkey.{0,9}[0-9]{2}",
        "(?:foo|ba[rz])+!",
        "éé",
        "[0-9]x?",
        "colou?r(?:ed|s)",
        "a{9}",
        "(?:ab){2,}c",
        "one.*two.*six.*ten",
        r"@`\{",
        "Firefox/",
    ];
    let (rng, theirs) =
        (&mut Rng::with_seed(seed()), regex::RegexSet::new(SET.patterns()).unwrap());
    let drawn =
        SET.patterns().iter().flat_map(|it| texts(&parse(it, Unit::Char, &[]).unwrap(), rng, 20));
    let mut drawn: Vec<String> = drawn.map(|text| String::from_utf8(text).unwrap()).collect();
    rng.shuffle(&mut drawn);
    let mut counts = vec![0; SET.len()];
    let members = Vec::from_iter(SET.patterns().iter().map(|it| regex::Regex::new(it).unwrap()));
    for text in drawn.iter().cloned().chain(drawn.chunks(12).map(|chunk| chunk.concat())) {
        check_finding(&SET, &members, &text);
        for start in [0, floor_char_boundary(&text, 2)] {
            let matched: Vec<usize> = SET.matches_at(&text, start).into_iter().collect();
            assert!(theirs.matches_at(&text, start).iter().eq(matched.iter().copied()), "{text:?}");
            assert_eq!(SET.is_match_at(&text, start), !matched.is_empty(), "{text:?}");
            matched.iter().for_each(|&member| counts[member] += 1);
        }
    }
    assert!(counts.iter().all(|&count| count > 0), "{counts:?}");
}

#[test]
fn a_large_set_agrees_with_regex() {
    let [set]: &[fn() -> RegexSet; 1] = include!(concat!(env!("OUT_DIR"), "/large_set.rs"));
    let (set, rng) = (set(), &mut Rng::with_seed(seed()));
    let theirs: Vec<_> = set.patterns().iter().map(|it| regex::Regex::new(it).unwrap()).collect();
    for source in set.patterns() {
        for text in texts(&parse(source, Unit::Char, &[]).unwrap(), rng, 2) {
            let text = String::from_utf8(text).unwrap();
            let expected = (0..theirs.len()).filter(|&it| theirs[it].is_match(&text));
            assert_eq!(Vec::from_iter(set.matches(&text)), Vec::from_iter(expected), "{text:?}");
            check_finding(&set, &theirs, &text[..floor_char_boundary(&text, 12)]);
        }
    }
}

#[test]
fn keywords_never_rule_out_a_pattern_that_matches() {
    let (rng, mut checked) = (&mut Rng::with_seed(seed()), 0);
    for family in [PREFERENCES, UNICODE, EVERYDAY, AMBIGUOUS, BYTES] {
        let unit = if family.is_bytes { Unit::Byte } else { Unit::Char };
        let drawn = (0..5 * det_regex_text_tests::TEXTS)
            .map(|_| family.pattern(rng) + &family.pattern(rng));
        let patterns: Vec<Pattern> = drawn.filter_map(|it| parse(&it, unit, &[]).ok()).collect();
        let ([cells, entries, clauses, sieve], unfiltered) = &set_keywords(&patterns);
        let keywords = Keywords { cells, entries, clauses, sieve };
        for (member, pattern) in
            patterns.iter().enumerate().filter(|it| !unfiltered.contains(&it.0))
        {
            let built =
                regex::bytes::RegexBuilder::new(pattern.text()).unicode(!family.is_bytes).build();
            let Ok(regex) = built else { continue };
            for text in texts(pattern, rng, 12).iter().filter(|text| regex.is_match(text)) {
                let mut missing = clauses[member];
                let _ = each_keyword(&keywords, text, &mut |_, it, clause| {
                    missing &= if it == member { !clause } else { u8::MAX };
                    ControlFlow::Continue(())
                });
                assert_eq!(missing, 0, "{} on {text:?}", pattern.text());
                checked += 1;
            }
        }
    }
    assert!(checked > 50, "{checked}");
}
