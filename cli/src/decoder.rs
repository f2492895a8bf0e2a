//! Turns UTF-16 or UTF-32 into UTF-8 as it is read.

use std::io::{self, Cursor, ErrorKind, Read};

const CHUNK_BYTES: usize = 8 << 10;
const FIRST_HALVES: std::ops::Range<u32> = 0xD800..0xDC00;

pub struct Decoder<R> {
    source: R,
    /// The bytes in a code unit.
    width: usize,
    is_big_endian: bool,
    /// Those that are not a whole character yet.
    undecoded: Vec<u8>,
    decoded: Cursor<Vec<u8>>,
}

impl<R: Read> Decoder<R> {
    pub fn new(source: R, width: usize, is_big_endian: bool) -> Self {
        Self { source, width, is_big_endian, undecoded: Vec::new(), decoded: Cursor::default() }
    }

    /// Returns whether the source had more.
    fn refill(&mut self) -> io::Result<bool> {
        let mut chunk = [0; CHUNK_BYTES];
        let length = self.source.read(&mut chunk)?;
        self.undecoded.extend(&chunk[..length]);
        let append = |value: u32, &byte: &u8| value << 8 | u32::from(byte);
        let unit = |bytes: &[u8]| {
            if self.is_big_endian {
                bytes.iter().fold(0, append)
            } else {
                bytes.iter().rfold(0, append)
            }
        };
        let mut units: Vec<u32> = self.undecoded.chunks_exact(self.width).map(unit).collect();
        if self.width == 2 && units.last().is_some_and(|last| FIRST_HALVES.contains(last)) {
            units.pop();
        }
        self.undecoded.drain(..units.len() * self.width);
        let text: Option<String> = match self.width {
            2 => {
                char::decode_utf16(units.iter().map(|&unit| unit as u16)).map(Result::ok).collect()
            }
            _ => units.into_iter().map(char::from_u32).collect(),
        };
        let Some(text) = text.filter(|_| length > 0 || self.undecoded.is_empty()) else {
            let message =
                format!("this is not UTF-{}, as its byte-order mark says", 8 * self.width);
            return Err(io::Error::new(ErrorKind::InvalidData, message));
        };
        self.decoded = Cursor::new(text.into_bytes());
        Ok(length > 0)
    }
}

impl<R: Read> Read for Decoder<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        loop {
            let length = self.decoded.read(buffer)?;
            if length > 0 || buffer.is_empty() || !self.refill()? {
                return Ok(length);
            }
        }
    }
}
