use det_regex::det_regex;

det_regex! {
    const fn has_many_states = "(?:a{2,300}b?){1000}";
}

fn main() {}
