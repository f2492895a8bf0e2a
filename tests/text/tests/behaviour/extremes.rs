//! Extreme patterns through the macro, and what they then match.

use det_regex::det_regex;

/// Calls `det_regex!` on `$open` and `$close` around `$middle`, each doubled once for every `x`.
macro_rules! doubled {
    ($open:expr, $middle:expr, $close:expr, x $($more:tt)*) => {
        doubled!(concat!($open, $open), $middle, concat!($close, $close), $($more)*)
    };
    ($open:expr, $middle:expr, $close:expr,) => {
        det_regex!(concat!($open, $middle, $close))
    };
}

#[test]
fn huge_counts_are_ordinary() {
    let letters = det_regex!(r"\pL{1,100000}");
    assert!(letters.is_full_match(&"é".repeat(100_000)));
    assert_eq!(letters.validate(&"é".repeat(100_001)).unwrap_err().offset(), 200_000);
    assert_eq!(det_regex!("(?s:.){0,4000000000}").find("a\nb").unwrap().end(), 3);
    let most = det_regex!("(?:(?:a{4294967295}){4294967295}){4294967295}");
    assert!(most.validate("aaa").unwrap_err().is_incomplete() && !most.is_match("aaa"));
}

#[test]
fn loops_of_empty_loops_end() {
    let empty = det_regex!("((((()*)+){4000000000})*|(a*)*){4000000000}");
    assert!(empty.is_full_match("aaa") && !empty.is_full_match("aab"));
    assert_eq!(empty.full_captures("aaa").unwrap().get_match().end(), 3);
    assert_eq!(empty.find("baa").unwrap().range(), 0..0);
    assert_eq!(det_regex!(r"(?:(?:\b|^|$|\B)*){1000000}a").find("ba").unwrap().start(), 1);
    assert_eq!(det_regex!(r"(a*)b(?:\1{4000000000})").find("cb").unwrap().range(), 1..2);
    assert_eq!(&doubled!("(", "", "){2,}", x x x x x x).captures("a").unwrap()[64], "");
}

#[test]
fn deep_patterns_match() {
    assert_eq!(&doubled!("(", "a", ")", x x x x x x x).captures("ba").unwrap()[128], "a");
    let loops = doubled!("(", "a", ")*", x x x x x x);
    assert_eq!(&loops.full_captures("aaa").unwrap()[64], "a");
    let counters = doubled!("(?:", "a", "){1,2}", x x x x x x);
    assert!(counters.is_full_match(&"a".repeat(40)) && !counters.is_full_match("ab"));
    assert_eq!(counters.find(&"a".repeat(40)).unwrap().end(), 40);
}

#[test]
fn long_patterns_match() {
    let fields = doubled!(r"\w+,", "!", "", x x x x x x x x x x x);
    let text = "é1,".repeat(2048) + "!";
    assert!(fields.is_full_match(&text) && !fields.is_full_match(&text[4..]));
    let groups = doubled!("([a-z]),", "", "", x x x x x x x x x x x);
    assert_eq!(&groups.full_captures(&("a,".repeat(2047) + "z,")).unwrap()[2048], "z");
}

#[test]
fn many_groups_are_all_fields() {
    macro_rules! fields {
        ($($name:ident)*) => {
            det_regex!(concat!($("(?<", stringify!($name), ">[0-9])",)* "(?<sign>!)?(?<rest>-)?"))
        };
    }
    let regex = fields!(a b c d e f g h i j k l m n o p q r s t u v w x y z aa ab ac ad ae af ag);
    let groups = regex.full_captures("012345678901234567890123456789012!").unwrap();
    assert_eq!((groups.af, groups.ag, groups.sign, groups.rest), ("1", "2", Some("!"), None));
}

#[test]
fn unicode_classes_work_in_byte_patterns() {
    let words = det_regex!(br"(?iu)\w{2,50}@\pL+");
    assert_eq!(words.find(b"\xFFa\xC3\xA9@\xE8\xAA\x9E\xE8").unwrap().range(), 1..8);
}
