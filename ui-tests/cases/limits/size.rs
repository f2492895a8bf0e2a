use det_regex::det_regex;

/// Calls `det_regex!` on `$open` and `$close` around `a`, each doubled once for every `x`.
macro_rules! nested {
    ($open:expr, $close:expr, x $($more:tt)*) => {
        nested!(concat!($open, $open), concat!($close, $close), $($more)*)
    };
    ($open:expr, $close:expr,) => {
        det_regex!(concat!($open, "a", $close))
    };
}

det_regex! {
    let ten = "(a)(a)(a)(a)(a)(a)(a)(a)(a)(a)";
    let hundred = "(?&ten)(?&ten)(?&ten)(?&ten)(?&ten)(?&ten)(?&ten)(?&ten)(?&ten)(?&ten)";
    let many = "(?&hundred)(?&hundred)(?&hundred)(?&hundred)(?&hundred)(?&hundred)";
    static GROUPS = "(?&many)(?&many)";
}

det_regex! {
    let a = "(?x)                                                                              ";
    let b = "(?&a)(?&a)(?&a)(?&a)(?&a)(?&a)(?&a)(?&a)(?&a)(?&a)(?&a)(?&a)(?&a)(?&a)(?&a)(?&a)";
    let c = "(?&b)(?&b)(?&b)(?&b)(?&b)(?&b)(?&b)(?&b)(?&b)(?&b)(?&b)(?&b)(?&b)(?&b)(?&b)(?&b)";
    let d = "(?&c)(?&c)(?&c)(?&c)(?&c)(?&c)(?&c)(?&c)(?&c)(?&c)(?&c)(?&c)(?&c)(?&c)(?&c)(?&c)";
    static LARGE = "(?&d)(?&d)";
}

fn main() {
    nested!("(", ")", x x x x x x x x);
}
