use det_regex::det_regex;

fn main() {
    det_regex!(r"(?:ab)*(?:c|ad)");
    det_regex!(r"(?:ab)*(?:ac)?");
    det_regex!(r"[ab]*a[ab]");
    det_regex!(r".*\.json");
    det_regex!(r"[a-z]{1,100000}[a-z]");
    det_regex!(r"(?:a{2,3}b?)*", strong);
    det_regex!(r"(?:ab)*a?", strong);
}
