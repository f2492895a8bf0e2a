//! Every job. An id counts from 0 in the order of the corpus, whichever jobs are chosen.

use det_regex_test_support::{ambiguous, corpus, seed};

use crate::{cliffs, kinds};
use det_regex_bench_harness::job::{Job, Model, SEPARATOR, Text};

const AMBIGUOUS_PATTERNS: usize = 300;

pub fn jobs(has_corpus: bool) -> Vec<Job> {
    let mut jobs = if has_corpus { [rebar(), wild()].concat() } else { Vec::new() };
    let drawn = ambiguous::patterns(seed(), AMBIGUOUS_PATTERNS).into_iter().enumerate();
    jobs.extend(drawn.map(|(number, pattern)| {
        job("ambiguous", number, pattern.leak(), Model::CapturesIter, Text::NearMisses)
    }));
    // Most of the cliffs read the corpus's texts.
    if has_corpus {
        jobs.extend(cliffs::all().into_iter().enumerate().map(|(number, cliff)| Job {
            name: Some(cliff.name),
            ..job("cliffs", number, cliff.pattern, cliff.model, cliff.text)
        }));
    }
    if has_corpus {
        for (kind, members) in kinds::all() {
            jobs.extend(members.into_iter().enumerate().map(|(number, it)| Job {
                group: "kinds",
                ..job(kind, number, it.pattern.leak(), it.model, it.text)
            }));
        }
        jobs.extend(everyday());
        jobs.extend(sets(&jobs));
        jobs.extend(fancy());
        jobs.extend(look_behinds());
    }
    jobs
}

/// Short patterns on texts that they may not have been meant for. What is rare in one is common in another.
fn everyday() -> Vec<Job> {
    use kinds::{CHINESE, CODE, NOVEL, RUSSIAN};
    let headers = Text::Haystack("user-agents.txt");
    let texts = [
        ("english", NOVEL),
        ("russian", RUSSIAN),
        ("chinese", CHINESE),
        ("code", CODE),
        ("headers", headers),
    ];
    let searches = texts.map(|(kind, text)| {
        on_each_text(kind, include_str!("everyday/searches.txt"), Model::CountSpans, &[text])
    });
    let lines = on_each_text(
        "lines",
        include_str!("everyday/lines.txt"),
        Model::Captures,
        &[NOVEL, RUSSIAN, CHINESE],
    );
    let bytes = on_each_text(
        "bytes",
        include_str!("everyday/bytes.txt"),
        Model::CapturesIter,
        &[NOVEL, RUSSIAN],
    );
    let mut jobs = searches.concat();
    jobs.extend(lines.into_iter().map(|job| Job { is_by_line: true, ..job }));
    // As in `regex::bytes`, Unicode is on.
    let with_unicode =
        |job: Job| Job { pattern: format!("(?u){}", job.pattern).leak(), is_unicode: false, ..job };
    jobs.extend(bytes.into_iter().map(with_unicode));
    jobs.into_iter().map(|job| Job { group: "everyday", ..job }).collect()
}

/// All the real patterns of one kind as a set, or every so many of them.
fn sets(jobs: &[Job]) -> Vec<Job> {
    let sets = [
        ("agents", 1, Model::SetMatches, false),
        ("secrets", 1, Model::SetMatches, false),
        ("secrets", 1, Model::SetMatches, true),
        ("logs", 1, Model::SetMatches, false),
        ("rust", 1, Model::SetMatches, false),
        ("agents", 20, Model::SetMatches, false),
        ("agents", 150, Model::SetMatches, false),
        ("agents", 20, Model::SetIsMatch, false),
        ("secrets", 8, Model::SetIsMatch, true),
        ("agents", 1, Model::SetFirstMatch, false),
        ("agents", 1, Model::SetFind, false),
        ("agents", 1, Model::SetFindIter, false),
        ("secrets", 1, Model::SetFirstMatch, true),
        ("secrets", 1, Model::SetFind, true),
        ("secrets", 1, Model::SetFindIter, false),
    ];
    let set = |(number, (kind, step, model, is_by_line)): (usize, (&str, usize, Model, bool))| {
        let members: Vec<&Job> = jobs.iter().filter(|it| it.kind == kind).step_by(step).collect();
        let patterns: Vec<&str> = members.iter().map(|it| it.pattern).collect();
        let method = model.method();
        let lines = if is_by_line { ", line by line" } else { "" };
        let name = Some(&*format!("`{method}` of {} {kind}{lines}", members.len()).leak());
        let pattern = patterns.join(SEPARATOR).leak();
        Job { name, is_by_line, ..job("sets", number, pattern, model, members[0].text) }
    };
    sets.into_iter().enumerate().map(set).collect()
}

