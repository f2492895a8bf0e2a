//! The general engine, however small the pattern.

#![no_main]

use det_regex_compiler::__private::Preference;

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    det_regex_fuzz::engines::check_input(input, Preference::General);
});
