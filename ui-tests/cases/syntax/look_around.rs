use det_regex::det_regex;

fn main() {
    det_regex!(r"(?=.*\d).{8,}");
    det_regex!(r"(\w+) (?!\1)\w", determinize);
    det_regex!(r#"(["'])(?:(?!\1).)*\1"#);
    det_regex!(r"(?=(a+))\1");
    det_regex!("(?:(?=(a)|b).)+", no_alloc);
    det_regex!("(?>a|ab)c");
}
