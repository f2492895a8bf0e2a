//! `det-regex check`: the macro's verdict on a pattern.

use det_regex_compiler::__private::{
    Advice, Definability, Error, ErrorKind, Mode, Strictness, Style, Verdict, admits, check,
    pattern_definability, pattern_verdict,
};
use serde_json::Value;

use crate::arguments::Input;
use crate::{Answer, error_label};

pub fn in_words(input: &Input, style: Style) -> Result<(Answer, String), Error> {
    let pattern = input.read()?;
    match check(&pattern, input.mode) {
        Ok(checked) => drop(checked.compile()?),
        Err(error) if error.kind == ErrorKind::Conflict => {
            return Ok((Answer::No, format!("{}{}\n", error_label(style), error.render(style))));
        }
        Err(error) => return Err(error),
    }
    let words = match pattern_verdict(&pattern) {
        Ok(Verdict::Strong) => "this pattern is strongly deterministic",
        Ok(Verdict::Weak) => "this pattern is deterministic, though not strongly",
        Ok(Verdict::Nondeterministic) => {
            "this pattern is not deterministic, and compiles with `determinize`"
        }
        Err(_) => "this pattern compiles",
    };
    Ok((Answer::Yes, format!("{words}\n")))
}

pub fn as_json(input: &Input) -> Result<(Answer, String), Error> {
    let pattern = input.read()?;
    let verdict = pattern_verdict(&pattern)?;
    let (strictness, passes) = match input.mode {
        Mode::Strong => (Strictness::Strong, verdict == Verdict::Strong),
        _ => (Strictness::Weak, verdict != Verdict::Nondeterministic),
    };
    let Advice { definability, suggestion, search_suggestion } = match passes {
        true => Advice::without_suggestions(pattern_definability(&pattern)),
        false => Advice::new(&pattern, strictness),
    };
    let admitted = admits(&pattern, input.mode)?;
    // The macro can still refuse a pattern that passes its test.
    admitted.as_ref().map(|checked| checked.compile()).transpose()?;
    let verdict = match verdict {
        Verdict::Strong => "strong",
        Verdict::Weak => "weak",
        Verdict::Nondeterministic => "nondeterministic",
    };
    let definable = Value::from(match definability {
        Definability::Definable => Some(true),
        Definability::Undefinable(_) => Some(false),
        Definability::Unknown => None,
    });
    let [whole, search] =
        [suggestion, search_suggestion].map(|it| Value::from(it.map(|it| it.text)));
    let object = format!(
        r#"{{"verdict":"{verdict}","definable":{definable},"suggestion":{whole},"search_suggestion":{search}}}"#
    );
    Ok((Answer::from(admitted.is_some()), object + "\n"))
}
