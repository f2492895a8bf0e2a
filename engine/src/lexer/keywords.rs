//! Looks a name up among the keywords.

use det_regex_core::fold::Fold;
use det_regex_core::perfect::{Hash, Keyword, LENGTH_MASKS, LONGEST_KEYWORD};

use crate::text::recall;

const NON_ASCII_BITS: u128 = u128::from_le_bytes([0x80; LONGEST_KEYWORD]);

pub struct KeywordTable {
    pub hash: Hash,
    /// The number of the only keyword that can have each hash.
    pub slots: &'static [u8],
    pub keywords: &'static [Keyword],
    /// Whether any of them does.
    pub folds_unicode: bool,
}

impl KeywordTable {
    /// The number of the keyword that `text` has from `start` to `end`.
    #[inline(always)]
    pub fn find(&self, text: &[u8], start: usize, end: usize) -> Option<u8> {
        let length = end - start;
        let block = text
            .get(start..)
            .and_then(<[u8]>::first_chunk)
            .copied()
            .unwrap_or_else(|| padded(&text[start..]));
        let word = u128::from_le_bytes(block) & LENGTH_MASKS[length.min(LONGEST_KEYWORD)];
        if self.folds_unicode && word & NON_ASCII_BITS != 0 {
            return self.find_folded(&text[start..end]);
        }
        let number = *self.slots.get(self.hash.slot(word))?;
        let keyword = self.keywords.get(usize::from(number))?;
        let is_same =
            word | u128::from_le_bytes(keyword.folds) == u128::from_le_bytes(keyword.bytes);
        // One branch for both.
        (is_same & (usize::from(keyword.length) == length)).then_some(number)
    }

    #[cold]
    fn find_folded(&self, name: &[u8]) -> Option<u8> {
        let is_it = |keyword: &Keyword| {
            let bytes = &keyword.bytes[..keyword.length.into()];
            keyword.folds_unicode
                && recall::common(bytes, name, Fold::Unicode) == (bytes.len(), name.len())
        };
        self.keywords.iter().position(is_it).map(|number| number as u8)
    }
}

#[cold]
fn padded(rest: &[u8]) -> [u8; LONGEST_KEYWORD] {
    core::array::from_fn(|index| rest.get(index).copied().unwrap_or(0))
}
