//! Times a search through a reader, beside the same search in a slice and the ways that peers have.

use std::hint::black_box;
use std::io::{BufRead, BufReader, Read};
use std::time::Instant;

use det_regex_core::shims::floor_char_boundary;
use det_regex_core::utf8;
use det_regex_test_support::allocator::usage;

use crate::answers::{Answers, Pass};
use crate::job::Job;
use crate::report::median;
use crate::texts::Texts;
use crate::{Entry, Ours, StreamPass, peers};

const CHUNK: usize = 64 << 10;
/// In bytes. A job whose text is shorter than a chunk, or has a longer match than this, is left out.
const LONGEST_MATCH: usize = 1000;

/// In bytes. Some peers would take minutes over more, so their time is scaled up from this much.
const PEERS_TEXT: usize = 50_000_000;

/// In bytes, for the states of lazy DFAs. They count towards the heap of a stream.
const CACHE_LIMIT: usize = 3 << 20;

const COLUMNS: [&str; 4] = [
    "`find_iter` on a slice",
    "The same, plus reading and checking UTF-8",
    "`regex` by line",
    "Hyperscan",
];

/// Repeats each job's text up to `bytes`. Returns whether all the streams found what `find_iter` does.
pub fn compare(entries: &[Entry], bytes: usize) -> bool {
    println!(
        "| Job | Name | Stream | Heap | {} |\n|---|---|{}",
        COLUMNS.join(" | "),
        "--:|".repeat(6)
    );
    det_regex::set_cache_limit(CACHE_LIMIT);
    let (mut columns, mut are_right) = (COLUMNS.map(|_| Vec::new()), true);
    for (job, ours) in entries {
        let Ok(Ours { pass, stream: Some(stream), .. }) = *ours else { continue };
        let (texts, mut pass): (_, Pass) = (Texts::of(job), Box::new(pass));
        let unit = texts.slices()[0];
        let spans = Answers::spans(&mut pass, unit);
        if unit.len() < CHUNK || spans.iter().any(|it| it.end - it.start > LONGEST_MATCH) {
            continue;
        }
        print!("| {} | {} |", job.id, job.name.unwrap_or_default());
        let text = unit.repeat(bytes.div_ceil(unit.len()));
        match measure(job, &mut pass, stream, &text) {
            Ok(Measured { ours, heap, others }) => {
                print!(" {:.0} MB/s | {} KiB |", text.len() as f64 / ours / 1e6, heap >> 10);
                for (column, time) in columns.iter_mut().zip(others) {
                    column.extend(time.map(|it| it / ours));
                    print!(" {} |", time.map_or("–".to_owned(), |it| format!("{:.2}x", it / ours)));
                }
                println!();
            }
            Err(error) => {
                println!(" WRONG: {error} |");
                are_right = false;
            }
        }
    }
    println!("\n| Beside | Jobs | Median | Worst | Under 0.8x |\n|---|--:|--:|--:|--:|");
    for (name, mut ratios) in COLUMNS.into_iter().zip(columns).filter(|it| !it.1.is_empty()) {
        ratios.sort_by(f64::total_cmp);
        let under = ratios.partition_point(|&it| it < 0.8);
        println!(
            "| {name} | {} | {:.2}x | {:.2}x | {under} |",
            ratios.len(),
            median(&ratios),
            ratios[0]
        );
    }
    are_right
}

/// Times are in seconds.
struct Measured {
    ours: f64,
    /// The most bytes that the stream had on the heap at once.
    heap: isize,
    /// For each of the columns.
    others: [Option<f64>; 4],
}

fn measure(job: &Job, pass: &mut Pass, stream: StreamPass, text: &str) -> Result<Measured, String> {
    let (in_slice, expected) = timed(|| Answers::digest(pass, &[text]));
    det_regex::release_caches();
    let (mut outcome, mut heap) = (Ok(()), 0);
    let (ours, digest) = timed(|| {
        Answers::digest_of(|it| heap = usage(|| outcome = stream(&mut text.as_bytes(), it)).peak)
    });
    outcome.map_err(|error| error.to_string())?;
    if digest != expected {
        return Err("other matches".to_owned());
    }
    let (reading, ()) = timed(|| each_chunk(&mut text.as_bytes(), check_utf8));

    let part = &text.as_bytes()[..floor_char_boundary(text, PEERS_TEXT)];
    let scaled = |time: f64| time * text.len() as f64 / part.len() as f64;
    let mut regex = peers::regex::build(job).pass;
    let (by_line, _) =
        timed(|| Answers::digest_of(|it| each_line(&mut { part }, |line| regex(&[line], it))));
    #[cfg(feature = "hyperscan")]
    let hyperscan = peers::hyperscan::streaming(job).map(|scan| timed(|| scan(&mut { part })).0);
    #[cfg(not(feature = "hyperscan"))]
    let hyperscan = None;
    let others =
        [Some(in_slice), Some(in_slice + reading), Some(scaled(by_line)), hyperscan.map(scaled)];
    Ok(Measured { ours, heap, others })
}

/// With the check that a stream uses, which a `&str` has had already. It leaves out the characters that are cut.
fn check_utf8(chunk: &[u8]) {
    let start = chunk.iter().take_while(|&&byte| utf8::is_continuation(byte)).count();
    let rest = &chunk[start..];
    black_box(simdutf8::compat::from_utf8(&rest[..rest.len() - utf8::unfinished(rest)]).is_ok());
}

fn timed<T>(run: impl FnOnce() -> T) -> (f64, T) {
    let start = Instant::now();
    let result = black_box(run());
    (start.elapsed().as_secs_f64(), result)
}

pub fn each_chunk(reader: &mut dyn Read, mut visit: impl FnMut(&[u8])) {
    let mut buffer = vec![0; CHUNK];
    while let length @ 1.. = reader.read(&mut buffer).expect("a reader over memory") {
        visit(&buffer[..length]);
    }
}

fn each_line(reader: &mut dyn Read, mut visit: impl FnMut(&str)) {
    let (mut reader, mut line) = (BufReader::with_capacity(CHUNK, reader), String::new());
    while reader.read_line(&mut line).expect("a reader over a string") > 0 {
        visit(&line);
        line.clear();
    }
}
