//! Generated code against `regex`, which gets the names already joined into a string.

use std::hint::black_box;

use det_regex::det_regex;
use det_regex::tokens::{Grammar, Model, Token};
use det_regex_compiler::tokens::Model as Parsed;
use fastrand::Rng;
use regex::bytes::RegexBuilder;

use super::best;
use super::matchers::split;

/// Random sequences of `mean` names on average, where the model allows that many. One in ten is changed.
fn texts(model: &str, mean: usize) -> Vec<String> {
    let (matcher, rng) = (Parsed::parse(model).unwrap().matcher().unwrap(), &mut Rng::with_seed(1));
    let (mut texts, mut tokens) = (Vec::new(), 0);
    while tokens < 100_000 {
        let (mut stream, mut names, length) =
            (matcher.stream(), Vec::new(), rng.usize(1..2 * mean));
        loop {
            let next = stream.clone().feed("?").unwrap_err();
            if next.expected().is_empty() || (next.allows_end() && names.len() >= length) {
                break;
            }
            // The first name on offer is favoured, since it is the one that stays in a loop.
            let index = if rng.u8(..4) == 0 { 0 } else { rng.usize(..next.expected().len()) };
            stream.feed(&next.expected()[index]).unwrap();
            names.push(format!("{} ", next.expected()[index]));
        }
        if rng.u8(..10) == 0 {
            names.insert(rng.usize(..=names.len()), "stranger ".to_owned());
        }
        tokens += names.len();
        texts.push(names.concat());
    }
    texts
}

/// Nanoseconds per name, ours and then the peer's.
fn times<G: Grammar>(model: Model<G>, length: usize) -> [f64; 2]
where
    for<'a> &'a &'a str: Token<G>,
{
    let word = regex::Regex::new(r"[#A-Za-z][\w-]*").unwrap();
    let bare = model.as_str().replace(", ", "~").replace(' ', "");
    let pattern = format!("^(?:{})$", word.replace_all(&bare, "(?:$0 )").replace('~', ""));
    let regex = RegexBuilder::new(&pattern).unicode(false).dfa_size_limit(1 << 28).build().unwrap();
    let texts = texts(model.as_str(), length);
    let (sequences, tokens) = split(&texts);
    for (text, names) in texts.iter().zip(&sequences) {
        assert_eq!(model.is_full_match(names), regex.is_match(text.as_bytes()), "{text}");
    }
    let ours = || black_box(&sequences).iter().filter(|it| model.is_full_match(*it)).count();
    let theirs = || black_box(&texts).iter().filter(|it| regex.is_match(it.as_bytes())).count();
    // Taking turns spreads a spell of load over both.
    let turns = [(); 3].map(|()| [best(ours), best(theirs)]);
    [0, 1].map(|side| turns.iter().map(|it| it[side] / tokens).fold(f64::MAX, f64::min))
}

/// Prints a row, and returns the ratios for short and for long sequences.
fn compare<G: Grammar>(name: &str, model: Model<G>) -> [f64; 2]
where
    for<'a> &'a &'a str: Token<G>,
{
    let times = [50, 2000].map(|length| times(model, length));
    let cells =
        times.map(|[ours, theirs]| format!("{ours:.1} | {theirs:.1} | {:.1}x", theirs / ours));
    println!("| {name} | {} |", cells.join(" | "));
    times.map(|[ours, theirs]| theirs / ours)
}

pub fn against_regex() {
    println!(
        "| ns per name | 50 names | regex | Ratio | 2,000 names | regex | Ratio |\n|---|---|---|---|---|---|---|"
    );
    let ratios = [
        compare("table row", det_regex!(names: "(th | td)+")),
        compare("table", det_regex!(names: "(caption?, (col* | colgroup*), tr{1,5000})")),
        compare(
            "XHTML head",
            det_regex!(names: "((script | style | meta | link)*, title, (script | style | meta | link)*)"),
        ),
        compare(
            "XHTML paragraph",
            det_regex!(names: "(#PCDATA | a | br | span | bdo | map | object | img | tt | i | b | \
            big | small | em | strong | dfn | code | q | samp | kbd | var | cite | abbr | acronym | \
            sub | sup | input | select | textarea | label | button | ins | del | script)*"),
        ),
        compare(
            "book section",
            det_regex!(names: "(sectioninfo?, title, subtitle?, titleabbrev?, (itemizedlist | \
            orderedlist | variablelist | caution | note | warning | programlisting | screen | para | \
            blockquote | mediaobject | informaltable | example | figure | indexterm)+, section*)"),
        ),
        compare(
            "orders",
            det_regex!(names: "(order, customer, (shipTo, billTo?)?, (item, quantity, price, \
            discount?, comment?){1,20}, total)*"),
        ),
        compare(
            "protocol",
            det_regex!(names: "(Open, (Data | Ping | Acknowledge){1,1000}, Close)*"),
        ),
    ];
    let [short, long] = [0, 1].map(|side| {
        (ratios.iter().map(|pair| pair[side].ln()).sum::<f64>() / ratios.len() as f64).exp()
    });
    println!("| geometric mean | | | {short:.1}x | | | {long:.1}x |");
}
