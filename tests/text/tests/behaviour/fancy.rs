//! The option `fancy`. The answers are those of `fancy-regex` 0.21.

use det_regex::{FromRegex, compat, det_regex};

#[test]
fn possessive_repetitions() {
    let digits = det_regex!(r"\p{N}{1,3}+", fancy).find_iter("1234567").map(|it| it.as_str());
    assert!(digits.eq(["123", "456", "7"]));
    assert!(!det_regex!("a*+a|b?+b", fancy).is_match("aab"));
    #[allow(deprecated, reason = "the warning names both readings")]
    let nested = det_regex!(r"\p{N}{1,3}+");
    assert!(nested.is_full_match("1234567"));
}

#[test]
fn its_own_syntax() {
    assert!(det_regex!(r"\h+\H", fancy).is_full_match("c0Fg"));
    assert_eq!(det_regex!(r"a\Z", fancy).find("a a\n").map(|it| it.range()), Some(2..3));
    assert!(det_regex!("a{,2}{x}{", fancy).is_full_match("aa{x}{"));
    assert!(det_regex!("(?x) [ #]+ (?#why) a # a comment", fancy).is_full_match(" #a"));
    assert!(det_regex!(r"(?'n'a)\k'n'\k<-1>\R\e", fancy).is_full_match("aaa\r\n\x1B"));
}

#[test]
fn a_reference_to_an_unset_group_fails() {
    assert!(det_regex!(r"(a)?b\1").is_full_match("b"));
    let unset = det_regex!(r"(a)?b\1", fancy);
    assert!(!unset.is_match("b") && unset.is_full_match("aba"));
    assert!(unset.validate("b").is_err());
}

#[test]
fn groups_that_the_text_does_not_decide() {
    let repeated = det_regex!(r"(.+)\1+", fancy).captures("xabababab").unwrap();
    assert_eq!((&repeated[0], &repeated[1]), ("abababab", "abab"));
    let code = det_regex!(r"(?<!\\)(`+)(.+?)(?<!`)\1(?!`)", fancy);
    assert_eq!(code.replace_all(r"\`a ``b`c`` `d`", "<$2>"), r"\`a <b`c> <d>");
    crate::check_all![
        Text(r"^(.+?)\1+$", fancy),
        Text(r"(\w+) (?!\1)\w", fancy),
        Text(r"(?=(a+))\1b", fancy)
    ];
}

#[test]
fn every_macro_takes_it() {
    #[derive(FromRegex)]
    #[regex(r"(?<digits>\h{1,3}+)(?<rest>\h*)", fancy)]
    struct Number<'a> {
        digits: &'a str,
        rest: &'a str,
    }
    det_regex! {
        let short = r"\h{,2}+";
        fn is_pair = r"(?&short)\h", fancy;
    }
    assert_eq!(Number::parse("c0ffee").map(|it| (it.digits, it.rest)), Ok(("c0f", "fee")));
    assert!(is_pair("abc") && !is_pair("ab"));
    assert!(compat::regex!(r"(?>\d+)\h*\Z", fancy).is_match("12f\n"));
    assert!(compat::regex_ref!(r"a++b", fancy).is_match("aab"));
    assert!(compat::bytes::regex!(r"\h++", fancy).is_match(b"\xFFf"));
    assert!(compat::regex_set!["a++a", r"\h", fancy].matches("aa").into_iter().eq([1]));
}
