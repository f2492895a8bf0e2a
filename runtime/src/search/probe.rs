//! Scans for the bytes that a match must hold.

use crate::engine::class::Class;
use crate::engine::cursor::{Cursor, Mode};
use crate::simd::Scanners;

/// The compiler's `Probe`, which says what each kind is.
pub enum Probe {
    Anywhere,
    TextStart,
    TextEnd,
    /// The bytes that are no hit.
    Common(&'static Class),
    /// Entries of an offset, a fold and the folded byte, rarest first.
    Bytes(&'static [u8]),
    /// Entries of an offset and two nibble tables.
    Buckets(&'static [u8]),
    Run(&'static Class, u32),
}

impl Probe {
    /// The first hit at or after `from`, which is within the text.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn find(&self, text: &[u8], from: usize) -> Option<usize> {
        match *self {
            Self::Anywhere => Some(from),
            Self::TextStart => (from == 0).then_some(0),
            Self::TextEnd => Some(text.len()),
            Self::Common(misses) => {
                let mut cursor = Cursor::new(text, from, Mode::Prefix);
                cursor.scan(misses);
                (!cursor.at_end()).then_some(cursor.at)
            }
            Self::Bytes(entries) => match (entries.as_chunks().0, Scanners::detect()) {
                (entries @ [_, _, ..], Some(scanners)) => scanners.find_bytes(entries, text, from),
                (entries, _) => find_bytes(entries, text, from),
            },
            Self::Buckets(entries) => match Scanners::detect() {
                Some(scanners) => scanners.find_buckets(entries.as_chunks().0, text, from),
                None => find_buckets(entries.as_chunks().0, text, from),
            },
            Self::Run(class, length) => match Scanners::detect() {
                Some(scanners) => scanners.find_run(class.rows(), length as usize, text, from),
                None => find_run(class, length as usize, text, from),
            },
        }
    }
}

fn find_bytes(entries: &[[u8; 3]], text: &[u8], mut from: usize) -> Option<usize> {
    let (&[offset, fold, byte], others) = entries.split_first()?;
    loop {
        let rest = text.get(from + usize::from(offset)..)?;
        let hit = from
            + match fold {
                0 => memchr::memchr(byte, rest)?,
                _ => memchr::memchr2(byte, byte ^ fold, rest)?,
            };
        let holds = |&[offset, fold, byte]: &[u8; 3]| {
            text.get(hit + usize::from(offset)).is_some_and(|found| found | fold == byte)
        };
        if others.iter().all(holds) {
            return Some(hit);
        }
        from = hit + 1;
    }
}

fn find_buckets(entries: &[[u8; 33]], text: &[u8], from: usize) -> Option<usize> {
    (from..text.len()).find(|&hit| {
        let allowed = entries.iter().try_fold(u8::MAX, |buckets, entry| {
            let byte = usize::from(*text.get(hit + usize::from(entry[0]))?);
            Some(buckets & entry[1 + (byte & 15)] & entry[17 + (byte >> 4)])
                .filter(|&left| left != 0)
        });
        allowed.is_some()
    })
}

/// Looks at each window from its end, so that one outsider there skips all of it.
fn find_run(class: &Class, length: usize, text: &[u8], mut from: usize) -> Option<usize> {
    loop {
        match text.get(from..)?.get(..length)?.iter().rposition(|&byte| !class.passes(byte)) {
            Some(outsider) => from += outsider + 1,
            None => return Some(from),
        }
    }
}
