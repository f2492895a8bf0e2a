//! The `det-regex` command: tries a pattern without a build.

#![forbid(unsafe_code)]

mod arguments;
mod bounds;
mod check;
mod compare;
mod decoder;
mod explain;
mod filter;
mod graph;
mod lines;
mod search;

use std::io::{self, BufWriter, IsTerminal, Write};
use std::process::ExitCode;

use arguments::Call;
use det_regex_compiler::__private::{Error, Style};

/// What a command found, as its exit status.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Answer {
    Yes = 0,
    No = 1,
    /// What went wrong has been reported.
    Trouble = 2,
}

impl From<bool> for Answer {
    fn from(is_yes: bool) -> Self {
        if is_yes { Self::Yes } else { Self::No }
    }
}

/// Why a command stopped early.
enum Failure {
    Pattern(Error),
    Output(io::Error),
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        Self::Pattern(error)
    }
}

fn main() -> ExitCode {
    // A report is written only once its answer is known, so a closed pipe cannot change that.
    let report = |(answer, text): (Answer, String)| match io::stdout().write_all(text.as_bytes()) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => Err(Failure::Output(error)),
        _ => Ok(answer),
    };
    let result = match arguments::parse() {
        Call::Check(input, false) => {
            check::in_words(&input, style(&io::stdout())).map_err(Failure::from).and_then(report)
        }
        Call::Check(input, true) => check::as_json(&input).map_err(Failure::from).and_then(report),
        Call::Compare(first, second) => {
            compare::compare(&first, &second).map_err(Failure::from).and_then(report)
        }
        Call::Graph(input) => {
            graph::graph(&input).map_err(Failure::from).and_then(|dot| report((Answer::Yes, dot)))
        }
        Call::Explain(input) => explain::explain(&input)
            .map_err(Failure::from)
            .and_then(|text| report((Answer::Yes, text))),
        Call::Filter(input, options) => filter::filter(
            &input,
            &options,
            style(&io::stdout()),
            &mut BufWriter::new(io::stdout().lock()),
        ),
    };
    let answer = result.unwrap_or_else(|failure| match failure {
        Failure::Output(error) if error.kind() == io::ErrorKind::BrokenPipe => Answer::Yes,
        Failure::Output(error) => complain(&format!("cannot write the output: {error}")),
        Failure::Pattern(error) => complain(&error.render(style(&io::stderr()))),
    });
    ExitCode::from(answer as u8)
}

fn style(stream: &impl IsTerminal) -> Style {
    let is_refused = std::env::var_os("NO_COLOR").is_some_and(|value| !value.is_empty())
        || std::env::var_os("TERM").is_some_and(|term| term == "dumb");
    if stream.is_terminal() && !is_refused { Style::Colour } else { Style::Plain }
}

fn error_label(style: Style) -> &'static str {
    match style {
        Style::Plain => "error: ",
        Style::Colour => "\x1b[1;31merror\x1b[0m: ",
    }
}

fn warn(message: &str) {
    let _ = writeln!(io::stderr(), "warning: {message}");
}

fn complain(message: &str) -> Answer {
    // There is nowhere left to report a failure to report.
    let _ = writeln!(io::stderr(), "{}{message}", error_label(style(&io::stderr())));
    Answer::Trouble
}
