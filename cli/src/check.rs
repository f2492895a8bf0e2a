//! `det-regex check`: the macro's verdict on a pattern.

use det_regex_compiler::__private::{
    Advice, Definability, Dialect, Error, ErrorKind, Mode, Strategy, Strictness, Style, Usage,
    Verdict, admits, check_for, models, pattern_definability, pattern_verdict,
};
use serde_json::Value;

use crate::arguments::Input;
use crate::{Answer, error_label};

pub fn in_words(input: &Input, style: Style) -> Result<(Answer, String), Error> {
    let mut warnings = String::new();
    let mut warn = |all: &[Error]| {
        warnings.extend(all.iter().map(|it| format!("warning: {}\n\n", it.render(style))))
    };
    let (noun, compiled) = if input.is_model {
        let model = input.read_model()?;
        warn(&model.warnings);
        (
            "model",
            models::compile(&model, input.mode, input.heap).map(|_| Some(models::verdict(&model))),
        )
    } else {
        let pattern = input.read()?;
        warn(&pattern.warnings);
        let compiled = check_for(&pattern, input.mode, Usage::Inspection)
            .and_then(|admitted| Strategy::choose(&admitted, input.request()));
        ("pattern", compiled.map(|_| pattern_verdict(&pattern).ok()))
    };
    let words = match compiled {
        Ok(Some(Verdict::Strong)) => "is strongly deterministic",
        Ok(Some(Verdict::Weak)) => "is deterministic, though not strongly",
        Ok(Some(Verdict::Nondeterministic)) if input.dialect == Dialect::Fancy => {
            "is not deterministic, and compiles with `fancy`"
        }
        Ok(Some(Verdict::Nondeterministic)) => {
            "is not deterministic, and compiles with `determinize`"
        }
        Ok(None) => "compiles",
        Err(error) if error.kind == ErrorKind::Conflict => {
            return Ok((
                Answer::No,
                format!("{warnings}{}{}\n", error_label(style), error.render(style)),
            ));
        }
        Err(error) => return Err(error),
    };
    Ok((Answer::Yes, format!("{warnings}this {noun} {words}\n")))
}

struct Findings {
    verdict: Verdict,
    definability: Definability,
    /// For whole texts, and for searches.
    suggestions: [Option<String>; 2],
    is_accepted: bool,
}

/// The test that advice must pass, unless `verdict` passes it already.
fn failed_test(mode: Mode, verdict: Verdict) -> Option<Strictness> {
    match mode {
        Mode::Strong => (verdict != Verdict::Strong).then_some(Strictness::Strong),
        _ => (verdict == Verdict::Nondeterministic).then_some(Strictness::Weak),
    }
}

fn of_pattern(input: &Input) -> Result<Findings, Error> {
    let pattern = input.read()?;
    let verdict = pattern_verdict(&pattern)?;
    let advice = match failed_test(input.mode, verdict) {
        None => Advice::without_suggestions(pattern_definability(&pattern)),
        Some(strictness) => Advice::new(&pattern, strictness),
    };
    // The macro can still refuse a pattern that passes its test.
    let compiled = admits(&pattern, input.mode)?
        .map(|admitted| Strategy::choose(&admitted, input.request()))
        .transpose()?;
    let suggestions = [advice.suggestion, advice.search_suggestion].map(|it| it.map(|it| it.text));
    Ok(Findings {
        verdict,
        definability: advice.definability,
        suggestions,
        is_accepted: compiled.is_some(),
    })
}

fn of_model(input: &Input) -> Result<Findings, Error> {
    let model = input.read_model()?;
    let verdict = models::verdict(&model);
    let failed = failed_test(input.mode, verdict);
    let is_accepted = failed.is_none() || input.mode == Mode::Determinize;
    is_accepted.then(|| models::compile(&model, input.mode, input.heap)).transpose()?;
    let suggestions = [failed.and_then(|strictness| models::suggestion(&model, strictness)), None];
    Ok(Findings {
        verdict,
        definability: models::model_definability(&model),
        suggestions,
        is_accepted,
    })
}

pub fn as_json(input: &Input) -> Result<(Answer, String), Error> {
    let findings = if input.is_model { of_model(input)? } else { of_pattern(input)? };
    let verdict = match findings.verdict {
        Verdict::Strong => "strong",
        Verdict::Weak => "weak",
        Verdict::Nondeterministic => "nondeterministic",
    };
    let definable = Value::from(match findings.definability {
        Definability::Definable => Some(true),
        Definability::Undefinable(_) => Some(false),
        Definability::Unknown => None,
    });
    let [whole, search] = findings.suggestions.map(Value::from);
    let object = format!(
        r#"{{"verdict":"{verdict}","definable":{definable},"suggestion":{whole},"search_suggestion":{search}}}"#
    );
    Ok((Answer::from(findings.is_accepted), object + "\n"))
}
