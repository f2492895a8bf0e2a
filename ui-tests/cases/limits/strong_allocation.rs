fn main() {
    det_regex::det_regex!(r"(?:a|\b){100000}", strong);
}
