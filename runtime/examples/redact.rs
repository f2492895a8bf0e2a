//! Copies standard input to standard output with its secrets blacked out, in bounded memory.
//!
//! ```sh
//! echo 'password=hunter2' | cargo run --example redact
//! ```

use std::io::{self, ErrorKind, Read, Write};
use std::process::ExitCode;

det_regex::det_regex! {
    let setting = r#"(?<name>(?i:password|passwd|secret|token|api[_-]?key)["']?[ \t]*[=:][ \t]*)"#;
    let value = r#""[^"\n]*"|'[^'\n]*'|[^\s,;]+"#;
    let bearer = "(?<name>Bearer )[A-Za-z0-9._~+/=-]+";
    let access_key = r"\b(?:AKIA[0-9A-Z]{16}|gh[pousr]_[A-Za-z0-9]{36})\b";
    let private_key = "-----BEGIN [A-Z ]*PRIVATE KEY-----(?s:.*?)(?:-----END [A-Z ]*PRIVATE KEY-----|$)";

    // Over bytes, so that a secret in another encoding is blacked out whole.
    static SECRET = br"(?&setting)(?&value)|(?&bearer)|(?&access_key)|(?&private_key)", determinize;
}

fn redact(input: impl Read, output: impl Write) -> io::Result<()> {
    SECRET.stream_replace_all(input, output, b"${name}***")
}

fn main() -> ExitCode {
    match redact(io::stdin().lock(), io::stdout().lock()) {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        }
        _ => ExitCode::SUCCESS,
    }
}

#[test]
fn secrets_are_blacked_out_and_the_rest_is_kept() {
    let input = b"user=ada Password: 'a b'\r\n\xFF Bearer x.y token=\xE9t\xE9;\n\
                  -----BEGIN RSA PRIVATE KEY-----\nabc\n-----END RSA PRIVATE KEY-----\nend";
    let mut output = Vec::new();
    redact(&input[..], &mut output).unwrap();
    assert_eq!(output, b"user=ada Password: ***\r\n\xFF Bearer *** token=***;\n***\nend");
}
