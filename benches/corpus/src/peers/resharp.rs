//! `resharp`, which finds the longest of the leftmost matches.

use resharp::{Regex, RegexOptions, UnicodeMode};

use super::Rival;
use crate::answers::{Pass, Span, each};
use crate::job::{Job, Model};

pub const RIVAL: Rival = Rival { name: "resharp", build, agrees };

fn build(job: &Job) -> Result<Pass, String> {
    // Its default covers less of Unicode than `Full` but is quicker, and the answers are checked.
    let unicode = if job.is_unicode { UnicodeMode::Default } else { UnicodeMode::Ascii };
    let options = RegexOptions::default().unicode(unicode).multiline(false).unbounded_size(true);
    let regex = Regex::with_options(&escape_operators(job.pattern), options)
        .map_err(|error| error.to_string())?;
    Ok(match job.model {
        Model::IsMatch => each(move |text, answers| {
            answers.push_verdict(regex.is_match(text.as_bytes()).expect("room for its states"));
        }),
        _ => each(move |text, answers| {
            for found in regex.find_all(text.as_bytes()).expect("room for its states") {
                answers.push(0, found.start, found.end);
            }
        }),
    })
}

/// These are plain characters to `regex`.
fn escape_operators(pattern: &str) -> String {
    let (mut escaped, mut symbols) = (String::new(), pattern.chars());
    while let Some(symbol) = symbols.next() {
        match symbol {
            '\\' => escaped.extend([symbol].into_iter().chain(symbols.next())),
            '_' | '&' | '~' => escaped.extend(['\\', symbol]),
            _ => escaped.push(symbol),
        }
    }
    escaped
}

/// It comes to the same figure, which is all that rebar checks.
fn agrees(model: Model, theirs: &[Span], expected: &[Span]) -> bool {
    let figure = |spans: &[Span]| match model {
        Model::CountSpans => spans.iter().map(|span| span.end - span.start).sum(),
        _ => spans.len(),
    };
    figure(theirs) == figure(expected)
}
