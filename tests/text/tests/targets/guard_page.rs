//! No matcher reads outside its text: each runs on texts that touch a page that faults.
//!
//! A text against the page after it takes every alignment as its length grows. Overreading one that
//! is away from a page cannot fault, so there the bytes around it are such as would change the answer.

#![cfg(unix)]

use std::fmt::Debug;
use std::{ptr, slice};

use det_regex::{Haystack, Pattern, Regex, det_regex};

/// Past two rounds of the widest loop, with its tail.
const LONGEST: usize = 200;

/// A page between two that cannot be read. It lasts as long as the process.
fn guarded_page() -> &'static mut [u8] {
    // SAFETY: the mapping is new and never freed, and the slice is the part of it that is writable.
    unsafe {
        let size = usize::try_from(libc::sysconf(libc::_SC_PAGESIZE)).unwrap();
        let flags = libc::MAP_PRIVATE | libc::MAP_ANONYMOUS;
        let pages = libc::mmap(ptr::null_mut(), 3 * size, libc::PROT_NONE, flags, -1, 0);
        assert_ne!(pages, libc::MAP_FAILED);
        let middle = pages.byte_add(size);
        assert_eq!(libc::mprotect(middle, size, libc::PROT_READ | libc::PROT_WRITE), 0);
        slice::from_raw_parts_mut(middle.cast(), size)
    }
}

#[test]
fn the_pages_on_both_sides_cannot_be_read() {
    use std::os::fd::AsRawFd;
    let page = guarded_page().as_ptr_range();
    let (_reader, writer) = std::os::unix::net::UnixStream::pair().unwrap();
    // SAFETY: the kernel checks the address, and fails the call where a read would fault.
    let is_readable = |at: *const u8| unsafe { libc::write(writer.as_raw_fd(), at.cast(), 1) == 1 };
    let edges = [page.start.wrapping_sub(1), page.start, page.end.wrapping_sub(1), page.end];
    assert_eq!(edges.map(is_readable), [false, true, true, false]);
}

trait FromBytes: Haystack {
    fn from_bytes(bytes: &[u8]) -> Option<&Self>;
}

impl FromBytes for str {
    fn from_bytes(bytes: &[u8]) -> Option<&Self> {
        std::str::from_utf8(bytes).ok()
    }
}

impl FromBytes for [u8] {
    fn from_bytes(bytes: &[u8]) -> Option<&Self> {
        Some(bytes)
    }
}

fn answers<P: Pattern<Text: FromBytes>>(regex: Regex<P>, bytes: &[u8]) -> impl Debug + Eq + use<P> {
    let mut stream = regex.stream();
    let streamed = stream.feed(bytes).and_then(|()| stream.finish());
    let direct = P::Text::from_bytes(bytes).map(|text| {
        let groups = regex.captures_iter(text);
        let groups: Vec<_> = groups.map(|g| g.iter().flatten().last().map(|g| g.range())).collect();
        (regex.validate(text), regex.match_prefix(text).map(|found| found.end()), groups)
    });
    (streamed, direct)
}

/// Runs `regex` on `filler` cut to every length, alone and with `needle` at either end.
fn check<P: Pattern<Text: FromBytes>>(regex: Regex<P>, filler: &str, needle: &str) {
    let page = guarded_page();
    let fillers = || filler.bytes().cycle();
    for length in 0..=LONGEST {
        let plain: Vec<u8> = fillers().take(length).collect();
        let needle = needle.as_bytes();
        // A needle that is cut short tempts a matcher to read on.
        let cut = &needle[..length % needle.len()];
        for text in [[&plain, needle].concat(), [needle, &plain].concat(), [&plain, cut].concat()] {
            let expected = answers(regex, &text);
            for start in [0, page.len() - text.len(), 64 + length % 64] {
                let around = needle[cut.len()..].iter().copied().chain(fillers());
                page[start + text.len()..]
                    .iter_mut()
                    .take(64)
                    .zip(around)
                    .for_each(|(a, b)| *a = b);
                page[start..][..text.len()].copy_from_slice(&text);
                let placed = &page[start..][..text.len()];
                assert_eq!(answers(regex, placed), expected, "{regex} on {text:?} at {start}");
            }
        }
    }
}

#[test]
fn scans_stay_within_the_text() {
    check(det_regex!("[a-z]+"), "abc", "z");
    check(det_regex!(r#""?[^"\\]*!"#, determinize), "abc", "é!");
    check(det_regex!("[ACEGIKMPRUbdhnqw135]*"), "Ab1", "w");
    check(det_regex!("[0-9]{1,150}"), "1", "23");
    check(det_regex!(r"(\w+)\b"), "aé", "語");
    check(det_regex!(br"[\x80-\xFF]+(?u:\b)"), "é", "語");
}

#[test]
fn runs_and_literals_stay_within_the_text() {
    check(det_regex!("(?:[0-9]{4}-)*"), "2026-", "1999-");
    check(det_regex!(r"(?:\d{9}-)*"), "123456789-", "12345678٩-");
    check(det_regex!("(?:[0-9a-f]{36},)*"), "0123456789abcdef0123456789abcdef0123,", "f");
    check(det_regex!("(?:a rather long literal;)+"), "a rather long literal;", "a rather");
    check(det_regex!(r"([a-z]+) \1"), "a", " aaaaaaaaaaaaaaaaaaaa");
    check(det_regex!(r"(?i)(\w+) \1"), "é", " ÉÉ");
}

#[test]
fn searches_stay_within_the_text() {
    check(det_regex!("z"), "a", "z");
    check(det_regex!("Sherlock Holmes"), "a ", "Sherlock Holmes");
    check(det_regex!("(?i)watson"), "a ", "WATSON");
    check(det_regex!("Holmes|Watson|Lestrade|Adler"), "a ", "Lestrade");
    check(det_regex!("[a-z]{12}"), "abc ", "abcdefghijkl");
    check(det_regex!("[a-z]+@[a-z]"), "a", "a@b");
    check(det_regex!(r"[0-9]+\.xml$"), "1", "1.xml");
}

/// A pattern with code for short texts loads the whole text at once, however little of it there is.
#[test]
fn short_texts_are_loaded_from_their_own_pages() {
    check(det_regex!("[a-z]*[0-9]*"), "abc", "12");
    check(det_regex!(r"[a-z]+(?:\.[a-z]+)*@[a-z]+"), "a.b", "@cd");
}

#[test]
fn the_general_engine_stays_within_the_text() {
    check(det_regex!("(a.{0,200}?)(b.{0,200})!", determinize), "ab", "c!");
    check(det_regex!(r"(\w+)-.*\1", determinize), "ab", "-ab");
}

/// The address of an empty `String` is in no page.
#[test]
fn an_empty_text_is_never_read() {
    let empty = std::hint::black_box(String::new());
    assert!(det_regex!("[a-z]*[0-9]*").is_full_match(&empty));
    assert!(det_regex!("(.{0,200}?)(.{0,200})", determinize).captures(&empty).is_some());
    assert!(!det_regex!("Holmes|Watson").is_match(&empty));
    assert!(!det_regex!("[a-z]{12}").is_match(&empty));
}
