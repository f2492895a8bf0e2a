//! `det-regex check`: the macro's verdict on a pattern.

use det_regex_compiler::__private::{
    Advice, Definability, Error, ErrorKind, Mode, Pattern, Strictness, Style, Verdict, check,
    pattern_definability,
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
    let words = match verdict(&pattern) {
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
    let verdict = verdict(&pattern)?;
    let (strictness, passes) = match input.mode {
        Mode::Strong => (Strictness::Strong, verdict == Verdict::Strong),
        _ => (Strictness::Weak, verdict != Verdict::Nondeterministic),
    };
    let Advice { definability, suggestion, search_suggestion } = match passes {
        true => Advice::without_suggestions(pattern_definability(&pattern)),
        false => Advice::new(&pattern, strictness),
    };
    let is_determinized = !passes && input.mode == Mode::Determinize && !pattern.has_references();
    // The macro can still refuse a pattern that passes its test.
    if passes || is_determinized {
        check(&pattern, input.mode)?.compile()?;
    }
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
    Ok((Answer::from(passes || is_determinized), object + "\n"))
}

fn verdict(pattern: &Pattern) -> Result<Verdict, Error> {
    det_regex_compiler::__private::verdict(&pattern.tree, pattern.unit)
        .map_err(|_| Error::limit("this pattern takes too much work to test for determinism"))
}
