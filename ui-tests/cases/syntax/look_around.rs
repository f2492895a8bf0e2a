use det_regex::det_regex;

fn main() {
    det_regex!("a(?=(b))");
    det_regex!("(?<=a+)b");
    det_regex!("a(?!b*c)d");
    det_regex!(r"(?=.*\d).{8,}");
    det_regex!(r"(\w+) (?!\1)\w", determinize);
    det_regex!(r#"(["'])(?:(?!\1).)*\1"#);
}
