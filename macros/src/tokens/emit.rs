//! Writes a model's tables as constants.

use std::fmt::{Debug, Write};

use det_regex_compiler::tokens::stages::{Dialect, Method, Parsed, Table, Tables};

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
         #[inline]fn start()->Self::Run{{Self::Run::new({memory})}}}}",
        source = model.text,
        table = table(&tables.table()),
    )
}

fn table(table: &Table<'_>) -> String {
    let Table { method, names, counters, has_wildcard, .. } = table;
    let mut code = format!(
        "__rt::Table{{method:__rt::Method::{method:?},counters:{counters},has_wildcard:{has_wildcard},\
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
