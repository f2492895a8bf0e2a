use det_regex::det_regex;

fn main() {
    det_regex!(names: "");
    det_regex!(names: "(a, b");
    det_regex!(names: "(a, b))");
    det_regex!(names: "(a b)");
    det_regex!(names: "(a, , b)");
    det_regex!(names: "(a, b | c)");
    det_regex!(names: "(a, $b)");
    det_regex!(names: "(%inline;)*");
    det_regex!(names: "(a*?)");
    det_regex!(names: "(a{,3})");
    det_regex!(names: "(a{3,2})");
    det_regex!(names: "(a{5000000000})");
    det_regex!(names: "!(a, b)");
    det_regex!(names: "!.");
    det_regex!(names: "(a & b)*");
    det_regex!(names: "(x, (a & b))");
    det_regex!(names: "(a+ & b)");
}
