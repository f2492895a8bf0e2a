//! Spells a class of characters as bytes, for `(?u)` in a byte pattern.
//!
//! The result is a trie, so a class never conflicts with itself.

use regex_syntax::utf8::Utf8Sequences;

use crate::ir::symbols::SymbolSet;
use crate::ir::tree::{Kind, NodeId, Tree};
use crate::support::diagnostic::Span;
use crate::support::hash::gather;
use crate::support::lists::CollectVec;

/// The byte ranges of some encodings that have one length.
type Sequence = Vec<(u32, u32)>;

pub(super) fn spell(characters: &SymbolSet, span: Span, tree: &mut Tree) -> NodeId {
    let mut sequences: Vec<Sequence> = Vec::new();
    for &(low, high) in characters.ranges() {
        if let (Some(low), Some(high)) = (char::from_u32(low), char::from_u32(high)) {
            sequences.extend(Utf8Sequences::new(low, high).map(|sequence| {
                let ranges = sequence.as_slice().iter();
                ranges.map(|range| (range.start.into(), range.end.into())).collect_vec()
            }));
        }
    }
    trie(&sequences, span, tree)
}

/// `sequences` are in order, and their first ranges are equal or disjoint.
fn trie(sequences: &[Sequence], span: Span, tree: &mut Tree) -> NodeId {
    // First bytes that lead to the same endings share a branch.
    let endings = sequences.chunk_by(|a, b| a[0] == b[0]).map(|same_head| {
        (same_head.iter().map(|s| s[1..].to_vec()).collect::<Vec<Sequence>>(), same_head[0][0])
    });
    let mut branches = Vec::new();
    for (ending, head) in gather(endings) {
        let mut branch = tree.push(Kind::Symbol(SymbolSet::new(head)), span);
        if !ending[0].is_empty() {
            let rest = trie(&ending, span, tree);
            branch = tree.push(Kind::Concat(vec![branch, rest]), span);
        }
        branches.push(branch);
    }
    match branches[..] {
        [only] => only,
        _ => tree.push(Kind::Choice(branches), span),
    }
}
