use det_regex::det_regex;

det_regex! {
    let digits = "[0-9]+";
    let number = r"(?&digits)(?:\.(?&digits))?";
    let method = "GET|POST|PUT";

    // Between a fragment and the pattern, through another fragment, and between two uses.
    static ROUND = "(?&digits)0";
    static RANGE = r"(?&number)\.\.";
    static TWICE = "(?&digits) ?(?&digits)";

    // A conflict within a fragment is an error of each item, since each needs its own cure.
    static REQUEST = "(?&method) /";
    fn is_method = "(?&method)";
}

fn main() {}
