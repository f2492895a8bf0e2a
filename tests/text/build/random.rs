//! Draws the random patterns. `DET_REGEX_SEED` picks other ones.

use det_regex_compiler::__private::stages::{Kind, Look};
use det_regex_compiler::__private::{
    Dialect, Mode, Pattern, Request, Strategy, Unit, Verdict, admits, check, is_large_set,
    order_rules, parse, pattern_verdict,
};
use det_regex_test_support::patterns::{self, Family};
use det_regex_test_support::{calls, seed};
use fastrand::Rng;

/// Each family, with how many patterns to draw that are strong, weak and not deterministic.
const FAMILIES: [(&str, Family, [usize; 3]); 15] = [
    ("counters", patterns::COUNTERS, [15, 45, 10]),
    ("preferences", patterns::PREFERENCES, [45, 35, 35]),
    ("unicode", patterns::UNICODE, [35, 5, 20]),
    ("everyday", patterns::EVERYDAY, [60, 5, 15]),
    ("bytes", patterns::BYTES, [30, 5, 15]),
    ("references", patterns::REFERENCES, [40, 40, 0]),
    ("folded_references", patterns::FOLDED_REFERENCES, [15, 15, 0]),
    ("arounds", patterns::AROUNDS, [24, 0, 16]),
    ("leading_arounds", patterns::LEADING_AROUNDS, [16, 0, 12]),
    ("filled_arounds", patterns::FILLED_AROUNDS, [10, 0, 8]),
    ("atomic", patterns::ATOMIC, [6, 0, 12]),
    ("undecided", patterns::UNDECIDED, [0, 0, 18]),
    ("few_values", patterns::FEW_VALUES, [0, 0, 24]),
    ("closers", patterns::CLOSERS, [0, 0, 24]),
    ("rivals", patterns::RIVALS, [0, 32, 0]),
];

/// How many to draw whose searches backtrack in generated code.
const LOOPS: usize = 60;

const LEXERS: usize = 18;

/// How many of each family to draw for the test that `strong` never allocates.
const STRONG: usize = 6;
/// Each pattern costs a build of its code, so without `full` only the first sixth is drawn.
const DIVISOR: usize = if cfg!(feature = "full") { 1 } else { 6 };

/// The oracles unroll every count, and are slow past this many positions.
const MOST_UNROLLED: u32 = 400;

pub fn write() {
    println!("cargo::rerun-if-env-changed=DET_REGEX_SEED");
    for (name, family, wanted) in FAMILIES {
        let wanted = wanted.map(|count| count.div_ceil(DIVISOR));
        calls::write(name, &draw(&family, wanted, |_| true));
    }
    calls::write("loops", &draw(&patterns::GAPS, [0, 0, LOOPS.div_ceil(DIVISOR)], has_loops));
    calls::write("lexers", &draw_lexers());
    calls::write("strong", &draw_strong());
    calls::write("large_set", &[draw_set()]);
}

/// Of six rules each, which can all win.
fn draw_lexers() -> Vec<String> {
    use patterns::{AROUNDS, CLOSERS, COUNTERS, EVERYDAY, PREFERENCES, RUNS, UNICODE};
    let mut rng = Rng::with_seed(seed());
    let lexer = |_| {
        let mut rules: Vec<Pattern> = Vec::new();
        while rules.len() < 6 {
            let family = rng
                .choice([&COUNTERS, &RUNS, &PREFERENCES, &UNICODE, &EVERYDAY, &AROUNDS, &CLOSERS])
                .unwrap();
            let Ok(rule) = family.read(&family.pattern(&mut rng)) else { continue };
            // Engines disagree on an empty round.
            let empty = rule.tree.nullable();
            let has_empty_rounds = rule
                .tree
                .kinds()
                .any(|it| matches!(it, Kind::Repeat(it) if it.loops() && empty[it.body]));
            let suits_oracle = rule
                .tree
                .assertions()
                .all(|it| matches!(it, Look::Start | Look::End | Look::Word | Look::Around(_)));
            let is_fit = suits_oracle
                && !has_empty_rounds
                && rule.tree.unrolled_size() <= MOST_UNROLLED
                && matches!(admits(&rule, Mode::Determinize), Ok(Some(_)));
            if is_fit && order_rules(&Vec::from_iter(rules.iter().chain([&rule])), 0, true).is_ok()
            {
                rules.push(rule);
            }
        }
        let variants =
            rules.iter().zip('A'..).map(|(rule, name)| format!("{name} = {:?}", rule.text()));
        format!("check_lexer!(skip = [], {})", variants.collect::<Vec<_>>().join(", "))
    };
    (0..LEXERS.div_ceil(DIVISOR)).map(lexer).collect()
}

