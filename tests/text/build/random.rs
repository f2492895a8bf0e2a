//! Draws the random patterns. `DET_REGEX_SEED` picks other ones.

use det_regex_compiler::__private::{Unit, Verdict, parse, verdict};
use det_regex_test_support::patterns::{self, Family};
use det_regex_test_support::{calls, seed};
use fastrand::Rng;

/// Each family, with how many patterns to draw that are strong, weak and not deterministic.
const FAMILIES: [(&str, Family, [usize; 3]); 7] = [
    ("counters", patterns::COUNTERS, [15, 45, 10]),
    ("preferences", patterns::PREFERENCES, [45, 35, 35]),
    ("unicode", patterns::UNICODE, [35, 5, 20]),
    ("everyday", patterns::EVERYDAY, [60, 5, 15]),
    ("bytes", patterns::BYTES, [30, 5, 15]),
    ("references", patterns::REFERENCES, [40, 40, 0]),
    ("folded_references", patterns::FOLDED_REFERENCES, [15, 15, 0]),
];

/// Each pattern costs a build of its code, so without `full` only the first quarter is drawn.
const DIVISOR: usize = if cfg!(feature = "full") { 1 } else { 4 };

/// The oracles unroll every count, and are slow past this many positions.
const MOST_UNROLLED: u32 = 400;

pub fn write() {
    println!("cargo::rerun-if-env-changed=DET_REGEX_SEED");
    for (name, family, wanted) in FAMILIES {
        let wanted = wanted.map(|count| count.div_ceil(DIVISOR));
        calls::write(name, &draw(&family, wanted));
    }
}

fn draw(family: &Family, mut wanted: [usize; 3]) -> Vec<String> {
    let unit = if family.is_bytes { Unit::Byte } else { Unit::Char };
    let (mut rng, mut drawn) = (Rng::with_seed(seed()), Vec::new());
    while wanted != [0; 3] {
        let text = family.pattern(&mut rng);
        let Ok(pattern) = parse(&text, unit, &[]) else { continue };
        let (kind, option) = match verdict(&pattern.tree, unit) {
            Ok(Verdict::Strong) => (0, "strong"),
            Ok(Verdict::Weak) => (1, ""),
            _ => (2, "determinize"),
        };
        let is_useful = wanted[kind] > 0 && pattern.has_references() == family.has_references();
        if is_useful && (2..=MOST_UNROLLED).contains(&pattern.tree.unrolled_size()) {
            wanted[kind] -= 1;
            drawn.push(calls::call(&text, unit, option));
        }
    }
    drawn
}
