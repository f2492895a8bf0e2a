//! Assertions, and what the symbols on either side say about them.

use core::any::Any;
use core::panic::RefUnwindSafe;

macro_rules! looks {
    ($($plain:ident)*; $($unicode:ident)*) => {
        /// An assertion. Of those that have names, a later one never tells fewer kinds of symbol
        /// apart than an earlier one.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
        pub enum Look {
            $($plain,)*
            $($unicode,)*
            /// The pattern's look-around with this number, which only the text itself can decide.
            Around(u16),
        }

        impl Look {
            /// In the order of their numbers, after which come the look-arounds.
            pub const NAMED: &[Self] = &[$(Self::$plain,)* $(Self::$unicode),*];

            pub const fn name(self) -> &'static str {
                match self {
                    $(Self::$plain => stringify!($plain),)*
                    $(Self::$unicode => stringify!($unicode),)*
                    Self::Around(_) => "Around",
                }
            }

            /// Whether it is about Unicode words, and so has to decode its neighbours.
            #[inline(always)]
            pub const fn is_unicode(self) -> bool {
                matches!(self, $(Self::$unicode)|*)
            }
        }
    };
}

looks! {
    Start End StartLine EndLine StartCrlf EndCrlf
    WordAscii NotWordAscii WordStartAscii WordEndAscii WordStartHalfAscii WordEndHalfAscii;
    Word NotWord WordStart WordEnd WordStartHalf WordEndHalf
}

/// Decides the look-arounds of one pattern.
pub trait Arounds: Sync + RefUnwindSafe {
    /// It is false for any number that the pattern does not have. Only the engine knows the type of the
    /// `notes` that it keeps on `text`.
    fn holds(&self, number: u16, text: &[u8], at: usize, notes: &dyn Any) -> bool;

    /// Each as it was written, or empty if the compiler made it up.
    fn sources(&self) -> &'static [&'static str];
}

/// A machine can have a look-ahead built in. An edge that this look-ahead has ruled out then stays in
/// its table, behind a guard that never holds: the look-around whose number is higher by this much.
pub const VETO: u16 = 1 << 15;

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
    pub fn number(self) -> usize {
        match self {
            Self::Around(number) => Self::NAMED.len() + usize::from(number),
            _ => Self::NAMED.partition_point(|&named| named < self),
        }
    }

    #[inline(always)]
    pub fn numbered(number: usize) -> Self {
        let around = Self::Around(number.wrapping_sub(Self::NAMED.len()) as u16);
        Self::NAMED.get(number).copied().unwrap_or(around)
    }

    #[inline(always)]
    pub const fn around(self) -> Option<usize> {
        if let Self::Around(number) = self { Some(number as usize) } else { None }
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
            Self::Around(_) => {
                debug_assert!(false, "two symbols do not decide a look-around");
                false
            }
        }
    }

    #[inline(always)]
    const fn sees_word(self, side: Context) -> bool {
        matches!(side, Context::AsciiWord)
            || (self.is_unicode() && matches!(side, Context::NonAsciiWord))
    }
}
