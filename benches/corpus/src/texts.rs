//! The texts of a job, which are the same in every run.

use det_regex_bench_harness::inputs::{self, LOWER, pick, word};
use det_regex_compiler::__private::{Pattern, Unit, parse};
use det_regex_core::shims::floor_char_boundary;
use det_regex_test_support::ambiguous::near_misses;
use det_regex_test_support::texts::typical_texts;
use fastrand::Rng;

use crate::job::{Job, Text};
use crate::sources::FANCY;
use crate::sources::{AGENTS, CODE, LOG, NOVEL, UNICODE_DATA, haystack};

/// Too many for a branch predictor to learn.
const LINES: usize = 5000;
const DRAWN_LINES: usize = LINES / 5;
const PLANTED: usize = 8;
const PLANTED_CODE_BYTES: usize = 1_000_000;
const PROSE_BYTES: usize = 50_000;

/// Side by side in memory, as the lines of a file are.
pub struct Texts {
    joined: String,
    lengths: Vec<usize>,
}

impl Texts {
    pub fn of(job: &Job) -> Self {
        let rng = &mut Rng::with_seed(job.number as u64);
        let read = |text: &str| parse(text, Unit::Char, &[]).expect("the macro read this pattern");
        let patterns = || job.patterns().map(read).collect::<Vec<_>>();
        let whole = |text: &str| match job.is_by_line {
            true => Self::new(text.lines()),
            false => Self::new([text]),
        };
        match job.text {
            Text::Inline(text) => whole(text),
            Text::Haystack(name) => whole(haystack(name)),
            Text::SampleLines(row) => Self::new(FANCY[row].text.split_inclusive('\n')),
            Text::SourceCode => whole(&CODE),
            Text::PlantedSourceCode => whole(&planted_code(&patterns(), rng)),
            Text::AgentLines => mixed_lines(&[&AGENTS], &patterns(), rng),
            Text::LogLines => mixed_lines(&[&LOG, &AGENTS, &UNICODE_DATA], &patterns(), rng),
            Text::CodeAndProseLines => mixed_lines(&[&CODE, &NOVEL], &patterns(), rng),
            Text::NearMisses => {
                let length = rng.usize(10_000..50_000);
                whole(&near_misses(&read(job.pattern), rng, length))
            }
            Text::HostNames => Self::new(inputs::generate(LINES, '_', host_name)),
            Text::FieldLines => Self::new((0..LINES).map(|_| field_line(rng))),
            Text::Prose => whole(start(&NOVEL, PROSE_BYTES)),
            Text::UnwrappedProse => whole(&unwrapped(start(&NOVEL, PROSE_BYTES))),
            Text::RunOfA(length) => whole(&"a".repeat(length)),
        }
    }

    fn new(texts: impl IntoIterator<Item: AsRef<str>>) -> Self {
        let (mut joined, mut lengths) = (String::new(), Vec::new());
        for text in texts {
            joined.push_str(text.as_ref());
            lengths.push(text.as_ref().len());
        }
        Self { joined, lengths }
    }

    pub fn slices(&self) -> Vec<&str> {
        let slices = self.lengths.iter().scan(0, |end, length| {
            *end += length;
            Some(&self.joined[*end - length..*end])
        });
        slices.collect()
    }
}

fn start(text: &str, bytes: usize) -> &str {
    &text[..floor_char_boundary(text, bytes)]
}

/// Lines drawn from the pattern, and an equal share from each source. A short source is repeated.
fn mixed_lines(sources: &[&str], patterns: &[Pattern], rng: &mut Rng) -> Texts {
    let drawn = drawn(patterns, rng, DRAWN_LINES);
    let mut lines: Vec<&str> = drawn.iter().map(String::as_str).collect();
    for source in sources {
        let mut real: Vec<&str> = source.lines().collect();
        rng.shuffle(&mut real);
        lines.extend(real.iter().cycle().take((LINES - DRAWN_LINES) / sources.len()));
    }
    rng.shuffle(&mut lines);
    Texts::new(lines)
}

/// An equal share from each pattern, or one each from as many as are needed.
fn drawn(patterns: &[Pattern], rng: &mut Rng, count: usize) -> Vec<String> {
    let patterns = patterns.iter().step_by((patterns.len() / count).max(1));
    let share = (count / patterns.len()).max(1);
    patterns.flat_map(|pattern| typical_texts(pattern, rng, share)).collect()
}

fn planted_code(patterns: &[Pattern], rng: &mut Rng) -> String {
    let drawn = drawn(patterns, rng, PLANTED);
    let mut lines: Vec<&str> = start(&CODE, PLANTED_CODE_BYTES).lines().collect();
    for text in &drawn {
        lines.insert(rng.usize(..lines.len()), text);
    }
    lines.join("\n")
}

fn host_name(rng: &mut Rng) -> String {
    let label =
        |rng: &mut Rng| word(rng, LOWER, 1..=12) + pick(rng, &[".", ".", ".", "-01.", "2."]);
    let labels: String = (0..rng.usize(1..5)).map(|_| label(rng)).collect();
    labels + pick(rng, &["com", "org", "net", "de", "co.uk", "internal"])
}

/// A dozen fields and a message, but one line in ten is cut short.
fn field_line(rng: &mut Rng) -> String {
    let field = |rng: &mut Rng| match rng.u32(..6) {
        0 | 1 => "-".to_owned(),
        2 => inputs::ipv4(rng),
        3 => inputs::path(rng),
        4 => rng.u32(..100_000).to_string(),
        _ => word(rng, LOWER, 3..=10),
    };
    let mut fields: Vec<String> = (0..12).map(|_| field(rng)).collect();
    fields.push(inputs::prose(rng, 1..8));
    if rng.u32(..10) == 0 {
        fields.truncate(rng.usize(1..12));
    }
    fields.join(" ")
}

/// With a line for each paragraph.
fn unwrapped(prose: &str) -> String {
    prose.lines().flat_map(|line| if line.is_empty() { ["\n", ""] } else { [line, " "] }).collect()
}
