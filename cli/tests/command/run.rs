//! Runs the command.

use std::io::Write;
use std::process::{Child, Command, Stdio};

pub fn start(arguments: &[&str]) -> Child {
    let mut command = Command::new(env!("CARGO_BIN_EXE_det-regex"));
    command.args(arguments).current_dir(env!("CARGO_TARGET_TMPDIR"));
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap()
}

/// The exit status, standard output and standard error.
pub fn finish(mut child: Child, input: &[u8]) -> (i32, String, String) {
    // The command may rightly exit without reading.
    let _ = child.stdin.take().unwrap().write_all(input);
    let output = child.wait_with_output().unwrap();
    let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned();
    (output.status.code().unwrap(), text(&output.stdout), text(&output.stderr))
}

#[track_caller]
pub fn assert_prints(arguments: &[&str], input: &[u8], status: i32, out: &str) {
    assert_eq!(finish(start(arguments), input), (status, out.to_owned(), String::new()));
}

#[track_caller]
pub fn assert_fails(arguments: &[&str], input: &[u8], reason: &str) -> String {
    let (status, out, error) = finish(start(arguments), input);
    assert!(status == 2 && error.contains(reason), "{status}: {error}");
    out
}
