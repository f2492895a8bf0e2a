//! All that the macro does with a model before it writes the tables.

use super::{Dialect, Parsed, Strictness, Tables, report, syntax};
use crate::diagnostic::Error;
use crate::limits::MACRO_MODEL_POSITIONS as MOST;

pub fn compile(text: &str, dialect: Dialect, test: Strictness) -> Result<(Parsed, Tables), Error> {
    let model = syntax::parse(text, dialect)?;
    let positions = match &model.content {
        syntax::Content::Expression(tree) => tree.classes().count(),
        syntax::Content::All { members, .. } => members.len(),
    };
    if positions.max(model.names.len()) > MOST {
        return Err(Error::limit(format!("this model has over {MOST} names and wildcards")).help(
            "use counters, or build it at run time with `det_regex_compiler::tokens::Model`",
        ));
    }
    report::check(&model, test)?;
    Tables::new(&model, None).map(|tables| (model, tables.trimmed()))
}
