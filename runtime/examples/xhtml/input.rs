//! Decodes a page to UTF-8 and counts its lines as the parser reads it.

use std::io::{self, BufRead, BufReader, Cursor, Read};

use quick_xml::Reader;
use quick_xml::encoding::DecodingReader;
use quick_xml::events::Event;

/// How far to look for the XML declaration.
const HEAD_BYTES: u64 = 1024;

pub struct Lines<R> {
    decoded: R,
    /// The line of the next byte, from 1.
    pub line: usize,
    last_byte: u8,
}

/// Follows a byte-order mark or else the XML declaration, and otherwise reads UTF-8.
pub fn open(mut page: impl Read) -> io::Result<Lines<impl BufRead>> {
    let mut head = Vec::new();
    page.by_ref().take(HEAD_BYTES).read_to_end(&mut head)?;
    let declared = match Reader::from_reader(&head[..]).read_event() {
        Ok(Event::Decl(declaration)) if head.starts_with(b"<?xml") => {
            if let (Some(Ok(name)), None) = (declaration.encoding(), declaration.encoder()) {
                let name = String::from_utf8_lossy(&name);
                return Err(io::Error::other(format!("the encoding `{name}` is not known")));
            }
            declaration.encoder()
        }
        _ => None,
    };
    let mut decoded = DecodingReader::new(BufReader::new(Cursor::new(head).chain(page)));
    // A declaration that could be read as ASCII is not in UTF-16, whatever it says.
    if let Some(encoding) = declared.filter(|encoding| encoding.is_ascii_compatible()) {
        decoded.set_encoding(encoding);
    }
    Ok(Lines { decoded, line: 1, last_byte: 0 })
}

/// The line ends in `text`, which are CR LF, LF or CR. `before` is the byte before it.
pub fn line_ends(before: u8, text: &[u8]) -> usize {
    let pairs = [before].into_iter().chain(text.iter().copied()).zip(text);
    pairs.filter(|&(before, &byte)| byte == b'\r' || (byte == b'\n' && before != b'\r')).count()
}

impl<R: BufRead> BufRead for Lines<R> {
    fn fill_buf(&mut self) -> io::Result<&[u8]> {
        self.decoded.fill_buf()
    }

    fn consume(&mut self, amount: usize) {
        // With bytes still to consume, this only looks at the buffer.
        if let Some(Ok(buffer)) = (amount > 0).then(|| self.decoded.fill_buf()) {
            self.line += line_ends(self.last_byte, &buffer[..amount]);
            self.last_byte = buffer[amount - 1];
        }
        self.decoded.consume(amount);
    }
}

impl<R: BufRead> Read for Lines<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let amount = self.fill_buf()?.read(buffer)?;
        self.consume(amount);
        Ok(amount)
    }
}
