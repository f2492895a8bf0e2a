//! Extreme patterns compile or get a short error, on a quarter of the stack that rustc has.

use det_regex_compiler::__private::NESTING;
use det_regex_compiler::__private::stages::{GROUPS, PATTERN_BYTES};
use det_regex_compiler::__private::{Error, Fragment, Mode, Request, Strategy, Unit, check, parse};
use det_regex_core::shims::floor_char_boundary;

const STACK_BYTES: usize = 2 << 20;

fn compile(text: &str, unit: Unit, mode: Mode, fragments: &[Fragment]) -> Result<(), Error> {
    let work = || {
        Strategy::choose(&check(&parse(text, unit, fragments)?, mode)?, Request::default())
            .map(drop)
    };
    std::thread::scope(|scope| {
        let thread = std::thread::Builder::new().stack_size(STACK_BYTES);
        thread.spawn_scoped(scope, work).unwrap().join().unwrap()
    })
}

fn weak(text: &str) -> Result<(), Error> {
    compile(text, Unit::Char, Mode::Weak, &[])
}

#[track_caller]
fn refused(outcome: Result<(), Error>, reason: &str) {
    let message = outcome.expect_err(reason).to_string();
    assert!(message.contains(reason) && message.len() < 1500, "{message}");
}

/// `count` parts, each made from a character that no other part has.
fn distinct(count: usize, part: impl Fn(char) -> String, separator: &str) -> String {
    ('\u{20000}'..).take(count).map(part).collect::<Vec<_>>().join(separator)
}

fn nested(open: &str, close: &str, depth: usize) -> String {
    format!("{}a{}", open.repeat(depth), close.repeat(depth))
}

/// The fragments `f0` to `f<last>`, where each after the first is `uses` uses of the one before.
fn chain(first: &str, last: usize, uses: usize) -> Vec<Fragment> {
    let text =
        |n: usize| n.checked_sub(1).map_or(first.into(), |n| format!("(?&f{n})").repeat(uses));
    (0..=last).map(|n| Fragment { name: format!("f{n}"), text: text(n) }).collect()
}

#[test]
fn look_arounds_and_atomic_groups_are_limited() {
    assert_eq!(weak(&nested("(?=(a)", ")", 80)), Ok(()));
    refused(weak(&(nested("(?=(a)", ")", 80) + &"(a)".repeat(200))), "nested so deep");
    let atomic =
        |depth: usize| compile(&nested("(?>a?", ")", depth), Unit::Char, Mode::Determinize, &[]);
    assert_eq!(atomic(5), Ok(()));
    refused(atomic(80), "only backtracking");
    refused(weak(&"(?>a+)[ab]".repeat(600)), "look-arounds");
}

#[test]
fn nesting_is_limited() {
    let most = NESTING as usize;
    for (open, close) in [("(", ")"), ("(?:", ")"), ("[", "]"), ("", "+")] {
        assert_eq!(weak(&nested(open, close, most)), Ok(()), "{open}{close}");
        refused(weak(&nested(open, close, most + 1)), "levels deep");
        refused(weak(&nested(open, close, 50_000)), "levels deep");
    }
    refused(weak(&"(".repeat(50_000)), "unclosed group");
    refused(weak(&format!("[a{}]", "&&a".repeat(50_000))), "levels deep");
}

#[test]
#[cfg_attr(not(feature = "full"), ignore = "slow: needs `--features full`")]
fn fragments_count_at_each_use() {
    let last = |fragments: Vec<Fragment>| {
        compile(&format!("(?&f{})", fragments.len() - 1), Unit::Char, Mode::Weak, &fragments)
    };
    assert_eq!(last(chain("a", 240, 1)), Ok(()));
    refused(last(chain(&nested("[", "]", 240), 240, 1)), "levels deep");
    refused(last(chain("a", 5000, 1)), "levels deep");
    refused(last(chain("a", 60, 2)), "too large");
    refused(last(chain("", 60, 2)), "too large");
}

#[test]
fn size_is_limited() {
    refused(weak(&"a".repeat(PATTERN_BYTES + 1)), "too large");
    refused(weak(&"()".repeat(GROUPS + 1)), "more than 20000 groups");
    refused(weak(&"(?<n>)".repeat(GROUPS / 2 + 1)), "more than 20000 groups");
}

