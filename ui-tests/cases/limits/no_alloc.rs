use det_regex::{FromRegex, det_regex};

#[derive(FromRegex)]
#[regex("(?:(?<numbers>[0-9]+),)*", no_alloc)]
struct List {
    #[regex(each)]
    numbers: Vec<u8>,
}

fn main() {
    det_regex!("[ab]*a[ab]{40}", determinize, no_alloc);
    det_regex!("(?:a{2,300}b?){1000}", no_alloc);
    det_regex!(r"<(\w+)>.*?</\1>", determinize, no_alloc);
    det_regex!(names: "(a{2,300}, b?){1000}", no_alloc);
}
