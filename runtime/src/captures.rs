//! The groups of a match.

use core::fmt;
use core::ops::{Deref, Index};

use crate::found::Match;
use crate::haystack::Haystack;
use det_regex_engine::UNSET;

/// What the groups of a pattern are called.
#[doc(hidden)]
pub struct Layout {
    /// The number of groups, the whole match included.
    pub groups: usize,
    /// Each name and its variable.
    pub names: &'static [(&'static str, usize)],
    /// Each group whose name others have too, and the variable of that name.
    pub sharing: &'static [(usize, usize)],
    /// How many groups take part in a match, if that is the same for all.
    pub always_set: Option<usize>,
}

/// The groups of a match, by number and by name, as in the `regex` crate.
///
/// The methods of a [`Regex`](crate::Regex) return a value with a field for each named group,
/// which dereferences to this type. So this one is only ever seen behind a reference, and its last
/// parameter is never written.
///
/// ```
/// use det_regex::{Captures, det_regex};
///
/// fn last<'t>(groups: &Captures<'t>) -> Option<&'t str> {
///     groups.iter().flatten().last().map(|group| group.as_str())
/// }
/// let groups = det_regex!("(?<first>a)(b)(c)?").captures("ab").unwrap();
/// assert_eq!((groups.first, &groups["first"], &groups[2]), ("a", "a", "b"));
/// assert_eq!(last(&groups), Some("b"));
/// ```
pub struct Captures<'t, H: ?Sized = str, Slots: ?Sized = [[usize; 2]]> {
    text: &'t H,
    names: &'static [(&'static str, usize)],
    groups: usize,
    /// The offsets of each group, then of each name that several groups share.
    slots: Slots,
}

impl<'t, H: Haystack + ?Sized> Captures<'t, H> {
    /// Group `index`, if it took part in the match. Group 0 is the whole match.
    ///
    /// ```
    /// let groups = det_regex::det_regex!("(a)|(b)").captures("b").unwrap();
    /// assert!(groups.get(1).is_none() && groups.get(2).is_some());
    /// ```
    #[inline]
    #[must_use]
    pub fn get(&self, index: usize) -> Option<Match<'t, H>> {
        if index < self.groups { self.variable(index) } else { None }
    }

    /// The whole match.
    ///
    /// ```
    /// let groups = det_regex::det_regex!("a(b)").captures("cab").unwrap();
    /// assert_eq!(groups.get_match().as_str(), "ab");
    /// ```
    #[inline]
    #[must_use]
    pub fn get_match(&self) -> Match<'t, H> {
        self.variable(0).unwrap_or(Match::new(self.text, (0, 0)))
    }

    /// The group called `name`, if it took part. Of several with that name, the last to match.
    ///
    /// ```
    /// let groups = det_regex::det_regex!("(?<n>[0-9])|x(?<n>[a-f])").captures("xc").unwrap();
    /// assert_eq!(groups.name("n").unwrap().as_str(), "c");
    /// ```
    #[inline]
    #[must_use]
    pub fn name(&self, name: &str) -> Option<Match<'t, H>> {
        self.variable(self.names.iter().find(|entry| entry.0 == name)?.1)
    }

    /// The number of groups in the pattern, the whole match included.
    ///
    /// ```
    /// assert_eq!(det_regex::det_regex!("(a)|(b)").captures("b").unwrap().len(), 3);
    /// ```
    #[must_use]
    #[expect(clippy::len_without_is_empty, reason = "there is always group 0")]
    pub fn len(&self) -> usize {
        self.groups
    }

    /// Every group in order, from the whole match on.
    ///
    /// ```
    /// let groups = det_regex::det_regex!("(a)|(b)").captures("b").unwrap();
    /// assert!(groups.iter().map(|group| group.is_some()).eq([true, false, true]));
    /// ```
    pub fn iter(&self) -> impl ExactSizeIterator<Item = Option<Match<'t, H>>> + Clone {
        (0..self.groups).map(|index| self.variable(index))
    }

    /// The whole match, and the `N` groups that took part in it.
    ///
    /// # Panics
    ///
    /// If any other number of groups took part.
    ///
    /// ```
    /// let groups = det_regex::det_regex!("([0-9]+)x([0-9]+)").captures("640x480").unwrap();
    /// let (_, [width, height]) = groups.extract();
    /// assert_eq!((width, height), ("640", "480"));
    /// ```
    #[must_use]
    pub fn extract<const N: usize>(&self) -> (&'t H, [&'t H; N]) {
        extract(self.get_match(), self.iter())
    }

    #[cfg(feature = "alloc")]
    #[inline(always)]
    pub(crate) fn slots(&self) -> &[[usize; 2]] {
        &self.slots
    }

    #[inline]
    fn variable(&self, variable: usize) -> Option<Match<'t, H>> {
        span(&self.slots, variable).map(|span| Match::new(self.text, span))
    }
}

