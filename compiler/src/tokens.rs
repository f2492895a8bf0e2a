//! Content models that are known only at run time, such as those of a DTD that a program reads.
//!
//! The syntax, the test and the matchers are those of `det_regex!(names: "...")`.
//!
//! ```
//! use det_regex_compiler::tokens::Model;
//!
//! let table = Model::parse("(caption?, (col* | colgroup*), tr{1,5000})")?.matcher()?;
//! assert!(table.is_full_match(["caption", "tr", "tr"]));
//!
//! let mismatch = table.validate(["col", "colgroup"]).unwrap_err();
//! assert_eq!(mismatch.to_string(), "at token 1: expected `col` or `tr`, found `colgroup`");
//! # Ok::<(), det_regex_compiler::tokens::Error>(())
//! ```

#[doc(inline)]
pub use det_regex_tokens::{Algorithm, Error, Matcher, Mismatch, Model, Stream};
