use det_regex::det_regex;

/// Doubles the pieces once for each `x`.
macro_rules! doubled {
    ([] $($pieces:literal)*) => { det_regex!(names: concat!($($pieces,)* "a")) };
    ([x $($more:tt)*] $($pieces:literal)*) => { doubled!([$($more)*] $($pieces)* $($pieces)*) };
}

fn main() {
    doubled!([x x x x x x x x] "(");
    doubled!([x x x x x x x x x x x] "a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,");
}
