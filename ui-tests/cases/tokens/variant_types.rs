use det_regex::det_regex;

enum Event {
    Open,
    Data(u8),
    Close,
}

fn main() {
    det_regex!(enum Event: Open, Dta*, Close, Dta?);
    det_regex!(enum Event: Open, Close).is_full_match(["Open"]);
    det_regex!(names: "(a, b)").is_full_match([1, 2]);
}
