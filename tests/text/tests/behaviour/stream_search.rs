//! Searches and replacements over readers.

use std::io::{self, ErrorKind, Read, Write};
use std::ops::Range;

use det_regex::{AnyRegex, Captures, LimitError, compat, det_regex};
use det_regex_test_support::seed;
use fastrand::Rng;

/// Gives each of its outcomes in one read.
struct Script<'a>(std::vec::IntoIter<Result<&'a [u8], ErrorKind>>);

impl Read for Script<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.0.next().unwrap_or(Ok(b""))?.read(buffer)
    }
}

fn script<'a>(outcomes: impl IntoIterator<Item = Result<&'a [u8], ErrorKind>>) -> Script<'a> {
    Script(Vec::from_iter(outcomes).into_iter())
}

#[test]
fn bytes_that_are_not_utf8_are_as_in_regex_over_bytes() {
    let regexes: [AnyRegex; 9] = [
        det_regex!(r"(\w+)").erase(),
        det_regex!("(?s)(.+)").erase(),
        det_regex!("([^ ]{2})").erase(),
        det_regex!(r"\b(é?)").erase(),
        det_regex!("(?m)^(.*)$").erase(),
        det_regex!("^(.)|(.)$", determinize).erase(),
        det_regex!("([^ ]*)(?: |$)").erase(),
        det_regex!("(a.*$|a.|é+)", determinize).erase(),
        det_regex!("(?mR)(a{1,300}?.?)$", determinize).erase(),
    ];
    let pieces: [&[u8]; 10] = [
        b"a",
        b"a",
        b" ",
        b"\n",
        b"\r\n",
        "é".as_bytes(),
        "語".as_bytes(),
        b"\xFF",
        b"\xC3",
        b"\xE8\xAA",
    ];
    let mut rng = Rng::with_seed(seed());
    for regex in regexes {
        let twin = regex::bytes::Regex::new(regex.as_str()).unwrap();
        for _ in 0..60 {
            let text = Vec::from_iter(
                (0..rng.usize(..12)).flat_map(|_| rng.choice(pieces).unwrap().iter().copied()),
            );
            let (length, mut out) = (rng.usize(1..9), Vec::new());
            regex
                .stream_replace_all(script(text.chunks(length).map(Ok)), &mut out, "<$0|$1>")
                .unwrap();
            let expected = twin.replace_all(&text, &b"<$0|$1>"[..]);
            assert_eq!(
                out.escape_ascii().to_string(),
                expected.escape_ascii().to_string(),
                "{regex} on {}",
                text.escape_ascii()
            );
        }
    }
}

#[test]
fn a_match_comes_as_soon_as_it_is_certain() {
    let last_chunks = |regex: AnyRegex, chunks: &[&str]| {
        let mut search = regex.stream_search();
        let counts = chunks.iter().map(|chunk| {
            search.feed(chunk);
            std::iter::from_fn(|| search.next_match().unwrap()).count()
        });
        Vec::from_iter(counts)
    };
    assert_eq!(last_chunks(det_regex!("ab").erase(), &["xa", "b", "ab"]), [0, 1, 1]);
    assert_eq!(last_chunks(det_regex!("[0-9]+").erase(), &["1 2", "3", " "]), [1, 0, 1]);
    assert_eq!(last_chunks(det_regex!(r"\d(?=px)").erase(), &["1p", "x"]), [0, 1]);
    assert_eq!(
        last_chunks(det_regex!("a.*z|b", determinize).erase(), &["b a b", " b", "\n"]),
        [1, 0, 2]
    );
    let long = [&["<!--"][..], &["x"; 5000], &["--", ">"]].concat();
    let counts = last_chunks(det_regex!("(?s)<!--.*?-->", determinize).erase(), &long);
    assert_eq!(counts.iter().position(|&it| it > 0), Some(long.len() - 1));
}

