//! What runs a pattern: the cursor of generated code, and the routines that read tables.

pub(crate) mod class;
pub(crate) mod cursor;
pub(crate) mod dense;
mod explain;
pub(crate) mod feed;
mod look;
#[cfg(feature = "alloc")]
pub(crate) mod preferred;
mod recall;
mod scan;
pub(crate) mod short;
#[cfg(feature = "alloc")]
pub(crate) mod simulate;
pub(crate) mod table;
#[cfg(feature = "alloc")]
mod threads;
pub(crate) mod utf8;
pub(crate) mod walk;
mod wide;

use cursor::Resume;
use feed::Chunk;
use table::{Symbols, Table};

/// A register that holds no offset.
pub const UNSET: usize = usize::MAX;

/// The generated code of a pattern, entered mid-way: returns the state and offset it got to.
pub(crate) type Code = fn(Resume<'_>) -> (usize, usize);

/// A place in the text, with enough around it for assertions.
#[derive(Clone, Copy)]
pub struct Spot<'a> {
    pub text: &'a [u8],
    pub at: usize,
    /// The offset in the whole text, which is what registers hold.
    pub offset: usize,
}

/// A whole-text match that can stop after any symbol.
pub trait Core: Clone + Send + Sync + 'static {
    fn new(table: &'static Table) -> Self;

    /// Reads `chunk` from `from` to its end, or gives the offset in it of the symbol that fails.
    fn advance(
        &mut self,
        table: &Table,
        code: Code,
        chunk: &Chunk<'_>,
        from: usize,
    ) -> Result<(), usize>;

    /// Shows `visit` all that could be read at `spot`, and returns whether the match could end.
    fn offers(
        &self,
        table: &Table,
        chunk: &Chunk<'_>,
        spot: Spot<'_>,
        visit: &mut dyn FnMut(Symbols),
    ) -> bool;

    fn registers(&self) -> &[usize];
}
