//! Patterns over sequences of tokens: `det_regex!(names: "...")` and `det_regex!(enum E: ...)`.
//!
//! ```
//! use det_regex::det_regex;
//!
//! let table = det_regex!(names: "(caption?, (col* | colgroup*), tr{1,5000})");
//! assert!(table.is_full_match(["caption", "tr"]));
//!
//! enum Event { Open, Data(u8), Ping, Close { code: u16 } }
//! let session = det_regex!(enum Event: Open, (Data | Ping){1,1000}, Close);
//! let mismatch = session.validate([Event::Open, Event::Close { code: 0 }]).unwrap_err();
//! assert_eq!(mismatch.to_string(), "at token 1: expected `Data` or `Ping`, found `Close`");
//! ```
//!
//! | Written | Matches |
//! |---|---|
//! | `a, b` and `a \| b` | A sequence and a choice. Mixing them takes parentheses |
//! | `a?`, `a*`, `a+`, `a{m,n}`, `a{m,}`, `a{m}` | Repetitions |
//! | `a & b? & c` | Each once, in any order. Only as the whole model, which may be optional |
//! | `.` among names, `_` among variants | Any token |
//! | `!a`, `!(a \| b)` | Any token but these |

mod model;
mod stream;

#[doc(hidden)]
#[allow(missing_docs, reason = "public only for generated code")]
#[path = "private.rs"]
pub mod __private;

pub use model::Model;
pub use stream::Stream;

use __private::{ByName, ByVariant};
use det_regex_core::tokens::names::Symbol;
use det_regex_core::tokens::run::Run;
use det_regex_core::tokens::table::Table;

/// The hidden type that the macro makes for each [`Model`]. Use it as a bound; never implement it.
///
/// ```
/// use det_regex::det_regex;
/// use det_regex::tokens::{Grammar, Model};
///
/// fn can_be_empty<G: Grammar>(model: Model<G>) -> bool {
///     model.stream().finish().is_ok()
/// }
/// assert!(can_be_empty(det_regex!(names: "li*")));
/// ```
pub trait Grammar: 'static {
    #[doc(hidden)]
    type Kind;
    #[doc(hidden)]
    type Run: Run + Send + Sync;
    #[doc(hidden)]
    const SOURCE: &'static str;
    #[doc(hidden)]
    const TABLE: &'static Table<'static>;
    #[doc(hidden)]
    fn start() -> Self::Run;
    #[doc(hidden)]
    #[inline(always)]
    fn symbol(name: &str) -> Symbol {
        Self::TABLE.names.find(name)
    }
}

/// What a [`Model`] of `G` reads: any `AsRef<str>` for `names:`, and for `enum` the enum or a
/// reference to it. Use it as a bound, without its second parameter; never implement it.
///
/// ```
/// use det_regex::det_regex;
/// use det_regex::tokens::{Grammar, Model, Token};
///
/// fn can_start<G: Grammar>(model: Model<G>, token: impl Token<G>) -> bool {
///     model.stream().feed(token).is_ok()
/// }
/// assert!(can_start(det_regex!(names: "(head, body)"), "head"));
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a token of this model",
    note = "a `names:` model reads anything that is `AsRef<str>`, and an `enum` model reads its \
            enum or references to it"
)]
pub trait Token<G: Grammar, Kind = <G as Grammar>::Kind> {
    #[doc(hidden)]
    fn __symbol(&self) -> Symbol;

    #[doc(hidden)]
    fn __text(&self) -> Option<&str> {
        None
    }
}

#[diagnostic::do_not_recommend]
impl<G: Grammar, S: AsRef<str>> Token<G, ByName> for S {
    #[inline(always)]
    fn __symbol(&self) -> Symbol {
        G::symbol(self.as_ref())
    }

    fn __text(&self) -> Option<&str> {
        Some(self.as_ref())
    }
}

#[diagnostic::do_not_recommend]
impl<G: Grammar, T: Token<G, ByVariant>> Token<G, ByVariant> for &T {
    #[inline(always)]
    fn __symbol(&self) -> Symbol {
        T::__symbol(self)
    }
}

#[diagnostic::do_not_recommend]
impl<G: Grammar, T: Token<G, ByVariant>> Token<G, ByVariant> for &mut T {
    #[inline(always)]
    fn __symbol(&self) -> Symbol {
        T::__symbol(self)
    }
}
