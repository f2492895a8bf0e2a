//! What the manual calls linear takes about ten times the steps on ten times the text.

use det_regex::{AnyRegex, det_regex};
use det_regex_engine::support::meter::{Work, measure};

const SHORT: usize = 2500;

/// A quadratic method takes a hundred times the steps. Each run has a thread of its own, and so
/// starts without caches or savings.
#[track_caller]
fn assert_linear(engine: Work, run: impl Fn(usize) -> bool + Sync) {
    let on_new_thread = |length: usize| {
        std::thread::scope(|scope| {
            scope.spawn(|| measure(|| assert!(run(length), "a wrong answer"))).join().unwrap()
        })
    };
    let [short, long] = [SHORT, 10 * SHORT].map(on_new_thread);
    assert!(long.of(engine) > 0, "{engine:?} has not run: {long:?}");
    assert!(long.total() <= 15 * short.total(), "{short:?} and then {long:?}");
}

/// The search fails on so many bytes of `unit` and then the `end`.
#[track_caller]
fn assert_linear_miss(engine: Work, regex: AnyRegex, unit: &str, end: &str) {
    assert_linear(engine, |length| {
        regex.captures(&(unit.repeat(length / unit.len()) + end)).is_none()
    });
}

#[test]
#[should_panic(expected = "and then")]
fn a_quadratic_search_is_noticed() {
    assert_linear(Work::Tries, |length| {
        !det_regex!(r"a([a-z]+)-\1!").is_match(&("a".repeat(length / 50) + "-!"))
    });
}

#[test]
fn searches_by_machines() {
    assert_linear_miss(Work::Tries, det_regex!("[a-z]+@[a-z]*[ ,]").erase(), "a", "@a- ");
    assert_linear_miss(Work::Tries, det_regex!("<[^>]*>[a-z]").erase(), "<", ">-");
    assert_linear_miss(Work::Tries, det_regex!("a{1,1000}b+[ ,]").erase(), "a", "bb- ");
    assert_linear_miss(
        Work::SweepByTables,
        det_regex!("a[a-z]*-[a-z]*[0-9]").erase(),
        "ab",
        "-x-0",
    );
    assert_linear_miss(Work::SweepByTables, det_regex!(r"(?:ab)*c(?:ab)*\d").erase(), "ab", "cx");
}

#[test]
fn searches_with_large_counts() {
    assert_linear_miss(
        Work::LazyDfa,
        det_regex!("a[a-z]*-[a-z]{0,9000}[0-9]").erase(),
        "ab",
        "-x-0",
    );
    assert_linear_miss(Work::Tries, det_regex!("<[^>]{0,4000000000}>").erase(), "<", "");
    assert_linear_miss(Work::LazyDfa, det_regex!("<[^>]{1000,}>[a-z]", strong).erase(), "<", ">-");
    assert_linear(Work::Tries, |length| {
        let found = det_regex!("a{1,1000}b").find(&("a".repeat(length) + "b")).map(|it| it.start());
        found == Some(length - 1000)
    });
}

#[test]
fn searches_by_the_general_engine() {
    let gaps = det_regex!("K(.{0,200})a(.*)a(.*)[b-y]", determinize).erase();
    assert_linear_miss(Work::NestedLoops, gaps, "Ka", "\nb");
    assert_linear_miss(
        Work::PlainBacktracking,
        det_regex!("(?:(a|aa)+b?){2}.{0,200}c", determinize).erase(),
        "a",
        "\nac",
    );
    let keywords = det_regex!("[a-z]+quick!|[0-9]+zebra|.{0,200}jumbo", determinize).erase();
    assert_linear_miss(Work::LazyDfa, keywords, "quick", " quick!");
}

/// Plain backtracking takes the cube of the length for the first, and its square for the others.
#[test]
fn one_match_with_references_that_compete() {
    let three = det_regex!(r"s(.)(.*?)\1(.*?)\1(.*?)\1!", determinize);
    assert_linear(Work::MemoizedBacktracking, |length| {
        !three.is_full_match(&format!("s{}", "/".repeat(length)))
    });
    let greedy = det_regex!(r"s(.)[^x]*[^x]*\1!", determinize);
    assert_linear(Work::MemoizedBacktracking, |length| {
        greedy.validate(&format!("s{}", "/".repeat(length))).is_err()
    });
    let folded = det_regex!(r"(?i)(\w+)-.*\1!", determinize);
    assert_linear(Work::MemoizedBacktracking, |length| {
        let text = format!("{}-{}", "k".repeat(length), "K\u{212A}".repeat(length));
        !folded.is_full_match(&text) && folded.is_full_match(&(text + "!"))
    });
    let overlapping = det_regex!(r"(a+)-.*?\1b", determinize);
    assert_linear(Work::MemoizedBacktracking, |length| {
        !overlapping.is_full_match(&format!("{0}-{0}{0}", "a".repeat(length)))
    });
}

#[test]
fn long_look_aheads() {
    assert_linear_miss(Work::LookAhead, det_regex!(r"\d(?=(?:\d{3})+\b)").erase(), "1", "x");
    assert_linear_miss(Work::LookAhead, det_regex!(r"(?=(?:ab|ba)*c)\w").erase(), "ab", "");
    assert_linear(Work::LookAhead, |length| {
        let text = "ab".repeat(length / 2) + "-a";
        det_regex!(r"a(?!(?:ba)*b-)", determinize).find(&text).map(|it| it.start())
            == Some(length + 1)
    });
}
