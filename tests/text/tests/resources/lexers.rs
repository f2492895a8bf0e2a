//! A lexer is linear, and takes memory only on a text that would make it quadratic.

use det_regex::{Lexer, det_regex};
use det_regex_engine::support::meter::{Work, measure};

use crate::steps::assert_linear;
use crate::usage;

#[derive(Lexer)]
#[regex(determinize)]
enum Runs {
    #[regex("a")]
    One,
    #[regex("a*b")]
    Ended,
    #[regex("<[^>]*>")]
    Tag,
    #[regex("[xy]*x[xy]{30}z")]
    Large,
    #[regex("q(?=q*!)")]
    Ahead,
}

#[test]
fn where_a_long_rule_keeps_failing() {
    for (unit, engine) in [
        ("a", Work::WalkedTable),
        ("<", Work::WalkedTable),
        ("x", Work::LazyDfa),
        ("q", Work::LookAround),
    ] {
        assert_linear(engine, |length| Runs::lex(&unit.repeat(length / 2)).count() == length / 2);
    }
}

#[test]
fn memory_is_taken_only_there() {
    #[derive(Lexer)]
    #[regex(no_alloc)]
    enum Frugal {
        #[regex("a")]
        One,
        #[regex("a*b")]
        Ended,
    }
    let (usual, run) = ("aab<a>".repeat(1000), "a".repeat(50_000));
    assert_eq!(usage(|| assert_eq!(Frugal::lex(&run[..2000]).count(), 2000)).allocations, 0);
    assert_eq!(usage(|| assert_eq!(Runs::lex(&usual).count(), 2000)).allocations, 0);
    let peak = usage(|| assert_eq!(Runs::lex(&run).count(), run.len())).peak as usize;
    assert!((1..8 * run.len()).contains(&peak), "{peak}");
}

#[test]
fn a_match_at_a_place_reads_no_further_than_it_needs() {
    let (general, text) =
        (det_regex!("(a|ab){1,200}?c", determinize), format!("xabc{}", "ab".repeat(50_000)));
    let work = measure(|| {
        assert!(
            general.prefix_captures_at(&text, 1).is_some()
                && general.match_prefix_at(&text, 0).is_none()
        );
        assert!(general.partial_captures(&text[1..]).is_ok());
    });
    assert!((1..5000).contains(&work.total()), "{work:?}");
}
