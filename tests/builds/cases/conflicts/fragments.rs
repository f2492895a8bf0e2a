use det_regex::det_regex;

det_regex! {
    let digits = "[0-9]+";
    let number = r"(?&digits)(?:\.(?&digits))?";
    let method = "GET|POST|PUT";

    // Between a fragment and the pattern, through another fragment, and between two uses.
    static ROUND = "(?&digits)0";
    static RANGE = r"(?&number)\.\.";
    static TWICE = "(?&digits) ?(?&digits)";

    // One mistake within a fragment is one error, however many items use it.
    static REQUEST = "(?&method) /";
    fn is_method = "(?&method)";
}

fn main() {}
