//! How far beyond a place in the text a pattern can see, and what that means for a stream.

use crate::utf8;

/// In bytes, besides the character on either side that every pattern may look at.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Reach {
    pub behind: u32,
    pub ahead: u32,
}

impl Reach {
    pub const NONE: Self = Self { behind: 0, ahead: 0 };
    /// As a distance, this is all of the text.
    pub const UNBOUNDED: u32 = u32::MAX;
    pub const ALL: Self = Self { behind: Self::UNBOUNDED, ahead: Self::UNBOUNDED };

    /// The bytes that a stream keeps of what it has read.
    pub fn history(self) -> usize {
        bytes(self.behind).max(utf8::LONGEST)
    }

    /// The bytes that a stream must have beyond those that it reads.
    pub fn preview(self) -> usize {
        bytes(self.ahead)
    }

    /// A stream reads on once more bytes than this are waiting. That is later than it could, so that
    /// small chunks do not each move all that it keeps.
    pub fn backlog(self) -> usize {
        self.preview().saturating_add(bytes(self.behind.max(self.ahead)))
    }

    /// Room for a history and a backlog, and then for enough of the next chunk that the rest of that
    /// chunk has its history and any unfinished character within itself.
    pub fn carry_room(self) -> usize {
        let parts = [self.history(), self.backlog(), self.history(), self.preview()];
        parts.into_iter().fold(2 * utf8::LONGEST, usize::saturating_add)
    }
}

fn bytes(distance: u32) -> usize {
    if distance == Reach::UNBOUNDED { usize::MAX } else { crate::size(distance) }
}
