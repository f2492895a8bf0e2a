//! Replacing matches with templates or with what a closure returns.

use alloc::borrow::Cow;
use alloc::string::String;
use alloc::vec::Vec;
use core::convert::Infallible;
use core::ops::Deref;

use crate::captures::Captures;
use crate::found::Match;
use crate::haystack::Haystack;
use crate::matches::Matches;

/// What a match is replaced with: a template, a [`NoExpand`], or a closure of the groups.
///
/// In a template, `$1` and `$name` stand for a group, or for nothing if it took no part. The name
/// is as long as it can be, so write `${1}a` rather than `$1a`. `$$` is a dollar sign.
///
/// ```
/// use det_regex::{Captures, det_regex};
///
/// let number = det_regex!("([0-9]+)");
/// assert_eq!(number.replace_all("1 2", "$$${1}k"), "$1k $2k");
/// assert_eq!(number.replace_all("1 2", |groups: &Captures| groups[1].repeat(2)), "11 22");
/// ```
pub trait Replacer<H: Haystack + ?Sized = str> {
    /// Appends the replacement for the match of `groups` to `out`.
    ///
    /// ```
    /// use det_regex::{Replacer, det_regex};
    ///
    /// let mut out = String::new();
    /// "<$0>".replace_append(&det_regex!("a").captures("a").unwrap(), &mut out);
    /// assert_eq!(out, "<a>");
    /// ```
    fn replace_append(&mut self, groups: &Captures<'_, H>, out: &mut H::Owned);

    /// The replacement, if it is the same for every match, which saves finding the groups.
    ///
    /// ```
    /// use det_regex::Replacer;
    ///
    /// assert_eq!(("plain".no_expansion().as_deref(), "$1".no_expansion()), (Some("plain"), None));
    /// ```
    fn no_expansion(&mut self) -> Option<Cow<'_, H>> {
        None
    }
}

/// A replacement in which `$` means nothing special.
///
/// ```
/// use det_regex::{NoExpand, det_regex};
///
/// assert_eq!(det_regex!("price").replace("price", NoExpand("$1")), "$1");
/// ```
#[derive(Debug)]
pub struct NoExpand<'a, T: ?Sized = str>(pub &'a T);

impl<T: ?Sized> Clone for NoExpand<'_, T> {
    fn clone(&self) -> Self {
        Self(self.0)
    }
}

impl<H: Haystack + ?Sized, T: AsRef<H> + ?Sized> Replacer<H> for NoExpand<'_, T> {
    fn replace_append(&mut self, _: &Captures<'_, H>, out: &mut H::Owned) {
        self.0.as_ref().append_to(out);
    }

    fn no_expansion(&mut self) -> Option<Cow<'_, H>> {
        Some(Cow::Borrowed(self.0.as_ref()))
    }
}

impl<H, F, T> Replacer<H> for F
where
    H: Haystack + ?Sized,
    F: FnMut(&Captures<'_, H>) -> T,
    T: AsRef<H>,
{
    fn replace_append(&mut self, groups: &Captures<'_, H>, out: &mut H::Owned) {
        self(groups).as_ref().append_to(out);
    }
}

/// Implements a `$replacer`, which is given `$captures`, for each `$template` of `$text`.
macro_rules! templates {
    ($replacer:path, $captures:ty, $text:ty: $($([$($generics:tt)*])? => $template:ty),*) => {$(
        impl<$($($generics)*)?> $replacer for $template {
            fn replace_append(
                &mut self,
                groups: &$captures,
                out: &mut <$text as alloc::borrow::ToOwned>::Owned,
            ) {
                groups.expand(&self[..], out);
            }

            fn no_expansion(&mut self) -> Option<alloc::borrow::Cow<'_, $text>> {
                memchr::memchr(b'$', self[..].as_ref()).is_none().then(|| self[..].into())
            }
        }
    )*};
}
#[cfg(target_has_atomic = "ptr")]
pub(crate) use templates;

templates!(Replacer<str>, Captures<'_>, str:
    => &str, => String, => &String, => Cow<'_, str>, => &Cow<'_, str>);
templates!(Replacer<[u8]>, Captures<'_, [u8]>, [u8]:
    => &[u8], => Vec<u8>, => &Vec<u8>, => Cow<'_, [u8]>, => &Cow<'_, [u8]>,
    [const N: usize] => [u8; N], [const N: usize] => &[u8; N]);

