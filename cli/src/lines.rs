//! Reads lines, whatever ends them and whichever byte-order mark comes before them.

use std::io::{self, BufRead, BufReader, Cursor, ErrorKind, Read};

use crate::decoder::Decoder;

#[derive(Clone, Copy)]
enum Encoding {
    Utf8,
    /// UTF-16 or UTF-32, by the bytes in a code unit.
    CodeUnits {
        width: usize,
        is_big_endian: bool,
    },
}

/// A longer mark comes before one that it begins with.
const MARKS: [(&[u8], Encoding); 5] = [
    (b"\xEF\xBB\xBF", Encoding::Utf8),
    (b"\xFF\xFE\0\0", Encoding::CodeUnits { width: 4, is_big_endian: false }),
    (b"\0\0\xFE\xFF", Encoding::CodeUnits { width: 4, is_big_endian: true }),
    (b"\xFF\xFE", Encoding::CodeUnits { width: 2, is_big_endian: false }),
    (b"\xFE\xFF", Encoding::CodeUnits { width: 2, is_big_endian: true }),
];

pub struct Lines {
    reader: BufReader<Box<dyn Read>>,
    /// Whether the last line ended in a carriage return, which a line feed may yet follow.
    after_return: bool,
}

impl Lines {
    /// Input that `is_text` is refused if it seems to be UTF-16 without a mark.
    pub fn new(source: Box<dyn Read>, is_text: bool) -> io::Result<Self> {
        let mut source = BufReader::new(source);
        // Waits for no more than could still be a mark, since the source may be a terminal.
        let mut head = Vec::new();
        while MARKS.iter().any(|mark| mark.0.len() > head.len() && mark.0.starts_with(&head)) {
            if source.by_ref().take(1).read_to_end(&mut head)? == 0 {
                break;
            }
        }
        let mark = MARKS.iter().find(|mark| head.starts_with(mark.0));
        if mark.is_none() && is_text && seems_utf16(&[&head, source.buffer()].concat()) {
            let message = "this looks like UTF-16 without a byte-order mark; convert it to UTF-8";
            return Err(io::Error::new(ErrorKind::InvalidData, message));
        }
        let rest = Cursor::new(head.split_off(mark.map_or(0, |m| m.0.len()))).chain(source);
        let decoded: Box<dyn Read> = match mark {
            Some(&(_, Encoding::CodeUnits { width, is_big_endian })) => {
                Box::new(Decoder::new(rest, width, is_big_endian))
            }
            _ => Box::new(rest),
        };
        Ok(Self { reader: BufReader::new(decoded), after_return: false })
    }

    /// Whether the next line has begun to arrive.
    pub fn is_ready(&self) -> bool {
        self.reader.buffer().len() > usize::from(self.after_return)
    }

    /// Replaces `line` with the next one, without its end. Returns whether there was one. Of a line with more
    /// than `most` bytes it keeps only a few more.
    pub fn next_into(&mut self, line: &mut Vec<u8>, most: usize) -> io::Result<bool> {
        line.clear();
        loop {
            let buffer = match self.reader.fill_buf() {
                Ok([]) => return Ok(!line.is_empty()),
                Ok(buffer) => buffer,
                Err(error) if error.kind() == ErrorKind::Interrupted => continue,
                Err(error) => return Err(error),
            };
            let start = usize::from(std::mem::take(&mut self.after_return) && buffer[0] == b'\n');
            let end = buffer[start..].iter().position(|byte| matches!(byte, b'\n' | b'\r'));
            let Some(end) = end.map(|length| start + length) else {
                if line.len() <= most {
                    line.extend_from_slice(&buffer[start..]);
                }
                let length = buffer.len();
                self.reader.consume(length);
                continue;
            };
            line.extend_from_slice(&buffer[start..end]);
            self.after_return = buffer[end] == b'\r';
            self.reader.consume(end + 1);
            return Ok(true);
        }
    }
}

/// Whether every other byte is zero at the start, as in Latin text that is UTF-16.
fn seems_utf16(bytes: &[u8]) -> bool {
    let pairs = || bytes.chunks_exact(2).take(8);
    pairs().len() >= 2
        && [0, 1].iter().any(|&side| pairs().all(|pair| pair[side] == 0 && pair[1 - side] != 0))
}
