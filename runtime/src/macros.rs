//! The macros, documented here because their examples need this crate.

/// Proves a pattern deterministic and compiles it to Rust, or fails the build with the reason.
///
/// # An expression
///
/// The value is a [`Regex`](crate::Regex), which has no size and needs no cache. A string matches
/// `&str`. A byte string matches `&[u8]`, with Unicode off until `(?u)`.
///
/// ```
/// use det_regex::det_regex;
///
/// let number = det_regex!(r"(?<whole>[0-9]+)(?:\.(?<fraction>[0-9]+))?");
/// assert_eq!(number.full_captures("3.14").unwrap().fraction, Some("14"));
/// assert!(det_regex!(br"\x7fELF[\x01\x02]").match_prefix(b"\x7fELF\x02\x01").is_some());
/// ```
///
/// The pattern is a literal, or a `concat!` of literals and of `stringify!` on a name. Its syntax is
/// that of the `regex` crate, with these additions:
///
/// | Syntax | Meaning |
/// |---|---|
/// | `\1` to `\99`, `\k<name>`, `(?P=name)` | What the group last matched; the empty text if it has not |
/// | `(?=...)`, `(?!...)`, `(?<=...)`, `(?<!...)` | Look-around, of any length and anywhere |
/// | `(?>...)` | An atomic group, which gives nothing back |
/// | One name on several groups | Whichever of them matched last |
/// | `(?&name)` | A fragment, as under [Items](#items) |
///
/// # Determinism
///
/// Wherever the text has got to, its next character must fit at most one place in the pattern.
/// Here a `P` fits two:
///
/// ```compile_fail
/// det_regex::det_regex!("GET|POST|PUT");
/// ```
///
/// # Options
///
/// | After the pattern | Effect |
/// |---|---|
/// | `strong` | The text must also decide which repetition takes each character. A match never allocates |
/// | `no_alloc` | Builds the pattern as it would be without the `alloc` feature: it never allocates, or the build says why it would |
/// | `determinize` | Accepts any pattern without back-references, and everyday ones with. One that fails the proof may keep a cache on the heap |
/// | `fancy` | Reads the pattern as `fancy-regex` does, possessive repetitions included, and implies `determinize`. It takes any back-reference, in polynomial time |
/// | `crate = path` | Where this crate is, if it is renamed or re-exported |
///
/// ```
/// use det_regex::det_regex;
///
/// assert!(det_regex!("GET|P(?:OST|UT)").is_full_match("PUT"));
/// assert!(det_regex!("GET|POST|PUT", determinize).is_full_match("PUT"));
/// assert!(det_regex!("(ab){2,9}", strong).is_full_match("abab"));
/// ```
///
/// # Items
///
/// One call can define several items, each with its own attributes, visibility and options.
///
/// ```
/// det_regex::det_regex! {
///     // A fragment, for the rest of this call.
///     let octet = r"[0-9]{1,3}";
///     /// A `Regex`, with every method.
///     pub static IPV4 = r"(?&octet)(?:\.(?&octet)){3}";
///     /// A `fn(&str) -> bool` that matches the whole text.
///     pub fn is_slug = r"[a-z0-9]+(?:-[a-z0-9]+)*";
///     /// The same, for constants too.
///     pub const fn is_hex = r"[0-9a-f]+", strong;
/// }
///
/// const _: () = assert!(is_hex("c0ffee"));
/// assert!(IPV4.is_match("from 10.0.0.1") && is_slug("a-title"));
/// ```
///
/// Every pattern has a type of its own. Take any of them with a [`Pattern`](crate::Pattern) bound,
/// or give them all one type with [`erase`](crate::Regex::erase).
///
/// # Sequences of tokens
///
/// `names:` takes a DTD content model and matches an iterator of names. `enum` takes the variants of
/// an enum and matches an iterator of its values. Both can be a `static` or a `fn`; see
/// [`tokens`](crate::tokens).
///
/// ```
/// use det_regex::det_regex;
///
/// let table = det_regex!(names: "(caption?, (col* | colgroup*), tr{1,5000})");
/// assert!(table.is_full_match(["caption", "tr"]));
///
/// enum Event { Open, Data(u8), Ping, Close }
/// let session = det_regex!(enum Event: Open, (Data | Ping){1,1000}, Close);
/// assert!(session.is_full_match(&[Event::Open, Event::Data(7), Event::Close]));
/// ```
pub use crate::for_features::det_regex;
