use det_regex::FromRegex;

#[derive(FromRegex)]
struct NoPattern;

#[derive(FromRegex)]
#[regex("a")]
#[regex("b")]
struct TwoPatterns;

#[derive(FromRegex)]
#[regex = "a"]
struct NoParentheses;

#[derive(FromRegex)]
#[regex("a", strict)]
struct UnknownOption;

#[derive(FromRegex)]
#[regex("(a)")]
union Overlay {
    byte: u8,
}

#[derive(FromRegex)]
#[regex("a")]
enum Choice {}

#[derive(FromRegex)]
#[regex("(?<name>a)")]
struct OnField {
    #[regex("a")]
    name: String,
}

#[derive(FromRegex)]
#[regex("(?<name>a")]
struct Malformed<T> {
    name: T,
}

#[derive(FromRegex)]
#[regex("(?<name>[a-z]*)s")]
struct Conflict<'a> {
    name: &'a str,
}

fn main() {
    let _ = (NoPattern::parse("a"), Choice::parse("a"), Malformed::<u8>::parse("a"));
    let _ = Conflict::parse("s").unwrap().name;
}
