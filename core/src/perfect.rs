//! The keywords of a lexer, in a perfect hash table. A name is looked up there once it has been scanned,
//! which spares the machine a badly predicted branch for each letter.

/// In bytes. A keyword is ASCII.
pub const LONGEST_KEYWORD: usize = 16;

#[derive(Clone, Copy, Debug)]
pub struct Keyword {
    /// Its bytes, in lower case where that is ignored, and then zeros.
    pub bytes: [u8; LONGEST_KEYWORD],
    /// The bit that makes a letter small, wherever case is ignored.
    pub folds: [u8; LONGEST_KEYWORD],
    pub length: u8,
    /// Whether the cases of its letters outside ASCII count too.
    pub folds_unicode: bool,
}

#[derive(Clone, Copy, Debug)]
pub struct Hash {
    /// What is set in each byte first, so that all cases hash alike.
    pub fold: u8,
    pub factors: [u64; 2],
    pub shift: u32,
}

/// For each length, the bits of so many bytes.
pub static LENGTH_MASKS: [u128; LONGEST_KEYWORD + 1] = {
    let (mut masks, mut length) = ([0; LONGEST_KEYWORD + 1], 1);
    while length <= LONGEST_KEYWORD {
        masks[length] = masks[length - 1] << 8 | 0xFF;
        length += 1;
    }
    masks
};

impl Hash {
    /// For the bytes of a word, little-endian and padded with zeros.
    #[inline(always)]
    pub fn slot(self, word: u128) -> usize {
        let word = word | u128::from_le_bytes([self.fold; LONGEST_KEYWORD]);
        let (low, high) = (word as u64, (word >> u64::BITS) as u64);
        (low.wrapping_mul(self.factors[0]).wrapping_add(high.wrapping_mul(self.factors[1]))
            >> self.shift) as usize
    }
}
