#![deny(warnings)]

use det_regex::det_regex;

det_regex! {
    pub let exported = "a";
    let optioned = "a", strong;
    let constant = TEXT;

    static TYPED: Regex = "a";
    fn has_signature(text: &str) -> bool = "a";
    static UNKNOWN_OPTION = "a", strict;
    static USES_CONSTANT = "(?&constant)";
    static SOUND = "a";
}

fn main() {
    assert!(TYPED.is_match("a") && has_signature("a") && UNKNOWN_OPTION.is_match("a"));
    assert!(USES_CONSTANT.is_match("a") && SOUND.is_match("a"));
}
