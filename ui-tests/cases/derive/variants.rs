use det_regex::FromRegex;

#[derive(FromRegex)]
enum Dead {
    #[regex("[a-m]+")]
    Low,
    #[regex("[0-9]")]
    Digit,
    #[regex("[n-z]+")]
    High,
    #[regex("if")]
    Keyword,
    #[regex("[a-z]")]
    Letter,
    #[regex("[a-z]+")]
    Word,
    #[regex("a^")]
    Nothing,
    #[regex(r"([A-Z])\1")]
    Pair,
    #[regex(r"([A-Z])\1")]
    Twin,
}

#[derive(FromRegex)]
enum OneErrorEach {
    NoPattern,
    #[regex("(a)(b)")]
    TooFewFields(char),
    #[regex("ab")]
    TooFewGroups(char),
    #[regex("(a)?")]
    NotOptional(char),
    #[regex("(?<x>a)")]
    NoField,
    #[regex("(a)*")]
    NoCollection(#[regex(each)] char),
    #[regex("(a|ab)")]
    Conflict(String),
}

#[derive(FromRegex)]
#[regex("a")]
enum PatternOnTheEnum {
    #[regex("a")]
    A,
}

#[derive(FromRegex)]
enum Mixed {
    #[regex("a")]
    Text,
    #[regex(b"b")]
    Bytes,
}

fn main() {
    let _ = (Dead::parse("a"), OneErrorEach::parse("a"));
}
