//! Parses a web server's access log, in the common or the combined format, and sums it up.
//!
//! `cargo run --example access_log [FILE]` reads a built-in sample if there is no file.

use std::collections::BTreeMap;
use std::fs::File;
use std::io::{self, BufRead, BufReader, Write};
use std::process::ExitCode;

use det_regex::det_regex;

// Logs hold whatever bytes clients send, so the pattern is over bytes.
det_regex! {
    let word = br"[^ ]+";
    let quoted = br#"(?:[^"\\]|\\.)*"#;
    static ENTRY = br#"(?x)
        (?<host>(?&word)) \x20 (?&word) \x20 (?&word) \x20
        \[ [0-9]{2} / [A-Za-z]{3} / [0-9]{4} (?: :[0-9]{2} ){3} \x20 [+-][0-9]{4} \] \x20
        " (?<request>(?&quoted)) " \x20
        (?<status>[0-9]{3}) \x20
        (?: (?<size>[0-9]{1,19}) | - )
        (?: \x20 "(?&quoted)" \x20 "(?&quoted)" )?
    "#;
    static REQUEST = br"[A-Z]+ (?<path>[^ ?]+)";
}

const SAMPLE: &str = r#"192.0.2.7 - - [20/Dec/2026:09:12:01 +0000] "GET /index.html HTTP/1.1" 200 5120
192.0.2.7 - - [20/Dec/2026:09:12:02 +0000] "GET /style.css HTTP/1.1" 304 -
198.51.100.23 - admin [20/Dec/2026:09:13:40 +0000] "POST /login HTTP/1.1" 401 187 "-" "curl/8.5.0"
203.0.113.9 - - [20/Dec/2026:09:15:11 +0000] "GET /index.html?lang=en HTTP/2.0" 200 5120
203.0.113.9 - - [20-12-2026 09:15:12] "GET /favicon.ico HTTP/2.0" 404 0
"#;

/// A log full of another format should not scroll the summary away.
const SHOWN_MISMATCHES: u64 = 10;

#[derive(Default)]
struct Summary {
    entries: u64,
    skipped: u64,
    bytes_sent: u128,
    /// Statuses, hosts and paths, each with how often it came.
    counts: [BTreeMap<String, u64>; 3],
}

fn main() -> ExitCode {
    let path = std::env::args_os().nth(1);
    let summary = match &path {
        Some(path) => File::open(path).and_then(|file| read(BufReader::new(file))),
        None => read(SAMPLE.as_bytes()),
    };
    match summary.and_then(|summary| print(&summary).map(|()| summary)) {
        Ok(summary) if summary.entries == 0 && summary.skipped > 0 => ExitCode::FAILURE,
        Ok(_) => ExitCode::SUCCESS,
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("{}: {error}", path.unwrap_or("the sample".into()).to_string_lossy());
            ExitCode::FAILURE
        }
    }
}

fn read(mut input: impl BufRead) -> io::Result<Summary> {
    match input.fill_buf()? {
        [0xEF, 0xBB, 0xBF, ..] => input.consume(3),
        [0xFF, 0xFE, ..] | [0xFE, 0xFF, ..] | [0, ..] | [_, 0, ..] => {
            return Err(io::Error::other("this is UTF-16 or UTF-32; save it as UTF-8"));
        }
        [0x1F, 0x8B, ..] => return Err(io::Error::other("this is compressed; unpack it first")),
        _ => {}
    }
    let (mut summary, mut number) = (Summary::default(), 0);
    for chunk in input.split(b'\n') {
        let chunk = chunk?;
        for line in chunk.trim_ascii_end().split(|&byte| byte == b'\r') {
            number += 1;
            summary.add(number, line.trim_ascii());
        }
    }
    Ok(summary)
}

impl Summary {
    fn add(&mut self, number: u64, line: &[u8]) {
        let Some(entry) = ENTRY.full_captures(line) else {
            if let (Err(mismatch), false) = (ENTRY.validate(line), line.is_empty()) {
                self.skipped += 1;
                if self.skipped <= SHOWN_MISMATCHES {
                    eprintln!("line {number}, {mismatch}");
                }
            }
            return;
        };
        self.entries += 1;
        let digits = entry.size.unwrap_or_default().iter();
        self.bytes_sent += digits.fold(0, |size, digit| size * 10 + u128::from(digit - b'0'));
        let path = REQUEST.captures(entry.request).map_or(entry.request, |request| request.path);
        for (counts, key) in self.counts.iter_mut().zip([entry.status, entry.host, path]) {
            *counts.entry(key.escape_ascii().to_string()).or_default() += 1;
        }
    }
}

fn print(summary: &Summary) -> io::Result<()> {
    let Summary { entries, skipped, bytes_sent, counts } = summary;
    let mut out = io::stdout().lock();
    writeln!(out, "requests: {entries}, bytes sent: {bytes_sent}, lines skipped: {skipped}")?;
    for (title, counts) in ["statuses", "hosts", "paths"].iter().zip(counts) {
        let mut ranked: Vec<_> = counts.iter().collect();
        ranked.sort_by_key(|&(_, &count)| std::cmp::Reverse(count));
        writeln!(out, "top {title}:")?;
        ranked.iter().take(5).try_for_each(|(key, count)| writeln!(out, "{count:>8}  {key}"))?;
    }
    Ok(())
}

#[test]
fn the_sample_sums_up_the_same_with_any_line_ends() {
    for text in [
        SAMPLE.to_owned(),
        format!("\u{feff}{}", SAMPLE.replace('\n', "\r\n")),
        SAMPLE.replace('\n', "\r"),
    ] {
        let summary = read(text.as_bytes()).unwrap();
        assert_eq!((summary.entries, summary.skipped, summary.bytes_sent), (4, 1, 10_427));
        assert_eq!((summary.counts[1]["192.0.2.7"], summary.counts[2]["/index.html"]), (2, 2));
    }
}
