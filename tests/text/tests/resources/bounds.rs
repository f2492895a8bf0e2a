//! Random patterns on texts that repeat themselves, against the degrees that `explain` prints.

use std::hint::black_box;

use det_regex::AnyRegex;
use det_regex_compiler::__private::{Degrees, Mode, Pattern, Strategy, admits};
use det_regex_engine::support::meter::measure;
use det_regex_test_support::patterns::{self, Family};
use det_regex_test_support::texts::texts;
use det_regex_test_support::{forcing, seed};
use det_regex_text_tests::loaded::load;
use det_regex_text_tests::pattern_count;
use fastrand::Rng;

use crate::usage;

/// The shorter length, by degree from 1. Higher degrees take too long to count.
const LENGTHS: [usize; 3] = [400, 60, 10];
/// For budgets that run out between the two lengths. One more degree would be a factor of ten.
const SLACK: u64 = 4;
/// The bytes of the states that a small pattern can cache.
const CACHED: u64 = 64 << 10;
/// The bytes that a round of the text can take, where the shorter text has needed no heap at all.
const EACH_ROUND: u64 = 100;

struct Method {
    name: &'static str,
    degree: fn(Degrees) -> u32,
    run: fn(AnyRegex, &str) -> usize,
}

const METHODS: [Method; 4] = [
    Method {
        name: "is_full_match",
        degree: |it| it.one_start,
        run: |regex, text| regex.is_full_match(text).into(),
    },
    Method {
        name: "is_match",
        degree: |it| it.search,
        run: |regex, text| regex.is_match(text).into(),
    },
    Method {
        name: "find_iter",
        degree: |it| it.all_matches,
        run: |regex, text| regex.find_iter(text).count(),
    },
    Method {
        name: "captures_iter",
        degree: |it| it.groups,
        run: |regex, text| regex.captures_iter(text).count(),
    },
];

/// A text of the pattern, in which one or two pieces are repeated.
struct Pumped([String; 5]);

impl Pumped {
    fn draw(pattern: &Pattern, rng: &mut Rng) -> Self {
        let drawn = String::from_utf8(texts(pattern, rng, 1).remove(0)).unwrap();
        let symbols =
            Vec::from_iter(drawn.chars().take(12).chain(["a", "b", "!"][rng.usize(..3)].chars()));
        let mut cuts = [(); 2].map(|()| rng.usize(..symbols.len()));
        cuts.sort_unstable();
        let piece = |from: usize, length: usize| symbols.iter().skip(from).take(length).collect();
        let [first, second] = cuts;
        Self([
            piece(0, first),
            piece(first, rng.usize(1..3)),
            piece(first, second - first),
            piece(second, rng.usize(..3)),
            piece(second, 13),
        ])
    }

    fn text(&self, rounds: usize) -> String {
        let [head, first, middle, second, tail] = &self.0;
        [head.as_str(), &first.repeat(rounds), middle, &second.repeat(rounds), tail].concat()
    }
}

/// The steps and the most bytes, on a thread without caches or savings.
fn cost(strategy: &Strategy, pattern: &Pattern, method: &Method, text: &str) -> [u64; 2] {
    let run = || {
        let (regex, mut steps) = (load::<str>(strategy, pattern).unwrap().erase(), 0);
        let used = usage(|| steps = measure(|| _ = black_box((method.run)(regex, text))).total());
        [steps, used.peak as u64]
    };
    std::thread::scope(|scope| scope.spawn(run).join().unwrap())
}

fn check_family(family: &Family) {
    let (mut rng, mut drawn, mut all_steps) = (Rng::with_seed(seed()), 0, 0);
    while drawn < pattern_count() {
        let Ok(pattern) = family.read(&family.pattern(&mut rng)) else { continue };
        let Ok(Some(admitted)) = admits(&pattern, Mode::Determinize) else { continue };
        if !family.is_shown_by(&pattern) || !pattern.sharing().is_empty() {
            continue;
        }
        let strategy = forcing::AS_CHOSEN.strategy(&admitted).unwrap();
        let degrees = Degrees::of(&admitted, &strategy);
        if !pattern.has_references() && !admitted.pattern.has_references() {
            assert_eq!(degrees.all_matches, 1, "{}", pattern.text());
        }
        for method in &METHODS {
            let (degree, pumped) = ((method.degree)(degrees), Pumped::draw(&pattern, &mut rng));
            let Some(&length) = LENGTHS.get(degree as usize - 1) else { continue };
            let [[steps, bytes], [more_steps, more_bytes]] =
                [length, 10 * length].map(|it| cost(&strategy, &pattern, method, &pumped.text(it)));
            let case = format!("{} of {} on {:?}", method.name, pattern.text(), pumped.0);
            // A quick method can fail on the longer text alone, and leave it to one with more steps.
            let least = 100 * (length as u64).pow(degree);
            assert!(
                more_steps <= SLACK * 10_u64.pow(degree) * steps.max(least / SLACK),
                "{case}: {steps} steps, then {more_steps}"
            );
            assert!(
                more_bytes <= 10 * (SLACK * bytes).max(EACH_ROUND * length as u64) + CACHED,
                "{case}: {bytes} bytes, then {more_bytes}"
            );
            all_steps += more_steps;
        }
        drawn += 1;
    }
    assert!(all_steps > 0, "nothing was counted");
}

#[test]
fn without_references() {
    use patterns::{AROUNDS, ATOMIC, FILLED_AROUNDS, LEADING_AROUNDS, PREFERENCES};
    [PREFERENCES, AROUNDS, LEADING_AROUNDS, FILLED_AROUNDS, ATOMIC].iter().for_each(check_family);
}

#[test]
fn with_references() {
    use patterns::{CLOSERS, FEW_VALUES, FOLDED_REFERENCES, REFERENCES, UNDECIDED};
    [REFERENCES, FOLDED_REFERENCES, FEW_VALUES, CLOSERS, UNDECIDED].iter().for_each(check_family);
}