/// So large that its patterns are programs.
fn draw_set() -> String {
    let (mut rng, mut drawn) = (Rng::with_seed(seed()), Vec::new());
    while !is_large_set(drawn.len()) {
        let family =
            [&patterns::EVERYDAY, &patterns::PREFERENCES, &patterns::UNICODE][drawn.len() % 3];
        let text = family.pattern(&mut rng) + &family.pattern(&mut rng);
        let is_small =
            |it: Pattern| it.variables == it.groups && it.tree.unrolled_size() <= MOST_UNROLLED;
        drawn.extend(parse(&text, Unit::Char, &[]).is_ok_and(is_small).then_some(text));
    }
    format!("regex_set!{drawn:?}")
}

/// Every other one is inside a large count, which keeps the starts of a search apart.
fn draw_strong() -> Vec<String> {
    let (mut rng, mut drawn) = (Rng::with_seed(seed()), Vec::new());
    for (_, family, _) in
        FAMILIES.iter().filter(|it| it.2[0] > 0 && !it.1.is_bytes && it.1.dialect == Dialect::Regex)
    {
        let wanted = drawn.len() + STRONG.div_ceil(DIVISOR).max(2);
        while drawn.len() < wanted {
            let text = family.pattern(&mut rng);
            let text = if drawn.len() % 2 == 0 { text } else { format!("(?:#(?:{text})){{500}}~") };
            let Ok(pattern) = parse(&text, Unit::Char, &[]) else { continue };
            if compiles_as_strong(&pattern) && family.is_shown_by(&pattern) {
                drawn.push(format!("check({})", calls::regex(&text, Unit::Char, "strong")));
            }
        }
    }
    drawn
}

fn compiles_as_strong(pattern: &Pattern) -> bool {
    let admitted = admits(pattern, Mode::Strong).ok().flatten();
    admitted.is_some_and(|it| Strategy::choose(&it, Request::default()).is_ok())
}

fn has_loops(pattern: &Pattern) -> bool {
    check(pattern, Mode::Determinize)
        .and_then(|it| Strategy::choose(&it, Request::default()))
        .is_ok_and(|it| it.search.loops.is_some())
}

fn draw(family: &Family, mut wanted: [usize; 3], is_kept: fn(&Pattern) -> bool) -> Vec<String> {
    let (mut rng, mut drawn) = (Rng::with_seed(seed()), Vec::new());
    while wanted != [0; 3] {
        let text = family.pattern(&mut rng);
        let Ok(pattern) = family.read(&text) else { continue };
        let (kind, option) = match pattern_verdict(&pattern) {
            Ok(Verdict::Strong) if compiles_as_strong(&pattern) => (0, "strong"),
            Ok(Verdict::Strong | Verdict::Weak) => (1, ""),
            _ => (2, "determinize"),
        };
        let is_useful = wanted[kind] > 0
            && family.is_shown_by(&pattern)
            && matches!(admits(&pattern, Mode::Determinize), Ok(Some(_)));
        if is_useful
            && (2..=MOST_UNROLLED).contains(&pattern.tree.unrolled_size())
            && is_kept(&pattern)
        {
            wanted[kind] -= 1;
            drawn.push(calls::call(
                &text,
                family.unit(),
                if family.dialect == Dialect::Fancy { "fancy" } else { option },
            ));
        }
    }
    drawn
}
