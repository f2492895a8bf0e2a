use det_regex::det_regex;

det_regex! {
    const fn has_many_states = "[ab]*a[ab]{9}", determinize;
}

fn main() {
    det_regex!("[ab]*a[ab]{40}", determinize);
}
