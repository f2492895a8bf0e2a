//! The languages under our derive.

macro_rules! lexer {
    ($name:ident, skip $skip:tt, exact [$($exact:ident $word:tt)*], any_case [$($folded:ident $keyword:tt)*], rules [$($rule:ident $pattern:tt)*]) => {
        #[derive(det_regex::Lexer)]
        #[regex(skip = $skip)]
        pub enum $name {
            $(#[regex(literal = $word)] $exact,)*
            $(#[regex(concat!("(?i-u)", $keyword))] $folded,)*
            $(#[regex($pattern)] $rule,)*
        }

        impl $name {
            /// The texts of the first variants.
            pub const WORDS: &[&str] = &[$($word,)* $($keyword,)*];

            /// Shows `visit` the kind and the end of each token, with `usize::MAX` for an error.
            #[inline(always)]
            pub fn each(text: &str, mut visit: impl FnMut(usize, usize)) {
                for token in Self::lex(text) {
                    let (kind, end) = token.map_or((usize::MAX, 0), |(kind, span)| (kind as usize, span.end));
                    visit(kind, end);
                }
            }
        }
    };
}

include!("languages.rs");
