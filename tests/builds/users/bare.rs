//! A static library with no allocator, which rustc refuses to build if anything in it needs one.

#![no_std]
#![deny(warnings)]

use core::error::Error;
use core::fmt::{self, Write};
use core::panic::{RefUnwindSafe, UnwindSafe};

use det_regex::{AnyRegex, FromRegex, det_regex};

det_regex! {
    static DATE = "(?<year>[0-9]{4})-(?<month>[0-9]{2})";
    const fn is_hex = "[0-9a-f]+";
}

static TABLE: [AnyRegex; 2] = [DATE.erase(), det_regex!(r"\w+").erase()];

#[derive(FromRegex)]
#[regex(br"(?<name>[a-z]+):(?<port>[0-9]+)")]
struct Address<'a> {
    name: &'a str,
    port: u16,
}

/// No feature may change these.
const fn has_auto_traits<T: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe>() {}
const _: () = has_auto_traits::<(det_regex::ParseError, det_regex::Mismatch, AnyRegex)>();

/// Takes exactly the text that it holds.
struct Expect(&'static str);

impl Write for Expect {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.0 = self.0.strip_prefix(text).ok_or(fmt::Error)?;
        Ok(())
    }
}

fn says(error: &dyn Error, message: &'static str) -> bool {
    let mut expect = Expect(message);
    write!(expect, "{error}").is_ok() && expect.0.is_empty()
}

/// A bit for each check that fails.
#[unsafe(no_mangle)]
pub extern "C" fn failed_checks() -> u32 {
    let mut stream = DATE.stream();
    let overflow = "at byte 2: field `port` did not parse: number too large to fit in target type";
    let checks = [
        is_hex("c0ffee"),
        DATE.captures("in 2026-12").is_some_and(|groups| groups.month == "12"),
        DATE.validate("2026/").is_err_and(|e| says(&e, "at byte 4: expected `-`, found `/`")),
        stream.feed("2026").is_ok() && stream.feed("-12").is_ok() && stream.finish().is_ok(),
        TABLE[1].split("é, b").eq(["", ", ", ""]),
        det_regex!(r"(\w+) \1").find("a bb bb").is_some_and(|found| found.start() == 2),
        det_regex!("GET|POST|PUT", determinize).find_iter("PUT POST").count() == 2,
        // With an allocator, the general engine would run these two.
        det_regex!("[ab]*a[ab]{9}", determinize).find("cbabbbbbbbbb").is_some_and(|it| it.start() == 1),
        det_regex!("(.{1,90}?)=(.*)", determinize).captures("a=b=c").is_some_and(|it| &it[2] == "b=c"),
        det_regex!("(?:a{2,3}b?)*").is_full_match("aaaab"),
        det_regex!(names: "(a, b{1,500}, c?)").is_full_match(["a", "b", "b"]),
        Address::parse(b"a:80").is_ok_and(|address| (address.name, address.port) == ("a", 80)),
        Address::parse(b"a:80000").is_err_and(|error| says(&error, overflow)),
    ];
    checks.iter().enumerate().map(|(bit, &passed)| u32::from(!passed) << bit).sum()
}

#[panic_handler]
fn panic(_: &core::panic::PanicInfo<'_>) -> ! {
    unsafe extern "C" {
        safe fn abort() -> !;
    }
    abort()
}
