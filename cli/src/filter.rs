//! `det-regex match` and `det-regex search`: the lines that a pattern matches as a whole, or anywhere.

use std::fs::File;
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};

use det_regex_compiler::__private::{Request, Style, Unit, Wanted, check};
use det_regex_interpreter::Interpreter;

use crate::arguments::{Input, Options};
use crate::lines::Lines;
use crate::search::Searcher;
use crate::{Answer, Failure, complain, warn};

/// A search holds no longer line, as a search in a stream holds no more.
const MOST_MEBIBYTES: usize = 64;

pub fn filter(
    input: &Input,
    options: &Options,
    style: Style,
    out: &mut impl Write,
) -> Result<Answer, Failure> {
    let pattern = input.read()?;
    let wanted = if options.shows_groups { Wanted::Groups } else { Wanted::Spans };
    let request = Request { wanted, is_partial: options.searches, ..Request::default() };
    let matcher = Interpreter::choose(&check(&pattern, input.mode)?, request)?;
    let searcher =
        options.searches.then_some(Searcher { matcher, pattern: &pattern, options, style });
    let is_text = pattern.unit == Unit::Char;
    let mut filter =
        Filter { matcher, searcher, is_text, options, has_selected: false, has_failed: false };
    let standard_input = [PathBuf::from("-")];
    for path in if options.files.is_empty() { &standard_input[..] } else { &options.files } {
        filter.file(path, out).and_then(|()| out.flush()).map_err(Failure::Output)?;
    }
    Ok(if filter.has_failed { Answer::Trouble } else { filter.has_selected.into() })
}

struct Filter<'a> {
    matcher: Interpreter,
    searcher: Option<Searcher<'a>>,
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
        let most = if self.options.searches { MOST_MEBIBYTES << 20 } else { usize::MAX };
        let (mut line, mut selected, mut has_bad_line) = (Vec::new(), 0_u64, false);
        for number in 1_u64.. {
            // Whoever reads the output should not have to wait for more input.
            if !lines.is_ready() {
                out.flush()?;
            }
            match lines.next_into(&mut line, most) {
                Ok(true) => {}
                Ok(false) => break,
                Err(error) => return self.fail(&format!("{name}: {error}"), out),
            }
            if line.len() > most {
                self.fail(
                    &format!(
                        "{name}: line {number} is longer than {MOST_MEBIBYTES} MiB, and is skipped"
                    ),
                    out,
                )?;
                continue;
            }
            let is_bad = self.is_text && std::str::from_utf8(&line).is_err();
            if is_bad && !std::mem::replace(&mut has_bad_line, true) {
                self.report_encoding(&format!("{name}: line {number} is not UTF-8"), out)?;
            }
            let heading =
                || if self.options.numbers { format!("{label}{number}:") } else { label.clone() };
            selected += u64::from(match &self.searcher {
                Some(searcher) => searcher.line(&line, &heading, out)?,
                None => !is_bad && self.whole_line(&line, &heading, out)?,
            });
        }
        self.has_selected |= selected > 0;
        if self.options.counts { writeln!(out, "{label}{selected}") } else { Ok(()) }
    }

    /// Returns whether the line is selected.
    fn whole_line(
        &self,
        line: &[u8],
        heading: &dyn Fn() -> String,
        out: &mut impl Write,
    ) -> io::Result<bool> {
        let is_selected = self.matcher.is_full_match(line) != self.options.inverts;
        if is_selected && !self.options.counts {
            [heading().as_bytes(), line, b"\n"].iter().try_for_each(|part| out.write_all(part))?;
        }
        Ok(is_selected)
    }

    fn report_encoding(&mut self, headline: &str, out: &mut impl Write) -> io::Result<()> {
        let cure = "convert the input, or use `--bytes`";
        if !self.options.searches {
            return self.fail(&format!("{headline}\nhelp: such lines are skipped; {cure}"), out);
        }
        out.flush()?;
        warn(&format!("{headline}\nhelp: such bytes match nothing; {cure}"));
        Ok(())
    }

    fn fail(&mut self, message: &str, out: &mut impl Write) -> io::Result<()> {
        out.flush()?;
        complain(message);
        self.has_failed = true;
        Ok(())
    }
}
