use det_regex::det_regex;

fn main() {
    det_regex!("(?#why)");
    det_regex!("(a)?(?(1)b|c)");
    det_regex!("(?|(a)|(b))");
    det_regex!("(?'name'a)");
    det_regex!("(?<n>a)(?P>n)");
    det_regex!("(a(?1)?b)");
    det_regex!("(a)(?-1)");
    det_regex!("a(*SKIP)");
    det_regex!(r"(a)\g1");
    det_regex!(r"(?<n>a)\k{n}");
    det_regex!(r"a\Kb");
    det_regex!(r"\Ga");
    det_regex!(r"a\Z");
    det_regex!(r"\Qa.b\E");
    det_regex!(r"\R");
    det_regex!(r"\X");
    det_regex!(r"\h");
    det_regex!(r"\H");
    det_regex!(r"\N");
    det_regex!(r"\e");
    det_regex!(r"\cA");
    det_regex!(r"\012");
}
