//! Classes hold what `regex-syntax` says they hold, though they are worked out apart from it.

use det_regex_compiler::__private::stages::{Fold, case_closure, unicode_class};
use det_regex_compiler::__private::{SymbolSet, Unit, parse};
use fastrand::Rng;

#[track_caller]
fn agrees(class: &str) {
    let pattern = parse(class, Unit::Char, &[]).unwrap();
    assert!(pattern.tree.classes().eq([&unicode_class(class)]), "{class}");
}

fn random_class(random: &mut Rng, depth: usize) -> String {
    const ITEMS: &[&str] =
        &["k", "S", "é", "ς", "a-m", "Α-Ω", r"\d", r"\p{Lu}", r"\p{Greek}", "[:upper:]", "ǅ"];
    let mut class = "[".to_owned();
    for index in 0..random.usize(1..4) {
        class += if index == 0 { "" } else { ["", "", "&&", "--", "~~"][random.usize(..5)] };
        match depth > 0 && random.u8(..3) == 0 {
            true => class += &random_class(random, depth - 1),
            false => class += ITEMS[random.usize(..ITEMS.len())],
        }
    }
    class + "]"
}

#[test]
fn random_classes_agree() {
    let mut random = Rng::with_seed(7);
    for _ in 0..300 {
        let class = random_class(&mut random, 2);
        [format!("[^{}", &class[1..]), format!("(?i:{class})"), class]
            .iter()
            .for_each(|c| agrees(c));
    }
}

#[test]
fn case_is_folded_before_negation() {
    for class in
        [r"\P{Lu}", r"\p{gc!=Ll}", r"\P{gc!=Ll}", "[[:^upper:]]", "[[^k]s]", r"[^\W]", r"\W"]
    {
        agrees(class);
        agrees(&format!("(?i:{class})"));
    }
    agrees(r"[\x{D7FF}-\x{E000}]");
}

/// Folding looks only at the characters that a Unicode property says have a case.
#[test]
fn no_other_character_has_a_case() {
    let others = r"[\P{Changes_When_Casemapped}]";
    assert_eq!(
        unicode_class(&format!("(?i)[{}]", spelled(&unicode_class(others)))),
        unicode_class(others)
    );
    let kelvin = case_closure(&SymbolSet::single(0x212A), Fold::Unicode, Unit::Char);
    assert!(kelvin.symbols().eq([0x4B, 0x6B, 0x212A]));
}

fn spelled(set: &SymbolSet) -> String {
    set.ranges().iter().map(|(low, high)| format!(r"\x{{{low:X}}}-\x{{{high:X}}}")).collect()
}

#[test]
fn added_syntax_is_plain_text_in_a_class() {
    for class in ["[(?&f)]", "[(?&f)-z]", "[!-(?&f)]", "[(?P=f)-z]", "[(?<a>(?<a>]", r"[\\1]"] {
        agrees(class);
    }
    for class in [r"(a)\p{\1Lu}", r"(?<a>a)\p{L(?P=a)}"] {
        assert_eq!(
            parse(class, Unit::Char, &[]).unwrap_err().headline,
            "Unicode property not found"
        );
    }
}
