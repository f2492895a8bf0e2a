//! What a class says about the assertions inside a run of its members.

use crate::symbols::{SymbolSet, Unit};
use crate::syntax::word_class;
use crate::tree::Look;

/// Whether `look` is false wherever a member of `class` stands on both sides.
pub fn never_holds_inside(look: Look, class: &SymbolSet, unit: Unit) -> bool {
    let is_ascii_word =
        || class.is_subset(&SymbolSet::new(vec![(48, 57), (65, 90), (95, 95), (97, 122)]));
    let lacks = |byte: u8| !class.contains(byte.into());
    match look {
        Look::Start | Look::End => true,
        Look::StartLine | Look::EndLine => lacks(b'\n'),
        Look::StartCrlf | Look::EndCrlf => lacks(b'\n') && lacks(b'\r'),
        Look::NotWordAscii | Look::NotWord => false,
        _ if look < Look::Word => is_ascii_word(),
        _ => is_ascii_word() || (unit == Unit::Char && class.is_subset(word_class())),
    }
}
