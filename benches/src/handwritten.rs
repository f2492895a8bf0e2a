//! What a careful programmer would write for each workload, with 16-byte vectors where they help.

use wide::u8x16;

use crate::peers::lengths;

#[inline(always)]
fn load(bytes: &[u8]) -> Option<u8x16> {
    bytes.first_chunk().copied().map(u8x16::from_array)
}

#[inline(always)]
fn within(lanes: u8x16, low: u8, high: u8) -> u8x16 {
    let shifted = lanes - u8x16::splat(low);
    shifted.min(u8x16::splat(high - low)).simd_eq(shifted)
}

#[inline(always)]
fn equal(lanes: u8x16, byte: u8) -> u8x16 {
    lanes.simd_eq(u8x16::splat(byte))
}

/// Splits `bytes` at the first one that stops: `vector` and `scalar` are one test in two forms.
#[inline(always)]
fn until(
    bytes: &[u8],
    vector: impl Fn(u8x16) -> u8x16,
    scalar: impl Fn(u8) -> bool,
) -> (usize, &[u8]) {
    let mut at = 0;
    while let Some(lanes) = load(&bytes[at..]) {
        match vector(lanes).to_bitmask() {
            0 => at += 16,
            mask => {
                at += mask.trailing_zeros() as usize;
                return (at, &bytes[at..]);
            }
        }
    }
    at += bytes[at..].iter().take_while(|&&byte| !scalar(byte)).count();
    (at, &bytes[at..])
}

#[inline(always)]
fn span(bytes: &[u8], is_member: impl Fn(u8) -> bool) -> (usize, &[u8]) {
    let length = bytes.iter().take_while(|&&byte| is_member(byte)).count();
    (length, &bytes[length..])
}

#[inline(always)]
fn until_in_line(bytes: &[u8], stop: u8) -> (usize, &[u8]) {
    until(
        bytes,
        |lanes| equal(lanes, stop) | equal(lanes, b'\n'),
        |byte| byte == stop || byte == b'\n',
    )
}

#[inline]
pub fn is_date(text: &str) -> bool {
    let Ok(bytes) = <&[u8; 10]>::try_from(text.as_bytes()) else { return false };
    let mut both = [0; 16];
    both[..8].copy_from_slice(&bytes[..8]);
    both[8..].copy_from_slice(&bytes[2..]);
    let shifted = u8x16::from_array(both) - u8x16::from_array(*b"0000-00-00-00-00");
    let spans = u8x16::from_array([9, 9, 9, 9, 0, 9, 9, 0, 9, 9, 0, 9, 9, 0, 9, 9]);
    shifted.min(spans).simd_eq(shifted).to_bitmask() == 0xFFFF
}

#[inline]
pub fn is_uuid(text: &str) -> bool {
    let block = |at: usize, dashes: u32| {
        let lanes = load(&text.as_bytes()[at..]).unwrap_or_default();
        let hex = within(lanes, b'0', b'9') | within(lanes | u8x16::splat(0x20), b'a', b'f');
        (hex.to_bitmask() ^ !dashes & 0xFFFF) | (equal(lanes, b'-').to_bitmask() ^ dashes)
    };
    text.len() == 36
        && block(0, 1 << 8 | 1 << 13) | block(16, 1 << 2 | 1 << 7) | block(20, 1 << 3) == 0
}

#[inline]
pub fn is_email(text: &str) -> bool {
    let is_label = |byte: u8| byte.is_ascii_alphanumeric() || byte == b'-';
    let label = |lanes: u8x16| {
        within(lanes | u8x16::splat(0x20), b'a', b'z')
            | within(lanes, b'0', b'9')
            | equal(lanes, b'-')
    };
    let (length, rest) = until(
        text.as_bytes(),
        |lanes| {
            !(label(lanes)
                | equal(lanes, b'.')
                | equal(lanes, b'_')
                | equal(lanes, b'%')
                | equal(lanes, b'+'))
        },
        |byte| !is_label(byte) && !matches!(byte, b'.' | b'_' | b'%' | b'+'),
    );
    let (1.., [b'@', domain @ ..]) = (length, rest) else { return false };
    let (mut rest, mut labels) = (domain, 0);
    loop {
        match until(rest, |lanes| !label(lanes), |byte| !is_label(byte)) {
            (1.., []) => return labels > 0,
            (1.., [b'.', more @ ..]) => (rest, labels) = (more, labels + 1),
            _ => return false,
        }
    }
}

