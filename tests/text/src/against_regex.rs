//! The same name gives the same answer as the `regex` crate.

/// The two crates' types differ for text and bytes but read the same, so one body serves both.
macro_rules! checks {
    ($module:ident, $text:ty, $($regex:ident)::+, $template:expr) => {
        pub mod $module {
            use det_regex::AnyRegex;

            macro_rules! spans {
                ($groups:expr) => {
                    $groups.iter().map(|group| group.map(|group| group.range())).collect::<Vec<_>>()
                };
            }

            #[allow(dead_code, reason = "only text patterns are checked one by one")]
            pub fn check(ours: AnyRegex<$text>, texts: &[&$text]) {
                check_as(ours.as_str(), ours, texts);
            }

            pub fn check_as(pattern: &str, ours: AnyRegex<$text>, texts: &[&$text]) {
                let build = |before: &str, after: &str| {
                    let mut builder = $($regex)::+::RegexBuilder::new(&format!("{before}(?:{pattern}){after}"));
                    let is_text = stringify!($module) == "text";
                    builder.unicode(is_text).size_limit(1 << 30).build().expect("`regex` takes it")
                };
                let (search, prefix, whole) = (build("", ""), build(r"\A", ""), build(r"\A", r"\z"));
                for &text in texts {
                    let case = format!("{pattern:?} on {text:?}");
                    // `regex` forgets trailing groups under `{0}`, where we report them as unset.
                    let pad = |mut spans: Vec<_>| {
                        spans.resize(spans.len().max(crate::loaded::GROUPS), None);
                        spans
                    };
                    assert_eq!(ours.is_full_match(text), whole.is_match(text), "is_full_match: {case}");
                    assert_eq!(
                        ours.full_captures(text).map(|groups| pad(spans!(groups))),
                        whole.captures(text).map(|groups| pad(spans!(groups))),
                        "full_captures: {case}"
                    );
                    assert_eq!(
                        ours.match_prefix(text).map(|found| found.range()),
                        prefix.find(text).map(|found| found.range()),
                        "match_prefix: {case}"
                    );
                    assert_eq!(
                        ours.find_iter(text).map(|found| found.range()).collect::<Vec<_>>(),
                        search.find_iter(text).map(|found| found.range()).collect::<Vec<_>>(),
                        "find_iter: {case}"
                    );
                    assert_eq!(
                        ours.captures_iter(text).map(|groups| pad(spans!(groups))).collect::<Vec<_>>(),
                        search.captures_iter(text).map(|groups| pad(spans!(groups))).collect::<Vec<_>>(),
                        "captures_iter: {case}"
                    );
                    let start = text.len() / 3;
                    assert_eq!(
                        ours.find_at(text, start).map(|found| found.range()),
                        search.find_at(text, start).map(|found| found.range()),
                        "find_at {start}: {case}"
                    );
                    assert!(ours.split(text).eq(search.split(text)), "split: {case}");
                    let limit = text.len() % 4;
                    assert!(ours.splitn(text, limit).eq(search.splitn(text, limit)), "splitn: {case}");
                    assert_eq!(ours.replace_all(text, $template), search.replace_all(text, $template), "{case}");
                    assert_eq!(ours.replacen(text, limit, &$template[..1]), search.replacen(text, limit, &$template[..1]));
                }
            }
        }
    };
}

checks!(text, str, regex, "<$1|${2}x|$$|$0>");
checks!(bytes, [u8], regex::bytes, b"<$1|${2}x|$$|$0\xFF");
