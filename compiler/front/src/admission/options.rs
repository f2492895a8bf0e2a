//! What a user asks of a pattern.

use crate::support::diagnostic::Error;

/// What a pattern must prove before it is compiled.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Mode {
    #[default]
    Weak,
    Strong,
    /// Nothing, but for its references.
    Determinize,
}

/// Whether a matcher can allocate, and if not, why.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Heap {
    #[default]
    Available,
    /// The pattern has the option `no_alloc`.
    Forbidden,
    /// The runtime is built without its `alloc` feature.
    Missing,
}

impl Heap {
    /// The headline of the error for `what` needs a heap, unless there is one.
    pub fn complaint(self, what: &str) -> Option<String> {
        match self {
            Self::Available => None,
            Self::Forbidden => Some(format!("{what} would allocate, which `no_alloc` rules out")),
            Self::Missing => Some(format!("{what} needs the `alloc` feature of det-regex")),
        }
    }

    /// Fails unless there is a heap, which `what` needs for that `reason`.
    pub fn require(self, what: &str, reason: &str) -> Result<(), Error> {
        let Some(headline) = self.complaint(what) else { return Ok(()) };
        let error = Error::limit(headline).note(reason);
        Err(if self == Self::Forbidden {
            error.help("remove `no_alloc` to compile it as it is")
        } else {
            error
        })
    }
}
