//! The design as the imports show it.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::{Path, PathBuf};

use regex::Regex;

type Imports = BTreeMap<String, BTreeSet<String>>;

fn sources(path: &Path) -> Vec<PathBuf> {
    match fs::read_dir(path) {
        Ok(entries) => entries.flat_map(|entry| sources(&entry.unwrap().path())).collect(),
        Err(_) => {
            Vec::from_iter(path.extension().is_some_and(|it| it == "rs").then(|| path.to_owned()))
        }
    }
}

/// The top-level modules that `code` names. It lies so many modules deep.
fn named(code: &str, depth: usize) -> BTreeSet<String> {
    let code = code.split("#[cfg(test)]\nmod tests {").next().unwrap();
    let code = Regex::new("//.*").unwrap().replace_all(code, "");
    let root = format!(r"(?:^|[^$\w:])(?:crate::|(?:super::){{{depth}}})(\w+|\{{[^;]*)");
    let (root, first) =
        (Regex::new(&root).unwrap(), Regex::new(r"[{,]\s*(\w+)(?:::\{[^}]*)?").unwrap());
    let paths = root.captures_iter(&code).map(|it| format!("{{{}", it[1].trim_start_matches('{')));
    paths
        .flat_map(|path| Vec::from_iter(first.captures_iter(&path).map(|it| it[1].to_owned())))
        .collect()
}

fn imports(folder: &Path) -> Imports {
    let mut imports = Imports::new();
    for path in sources(folder) {
        let relative = path.strip_prefix(folder).unwrap().with_extension("");
        let module = relative.iter().next().unwrap().to_str().unwrap();
        let depth = relative.iter().filter(|&part| part != "mod").count();
        let others =
            named(&fs::read_to_string(&path).unwrap(), depth).into_iter().filter(|it| it != module);
        imports.entry(module.to_owned()).or_default().extend(others);
    }
    imports
}

/// The modules that are on a circle, or import one that is.
fn circular(mut imports: Imports) -> Vec<String> {
    while let Some(leaf) = imports
        .iter()
        .find(|it| it.1.iter().all(|it| !imports.contains_key(it)))
        .map(|it| it.0.clone())
    {
        imports.remove(&leaf);
    }
    imports.into_keys().collect()
}

fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).ancestors().nth(2).unwrap()
}

const CRATES: [&str; 12] = [
    "alloc",
    "analysis",
    "cli",
    "compiler",
    "compiler/back",
    "compiler/front",
    "core",
    "engine",
    "interpreter",
    "macros",
    "runtime",
    "tokens",
];

#[test]
fn a_circle_is_found() {
    let files = [
        ("a", "use crate::{b::{X, Y}, c};"),
        ("b", "fn f() { super::a::g() } // crate::d"),
        ("c", ""),
    ];
    let imports =
        Imports::from_iter(files.map(|(module, code)| (module.to_owned(), named(code, 1))));
    assert_eq!(Vec::from_iter(&imports["a"]), ["b", "c"]);
    assert_eq!(circular(imports), ["a", "b"]);
}

#[test]
fn no_top_level_modules_import_each_other() {
    let circles = CRATES.map(|name| (name, circular(imports(&root().join(name).join("src")))));
    assert!(circles.iter().all(|it| it.1.is_empty()), "{circles:?}");
}

#[test]
fn no_source_is_included_from_another_crate() {
    let outward = Regex::new(r#"(?m)^#\[path = "\.\."#).unwrap();
    for path in CRATES
        .iter()
        .chain(&["benches", "fuzz/src", "tests"])
        .flat_map(|it| sources(&root().join(it)))
    {
        assert!(!outward.is_match(&fs::read_to_string(&path).unwrap()), "{path:?}");
    }
}