impl<H: Haystack + ?Sized> Captures<'_, H> {
    /// Appends `template` to `out` with the groups filled in, as [`Replacer`] describes.
    ///
    /// ```
    /// let mut out = String::new();
    /// det_regex::det_regex!("(a)(b)").captures("ab").unwrap().expand("$2$1", &mut out);
    /// assert_eq!(out, "ba");
    /// ```
    pub fn expand(&self, template: &H, out: &mut H::Owned) {
        expand(template, out, |index| self.get(index), |name| self.name(name));
    }
}

/// [`Captures::expand`] for any groups that are known by number and by name.
pub(crate) fn expand<'t, H: Haystack + ?Sized>(
    template: &H,
    out: &mut H::Owned,
    numbered: impl Fn(usize) -> Option<Match<'t, H>>,
    named: impl Fn(&str) -> Option<Match<'t, H>>,
) {
    let bytes = template.raw();
    let mut at = 0;
    while let Some(dollar) = memchr::memchr(b'$', &bytes[at..]).map(|found| at + found) {
        let after = &bytes[dollar + 1..];
        if let Some((name, length)) = group_name(after) {
            template.part(at, dollar).append_to(out);
            if let Some(group) = name.parse().map_or_else(|_| named(name), &numbered) {
                group.part().append_to(out);
            }
            at = dollar + 1 + length;
        } else {
            template.part(at, dollar + 1).append_to(out);
            at = dollar + 1 + usize::from(after.starts_with(b"$"));
        }
    }
    template.part(at, bytes.len()).append_to(out);
}

/// The name that the text `after` a dollar sign begins with, and the bytes that it takes up.
fn group_name(after: &[u8]) -> Option<(&str, usize)> {
    let (name, length) = if let Some(braced) = after.strip_prefix(b"{") {
        let end = memchr::memchr(b'}', braced)?;
        (&braced[..end], end + 2)
    } else {
        let end = after.iter().take_while(|&&b| b.is_ascii_alphanumeric() || b == b'_').count();
        (after.get(..end).filter(|name| !name.is_empty())?, end)
    };
    Some((core::str::from_utf8(name).ok()?, length))
}

pub(crate) fn replacen<'t, H: Haystack + ?Sized, G: Deref<Target = Captures<'t, H>>>(
    matches: Matches<'t, H>,
    groups: impl Iterator<Item = G>,
    limit: usize,
    mut with: impl Replacer<H>,
) -> Cow<'t, H> {
    let text = matches.text;
    if let Some(fixed) = with.no_expansion() {
        return rebuild(text, matches, limit, |&found| found, |_, out| fixed.append_to(out));
    }
    rebuild(
        text,
        groups,
        limit,
        |groups| groups.get_match(),
        |groups, out| with.replace_append(groups, out),
    )
}

/// `text` with the first `limit` of its `matches` replaced, or all if that is 0.
pub(crate) fn rebuild<'t, H: Haystack + ?Sized, T>(
    text: &'t H,
    matches: impl Iterator<Item = T>,
    limit: usize,
    whole: impl Fn(&T) -> Match<'t, H>,
    mut replace: impl FnMut(&T, &mut H::Owned),
) -> Cow<'t, H> {
    let matches = matches.take(if limit == 0 { usize::MAX } else { limit });
    let Ok(rebuilt) = try_rebuild(text, matches, whole, |found, out| {
        replace(found, out);
        Ok::<(), Infallible>(())
    });
    rebuilt
}

/// `text` with all its `matches` replaced, or the first error.
pub(crate) fn try_rebuild<'t, H: Haystack + ?Sized, T, E>(
    text: &'t H,
    matches: impl Iterator<Item = T>,
    whole: impl Fn(&T) -> Match<'t, H>,
    mut replace: impl FnMut(&T, &mut H::Owned) -> Result<(), E>,
) -> Result<Cow<'t, H>, E> {
    let (mut rebuilt, mut copied) = (None, 0);
    for found in matches {
        let out = rebuilt.get_or_insert_with(|| H::buffer(text.raw().len()));
        text.part(copied, whole(&found).start()).append_to(out);
        replace(&found, out)?;
        copied = whole(&found).end();
    }
    Ok(rebuilt.map_or(Cow::Borrowed(text), |mut out| {
        text.part(copied, text.raw().len()).append_to(&mut out);
        Cow::Owned(out)
    }))
}
