//! What the fuzz targets share.

/// Spells each byte as one of `pieces`, so that most inputs get past the parser.
pub fn spell(bytes: &[u8], pieces: &[&str]) -> String {
    bytes.iter().map(|&byte| pieces[usize::from(byte) % pieces.len()]).collect()
}
