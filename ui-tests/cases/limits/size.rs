use det_regex::det_regex;

/// Calls `det_regex!` on a pattern with `$open` and `$close` doubled once for every `x`.
macro_rules! doubled {
    ($start:literal, $open:expr, $close:expr, $end:literal, x $($more:tt)*) => {
        doubled!($start, concat!($open, $open), concat!($close, $close), $end, $($more)*)
    };
    ($start:literal, $open:expr, $close:expr, $end:literal,) => {
        det_regex!(concat!($start, $open, "a", $close, $end))
    };
}

det_regex! {
    let a = "(?x)                                                                              ";
    let b = "(?&a)(?&a)(?&a)(?&a)(?&a)(?&a)(?&a)(?&a)(?&a)(?&a)(?&a)(?&a)(?&a)(?&a)(?&a)(?&a)";
    let c = "(?&b)(?&b)(?&b)(?&b)(?&b)(?&b)(?&b)(?&b)(?&b)(?&b)(?&b)(?&b)(?&b)(?&b)(?&b)(?&b)";
    let d = "(?&c)(?&c)(?&c)(?&c)(?&c)(?&c)(?&c)(?&c)(?&c)(?&c)(?&c)(?&c)(?&c)(?&c)(?&c)(?&c)";
    static LARGE = "(?&d)(?&d)(?&d)(?&d)(?&d)(?&d)(?&d)(?&d)(?&d)(?&d)(?&d)(?&d)(?&d)(?&d)";
}

fn main() {
    doubled!("", "(", ")", "", x x x x x x x x);
    doubled!("(?i)[", r"\pL", "", "]", x x x x x x x x x x x x);
    doubled!("", "(|)(|)(|)(|)(|)(|)(|)", "", "", x x x x x x x);
    doubled!("", "(|)(|)(|)(|)(|)(|)(|)", "", "", x x x x x x x x x x x x x x x);
}
