//! The languages under `logos`.

macro_rules! lexer {
    ($name:ident, skip $skip:tt, exact [$($exact:ident $word:tt)*], any_case [$($folded:ident $keyword:tt)*], rules [$($rule:ident $pattern:tt)*]) => {
        #[derive(logos::Logos)]
        #[logos(skip($skip, allow_greedy = true))]
        pub enum $name {
            $(#[token($word, priority = 9)] $exact,)*
            $(#[token($keyword, priority = 9, ignore(case))] $folded,)*
            $(#[regex($pattern, priority = 3)] $rule,)*
        }

        impl $name {
            #[inline(always)]
            pub fn each(text: &str, mut visit: impl FnMut(usize, usize)) {
                let mut lexer = <Self as logos::Logos>::lexer(text);
                while let Some(token) = lexer.next() {
                    let (kind, end) = token.map_or((usize::MAX, 0), |kind| (kind as usize, lexer.span().end));
                    visit(kind, end);
                }
            }
        }
    };
}

include!("languages.rs");
