use det_regex::det_regex;
use det_regex_text_tests::check_against_regex;

/// Failed tries read far here, so the search goes over to trying all starts side by side.
#[test]
fn the_guarded_search_agrees_with_regex() {
    let patterns = [
        det_regex!(r"(?:ab)*c\d").erase(),
        det_regex!(r"(?:ab)*c(?:ab)*\d").erase(),
        det_regex!("a[ab]*c(d)?").erase(),
        det_regex!(r"(?mR)\Ba[abé]*[cx]\b{end-half}|b[abé]*$").erase(),
        det_regex!("a[ab]*c[^cd]{0,9000}d").erase(),
        det_regex!("[ab]{2,}é?c[ab1]{0,9000}d").erase(),
        det_regex!(r"[ab]{2}(?:[ab]{3})*?c\b").erase(),
        det_regex!("(?:[ab]é?){300,}cd").erase(),
        // `regex` unrolls this count, which takes it half a minute.
        #[cfg(feature = "full")]
        det_regex!("(?:[ab]é?){500,4000000}c(?:d|1{2,})").erase(),
        det_regex!("a.*c$|ba+d|b[ab]*c1", determinize).erase(),
        det_regex!("(?:[ab]{2,3}é?){20,}c1").erase(),
    ];
    let mut rng = fastrand::Rng::with_seed(3);
    let endings = ["c1", "cd", "c ", "x", "é", "baad", "c"];
    let mut stretch = || "ab".repeat(rng.usize(150..400)) + endings[rng.usize(..endings.len())];
    let texts: Vec<String> = (0..8).map(|_| stretch() + &stretch()).collect();
    let texts: Vec<&str> = texts.iter().map(String::as_str).collect();
    for (index, pattern) in patterns.into_iter().enumerate() {
        // The last runs on the general engine, which is slow in a debug build.
        let is_last = index + 1 == patterns.len();
        check_against_regex(pattern, &texts[..if is_last { 1 } else { texts.len() }]);
    }
}

/// Runs of `c` start a sweep. In a run of `a`, some tables are as they were at the start.
/// A step back from `c` can end inside `ĩ`, whose last byte is that of `é`.
#[test]
fn a_sweep_by_tables_skips_no_match() {
    let patterns = [
        det_regex!("[ab]*(?:c[abc]*d|x)").erase(),
        det_regex!(r"\Bc[abc]*d\b").erase(),
        det_regex!("é?c[abc]*(d|é1)").erase(),
        det_regex!("[©é]?[ab]{0,2}c[abc]*d").erase(),
        det_regex!(r"(?m)^[ab]*c[abc\n]*d").erase(),
    ];
    let mut rng = fastrand::Rng::with_seed(det_regex_test_support::seed());
    let mut stretch = |_| {
        let run = ["c", "c", " ", " ", "a", "é", "ĩ"][rng.usize(..7)].repeat(rng.usize(..200));
        run + ["", " ", " ", "\n", "x", "cd", "acd ", "cé1"][rng.usize(..8)]
    };
    let mut texts: Vec<String> = (0..8).map(|_| (0..30).map(&mut stretch).collect()).collect();
    texts.push("c".repeat(300) + &" ".repeat(3000) + "ĩcd");
    for pattern in patterns {
        check_against_regex(pattern, &texts.iter().map(String::as_str).collect::<Vec<_>>());
    }
}

/// In the first text, the first keyword belongs to a later match than the second.
#[test]
fn a_choice_that_goes_by_keywords_finds_the_leftmost_match() {
    let choice = det_regex!(r"(\w{0,9}_kwz.{0,200}!)|[a-z].{3,70}?jqv=|\bfxb[0-9]{2}", determinize);
    let padding = " ".repeat(300);
    let texts = ["e fxb12 jqv=", "é_kwz fxb12 e_kwz!"].map(|it| format!("{padding}{it}{padding}"));
    check_against_regex(choice.erase(), &[&texts[0], &texts[1]]);
}

#[test]
fn a_start_past_the_end_finds_nothing() {
    assert_eq!(det_regex!("a*").find_at("aa", 3), None);
    assert_eq!(det_regex!("a*").find_at("aa", usize::MAX), None);
}

#[test]
fn every_strategy_agrees_with_regex() {
    crate::check_all![
        Text("Sherlock Holmes"),
        Text("(?i)Sherlock Holmes"),
        Text("Sherlock|Watson|Irene|Moriarty|Lestrade"),
        Text("(?i)Шерлок|Ватсон"),
        Text(r"\b\w{12,}\b"),
        Text("[A-Za-z]{8,13}"),
        Text(r"(\w+)\s+Holmes"),
        Text(r"[\w.+-]+@[\w-]+\.\w+"),
        Text(r"\.html?$"),
        Text(r"(?m)^#.*$"),
        Text(r"^[ué]*(['!])"),
        Text(r"(?i)^(k|é)+$"),
        Text("[0-9]{1,3}%"),
        Text(r"(?:[^,]*,){5}\d"),
        Text(r"(?:\w+\W+){0,4}Holmes", determinize),
        Text("[a-z]+ing", determinize),
    ];
}

#[test]
fn an_inclusive_split_is_that_of_str() {
    for text in ["", "\n", "a\n\nb", "é\nb\n"] {
        assert!(det_regex!("\n").split_inclusive(text).eq(text.split_inclusive('\n')), "{text:?}");
        assert!(
            det_regex::compat::regex!("").split_inclusive(text).eq(text.split_inclusive("")),
            "{text:?}"
        );
    }
}
