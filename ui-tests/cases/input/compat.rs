use det_regex::compat::{Regex, RegexSet, bytes, regex, regex_set};

static SET: RegexSet = regex_set!["(", "a", "[z-a]"];
static BROKEN: Regex = regex!("a{2,1}");

fn main() {
    let _ = regex!("a", "b");
    let _ = regex!("a", determinize);
    let _ = regex!(b"a");
    let _ = regex!("a"B);
    let _ = regex!("a"g);
    let _ = regex!("a"ii);
    let _ = bytes::regex!(concat!("a"i, "b"));
    let _ = (SET.len(), BROKEN.as_str());
}
