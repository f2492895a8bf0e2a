#![deny(warnings)]

use det_regex::{AnyRegex, Pattern, Regex, det_regex};

det_regex! {
    static BROKEN = "(?<name>a?a)";
    fn is_broken = "b?b";
    const fn is_broken_too = b"c?c";
    static SOUND = "d";
    #[cfg(any())]
    static NOT_BUILT = "e?e";
}

const ANSWER: bool = is_broken_too(b"c");
static TABLE: [AnyRegex; 2] = [BROKEN.erase(), SOUND.erase()];

fn take<P: Pattern>(_: Regex<P>) {}

fn main() {
    let broken = det_regex!("(?<name>f?f)");
    let name: &str = broken.full_captures("f").unwrap().name;
    for found in broken.find_iter(name).chain(BROKEN.find_iter(name)) {
        println!("{}", found.as_str());
    }
    take(broken);
    take(BROKEN);
    assert!(ANSWER && is_broken(BROKEN.captures("a").unwrap().name) && TABLE[0].is_match(""));
    assert!(["b"].into_iter().any(is_broken));
}
