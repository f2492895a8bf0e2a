//! The constants of one pattern: its classes and tables.

use std::fmt::Write;

use det_regex_compiler::hash::Interner;

use det_regex_compiler::pipeline::Engine;
use det_regex_compiler::symbols::{SymbolSet, Unit};
use det_regex_compiler::syntax::unicode_class;
use det_regex_compiler::tables::{
    ByteSet, Classes, Dense, SHARED_CLASSES, Wide, case_folding, wide_table,
};

pub struct Data {
    classes: Classes,
    tables: Vec<(&'static str, String)>,
}

impl Data {
    pub fn new(unit: Unit) -> Self {
        Self { classes: Classes::new(unit), tables: Vec::new() }
    }

    /// The name of the class of `set`, for a scan that is `counted` or for any other use.
    pub fn class(&mut self, set: &SymbolSet, counted: bool) -> String {
        format!("__C{}", self.classes.of_symbols(set, counted))
    }

    pub fn byte_class(&mut self, bytes: ByteSet) -> String {
        format!("__C{}", self.classes.of_bytes(bytes))
    }

    /// Defines `name` as the table of `engine`, unless it is defined already.
    pub fn table(
        &mut self,
        name: &'static str,
        engine: &Engine,
        entries: &[usize],
    ) -> &'static str {
        if self.tables.iter().all(|table| table.0 != name) {
            let (words, classes) = engine.table(entries, &mut self.classes);
            let classes: String = classes.iter().map(|class| format!("__C{class},")).collect();
            self.tables.push((name, format!("&__rt::Table({},&[{classes}])", byte_string(&words))));
        }
        name
    }

    pub fn finish(self) -> String {
        let mut code = String::new();
        let mut own_tables = Interner::default();
        for (number, class) in self.classes.data().enumerate() {
            let wide = match class.wide {
                Wide::Empty => "b\"\"".to_owned(),
                Wide::Shared(name) => format!("__rt::{name}"),
                Wide::Own(table) => format!("__W{}", own_tables.intern(&table)),
            };
            let (head, tests) = (byte_string(&class.head), byte_string(&class.tests));
            let _ = writeln!(
                code,
                "const __C{number}:&__rt::Class=&__rt::Class({head},{tests},{wide});"
            );
        }
        for (number, table) in own_tables.items.iter().enumerate() {
            let _ = writeln!(code, "const __W{number}:&[__rt::u8]={};", byte_string(table));
        }
        for (name, table) in self.tables {
            let _ = writeln!(code, "const {name}:&__rt::Table={table};");
        }
        code
    }
}

/// A reference to the runtime's `Dense`.
pub fn dense(Dense { narrow, wide, cells, shift }: &Dense) -> String {
    let [narrow, wide, cells] = [narrow, wide, cells].map(|bytes| byte_string(bytes));
    format!("&__rt::Dense({narrow},{wide},{cells},{shift})")
}

pub fn byte_string(mut bytes: &[u8]) -> String {
    const HEX: &[u8; 16] = b"0123456789abcdef";
    // Plain loops and indexing: this is the hottest code in an unoptimised macro.
    let mut text = vec![b'"'; 4 * bytes.len() + 3];
    let (out, mut at) = (&mut text[..], 2);
    out[0] = b'b';
    while let [byte, rest @ ..] = bytes {
        match *byte {
            0 => (out[at], out[at + 1], at) = (b'\\', b'0', at + 2),
            b' '..=b'~' if *byte != b'"' && *byte != b'\\' => (out[at], at) = (*byte, at + 1),
            _ => {
                (out[at], out[at + 1]) = (b'\\', b'x');
                (out[at + 2], out[at + 3]) = (HEX[*byte as usize >> 4], HEX[*byte as usize & 15]);
                at += 4;
            }
        }
        bytes = rest;
    }
    text.truncate(at + 1);
    String::from_utf8(text).unwrap_or_default()
}

/// The items for the runtime's own use.
pub fn unicode_tables() -> String {
    let classes = SHARED_CLASSES.map(|(name, class)| (name, wide_table(&unicode_class(class))));
    let mut code = String::new();
    for (name, table) in classes.into_iter().chain([("CASE_FOLDING", case_folding())]) {
        // A constant that points into a static, so that every pattern shares the one copy.
        let (length, bytes) = (table.len(), byte_string(&table));
        let _ = writeln!(code, "pub const {name}:&[u8]={{static T:[u8;{length}]=*{bytes};&T}};");
    }
    code
}
