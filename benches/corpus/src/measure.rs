//! Checks one job's answers against those of its peer, and times it.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::time::{Duration, Instant};

use det_regex_bench_harness::timing::QUICK;
use det_regex_core::shims::floor_char_boundary;

use crate::answers::{Answers, Pass, Span, each};
use crate::job::{Job, Model};
use crate::peers::{self, Rival};
use crate::texts::Texts;
use crate::{Entry, Ours};

/// A pass that takes this long is run only once: the check is its timing too.
const SLOW: Duration = Duration::from_millis(500);

/// The call of a pass takes several nanoseconds itself, so a brief one gets its texts many times.
const BRIEF_NANOSECONDS: f64 = 1000.0;
const REPEATS: usize = 32;

pub enum Outcome {
    /// With the first text that shows it.
    Wrong(String),
    Refused(&'static str),
    Timed(Times),
}

/// In nanoseconds for one pass.
pub struct Times {
    pub ours: f64,
    pub compat: Option<f64>,
    /// That of `regex`, or for a fancy job that of `fancy-regex`.
    pub peer: Option<f64>,
    /// For each of [`peers::rivals`]: its time, or why it is not compared.
    pub rivals: Vec<Result<f64, String>>,
    pub matches: usize,
    pub has_raised_limit: bool,
}

impl Outcome {
    pub fn times(&self) -> Option<&Times> {
        if let Self::Timed(times) = self { Some(times) } else { None }
    }

    /// The time of its first rival over ours.
    pub fn rival_ratio(&self) -> Option<f64> {
        self.times().and_then(|times| Some(times.rivals.first()?.as_ref().ok()? / times.ours))
    }

    /// The peer's time over ours.
    pub fn ratio(&self) -> Option<f64> {
        self.times().and_then(|times| Some(times.peer? / times.ours))
    }
}

/// A pass that has been run once.
struct Contender {
    pass: Pass,
    /// For each text.
    spans: Vec<Vec<Span>>,
    first_time: Duration,
    runs_again: bool,
}

impl Contender {
    /// The error is the text on which the pass panicked.
    fn new<'t>(mut pass: Pass, texts: &[&'t str]) -> Result<Self, &'t str> {
        let start = Instant::now();
        let spans = texts.iter().map(|&text| {
            catch_unwind(AssertUnwindSafe(|| Answers::spans(&mut pass, text))).map_err(|_| text)
        });
        let spans = spans.collect::<Result<_, _>>()?;
        let first_time = start.elapsed();
        Ok(Self { pass, spans, first_time, runs_again: first_time < SLOW })
    }
}

pub fn measure((job, ours): &Entry) -> Outcome {
    ours.map_or_else(Outcome::Refused, |ours| {
        check_and_time(job, ours).map_or_else(Outcome::Wrong, Outcome::Timed)
    })
}

fn check_and_time(job: &Job, Ours { pass, compat, .. }: Ours) -> Result<Times, String> {
    let texts = Texts::of(job);
    let texts = &texts.slices();
    let is_alone = job.model == Model::FullMatchAlone;
    let (oracle, has_raised_limit) = if is_alone {
        (each(|_, answers| answers.push_verdict(true)), false)
    } else if job.is_fancy() {
        (peers::fancy::fancy_regex(job), false)
    } else {
        let built = peers::regex::build(job);
        (built.pass, built.has_raised_limit)
    };
    let mut oracle = Contender::new(oracle, texts).expect("no panic in the peer");
    // A set spends its first pass on states that it then keeps.
    oracle.runs_again |= job.patterns().nth(1).is_some();
    let checked = |pass: Pass| {
        let it = Contender::new(pass, texts)
            .map_err(|text| format!("a panic on {}", excerpt(text, 0)))?;
        match (0..texts.len()).find(|&index| it.spans[index] != oracle.spans[index]) {
            Some(index) => Err(difference(texts[index], &it.spans[index], &oracle.spans[index])),
            None => Ok(it),
        }
    };
    let mut ours = checked(Box::new(pass))?;
    let mut compat = compat.map(|build| checked(build(job.model))).transpose()?;

    let mut rivals: Vec<_> =
        peers::rivals(job).iter().map(|rival| admit(rival, job, texts, &oracle)).collect();
    let mut contenders = vec![&mut ours];
    contenders.extend(&mut compat);
    contenders.extend((!is_alone).then_some(&mut oracle));
    contenders.extend(rivals.iter_mut().flatten());
    let mut times = time(&mut contenders, texts);
    if times.iter().all(|&time| time < BRIEF_NANOSECONDS) {
        times = time(&mut contenders, &texts.repeat(REPEATS));
        times.iter_mut().for_each(|time| *time /= REPEATS as f64);
    }
    let mut times = times.into_iter();
    let mut next = || times.next().expect("a time for each contender");
    Ok(Times {
        ours: next(),
        compat: compat.map(|_| next()),
        peer: (!is_alone).then(&mut next),
        rivals: rivals.into_iter().map(|rival| rival.map(|_| next())).collect(),
        matches: ours.spans.iter().flatten().filter(|span| span.group == 0).count(),
        has_raised_limit,
    })
}

fn admit(rival: &Rival, job: &Job, texts: &[&str], peer: &Contender) -> Result<Contender, String> {
    let contender = Contender::new((rival.build)(job)?, texts).map_err(|_| "its search fails")?;
    let mut pairs = contender.spans.iter().zip(&peer.spans);
    match pairs.all(|(theirs, expected)| (rival.agrees)(job.model, theirs, expected)) {
        // `resharp` can spend seconds of its first pass on states that it then keeps.
        true => Ok(Contender { runs_again: true, ..contender }),
        false => Err("other answers".to_owned()),
    }
}

fn time(contenders: &mut [&mut Contender], texts: &[&str]) -> Vec<f64> {
    let again = contenders.iter_mut().filter(|contender| contender.runs_again);
    let mut passes: Vec<_> = again.map(|it| move || Answers::digest(&mut it.pass, texts)).collect();
    let mut passes: Vec<_> = passes.iter_mut().map(|it| it as &mut dyn FnMut() -> u64).collect();
    let mut later_times = QUICK.time(&mut passes).into_iter();
    let best = contenders.iter().map(|contender| {
        let later = contender.runs_again.then(|| later_times.next()).flatten();
        later.unwrap_or(contender.first_time.as_nanos() as f64)
    });
    best.collect()
}

fn difference(text: &str, ours: &[Span], expected: &[Span]) -> String {
    let same = ours.iter().zip(expected).take_while(|(ours, expected)| ours == expected).count();
    let (ours, expected) = (ours.get(same), expected.get(same));
    let at = ours.iter().chain(&expected).map(|span| span.start).min().unwrap_or(0);
    format!("after {same} equal spans, {ours:?} should be {expected:?} in {}", excerpt(text, at))
}

/// All of a line, or the part of a long text around `at`.
fn excerpt(text: &str, at: usize) -> String {
    let [start, end] = [at.saturating_sub(300), at + 700].map(|it| floor_char_boundary(text, it));
    format!("{:?} (bytes {start}..{end} of {})", &text[start..end], text.len())
}