/// The offsets of `variable`, if it is set.
#[inline(always)]
pub(crate) fn span(slots: &[[usize; 2]], variable: usize) -> Option<(usize, usize)> {
    let &[start, end] = slots.get(variable)?;
    (end != UNSET).then_some((start, end))
}

/// [`Captures::extract`] for `groups`, of which the `whole` match is the first.
#[inline]
pub(crate) fn extract<'t, H: Haystack + ?Sized, const N: usize>(
    whole: Match<'t, H>,
    groups: impl Iterator<Item = Option<Match<'t, H>>> + Clone,
) -> (&'t H, [&'t H; N]) {
    let (whole, mut groups) = (whole.part(), groups.skip(1).flatten());
    let count = groups.clone().count();
    assert!(count == N, "asked for {N} groups, but {count} took part in the match");
    (whole, core::array::from_fn(|_| groups.next().map_or(whole, |group| group.part())))
}

/// Panics if the group took no part in the match.
impl<H: Haystack + ?Sized> Index<usize> for Captures<'_, H> {
    type Output = H;

    #[inline]
    fn index(&self, index: usize) -> &H {
        self.get(index).unwrap_or_else(|| panic!("no group at index '{index}'")).part()
    }
}

/// Panics if the group took no part in the match.
impl<H: Haystack + ?Sized> Index<&str> for Captures<'_, H> {
    type Output = H;

    #[inline]
    fn index(&self, name: &str) -> &H {
        self.name(name).unwrap_or_else(|| panic!("no group named '{name}'")).part()
    }
}

impl<H: Haystack + ?Sized> fmt::Debug for Captures<'_, H> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let part = |variable: usize| self.variable(variable).map(|group| group.part());
        let mut map = f.debug_map();
        map.entries((0..self.groups).map(|index| (index, part(index))));
        map.entries(self.names.iter().map(|&(name, variable)| (name, part(variable)))).finish()
    }
}

/// How the groups of a pattern are filled in. That is done in place, since an unoptimised build
/// would give each move of them its own room on the stack.
pub trait Build<'t, H: ?Sized>: Sized {
    /// Two offsets for each variable. A matcher fills these apart from the groups, which the
    /// optimiser can then keep in registers.
    #[doc(hidden)]
    type Slots: AsMut<[[usize; 2]]>;
    #[doc(hidden)]
    const __NO_SLOTS: Self::Slots;
    #[doc(hidden)]
    const __UNSET: Self;

    #[doc(hidden)]
    fn __set(&mut self, text: &'t H, layout: &'static Layout, slots: &Self::Slots);
}

/// The groups of a pattern with `N` variables.
pub struct Groups<'t, H: ?Sized, const N: usize>(Captures<'t, H, [[usize; 2]; N]>);

impl<'t, H: Haystack + ?Sized, const N: usize> Groups<'t, H, N> {
    /// The field for a variable that every match sets.
    #[doc(hidden)]
    #[inline(always)]
    pub fn __required(&self, variable: usize) -> &'t H {
        let [start, end] = self.0.slots[variable];
        self.0.text.part(start, end)
    }

    #[doc(hidden)]
    #[inline(always)]
    pub fn __optional(&self, variable: usize) -> Option<&'t H> {
        (self.0.slots[variable][1] != UNSET).then(|| self.__required(variable))
    }
}

impl<'t, H: Haystack + ?Sized, const N: usize> Build<'t, H> for Groups<'t, H, N> {
    type Slots = [[usize; 2]; N];

    const __NO_SLOTS: Self::Slots = [[UNSET; 2]; N];
    const __UNSET: Self =
        Self(Captures { text: H::EMPTY, names: &[], groups: 0, slots: Self::__NO_SLOTS });

    #[inline(always)]
    fn __set(&mut self, text: &'t H, layout: &'static Layout, slots: &Self::Slots) {
        (self.0.text, self.0.names, self.0.groups) = (text, layout.names, layout.groups);
        self.0.slots.copy_from_slice(slots);
    }
}

impl<'t, H: ?Sized, const N: usize> Deref for Groups<'t, H, N> {
    type Target = Captures<'t, H>;

    #[inline]
    fn deref(&self) -> &Self::Target {
        &self.0
    }
}

impl<H: ?Sized, const N: usize> Clone for Captures<'_, H, [[usize; 2]; N]> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<H: ?Sized, const N: usize> Copy for Captures<'_, H, [[usize; 2]; N]> {}

impl<H: ?Sized, const N: usize> Clone for Groups<'_, H, N> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<H: ?Sized, const N: usize> Copy for Groups<'_, H, N> {}

impl<H: Haystack + ?Sized, const N: usize> fmt::Debug for Groups<'_, H, N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        (**self).fmt(f)
    }
}
