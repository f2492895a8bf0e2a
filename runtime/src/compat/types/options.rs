//! The options of the builders. They are kept, since some methods need more patterns built with them.

use super::{RegexBuilder, RegexSetBuilder, peer};

macro_rules! options {
    ($($about:literal $option:ident($value:ident: $kind:ty);)*) => {
        #[derive(Clone, Copy, Debug, Default)]
        pub(super) struct Options { $($option: Option<$kind>,)* }

        impl Options {
            /// For a pattern that is made from one that has been built already, and so needs no limits.
            pub fn build(self, pattern: &str) -> Option<peer::Regex> {
                let mut builder = peer::RegexBuilder::new(pattern);
                $(self.$option.map(|value| builder.$option(value));)*
                builder.size_limit(usize::MAX).nest_limit(u32::MAX).build().ok()
            }
        }

        impl RegexBuilder { options!(@methods $($about $option $value $kind;)*); }
        impl RegexSetBuilder { options!(@methods $($about $option $value $kind;)*); }
    };
    (@methods $($about:literal $option:ident $value:ident $kind:ty;)*) => {$(
        #[doc = $about]
        pub fn $option(&mut self, $value: $kind) -> &mut Self {
            self.0.$option($value);
            self.1.$option = Some($value);
            self
        }
    )*};
}

options! {
    "The flag `u`, which is on by default." unicode(yes: bool);
    "The flag `i`." case_insensitive(yes: bool);
    "The flag `m`." multi_line(yes: bool);
    "The flag `s`." dot_matches_new_line(yes: bool);
    "The flag `R`." crlf(yes: bool);
    "The flag `U`." swap_greed(yes: bool);
    "The flag `x`." ignore_whitespace(yes: bool);
    "The byte that ends a line, in place of `\\n`." line_terminator(byte: u8);
    "Whether `\\141` is an octal escape." octal(yes: bool);
    "The most memory for the compiled pattern." size_limit(bytes: usize);
    "The most memory for the states that a search keeps." dfa_size_limit(bytes: usize);
    "The deepest nesting." nest_limit(limit: u32);
}
