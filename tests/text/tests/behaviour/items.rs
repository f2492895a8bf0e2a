//! Items, fragments, patterns from other macros, fields, and passing patterns around.

use std::collections::HashMap;

use det_regex::{AnyRegex, Haystack, Pattern, Regex, det_regex};

mod outer {
    pub mod inner {
        det_regex::det_regex! {
            let octet = r"[0-9]{1,3}";
            /// Documented.
            pub static IPV4 = r"(?<first>(?&octet))(?:\.(?&octet)){3}";
            pub(in crate::items) static r#MAGIC = br"\x7fELF(?&octet)";
            #[inline]
            #[must_use]
            pub(crate) fn is_slug = r"[a-z0-9]+(?:-[a-z0-9]+)*", strong,;
            pub const fn r#match = b"\xFF\\\xFE|a"
        }
    }
}

#[test]
fn items_take_attributes_visibility_and_options() {
    use outer::inner::{IPV4, MAGIC, is_slug, r#match};
    assert_eq!(IPV4.captures("at 10.0.0.1").unwrap().first, "10");
    assert!(MAGIC.is_full_match(b"\x7fELF64") && !MAGIC.is_full_match(b"\x7fELF"));
    let function: fn(&str) -> bool = is_slug;
    assert!(function("a-b") && !function("a-") && !function("a b"));
    assert!(r#match(b"\xFF\xFE") && !r#match(b"\xFF\\\xFE"));
}

#[test]
fn conditions_choose_between_items_of_one_name() {
    det_regex! {
        #[cfg(test)]
        static CHOSEN = "yes";
        #[cfg(not(test))]
        static CHOSEN = "no";
    }
    assert_eq!(CHOSEN.as_str(), "yes");
}

#[test]
fn functions_can_be_associated() {
    struct Colour;
    impl Colour {
        det_regex!(const fn is_valid = "#[0-9a-f]{6}");
    }
    assert!(Colour::is_valid("#00ff7f") && !Colour::is_valid("#00ff7"));
}

/// A `const fn` has twins of its own for the vector steps, so it is checked apart.
#[test]
fn every_form_agrees_with_the_regex_crate() {
    macro_rules! check {
        ($($pattern:literal $(, $option:ident)?;)*) => {$({
            det_regex! {
                static STATIC = $pattern $(, $option)?;
                fn plain = $pattern $(, $option)?;
                const fn constant = $pattern $(, $option)?;
            }
            let twin = regex::Regex::new(concat!(r"\A(?:", $pattern, r")\z")).unwrap();
            let (mut random, mut matched) = (fastrand::Rng::with_seed(1), 0);
            let pieces = ["a", "a", "b", "ab", "12", "7", "-", " ", "é", "K", "aaaaaaaaa"];
            for _ in 0..4000 {
                let text: String = (0..random.usize(..6)).map(|_| pieces[random.usize(..11)]).collect();
                let answers = [STATIC.is_full_match(&text), plain(&text), constant(&text)];
                assert_eq!(answers, [twin.is_match(&text); 3], "{} on {text:?}", $pattern);
                matched += usize::from(answers[0]);
            }
            assert!(matched > 0, "{}", $pattern);
        })*};
    }
    check! {
        "";
        "[0-9]{4}-?";
        r"\w{4}\W?";
        r"\w{2,20}(?: \d+)*";
        r"(?i)(?:k|ab)+\b.?", determinize;
        r"(?:a{2,3}b?){2}";
        r"^aaaaaaaaa[^a]*$";
        r".*ab", determinize;
    }
}

#[test]
fn constants_can_call_a_const_fn() {
    det_regex! {
        const fn is_doubled = r"(?i)(\w+)\s+\1\b";
        const fn is_uuid = "[0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12}";
    }
    const ANSWERS: [bool; 4] = [
        is_doubled("Été  éTÉ"),
        is_doubled("one two"),
        is_uuid("123e4567-e89b-12d3-a456-426614174000"),
        is_uuid("123e4567-e89b-12d3-a456-42661417400g"),
    ];
    assert_eq!(ANSWERS, [true, false, true, false]);
}

#[test]
fn a_fragment_is_a_group_with_its_own_flags_and_numbers() {
    det_regex! {
        let either = "a|b";
        let loud = "(?i)x";
        let spaced = "c d";
        let commented = "(?x) e # to the end";
        let doubled = r"([0-9])\1";
        let named = "(?<n>[0-9])";
        let r#type = "t";
        static GROUPED = "(?&either)+!";
        static FLAGS = "(?&loud)y(?i:(?&either))(?x: (?&spaced) )(?&commented)f(?&type)";
        static NUMBERED = r"(x)(?&doubled)(?&doubled)\1";
        static SHARED = "(?&named)-(?&named)";
        static IN_CLASS = "[(?&either)]{4}[(?&type)-9]";
        let either = "(?&either)|c";
        static SHADOWED = "(?&either)";
    }
    assert!(GROUPED.is_full_match("ab!") && !GROUPED.is_full_match("c!"));
    assert!(FLAGS.is_full_match("XyBc deft") && !FLAGS.is_full_match("XYBc deft"));
    assert!(NUMBERED.is_full_match("x1122x") && !NUMBERED.is_full_match("x1121x"));
    assert_eq!(SHARED.full_captures("1-2").unwrap().n, "2");
    assert!(IN_CLASS.is_full_match("(?&h5") && !IN_CLASS.is_full_match("a5"));
    assert!(SHADOWED.is_full_match("c") && SHADOWED.is_full_match("a"));
}

#[test]
fn patterns_come_through_concat_and_macro_rules() {
    macro_rules! digits {
        ($(#[$meta:meta])* $vis:vis $name:ident, $field:ident, $count:expr, $root:path) => {
            det_regex! {
                $(#[$meta])*
                $vis static $name = concat!("(?<", stringify!($field), ">[0-9]{", $count, "})"), crate = $root;
            }
        };
    }
    digits!(YEAR, year, 4, det_regex);
    digits!(#[doc = "A day."] pub DAY, day, concat!(1, ',', 0x2), ::det_regex);
    assert_eq!(YEAR.full_captures("2026").unwrap().year, "2026");
    assert_eq!(DAY.as_str(), "(?<day>[0-9]{1,2})");
    assert_eq!(det_regex!(::core::concat!(true, 1.50, -1,)).as_str(), concat!(true, 1.50, -1));
    assert!(det_regex!(concat!("a", b"\xFF")).is_full_match(b"a\xFF"));
}

#[test]
fn every_name_is_a_field_or_there_by_name() {
    let groups = det_regex!(
        "(?<fn>a)(?<gen>b)(?<é>c)(?<None>d)(?<get>e)(?<self>f)(?<_>g)(?<x[0]>h)(?<__groups>i)(?<a²>j)"
    );
    let groups = groups.full_captures("abcdefghij").unwrap();
    assert_eq!([groups.r#fn, groups.r#gen, groups.é, groups.None, groups.get].concat(), "abcde");
    assert_eq!(["self", "_", "x[0]", "__groups", "a²"].map(|name| &groups[name]).concat(), "fghij");
    assert_eq!(groups.get(1).unwrap().as_str(), "a");
}

#[test]
fn patterns_go_into_functions_tables_and_threads() {
    fn first<P: Pattern>(regex: Regex<P>, text: &P::Text) -> Option<usize> {
        Some(regex.captures(text)?.get(0)?.start())
    }
    fn ends<H: Haystack + ?Sized>(regex: impl Into<AnyRegex<H>>, text: &H) -> Vec<usize> {
        regex.into().find_iter(text).map(|found| found.end()).collect()
    }
    det_regex!(static WORD = "(?<word>[a-z]+)");
    const ERASED: AnyRegex = WORD.erase();
    assert_eq!((first(WORD, "1a"), first(det_regex!(b"b"), b"aab")), (Some(1), Some(2)));
    assert_eq!((ends(WORD, "a b"), ends(det_regex!(b"b"), b"ab")), (vec![1, 3], vec![2]));

    let table = HashMap::from([("word", ERASED), ("number", det_regex!("[0-9]+").erase())]);
    let groups = std::thread::spawn(move || table["word"].captures("12 ab").unwrap());
    assert_eq!(&groups.join().unwrap()["word"], "ab");
    assert_eq!(format!("{ERASED} {WORD:?}"), r#"(?<word>[a-z]+) Regex("(?<word>[a-z]+)")"#);
}
