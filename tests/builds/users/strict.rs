//! Every form of every macro, under strict lints and beside names that could get in the way.

#![forbid(unsafe_code, missing_docs, missing_debug_implementations, missing_copy_implementations)]
#![forbid(unreachable_pub, unnameable_types, unused_qualifications, unused_results)]
#![forbid(single_use_lifetimes, unused_lifetimes, trivial_casts, trivial_numeric_casts)]
#![forbid(clippy::pub_underscore_fields)]
#![deny(warnings, unused, rust_2018_idioms, rust_2021_compatibility, rust_2024_compatibility)]
#![deny(let_underscore, clippy::all, clippy::pedantic, clippy::nursery)]

/// Uses each form in the module that calls it.
macro_rules! forms {
    () => {
        ::det_regex::det_regex! {
            let octet = "[0-9]{1,3}";
            pub static ADDRESS = r"(?<first>(?&octet))(?:\.(?&octet)){3}(?::(?<type>\d+))?";
            pub static BYTES = br"(?<Upper>\xFF+)(?<a.b>[^\xFF]{17})\b";
            pub fn is_method = "GET|POST|PUT", determinize;
            pub const fn is_doubled = br"(\w+) \1";
        }

        /// Variants of every kind.
        #[derive(::core::clone::Clone, ::core::marker::Copy, ::core::fmt::Debug)]
        pub enum Event {
            /// A unit.
            Open,
            /// A tuple.
            Data(::core::primitive::u8),
            /// A struct.
            Close {
                /// Why.
                code: ::core::primitive::u8,
            },
        }

        ::det_regex::det_regex! {
            pub static ROWS = names: "(caption?, (col* | colgroup*), tr{1,5000})";
            pub static SESSION = enum Event: Open, Data{1,1000}, Close;
            pub fn is_head = names: "(title & base?)";
            pub fn is_ending = enum Event: (!Close)*, Close;
        }

        ::det_regex::assert_subset!("a+", "a*");
        ::det_regex::assert_equivalent!("a|ab", "ab?");
        ::det_regex::assert_disjoint!(b"a", b"b");

        /// A struct of every kind of field.
        #[derive(::core::fmt::Debug, ::det_regex::FromRegex)]
        #[regex(r"(?<key>\w+)=(?<type>[0-9]+)(?: (?<unit>\w+))?")]
        pub struct Entry<'a, T> {
            /// Borrowed.
            pub key: &'a ::core::primitive::str,
            /// Parsed.
            pub r#type: T,
            /// Optional.
            pub unit: ::core::option::Option<::core::primitive::char>,
        }

        /// An enum of every shape.
        #[derive(::core::fmt::Debug, ::det_regex::FromRegex)]
        pub enum Step {
            /// A unit.
            #[regex("noop")]
            Noop,
            /// A tuple.
            #[regex("add(?: ([0-9]+))+")]
            Add(#[regex(each)] ::std::vec::Vec<::core::primitive::u8>),
        }

        /// A pattern of the common type.
        pub static METHOD: ::det_regex::compat::Regex =
            ::det_regex::compat::regex!("(?<name>GET|PUT|POST)"i);
        /// A set.
        pub static KINDS: ::det_regex::compat::bytes::RegexSet =
            ::det_regex::compat::bytes::regex_set!["a|ab", "abc"];

        /// An expression, and items in a function.
        #[must_use]
        pub fn local(subject: &::core::primitive::str) -> ::core::primitive::bool {
            ::det_regex::det_regex! {
                static INNER = r"(?<word>\pL+)!";
                fn is_general = "(?:a{2,300}b?){1000}";
            }
            ::det_regex::det_regex!("(a*)*b{2,5}?$").is_match(subject)
                && ::det_regex::det_regex!(names: "((a{2,3}, b?)*, c)").is_full_match([subject])
                && ::det_regex::det_regex!(enum Event: Open+).is_full_match([Event::Open])
                && INNER.is_match(subject)
                && is_general(subject)
        }
    };
}

/// Where the names of the prelude mean something else.
pub mod shadowed {
    pub use self::names::*;

