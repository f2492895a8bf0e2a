//! A text that may be far too long to write out, such as four billion rounds of a counter.

use crate::support::lists::CollectVec;

/// A text as symbols and repeated parts.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Witness {
    pieces: Vec<Piece>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
enum Piece {
    Symbol(u32),
    /// The count saturates.
    Repeat(Witness, u128),
}

/// Repeats up to this long are written out.
const SHORT: u128 = 12;
/// The most symbols, and the most parts, that a description keeps from each end.
const KEPT_SYMBOLS: usize = 24;
const KEPT_PARTS: usize = 3;
/// A repeated part whose description has more bytes than this is given only by its length.
const LONGEST_PART: usize = 100;

impl From<&[u32]> for Witness {
    fn from(symbols: &[u32]) -> Self {
        Self { pieces: symbols.iter().copied().map(Piece::Symbol).collect_vec() }
    }
}

impl Witness {
    pub fn push(&mut self, symbol: u32) {
        self.pieces.push(Piece::Symbol(symbol));
    }

    /// Appends `part`, `count` times.
    pub fn push_repeated(&mut self, part: &Self, count: u128) {
        match (&part.pieces[..], count) {
            ([], _) | (_, 0) => {}
            (_, 1) => self.pieces.extend_from_slice(&part.pieces),
            ([Piece::Repeat(inner, times)], _) => {
                self.pieces.push(Piece::Repeat(inner.clone(), times.saturating_mul(count)));
            }
            (pieces, mut count) => {
                while self.pieces.ends_with(pieces) {
                    self.pieces.truncate(self.pieces.len() - pieces.len());
                    count = count.saturating_add(1);
                }
                self.pieces.push(Piece::Repeat(part.clone(), count));
            }
        }
    }

    /// The number of symbols; it saturates.
    pub fn len(&self) -> u128 {
        self.pieces.iter().fold(0, |sum, piece| match piece {
            Piece::Symbol(_) => sum.saturating_add(1),
            Piece::Repeat(part, count) => sum.saturating_add(part.len().saturating_mul(*count)),
        })
    }

    pub fn is_empty(&self) -> bool {
        self.pieces.is_empty()
    }

    /// The memory that the witness takes, in pieces.
    pub(super) fn size(&self) -> usize {
        let size = |piece: &Piece| match piece {
            Piece::Symbol(_) => 1,
            Piece::Repeat(part, _) => 1 + part.size(),
        };
        self.pieces.iter().map(size).sum()
    }

    /// The text written out, if it has at most `limit` symbols.
    pub fn symbols(&self, limit: usize) -> Option<Vec<u32>> {
        if self.len() > limit as u128 {
            return None;
        }
        let mut symbols = Vec::new();
        for piece in &self.pieces {
            match piece {
                Piece::Symbol(symbol) => symbols.push(*symbol),
                Piece::Repeat(part, count) => {
                    symbols.extend(part.symbols(limit)?.repeat(*count as usize));
                }
            }
        }
        Some(symbols)
    }

    /// The text for a message, as in `"x", then "ab" 5000 times`. `quote` writes a run of symbols.
    pub fn describe(&self, quote: &dyn Fn(&[u32]) -> String) -> String {
        if let Some(symbols) = self.symbols(SHORT as usize) {
            return quote(&symbols);
        }
        let mut parts = Vec::new();
        let mut run = Vec::new();
        let flush = |run: &mut Vec<u32>, parts: &mut Vec<String>| {
            if run.len() > 3 * KEPT_SYMBOLS {
                let (head, tail) = (&run[..KEPT_SYMBOLS], &run[run.len() - KEPT_SYMBOLS..]);
                let more = run.len() - 2 * KEPT_SYMBOLS;
                parts.push(format!("{}, {more} more, then {}", quote(head), quote(tail)));
            } else if !run.is_empty() {
                parts.push(quote(run));
            }
            run.clear();
        };
        for (part, count) in self.runs() {
            match part.symbols(SHORT as usize) {
                Some(symbols) if count == 1 || count <= SHORT / symbols.len() as u128 => {
                    run.extend(symbols.repeat(count as usize));
                }
                short => {
                    flush(&mut run, &mut parts);
                    let text = part.describe(quote);
                    let text = match short {
                        None if text.len() > LONGEST_PART => {
                            format!("a text of length {}", amount(part.len()))
                        }
                        None if text.contains(" times") => format!("({text})"),
                        _ => text,
                    };
                    parts.push(format!("{text} {} times", amount(count)));
                }
            }
        }
        flush(&mut run, &mut parts);
        if parts.len() > 2 * KEPT_PARTS + 1 {
            parts.splice(KEPT_PARTS..parts.len() - KEPT_PARTS, ["…".to_owned()]);
        }
        parts.join(", then ")
    }

    /// The pieces as repeated parts, with equal neighbours merged.
    fn runs(&self) -> Vec<(Self, u128)> {
        let mut runs: Vec<(Self, u128)> = Vec::new();
        let mut rest = &self.pieces[..];
        while let [piece, after @ ..] = rest {
            rest = after;
            let (part, mut count) = match piece {
                Piece::Symbol(_) => (Self { pieces: vec![piece.clone()] }, 1),
                Piece::Repeat(part, count) => (part.clone(), *count),
            };
            while let Some(after) = rest.strip_prefix(&part.pieces[..]) {
                (rest, count) = (after, count.saturating_add(1));
            }
            match runs.last_mut() {
                Some(last) if last.0 == part => last.1 = last.1.saturating_add(count),
                _ => runs.push((part, count)),
            }
        }
        runs
    }
}

fn amount(count: u128) -> String {
    match count {
        u128::MAX => "over 10^38".to_owned(),
        _ => count.to_string(),
    }
}
