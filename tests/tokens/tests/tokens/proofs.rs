//! Relations between models, beside every short sequence.

use det_regex_compiler::__private::models::{Dialect, Pair, read};
use det_regex_compiler::__private::{Outcome, Relation};
use det_regex_compiler::tokens::Model;
use det_regex_test_support::models::{Features, name, qualified_leaf, qualified_names};
use fastrand::Rng;

det_regex::assert_subset!(names: "(id, row{1,50000})", names: "(id, note?, row*)");
det_regex::assert_subset!(names: "(id, author+, tag{0,5})", names: "id & author+ & tag{0,50000}");
det_regex::assert_equivalent!(names: "(a & b)", names: "((a, b) | (b, a))");
det_regex::assert_disjoint!(names: "(a, !b*)", names: "(.+, b)");
det_regex::assert_subset!(names: "({urn:a}id, {urn:a}.*)", names: "!{}.+");
det_regex::assert_equivalent!(names: ".", names: "({urn:a}. | !{urn:a}.)");

fn qualified_model(rng: &mut Rng) -> String {
    loop {
        let size = rng.usize(1..4);
        if rng.bool() {
            return Features::random(rng).shape(rng, size, &mut qualified_leaf).to_string();
        }
        let members =
            [(); 2].map(|()| format!("{}{}", qualified_leaf(rng), ["", "?", "*"][rng.usize(..3)]));
        if Model::parse(&members.join(" & ")).unwrap().is_deterministic() {
            return members.join(" & ");
        }
    }
}

fn model(rng: &mut Rng) -> String {
    if rng.u8(..5) < 3 {
        let size = rng.usize(1..4);
        return Features::random(rng).any_model(rng, size, 3).to_string();
    }
    let first = rng.usize(..2);
    let mut member =
        |it: usize| name(it) + ["", "?", "?", "*", "+", "{0,2}", "{2}"][rng.usize(..7)];
    let members: Vec<String> = (first..3).map(&mut member).collect();
    format!("({}){}", members.join(" & "), ["", "?"][rng.usize(..2)])
}

#[test]
fn no_claim_is_wrongly_proved_and_every_counterexample_is_one() {
    check_claims(model, &[0, 1, 2, 3], 4);
}

#[test]
fn nor_with_namespaces() {
    check_claims(qualified_model, &Vec::from_iter(qualified_names()), 3);
}

fn check_claims(model: fn(&mut Rng) -> String, names: &[usize], longest: u32) {
    let (rng, mut counts, base) = (&mut Rng::with_seed(3), [0; 2], names.len());
    let sequences =
        (0..=longest).flat_map(|length| (0..base.pow(length)).map(move |it| (length, it)));
    let sequences: Vec<Vec<String>> = sequences
        .map(|(length, it)| (0..length).map(|at| name(names[it / base.pow(at) % base])).collect())
        .collect();
    for _ in 0..120 {
        let texts = [model(rng), model(rng)];
        let matchers = texts.each_ref().map(|it| Model::parse(it).unwrap().determinize().unwrap());
        let models = texts.each_ref().map(|it| read(it, Dialect::Names).unwrap());
        let pair = Pair::new(models.each_ref());
        for relation in [Relation::Subset, Relation::Equivalent, Relation::Disjoint] {
            let breaks = |names: &[String]| match (
                relation,
                matchers.each_ref().map(|it| it.is_full_match(names)),
            ) {
                (Relation::Subset, [first, second]) => (first && !second).then_some(first),
                (Relation::Equivalent, [first, second]) => (first != second).then_some(first),
                (Relation::Disjoint, [first, second]) => (first && second).then_some(first),
            };
            match pair.prove(relation, false) {
                Outcome::Holds => {
                    assert!(
                        sequences.iter().all(|it| breaks(it).is_none()),
                        "{relation:?} {texts:?}"
                    );
                    counts[0] += 1;
                }
                Outcome::Fails { text, in_first } => {
                    let names: Vec<_> =
                        text.symbols(usize::MAX).unwrap().iter().map(|&it| pair.name(it)).collect();
                    assert_eq!(breaks(&names), Some(in_first), "{relation:?} {texts:?} {names:?}");
                    counts[1] += 1;
                }
                Outcome::Undecided => panic!("{relation:?} {texts:?} is undecided"),
            }
        }
    }
    assert!(counts[0] > 30 && counts[1] > 100, "{counts:?}");
}
