//! Writes the chosen jobs as calls of the macro.
//!
//! - `DET_REGEX_JOBS` chooses them, in the terms of [`Selection`].
//! - `DET_REGEX_WITHOUT` names a technique to leave out. The jobs that do not use it are left out too.
//! - `DET_REGEX_SEED` draws other ambiguous patterns.

mod catalogue;
mod cliffs;
mod kinds;

use std::path::{Path, PathBuf};
use std::{env, fs};

use det_regex_bench_harness::job::{Job, Model};
use det_regex_bench_harness::selection::Selection;
use det_regex_compiler::__private::{
    Dialect, Error, Mode, Request, Strategy, Technique, Unit, check, parse_as,
};
use det_regex_test_support::corpus;

/// Enough for a lint to see each kind of generated call.
const DEBUG_SAMPLE: &str = "rebar/0,rebar/24,rebar/98,agents/0,cliffs/6,cliffs/9,sets/6,lexers/0";

fn main() {
    println!("cargo::rerun-if-env-changed=DET_REGEX_SEED");
    let mut jobs = catalogue::jobs(corpus::declare());
    if let Some(chosen) = selection("DET_REGEX_JOBS", &jobs) {
        jobs.retain(|job| chosen.contains(job));
    } else if env::var("PROFILE").is_ok_and(|profile| profile == "debug") {
        jobs.retain(|job| DEBUG_SAMPLE.split(',').any(|id| id == job.id));
    }

    println!("cargo::rerun-if-env-changed=DET_REGEX_WITHOUT");
    let without = env::var("DET_REGEX_WITHOUT").unwrap_or_default();
    if !without.is_empty() {
        let technique = Technique::named(&without).expect("the name of a technique");
        jobs.retain(|job| uses(job, technique));
    }
    let refusals: Vec<Option<String>> = jobs
        .iter()
        .map(|job| job.is_fancy().then(|| strategy(job).err())?.map(|it| it.headline))
        .collect();
    let folder = PathBuf::from(env::var_os("OUT_DIR").expect("called by Cargo"));
    let (mut modules, mut entries) = (String::new(), String::new());
    for (job, refusal) in jobs.iter().zip(refusals) {
        if let Some(refusal) = refusal {
            entries += &format!("    ({job:?}, Err({refusal:?})),\n");
            continue;
        }
        // A module each lets rustc share the jobs out among its threads, and a file each puts the
        // job's id in an error.
        let (name, path) = (job.id.replace('/', "_"), folder.join(format!("{}.rs", job.id)));
        write(&path, &pass(job, &without));
        modules += &format!("#[path = {path:?}]\nmod {name};\n");
        entries += &format!("    ({job:?}, Ok({name}::OURS)),\n");
    }
    let header = "use det_regex_bench_corpus::Entry;\n\
        #[allow(unused_imports)]\n\
        use det_regex_bench_corpus::job::{Job, Model::*, Text::*};\n";
    let table = format!("pub static ENTRIES: &[Entry] = &[\n{entries}];\n");
    write(&folder.join("jobs.rs"), &[header, &modules, &table].concat());
}

fn selection(variable: &str, jobs: &[Job]) -> Option<Selection> {
    println!("cargo::rerun-if-env-changed={variable}");
    let terms = env::var(variable).ok().filter(|terms| !terms.is_empty())?;
    Some(Selection::new(&terms, jobs).unwrap_or_else(|error| panic!("{variable}: {error}")))
}

fn uses(job: &Job, technique: Technique) -> bool {
    !job.model.is_of_set() && strategy(job).is_ok_and(|it| it.uses(technique))
}

fn strategy(job: &Job) -> Result<Strategy, Error> {
    let unit = if job.is_unicode { Unit::Char } else { Unit::Byte };
    let dialect = if job.is_fancy() { Dialect::Fancy } else { Dialect::Regex };
    Strategy::choose(
        &check(&parse_as(dialect, job.pattern, unit, &[])?, Mode::Determinize)?,
        Request::default(),
    )
}

fn pass(job: &Job, without: &str) -> String {
    let literal = match job.is_unicode {
        true => format!("{:?}", job.pattern),
        false => format!("b\"{}\"", job.pattern.as_bytes().escape_ascii()),
    };
    let option = if job.is_fancy() { "fancy" } else { "determinize" };
    let prefix = if job.model.is_of_set() { "set_" } else { "" };
    let method = job.model.method();
    let stream = match (job.group, job.model) {
        ("rebar", Model::Count | Model::CountSpans) => {
            "Some(|reader, answers| ours::stream_find_iter(REGEX, reader, answers))"
        }
        _ => "None",
    };
    let (item, value, compat) = match job.model {
        model if model.is_of_set() => {
            let patterns: Vec<&str> = job.patterns().collect();
            (String::new(), format!("&det_regex::compat::regex_set!{patterns:?}"), "None")
        }
        model => (
            format!(
                "det_regex::det_regex! {{ static REGEX = {literal}, {option}, __without({without}); }}"
            ),
            "REGEX".to_owned(),
            match (model, job.is_unicode) {
                (Model::FullMatchAlone, _) => "None",
                _ if job.is_fancy() => "None",
                (_, true) => "Some(|model| ours::through_compat(REGEX.into(), model))",
                (_, false) => "Some(|model| ours::through_compat_bytes(REGEX.into(), model))",
            },
        ),
    };
    format!(
        "use det_regex_bench_corpus::{{Ours, ours}};\n{item}\n\
         pub const OURS: Ours = Ours {{\n\
         pass: |texts, answers| ours::{prefix}{method}({value}, texts, answers),\ncompat: {compat},\nstream: {stream},\n}};\n"
    )
}

fn write(path: &Path, code: &str) {
    fs::create_dir_all(path.parent().expect("a file in OUT_DIR"))
        .and_then(|()| fs::write(path, code))
        .expect("a writable OUT_DIR");
}