#[test]
#[cfg_attr(not(feature = "full"), ignore = "slow: needs `--features full`")]
fn what_is_too_large_for_regex_still_compiles() {
    let word = |c: char| format!("{:x}", u32::from(c).wrapping_mul(0x9E37_79B9));
    for pattern in [
        "(a?b?c?d?e?f?)".repeat(GROUPS),
        "a".repeat(400_000),
        format!(r"\b(?:{})\b", distinct(60_000, word, "|")),
        distinct(10_000, |c| format!("(?<g{}>a{{30,}})", word(c)), "|"),
        distinct(2000, |c| format!("{}.{{0,9}}x", word(c)), "|"),
        distinct(13_000, |c| format!("[^{c}]"), ""),
        distinct(400, |c| format!(r"[\w--{c}]*"), ""),
    ] {
        let start = &pattern[..floor_char_boundary(&pattern, 20)];
        assert!(
            matches!(regex::Regex::new(&pattern), Err(regex::Error::CompiledTooBig(_))),
            "{start}"
        );
        assert_eq!(compile(&pattern, Unit::Char, Mode::Determinize, &[]), Ok(()), "{start}");
    }
    refused(compile(&r"(?u:\w)".repeat(5000), Unit::Byte, Mode::Weak, &[]), "too large");
}

#[test]
fn tens_of_thousands_of_alternatives() {
    assert_eq!(weak(&format!("(?:{})*", distinct(20_000, |c| format!("{c}!"), "|"))), Ok(()));
    assert_eq!(weak(&"|".repeat(50_000)), Ok(()));
    let alike = ["a"; 30_000].join("|");
    refused(weak(&alike), "not deterministic");
    assert_eq!(compile(&alike, Unit::Char, Mode::Determinize, &[]), Ok(()));
}

#[test]
#[cfg_attr(not(feature = "full"), ignore = "slow: needs `--features full`")]
fn tens_of_thousands_of_optional_items() {
    assert_eq!(weak(&"a?b".repeat(20_000)), Ok(()));
    assert_eq!(weak(&distinct(300, |c| format!("{c}?"), "")), Ok(()));
    refused(weak(&distinct(20_000, |c| format!("{c}?"), "")), "too much work");
    let optional = distinct(20_000, |c| format!("{c}?"), "");
    assert_eq!(compile(&optional, Unit::Char, Mode::Determinize, &[]), Ok(()));
    refused(weak(&"a?".repeat(20_000)), "not deterministic");
    assert_eq!(compile(&"a?".repeat(20_000), Unit::Char, Mode::Determinize, &[]), Ok(()));
}

#[test]
#[cfg_attr(not(feature = "full"), ignore = "slow: needs `--features full`")]
fn huge_and_nested_counters() {
    assert_eq!(weak(&nested("(", "){2,3}", 120)), Ok(()));
    assert_eq!(weak(&nested("(?:", "){4294967294,4294967295}", 80)), Ok(()));
    refused(weak(&(nested("(?:", "){4294967295}", 100) + "b?b")), "over 10^38 times");
    assert_eq!(compile("a{1,4000000000}a", Unit::Char, Mode::Determinize, &[]), Ok(()));
}

#[test]
fn many_references() {
    let pairs: String = (0..500).map(|n| format!(r"(?<g{n}>[a-z]+),\k<g{n}>;")).collect();
    assert_eq!(weak(&pairs), Ok(()));
    refused(weak(&format!("(a*)b{}", r"\1".repeat(5000))), "too much work");
}

#[test]
#[cfg_attr(not(feature = "full"), ignore = "slow: needs `--features full`")]
fn huge_classes() {
    let scattered: String = ('\u{20000}'..'\u{30000}').rev().step_by(2).collect();
    assert_eq!(weak(&format!("(?i)[{scattered}]+")), Ok(()));
    refused(weak(&distinct(3000, |c| format!(r"[\w--{c}]"), "")), "to test for determinism");
    let everything = |count| format!("(?i){}", distinct(count, |c| format!(r"[\p{{Any}}{c}]"), ""));
    assert_eq!(weak(&everything(100)), Ok(()));
    refused(weak(&everything(4000)), "classes take too much work");
}
