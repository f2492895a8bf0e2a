//! Kinds of pattern that give a probe little to go on. Each has twenty: five of one part, with four of another.

use det_regex_bench_harness::job::{Model, Text};

pub const NOVEL: Text = Text::Haystack("sherlock.txt");
const ENGLISH: Text = Text::Haystack("rebar/en-sampled.txt");
pub const RUSSIAN: Text = Text::Haystack("rebar/ru-sampled.txt");
pub const CHINESE: Text = Text::Haystack("rebar/zh-sampled.txt");
pub const CODE: Text = Text::SourceCode;

const RUST: &str = "as break const continue crate else enum extern false fn for if impl in let loop match mod move mut pub \
    ref return self static struct super trait true type unsafe use where while";
const SQL: &str = "select from where group order having join inner outer union insert update delete create table index \
    view values limit offset distinct between exists primary foreign references default check begin commit";
const PROSE: &str = "about after again before could every first found great house little might never other place right \
    should small still their there these thing think those three under water where which world would";
const CYRILLIC: &str = "было быть весь вот время год даже для если есть ещё жизнь знать или когда кто можно надо нет \
    очень потом почему сейчас сказать так теперь только уже хорошо что это";

pub struct Member {
    pub pattern: String,
    pub model: Model,
    pub text: Text,
}

pub fn all() -> [(&'static str, Vec<Member>); 7] {
    [
        ("runs", optional_runs()),
        ("branches", branches()),
        ("keywords", keywords()),
        ("dense", dense_matches()),
        ("rows", rows()),
        ("gaps", gaps_of_lines()),
        ("nested", nested_counts()),
    ]
}

fn combined<A: Copy, B: Copy>(
    model: Model,
    firsts: [(A, Text); 5],
    seconds: [B; 4],
    pattern: impl Fn(A, B) -> String,
) -> Vec<Member> {
    let pairs = firsts.into_iter().flat_map(|first| seconds.map(|second| (first, second)));
    pairs
        .map(|((first, text), second)| Member { pattern: pattern(first, second), model, text })
        .collect()
}

fn choice(words: &str, count: usize) -> String {
    Vec::from_iter(words.split_whitespace().take(count)).join("|")
}

fn optional_runs() -> Vec<Member> {
    let words = [(RUST, 40), (SQL, 12), (PROSE, 20)]
        .map(|(words, count)| format!(r"\b({})\b", choice(words, count)));
    let telling = [
        (words[0].as_str(), CODE),
        (&words[1], CODE),
        (&words[2], NOVEL),
        (r"(?:[-+*/=<>]+|:=)(\s*)", CODE),
        (r#"(?:[;:!?]|--|")(\s+)"#, NOVEL),
    ];
    let runs = [r"(\s*)", r"[^,\s](\s*)", r"([ \t]*)", r"(\w*)(\s?)"];
    combined(Model::CapturesIter, telling, runs, |telling, run| format!("{run}{telling}"))
}

fn branches() -> Vec<Member> {
    let literals = [
        (["herloc", "olme", "atso", "estrad"], NOVEL),
        (["ough", "tion", "ness", "ight"], ENGLISH),
        (["ерло", "олм", "атсо", "естре"], RUSSIAN),
        (["ств", "ени", "ова", "ост"], RUSSIAN),
        (["_of_", "Buf", "ize", "_to_"], CODE),
    ];
    let sides = [
        (r"\pL+", r"\pL+", 3),
        (r"\w+", r"\w*", 4),
        (r"\pL*", r"\p{Ll}+", 2),
        (r"[\pL\pN]{1,20}", r"[\pL\pN]{1,20}", 4),
    ];
    combined(Model::CountSpans, literals, sides, |literals, (before, after, count)| {
        Vec::from_iter(literals[..count].iter().map(|it| format!("{before}{it}{after}"))).join("|")
    })
}

fn keywords() -> Vec<Member> {
    let all = [RUST, SQL, PROSE].join(" ");
    let lists = [(RUST, CODE), (SQL, ENGLISH), (PROSE, NOVEL), (CYRILLIC, RUSSIAN), (&all, CODE)];
    combined(Model::CountSpans, lists, [0, 1, 2, 3], |words, form| match form {
        0 => format!(r"\b(?:{})\b", choice(words, 100)),
        1 => format!(r"(?i)\b(?:{})\b", choice(words, 100)),
        2 => format!(r"\b(?:{})\b", choice(words, 15)),
        _ => format!(r"\b{}\b", choice(words, 100).replace('|', r"\b|\b")),
    })
}

fn dense_matches() -> Vec<Member> {
    let classes = [
        (r"\pL", NOVEL),
        (r"\pL", RUSSIAN),
        (r"\p{Ll}", RUSSIAN),
        (r"\w", CHINESE),
        (r"[\pL\pN]", CODE),
    ];
    combined(Model::CountSpans, classes, ["", "{2}", "{3,5}", "{8,13}"], |class, count| {
        format!("{class}{count}")
    })
}

fn rows() -> Vec<Member> {
    let classes = [
        ([r"\w", r"\s"], NOVEL),
        ([r"\w", r"\s"], RUSSIAN),
        (["[a-z]", " "], ENGLISH),
        ([r"\S", r"\s"], CODE),
        ([r"\pL", r"\PL"], ENGLISH),
    ];
    let lengths: [&[u32]; 4] = [&[5, 6, 7], &[3, 3, 3, 3], &[8, 4], &[2, 9, 2]];
    combined(Model::CountSpans, classes, lengths, |[class, between], lengths| {
        Vec::from_iter(lengths.iter().map(|it| format!("{class}{{{it}}}"))).join(between)
    })
}

fn gaps_of_lines() -> Vec<Member> {
    let words = [
        (["Holmes", "Watson"], NOVEL),
        (["door", "window"], NOVEL),
        (["money", "police"], ENGLISH),
        (["деньги", "работа"], RUSSIAN),
        (["unsafe", "panic"], CODE),
    ];
    let gaps = [
        r"(?:\s*.+\s*){0,10}",
        r"(?:.*\n){1,4}.*",
        r"(?:[^\n]*\n){0,20}?[^\n]*?",
        r".*(?:\n.*){0,2}",
    ];
    combined(Model::CountSpans, words, gaps, |[one, other], gap| {
        format!("{one}{gap}{other}|{other}{gap}{one}")
    })
}

fn nested_counts() -> Vec<Member> {
    let rounds = [
        "a.{0,8}b",
        r"\w{1,4}.{2,12}?-",
        "[ab]{2,5}.{0,20}",
        r"(\d.{0,5}){1,3}x",
        "k.{3,30}?[a-f]{2}",
    ];
    let counts = ["{2,4}c", r"{3}.{0,10}\d", "{1,6}?;", r"{2,}(?:.{0,6}z){2}"];
    combined(
        Model::CapturesIter,
        rounds.map(|it| (it, Text::NearMisses)),
        counts,
        |round, count| format!("({round}){count}"),
    )
}
