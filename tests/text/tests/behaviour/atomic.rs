use det_regex::det_regex;
use det_regex_compiler::__private::{Mode, Request, Strategy, Unit, check, parse};

#[test]
fn a_group_gives_nothing_back() {
    assert!(!det_regex!("(?>[0-9]+)1", determinize).is_match("11"));
    assert!(!det_regex!("(?>a|ab)c", determinize).is_match("abc"));
    assert!(det_regex!("(?>ab|a)c", determinize).is_full_match("abc"));
    assert!(!det_regex!("(?>a+?)b").is_full_match("aab"));
    assert!(!det_regex!(r"(?>[a-z]+)\B").is_match("abc"));
    assert_eq!(&det_regex!("(?>(a+))(?<!b)-").captures("aa-").unwrap()[1], "aa");
}

#[test]
fn one_that_changes_nothing_costs_nothing() {
    let strategy = |source: &str| {
        let pattern = parse(source, Unit::Char, &[]).unwrap();
        format!(
            "{:?}",
            Strategy::choose(&check(&pattern, Mode::Weak).unwrap(), Request::default()).unwrap()
        )
    };
    for source in
        [r"(?>\d+)px", r#""(?>[^"\\]|\\.)*""#, "(?>GET|PUT) (?>([a-z]{1,9}))=", "(?>(?:ab)+)c"]
    {
        assert_eq!(strategy(source), strategy(&source.replace("(?>", "(?:")), "{source}");
    }
    assert_ne!(strategy(r"(?>a+)\B"), strategy(r"(?:a+)\B"));
}
