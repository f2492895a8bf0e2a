//! A whole-text match that can stop after any symbol, for streams and to explain a mismatch.

pub(crate) mod chunk;

use det_regex_core::table::{Symbols, Table};

use crate::cursor::Resume;
use crate::resumable::chunk::Chunk;
use crate::resumable::chunk::Recalling;
use crate::text::look::Spot;

/// The generated code of a pattern, entered mid-way: returns the state and offset it got to.
pub(crate) type Code = fn(Resume<'_>) -> (usize, usize);

pub trait Resumable: Clone + Send + Sync + 'static {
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

    /// Its registers, and what is left of a memory that it is matching.
    fn memories(&mut self) -> (&mut [usize], Option<&mut Recalling>);
}
