//! `det-regex compare`: how the languages of two patterns are related.

use det_regex_compiler::__private::{Error, Outcome, Relation, prove, quote};

use crate::Answer;
use crate::arguments::Input;

pub fn compare(first: &Input, second: &Input) -> Result<(Answer, String), Error> {
    use Outcome::{Fails, Holds, Undecided};
    let (first, second) = (first.read()?, second.read()?);
    let outcomes = [
        prove(Relation::Subset, &first, &second),
        prove(Relation::Subset, &second, &first),
        prove(Relation::Disjoint, &first, &second),
    ];
    let (answer, headline) = match &outcomes {
        [Holds, Holds, _] => (Answer::Yes, "the patterns are equivalent"),
        [Holds, Fails { .. }, _] => (Answer::No, "the first pattern is a subset of the second"),
        [Fails { .. }, Holds, _] => (Answer::No, "the second pattern is a subset of the first"),
        [Fails { .. }, _, Holds] | [_, Fails { .. }, Holds] => {
            (Answer::No, "the patterns are disjoint")
        }
        [Fails { .. }, Fails { .. }, Fails { .. }] => {
            (Answer::No, "the patterns overlap, and each has texts of its own")
        }
        [Fails { .. }, ..] | [_, Fails { .. }, _] => {
            (Answer::No, "the patterns are not equivalent")
        }
        _ => (Answer::Trouble, "it could not be decided whether the patterns are equivalent"),
    };
    let mut report = format!("{headline}\n");
    for (label, outcome) in ["only the first:", "only the second:", "both:"].iter().zip(&outcomes) {
        let example = match outcome {
            Holds => "no text".to_owned(),
            Fails { text, .. } => quote(text, first.unit),
            Undecided => "could not be decided".to_owned(),
        };
        report += &format!("  {label:<17}{example}\n");
    }
    Ok((answer, report))
}
