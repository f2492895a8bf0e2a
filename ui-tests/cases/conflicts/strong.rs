use det_regex::det_regex;

fn main() {
    det_regex!("(a*)*", strong);
    det_regex!("(?:a{2,3}b?){2}", strong);
    det_regex!("(?:a?b?)+", strong);
    det_regex!("a?a", strong);
    det_regex!(r#"(["'])[^"']*\1"#, strong);
}