    #[allow(non_camel_case_types)]
    mod names {
        macro_rules! units {
            ($($name:ident)*) => {$(
                /// Not the standard one.
                #[derive(::core::clone::Clone, ::core::marker::Copy, ::core::fmt::Debug)]
                pub struct $name;
            )*};
        }
        units!(None Some Option Ok Err Result Clone Copy Debug Deref Sized Send From Into FromStr);
        units!(Iterator IntoIterator AsRef Model Token);
        units!(u8 u32 u64 usize str bool char core std alloc det_regex Regex Pattern Captures);
    }

    forms!();
}

/// Where they mean nothing.
#[no_implicit_prelude]
pub mod bare {
    forms!();
}

// Lints treat code from a macro of this crate more kindly, so these are written out.
det_regex::det_regex! {
    /// Documented.
    pub static EMPTY = "";
    pub static NOTHING = "[a&&b]";
    pub static KEYWORDS = "(?<fn>a)(?<async>b)?(?<gen>c)(?<self>d)(?<_unused>e)(?<camelCase>f)";
    pub static LOG = r#"(?<host>\S+) \[(?<time>[^\]]+)\] "(?<request>(?:[^"\\]|\\.)*)" [0-9]{3}"#;
    pub static SAME_UNDER_NFC = "(?<\u{212B}>a)(?<\u{C5}>b)";
    pub static AROUND = r"(?<![\w.])(?<size>\d+)(?=px\b)|-(?=(?:\d{3})+$)";
    pub static NARROWED = r#"(["'])(?:\\.|(?!\1).)*\1"#, determinize;
    pub static CLOSER = r"<(\w+)\b(?: [^>]*)?>(.*?)</\1>", determinize;
    pub static SECOND_LAST = names: "((a | b)*, b, (a | b){20})", determinize;
    pub static TABLE = "[ab]*a[ab]{9}", determinize;
    pub static GENERAL = "(?<all>(?:a{2,300}b?){1000})";
    pub static VERSION = r"(\d+)\.(\d+)(?:-(\w+|\d+x))?.*\.zip", determinize;
    pub static NAMES = r"(?i)\b(?:Holmes|Watson|Lestrade|Adler)\b";
    pub static NAMED = names: "(#PCDATA | b | i)*";
    pub static EVENTS = enum bare::Event: Open, (Data | Close)*;
    pub fn is_list = names: "(li+)";
    pub fn is_open = enum bare::Event: Open | Data | Close;
    pub fn is_empty = "";
    pub fn is_nothing = "[a&&b]";
    pub fn is_count = "(?:x[0-9]{1,4000000000}){2,}";
    #[inline]
    #[must_use]
    pub const fn is_hex = "(?:0x)?[1-9a-f][0-9a-f]{7}";
    static PRIVATE = "(?<never_read>a)";
    fn is_private = "a";
}

#[allow(clippy::redundant_pub_crate)]
mod private {
    det_regex::det_regex! {
        pub(super) static HIDDEN = "(?<name>a)";
    }

    #[derive(det_regex::FromRegex)]
    #[regex("(?<count>[0-9]+)")]
    pub(super) struct Hidden {
        pub(super) count: u8,
    }
}

/// Without fields.
#[derive(Clone, Copy, Debug, det_regex::FromRegex)]
#[regex("ping")]
pub struct Ping;

/// From bytes.
#[derive(Clone, Copy, Debug, det_regex::FromRegex)]
#[regex(b"(?<tag>....)(?<name>[a-z]+)(?<size>[0-9]+)?")]
pub struct Chunk<'a> {
    /// Copied.
    pub tag: [u8; 4],
    /// Checked.
    pub name: &'a str,
    /// Parsed.
    pub size: Option<u32>,
}

/// Uses what is private.
#[must_use]
pub fn uses(text: &str) -> bool {
    let is_counted = private::Hidden::parse(text).is_ok_and(|hidden| hidden.count > 0);
    let is_named =
        det_regex::det_regex!("(?<name>a)").captures(text).is_some_and(|c| c.name == "a");
    is_counted
        && is_named
        && is_private(text)
        && PRIVATE.is_match(text)
        && private::HIDDEN.is_match(text)
}

/// Beside statics that a plain name in generated code would clash with.
#[allow(non_upper_case_globals, dead_code)]
pub mod statics {
    macro_rules! statics {
        ($($name:ident)*) => { $(static $name: u8 = 0;)* };
    }
    statics!(text name tokens groups error part value index cursor bytes f it);

    forms!();
}
