use det_regex::det_regex;

fn main() {
    // Wide and combining characters, a tab and a control.
    det_regex!("日本語😀?😀");
    det_regex!("e\u{301}?\u{301}");
    det_regex!("\t\x07x*x");
    // Several lines.
    det_regex!(
        r"(?x)
        (?<number> [0-9]+ )   # digits
        (?: \. [0-9]+ )?      # a fraction
        \.\.                  # a range
        "
    );
    // A long pattern, with the marks together and far apart.
    det_regex!(concat!(
        "https://example[.]org/a/rather/long/path/to/some/[a-z]*x",
        "/and/then/a/good/deal/more/than/fits/on/one/line",
    ));
    det_regex!(concat!(
        "(?:/first/of/two/long/paths/that/begin/alike/and/go/on/for/some/time",
        "|/second/of/two/long/paths/that/begin/alike)",
    ));
    // Long witnesses.
    det_regex!("x[0-9]{4000000000}y?y");
    det_regex!("(?:(?:ab){1000}c){1000}d?d");
    det_regex!("((((a{4000000000}){4000000000}){4000000000}){4000000000}){4000000000}b?b");
    det_regex!(concat!(
        "The quick brown fox jumps over the lazy dog, and then it runs ",
        "far away into the woods and is never seen again!*!",
    ));
}
