//! Times a search through a reader, beside the same search in a slice and the ways that peers have.

use std::hint::black_box;
use std::io::{BufRead, BufReader, Read};
use std::time::Instant;

use crate::answers::{Answers, Pass};
use crate::job::Job;
use crate::report::median;
use crate::texts::Texts;
use crate::{Entry, Ours, StreamPass, peers};

const CHUNK: usize = 64 << 10;
/// In bytes. A job whose text is shorter than a chunk, or has a longer match than this, is left out.
const LONGEST_MATCH: usize = 1000;

const COLUMNS: [&str; 4] =
    ["`find_iter` on a slice", "The same, plus the time to read", "`regex` by line", "Hyperscan"];

/// Repeats each job's text up to `bytes`. Returns whether all the streams found what `find_iter` does.
pub fn compare(entries: &[Entry], bytes: usize) -> bool {
    println!("| Job | Name | Stream | {} |\n|---|---|{}", COLUMNS.join(" | "), "--:|".repeat(5));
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
        match times(job, &mut pass, stream, &text) {
            Ok((ours, others)) => {
                print!(" {:.0} MB/s |", text.len() as f64 / ours / 1e6);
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

/// In seconds: the stream, and each of the columns.
fn times(
    job: &Job,
    pass: &mut Pass,
    stream: StreamPass,
    text: &str,
) -> Result<(f64, [Option<f64>; 4]), String> {
    let (in_slice, expected) = timed(|| Answers::digest(pass, &[text]));
    let mut outcome = Ok(());
    let (ours, digest) =
        timed(|| Answers::digest_of(|it| outcome = stream(&mut text.as_bytes(), it)));
    outcome.map_err(|error| error.to_string())?;
    if digest != expected {
        return Err("other matches".to_owned());
    }
    let (reading, ()) = timed(|| each_chunk(&mut text.as_bytes(), |chunk| _ = black_box(chunk)));
    let mut regex = peers::regex::build(job).pass;
    let (by_line, _) = timed(|| {
        Answers::digest_of(|it| each_line(&mut text.as_bytes(), |line| regex(&[line], it)))
    });
    #[cfg(feature = "hyperscan")]
    let hyperscan =
        peers::hyperscan::streaming(job).map(|scan| timed(|| scan(&mut text.as_bytes())).0);
    #[cfg(not(feature = "hyperscan"))]
    let hyperscan = None;
    Ok((ours, [Some(in_slice), Some(in_slice + reading), Some(by_line), hyperscan]))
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
