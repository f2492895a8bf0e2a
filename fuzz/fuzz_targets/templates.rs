//! Replacement templates beside those of the `regex` crate.

#![no_main]

use std::sync::LazyLock;

macro_rules! pattern {
    ($name:ident, $twin:ident: $kind:ty, $empty:literal) => {
        det_regex::det_regex!(static $name = concat!($empty, "(?<a>x)(?<a1>y)?(z)(?<b.c[0]>w*)"));
        static $twin: LazyLock<$kind> = LazyLock::new(|| <$kind>::new($name.as_str()).unwrap());
    };
}

pattern!(TEXT, TEXT_TWIN: regex::Regex, "");
pattern!(BYTES, BYTES_TWIN: regex::bytes::Regex, b"");

libfuzzer_sys::fuzz_target!(|template: &[u8]| {
    let text = "-xyzww-xz";
    let bytes = text.as_bytes();
    assert_eq!(BYTES.replace_all(bytes, template), BYTES_TWIN.replace_all(bytes, template));
    let template = &*String::from_utf8_lossy(template);
    assert_eq!(TEXT.replace_all(text, template), TEXT_TWIN.replace_all(text, template));
});
