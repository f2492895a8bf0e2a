use det_regex::{compat, det_regex};

fn main() {
    det_regex!("a", fancy, strong);
    det_regex!(names: "(a)", fancy);
    det_regex!("(a(?1)?b)", fancy);
    det_regex!(r"(?<n>a\g<n>?b)", fancy);
    det_regex!("(a)?(?(1)b|c)", fancy);
    det_regex!(r"a++\Kb", fancy);
    det_regex!(r"(.+)\1+", fancy, no_alloc);
    compat::regex!(r"(.+)\1+");
}
