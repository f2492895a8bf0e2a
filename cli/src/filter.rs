//! `det-regex match`: the lines that a pattern matches as a whole.

use std::fs::File;
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};

use det_regex_compiler::__private::{Request, Unit, Wanted, check};
use det_regex_interpreter::Interpreter;

use crate::arguments::{Input, Options};
use crate::lines::Lines;
use crate::{Answer, Failure, complain};

pub fn filter(input: &Input, options: &Options, out: &mut impl Write) -> Result<Answer, Failure> {
    let pattern = input.read()?;
    let matcher = Interpreter::choose(
        &check(&pattern, input.mode)?,
        Request { wanted: Wanted::Spans, ..Request::default() },
    )?;
    let is_text = pattern.unit == Unit::Char;
    let mut filter = Filter { matcher, is_text, options, has_selected: false, has_failed: false };
    let standard_input = [PathBuf::from("-")];
    for path in if options.files.is_empty() { &standard_input[..] } else { &options.files } {
        filter.file(path, out).and_then(|()| out.flush()).map_err(Failure::Output)?;
    }
    Ok(if filter.has_failed { Answer::Trouble } else { filter.has_selected.into() })
}

struct Filter<'a> {
    matcher: Interpreter,
    is_text: bool,
    options: &'a Options,
    has_selected: bool,
    has_failed: bool,
}

impl Filter<'_> {
    /// Fails only if `out` does. Trouble with the file is reported, and the others are still read.
    fn file(&mut self, path: &Path, out: &mut impl Write) -> io::Result<()> {
        let (name, source): (String, io::Result<Box<dyn Read>>) = match path.to_str() {
            Some("-") => ("standard input".to_owned(), Ok(Box::new(io::stdin()))),
            _ => (path.display().to_string(), File::open(path).map(|file| Box::new(file) as _)),
        };
        let mut lines = match source.and_then(|source| Lines::new(source, self.is_text)) {
            Ok(lines) => lines,
            Err(error) => return self.fail(&format!("{name}: {error}"), out),
        };
        let label = if self.options.files.len() > 1 { format!("{name}:") } else { String::new() };
        let (mut line, mut selected, mut has_bad_line) = (Vec::new(), 0_u64, false);
        for number in 1_u64.. {
            // Whoever reads the output should not have to wait for more input.
            if !lines.is_ready() {
                out.flush()?;
            }
            match lines.next_into(&mut line) {
                Ok(true) => {}
                Ok(false) => break,
                Err(error) => return self.fail(&format!("{name}: {error}"), out),
            }
            if self.is_text && std::str::from_utf8(&line).is_err() {
                if !std::mem::replace(&mut has_bad_line, true) {
                    let cure = "such lines are skipped; convert the input, or use `--bytes`";
                    self.fail(&format!("{name}: line {number} is not UTF-8\nhelp: {cure}"), out)?;
                }
            } else if self.matcher.is_full_match(&line) != self.options.inverts {
                selected += 1;
                self.print(&label, number, &line, out)?;
            }
        }
        self.has_selected |= selected > 0;
        if self.options.counts { writeln!(out, "{label}{selected}") } else { Ok(()) }
    }

    fn print(&self, label: &str, number: u64, line: &[u8], out: &mut impl Write) -> io::Result<()> {
        if self.options.counts {
            return Ok(());
        }
        out.write_all(label.as_bytes())?;
        if self.options.numbers {
            write!(out, "{number}:")?;
        }
        out.write_all(line)?;
        out.write_all(b"\n")
    }

    fn fail(&mut self, message: &str, out: &mut impl Write) -> io::Result<()> {
        out.flush()?;
        complain(message);
        self.has_failed = true;
        Ok(())
    }
}
