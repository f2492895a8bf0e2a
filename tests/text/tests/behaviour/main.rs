//! Chosen cases through the public macro: the documented meanings and the known traps.

mod atomic;
mod cliffs;
mod compat;
mod counters;
mod derive;
mod derive_options;
mod derive_shapes;
mod extremes;
mod fancy;
mod groups;
mod items;
mod lexers;
mod look_around;
mod mismatches;
mod pages;
mod prefixes;
mod references;
mod replacing;
mod searching;
mod sets;
mod stream_search;

use det_regex_text_tests::check_all;
