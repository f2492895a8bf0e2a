use det_regex::{Mismatch, det_regex};

fn message(outcome: Result<(), Mismatch>) -> String {
    outcome.unwrap_err().to_string()
}

#[test]
fn mismatches_read_well() {
    let cases = [
        (det_regex!(r"\d{4}-\d\d").validate("2026/12"), "at byte 4: expected `-`, found `/`"),
        (
            det_regex!(r"\d{4}").validate("20"),
            "at byte 2: expected a digit, found the end of the text",
        ),
        (
            det_regex!("ab?").validate("aé"),
            "at byte 1: expected `b` or the end of the text, found `é`",
        ),
        (
            det_regex!("[^\"\n]x").validate("\n"),
            "at byte 0: expected any character but `\\n` or `\"`, found `\\n`",
        ),
        (det_regex!("[а-я]").validate("z"), "at byte 0: expected `а`-`я`, found `z`"),
        (det_regex!(r"(\w+) \1").validate("the thy"), "at byte 6: expected `e`, found `y`"),
        (det_regex!(r"a\b[-b]").validate("ab"), "at byte 1: expected `-`, found `b`"),
        (det_regex!(br"\x7fELF").validate(b"\xff"), "at byte 0: expected `\\x7f`, found `\\xff`"),
    ];
    for (outcome, expected) in cases {
        assert_eq!(message(outcome), expected);
    }
}

#[test]
fn invalid_utf8_is_a_mismatch_for_text() {
    let anything = det_regex!("(?s).*");
    for bad in [&b"\xff"[..], b"\xc3a", b"\xed\xa0", b"\xc0\x80", b"\xf4\x90", b"\x80"] {
        let mut stream = anything.stream();
        stream.feed("ab").unwrap();
        let outcome = bad.iter().try_for_each(|&byte| stream.feed([byte]));
        assert_eq!(outcome.as_ref().map_err(Mismatch::offset), Err(2));
        assert_eq!((stream.feed("c"), stream.finish()), (outcome.clone(), outcome));
    }
    let mut stream = anything.stream();
    stream.feed(b"a\xe2\x82").unwrap();
    assert_eq!(
        message(stream.finish()),
        "at byte 1: expected any character, or the end of the text, found invalid UTF-8"
    );
}

#[test]
fn a_mismatch_names_the_look_around_that_caused_it() {
    let password = det_regex!(r"(?=.*\d)(?=.*[a-z])(?!.*  ).{8,}", determinize);
    let cases = [
        (
            password.validate("abcdefgh"),
            r"at byte 8: the look-ahead `(?=.*\d)` rules out the end of the text",
        ),
        (
            password.validate("12345678"),
            "at byte 8: the look-ahead `(?=.*[a-z])` rules out the end of the text",
        ),
        (password.validate("a1  5678"), "at byte 3: the look-ahead `(?!.*  )` rules out ` `"),
        (
            password.validate("abc"),
            r"at byte 3: expected any character but `\n`, found the end of the text",
        ),
        (
            det_regex!("(?!foo)[a-z]+").validate("food"),
            "at byte 2: the look-ahead `(?!foo)` rules out `o`",
        ),
        (
            det_regex!("(?!foo)[a-z]+").validate("fo!"),
            "at byte 2: expected `a`-`n`, `p`-`z` or the end of the text, found `!`",
        ),
        (
            det_regex!(r"(?=[^_]*_)(?=.{1,3}$)\w+").validate("abcd"),
            r"at byte 3: the look-ahead `(?=.{1,3}$)` rules out `d`",
        ),
        (
            det_regex!(r"a(?=bc)\w+").validate("a!"),
            "at byte 1: the look-ahead `(?=bc)` rules out `!`",
        ),
        (
            det_regex!(r"a(?!xy)(?=bc)(?!zz)\w+").validate("abd"),
            "at byte 1: the look-ahead `(?=bc)` rules out `b`",
        ),
        (
            det_regex!("[a-z]+(?<!ab)").validate("cab"),
            "at byte 3: the look-behind `(?<!ab)` rules out the end of the text",
        ),
    ];
    for (outcome, expected) in cases {
        assert_eq!(message(outcome), expected);
    }
    let expected = det_regex!(r"a(?=bc)\w+").validate("a!").unwrap_err().expected().to_string();
    assert_eq!(expected, "what the look-ahead `(?=bc)` allows");
}
