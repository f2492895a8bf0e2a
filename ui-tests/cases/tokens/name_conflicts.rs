use det_regex::det_regex;

fn main() {
    det_regex!(names: "(a?, b?, a)");
    det_regex!(names: "((title, author) | (title, editor))");
    det_regex!(names: "(head, .*, foot)");
    det_regex!(names: "(!a | !b)");
    det_regex!(names: "(start, (row, cell){1000,2000}, row, end)");
    det_regex!(names: "((a | b)*, a, (a | b))");
    det_regex!(names: "(a & b? & a)");
    det_regex!(names: "(h, (a* | b* | c*)*)", strong);
    det_regex!(names: "(a{2,3}, b?){2,3}", strong);
}
