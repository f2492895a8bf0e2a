//! The vector scanners beside loops over single bytes and characters.

#![no_main]

use det_regex::__private::{Confirm, Cursor, Filter, Probe};
use det_regex_compiler::__private::{ClassUse, Classes, SymbolSet, Unit};
use det_regex_core::bytes::ByteSet;
use det_regex_core::probe::{ByteAt, Row, Sieve, TeddyMask};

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
    for (is_counted, is_lean) in [(false, false), (false, true), (true, false), (true, true)] {
        let mut classes = Classes::new(unit);
        classes.of_symbols(set, ClassUse::count_if(is_counted));
        let class = &classes.leak()[0];
        let (mut cursor, mut at) = (Cursor::whole(&bytes), from.min(text.len()));
        while at <= text.len() {
            (cursor.here()..offsets[at]).for_each(|_| cursor.advance());
            let members = text[at..].iter().take_while(|&&symbol| set.contains(symbol)).count();
            let passed = if is_counted { members.min(limit) } else { members };
            match (is_counted, is_lean) {
                (true, true) => {
                    assert_eq!(cursor.count::<true>(class, limit as u64), passed as u64)
                }
                (true, false) => {
                    assert_eq!(cursor.count::<false>(class, limit as u64), passed as u64)
                }
                (false, true) => assert_eq!(cursor.scan::<true>(class), passed > 0),
                (false, false) => assert_eq!(cursor.scan::<false>(class), passed > 0),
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
    let loads = det_regex_alloc::run::write(
        &(0..width)
            .map(|index| det_regex_alloc::class::byte_tests(lane(index)))
            .collect::<Vec<_>>(),
    );
    let expected = (0..width).all(|i| text.get(i).is_some_and(|&byte| lane(i).contains(byte)));
    let loads: Vec<&[u8]> = loads.iter().map(Vec::as_slice).collect();
    assert_eq!(Cursor::whole(text).run(width, &loads), expected);
}

fn probes(set: &SymbolSet, entries: &[[u8; 33]], text: &[u8], from: usize, length: usize) {
    let check = |probe, is_hit: &dyn Fn(usize) -> bool| {
        let filter = Filter {
            probe,
            steps_back: &[],
            before: 0,
            behind: 0,
            hits_at_end: false,
            characters: None,
        };
        assert_eq!(
            filter.first_hit::<false>(text, from),
            (from..text.len()).find(|&at| is_hit(at))
        );
    };
    let is_member = |at: usize| text.get(at).is_some_and(|&byte| set.contains(byte.into()));
    let mut classes = Classes::new(Unit::Byte);
    classes.of_bytes(Unit::Byte.single_bytes(set));
    let class = &classes.leak()[0];
    check(Probe::Outside(class), &|at| !is_member(at));
    let row =
        Row { classes: [class; 2], seconds: 0, length: length as u32, counts_characters: false };
    check(Probe::Row(row), &|at| (at..at + length).all(is_member));

    let byte = |at: usize, offset: u8| text.get(at + usize::from(offset)).copied();
    let test = |entry: &[u8; 33]| {
        let fold = 1_u8.unbounded_shl(u32::from(entry[1] % 16));
        ByteAt { offset: entry[0] & 15, fold, byte: entry[2] | fold }
    };
    let tests = &*entries.iter().map(test).collect::<Vec<_>>().leak();
    check(Probe::Bytes(tests, Confirm::default()), &|at| {
        tests.iter().all(|it| byte(at, it.offset).is_some_and(|b| b | it.fold == it.byte))
    });

    let mask = |entry: &[u8; 33]| {
        let nibbles = entry[1..].as_chunks().0;
        TeddyMask { offset: entry[0] & 15, by_low_nibble: nibbles[0], by_high_nibble: nibbles[1] }
    };
    let buckets = |at: usize, entry: &[u8; 33]| {
        let byte = byte(at, entry[0] & 15).map(usize::from);
        byte.map_or(0, |byte| entry[1 + byte % 16] & entry[17 + byte / 16])
    };
    check(
        Probe::Teddy(entries.iter().map(mask).collect::<Vec<_>>().leak(), Sieve::default()),
        &|at| entries.iter().fold(0xFF, |all, entry| all & buckets(at, entry)) != 0,
    );
}
