//! What the fuzz targets share.

use std::collections::{HashMap, HashSet};
use std::sync::{LazyLock, Mutex};

use det_regex::__private::{Class, DIGIT, SPACE, WORD};
use det_regex_compiler::tables::{ClassData, Wide};

/// Spells each byte as one of `pieces`, so that most inputs get past the parser.
pub fn spell(bytes: &[u8], pieces: &[&str]) -> String {
    bytes.iter().map(|&byte| pieces[usize::from(byte) % pieces.len()]).collect()
}

/// The runtime reads only constants. Equal ones are kept once, so that a long run stays small.
pub fn constant(bytes: &[u8]) -> &'static [u8] {
    static KEPT: LazyLock<Mutex<HashSet<&'static [u8]>>> = LazyLock::new(Mutex::default);
    let mut kept = KEPT.lock().unwrap();
    let constant = kept.get(bytes).copied().unwrap_or_else(|| bytes.to_vec().leak());
    kept.insert(constant);
    constant
}

/// The class that the macro would write for `data`.
pub fn class(data: &ClassData) -> &'static Class {
    type Parts = [&'static [u8]; 3];
    static KEPT: LazyLock<Mutex<HashMap<Parts, &'static Class>>> = LazyLock::new(Mutex::default);
    let wide = match &data.wide {
        Wide::Empty => &[],
        Wide::Shared("DIGIT") => DIGIT,
        Wide::Shared("SPACE") => SPACE,
        Wide::Shared(_) => WORD,
        Wide::Own(table) => constant(table),
    };
    let (head, tests) = (constant(&data.head), constant(&data.tests));
    let new = || &*Box::leak(Box::new(Class(head.try_into().unwrap(), tests, wide)));
    KEPT.lock().unwrap().entry([head, tests, wide]).or_insert_with(new)
}
