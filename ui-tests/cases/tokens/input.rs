use det_regex::det_regex;

enum Event {
    Open,
}

det_regex! {
    static BROKEN = names: "(a?, a)";
    fn is_broken = enum Event: Open**;
    const fn is_constant = names: "a";
}

enum Own { A }
impl Own {
    fn model() {
        det_regex!(enum Self: A);
    }
}

fn main() {
    BROKEN.is_full_match(["a"]);
    is_broken([Event::Open]);
    is_constant(["a"]);
    det_regex!(name: "a");
    det_regex!(names: b"a");
    det_regex!(names: "a", fast);
    det_regex!(names: "((a | b)*, b, (a | b))");
    det_regex!(enum Event: Open, strong, Open);
    det_regex!("a", xsd11);
}
