//! `det-regex search`.

use crate::run::{assert_fails, assert_prints, finish, start};

const LINES: &[u8] = b"a 12 b 345\nnone\n6";

#[test]
fn it_takes_the_flags_of_grep_and_exits_as_that_does() {
    assert_prints(&["search", "[0-9]+"], LINES, 0, "a 12 b 345\n6\n");
    assert_prints(&["search", "-n", "[0-9]+"], LINES, 0, "1:a 12 b 345\n3:6\n");
    assert_prints(&["search", "-no", "[0-9]*"], LINES, 0, "1:12\n1:345\n3:6\n");
    assert_prints(&["search", "-co", "[0-9]+"], LINES, 0, "2\n");
    assert_prints(&["search", "-v", "[0-9]+"], LINES, 0, "none\n");
    assert_prints(&["search", "-c", "x"], LINES, 1, "0\n");
    assert_eq!(
        assert_fails(&["search", "6", "-", "missing"], LINES, "missing"),
        "standard input:6\n"
    );
    assert_fails(&["search", "a|ab"], LINES, "determinize");
}

#[test]
fn it_shows_groups() {
    let pattern = r"(?<first>[0-9])(?=([0-9]))?";
    let expected = "a 12\n  0=\"1\" first=\"1\" 2=\"2\"\n  0=\"2\" first=\"2\"\n";
    assert_prints(&["search", "--groups", pattern], b"a 12\nb\n", 0, expected);
    assert_prints(
        &["search", "--groups", "--bytes", "-o", r"a(?=(.))"],
        b"a\xFF",
        0,
        "a\n  0=\"a\" 1=\"\\xff\"\n",
    );
}

#[test]
fn marks_and_line_ends_change_no_answer() {
    let text = "\u{FEFF}one 😀\r\ntwo\rone 😀";
    let utf16: Vec<u8> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
    for input in [text.as_bytes(), &utf16] {
        assert_prints(&["search", "-n", "^one .$"], input, 0, "1:one 😀\n3:one 😀\n");
    }
    // Some chunk ends between the halves of a character.
    let long: Vec<u8> = format!("\u{FEFF}{}", "😀😀\n".repeat(5000))
        .encode_utf16()
        .flat_map(u16::to_be_bytes)
        .collect();
    assert_prints(&["search", "-c", "^😀😀$"], &long, 0, "5000\n");
}

#[test]
fn bytes_that_are_not_utf8_match_nothing_and_are_reported() {
    let (status, out, warning) = finish(start(&["search", "-o", r"\S+"]), b"ok\ncaf\xE9 au\n");
    assert_eq!((status, &out[..]), (0, "ok\ncaf\nau\n"));
    assert!(warning.starts_with("warning: standard input: line 2 is not UTF-8"), "{warning}");
    assert_eq!(finish(start(&["search", "caf$|^ au"]), b"caf\xE9 au\n").0, 1);
}

#[test]
fn a_line_past_the_limit_is_reported() {
    let input = [&vec![b'a'; (64 << 20) + 1][..], b"\nab\n"].concat();
    assert_eq!(
        assert_fails(&["search", "-n", "a"], &input, "line 1 is longer than 64 MiB"),
        "2:ab\n"
    );
}
