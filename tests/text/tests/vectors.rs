//! The vector paths, at every length around the widths that they load.

use det_regex::{AnyRegex, det_regex};
use det_regex_text_tests::{check_against_regex, check_all};

/// Runs of `members` of every length, each also with one of `others` at some place in it.
fn check_runs(regex: AnyRegex, members: &str, others: &str) {
    let (members, others): (Vec<char>, Vec<char>) =
        (members.chars().collect(), others.chars().collect());
    let mut rng = fastrand::Rng::with_seed(5);
    let mut texts = Vec::new();
    for length in 0..150 {
        let mut text: Vec<char> =
            (0..length).map(|_| members[rng.usize(..members.len())]).collect();
        texts.push(String::from_iter(&text));
        text.insert(rng.usize(..=length), others[rng.usize(..others.len())]);
        texts.push(String::from_iter(&text));
    }
    check_against_regex(regex, &texts.iter().map(String::as_str).collect::<Vec<_>>());
}

#[test]
fn wide_characters_of_every_width_are_settled() {
    let words = det_regex!(r"\w+(?: \w+)*").erase();
    check_runs(words, "абвгдежзиклмнопрстуфя ", "҂—×");
    check_runs(words, "αβγδεζηθωϊaé ", "϶·÷");
    check_runs(words, "日本語一丁かなカ𐐀𠀀a ", "䷀、😀\u{3040}");
    check_runs(det_regex!(r"[^\wé😀]*").erase(), "-—×҂😁", "aж語😀𐐀");
    check_runs(det_regex!("[а-яё😀-😄]+x?").erase(), "аяё😀😄", "Аѐ😅x");
}

#[test]
fn short_texts_match_on_sets_of_offsets() {
    check_runs(det_regex!(r"[a-z]+(?:\.[a-z]+)*").erase(), "abcdefghijklmz.", ".`{\0é");
    check_runs(det_regex!(r"(?:[a-z]+\.)+[a-z]*", determinize).erase(), "abcdefghijklmz.", ".`{");
    check_runs(det_regex!("[a-c]{3,37}b{0,21}.{2}", determinize).erase(), "abbbb", "\né");
    check_runs(det_regex!(r"[^a]{0,62}a?").erase(), "\0b", "aé");
    check_runs(det_regex!("(?:a{1,5}b?){3,12}", determinize).erase(), "aaaaaab", "bc");
    check_all![
        Text(r"(?:(?:Ctrl|Alt)\+)+[a-z]"),
        Text(r"(?:,(?:a|b*c)?)+;|^$"),
        Text(r"(?:(?:25[0-5]|2[0-4]\d|1?\d?\d)\.){3}\d{1,3}", determinize),
        Bytes(br"[\x80-\xFF]+(?:\x00[^\x00]*)*"),
    ];
}

#[test]
fn probes_find_what_lies_at_every_distance() {
    let searchers = [
        det_regex!("needle").erase(),
        det_regex!("(?i)needle|pin|thorn").erase(),
        det_regex!("[a-z]{6}").erase(),
        det_regex!(r"n.{0,200}?e\b", determinize).erase(),
    ];
    let text = |before: usize| {
        format!("{}needle{}", "-ne".repeat(before).split_at(before).0, "é".repeat(before % 7))
    };
    let texts: Vec<String> =
        (0..420).step_by(if cfg!(feature = "full") { 1 } else { 3 }).map(text).collect();
    for regex in searchers {
        check_against_regex(regex, &texts.iter().map(String::as_str).collect::<Vec<_>>());
    }
}

#[test]
fn rows_and_words_are_found_across_the_edges_of_windows() {
    let searchers = [
        det_regex!(r"\w{3}\s\w{2}\s\w{3}").erase(),
        det_regex!(r"\pL{7}").erase(),
        det_regex!(r"\b(?:at|an|in|no|on|to|ten|net|one|not|tan|ant)\b", determinize).erase(),
    ];
    let rng = &mut fastrand::Rng::with_seed(2);
    let alphabets =
        ["aeinot  ", "aнет  ", "aнет語😀 \u{2003}"].map(|it| Vec::from_iter(it.chars()));
    let text = |length: usize| {
        String::from_iter((0..length).flat_map(|_| rng.choice(&alphabets[length % 3])))
    };
    let mut texts: Vec<String> = (0..400).step_by(7).map(text).collect();
    texts.extend((50..75).map(|words| "нет ".repeat(words) + &"да ".repeat(words) + "семьбук"));
    for regex in searchers {
        check_against_regex(regex, &texts.iter().map(String::as_str).collect::<Vec<_>>());
    }
}

