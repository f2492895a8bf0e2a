//! What a match is replaced with.

use alloc::borrow::Cow;

use super::{Captures, Owned, Text};
use crate::haystack::Sealed;

/// What a match is replaced with: a template, a [`NoExpand`], or a closure of the [`Captures`].
///
/// In a template, `$1` and `$name` stand for a group, or for nothing if it took no part. The name
/// is as long as it can be, so write `${1}a` rather than `$1a`. `$$` is a dollar sign.
pub trait Replacer {
    /// Appends the replacement for the match of `groups` to `out`.
    fn replace_append(&mut self, groups: &Captures<'_>, out: &mut Owned);

    /// The replacement, if it is the same for every match, which saves finding the groups.
    fn no_expansion(&mut self) -> Option<Cow<'_, Text>> {
        None
    }

    /// Lends this replacer, so that it can be used again.
    fn by_ref(&mut self) -> ReplacerRef<'_, Self> {
        ReplacerRef(self)
    }
}

/// A replacer that [`Replacer::by_ref`] has lent.
#[derive(Debug)]
pub struct ReplacerRef<'a, R: ?Sized>(&'a mut R);

/// A replacement in which `$` means nothing special.
#[derive(Clone, Debug)]
pub struct NoExpand<'s>(pub &'s Text);

impl<R: Replacer + ?Sized> Replacer for ReplacerRef<'_, R> {
    fn replace_append(&mut self, groups: &Captures<'_>, out: &mut Owned) {
        self.0.replace_append(groups, out);
    }

    fn no_expansion(&mut self) -> Option<Cow<'_, Text>> {
        self.0.no_expansion()
    }
}

impl Replacer for NoExpand<'_> {
    fn replace_append(&mut self, _: &Captures<'_>, out: &mut Owned) {
        self.0.append_to(out);
    }

    fn no_expansion(&mut self) -> Option<Cow<'_, Text>> {
        Some(Cow::Borrowed(self.0))
    }
}

impl<F: FnMut(&Captures<'_>) -> T, T: AsRef<Text>> Replacer for F {
    fn replace_append(&mut self, groups: &Captures<'_>, out: &mut Owned) {
        self(groups).as_ref().append_to(out);
    }
}

crate::replace::templates!(Replacer, Captures<'_>, Text:
    => &Text, => Owned, => &Owned, => Cow<'_, Text>, => &Cow<'_, Text>);
