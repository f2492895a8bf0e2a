use det_regex::Lexer;

#[derive(Lexer)]
#[regex(skip = r"\s+")]
enum Overlapping {
    #[regex("[a-z]+")]
    Name,
    #[regex(literal = "if")]
    If,
    #[regex("[0-9a-f]{2}")]
    Byte,
    #[regex("\n+;?")]
    Ending,
}

#[derive(Lexer)]
enum Folded {
    #[regex(literal = "as"i)]
    As,
    #[regex("[a-zA-Z]+")]
    Name,
}

#[derive(Lexer)]
enum Counted {
    #[regex("[a-z]+")]
    Word,
    #[regex("[a-z]{1,1000}")]
    Short,
}

#[derive(Lexer)]
#[regex(determinize)]
enum Losing {
    #[regex("[a-m]")]
    Early,
    #[regex("[n-z]")]
    Late,
    #[regex("[l-o]")]
    Middle,
}

#[derive(Lexer)]
enum Empty {
    #[regex(r"[0-9]*\b")]
    Digits,
}

#[derive(Lexer)]
enum Incomplete {
    Bare,
    #[regex("a", skip)]
    Skipped,
    #[regex("(a)(b)")]
    Pair(char),
}

#[derive(Lexer)]
struct NoEnum;

fn main() {
    for _ in Overlapping::lex("").chain(Empty::lex_at("", 0)) {}
}
