//! Checks the order of elements in XHTML 1.0 Strict pages, in one streaming pass.
//!
//! `cargo run --example xhtml -- page.xhtml` checks a file, `-` standard input, and no argument a
//! built-in sample. It exits 0 if all are valid, 1 if not, and 2 if one cannot be read.

mod input;
mod models;
#[cfg(test)]
mod tests;
mod validate;

use std::fs::File;
use std::io::{self, Read, Write};
use std::path::PathBuf;
use std::process::ExitCode;

const SAMPLE: &str = r#"<html xmlns="http://www.w3.org/1999/xhtml">
  <head><title>Two mistakes</title></head>
  <body>
    <table>
      <tr><td>A caption must come first.</td></tr>
      <caption>Late</caption>
    </table>
    <ul></ul>
  </body>
</html>"#;

fn main() -> ExitCode {
    let paths: Vec<PathBuf> = std::env::args_os().skip(1).map(PathBuf::from).collect();
    if paths.is_empty() {
        // The sample is meant to fail, so that is no failure of the program.
        check("sample", Ok(SAMPLE.as_bytes()));
    }
    let statuses = paths.iter().map(|path| match path.to_str() {
        Some("-") => check("-", Ok(io::stdin())),
        _ => check(&path.to_string_lossy(), File::open(path)),
    });
    statuses.max().unwrap_or(0).into()
}

fn check(name: &str, page: io::Result<impl Read>) -> u8 {
    let mut status = 0;
    // A closed pipe leaves nobody to tell, and the exit status still holds.
    let say = |line: String| drop(writeln!(io::stdout(), "{line}"));
    let report = |problem| {
        status = 1;
        say(format!("{name}:{problem}"));
    };
    match page.map(|page| validate::validate(page, report)) {
        Ok(Ok(())) if status == 0 => say(format!("{name}: valid")),
        Ok(Ok(())) => {}
        Ok(Err(problem)) => {
            eprintln!("{name}:{problem}");
            status = 2;
        }
        Err(error) => {
            eprintln!("{name}: {error}");
            status = 2;
        }
    }
    status
}
