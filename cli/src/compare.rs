//! `det-regex compare`: how the languages of two patterns are related.

use det_regex_compiler::__private::models::Pair;
use det_regex_compiler::__private::{Error, Outcome, Relation, Wording, prove};

use crate::Answer;
use crate::arguments::Input;

/// Each relation, and whether it takes the second input first.
const QUESTIONS: [(Relation, bool); 3] =
    [(Relation::Subset, false), (Relation::Subset, true), (Relation::Disjoint, false)];

pub fn compare(first: &Input, second: &Input) -> Result<(Answer, String), Error> {
    if first.is_model {
        let (first, second) = (first.read_model()?, second.read_model()?);
        let pair = Pair::new([&first, &second]);
        return Ok(report(&QUESTIONS.map(|it| pair.prove(it.0, it.1)), &pair.wording()));
    }
    let both = [first.read()?, second.read()?];
    let outcomes = QUESTIONS.map(|(relation, is_reversed)| {
        prove(relation, &both[usize::from(is_reversed)], &both[usize::from(!is_reversed)])
    });
    Ok(report(&outcomes, &Wording::of(both.each_ref())))
}

fn report(outcomes: &[Outcome; 3], wording: &Wording<'_>) -> (Answer, String) {
    use Outcome::{Fails, Holds, Undecided};
    let [side, member] = wording.nouns;
    let (answer, headline) = match outcomes {
        [Holds, Holds, _] => (Answer::Yes, format!("the {side}s are equivalent")),
        [Holds, Fails { .. }, _] => {
            (Answer::No, format!("the first {side} is a subset of the second"))
        }
        [Fails { .. }, Holds, _] => {
            (Answer::No, format!("the second {side} is a subset of the first"))
        }
        [Fails { .. }, _, Holds] | [_, Fails { .. }, Holds] => {
            (Answer::No, format!("the {side}s are disjoint"))
        }
        [Fails { .. }, Fails { .. }, Fails { .. }] => {
            (Answer::No, format!("the {side}s overlap, and each has {member}s of its own"))
        }
        [Fails { .. }, ..] | [_, Fails { .. }, _] => {
            (Answer::No, format!("the {side}s are not equivalent"))
        }
        _ => {
            (Answer::Trouble, format!("it could not be decided whether the {side}s are equivalent"))
        }
    };
    let mut report = format!("{headline}\n");
    for (label, outcome) in ["only the first:", "only the second:", "both:"].iter().zip(outcomes) {
        let example = match outcome {
            Holds => format!("no {member}"),
            Fails { text, .. } => wording.show(text),
            Undecided => "could not be decided".to_owned(),
        };
        report += &format!("  {label:<17}{example}\n");
    }
    (answer, report)
}