#[inline]
pub fn is_json_string(text: &str) -> bool {
    let Some(mut rest) = text.as_bytes().strip_prefix(b"\"") else { return false };
    loop {
        let special =
            |lanes: u8x16| equal(lanes, b'"') | equal(lanes, b'\\') | within(lanes, 0, 0x1F);
        rest = match until(rest, special, |byte| matches!(byte, b'"' | b'\\' | ..0x20)).1 {
            [b'"'] => return true,
            [b'\\', b'"' | b'\\' | b'/' | b'b' | b'f' | b'n' | b'r' | b't', more @ ..] => more,
            [b'\\', b'u', a, b, c, d, more @ ..]
                if [a, b, c, d].into_iter().all(u8::is_ascii_hexdigit) =>
            {
                more
            }
            _ => return false,
        };
    }
}

#[inline]
pub fn are_words(text: &str) -> bool {
    let mut is_in_word = false;
    for c in text.chars() {
        match c {
            ' ' if is_in_word => is_in_word = false,
            _ if c.is_alphanumeric() || c == '_' => is_in_word = true,
            _ => return false,
        }
    }
    is_in_word
}

/// The length of a field that may not be empty, and what follows the `separator` after it.
#[inline(always)]
fn field<'t>((length, rest): (usize, &'t [u8]), separator: &[u8]) -> Option<(usize, &'t [u8])> {
    Some((length, rest.strip_prefix(separator).filter(|_| length > 0)?))
}

#[inline]
pub fn log_fields(line: &str) -> usize {
    let parse = || {
        let (host, rest) = field(until_in_line(line.as_bytes(), b' '), b" ")?;
        let (identity, rest) = field(until_in_line(rest, b' '), b" ")?;
        let (user, rest) = field(until_in_line(rest, b' '), b" [")?;
        let (time, rest) = field(until_in_line(rest, b']'), b"] \"")?;
        let capitals =
            until(rest, |lanes| !within(lanes, b'A', b'Z'), |byte| !byte.is_ascii_uppercase());
        let (method, rest) = field(capitals, b" ")?;
        let (path, rest) = field(until_in_line(rest, b' '), b" ")?;
        let (protocol, rest) = field(until_in_line(rest, b'"'), b"\" ")?;
        let [b'0'..=b'9', b'0'..=b'9', b'0'..=b'9', b' ', size @ ..] = rest else { return None };
        let is_size = size == b"-" || (!size.is_empty() && size.iter().all(u8::is_ascii_digit));
        is_size
            .then(|| lengths([host, identity, user, time, method, path, protocol, 3, size.len()]))
    };
    parse().unwrap_or(0)
}

#[inline]
pub fn data_fields(line: &str) -> usize {
    fn optional((length, rest): (usize, &[u8])) -> Option<(usize, &[u8])> {
        Some((length, rest.strip_prefix(b";")?))
    }
    let (hex, digit) =
        (|byte| matches!(byte, b'0'..=b'9' | b'A'..=b'F'), |byte: u8| byte.is_ascii_digit());
    let parse = || {
        let (code, rest) = field(span(line.as_bytes(), hex), b";")?;
        let (name, rest) = field(until_in_line(rest, b';'), b";")?;
        let (category, rest) = field(span(rest, |byte| byte.is_ascii_alphabetic()), b";")?;
        let (class, rest) = field(span(rest, digit), b";")?;
        let (direction, rest) = field(span(rest, |byte| byte.is_ascii_uppercase()), b";")?;
        let (parts, rest) = optional(span(rest, |byte| byte != b';' && byte != b'\n'))?;
        let (decimal, rest) = optional(span(rest, digit))?;
        let (figure, rest) = optional(span(rest, digit))?;
        let (number, rest) =
            optional(span(rest, |byte| digit(byte) || byte == b'-' || byte == b'/'))?;
        let [b'Y' | b'N', b';', rest @ ..] = rest else { return None };
        let (old_name, rest) = optional(until_in_line(rest, b';'))?;
        let (comment, rest) = optional(until_in_line(rest, b';'))?;
        let (upper, rest) = optional(span(rest, hex))?;
        let (lower, rest) = optional(span(rest, hex))?;
        let (title, []) = span(rest, hex) else { return None };
        Some(lengths([
            code, name, category, class, direction, parts, decimal, figure, number, 1, old_name,
            comment, upper, lower, title,
        ]))
    };
    parse().unwrap_or(0)
}

#[inline]
pub fn is_element(text: &str) -> bool {
    let Some(inside) = text.as_bytes().strip_prefix(b"<") else { return false };
    let (length @ 1.., [b'>', rest @ ..]) = span(inside, |byte| byte.is_ascii_lowercase()) else {
        return false;
    };
    let closing = memchr::memchr(b'<', rest).and_then(|at| rest[at..].strip_prefix(b"</"));
    closing.and_then(|closing| closing.strip_suffix(b">")) == Some(&inside[..length])
}
