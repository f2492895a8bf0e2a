//! One budget holds the caches of all patterns.
//!
//! The limit is the process's, and would empty the caches of any test that ran beside this one. So it has
//! a program to itself.

use det_regex::{Pattern, Regex, det_regex, release_caches, set_cache_limit};
use det_regex_test_support::allocator::{Counting, usage};
use fastrand::Rng;

#[global_allocator]
static ALLOCATOR: Counting = Counting;

/// A stream leaves out the backtracker, so all that it allocates is states.
fn is_streamed_match<P: Pattern>(regex: Regex<P>, text: &str) -> bool {
    let mut stream = regex.stream();
    stream.feed(text).is_ok() && stream.finish().is_ok()
}

macro_rules! hungry {
    ($($gap:literal)*) => {
        [$((|text| is_streamed_match(det_regex!(concat!("[ab]*a[ab]{", $gap, "}"), determinize), text), $gap)),*]
    };
}

type Matcher = fn(&str) -> bool;

/// Nearly every symbol of a random text leads each of these to a new state.
static HUNGRY: [(Matcher, usize); 6] = hungry!(20 21 22 23 24 25);

/// What a call adds to the limit: the threads of one step, and a cache too small to be cut.
const WORKING_ROOM: isize = 64 << 10;

#[test]
fn a_thread_keeps_no_more_than_the_limit() {
    let mut rng = Rng::with_seed(1);
    let text: Vec<u8> = (0..20_000).map(|_| if rng.bool() { b'a' } else { b'b' }).collect();
    let text = String::from_utf8(text).unwrap();
    let run_all = |text: &str| {
        usage(|| {
            for (matches, gap) in HUNGRY {
                let expected = text.as_bytes()[text.len() - 1 - gap] == b'a';
                assert_eq!(matches(text), expected);
            }
        })
    };
    let (default, short) = (run_all(&text), &text[..4000]);
    assert!(default.kept > 2 << 20 && default.peak <= (8 << 20) + WORKING_ROOM, "{default:?}");
    assert_eq!(usage(release_caches).kept, -default.kept);
    for limit in [1 << 20, 200 << 10, 0] {
        set_cache_limit(limit as usize);
        let used = run_all(short);
        assert!(
            used.kept <= limit.max(1024) && used.peak <= limit + WORKING_ROOM,
            "{limit}: {used:?}"
        );
        assert!(used.peak >= limit / 2, "{limit}: {used:?}");
        release_caches();
    }
    set_cache_limit(usize::MAX);
    let unlimited = run_all(&text).kept;
    assert!(unlimited > 8 << 20, "{unlimited}");
    assert!(unlimited + usage(|| set_cache_limit(8 << 20)).kept <= 8 << 20);
}
