//! Runs a machine that is too large to be code from the plain table of the compiler's `dense_table`.

use super::cursor::Cursor;
use super::table::word;
use super::utf8;

const ACCEPTS: usize = 1;
const ACCEPTS_AT_END: usize = 2;

pub struct Dense {
    pub narrow: &'static [u8; 256],
    pub wide: &'static [u8],
    pub cells: &'static [u8],
    pub columns: usize,
    pub reads_characters: bool,
}

impl Dense {
    /// Does what generated code would do with `cursor`.
    #[inline]
    pub const fn run(&self, cursor: &mut Cursor<'_>) {
        let (reached, accepted) = self.follow(cursor.text, cursor.at);
        if let Some(accepted) = accepted {
            cursor.at = accepted;
            cursor.accept();
        }
        cursor.at = reached;
    }

    /// Returns how far it read, and where it last accepted.
    const fn follow(&self, text: &[u8], mut at: usize) -> (usize, Option<usize>) {
        let (mut row, mut accepted) = (if at == 0 { 2 } else { 1 }, None);
        while at < text.len() {
            if self.cell(row, 0) & ACCEPTS != 0 {
                accepted = Some(at);
            }
            let (column, width) = match text[at] {
                0x80.. if self.reads_characters => self.wide_column(text, at),
                byte => (self.narrow[byte as usize] as usize, 1),
            };
            row = self.cell(row, column);
            if row == 0 {
                return (at, accepted);
            }
            at += width;
        }
        (at, if self.cell(row, 0) & ACCEPTS_AT_END != 0 { Some(at) } else { accepted })
    }

    #[inline(always)]
    const fn cell(&self, row: usize, column: usize) -> usize {
        u16::from_le_bytes(self.cells.as_chunks().0[row * self.columns + column]) as usize
    }

    const fn wide_column(&self, text: &[u8], at: usize) -> (usize, usize) {
        let (symbol, width) = utf8::decode(text, at);
        let (mut low, mut high) = (0, if width == 0 { 0 } else { self.wide.len() / 12 });
        while low < high {
            let middle = low + (high - low) / 2;
            if word(self.wide, 3 * middle + 1) < symbol {
                low = middle + 1;
            } else if word(self.wide, 3 * middle) > symbol {
                high = middle;
            } else {
                return (word(self.wide, 3 * middle + 2) as usize, width);
            }
        }
        (1, width)
    }
}
