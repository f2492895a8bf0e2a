use det_regex::det_regex;

enum Event {
    Open,
}

det_regex! {
    static BROKEN = names: "(a?, a)";
    fn is_broken = enum Event: Open**;
    const fn is_constant = names: "a";
}

fn main() {
    BROKEN.is_full_match(["a"]);
    is_broken([Event::Open]);
    is_constant(["a"]);
    det_regex!(name: "a");
    det_regex!(names: b"a");
    det_regex!(names: "a", fast);
    det_regex!(names: "a", determinize);
    det_regex!(enum Event: Open, determinize);
    det_regex!(enum Event: Open, strong, Open);
}
