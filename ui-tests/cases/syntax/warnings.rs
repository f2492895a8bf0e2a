#![deny(deprecated)]

use det_regex::{FromRegex, compat, det_regex};

det_regex! {
    let digits = r"\d{1,3}+";
    fn is_number = "-?(?&digits)";
}

#[derive(FromRegex)]
#[regex("([a-z]++)")]
struct Word(String);

fn main() {
    det_regex!("[a-z-[aeiou]]x*+y?+");
    compat::regex!("a++");
    compat::regex_set!["a", "[^[0-9a-f-[a]]]"];
    det_regex!(names: "(id, x:*)");

    // These are the ways to write each meaning.
    det_regex!(r"(?:x+)+[a-z\-[aeiou]][a-z--[aeiou]][-[a]]y+(?!y)z{2}{3}", determinize);
    det_regex!(names: "((x:)*, {urn:x}.*)");
}
