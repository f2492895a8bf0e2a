//! Turns on the AVX-512 code where the compiler has it, and writes the Unicode tables. They come from
//! the `regex-syntax` that patterns are compiled with, and so are of the same version of Unicode.

use std::path::PathBuf;
use std::{env, fs, io, process};

use det_regex_alloc::{chars, fold};
use regex_syntax::hir::{Class, ClassUnicode, ClassUnicodeRange, Hir, HirKind};

const AVX512_SINCE: u32 = 89;

fn main() -> io::Result<()> {
    println!("cargo::rerun-if-changed=build.rs");
    if minor_version().is_some_and(|minor| minor >= AVX512_SINCE) {
        println!("cargo::rustc-cfg=det_regex_has_avx512");
    }
    let folder = PathBuf::from(env::var_os("OUT_DIR").unwrap_or_default());
    for (name, class) in [("DIGIT", r"\d"), ("SPACE", r"\s"), ("WORD", r"\w")] {
        fs::write(folder.join(name), chars::write(&ranges(&format!("[{class}--[[:ascii:]]]"))))?;
    }
    fs::write(folder.join("CASE_FOLDING"), case_folding())
}

fn minor_version() -> Option<u32> {
    let output = process::Command::new(env::var_os("RUSTC")?).arg("--version").output().ok()?;
    std::str::from_utf8(&output.stdout).ok()?.split('.').nth(1)?.parse().ok()
}

fn ranges(class: &str) -> Vec<(u32, u32)> {
    let Ok(HirKind::Class(Class::Unicode(members))) =
        regex_syntax::parse(class).map(Hir::into_kind)
    else {
        unreachable!("{class} is a class")
    };
    let mut ranges = Vec::new();
    for range in members.ranges() {
        ranges.push((range.start().into(), range.end().into()));
    }
    ranges
}

fn case_folding() -> Vec<u8> {
    let mut pairs = Vec::new();
    for (low, high) in ranges(r"[\p{Cased}\p{Changes_When_Casemapped}]") {
        for symbol in low..high + 1 {
            let Some(character) = char::from_u32(symbol) else { continue };
            let mut variants = ClassUnicode::new([ClassUnicodeRange::new(character, character)]);
            variants.case_fold_simple();
            let lowest = variants.ranges()[0].start();
            if lowest != character {
                pairs.push([symbol, lowest.into()]);
            }
        }
    }
    fold::write(&pairs)
}
