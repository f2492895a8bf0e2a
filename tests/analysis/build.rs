fn main() {
    det_regex_test_support::corpus::declare();
}
