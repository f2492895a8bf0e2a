//! Lists the tokens of a file in a small language, and reports each error with its line and column.
//!
//! ```sh
//! cargo run --example lexer            # a built-in program, with two mistakes
//! cargo run --example lexer -- FILE
//! ```

use std::io::{self, Write};
use std::process::ExitCode;

use det_regex::det_regex;

#[derive(Debug, det_regex::Lexer)]
#[regex(skip = r"\s+|//[^\r\n]*|/\*(?s:.*?)\*/")]
#[expect(dead_code, reason = "the fields are only printed")]
enum Token<'a> {
    #[regex(literal = "let")]
    Let,
    #[regex(literal = "fn")]
    Fn,
    #[regex(r"[\p{L}_]\w*")]
    Name(&'a str),
    #[regex("[0-9]+")]
    Decimal(u64),
    #[regex("0x([0-9a-fA-F]+)")]
    Hexadecimal(#[regex(radix = 16)] u64),
    #[regex(r#""((?:[^"\\\r\n]|\\.)*)""#)]
    #[regex(r#"(?s)r(?<_hashes>#*)"(.*?)"\k<_hashes>"#)]
    Text(&'a str),
    #[regex("[-+*/=<>(){},;]|[=<>!]=")]
    Symbol(&'a str),
}

const SAMPLE: &str = "let größe = 0x1F; /* a comment */\nlet text = r#\"a \"quote\"\"#;\nlet big = 99999999999999999999 @ 2;\n";

/// Finds the lines and columns of offsets, which both count from 1. Columns count characters.
struct Places<'a> {
    text: &'a str,
    line_starts: Vec<usize>,
}

impl<'a> Places<'a> {
    fn new(text: &'a str) -> Self {
        let ends = det_regex!(r"\r\n?|\n").find_iter(text).map(|line_break| line_break.end());
        Self { text, line_starts: [0].into_iter().chain(ends).collect() }
    }

    fn of(&self, offset: usize) -> (usize, usize) {
        let line = self.line_starts.partition_point(|&start| start <= offset);
        (line, 1 + self.text[self.line_starts[line - 1]..offset].chars().count())
    }
}

/// Returns whether there was no error.
fn list(
    name: &str,
    text: &str,
    tokens: &mut impl Write,
    errors: &mut impl Write,
) -> io::Result<bool> {
    // An editor does not count a byte-order mark.
    let text = text.strip_prefix('\u{FEFF}').unwrap_or(text);
    let (places, mut is_clean) = (Places::new(text), true);
    for item in Token::lex(text) {
        match item {
            Ok((token, span)) => writeln!(tokens, "{span:?} {token:?}")?,
            Err(error) => {
                let (line, column) = places.of(error.offset());
                writeln!(errors, "{name}:{line}:{column}: {error}")?;
                is_clean = false;
            }
        }
    }
    Ok(is_clean)
}

fn main() -> ExitCode {
    let path = std::env::args_os().nth(1);
    let name = path.as_ref().map_or("sample".into(), |path| path.to_string_lossy());
    let text = path.as_ref().map_or(Ok(SAMPLE.to_owned()), std::fs::read_to_string);
    match text.and_then(|text| list(&name, &text, &mut io::stdout().lock(), &mut io::stderr())) {
        Ok(is_clean) if is_clean || path.is_none() => ExitCode::SUCCESS,
        Ok(_) => ExitCode::FAILURE,
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("{name}: {error}");
            ExitCode::from(2)
        }
    }
}

#[test]
fn errors_have_their_lines_and_columns() {
    for text in [SAMPLE.to_owned(), format!("\u{FEFF}{}", SAMPLE.replace('\n', "\r\n"))] {
        let (mut tokens, mut errors) = (Vec::new(), Vec::new());
        assert!(!list("f", &text, &mut tokens, &mut errors).unwrap());
        let (tokens, errors) =
            (String::from_utf8(tokens).unwrap(), String::from_utf8(errors).unwrap());
        assert!(errors.lines().map(|line| &line[..7]).eq(["f:3:11:", "f:3:32:"]), "{errors}");
        assert!(
            tokens.contains("Hexadecimal(31)") && tokens.ends_with("Symbol(\";\")\n"),
            "{tokens}"
        );
    }
}
