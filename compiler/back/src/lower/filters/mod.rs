//! What lets a search pass over starts that cannot match.

pub(crate) mod arounds;
mod keywords;
mod leading_run;
pub(crate) mod probes;
pub(crate) mod rereading;
pub(crate) mod restart;
pub(crate) mod rows;
pub(crate) mod shapes;
mod sieve;
pub(crate) mod steps;
pub(crate) mod sweep_tables;

use det_regex_core::bytes::ByteSet;
use det_regex_core::probe::{ByteAt, StepBack, TeddyMask};
use det_regex_front::ir::symbols::SymbolSet;

pub use keywords::{KeywordFilter, set_keywords};
pub use leading_run::LeadingRun;

pub type Probe =
    det_regex_core::probe::Probe<ByteSet, SymbolSet, Vec<ByteAt>, Vec<TeddyMask>, Vec<u8>>;

/// A probe, with the steps back from a hit to the starts that it allows.
#[derive(Clone, Debug)]
pub struct Filter {
    pub probe: Probe,
    pub steps_back: Vec<StepBack<ByteSet>>,
    /// The fewest bytes from the start of a match to its hit.
    pub before: u32,
    /// How far before a hit the bytes of the probe can begin: in the part before, or in a look-behind.
    pub behind: u32,
    /// Whether the end of the text is a hit too, as it is where the probe is for the end of a line.
    pub hits_at_end: bool,
    /// The class of the character at a hit, if the probe cannot tell its members outside ASCII from other characters.
    pub characters: Option<SymbolSet>,
}