/// Steps back count bytes, so the scan for the row can begin inside a character.
#[test]
fn a_row_is_found_from_inside_a_character() {
    let regex = det_regex!(r#"[^"]{70}x@{6}"#, determinize).erase();
    let texts = ["é", "語", "😀"]
        .into_iter()
        .flat_map(|wide| (70..160).map(move |count| wide.repeat(count) + "ax@@@@@@"));
    let texts = Vec::from_iter(texts);
    check_against_regex(regex, &Vec::from_iter(texts.iter().map(String::as_str)));
}

#[test]
fn classes_are_found_among_the_characters_of_other_scripts() {
    let searchers = [
        det_regex!(r"\d+").erase(),
        det_regex!(r"\d{3}").erase(),
        det_regex!(r"\p{Ll}{3,5}").erase(),
        det_regex!(r"\p{Lu}{2,}").erase(),
        det_regex!(r"\W\w\W").erase(),
        det_regex!(r"\W+").erase(),
        det_regex!(r"\s*,\s*").erase(),
        det_regex!(r"\w+\s+\d+", determinize).erase(),
        det_regex!(r"\s\pP").erase(),
        det_regex!("[Ёё]").erase(),
    ];
    let rng = &mut fastrand::Rng::with_seed(3);
    // In each script, characters of the classes share leading bytes with others.
    let scripts = ["Бсёжщ", "ЖЩЁБс", "語，３\u{3000}䷀", "कख३।", "𐐀𐐨𝟑😀", "س٣،"];
    let text = |length: usize| {
        let script = Vec::from_iter(scripts[length % scripts.len()].chars());
        let mut character = || match rng.usize(..40) {
            0 => rng.choice(['a', 'Z', '7', ',', ' ']),
            1..8 => rng.choice(script.iter().copied()),
            _ => Some(script[length % 2]),
        };
        String::from_iter((0..length).flat_map(|_| character()))
    };
    let mut texts: Vec<String> =
        (0..500).step_by(if cfg!(feature = "full") { 1 } else { 17 }).map(text).collect();
    // A row has a character at each of the last offsets of a window.
    for before in ["ЖЖ", "ЖЖ "] {
        texts.extend((24..32).map(|count| format!("{before}{}жжж٣٣٣ЖЖ", "Ж".repeat(count))));
    }
    for regex in searchers {
        check_against_regex(regex, &texts.iter().map(String::as_str).collect::<Vec<_>>());
    }
}

/// A long scan changes its method as the bytes of its probe prove rare or common.
#[test]
fn a_word_is_found_however_common_its_first_bytes_are_before_it() {
    let searchers = [
        det_regex!("Sherlock|Street", determinize).erase(),
        det_regex!("Street|lane|road").erase(),
        det_regex!(r"\b(?:Street|at|an|in|no|on|to|ten|net|one)\b", determinize).erase(),
    ];
    for spacing in [3, 50, 1500, 9000] {
        let filler = format!("S{}", ".".repeat(spacing)).repeat(9000_usize.div_ceil(spacing));
        let places = [2030..2052, 4080..4130].into_iter().flatten().chain((0..9000).step_by(331));
        for (at, after) in places.flat_map(|at| [(at, 0), (at, 4100)]) {
            let text = format!("{} Street.{}", &filler[..at], &filler[..after]);
            for regex in searchers {
                assert_eq!(
                    regex.find(&text).map(|it| it.start()),
                    Some(at + 1),
                    "{regex}, {spacing}"
                );
            }
        }
    }
}

macro_rules! sets {
    ($($test:ident: $name:literal,)*) => {$(
        #[test]
        #[cfg_attr(not(vectors = $name), ignore = "this processor and build test other vector code")]
        fn $test() {
            assert_eq!(det_regex::__private::vectors(), $name);
        }
    )*};
}

sets! {
    avx512_is_what_runs: "AVX-512",
    avx2_is_what_runs: "AVX2",
    simd128_is_what_runs: "simd128",
    neon_is_what_runs: "NEON",
    portable_code_is_what_runs: "none",
}
