//! The exact text of suggestions, which the random tests only show to be right.

use det_regex_compiler::__private::{
    Advice, Dialect, Fragment, Mode, Request, Strategy, Strictness, Unit, check, parse, parse_as,
};
use det_regex_test_support::patterns::{CLOSERS, FEW_VALUES, REFERENCES};
use det_regex_test_support::seed;

use crate::oracle::read;

fn assert_suggestions(unit: Unit, strictness: Strictness, cases: &[(&str, &str)]) {
    let fragments = [Fragment { name: "number".to_owned(), text: "[0-9]+".to_owned() }];
    let suggest = |text: &str| {
        let advice = Advice::new(&parse(text, unit, &fragments).unwrap(), strictness);
        advice.suggestion.map(|suggestion| suggestion.text).unwrap_or_default()
    };
    let wrong: Vec<String> =
        (cases.iter().map(|&(text, expected)| (text, expected, suggest(text))))
            .filter(|(_, expected, found)| expected != found)
            .map(|(text, expected, found)| format!("{text} gave {found}, not {expected}"))
            .collect();
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}

#[test]
fn local_rewrites_come_first() {
    let cases = [
        ("a?a", "a{1,2}"),
        ("http://|https://", "https?://"),
        ("[0-9]+(ms|s|m)", "[0-9]+(ms?|s)"),
        (r"(?:\d{1,300}\.)*\d{1,300}", r"\d{1,300}(?:\.\d{1,300})*"),
        ("[a-m]x|[h-z]y", "[a-g]x|[h-m][xy]|[n-z]y"),
        (r"\d{3}-|\d{4}", r"\d{3}(?:-|\d)"),
        ("(?:a|aa)*", "a*"),
        ("^a$|^ab$", "^ab?$"),
        ("(?<unit>kg|km)-(?<rest>.*)", "(?<unit>k(?:g|m))-(?<rest>.*)"),
        ("(?&number)a|(?&number)b", "[0-9]+(?:a|b)"),
    ];
    assert_suggestions(Unit::Char, Strictness::Weak, &cases);
}

#[test]
fn classes_and_flags_keep_their_spelling() {
    let cases = [
        ("(?i)get|post|put", "(?i)get|p(?:ost|ut)"),
        ("(?i:post|put) /x", "(?i:p(?:ost|ut)) /x"),
        ("(?s).*a", "(?s)(?:[^a]*a)+"),
        ("(?x) post # create\n | put", "p(?:ost|ut)"),
        ("(?U)a+b|a+c", "a+?(?:b|c)"),
        ("(?s:.)a|(?s:.)b", "(?s:.)(?:a|b)"),
        (r"(?m)^ab$|^ac$", r"(?m)^a(?:b|c)$"),
        (r"\p{Greek}a|\p{Greek}b", r"\p{Greek}(?:a|b)"),
        (r"\w*\d", r"(?:[\w--\d]*\d)+"),
        (r"\S*/", r"(?:[^\s/]*/)+"),
    ];
    assert_suggestions(Unit::Char, Strictness::Weak, &cases);
    let cases = [(r"(?s).*\xFF", r"(?s)(?:[^\xFF]*\xFF)+"), ("(?u)é|è", r"\xC3(?:\xA9|\xA8)")];
    assert_suggestions(Unit::Byte, Strictness::Weak, &cases);
}

#[test]
fn strong_forms() {
    let cases = [
        ("(?:a*)*", "a*"),
        ("(?:a*b*)*", "(?:a|b)*"),
        ("(?:a+b?)+", "(?:ab?)+"),
        ("(?:a{1,2}){3,4}", "a{3,8}"),
        ("(?:a{2,3}b?)*", ""),
    ];
    assert_suggestions(Unit::Char, Strictness::Strong, &cases);
}

