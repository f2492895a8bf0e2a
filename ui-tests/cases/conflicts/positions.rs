use det_regex::det_regex;

fn main() {
    det_regex!("GET|POST|PUT");
    det_regex!(r"[a-z]+\.[a-z.]*\.xml");
    det_regex!("a?a");
    det_regex!(r"(?i)k|\x{212A}");
    det_regex!(r"\s*\n");
    det_regex!(br"\x00[\x80-\xFF]*\xFE");
    det_regex!("(a{2,3}|b){3}b");
    det_regex!(r"a?\ba");
}
