//! What the fuzz targets share.

pub mod engines;
#[path = "../../cli/src/interpreter.rs"]
mod interpreter;
#[path = "../../tests/text/src/loaded.rs"]
mod loaded;

/// Spells each byte as one of `pieces`, so that most inputs get past the parser.
pub fn spell(bytes: &[u8], pieces: &[&str]) -> String {
    bytes.iter().map(|&byte| pieces[usize::from(byte) % pieces.len()]).collect()
}
