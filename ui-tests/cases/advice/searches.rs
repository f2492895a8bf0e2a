use det_regex::det_regex;

det_regex! {
    static QUOTED = r#"".*?""#;
    static SPACED = r"(?:^|\s)\s*x";
    static COMMENT = r"(?s)/\*(.*?)\*/";
    static LONG = ".*merge.*";
    fn is_quoted = r#""(.*?)""#;
}

fn main() {}
