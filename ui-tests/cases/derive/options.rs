#![deny(deprecated)]

use det_regex::FromRegex;

#[derive(FromRegex)]
#[regex(r"(?<hex>[0-9a-f]+)-(?<meant>[0-9a-f]+)-(?<decimal>\d+)-(?<text>[0-9a-f]+)")]
struct Numbers {
    hex: u32,
    #[regex(radix = 10)]
    meant: u32,
    decimal: u32,
    text: String,
}

#[derive(FromRegex)]
#[regex("(a)(b)(c)")]
struct Options(#[regex(radix = 37)] u8, #[regex(present, default)] bool, #[regex(present, radix = 2)] bool);

#[derive(FromRegex)]
#[regex("(a)(b)")]
struct NeverSkipped(#[regex(present)] bool, #[regex(default)] char);

#[derive(FromRegex)]
#[regex("(.*)", from_str)]
struct Borrowing<'a>(&'a str);

#[derive(FromRegex)]
enum Patterns {
    #[regex("a(?<n>[0-9])")]
    #[regex("b")]
    Missing { n: u8 },
}

#[derive(FromRegex)]
enum Shadowed {
    #[regex("[a-z]")]
    #[regex("b")]
    Letter,
}

fn main() {}