#[test]
fn rewrites_for_searches_keep_what_groups_they_can() {
    for (text, expected) in [
        (r#"".*?""#, r#""[^\n"]*""#),
        (r"\[sound:(.+?)\]", r"\[sound:(.[^\n\]]*)\]"),
        (r"(?s)/\*.*?\*/", r"(?s)/\*/*(?:(?:[^*/][^*]*)?\*)+/"),
        (
            r"(?s)<!--.*?-->(\w*)",
            r"(?s)<!--[^\-]*-(?:[^\-]+-)*-(?:(?:[^\->][^\-]*-(?:[^\-]+-)*)?-)*>(\w*)",
        ),
        (r"(\w+)=(.*?);(.*?)$", r"(\w+)=([^\n;]*);(.*)$"),
        (r"#+(.*)", r"#+((?:[^\n#].*)?)"),
        ("a|ab", "a"),
        (r"(?:^|\s)\s*x", r"(?:^|\s+)x"),
    ] {
        let found = Advice::new(&read(text), Strictness::Weak).search_suggestion;
        assert_eq!(found.map(|it| it.text).as_deref(), Some(expected), "{text}");
    }
}

#[test]
fn extreme_patterns_are_answered_on_a_small_stack() {
    let words: Vec<String> = (0..20_000).map(|number| format!("{:x}", number * 7919)).collect();
    for text in [
        words.join("|"),
        format!("{}a{}a", "(".repeat(120), ")*".repeat(120)),
        format!("{}a{}", "(?:a|".repeat(80), ")b?".repeat(80)),
        "(?:ab){1,290}a?b?c".to_owned(),
        ".*a.{0,590}".to_owned(),
        r"\pL{1,100000}\pL".to_owned(),
    ] {
        let refuse = move || check(&read(&text), Mode::Weak).err().unwrap().to_string();
        let thread = std::thread::Builder::new().stack_size(2 << 20).spawn(refuse).unwrap();
        assert!(thread.join().unwrap().contains("`determinize`"));
    }
}

/// Each row of the page's table is a pattern and then what its error suggests.
#[test]
fn the_documented_cures_are_the_suggested_ones() {
    let page = include_str!("../../../../docs/refused.md");
    let table = page.lines().skip_while(|line| *line != "| Conflict | Refused | Suggested |");
    let rows = table.skip(2).take_while(|line| !line.is_empty());
    let cells: Vec<Vec<String>> =
        rows.map(|row| row.split('`').map(|cell| cell.replace(r"\|", "|")).collect()).collect();
    let cases: Vec<(&str, &str)> = cells.iter().map(|row| (&row[1][..], &row[3][..])).collect();
    assert!(cases.len() > 5);
    assert_suggestions(Unit::Char, Strictness::Weak, &cases);
}

#[test]
fn the_documented_errors_are_the_real_ones() {
    let page = include_str!("../../../../docs/refused.md");
    for text in ["GET|POST|PUT", r#"".*?""#, r"(?s)/\*(.*?)\*/", "(?:ab)*a?"] {
        let error = check(&read(text), Mode::Weak).err().unwrap().to_string();
        assert!(page.contains(&error), "{error}");
    }
}

#[test]
fn every_error_about_references_has_a_help_line_that_holds() {
    let (mut rng, mut counts) = (fastrand::Rng::with_seed(seed()), [0; 2]);
    for family in [&REFERENCES, &FEW_VALUES, &CLOSERS].repeat(60) {
        let Ok(pattern) = parse(&family.pattern(&mut rng), Unit::Char, &[]) else { continue };
        let Some(error) = check(&pattern, Mode::Weak).err().filter(|_| pattern.has_references())
        else {
            continue;
        };
        let (words, compiled) = (
            error.to_string(),
            check(&pattern, Mode::Determinize)
                .and_then(|it| Strategy::choose(&it, Request::default())),
        );
        let help = if compiled.is_ok() {
            "help: add the `determinize` option"
        } else {
            let fancy = parse_as(Dialect::Fancy, pattern.text(), Unit::Char, &[]).unwrap();
            assert!(check(&fancy, Mode::Determinize).is_ok(), "{words}");
            "help: the `fancy` option"
        };
        assert!(words.contains(help), "{words}");
        counts[usize::from(compiled.is_ok())] += 1;
    }
    assert!(counts.iter().all(|&count| count > 5), "{counts:?}");
}

#[test]
fn a_large_count_gets_its_suggestion() {
    assert_suggestions(
        Unit::Char,
        Strictness::Weak,
        &[("[a-z]{1,100000}[a-z]", "[a-z]{2,100001}")],
    );
}
