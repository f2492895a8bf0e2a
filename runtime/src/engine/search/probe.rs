//! Scans for the bytes that a match must hold.

use det_regex_core::class::Class;
use det_regex_core::probe::{ByteAt, TeddyMask};

use crate::engine::cursor::{Cursor, Mode};
use crate::simd::Scanners;

pub type Probe =
    det_regex_core::probe::Probe<&'static Class, &'static [ByteAt], &'static [TeddyMask]>;

/// The first hit at or after `from`, which is within the text.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn find(probe: &Probe, text: &[u8], from: usize) -> Option<usize> {
    match *probe {
        Probe::Anywhere => Some(from),
        Probe::TextStart => (from == 0).then_some(0),
        Probe::TextEnd => Some(text.len()),
        Probe::Outside(misses) => {
            let mut cursor = Cursor::new(text, from, Mode::Prefix);
            cursor.scan(misses);
            (!cursor.at_end()).then_some(cursor.at)
        }
        Probe::Bytes(tests) => match (tests, Scanners::detect()) {
            ([_, _, ..], Some(scanners)) => scanners.find_bytes(tests, text, from),
            _ => find_bytes(tests, text, from),
        },
        Probe::Teddy(masks) => match Scanners::detect() {
            Some(scanners) => scanners.find_teddy(masks, text, from),
            None => find_teddy(masks, text, from),
        },
        Probe::Run(class, length) => match Scanners::detect() {
            Some(scanners) => scanners.find_run(&class.nibble_rows, length as usize, text, from),
            None => find_run(class, length as usize, text, from),
        },
    }
}

fn find_bytes(tests: &[ByteAt], text: &[u8], mut from: usize) -> Option<usize> {
    let (&ByteAt { offset, fold, byte }, others) = tests.split_first()?;
    loop {
        let rest = text.get(from + usize::from(offset)..)?;
        let hit = from
            + match fold {
                0 => memchr::memchr(byte, rest)?,
                _ => memchr::memchr2(byte, byte ^ fold, rest)?,
            };
        let holds = |test: &ByteAt| {
            text.get(hit + usize::from(test.offset))
                .is_some_and(|found| found | test.fold == test.byte)
        };
        if others.iter().all(holds) {
            return Some(hit);
        }
        from = hit + 1;
    }
}

fn find_teddy(masks: &[TeddyMask], text: &[u8], from: usize) -> Option<usize> {
    (from..text.len()).find(|&hit| {
        let allowed = masks.iter().try_fold(u8::MAX, |buckets, mask| {
            let byte = *text.get(hit + usize::from(mask.offset))?;
            Some(buckets & mask.buckets(byte)).filter(|&left| left != 0)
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
