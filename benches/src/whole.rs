//! Whole-text matches and captures.

use det_regex::det_regex;

use crate::handwritten;
use crate::harness::{HANDWRITTEN, Workload, each};
use crate::inputs::{self, COUNT, generate};
use crate::peers::{Script, captures, logos_matches, matches};

/// A pattern beside `regex`, PCRE2 and `logos`.
macro_rules! beside_all {
    ($name:literal, $pattern:literal, $script:ident, $inputs:expr $(, $option:ident)?) => {
        matches($name, det_regex!($pattern $(, $option)?), Script::$script, $inputs)
            .beside("logos", logos_matches!($pattern, $inputs))
    };
}

#[expect(clippy::question_mark, reason = "in the code that `ere` generates")]
pub fn named() -> Vec<Workload> {
    const ERE_DATE: ere::Regex = ere::compile_regex!("^[0-9]{4}-[0-9]{2}-[0-9]{2}$");
    const ERE_EMAIL: ere::Regex<2> =
        ere::compile_regex!(r"^[A-Za-z0-9._%+-]+@[A-Za-z0-9-]+(\.[A-Za-z0-9-]+)+$");
    let dates = generate(COUNT, '/', inputs::date);
    let uuids = generate(COUNT, 'g', inputs::uuid);
    let emails = generate(COUNT, ' ', inputs::email);
    let strings = generate(COUNT / 20, '\n', inputs::json_string);
    let words = generate(COUNT / 2, '—', inputs::unicode_words);
    let lines = generate(COUNT / 2, '\n', inputs::log_line);
    let log = det_regex!(
        r#"([^ \n]+) ([^ \n]+) ([^ \n]+) \[([^\]\n]+)\] "([A-Z]+) ([^ \n]+) ([^"\n]+)" ([0-9]{3}) ([0-9]+|-)"#
    );
    let mut workloads = vec![
        beside_all!("date", "[0-9]{4}-[0-9]{2}-[0-9]{2}", Ascii, dates)
            .beside("ere", each(dates, |text| ERE_DATE.test(text).into()))
            .beside(HANDWRITTEN, each(dates, |text| handwritten::is_date(text).into())),
        beside_all!(
            "UUID",
            "[0-9a-fA-F]{8}-[0-9a-fA-F]{4}-[0-9a-fA-F]{4}-[0-9a-fA-F]{4}-[0-9a-fA-F]{12}",
            Ascii,
            uuids
        )
        .beside(HANDWRITTEN, each(uuids, |text| handwritten::is_uuid(text).into())),
        beside_all!(
            "e-mail address",
            r"[A-Za-z0-9._%+-]+@[A-Za-z0-9-]+(?:\.[A-Za-z0-9-]+)+",
            Ascii,
            emails
        )
        .beside("ere", each(emails, |text| ERE_EMAIL.test(text).into()))
        .beside(HANDWRITTEN, each(emails, |text| handwritten::is_email(text).into())),
        beside_all!(
            "JSON string",
            r#""(?:[^"\\\x00-\x1F]|\\(?:["\\/bfnrt]|u[0-9a-fA-F]{4}))*""#,
            Ascii,
            strings
        )
        .beside(HANDWRITTEN, each(strings, |text| handwritten::is_json_string(text).into())),
        beside_all!("Unicode words", r"\w+(?: \w+)*", Unicode, words)
            .beside(HANDWRITTEN, each(words, |text| handwritten::are_words(text).into())),
        captures("access log, 9 groups", log, lines)
            .beside(HANDWRITTEN, each(lines, handwritten::log_fields)),
    ];
    workloads.extend(inputs::haystack("UnicodeData-15.0.0.txt").map(unicode_data));
    workloads
}

fn unicode_data(file: &'static str) -> Workload {
    let fields = det_regex!(
        "([0-9A-F]+);([^;\n]+);([A-Za-z]+);([0-9]+);([A-Z]+);([^;\n]*);([0-9]*);([0-9]*);([-0-9/]*);([YN]);\
         ([^;\n]*);([^;\n]*);([0-9A-F]*);([0-9A-F]*);([0-9A-F]*)"
    );
    let mut lines = file.lines();
    let lines =
        generate(lines.clone().count(), '\n', |_| lines.next().unwrap_or_default().to_owned());
    captures("Unicode data, 15 groups", fields, lines)
        .beside(HANDWRITTEN, each(lines, handwritten::data_fields))
}

pub fn determinized() -> Vec<Workload> {
    let methods = generate(COUNT, 'X', inputs::method);
    let addresses = generate(COUNT, ':', inputs::ipv4);
    let files =
        generate(COUNT, '\n', |rng| inputs::path(rng) + inputs::pick(rng, &[".xml", ".min.xml"]));
    let version = det_regex!(
        r"(0|[1-9][0-9]*)\.(0|[1-9][0-9]*)\.(0|[1-9][0-9]*)(?:-((?:0|[1-9][0-9]*|[0-9]*[a-zA-Z-][0-9a-zA-Z-]*)(?:\.(?:0|[1-9][0-9]*|[0-9]*[a-zA-Z-][0-9a-zA-Z-]*))*))?(?:\+([0-9a-zA-Z-]+(?:\.[0-9a-zA-Z-]+)*))?",
        determinize
    );
    vec![
        beside_all!(
            "HTTP method",
            "GET|HEAD|POST|PUT|DELETE|CONNECT|OPTIONS|TRACE|PATCH",
            Ascii,
            methods,
            determinize
        ),
        beside_all!(
            "strict IPv4 address",
            r"(?:(?:25[0-5]|2[0-4][0-9]|1[0-9][0-9]|[1-9]?[0-9])\.){3}(?:25[0-5]|2[0-4][0-9]|1[0-9][0-9]|[1-9]?[0-9])",
            Ascii,
            addresses,
            determinize
        ),
        captures("semantic version, 5 groups", version, generate(COUNT, '_', inputs::version)),
        beside_all!("file suffix", r".*\.xml", Ascii, files, determinize),
    ]
}
