//! That the proof macros stand wherever they should. Their failures are in `tests/builds`.

use det_regex::{assert_disjoint, assert_equivalent, assert_subset, det_regex};

assert_subset!(r"[0-9]{4}", r"\d+");
assert_equivalent!(br"\xFF|\xFF\x00", b"\xFF\0?",);
assert_disjoint! { concat!("[a-z]", '+'), "[0-9]+" }

macro_rules! checked {
    ($pattern:literal within $bound:literal) => {{
        assert_subset!($pattern, $bound);
        det_regex!($pattern)
    }};
}

#[test]
fn a_proof_can_be_a_statement_in_another_macro() {
    assert!(checked!("a+" within ".*a.*").is_full_match("aa"));
}
