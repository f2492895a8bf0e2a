//! Random patterns that are far from deterministic, and long texts that nearly match a pattern.

use det_regex_compiler::__private::stages::{Kind, Tree};
use det_regex_compiler::__private::{Pattern, SymbolSet, Unit, parse};
use fastrand::Rng;

use crate::patterns::AMBIGUOUS;
use crate::texts::typical_texts;

/// A shorter match is found almost anywhere, so that nothing would be a near miss.
const SHORTEST_MATCH: u64 = 4;
/// The most [`unrolled_weight`], which keeps a pattern within the default size limit of `regex`.
const HEAVIEST: u64 = 60_000;

/// Distinct text patterns, each with a gap or with nested counts. The first ones that a seed gives
/// do not depend on `count`.
pub fn patterns(seed: u64, count: usize) -> Vec<String> {
    let (mut rng, mut drawn) = (Rng::with_seed(seed), Vec::new());
    while drawn.len() < count {
        let text = AMBIGUOUS.pattern(&mut rng);
        let Ok(Pattern { tree, .. }) = parse(&text, Unit::Char, &[]) else { continue };
        if tree.classes().count() >= 3
            && (has_gap(&tree) || has_nested_counts(&tree))
            && shortest_match(&tree) >= SHORTEST_MATCH
            && unrolled_weight(&tree) <= HEAVIEST
            && !drawn.contains(&text)
        {
            drawn.push(text);
        }
    }
    drawn
}

/// At least `length` bytes of drawn matches, seven in eight of them spoilt, amid the pattern's own
/// symbols. Lines end now and then, for the sake of `.`, `^` and `$`.
pub fn near_misses(pattern: &Pattern, rng: &mut Rng, length: usize) -> String {
    let classes: Vec<Vec<char>> = pattern.tree.classes().map(printable).collect();
    let noise = |rng: &mut Rng| rng.choice(&classes).and_then(|class| rng.choice(class)).copied();
    let mut text = String::new();
    while text.len() < length {
        let mut piece: Vec<char> = typical_texts(pattern, rng, 1).concat().chars().collect();
        if !piece.is_empty() && rng.u32(..8) > 0 {
            spoil(&mut piece, rng);
        }
        text.extend(piece);
        // Half of the pieces stand clear of the noise, so that assertions at their edges can hold.
        let edge = ["", "", " ", "\n"][rng.usize(..4)];
        text.push_str(edge);
        text.extend((0..rng.usize(..24)).filter_map(|_| noise(rng)));
        text.push_str(edge);
    }
    text
}

/// Mostly at an end: a slip in the middle tends to fall in a gap, which forgives it.
fn spoil(piece: &mut Vec<char>, rng: &mut Rng) {
    let (at, last) = (rng.usize(..piece.len()), piece.len() - 1);
    match rng.u32(..6) {
        0 | 1 => piece.truncate(last),
        2 => piece.truncate(at),
        3 => piece[last] = '\n',
        4 => drop(piece.remove(0)),
        _ => piece[at] = '\n',
    }
}

fn printable(class: &SymbolSet) -> Vec<char> {
    (' '..='~').filter(|&symbol| class.contains(symbol.into())).collect()
}

fn has_gap(tree: &Tree) -> bool {
    tree.kinds().any(|kind| {
        matches!(kind, Kind::Repeat(repeat)
            if matches!(tree[repeat.body], Kind::Symbol(_))
                && repeat.max.is_some_and(|max| max - repeat.min >= 7))
    })
}

fn has_nested_counts(tree: &Tree) -> bool {
    let depths = tree.bottom_up(|kind, depths: &[u32]| {
        let is_count = matches!(kind, Kind::Repeat(repeat) if repeat.max.unwrap_or(repeat.min) > 1);
        kind.children().iter().map(|&child| depths[child]).max().unwrap_or(0) + u32::from(is_count)
    });
    depths[tree.root()] > 1
}

fn shortest_match(tree: &Tree) -> u64 {
    let lengths = tree.bottom_up(|kind, lengths: &[u64]| {
        let children = kind.children().iter().map(|&child| lengths[child]);
        match kind {
            Kind::Symbol(_) => 1,
            Kind::Choice(_) => children.min().unwrap_or(0),
            Kind::Repeat(repeat) => lengths[repeat.body] * u64::from(repeat.min),
            _ => children.sum(),
        }
    });
    lengths[tree.root()]
}

/// Roughly what an automaton over UTF-8 takes: a share for each position, and one for each range.
fn unrolled_weight(tree: &Tree) -> u64 {
    let weights = tree.bottom_up(|kind, weights: &[u64]| match kind {
        Kind::Symbol(class) => 10 + class.ranges().len() as u64,
        Kind::Repeat(repeat) => {
            weights[repeat.body] * u64::from(repeat.max.unwrap_or(repeat.min).max(1))
        }
        _ => kind.children().iter().map(|&child| weights[child]).sum(),
    });
    weights[tree.root()]
}
