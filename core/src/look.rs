//! Assertions, and what the symbols on either side say about them.

numbered! {
    /// An assertion. A later one never tells fewer kinds of symbol apart than an earlier one.
    enum Look {
        Start,
        End,
        StartLine,
        EndLine,
        StartCrlf,
        EndCrlf,
        WordAscii,
        NotWordAscii,
        WordStartAscii,
        WordEndAscii,
        WordStartHalfAscii,
        WordEndHalfAscii,
        Word,
        NotWord,
        WordStart,
        WordEnd,
        WordStartHalf,
        WordEndHalf,
    }
}

numbered! {
    /// All that an assertion can see on one side of it.
    enum Context {
        /// The start or the end of the text.
        Edge,
        Other,
        LineFeed,
        Return,
        AsciiWord,
        NonAsciiWord,
    }
}

impl Context {
    /// The context that `byte` makes for an assertion that is not about Unicode words.
    #[inline(always)]
    pub const fn of_byte(byte: u8) -> Self {
        static CONTEXTS: [Context; 256] = {
            let (mut table, mut byte) = ([Context::Other; 256], 0_u8);
            while byte.is_ascii() {
                if byte.is_ascii_alphanumeric() || byte == b'_' {
                    table[byte as usize] = Context::AsciiWord;
                }
                byte += 1;
            }
            (table[b'\n' as usize], table[b'\r' as usize]) = (Context::LineFeed, Context::Return);
            table
        };
        CONTEXTS[byte as usize]
    }
}

impl Look {
    /// Whether it is about Unicode words, and so has to decode its neighbours.
    #[inline(always)]
    pub const fn is_unicode(self) -> bool {
        self as u8 >= Self::Word as u8
    }

    #[inline(always)]
    pub const fn holds(self, before: Context, after: Context) -> bool {
        use Context::{Edge, LineFeed, Return};
        let (word_before, word_after) = (self.sees_word(before), self.sees_word(after));
        let splits_crlf = matches!((before, after), (Return, LineFeed));
        match self {
            Self::Start => matches!(before, Edge),
            Self::End => matches!(after, Edge),
            Self::StartLine => matches!(before, Edge | LineFeed),
            Self::EndLine => matches!(after, Edge | LineFeed),
            Self::StartCrlf => matches!(before, Edge | LineFeed | Return) && !splits_crlf,
            Self::EndCrlf => matches!(after, Edge | LineFeed | Return) && !splits_crlf,
            Self::Word | Self::WordAscii => word_before != word_after,
            Self::NotWord | Self::NotWordAscii => word_before == word_after,
            Self::WordStart | Self::WordStartAscii => !word_before && word_after,
            Self::WordEnd | Self::WordEndAscii => word_before && !word_after,
            Self::WordStartHalf | Self::WordStartHalfAscii => !word_before,
            Self::WordEndHalf | Self::WordEndHalfAscii => !word_after,
        }
    }

    #[inline(always)]
    const fn sees_word(self, side: Context) -> bool {
        matches!(side, Context::AsciiWord)
            || (self.is_unicode() && matches!(side, Context::NonAsciiWord))
    }
}
