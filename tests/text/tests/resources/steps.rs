//! What the manual calls linear takes about ten times the steps on ten times the text.

use det_regex::{AnyRegex, compat, det_regex};
use det_regex_engine::support::meter::{Work, measure};

const SHORT: usize = 2500;

/// A quadratic method takes a hundred times the steps. Each run has a thread of its own, and so
/// starts without caches or savings.
#[track_caller]
pub fn assert_linear(engine: Work, run: impl Fn(usize) -> bool + Sync) {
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
fn the_letters_of_another_script_are_not_each_tried() {
    let searchers = [
        det_regex!(r"\d+").erase(),
        det_regex!(r"\d{4}").erase(),
        det_regex!(r"\p{Greek}+").erase(),
        det_regex!(r"\p{Ll}\p{Lu}").erase(),
        det_regex!(r"\pL\pP\pL").erase(),
        det_regex!(r"\s*;\s*\d").erase(),
    ];
    for word in ["слово", "文字", "शब्द"] {
        let text = word.repeat(1000) + ";";
        for regex in searchers {
            let work = measure(|| assert!(!regex.is_match(&text)));
            assert!(work.of(Work::Tries) < 10, "{regex} on {word}: {work:?}");
        }
    }
}

#[test]
fn a_match_at_the_end_of_a_line_is_tried_only_there() {
    let text = ("word ".repeat(1000) + "\n").repeat(2) + "end";
    for regex in [det_regex!(r"(?m)\w$").erase(), det_regex!(r"(?mR)[a-z]{1,2}$").erase()] {
        let work = measure(|| assert_eq!(regex.find(&text).map(|it| it.end()), Some(text.len())));
        assert!(work.of(Work::Tries) < 20, "{regex}: {work:?}");
    }
}

#[test]
fn unicode_words_among_bytes_are_read_by_known_transitions() {
    let text = "два слова, 文字 and é ".repeat(2000);
    let regex = det_regex!(br"(?u)\b\w{3}\b", determinize);
    let work = measure(|| assert_eq!(regex.find_iter(text.as_bytes()).count(), 4000));
    assert_eq!(work.of(Work::WalkedTable), 0);
    assert!((1..3 * text.len() as u64).contains(&work.of(Work::LazyDfa)), "{work:?}");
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
    assert_linear_miss(Work::LookAround, det_regex!(r"\d(?=(?:\d{3})+\b)").erase(), "1", "x");
    assert_linear_miss(Work::LookAround, det_regex!(r"(?=(?:ab|ba)*c)[ab]").erase(), "ab", "-c-");
    assert_linear(Work::LookAround, |length| {
        let text = "ab".repeat(length / 2) + "-a";
        det_regex!(r"a(?!(?:ba)*b-)", determinize).find(&text).map(|it| it.start())
            == Some(length + 1)
    });
}

#[test]
fn look_behinds_of_any_length() {
    assert_linear_miss(Work::LookAround, det_regex!(r"(?<=\bname\s*=\s*)\s").erase(), " ", "");
    assert_linear_miss(Work::LookAround, det_regex!(r"(?<=x(?:a(?!b))*)a").erase(), "a", "");
}

#[test]
fn a_look_behind_does_not_cost_its_bound() {
    let text = "a".repeat(10 * SHORT);
    let work = measure(|| assert!(!det_regex!("(?<=x[a-z]{0,5000})a").is_match(&text)));
    assert!((1..100 * text.len() as u64).contains(&work.total()), "{work:?}");
}

#[test]
fn all_matches_where_each_search_reads_far_past_its_match() {
    let optional = det_regex!("a(?:a*b)?");
    let run = |length: usize| "a".repeat(length);
    assert_linear(Work::LazyDfa, |n| optional.find_iter(&run(n)).count() == n);
    assert_linear(Work::LazyDfa, |n| optional.captures_iter(&run(n)).count() == n);
    assert_linear(Work::LazyDfa, |n| optional.split(&run(n)).count() == n + 1);
    assert_linear(Work::LazyDfa, |n| optional.replace_all(&run(n), "$0$0").len() == 2 * n);
    assert_linear(Work::LazyDfa, |n| optional.erase().find_iter(&run(n)).count() == n);
    assert_linear(Work::LazyDfa, |n| {
        compat::regex!("(a)[^y]*y|a").captures_iter(&run(n)).count() == n
    });
}

#[test]
fn all_matches_of_long_look_aheads() {
    let comma = det_regex!(r#",(?=(?:[^"]*"[^"]*")*[^"]*$)"#, determinize);
    assert_linear(Work::LookAround, |n| {
        comma.split(&r#""a,b",c,d,"#.repeat(n / 10)).count() == 3 * n / 10 + 1
    });
    let both = det_regex!("(?=.*foo)(?=.*bar)", determinize);
    assert_linear(Work::LookAround, |n| {
        both.find_iter(&("x".repeat(n) + "foobar")).count() == n + 1
    });
    let erased = compat::regex!("(.)(?=.*foo)");
    assert_linear(Work::LookAround, |n| {
        erased.replace_all(&("x".repeat(n) + "foo"), "$1$1").len() == 2 * n + 3
    });
}

#[test]
fn nested_look_aheads_do_not_double_with_each_level() {
    det_regex! {
        let four = "(?=a?(?=a?(?=a?(?=a?b))))";
        static DEEP = "(?=a?(?=a?(?=a?(?=a?(?=a?(?=a?(?=a?(?=a?(?=a?(?=a?(?=a?(?=a?\
            (?=a?(?=a?(?=a?(?=a?(?=a?(?=a?(?=a?(?=a?(?=a?(?=a?(?=a?(?=a?(?&four)))))))))))))))))))))))))";
    }
    const LENGTH: usize = 200;
    let text = "a".repeat(LENGTH);
    let work = measure(|| assert!(!DEEP.is_match(&text)));
    assert!((1..28 * 50 * LENGTH as u64).contains(&work.total()), "{work:?}");
    assert_eq!(DEEP.find(&(text + "b")).map(|it| it.start()), Some(LENGTH - 28));
}

#[test]
#[cfg_attr(not(feature = "full"), ignore = "slow: needs `--features full`")]
fn a_search_with_references_that_compete_is_quadratic_at_worst() {
    let folded = det_regex!(r"(?i)(\w+)-.*\1!", determinize);
    let steps = |n: usize| {
        measure(|| assert!(!folded.is_match(&format!("{0}-{0}b!", "a".repeat(n))))).total()
    };
    // On a shorter text the loops never hand over to the visited set, whose steps cost more.
    let (short, long) = (steps(400), steps(1000));
    assert!(short > 0 && long <= 8 * short, "{short} and then {long}");
}

#[test]
fn counts_around_a_reference_do_not_multiply() {
    let gaps = det_regex!(r"([a-z]+)-(?:.{0,1000}\1){1,1000}x", determinize);
    let text = format!("a-{}", "a".repeat(1000));
    let work = measure(|| assert!(!gaps.is_full_match(&text)));
    // The promise is the text times a million places.
    assert!((1..100_000_000).contains(&work.total()), "{work:?}");
}
