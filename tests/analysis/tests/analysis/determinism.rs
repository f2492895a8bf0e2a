//! Verdicts and witnesses for seeded random patterns, beside brute force from the definitions.

use std::collections::BTreeMap;

use det_regex_compiler::__private::stages::{Cause, Conflict, conflict};
use det_regex_compiler::__private::{Pattern, Strictness, Unit, parse};
use det_regex_test_support::definitions::{Brackets, Unrolled};
use det_regex_test_support::patterns::{self, Family};
use det_regex_test_support::seed;
use fastrand::Rng;

const STATE_LIMIT: usize = 300;

fn patterns(family: &Family, count: usize) -> impl Iterator<Item = Pattern> {
    let mut rng = Rng::with_seed(seed());
    std::iter::repeat_with(move || parse(&family.pattern(&mut rng), Unit::Char, &[]))
        .flatten()
        .take(count)
}

fn test(pattern: &Pattern, strictness: Strictness) -> Option<Conflict> {
    conflict(&pattern.tree, pattern.unit, strictness).expect("a small pattern")
}

#[test]
fn weak_verdicts_hold_and_witnesses_are_shortest() {
    let mut outcomes = [0; 2];
    for pattern in patterns(&patterns::COUNTERS, 3000).chain(patterns(&patterns::PREFERENCES, 1000))
    {
        let (text, unrolled) = (pattern.text(), Unrolled::new(&pattern.tree, Brackets::Memories));
        let Some(violations) = unrolled.violations(STATE_LIMIT) else { continue };
        let found = test(&pattern, Strictness::Weak);
        assert_eq!(found.as_ref().map(|c| c.witness.len() as usize), violations.shortest, "{text}");
        outcomes[usize::from(found.is_some())] += 1;
        if let Some(found) = found {
            let (witness, next) =
                (found.witness.symbols(10_000).unwrap(), found.next.sample().unwrap());
            assert!(unrolled.replays(&witness, next, found.nodes), "{text}");
        }
    }
    assert!(outcomes.iter().all(|&count| count > 800), "{outcomes:?}");
}

#[test]
fn strong_verdicts_hold_and_witnesses_are_shortest() {
    let mut outcomes = [0; 2];
    for pattern in patterns(&patterns::COUNTERS, 2000).chain(patterns(&patterns::PREFERENCES, 1000))
    {
        let unrolled = Unrolled::new(&pattern.tree, Brackets::Rounds);
        let Some(violations) = unrolled.violations(STATE_LIMIT) else { continue };
        let found = test(&pattern, Strictness::Strong);
        let length = found.as_ref().map(|found| found.witness.len() as usize);
        assert_eq!(length, violations.shortest, "{}", pattern.text());
        outcomes[usize::from(found.is_some())] += 1;
        if let Some(Conflict { witness, next, .. }) = found {
            let text = witness.symbols(10_000).unwrap().into_iter().chain(next.sample());
            let states =
                text.fold(unrolled.start(), |states, symbol| unrolled.read(&states, symbol).1);
            assert!(!states.is_empty(), "{}", pattern.text());
        }
    }
    assert!(outcomes.iter().all(|&count| count > 500), "{outcomes:?}");
}

#[test]
fn the_four_conditions_hold() {
    let mut seen = BTreeMap::new();
    for pattern in patterns(&patterns::REFERENCES, 12_000).filter(Pattern::has_references) {
        let text = pattern.text();
        let violations = |brackets| Unrolled::new(&pattern.tree, brackets).violations(STATE_LIMIT);
        let (Some(strict), Some(rounds)) =
            (violations(Brackets::Memories), violations(Brackets::Rounds))
        else {
            continue;
        };
        let is_strong = strict.conditions.is_empty() && rounds.conditions.is_empty();
        assert_eq!(test(&pattern, Strictness::Strong).is_none(), is_strong, "{text}");
        let condition = test(&pattern, Strictness::Weak).map(|found| match found.cause {
            Cause::Positions => 1,
            Cause::Reference => 2,
            Cause::MemoryActions => 3,
            Cause::FinalMemoryActions => 4,
            Cause::Repetitions => panic!("the weak test has no such cause"),
        });
        match condition {
            Some(condition) => {
                assert!(strict.conditions.contains(&condition), "{text}: {condition}, {strict:?}")
            }
            // The relaxation forgives condition 2 alone; the differential tests show that it may.
            None => assert!(strict.conditions.iter().all(|&c| c == 2), "{text}: {strict:?}"),
        }
        *seen.entry(condition).or_insert(0) += 1;
    }
    assert!(seen.len() == 5 && seen.values().all(|&count| count >= 3), "{seen:?}");
}
