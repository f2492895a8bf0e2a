//! Writes what the tables of a machine and of a program share.

use alloc::{vec, vec::Vec};

use det_regex_core::fold::Fold;
use det_regex_core::look::Look;
use det_regex_core::table::{
    COUNTERS, DECODES, FLAGS, HAS_LOOKS, IS_UTF8, MEMORIES, REGISTERS, Table,
};

use crate::words::push_words;

/// Writes the words of a [`Table`].
pub struct TableWriter {
    pub(crate) words: Vec<u32>,
    /// The states of a machine that have been written.
    pub(crate) states: usize,
}

impl TableWriter {
    pub fn new(is_utf8: bool, counters: usize, registers: usize, states: usize) -> Self {
        let mut words = vec![0; Table::BODY + states];
        words[FLAGS] = if is_utf8 { IS_UTF8 | DECODES } else { 0 };
        (words[COUNTERS], words[REGISTERS]) = (counters as u32, registers as u32);
        Self { words, states: 0 }
    }

    pub fn finish(mut self, memories: &[usize]) -> Vec<u8> {
        self.words[MEMORIES] = self.words.len() as u32;
        self.words.extend(memories.iter().map(|&variable| variable as u32));
        let mut bytes = Vec::with_capacity(4 * self.words.len());
        push_words(&mut bytes, &self.words);
        bytes
    }

    pub(crate) fn look(&mut self, look: Look) -> u32 {
        self.words[FLAGS] |=
            HAS_LOOKS | if look.is_unicode() || look.around().is_some() { DECODES } else { 0 };
        look.number() as u32
    }

    pub(crate) fn fold(&mut self, fold: Fold) -> u32 {
        self.words[FLAGS] |= if fold == Fold::Unicode { DECODES } else { 0 };
        fold as u32
    }
}
