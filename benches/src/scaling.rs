//! How time grows with the text, and what streaming costs.

use std::hint::black_box;

use det_regex::{AnyRegex, Pattern, Regex, det_regex};
use det_regex_bench_harness::timing::THOROUGH;
use fastrand::Rng;

use crate::{inputs, references};

const MEGABYTE: usize = 1_000_000;
const CHUNK: usize = 64 * 1024;

pub fn report() {
    println!("\n## Whole texts: time by size, and a stream of 64 KiB chunks\n");
    println!(
        "| Workload | 1 MB | 10 MB | 100 MB | 100 MB streamed | stream / one shot |\n|---|--:|--:|--:|--:|--:|"
    );
    whole("paired tags", det_regex!(r"(?:<([a-z]+)>[^<]*</\1>)*"), |size| {
        filled(size, references::element)
    });
    whole("one long memory", det_regex!(r"([a-z ]+)=\1"), |size| {
        [filled(size / 2, |rng| inputs::prose(rng, 9..10))]
            .map(|half| format!("{half}={half}"))
            .concat()
    });
    whole("JSON strings", det_regex!(r#"(?:"(?:[^"\\]|\\.)*")*"#), |size| {
        filled(size, inputs::json_string)
    });
    whole("lines of dates", det_regex!("(?:[0-9]{4}-[0-9]{2}-[0-9]{2}\n)*"), |size| {
        filled(size, |rng| inputs::date(rng) + "\n")
    });
    whole("Unicode words", det_regex!(r"(?:\w+ )*"), |size| {
        filled(size, |rng| inputs::unicode_words(rng) + " ")
    });

    println!("\n## Searches that nearly match\n");
    println!(
        "| Pattern | Text | Size | Time | On ten times as much | Growth |\n|---|---|--:|--:|--:|--:|"
    );
    near_miss(det_regex!(r"[a-z]+@\w").erase(), "a", "@", MEGABYTE);
    near_miss(det_regex!(r"(?:ab)*c\d").erase(), "ab", "cx", MEGABYTE);
    near_miss(det_regex!("<[^>]*>").erase(), "<", "", MEGABYTE);
    near_miss(det_regex!("a{1,100000}b").erase(), "a", "", MEGABYTE);
    near_miss(det_regex!("a[a-z]*-[a-z]*[0-9]").erase(), "ab", "-x-0", MEGABYTE);
    near_miss(det_regex!(r"\d(?=(?:\d{3})+\b)").erase(), "1", "x", MEGABYTE);
    near_miss(det_regex!(r"(?<![\w.])\d+(?=px\b)").erase(), "1", "pxl", MEGABYTE);
    near_miss(det_regex!(r"(?=.*\d)(?=.*[a-z]).{8,}", determinize).erase(), "a", "", MEGABYTE);
    near_miss(det_regex!(r#"(["']).*?\1!"#, determinize).erase(), "'a", "!", MEGABYTE);
    near_miss(det_regex!(r"^s(.)(.*?)\1(.*?)\1$", determinize).erase(), "s/", "x", MEGABYTE);
    // Every opening tag is a try that reads to the end.
    near_miss(det_regex!(r"<(\w+)\b[^>]*>(.*?)</\1>", determinize).erase(), "<a>", "</b>", 3000);
}

/// About `size` bytes of what `make` gives.
fn filled(size: usize, mut make: impl FnMut(&mut Rng) -> String) -> String {
    let (mut rng, mut block) = (Rng::with_seed(1), String::new());
    while block.len() < MEGABYTE / 2 {
        block += &make(&mut rng);
    }
    block.repeat(size / (MEGABYTE / 2))
}

fn milliseconds(nanoseconds: f64) -> String {
    format!("{:.3} ms", nanoseconds / 1e6)
}

fn whole<P: Pattern<Text = str>>(name: &str, regex: Regex<P>, text: impl Fn(usize) -> String) {
    let [small, medium, large] = [1, 10, 100].map(|size| text(size * MEGABYTE));
    let at_once = |text: &str| {
        assert!(regex.is_full_match(black_box(text)), "{name} does not match");
        1
    };
    let mut streamed = || {
        let mut stream = regex.stream();
        let fed =
            black_box(&large).as_bytes().chunks(CHUNK).try_for_each(|chunk| stream.feed(chunk));
        assert_eq!(fed.and(stream.finish()), Ok(()), "{name} does not match as a stream");
        1
    };
    let times = THOROUGH.time(&mut [
        &mut || at_once(&small),
        &mut || at_once(&medium),
        &mut || at_once(&large),
        &mut streamed,
    ]);
    let cells: Vec<String> = times.iter().copied().map(milliseconds).collect();
    println!("| {name} | {} | {:.2}x |", cells.join(" | "), times[3] / times[2]);
}

fn near_miss(regex: AnyRegex, piece: &str, ending: &str, size: usize) {
    let [small, large] = [1, 10].map(|times| piece.repeat(times * size / piece.len()) + ending);
    let search = |text: &str| {
        assert!(!regex.is_match(black_box(text)), "{regex} matches");
        0
    };
    let times = THOROUGH.time(&mut [&mut || search(&small), &mut || search(&large)]);
    let (first, second, growth) =
        (milliseconds(times[0]), milliseconds(times[1]), times[1] / times[0]);
    println!(
        "| `{regex}` | `{piece}{piece}{piece}…{ending}` | {} kB | {first} | {second} | {growth:.1}x |",
        size / 1000
    );
}