fn job(kind: &'static str, number: usize, pattern: &'static str, model: Model, text: Text) -> Job {
    let id = format!("{kind}/{number}").leak();
    let (name, is_unicode, is_by_line) = (None, true, false);
    Job { id, number, group: kind, kind, name, pattern, is_unicode, model, text, is_by_line }
}

fn rebar() -> Vec<Job> {
    let records = corpus::records("rebar.jsonl").leak().iter().enumerate();
    let jobs = records.map(|(number, record)| {
        let field = |name: &str| record[name].as_str().expect("a string");
        let (model, is_by_line) = match field("model") {
            "count" => (Model::Count, false),
            "count-spans" => (Model::CountSpans, false),
            "count-captures" => (Model::CapturesIter, false),
            "grep" => (Model::IsMatch, true),
            "grep-captures" => (Model::CapturesIter, true),
            other => panic!("unknown model `{other}`"),
        };
        let text = match (record["text"].as_str(), record["haystack"].as_str()) {
            (Some(text), _) => Text::Inline(text),
            (None, Some(file)) => Text::Haystack(file),
            (None, None) => Text::SourceCode,
        };
        Job {
            kind: if field("name").starts_with("curated/") { "curated" } else { "uncurated" },
            name: Some(field("name")),
            is_unicode: record["unicode"].as_bool().expect("a flag"),
            is_by_line,
            ..job("rebar", number, field("pattern"), model, text)
        }
    });
    jobs.collect()
}

fn wild() -> Vec<Job> {
    let mut jobs: Vec<Job> = Vec::new();
    for record in &*corpus::records("wild-patterns.jsonl").leak() {
        let field = |name: &str| record[name].as_str().expect("a string");
        let kind = field("kind");
        let (model, text) = match kind {
            "agents" => (Model::Captures, Text::AgentLines),
            "logs" => (Model::Captures, Text::LogLines),
            "rust" => (Model::Captures, Text::CodeAndProseLines),
            "secrets" => (Model::CapturesIter, Text::PlantedSourceCode),
            other => panic!("unknown kind `{other}`"),
        };
        let number = jobs.iter().filter(|job| job.kind == kind).count();
        jobs.push(Job { group: "wild", ..job(kind, number, field("pattern"), model, text) });
    }
    jobs
}

/// Look-behinds of many lengths. PCRE2 limits those, so real patterns hardly have them.
fn look_behinds() -> Vec<Job> {
    let texts = [kinds::NOVEL, kinds::CODE];
    on_each_text("behind", include_str!("look_behinds.txt"), Model::CountSpans, &texts)
}

/// A job for each line of `patterns` on each of the `texts`.
fn on_each_text(
    kind: &'static str,
    patterns: &'static str,
    model: Model,
    texts: &[Text],
) -> Vec<Job> {
    let pairs = patterns.lines().flat_map(|pattern| texts.iter().map(move |&text| (pattern, text)));
    pairs
        .enumerate()
        .map(|(number, (pattern, text))| job(kind, number, pattern, model, text))
        .collect()
}

fn fancy() -> Vec<Job> {
    let (mut jobs, mut tokenizers) = (Vec::<Job>::new(), Vec::new());
    for (row, record) in corpus::fancy_patterns().leak().iter().enumerate() {
        let number = jobs.iter().filter(|job| job.kind == record.kind).count();
        let job =
            job(&record.kind, number, &record.pattern, Model::CapturesIter, Text::SampleLines(row));
        jobs.push(Job { group: "fancy", ..job });
        if job.kind == "tokenizers" && !tokenizers.contains(&job.pattern) {
            tokenizers.push(job.pattern);
        }
    }
    // A tokenizer gets whole documents, and too much of them for a branch predictor to learn.
    let languages = [
        ("English", "rebar/en-sampled.txt"),
        ("Russian", "rebar/ru-sampled.txt"),
        ("Chinese", "rebar/zh-sampled.txt"),
    ];
    let pairs =
        tokenizers.iter().zip(1..).flat_map(|tokenizer| languages.map(|it| (tokenizer, it)));
    jobs.extend(pairs.enumerate().map(|(number, ((pattern, tokenizer), (language, file)))| Job {
        group: "fancy",
        name: Some(format!("tokenizer {tokenizer}, {language}").leak()),
        ..job("splitting", number, pattern, Model::CountSpans, Text::Haystack(file))
    }));
    jobs
}
