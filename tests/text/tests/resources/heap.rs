//! `strong` and `no_alloc` patterns leave the heap alone, although it is there.

use std::fmt::Write;
use std::hint::black_box;

use det_regex::{Pattern, Regex, det_regex};
use det_regex_compiler::__private::{Unit, parse};
use det_regex_test_support::{seed, texts::texts};
use fastrand::Rng;

use crate::usage;

struct Discard;

impl Write for Discard {
    fn write_str(&mut self, _: &str) -> std::fmt::Result {
        Ok(())
    }
}

/// Calls every method that returns no owned text, but for `stream`.
pub fn use_every_method<P: Pattern<Text = str>>(regex: Regex<P>, text: &str) {
    black_box((regex.is_full_match(text), regex.is_match(text), regex.match_prefix(text)));
    black_box((regex.find_at(text, 1), regex.split(text).count(), regex.splitn(text, 2).count()));
    black_box(regex.full_captures(text).is_some());
    black_box(regex.captures(text).is_some());
    black_box(regex.captures_iter(text).count());
    if let Err(mismatch) = regex.validate(text) {
        write!(Discard, "{mismatch}").unwrap();
    }
}

fn allocations<P: Pattern<Text = str>>(regex: Regex<P>, text: &str) -> usize {
    usage(|| use_every_method(regex, text)).allocations
}

fn stream_allocations<P: Pattern<Text = str>>(regex: Regex<P>, text: &str) -> usize {
    let work = || {
        let mut stream = regex.stream();
        let fed = text.as_bytes().chunks(7).try_for_each(|chunk| stream.feed(chunk));
        black_box(fed.and(stream.finish()).is_ok());
    };
    usage(work).allocations
}

#[test]
fn random_strong_patterns_allocate_nothing() {
    fn check<P: Pattern<Text = str>>(regex: Regex<P>) {
        let pattern = parse(regex.as_str(), Unit::Char, &[]).unwrap();
        let drawn = texts(&pattern, &mut Rng::with_seed(seed()), 4);
        let drawn = drawn.into_iter().flat_map(String::from_utf8);
        // Without its last character, a match is a near miss.
        let near_misses =
            |text: String| [text.trim_end_matches('~').repeat(1 + 1000 / (1 + text.len())), text];
        for text in drawn.flat_map(near_misses) {
            assert_eq!(allocations(regex, &text), 0, "{regex} on {text:?}");
            if !pattern.has_references() && P::REACH.ahead.saturating_add(P::REACH.behind) <= 4000 {
                assert_eq!(stream_allocations(regex, &text), 0, "{regex} on {text:?}");
            }
            if pattern.variables <= 6 {
                let erased = usage(|| _ = black_box(regex.erase().captures_iter(&text).count()));
                assert_eq!(erased.allocations, 0, "{regex} on {text:?}");
            }
        }
    }
    let checks: &[fn()] = include!(concat!(env!("OUT_DIR"), "/strong.rs"));
    checks.iter().for_each(|check| check());
}

#[test]
fn the_hard_cases_of_strong_allocate_nothing() {
    let (pairs, run) = ("ab".repeat(1500), "a".repeat(2000));
    let counts = [
        allocations(det_regex!("(?:ab){1000}c", strong), &(pairs.clone() + "xc")),
        allocations(det_regex!("a(?=a*b)", strong), &run),
        allocations(det_regex!("(?:(a)b){2,1000000}", strong), &pairs),
        allocations(det_regex!(r"(a*)b(?:\1\1){300}", strong), "b"),
        allocations(det_regex!("(?:(a)|$){2,300}", strong), "a"),
        allocations(det_regex!(r"(?:ab)*c(?:ab){0,9000}\d", strong), &(pairs.clone() + "cx")),
        stream_allocations(det_regex!(r"(?:a(?=b)\w(?<!x.{0,90}))*", strong), &pairs),
    ];
    assert_eq!(counts, [0; 7]);
    assert!(
        allocations(det_regex!("a(?=a*b)"), &run) > 0,
        "without `strong` it trades heap for time"
    );
}

#[test]
fn no_alloc_builds_a_pattern_as_if_there_were_no_heap() {
    let mut rng = Rng::with_seed(seed());
    let text: String =
        (0..3000).map(|_| if rng.bool() { 'a' } else { 'b' }).collect::<String>() + "c";
    let (frugal, usual) = (
        det_regex!("[ab]*a[ab]{9}", determinize, no_alloc),
        det_regex!("[ab]*a[ab]{9}", determinize),
    );
    assert_eq!(allocations(frugal, &text) + stream_allocations(frugal, &text), 0);
    assert!(allocations(usual, &text) + stream_allocations(usual, &text) > 0);
    assert_eq!(frugal.find(&text), usual.find(&text));
}

#[test]
fn references_that_compete_take_bits_for_each_offset_unless_their_group_is_long() {
    const LENGTH: usize = 200_000;
    let regex = det_regex!(r"([a-z]+)-.*\1x", determinize);
    for (group, most_per_byte) in [(1, 2), (100, 18)] {
        let text = format!("{}-{}", "a".repeat(group), "a".repeat(LENGTH));
        let used = usage(|| assert!(regex.validate(&text).unwrap_err().is_incomplete()));
        assert!(used.peak > 0 && used.peak as usize <= most_per_byte * LENGTH, "{used:?}");
    }
    let streamed = usage(|| {
        let mut stream = regex.stream();
        assert!(
            stream.feed(b"a-").is_ok()
                && (0..LENGTH / 100).all(|_| stream.feed([b'a'; 100]).is_ok())
        );
        assert!(stream.finish().is_err());
    });
    // Its copy of the text grows by doubling.
    assert!(streamed.peak as usize <= 4 * LENGTH, "{streamed:?}");
}

#[test]
fn marks_take_a_bit_for_each_offset_and_failures_two_bytes() {
    const LENGTH: usize = 100_000;
    let run = "a".repeat(LENGTH);
    let peak = |count: &dyn Fn(&str) -> usize| {
        // The first run fills the caches.
        assert_eq!(count(&run[..5000]), 5000);
        usage(|| assert_eq!(count(&run), LENGTH)).peak as usize
    };
    let marks = peak(&|text| det_regex!("a(?!a*b)").find_iter(text).count());
    assert!((LENGTH / 8..LENGTH / 8 + 4096).contains(&marks), "{marks}");
    let failures = peak(&|text| det_regex!("a(?:a*b)?").find_iter(text).count());
    assert!((1..2 * LENGTH + (32 << 10)).contains(&failures), "{failures}");
}

#[test]
fn everyday_texts_need_neither() {
    let text = "a few words, and a cab; ".repeat(1000);
    let used = usage(|| {
        assert_eq!(det_regex!("a(?:a*b)?").find_iter(&text).count(), 4000);
        assert_eq!(det_regex!(r"a(?=\w*;)").find_iter(&text).count(), 1000);
    });
    assert_eq!(used.allocations, 0);
}
