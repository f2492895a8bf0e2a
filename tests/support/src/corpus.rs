//! The reference corpus, which lives outside the repository.
//!
//! A test of it carries `#[cfg_attr(not(has_corpus), ignore = "...")]`, and its crate's build
//! script calls [`declare`].

use std::path::PathBuf;

use serde_json::Value;

/// Names the folder that holds `corpus/` and `haystacks/`, by an absolute path.
pub const VARIABLE: &str = "DET_REGEX_DATA";

/// For a build script: sets `cfg(has_corpus)` if [`VARIABLE`] is set, and returns whether it is.
pub fn declare() -> bool {
    println!("cargo::rerun-if-env-changed={VARIABLE}");
    println!("cargo::rustc-check-cfg=cfg(has_corpus)");
    let is_set = std::env::var_os(VARIABLE).is_some();
    if is_set {
        println!("cargo::rustc-cfg=has_corpus");
    }
    is_set
}

/// The path of a file in `corpus/`.
pub fn path(name: &str) -> PathBuf {
    let root = std::env::var_os(VARIABLE).unwrap_or_else(|| panic!("{VARIABLE} is not set"));
    PathBuf::from(root).join("corpus").join(name)
}

/// The records of a JSON Lines file in `corpus/`. A missing file is a failure.
pub fn records(name: &str) -> Vec<Value> {
    let path = path(name);
    let text = std::fs::read_to_string(&path)
        .unwrap_or_else(|error| panic!("cannot read {}: {error}", path.display()));
    text.lines().map(|line| serde_json::from_str(line).expect("a JSON record")).collect()
}

/// A pattern that `fancy-regex` builds and `regex` does not, with the text that it is run on line by line.
pub struct Fancy {
    pub kind: String,
    pub pattern: String,
    pub text_name: String,
    pub text: &'static str,
}

pub fn fancy_patterns() -> Vec<Fancy> {
    let texts = &*records("../haystacks/fancy-texts.jsonl").leak();
    let entry = |record: &Value| {
        let field = |name: &str| record[name].as_str().expect("a string").to_owned();
        let text =
            texts.iter().find(|it| it["name"] == record["text"]).and_then(|it| it["text"].as_str());
        Fancy {
            kind: field("kind"),
            pattern: field("pattern"),
            text_name: field("text"),
            text: text.expect("a text of that name"),
        }
    };
    records("fancy-patterns.jsonl").iter().map(entry).collect()
}

/// The files of labelled patterns, each with a name for it in Rust.
pub const PATTERN_FILES: [(&str, &str); 3] = [
    ("papers", "papers.jsonl"),
    ("generated", "generated.jsonl"),
    ("schemas", "json-schema-patterns.jsonl"),
];

/// The option that a record of the file `name` is compiled with; `None` if it is only refused.
pub fn option(name: &str, record: &Value) -> Option<&'static str> {
    match record["verdict"].as_str() {
        Some("strong") => Some("strong"),
        Some("weak") => Some(""),
        _ => (name == "schemas").then_some("determinize"),
    }
}

/// `count` real patterns drawn at random by [`crate::seed`], each with the option it needs.
pub fn draw_real_patterns(count: usize) -> Vec<(String, &'static str)> {
    let mut records = records(PATTERN_FILES[2].1);
    fastrand::Rng::with_seed(crate::seed()).shuffle(&mut records);
    let entry = |record: &Value| {
        let option = if record["verdict"] == "nondeterministic" { "determinize" } else { "" };
        (record["pattern"].as_str().expect("a pattern").to_owned(), option)
    };
    records.iter().take(count).map(entry).collect()
}

/// Where Cargo unpacked the version of `package` that the lock file names.
pub fn dependency_folder(package: &str) -> PathBuf {
    let (version, _) = include_str!("../../../Cargo.lock")
        .split_once(&format!("name = \"{package}\""))
        .and_then(|(_, entry)| entry.split_once('"')?.1.split_once('"'))
        .expect("a locked version");
    let home = std::env::var_os("CARGO_HOME").map(PathBuf::from);
    let home = home
        .or_else(|| Some(PathBuf::from(std::env::var_os("HOME")?).join(".cargo")))
        .expect("Cargo's home");
    let registries = std::fs::read_dir(home.join("registry/src")).into_iter().flatten().flatten();
    registries
        .map(|registry| registry.path().join(format!("{package}-{version}")))
        .find(|folder| folder.is_dir())
        .unwrap_or_else(|| panic!("no source of {package} {version} in {}", home.display()))
}
