//! Every matcher of the library on every shape, with the cost of looking names up included.

use std::hint::black_box;

use det_regex_compiler::tokens::{Algorithm, Model};
use fastrand::Rng;

use super::{best, shapes};

const NAMES: usize = 2000;
const TOKENS: usize = 100_000;

/// A random sequence of the shape, as names with spaces between.
fn sequence(shape: &str, names: usize, rng: &mut Rng) -> String {
    let mut text = String::new();
    let mut put = |name: String| text.extend([&name, " "]);
    match shape {
        "mixed" => (0..100).for_each(|_| put(format!("e{}", rng.usize(..names)))),
        "optional" => {
            (0..names).filter(|_| rng.usize(..names) < 100).for_each(|n| put(format!("e{n}")))
        }
        "records" => (0..30).for_each(|_| {
            put(format!("e{} id {}value", rng.usize(..names / 4), ["", "note "][rng.usize(..2)]));
        }),
        "nested" => (0..25).for_each(|_| {
            let start = rng.usize(..50);
            put(format!("t{} e{start}", rng.usize(..names / 100)));
            (start..50).filter(|_| rng.u8(..25) == 0).for_each(|n| put(format!("f{n}")));
            put("end".to_owned());
        }),
        "counted" => (0..names / 4).for_each(|n| {
            let run = format!("e{n} ").repeat(rng.usize(2..=3));
            put(format!("{run}id id{}", " value".repeat(rng.usize(1..=9))));
        }),
        _ => (0..20).for_each(|_| {
            let n = rng.usize(..names / 3);
            put(format!("e{n} {}f{n}", "other ".repeat(rng.usize(..6))));
        }),
    }
    text
}

fn texts(shape: &str, names: usize) -> Vec<String> {
    let (rng, mut texts, mut tokens) = (&mut Rng::with_seed(1), Vec::new(), 0);
    while tokens < TOKENS {
        texts.push(sequence(shape, names, rng));
        tokens += texts[texts.len() - 1].split_whitespace().count();
    }
    texts
}

pub fn split(texts: &[String]) -> (Vec<Vec<&str>>, f64) {
    let sequences: Vec<Vec<&str>> =
        texts.iter().map(|it| it.split_whitespace().collect()).collect();
    let tokens = sequences.iter().map(Vec::len).sum::<usize>();
    (sequences, tokens as f64)
}

pub fn per_token() {
    use Algorithm::{BoundedOccurrence, ColouredAncestors, PathDecomposition, TransitionTable};
    println!("| ns per token | Table | Occurrences | Paths | Colours |\n|---|---|---|---|---|");
    for (name, shape) in shapes::ALL {
        let (model, texts) = (Model::parse(&shape(NAMES)).unwrap(), texts(name, NAMES));
        let ((sequences, tokens), chosen) = (split(&texts), model.matcher().unwrap().algorithm());
        let cells = [TransitionTable, BoundedOccurrence, PathDecomposition, ColouredAncestors].map(
            |algorithm| {
                let Ok(matcher) = model.matcher_with(algorithm) else { return "-".to_owned() };
                let time = best(|| {
                    assert!(black_box(&sequences).iter().all(|it| matcher.is_full_match(it)))
                });
                let mark = if algorithm == chosen { "**" } else { "" };
                format!("{mark}{:.1}{mark}", time / tokens)
            },
        );
        println!("| {name} | {} |", cells.join(" | "));
    }
}

pub fn batch() {
    println!("| ns per token, optional | Batch | One by one |\n|---|---|---|");
    for names in [1000, 10_000, 100_000] {
        let matcher = Model::parse(&shapes::optional(names)).unwrap().matcher().unwrap();
        let texts = texts("optional", names);
        let (sequences, tokens) = split(&texts);
        let batch = best(|| assert!(!matcher.match_batch(black_box(&sequences)).contains(&false)));
        let single =
            best(|| assert!(black_box(&sequences).iter().all(|it| matcher.is_full_match(it))));
        println!("| {names} names | {:.1} | {:.1} |", batch / tokens, single / tokens);
    }
}
