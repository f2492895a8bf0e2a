mod constant {
    det_regex::det_regex! {
        pub const WORD = "a";
    }
}

mod no_semicolon {
    det_regex::det_regex! {
        pub static FIRST = "a"
        pub static SECOND = "b";
    }
}

fn main() {
    assert!(constant::WORD.is_match("a"));
    assert!(no_semicolon::FIRST.is_match("a") && no_semicolon::SECOND.is_match("b"));
}
