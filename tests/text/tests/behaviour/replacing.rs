use std::borrow::Cow;

use det_regex::{Captures, NoExpand, det_regex};

#[test]
fn templates_expand_as_in_regex() {
    let (ours, theirs) = (det_regex!("(?<x>a)(b)?"), regex::Regex::new("(?<x>a)(b)?").unwrap());
    let pieces = ["$", "$", "{", "}", "1", "2", "0", "9", "x", "_", "é", " ", "+"];
    let mut rng = fastrand::Rng::with_seed(1);
    for _ in 0..3000 {
        let template: String =
            (0..rng.usize(..7)).map(|_| pieces[rng.usize(..pieces.len())]).collect();
        assert_eq!(
            ours.replace_all("ab a", &template),
            theirs.replace_all("ab a", &template),
            "{template}"
        );
    }
}

#[test]
fn every_kind_of_replacer_works() {
    let word = det_regex!(r"(?<first>\w)\w*");
    assert_eq!(
        word.replace_all("ab cd", |groups: &Captures| groups["first"].to_uppercase()),
        "A C"
    );
    assert_eq!(word.replace("ab cd", |_: &Captures<'_>| "$1"), "$1 cd");
    assert_eq!(word.replace("ab cd", NoExpand("$1")), "$1 cd");
    assert_eq!(word.replace("ab cd", String::from("$1")), "a cd");
    assert!(matches!(word.replace_all("--", "x"), Cow::Borrowed("--")));

    let byte = det_regex!(br"(\xFF)");
    assert_eq!(byte.replace(b"a\xFF", b"$1$1"), &b"a\xFF\xFF"[..]);
    assert_eq!(byte.replace(b"a\xFF", NoExpand(b"$1")), &b"a$1"[..]);
    assert_eq!(
        byte.replace(b"a\xFF", |groups: &det_regex::bytes::Captures| vec![!groups[1][0]]),
        &b"a\0"[..]
    );
}

#[test]
fn closures_get_the_typed_groups_and_can_fail() {
    let variable = det_regex!(r"\$(?<name>[a-z]+)");
    assert_eq!(variable.replace_all_with("$a_$bc", |groups| groups.name), "a_bc");
    let mut asked = Vec::new();
    let outcome = variable.try_replace_all("$a $b $c", |groups| {
        asked.push(groups.name);
        if groups.name == "b" { Err(groups.get_match().start()) } else { Ok("x") }
    });
    assert_eq!((outcome, asked), (Err(3), vec!["a", "b"]));
    assert!(matches!(
        variable.replace_all_with("none", |_| ""),
        std::borrow::Cow::Borrowed("none")
    ));
}