#[test]
fn it_keeps_only_what_it_needs() {
    let count = |regex: AnyRegex, unit: &str| {
        let text = unit.repeat(2000);
        let matches =
            regex.stream_find_iter(script(text.as_bytes().chunks(7).map(Ok))).with_limit(40);
        matches.collect::<io::Result<Vec<_>>>().map(|it| it.len()).map_err(|it| it.to_string())
    };
    assert_eq!(count(det_regex!("[a-z]+ [a-z]+!").erase(), "aa bb "), Ok(0));
    assert_eq!(count(det_regex!("(?s)<.*?>", determinize).erase(), "<a> b"), Ok(2000));
    assert_eq!(count(det_regex!(r"(?<=\bname\s*=\s*)\w+").erase(), "name = x; "), Ok(2000));
    assert_eq!(count(det_regex!(r"\b(\w+) \1\b").erase(), "it is is so. "), Ok(2000));
    assert_eq!(count(det_regex!("^a").erase(), "a"), Ok(1));
    let error = "at byte 1: the search would have to keep more than its limit of 40 bytes, since a match could still be going on";
    assert_eq!(count(det_regex!("b[ab]*c").erase(), "ab"), Err(error.to_owned()));
}

#[test]
fn past_the_limit_it_ends_with_an_error() {
    let endless = || b"<a> x<".chain(io::repeat(b'b'));
    let tag = det_regex!("<[^>]*>");
    let outcomes = Vec::from_iter(tag.stream_find_iter(endless()));
    let [Ok(_), Err(error)] = &outcomes[..] else { panic!("{outcomes:?}") };
    let inner = error.get_ref().and_then(|it| it.downcast_ref::<LimitError>()).unwrap();
    assert_eq!((inner.offset(), inner.limit()), (5, 64 << 20));
    let mut out = Vec::new();
    assert!(tag.stream_replace_all_within(10, endless(), &mut out, "#").is_err());
    assert_eq!(out, b"# x");
}

#[test]
fn errors_of_the_reader_lose_nothing() {
    let reader = || {
        script([
            Ok(&b"1 2"[..]),
            Err(ErrorKind::Interrupted),
            Ok(b"3 4"),
            Err(ErrorKind::WouldBlock),
            Ok(b"5"),
        ])
    };
    let found = det_regex!("[0-9]+")
        .stream_find_iter(reader())
        .map(|it| it.map(|it| it.range()).map_err(|it| it.kind()));
    let expected: [Result<Range<u64>, _>; 4] =
        [Ok(0..1), Ok(2..4), Err(ErrorKind::WouldBlock), Ok(5..7)];
    assert_eq!(Vec::from_iter(found), expected);
    let mut out = Vec::new();
    let outcome = det_regex!("[0-9]+")
        .stream_replace_all(reader(), &mut out, |it: &Captures| it[0].len().to_string());
    assert_eq!(
        (outcome.map_err(|it| it.kind()), &out[..]),
        (Err(ErrorKind::WouldBlock), &b"1 2 "[..])
    );
}

#[test]
fn an_error_of_the_writer_is_the_last_that_it_sees() {
    /// Takes two bytes, fails once, and would then take more.
    struct Fickle(Vec<u8>, usize);
    impl Write for Fickle {
        fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
            self.1 += 1;
            match self.1 {
                2 => Err(ErrorKind::Interrupted.into()),
                4 => Err(ErrorKind::Other.into()),
                _ => self.0.write(&bytes[..1]),
            }
        }

        fn flush(&mut self) -> io::Result<()> {
            Ok(())
        }
    }
    let mut writer = Fickle(Vec::new(), 0);
    assert!(det_regex!("b").stream_replace_all(&b"abcd"[..], &mut writer, "x").is_err());
    assert_eq!((&writer.0[..], writer.1), (&b"ax"[..], 4));
}

#[test]
fn compat_has_them_too() {
    let text = "k=1 long_name_that_is_more_than_32_bytes=22";
    for regex in [compat::regex!(r"(\w+)=\d+"), compat::Regex::new(r"(\w+)=\d+").unwrap()] {
        let (reader, mut out) = (|| script(text.as_bytes().chunks(3).map(Ok)), Vec::new());
        assert!(
            regex
                .stream_find_iter(reader())
                .map(|it| it.unwrap().as_str().to_owned())
                .eq(text.split(' '))
        );
        regex
            .stream_replace_all(reader(), &mut out, |it: &compat::Captures| it[1].len().to_string())
            .unwrap();
        assert_eq!(out, b"1 36");
    }
    let found = compat::bytes::regex!(r"(?-u:\xFF)+").stream_find_iter(&b"a\xFF\xFF"[..]).next();
    assert_eq!(found.unwrap().unwrap().as_bytes(), b"\xFF\xFF");
}
