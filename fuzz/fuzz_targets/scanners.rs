//! The vector scanners beside loops over single bytes and characters.

#![no_main]

#[allow(dead_code, unused_imports)]
#[path = "../../runtime/src/simd/mod.rs"]
mod simd;

use det_regex::__private::Cursor;
use det_regex_compiler::__private::{Classes, SymbolSet, Unit};
use det_regex_core::bytes::ByteSet;
use det_regex_core::probe::{ByteAt, TeddyMask};

type Input<'a> = (Vec<(u8, u8)>, u8, u8, [[u8; 33]; 3], &'a [u8]);

libfuzzer_sys::fuzz_target!(|input: Input<'_>| {
    let (ranges, from, count, entries, bytes) = input;
    let ranges = ranges.iter().take(12).map(|&(low, more)| (low, low.saturating_add(more)));
    // For text, the upper half of the bytes stands for characters of every width.
    let spread = |byte: u8| match u32::from(byte) {
        byte @ ..0x80 => byte,
        0xFF => 0x10_FFFF,
        byte => 0x80 + (byte - 0x80).pow(3) / 2,
    };
    let characters =
        SymbolSet::new(ranges.clone().map(|(low, high)| (spread(low), spread(high))).collect());
    let text: Vec<u32> =
        bytes.iter().filter_map(|&b| char::from_u32(spread(b))).map(u32::from).collect();
    scans(
        &characters.intersection(&Unit::Char.universe()),
        Unit::Char,
        &text,
        from.into(),
        count.into(),
    );

    let set = SymbolSet::new(ranges.map(|(low, high)| (low.into(), high.into())).collect());
    let text: Vec<u32> = bytes.iter().map(|&byte| byte.into()).collect();
    scans(&set, Unit::Byte, &text, from.into(), count.into());
    fixed_run(&set, bytes, 4 + usize::from(count % 60));
    probes(
        &set,
        &entries[..=usize::from(count % 3)],
        bytes,
        from.into(),
        1 + usize::from(count % 32),
    );
});

/// Scans every stretch from `from` on with one cursor, which may remember what it has seen.
fn scans(set: &SymbolSet, unit: Unit, text: &[u32], from: usize, limit: usize) {
    let bytes: Vec<u8> = text.iter().flat_map(|&symbol| unit.encode(symbol)).collect();
    let mut offsets = vec![0];
    text.iter().for_each(|&symbol| offsets.push(offsets[offsets.len() - 1] + unit.width(symbol)));
    for is_counted in [false, true] {
        let mut classes = Classes::new(unit);
        classes.of_symbols(set, is_counted);
        let class = &classes.leak()[0];
        let (mut cursor, mut at) = (Cursor::whole(&bytes), from.min(text.len()));
        while at <= text.len() {
            (cursor.here()..offsets[at]).for_each(|_| cursor.advance());
            let members = text[at..].iter().take_while(|&&symbol| set.contains(symbol)).count();
            let passed = if is_counted { members.min(limit) } else { members };
            match is_counted {
                true => assert_eq!(cursor.count(class, limit as u64), passed as u64),
                false => assert_eq!(cursor.scan(class), passed > 0),
            }
            assert_eq!(cursor.here(), offsets[at + passed]);
            at += passed + 1;
        }
    }
}

/// A run of `width` bytes, of which every third may be anything.
fn fixed_run(set: &SymbolSet, text: &[u8], width: usize) {
    if set.is_empty() {
        return;
    }
    let lane = |index| if index % 3 == 2 { ByteSet::ALL } else { Unit::Byte.single_bytes(set) };
    let loads = det_regex_core::run::write(
        &(0..width).map(|index| lane(index).tests()).collect::<Vec<_>>(),
    );
    let expected = (0..width).all(|i| text.get(i).is_some_and(|&byte| lane(i).contains(byte)));
    let loads: Vec<&[u8]> = loads.iter().map(Vec::as_slice).collect();
    assert_eq!(Cursor::whole(text).run(width, &loads), expected);
}

fn probes(set: &SymbolSet, entries: &[[u8; 33]], text: &[u8], from: usize, length: usize) {
    let Some(scanners) = simd::Scanners::detect() else { return };
    let from = from.min(text.len());
    let first = |is_hit: &dyn Fn(usize) -> bool| (from..text.len()).find(|&at| is_hit(at));
    let is_member = |at: usize| text.get(at).is_some_and(|&byte| set.contains(byte.into()));

    let mut rows = [0; 32];
    set.symbols().for_each(|b| rows[(b & 15 | b >> 7 << 4) as usize] |= 1 << (b >> 4 & 7));
    assert_eq!(scanners.find_outsider(&rows, text, from), first(&|at| !is_member(at)));
    let run = first(&|at| (at..at + length).all(is_member));
    assert_eq!(scanners.find_run(&rows, length, text, from), run);

    let mut entries = entries.to_vec();
    entries.iter_mut().for_each(|entry| entry[0] &= 15);
    let byte = |at: usize, offset: u8| text.get(at + usize::from(offset)).copied();
    let bytes: Vec<[u8; 3]> = entries.iter().map(|e| [e[0], e[1], e[2] | e[1]]).collect();
    let hit = first(&|at| bytes.iter().all(|e| byte(at, e[0]).is_some_and(|b| b | e[1] == e[2])));
    let tests: Vec<_> =
        bytes.iter().map(|&[offset, fold, byte]| ByteAt { offset, fold, byte }).collect();
    assert_eq!(scanners.find_bytes(&tests, text, from), hit);
    let buckets = |at: usize, entry: &[u8; 33]| {
        byte(at, entry[0]).map(usize::from).map_or(0, |b| entry[1 + b % 16] & entry[17 + b / 16])
    };
    let hit = first(&|at| entries.iter().fold(0xFF, |all, entry| all & buckets(at, entry)) != 0);
    let mask = |entry: &[u8; 33]| {
        let nibbles = entry[1..].as_chunks().0;
        TeddyMask { offset: entry[0], by_low_nibble: nibbles[0], by_high_nibble: nibbles[1] }
    };
    let masks: Vec<TeddyMask> = entries.iter().map(mask).collect();
    assert_eq!(scanners.find_teddy(&masks, text, from), hit);
}
