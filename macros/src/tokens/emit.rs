//! Writes a model's tables as constants.

use std::fmt::{Debug, Write};

use det_regex_compiler::tokens::stages::{Content, Dialect, Method, Parsed, Table, Tables};
use det_regex_compiler::tree::Kind;

const FEW_NAMES: usize = 24;

/// The code that implements `Grammar` for the type `name`.
pub fn grammar(model: &Parsed, tables: &Tables, name: &str) -> String {
    let kind = match model.dialect {
        Dialect::Names => "ByName",
        Dialect::Variants => "ByVariant",
    };
    let words = tables.words;
    let (run, memory) = match tables.is_ambiguous {
        true => ("__rt::require_alloc!(__rt::Boxes)".to_owned(), "Self::TABLE".to_owned()),
        false => (format!("__rt::Single<[__rt::u32;{words}]>"), format!("[0;{words}]")),
    };
    format!(
        "impl __rt::Grammar for {name}{{\
         type Kind=__rt::{kind};\
         type Run={run};\
         const SOURCE:&'static __rt::str={source:?};\
         const TABLE:&'static __rt::Table<'static> =&{table};\
         #[inline]fn start()->Self::Run{{Self::Run::new({memory})}}{symbol}}}",
        symbol = if is_predictable(model) { symbol(&tables.table()) } else { String::new() },
        source = model.text,
        table = table(&tables.table()),
    )
}

/// Whether a `match` on the name beats the hash. It does where the processor can guess the next
/// name: when there are few, and each loop repeats one of them.
fn is_predictable(model: &Parsed) -> bool {
    let Content::Expression(tree) = &model.content else { return false };
    let is_open = |kind: &Kind| matches!(kind, Kind::Repeat(it) if it.loops() && !matches!(tree[it.body], Kind::Symbol(_)));
    model.dialect == Dialect::Names && model.names.len() <= FEW_NAMES && !tree.kinds().any(is_open)
}

fn symbol(table: &Table<'_>) -> String {
    let arm =
        |(number, (name, class))| format!("{name:?}=>__rt::Symbol{{name:{number},class:{class}}},");
    let arms: String = (1_u32..).zip(table.names.iter()).map(arm).collect();
    format!(
        "#[inline]fn symbol(name:&__rt::str)->__rt::Symbol{{\
         match name{{{arms}_=>__rt::Symbol{{name:0,class:0}}}}}}"
    )
}

fn table(table: &Table<'_>) -> String {
    let Table { method, names, counters, has_wildcard, has_runs, .. } = table;
    let mut code = format!(
        "__rt::Table{{method:__rt::Method::{method:?},counters:{counters},has_wildcard:{has_wildcard},\
         has_runs:{has_runs},\
         names:__rt::Names{{text:{:?},hasher:__rt::{:?},entries:&{:?},shifts:&{:?},slots:&{:?}}},",
        names.text, names.hasher, names.entries, names.shifts, names.slots,
    );
    // A dense table has all that it needs in its cells.
    let follows = *method != Method::Dense;
    let fields: [(&str, &dyn Debug, bool); 9] = [
        ("cells", &table.cells, true),
        ("positions", &table.positions, follows),
        ("loops", &table.loops, follows),
        ("starts", &table.starts, follows),
        ("occurrences", &table.occurrences, follows),
        ("stops", &table.stops, follows),
        ("firsts", &table.firsts, follows),
        ("segments", &table.segments, follows),
        ("excluded", &table.excluded, follows),
    ];
    for (field, values, is_read) in fields {
        let _ = write!(code, "{field}:&{:?},", if is_read { values } else { &[0; 0] });
    }
    code + "}"
}
