use det_regex::assert_subset;

const PATTERN: &str = "a";

assert_subset!("a");
assert_subset!("a", "b", "c");
assert_subset!(PATTERN, "a");
assert_subset!("a", b"a");
assert_subset!("a", "(a");

fn main() {}
