//! The determinism tests beside brute force from the definitions.

#![no_main]

use det_regex_compiler::__private::stages::{Cause, Kind, conflict, report};
use det_regex_compiler::__private::{Strictness, Unit, parse};
use det_regex_test_support::definitions::{Brackets, Unrolled};

const PIECES: &[&str] = &[
    "a", "b", "c", "[ab]", "(", "(?:", "(?<x>", ")", ")", "|", "?", "*", "+", "{2}", "{3}",
    "{0,2}", "{1,2}", "{2,3}", "{3,4}", "{2,}", r"\b", r"\1", r"\2", r"\k<x>",
];
const MOST_ROUNDS: u32 = 50;
const MOST_STATES: usize = 200;

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let text = det_regex_fuzz::spell(&input[..input.len().min(20)], PIECES);
    let Ok(pattern) = parse(&text, Unit::Char, &[]) else { return };
    let rounds = pattern.tree.kinds().fold(1_u32, |rounds, kind| match kind {
        Kind::Repeat(repeat) => rounds.saturating_mul(repeat.max.unwrap_or(repeat.min + 1)),
        _ => rounds,
    });
    let test = |strictness| {
        let found = conflict(&pattern.tree, pattern.unit, strictness).unwrap();
        found
            .inspect(|found| assert!(report(&pattern, found, strictness).to_string().contains('^')))
    };
    let (weak, strong) = (test(Strictness::Weak), test(Strictness::Strong));
    if rounds > MOST_ROUNDS {
        return;
    }
    let unrolled = Unrolled::new(&pattern.tree, Brackets::Memories);
    let Some(violations) = unrolled.violations(MOST_STATES) else { return };
    let Some(of_rounds) = Unrolled::new(&pattern.tree, Brackets::Rounds).violations(MOST_STATES)
    else {
        return;
    };
    let is_strong = violations.conditions.is_empty() && of_rounds.conditions.is_empty();
    // The oracle for rounds lets such a repetition stop early, which a memory inside it would show.
    let nullable = pattern.tree.nullable();
    let has_empty_rounds = (pattern.tree.kinds()).any(
        |kind| matches!(kind, Kind::Repeat(repeat) if repeat.min > 0 && nullable[repeat.body]),
    );
    if !has_empty_rounds || !pattern.has_references() {
        assert_eq!(strong.is_none(), is_strong, "{text}");
    }
    let Some(found) = weak else {
        // The relaxation forgives condition 2 alone.
        return assert!(violations.conditions.iter().all(|&condition| condition == 2), "{text}");
    };
    let condition = match found.cause {
        Cause::Positions => 1,
        Cause::Reference => 2,
        Cause::MemoryActions => 3,
        Cause::FinalMemoryActions => 4,
        Cause::Repetitions => panic!("{text}: the weak test has no such cause"),
    };
    assert!(violations.conditions.contains(&condition), "{text}");
    if !pattern.has_references() {
        let witness = found.witness.symbols(10_000).unwrap();
        assert_eq!(Some(witness.len()), violations.shortest, "{text}");
        assert!(unrolled.replays(&witness, found.next.sample().unwrap(), found.nodes), "{text}");
    }
});
