//! The Unicode tables that all patterns share, which the build script writes.

macro_rules! tables {
    ($($name:ident)*) => {$(
        // A constant that points into a static, so that every crate refers to the one copy.
        pub const $name: &[u8] = {
            const BYTES: &[u8] = include_bytes!(concat!(env!("OUT_DIR"), "/", stringify!($name)));
            static TABLE: [u8; BYTES.len()] = *BYTES.first_chunk().unwrap();
            &TABLE
        };
    )*};
}

tables!(DIGIT SPACE WORD CASE_FOLDING);
