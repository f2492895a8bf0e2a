use det_regex::det_regex;

macro_rules! nest {
    ([] $($pieces:literal)*) => { det_regex!(names: concat!($($pieces),*)) };
    ([x $($more:tt)*] $($pieces:literal)*) => { nest!([$($more)*] $($pieces)* $($pieces)*) };
}

fn main() {
    nest!([x x x x x x x x] "(");
}
