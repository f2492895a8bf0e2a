//! The part of a stream that a search holds.

use alloc::collections::VecDeque;
use alloc::string::String;
use alloc::vec::Vec;

use det_regex_core::shims::floor_char_boundary;
use det_regex_core::utf8;

use crate::stream::feed::from_utf8;

/// What stands for a byte that is not UTF-8. It is no word character and no line break.
const SUBSTITUTE: char = '\x1A';

/// In bytes. For a longer copy, glibc uses an instruction that AMD's processors run at a fifth of its speed between
/// buffers at nearly the same offset in a page, as an allocator tends to place a chunk and its window.
const LONGEST_COPY: usize = 2048;

/// A `String` or a `Vec<u8>`. The engines take the text of a text pattern to be UTF-8.
pub trait Storage: Default + Send + Sync {
    const IS_UTF8: bool;

    fn raw(&self) -> &[u8];

    /// Appends `bytes`, and shows `on_invalid` the offset and the value of each that it cannot hold.
    fn append(&mut self, bytes: &[u8], on_invalid: &mut dyn FnMut(usize, u8));

    fn remove_first(&mut self, count: usize);
}

impl Storage for String {
    const IS_UTF8: bool = true;

    #[inline(always)]
    fn raw(&self) -> &[u8] {
        self.as_bytes()
    }

    fn append(&mut self, bytes: &[u8], on_invalid: &mut dyn FnMut(usize, u8)) {
        if let Ok(mut rest) = from_utf8(bytes) {
            self.reserve(rest.len());
            while !rest.is_empty() {
                let (piece, after) = rest.split_at(floor_char_boundary(rest, LONGEST_COPY));
                self.push_str(piece);
                rest = after;
            }
            return;
        }
        for part in bytes.utf8_chunks() {
            self.push_str(part.valid());
            for &byte in part.invalid() {
                on_invalid(self.len(), byte);
                self.push(SUBSTITUTE);
            }
        }
    }

    fn remove_first(&mut self, count: usize) {
        self.drain(..count);
    }
}

impl Storage for Vec<u8> {
    const IS_UTF8: bool = false;

    #[inline(always)]
    fn raw(&self) -> &[u8] {
        self
    }

    fn append(&mut self, bytes: &[u8], _: &mut dyn FnMut(usize, u8)) {
        self.reserve(bytes.len());
        bytes.chunks(LONGEST_COPY).for_each(|piece| self.extend_from_slice(piece));
    }

    fn remove_first(&mut self, count: usize) {
        self.drain(..count);
    }
}

#[derive(Default)]
pub(super) struct Window<S> {
    pub text: S,
    /// The offset of `text` in the stream.
    pub base: u64,
    /// The bytes that are not UTF-8 and have not been passed yet, by their offsets in the stream.
    pub invalid: VecDeque<(u64, u8)>,
    /// The start of a character whose other bytes are still to come.
    unfinished: Vec<u8>,
}

impl<S: Storage> Window<S> {
    /// If it `decodes`, a character that `chunk` ends inside is held back.
    pub fn append(&mut self, mut chunk: &[u8], decodes: bool) {
        while let (false, Some((&byte, rest))) = (self.unfinished.is_empty(), chunk.split_first()) {
            let is_part = utf8::is_continuation(byte);
            if is_part {
                self.unfinished.push(byte);
                chunk = rest;
            }
            if !is_part || utf8::unfinished(&self.unfinished) == 0 {
                self.flush();
            }
        }
        let held = if decodes || S::IS_UTF8 { utf8::unfinished(chunk) } else { 0 };
        let (whole, unfinished) = chunk.split_at(chunk.len() - held);
        self.push(whole);
        self.unfinished.extend_from_slice(unfinished);
    }

    /// Stops waiting for the rest of a character.
    pub fn flush(&mut self) {
        let unfinished = core::mem::take(&mut self.unfinished);
        self.push(&unfinished);
    }

    fn push(&mut self, bytes: &[u8]) {
        let Self { text, base, invalid, .. } = self;
        text.append(bytes, &mut |at, byte| invalid.push_back((*base + at as u64, byte)));
    }

    /// The offset in `text` of the next byte that is not UTF-8.
    pub fn barrier(&self) -> Option<usize> {
        self.invalid.front().map(|first| (first.0 - self.base) as usize)
    }

    pub fn remove_first(&mut self, count: usize) {
        self.text.remove_first(count);
        self.base += count as u64;
    }
}
