use det_regex::det_regex;

fn main() {
    det_regex!(r"(a)\2");
    det_regex!(r"(a)\10");
    det_regex!(r"(?<open>a)\k<close>");
    det_regex!(r"(?<open>a)(?P=open");
    det_regex!(r"(a\1)");
    det_regex!(r"(?<n>a(?<n>b))");
    det_regex!(r"(a)[^\1]");
    det_regex!(r"(?<n>a)[^\k<n>]");
}
