//! Chosen cases through the public macro: the documented meanings and the known traps.

mod cliffs;
mod compat;
mod counters;
mod derive;
mod derive_shapes;
mod extremes;
mod groups;
mod guard_page;
mod items;
mod look_around;
mod mismatches;
mod pages;
mod references;
mod replacing;
mod searching;
mod sets;
mod vectors;

const TEXTS: usize = if cfg!(feature = "full") { 48 } else { 12 };

/// Runs every method of each pattern on random texts, beside the oracles.
macro_rules! check_all {
    ($($kind:ident($($call:tt)*)),* $(,)?) => {{
        use det_regex_text_tests::{AnyCase, Case};
        let mut rng = fastrand::Rng::with_seed(7);
        $(AnyCase::$kind(Case::new(det_regex::det_regex!($($call)*))).check(&mut rng, $crate::TEXTS);)*
    }};
}
use check_all;
