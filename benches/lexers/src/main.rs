//! `#[derive(Lexer)]` beside `logos` and hand-written lexers. With the argument `build`, what they cost to build.

mod build_cost;
mod handwritten;
mod ours;
mod texts;
mod theirs;

use std::hint::black_box;

use det_regex_bench_harness::mix;
use det_regex_bench_harness::timing::THOROUGH;

macro_rules! compare {
    ($name:literal, $language:ident, $by_hand:path, $text:expr) => {{
        let (text, words) = ($text, handwritten::Words::new(ours::$language::WORDS));
        macro_rules! pass {
            ($each:expr) => {
                &mut || {
                    let mut digest = 0;
                    $each(black_box(text.as_str()), |kind: usize, end: usize| {
                        digest = mix(digest, kind ^ end << 8)
                    });
                    digest
                }
            };
        }
        row(
            $name,
            text.len(),
            [
                pass!(ours::$language::each),
                pass!(theirs::$language::each),
                pass!(|text, visit| $by_hand(&words, text, visit)),
            ],
        );
    }};
}

fn row(name: &str, bytes: usize, mut passes: [&mut dyn FnMut() -> u64; 3]) {
    let digests = passes.each_mut().map(|pass| pass());
    assert_eq!(digests, [digests[0]; 3], "the tokens of {name} differ");
    let times = THOROUGH.time(&mut passes);
    let [logos, by_hand] = [1, 2].map(|peer| times[peer] / times[0]);
    println!(
        "| {name} | {:.0} MB/s | {logos:.2}x | {by_hand:.2}x |",
        1000.0 * bytes as f64 / times[0]
    );
}

fn main() {
    if std::env::args().nth(1).is_some_and(|it| it == "build") {
        return build_cost::report();
    }
    println!("| Language | det-regex | logos | hand-written |\n|---|--:|--:|--:|");
    compare!("JSON, indented", Json, handwritten::json, texts::json(true));
    compare!("JSON, compact", Json, handwritten::json, texts::json(false));
    compare!("Rust", Rust, handwritten::rust, texts::rust());
    compare!("SQL", Sql, handwritten::sql, texts::sql());
    compare!("JSON, predictable", Json, handwritten::json, predictable(&texts::json(true)));
    compare!("SQL, predictable", Sql, handwritten::sql, predictable(&texts::sql()));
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
