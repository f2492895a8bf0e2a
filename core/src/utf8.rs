//! Decoding one character.

/// The bytes of the longest character.
pub const LONGEST: usize = 4;

#[inline(always)]
pub const fn is_continuation(byte: u8) -> bool {
    byte & 0xC0 == 0x80
}

/// The first offset from `at` on that is not inside a character.
#[inline(always)]
pub const fn next_boundary(text: &[u8], mut at: usize) -> usize {
    while at < text.len() && is_continuation(text[at]) {
        at += 1;
    }
    at
}

/// The character at `at` in valid UTF-8, and its width. The width is 0 at the end.
#[inline(always)]
pub const fn decode(text: &[u8], at: usize) -> (u32, usize) {
    const fn tail(byte: u8) -> u32 {
        byte as u32 & 0x3F
    }
    let Some((_, rest)) = text.split_at_checked(at) else { return (0, 0) };
    match *rest {
        [a @ ..0x80, ..] => (a as u32, 1),
        [a @ ..0xE0, b, ..] => ((a as u32 & 0x1F) << 6 | tail(b), 2),
        [a @ ..0xF0, b, c, ..] => ((a as u32 & 0x0F) << 12 | tail(b) << 6 | tail(c), 3),
        [a, b, c, d, ..] => ((a as u32 & 0x07) << 18 | tail(b) << 12 | tail(c) << 6 | tail(d), 4),
        _ => (0, 0),
    }
}

/// As [`decode`], for bytes that may not be UTF-8.
#[inline]
pub const fn decode_checked(text: &[u8], at: usize) -> Option<(u32, usize)> {
    let (symbol, width) = decode(text, at);
    let is_valid = match width {
        0 => false,
        1 => true,
        2 => symbol >= 0x80 && text[at] >= 0xC0,
        3 => symbol >= 0x800 && text[at] >= 0xE0 && is_continuation(text[at + 2]),
        _ => {
            symbol >= 0x10000
                && matches!(text[at], 0xF0..0xF8)
                && is_continuation(text[at + 2])
                && is_continuation(text[at + 3])
        }
    };
    if is_valid && (width == 1 || is_continuation(text[at + 1])) && char::from_u32(symbol).is_some()
    {
        Some((symbol, width))
    } else {
        None
    }
}

/// The character before `at`, if the bytes there are one.
#[inline]
pub const fn decode_before(text: &[u8], at: usize) -> Option<u32> {
    let Some((before, _)) = text.split_at_checked(at) else { return None };
    let mut start = at.saturating_sub(1);
    while start > 0 && at - start < 4 && is_continuation(before[start]) {
        start -= 1;
    }
    // Like the `regex` crate, this overlooks stray continuation bytes after a whole character.
    match decode_checked(before, start) {
        Some((symbol, _)) => Some(symbol),
        None => None,
    }
}

/// The characters on either side of `at`, where each is valid, of one or two bytes, and not at the
/// very edge. That is all that most alphabets need.
#[inline(always)]
pub const fn short_neighbours(text: &[u8], at: usize) -> (Option<u32>, Option<u32>) {
    #[inline(always)]
    const fn character(single: u8, pair: [u8; 2]) -> Option<u32> {
        match (single, pair) {
            (..0x80, _) => Some(single as u32),
            (_, [0xC2..0xE0, 0x80..0xC0]) => Some(decode(&pair, 0).0),
            _ => None,
        }
    }
    match crate::words::bytes_at(text, at.wrapping_sub(2)) {
        Some(&[a, b, c, d]) => (character(b, [a, b]), character(c, [c, d])),
        None => (None, None),
    }
}

/// The length of the unfinished character that `text` ends with.
pub fn unfinished(text: &[u8]) -> usize {
    let is_unfinished = |&length: &usize| {
        let error = core::str::from_utf8(&text[text.len() - length..]).err();
        error.is_some_and(|error| error.valid_up_to() == 0 && error.error_len().is_none())
    };
    (1..=text.len().min(3)).find(is_unfinished).unwrap_or(0)
}

/// The first and the last character that begin with the byte `lead`.
pub fn begun_by(lead: u8) -> (u32, u32) {
    let (bits, shortest, tail_bits) = match lead {
        ..0xE0 => (lead & 0x1F, 0x80, 6),
        0xED => return (0xD000, 0xD7FF),
        0xE0..0xF0 => (lead & 0x0F, 0x800, 12),
        _ => (lead & 0x07, 0x10000, 18),
    };
    let first = u32::from(bits) << tail_bits;
    (first.max(shortest), (first + (1 << tail_bits) - 1).min(char::MAX.into()))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn decoding_agrees_with_the_standard_library() {
        for c in ('\0'..=char::MAX).step_by(37) {
            let mut buffer = [0; 4];
            let bytes = c.encode_utf8(&mut buffer).as_bytes();
            assert_eq!(decode_checked(bytes, 0), Some((c.into(), bytes.len())));
            assert_eq!(decode_before(bytes, bytes.len()), Some(c.into()));
            assert_eq!(unfinished(&bytes[..bytes.len() - 1]), bytes.len() - 1);
            let (first, last) = begun_by(bytes[0]);
            assert!(c.is_ascii() || (first..=last).contains(&c.into()));
        }
        let invalid: [&[u8]; 5] =
            [b"\x80", b"\xC0\x80", b"\xC3a", b"\xED\xA0\x80", b"\xF4\x90\x80\x80"];
        assert_eq!(invalid.map(|bytes| decode_checked(bytes, 0)), [None; 5]);
    }
}
