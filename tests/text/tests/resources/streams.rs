//! A search in a stream is linear however it is cut, and holds little.

use std::io::{self, Read};

use det_regex::{AnyRegex, det_regex};
use det_regex_engine::support::meter::Work;

use crate::steps::assert_linear;
use crate::usage;

fn count_by_bytes(regex: AnyRegex, text: &str) -> usize {
    let (mut search, mut count) = (regex.stream_search(), 0);
    for chunk in text.as_bytes().chunks(1).map(Some).chain([None]) {
        match chunk {
            Some(chunk) => search.feed(chunk),
            None => search.finish(),
        }
        count += std::iter::from_fn(|| search.next_match().unwrap()).count();
    }
    count
}

#[test]
fn every_chunk_ends_inside_an_open_attempt() {
    let cases = [
        (Work::WalkedTable, det_regex!("<[^>]*>").erase()),
        (Work::LazyDfa, det_regex!("<[ab]*a[ab]{30}>", determinize).erase()),
        (Work::WalkedTable, det_regex!("<(?=.*>)", determinize).erase()),
        (Work::MemoizedBacktracking, det_regex!(r"(.).*?\1?>", determinize).erase()),
        (Work::WalkedTable, det_regex!("(?<=<a*)>").erase()),
    ];
    // The later ones read their attempts again, which takes minutes unless the engine is optimised.
    let count = if cfg!(feature = "full") { cases.len() } else { 2 };
    for (engine, regex) in cases.into_iter().take(count) {
        assert_linear(engine, |length| {
            count_by_bytes(regex, &format!("<{}>", "a".repeat(length))) == 1
        });
    }
}

#[test]
fn a_long_stream_takes_a_few_chunks_of_memory() {
    let text = "a line with key=value in it, and no quote\n".repeat(100_000);
    for regex in [det_regex!(r"key=(\w+)").erase(), det_regex!(r#""[^"\n]*""#).erase()] {
        let reader = || text.as_bytes().chain(text.as_bytes());
        let used = usage(|| {
            assert_eq!(
                regex.stream_find_iter(reader()).count(),
                2 * regex.find_iter(&text).count()
            );
            regex.stream_replace_all(reader(), io::sink(), "$1").unwrap();
        });
        assert!(used.peak < 512 << 10, "{used:?}");
    }
}
