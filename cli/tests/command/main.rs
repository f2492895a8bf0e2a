//! The command, run as a user runs it.

mod run;
mod search;

use std::path::Path;

use run::{assert_fails, assert_prints, finish, start};

#[test]
fn json_has_the_verdict_definability_and_suggestion() {
    for (arguments, status, verdict, definable, suggestion) in [
        (&["-a"][..], 0, "strong", "true", "null"),
        (&["(a{2,3}b?)*"], 0, "weak", "false", "null"),
        (&[r"(a)\1"], 0, "strong", "null", "null"),
        (&[r#"\d?\d""#], 1, "nondeterministic", "true", r#""\\d{1,2}\"""#),
        (&["(ab)*a?"], 1, "nondeterministic", "false", "null"),
        (&["[ab]*a[ab]{40}"], 1, "nondeterministic", "null", "null"),
        (&["--strong", "(?:a*)*"], 1, "weak", "true", r#""a*""#),
        (&["--determinize", "a|a"], 0, "nondeterministic", "true", r#""a""#),
    ] {
        let (pattern, options) = arguments.split_last().unwrap();
        let arguments = [&["check", "--json"], options, &["--", pattern]].concat();
        let fields = format!(r#""verdict":"{verdict}","definable":{definable},"suggestion":"#);
        assert_prints(
            &arguments,
            b"",
            status,
            &format!("{{{fields}{suggestion},\"search_suggestion\":{suggestion}}}\n"),
        );
    }
    let fields = r#"{"verdict":"nondeterministic","definable":true,"suggestion":"ab?","search_suggestion":"a"}"#;
    assert_prints(&["check", "--json", "a|ab"], b"", 1, &format!("{fields}\n"));
}

#[test]
fn check_gives_the_macros_message_without_colour_in_a_pipe() {
    let (status, out, _) = finish(start(&["check", "GET|POST|PUT"]), b"");
    assert!(status == 1 && include_str!("../../../docs/refused.md").contains(&out), "{out}");
    assert_prints(&["check", "a+"], b"", 0, "this pattern is strongly deterministic\n");
}

#[test]
fn a_bad_pattern_or_call_exits_2() {
    assert_eq!(assert_fails(&["check", "--json", "a("], b"", "a("), "");
    assert_fails(&["check", "--json", "--strong", "(a??){300}"], b"", "would allocate");
    assert_fails(&[], b"", "Usage");
    assert_fails(&["check"], b"", "PATTERN");
    assert_fails(&["check", "--strong", "--determinize", "a"], b"", "cannot be used with");
    assert_fails(&["graph", "--determinize", "[ab]*a[ab]{40}"], b"", "of a size to draw");
    assert_fails(&["match", "a|ab"], b"a", "determinize");
    assert_fails(&["compare", "a", "["], b"", "[");
}

#[test]
fn help_names_every_command() {
    let (status, out, _) = finish(start(&["--help"]), b"");
    assert!(
        status == 0
            && ["check", "explain", "compare", "match", "search", "graph"]
                .iter()
                .all(|c| out.contains(c))
    );
}

#[test]
fn explain_tells_the_tiers_and_what_allocates() {
    let rows = |arguments: &[&str], label: &str| {
        let (status, out, _) = finish(start(&[&["explain"], arguments].concat()), b"");
        assert_eq!(status, 0);
        let values = out.lines().filter_map(|line| line.trim().strip_prefix(label));
        let first_words = |value: &str| value.trim().split([':', ';']).next().unwrap().to_owned();
        values.map(first_words).collect::<Vec<_>>()
    };
    let (code, general) = ("generated code", "the general engine");
    let no_more = "no more than one search";
    assert_eq!(rows(&["(a+)b"], "tier:"), [code; 3]);
    assert_eq!(rows(&["(a+)b"], "allocates:"), ["no", "no", no_more, "no", "no"]);
    assert_eq!(rows(&["--determinize", "(a|bb?)*a[ab]{40}"], "tier:"), [general; 3]);
    let row = "generated code that backtracks on a budget, then the general engine";
    assert_eq!(rows(&["--determinize", "([ab]*)a[ab]{40}"], "tier:"), [general, row, row]);
    assert_eq!(
        rows(&["--determinize", "[ab]*a[ab]{40}"], "allocates:"),
        [
            "yes",
            "yes",
            "once searches keep reading past their matches, up to 2 bytes for each of the text",
            "yes"
        ]
    );
    for option in ["--strong", "--no-alloc"] {
        assert_eq!(rows(&[option, "(?:ab){1000}c"], "allocates:"), ["no", "no", no_more, "no"]);
        assert!(
            rows(&[option, "(?:ab){1000}c"], "worst case:")[1].contains("times the longest try")
        );
        assert_eq!(rows(&[option, "a(?=a*b)"], "worst case:")[2], "quadratic");
    }
    assert_eq!(rows(&[r"([a-z]+)-\1"], "worst case:")[1], "quadratic");
    assert_fails(&["explain", "a|ab"], b"", "determinize");
}

#[test]
fn fancy_reads_a_pattern_as_the_macro_does() {
    assert_prints(&["match", "--fancy", r"\h{1,3}+\h"], b"abc\nabcd\n", 0, "abcd\n");
    let words = "this pattern is not deterministic, and compiles with `fancy`\n";
    assert_prints(&["check", "--fancy", r"(.+)\1+"], b"", 0, words);
    let (_, explained, _) = finish(start(&["explain", "--fancy", r"(.+)\1+"]), b"");
    assert!(explained.contains("cubic: degree 3"), "{explained}");
    assert_fails(&["check", "--fancy", "(a(?1)?b)"], b"", "recursion is not supported");
    assert_fails(&["check", "--fancy", "(a)?(?(1)b|c)"], b"", "a conditional group is not");
    assert_fails(&["check", "--fancy", "--strong", "a"], b"", "cannot be used with");
}

#[test]
fn check_prints_a_rewrite_that_is_too_long_for_an_error() {
    let (status, out, _) = finish(start(&["check", "(?s)<!--.*?--end-->"]), b"");
    assert!(status == 1 && out.lines().any(|line| line.len() > 150), "{out}");
}

#[test]
fn check_warns_of_what_other_engines_read_differently() {
    let (status, out, _) = finish(start(&["check", "a++"]), b"");
    assert!(status == 0 && out.starts_with("warning: this `+` repeats a repetition"), "{out}");
}

/// Only a search for this pattern would allocate, and `match` makes none.
#[test]
fn match_takes_a_strong_pattern_that_the_macro_could_not_search_for() {
    let (status, out, _) = finish(start(&["match", "--strong", "(?:a??){100000}"]), b"aa\nb\n");
    assert_eq!((status, &out[..]), (0, "aa\n"));
}

#[test]
fn compare_tells_the_relations_apart() {
    for (first, second, status, headline) in [
        ("a+", "aa*", 0, "the patterns are equivalent"),
        ("a+", "a*", 1, "the first pattern is a subset of the second"),
        ("a+", "b+", 1, "the patterns are disjoint"),
        ("a|b", "b|c", 1, "the patterns overlap"),
        (r"(a|b)\1", "..", 1, "the first pattern is a subset of the second"),
        (r"(a)\1", "aa", 0, "the patterns are equivalent"),
        (
            r"(a+)(?:=\1)+",
            "(?:aa)+(?:=(?:aa)+)+|a(?:aa)*(?:=a(?:aa)*)+",
            1,
            "the patterns are not equivalent",
        ),
        ("a(?=b).", "ab", 2, "it could not be decided"),
    ] {
        let found = finish(start(&["compare", first, second]), b"");
        assert!(found.0 == status && found.1.starts_with(headline), "{found:?}");
    }
}

#[test]
fn names_makes_the_input_a_content_model() {
    let model = "((a | .*)*, .*)";
    let json = r#"{"verdict":"nondeterministic","definable":true,"suggestion":".*","search_suggestion":null}"#;
    assert_prints(&["check", "--names", "--json", model], b"", 1, &format!("{json}\n"));
    assert_prints(
        &["check", "--names", "a & b{2,5}"],
        b"",
        0,
        "this model is strongly deterministic\n",
    );
    let (status, out, _) =
        finish(start(&["compare", "--names", "(id, row{1,50000})", "(id, row*)"]), b"");
    assert!(status == 1 && out.starts_with("the first model is a subset of the second"), "{out}");
    let (status, out, _) = finish(start(&["graph", "--names", "(head, (p | ul){2,900})"]), b"");
    assert!(status == 0 && out.contains(r"p | ul\nif c0 < 900"), "{out}");
}

#[test]
fn the_documented_calls_print_what_is_shown() {
    let blocks: Vec<&str> =
        include_str!("../../../docs/command.md").split("$ det-regex ").collect();
    assert!(blocks.len() > 3);
    for block in &blocks[1..] {
        let (call, shown) = block.split_once("```").unwrap().0.split_once('\n').unwrap();
        let arguments: Vec<&str> = call.split(' ').map(|word| word.trim_matches('\'')).collect();
        assert_eq!(finish(start(&arguments), b"").1, shown);
    }
}

#[test]
fn match_reads_every_line_end_and_byte_order_mark() {
    for end in ["\n", "\r\n", "\r"] {
        let text = ["é1", "", "no match", "𝒜2"].join(end);
        let marked = format!("\u{FEFF}{text}{end}");
        let code_points = || marked.chars().map(u32::from);
        for input in [
            text.clone().into_bytes(),
            marked.clone().into_bytes(),
            marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            marked.encode_utf16().flat_map(u16::to_be_bytes).collect(),
            code_points().flat_map(u32::to_le_bytes).collect(),
            code_points().flat_map(u32::to_be_bytes).collect(),
        ] {
            assert_prints(&["match", "-n", r"(?:\pL\d)?"], &input, 0, "1:é1\n2:\n4:𝒜2\n");
        }
    }
}

#[test]
fn a_line_end_can_straddle_two_reads() {
    // Lines of three bytes put a read's last byte on every place in a line.
    assert_prints(&["match", "-c", "a?"], &b"a\r\n".repeat(20_000), 0, "20000\n");
}

#[test]
fn match_runs_every_kind_of_pattern() {
    let deep = format!("{}a{}", "(?:".repeat(10), "b){2}".repeat(10));
    let deep_text = (0..10).fold("a".to_owned(), |text, _| format!("{text}b").repeat(2));
    for (arguments, yes, no) in [
        (&[r"(\w+)\s+\1"][..], "да да", "да нет"),
        (&["(?:a{2,3}b?){2,100000}"], "aaabaa", "aaa"),
        (&[r"\d+\b\D?"], "12-", "12x"),
        (&[&deep], &deep_text, "abab"),
        (&["--determinize", r".*\.json"], "a.b.json", "a.json5"),
        (&["--bytes", r"\xC3."], "é", "e"),
    ] {
        let input = format!("{yes}\n{no}\n");
        assert_prints(&[&["match"], arguments].concat(), input.as_bytes(), 0, &format!("{yes}\n"));
    }
    assert_prints(&["match", "-v", "a"], b"a\nb\n", 0, "b\n");
    assert_prints(&["match", "a"], b"", 1, "");
}

#[test]
fn match_reports_bad_input_and_goes_on() {
    assert_eq!(assert_fails(&["match", ".*"], b"a\n\xE9\nb\n", "line 2 is not UTF-8"), "a\nb\n");
    assert_prints(&["match", "--bytes", "-c", ".*"], b"a\n\xE9\nb\n", 0, "3\n");
    assert_fails(&["match", "ab"], b"a\0b\0\n\0", "UTF-16 without a byte-order mark");
    assert_fails(&["match", "a"], b"\xFF\xFEa\0\0\xD8", "not UTF-16");
    std::fs::write(Path::new(env!("CARGO_TARGET_TMPDIR")).join("lines.txt"), "a\nb\n").unwrap();
    let out = assert_fails(&["match", "a", "missing.txt", "lines.txt", "-"], b"a", "missing.txt");
    assert_eq!(out, "lines.txt:a\nstandard input:a\n");
}

#[test]
fn a_closed_pipe_ends_it_quietly() {
    for (arguments, status) in [(&["match", "a"], 0), (&["check", "[ab]*a[ab]{12}"], 1)] {
        let mut child = start(arguments);
        drop(child.stdout.take());
        assert_eq!(finish(child, &b"a\n".repeat(100_000)), (status, String::new(), String::new()));
    }
}

#[test]
fn graph_escapes_its_labels() {
    let (status, out, _) = finish(start(&["graph", r#"(["\\])\1"#]), b"");
    assert!(status == 0 && out.contains(r#"label="[\"\\\\]\n"#), "{out}");
    assert!(out.contains("recall group 1"), "{out}");
}

#[test]
fn models_take_namespaces_and_the_rule_of_xml_schema_1_1() {
    let run = |arguments: &[&str]| finish(start(arguments), b"");
    assert_eq!(run(&["check", "--names", "({urn:a}.*, {urn:a}foot)"]).0, 1);
    assert_eq!(run(&["check", "--xsd11", "({urn:a}.*, {urn:a}foot)"]).0, 0);
    assert!(
        run(&["check", "--names", "x:*"]).1.starts_with("warning: this is the name `x:`, repeated")
    );
    assert!(run(&["compare", "--names", "{urn:a}.", "{urn:a}id"]).1.contains("`{urn:a}other`"));
    let graph = run(&["graph", "--xsd11", "(.*, foot)"]).1;
    assert!(graph.contains(r#"label="!foot""#) && graph.contains(r#"label="foot""#), "{graph}");
}
