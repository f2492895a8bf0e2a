#![deny(warnings)]

use det_regex::det_regex;

det_regex! {
    let unused = "(a";
    let letter = "[a-z";
    let word = "(?&letter)+";
    let script = r"\p{Elvish}";
    let endless = "a(?&endless)";
    let high = b"\xFF";

    static WORD = "(?&word)";
    fn is_letter = "(?&letter)";
    static SCRIPT = "(?&script)+";
    static ENDLESS = "(?&endless)";
    static TEXT = "a(?&high)";
    static UNKNOWN = "(?&later)";
    static MISNAMED = "(?&two words)";

    let later = "a";
}

fn main() {
    assert!(is_letter("a") && WORD.is_match("a") && SCRIPT.is_match("a") && ENDLESS.is_match("a"));
    assert!(TEXT.is_match("a") && UNKNOWN.is_match("a") && MISNAMED.is_match("a"));
}
