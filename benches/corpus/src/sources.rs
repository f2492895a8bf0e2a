//! Real texts, each read once.

use std::fs;
use std::path::{Path, PathBuf};
use std::sync::LazyLock;

use det_regex_bench_harness::inputs;
use det_regex_test_support::corpus;

pub type Source = LazyLock<&'static str>;

pub static AGENTS: Source = Source::new(|| haystack("user-agents.txt"));
pub static LOG: Source = Source::new(|| haystack("rebar/unstructured-to-json.log"));
pub static NOVEL: Source = Source::new(|| haystack("sherlock.txt"));
pub static UNICODE_DATA: Source = Source::new(|| haystack("UnicodeData-15.0.0.txt"));

/// Some 2.5 MB that whoever built this has, and that only an update of `regex` changes.
pub static CODE: Source = Source::new(|| {
    let mut code = String::new();
    append_rust_files(&corpus::dependency_folder("regex-automata").join("src"), &mut code);
    code.leak()
});

pub static FANCY: LazyLock<Vec<corpus::Fancy>> = LazyLock::new(corpus::fancy_patterns);

pub fn haystack(name: &str) -> &'static str {
    inputs::haystack(name).unwrap_or_else(|| panic!("{} is not set", corpus::VARIABLE))
}

fn append_rust_files(folder: &Path, code: &mut String) {
    for path in sorted_entries(folder) {
        if path.is_dir() {
            append_rust_files(&path, code);
        } else if path.extension().is_some_and(|extension| extension == "rs") {
            code.push_str(&read(&path));
        }
    }
}

fn sorted_entries(folder: &Path) -> Vec<PathBuf> {
    let mut paths: Vec<PathBuf> = fs::read_dir(folder)
        .and_then(|entries| entries.map(|entry| Ok(entry?.path())).collect())
        .unwrap_or_else(|error| panic!("{}: {error}", folder.display()));
    paths.sort();
    paths
}

fn read(path: &Path) -> String {
    fs::read_to_string(path).unwrap_or_else(|error| panic!("{}: {error}", path.display()))
}
