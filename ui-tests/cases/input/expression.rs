use det_regex::det_regex;

const PATTERN: &str = "a";

fn main() {
    det_regex!();
    det_regex!(PATTERN);
    det_regex!('a');
    det_regex!(c"a");
    det_regex!(format!("a"));
    det_regex!(concat!("a", PATTERN));
    det_regex!("a" "b");
    det_regex!("a", "i");
    det_regex!("a", strict);
    det_regex!("a", strong, strong);
    det_regex!("a", strong, determinize);
    det_regex!("a", crate);
    det_regex!("a", crate = "det_regex");
    det_regex!("a", crate = det_regex, crate = det_regex);
    let _ = PATTERN;
}
