//! Ends a counted run with `\b`, where every form without an assertion is exponentially long.

use crate::terms::{Bounds, Shape, Term};
use det_regex_front::ir::symbols::{SymbolSet, Unit};
use det_regex_front::ir::tree::Look;
use det_regex_front::ir::unicode::word_class;

/// Writes `[a-z-]{0,61}[a-z]` as `[a-z-]{1,62}\b` throughout. That is a guess, which keeps the
/// language only if no word character can come next.
pub(super) fn end_at_words(term: &Term, atoms: &[SymbolSet], unit: Unit) -> Term {
    let mut parts = term.map(|child| end_at_words(child, atoms, unit)).parts().to_vec();
    for index in 1..parts.len() {
        let (body, bounds @ Bounds { max: Some(2..), .. }) = parts[index - 1].as_repeat() else {
            continue;
        };
        let Some((repeated, last)) = body.atoms().zip(parts[index].atoms()) else { continue };
        let ends_a_word = repeated != last
            && last.is_subset(repeated)
            && repeated
                .symbols()
                .all(|atom| is_word(&atoms[atom as usize]) == Some(last.contains(atom)));
        if let Some(bounds) = bounds.then(Bounds::ONCE).filter(|_| ends_a_word) {
            let boundary = if unit == Unit::Char { Look::Word } else { Look::WordAscii };
            parts[index - 1] = body.repeat(bounds);
            parts[index] = Term::new(Shape::Look(boundary));
        }
    }
    Term::sequence(&parts)
}

/// Whether `symbols` are word characters, if all or none are.
fn is_word(symbols: &SymbolSet) -> Option<bool> {
    let is_word = symbols.is_subset(word_class());
    (is_word || !symbols.overlaps(word_class())).then_some(is_word)
}
