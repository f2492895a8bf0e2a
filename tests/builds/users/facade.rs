//! A crate that knows `det-regex` by another name, and hides it from its own users.

#![deny(warnings)]

pub use patterns as inner;

#[macro_export]
macro_rules! anchored {
    ($pattern:expr) => {
        $crate::inner::det_regex!(concat!("^", $pattern), crate = $crate::inner)
    };
}

#[macro_export]
macro_rules! define {
    ($static:ident, $function:ident, $record:ident, $pattern:literal) => {
        $crate::inner::det_regex! {
            let shared = $pattern;
            static $static = "(?&shared)", crate = $crate::inner;
            const fn $function = "(?&shared)", strong, crate = $crate::inner;
        }

        $crate::inner::assert_subset!($pattern, ".*");
        $crate::inner::det_regex!(static LIST = names: "(li+)", crate = $crate::inner);

        #[derive($crate::inner::FromRegex)]
        #[regex($pattern, crate = $crate::inner)]
        struct $record {
            number: u8,
        }
    };
}
