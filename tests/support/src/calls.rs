//! For build scripts: writes patterns as calls of the macro, so that tests run what it generates.

use std::path::PathBuf;

use det_regex_compiler::__private::Unit;

/// An expression of the type `AnyCase`.
pub fn call(pattern: &str, unit: Unit, options: &str) -> String {
    let kind = if unit == Unit::Char { "Text" } else { "Bytes" };
    format!(
        "AnyCase::{kind}(Case::new({}).with_options({options:?}))",
        regex(pattern, unit, options)
    )
}

/// An expression of the type `Regex`.
pub fn regex(pattern: &str, unit: Unit, options: &str) -> String {
    let literal = match unit {
        Unit::Char => format!("{pattern:?}"),
        Unit::Byte => {
            // A character past ASCII cannot stand in a byte string, so it is written by its code.
            let spell =
                |c: char| if c.is_ascii() { c.into() } else { format!(r"\x{{{:X}}}", c as u32) };
            let ascii: String = pattern.chars().map(spell).collect();
            format!("b\"{}\"", ascii.as_bytes().escape_ascii())
        }
    };
    format!("det_regex::det_regex!({literal}, {options})")
}

/// Writes `OUT_DIR/<name>.rs`: a slice with one function for each of `calls`.
pub fn write(name: &str, calls: &[String]) {
    let functions: String = calls.iter().map(|call| format!("    || {call},\n")).collect();
    let folder = PathBuf::from(std::env::var_os("OUT_DIR").expect("called from a build script"));
    std::fs::write(folder.join(format!("{name}.rs")), format!("&[\n{functions}]\n"))
        .expect("a writable OUT_DIR");
}
