use det_regex::det_regex;

fn main() {
    det_regex!(r"a|ab");
    det_regex!(r"(?<major>\d+\.)?(\d+)-(\w+)");
    det_regex!(r"a(x)|b(y)|a(z)");
    det_regex!(r"(a*)+b?b");
    det_regex!(br#"".*""#);
    det_regex!(r"(?:a*b*)*", strong);
    det_regex!(r"(?:aaa)*aa?");
}
