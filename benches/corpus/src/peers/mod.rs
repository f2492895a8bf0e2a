//! `regex`, and the rivals that join it on rebar's curated jobs. For what it cannot run, `fancy-regex` and PCRE2.

pub mod fancy;
#[cfg(feature = "hyperscan")]
pub mod hyperscan;
pub mod regex;
#[cfg(feature = "resharp")]
mod resharp;
mod sets;

use crate::answers::{Pass, Span};
use crate::job::{Job, Model};

/// An engine with other semantics, which therefore cannot be held to the same spans.
///
/// As in rebar, it gets the pattern as it is written and does the least that the model allows. A
/// job counts as compared exactly when it is curated, its model needs no groups, the rival compiles
/// its pattern, and [`Rival::agrees`] holds for every text.
pub struct Rival {
    pub name: &'static str,
    pub build: fn(&Job) -> Result<Pass, String>,
    /// Whether its answers, which come first, fit those of `regex`.
    pub agrees: fn(Model, &[Span], &[Span]) -> bool,
}

pub const RIVALS: &[Rival] = &[
    #[cfg(feature = "hyperscan")]
    hyperscan::RIVAL,
    #[cfg(feature = "resharp")]
    resharp::RIVAL,
];

pub fn rivals(job: &Job) -> &'static [Rival] {
    let needs_no_groups = matches!(job.model, Model::Count | Model::CountSpans | Model::IsMatch);
    match () {
        () if job.is_fancy() => &[fancy::PCRE2],
        () if job.model.finds_in_set() => &[sets::MULTI_PATTERN],
        () if job.kind == "curated" && needs_no_groups => RIVALS,
        () => &[],
    }
}
