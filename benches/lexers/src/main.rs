//! `#[derive(Lexer)]` beside `logos` and hand-written lexers. With the argument `build`, what they cost to build.

mod build_cost;
mod handwritten;
mod ours;
mod texts;
mod theirs;

use std::hint::black_box;

use det_regex_bench_harness::mix;
use det_regex_bench_harness::timing::THOROUGH;

/// A row for each text. Each lexer has one loop for all of them, as a program would.
macro_rules! compare {
    ($language:ident, $by_hand:path, $texts:expr) => {{
        let words = handwritten::Words::new(ours::$language::WORDS);
        macro_rules! pass {
            ($each:expr) => {
                &|text: &str| {
                    let mut digest = 0;
                    $each(text, |kind: usize, end: usize| digest = mix(digest, kind ^ end << 8));
                    digest
                }
            };
        }
        rows(
            &$texts,
            [
                pass!(ours::$language::each),
                pass!(theirs::$language::each),
                pass!(|text, visit| $by_hand(&words, text, visit)),
            ],
        );
    }};
}

fn rows(texts: &[(&str, String)], lexers: [&dyn Fn(&str) -> u64; 3]) {
    for (name, text) in texts {
        let mut passes = black_box(lexers).map(|lexer| move || lexer(black_box(text)));
        let mut passes = passes.each_mut().map(|pass| pass as &mut dyn FnMut() -> u64);
        let digests = passes.each_mut().map(|pass| pass());
        assert_eq!(digests, [digests[0]; 3], "the tokens of {name} differ");
        let times = THOROUGH.time(&mut passes);
        let [logos, by_hand] = [1, 2].map(|peer| times[peer] / times[0]);
        let speed = 1000.0 * text.len() as f64 / times[0];
        println!("| {name} | {speed:.0} MB/s | {logos:.2}x | {by_hand:.2}x |");
    }
}

fn main() {
    if std::env::args().nth(1).is_some_and(|it| it == "build") {
        return build_cost::report();
    }
    println!("| Language | det-regex | logos | hand-written |\n|---|--:|--:|--:|");
    let json = [
        ("JSON, indented", texts::json(true)),
        ("JSON, compact", texts::json(false)),
        ("JSON, predictable", predictable(&texts::json(true))),
    ];
    let sql = [("SQL", texts::sql()), ("SQL, predictable", predictable(&texts::sql()))];
    compare!(Json, handwritten::json, json);
    compare!(Rust, handwritten::rust, [("Rust", texts::rust())]);
    compare!(Sql, handwritten::sql, sql);
}

/// Its first lines over and over, which a branch predictor learns. This shows what mispredictions cost in the others.
fn predictable(text: &str) -> String {
    let lines = text.split_inclusive('\n').scan(0, |bytes, line| {
        *bytes += line.len();
        (*bytes <= 2000).then_some(line)
    });
    let start: String = lines.collect();
    start.repeat(text.len() / start.len())
}
