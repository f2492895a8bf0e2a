//! A deterministic pattern with references for any language over one symbol.
//!
//! This is Theorem 6 of Freydenberger and Schmid. The automaton is a chain and then a cycle. One
//! symbol is handed from memory to memory, and the memory that holds it says how far it is to the
//! cycle's next accepting state.

use crate::language::Dfa;
use det_regex_front::support::limits;
use det_regex_front::support::lists::CollectVec;

/// The atom that all of `dfa`'s arrows read, if there is just one.
pub(super) fn only_atom(dfa: &Dfa) -> Option<usize> {
    let mut atoms = dfa.states.iter().flat_map(|state| &state.arrows).map(|arrow| arrow.0);
    let first = atoms.next()?;
    atoms.all(|atom| atom == first).then_some(first)
}

/// The pattern for `dfa`, which reads only `symbol` and has several accepting states on a cycle.
pub(super) fn with_references(dfa: &Dfa, symbol: &str) -> Option<String> {
    // States are numbered along the chain, so the last one closes the cycle.
    let cycle = dfa.states.last()?.arrows.first()?.1..dfa.states.len();
    let accepts = |length: usize| match length.checked_sub(cycle.start) {
        Some(along) => dfa.states[cycle.start + along % cycle.len()].accepting,
        None => dfa.states[length].accepting,
    };
    // The chain must read a symbol, and the cycle must begin with a stride of two or more.
    let end = (cycle.start.max(1)..=cycle.end).find(|&at| accepts(at) && !accepts(at + 1))?;
    let strides = |from: usize, to: usize| {
        let stops: Vec<usize> = (from..=to).filter(|&at| at == from || accepts(at)).collect_vec();
        stops.windows(2).map(|pair| pair[1] - pair[0]).collect::<Vec<usize>>()
    };
    let (chain, rounds) = (strides(0, end), strides(end, end + cycle.len()));
    let last = rounds.len();
    if !(2..=limits::UNARY_MEMORIES).contains(&last) {
        return None;
    }
    let name = |memory: usize| char::from(b'n' + memory as u8);
    let recall = |memory: usize| format!(r"\k<{}>", name(memory));
    let mut round = format!("(?<{}>{})", name(0), recall(last));
    for memory in (1..=last).rev() {
        round += &format!("(?<{}>{})", name(memory), recall(memory - 1));
    }
    for (index, stride) in rounds.iter().enumerate() {
        round += &times(&recall(index + 1), stride - if index == 0 { 2 } else { 1 });
    }
    let (final_stride, earlier) = chain.split_last()?;
    let mut text =
        format!("(?<{}>{symbol}){}(?:{round})*", name(last), times(symbol, final_stride - 1));
    for &stride in earlier.iter().rev() {
        text = format!("{}(?:{text})?", times(symbol, stride));
    }
    Some(if accepts(0) { format!("(?:{text})?") } else { text })
}

fn times(item: &str, count: usize) -> String {
    if count < 2 { item.repeat(count) } else { format!("{item}{{{count}}}") }
}
