//! When one value of a counter is as good as another, and sets of values as boxes.
//!
//! Weak determinism fixes the place in a pattern but not the count: after four of `a`,
//! `(a{2,3}b?){9}` may be in its second round with one `a` or with two. A box has a range for each
//! counter. Boxes that touch are merged and covered ones dropped, so their number is bounded by the
//! pattern, and is small for all but contrived ones.

/// The lowest and the highest of some counts. A count is the rounds before the current one.
pub type Counts = [u32; 2];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Bounds {
    /// The least count that the repetition can end with.
    pub enough: u32,
    /// The count in its last round, or [`Bounds::NONE`].
    pub last: u32,
}

impl Bounds {
    pub const NONE: u32 = u32::MAX;

    #[inline(always)]
    pub fn of(min: u32, max: Option<u32>) -> Self {
        Self { enough: min.saturating_sub(1), last: max.map_or(Self::NONE, |max| max - 1) }
    }

    /// The rule of dominance: adds the counts that allow no more than these do. Without a maximum
    /// a higher count only helps, and with one a lower count does, once it is enough.
    #[inline(always)]
    pub fn with_dominated(self, [low, high]: Counts) -> Counts {
        match self.last {
            Self::NONE => [0, high.min(self.enough)],
            last if high >= self.enough => [low, last],
            _ => [low, high],
        }
    }

    /// The same rule from the other side: the counts that allow all that `count` does.
    #[inline(always)]
    pub fn dominating(self, count: u32) -> Counts {
        [count.min(self.enough), if self.last == Self::NONE { u32::MAX } else { count }]
    }

    /// Whether `a` allows all that `b` does.
    #[inline(always)]
    pub fn covers(self, a: Counts, b: Counts) -> bool {
        includes(&[self.with_dominated(a)], &[self.with_dominated(b)])
    }
}

#[inline(always)]
fn includes(a: &[Counts], b: &[Counts]) -> bool {
    a.iter().zip(b).all(|(a, b)| a[0] <= b[0] && b[1] <= a[1])
}

/// How two boxes at one place relate. Both include the counts that they dominate.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Union {
    /// The new box adds nothing.
    Old,
    /// The old box adds nothing.
    New,
    /// The new box has grown over the old one, and may now take in others.
    Grown,
    Apart,
}

/// Grows `new` over `old`, if the two differ in one counter only and touch there.
#[inline]
pub fn unite(new: &mut [Counts], old: &[Counts]) -> Union {
    if includes(old, new) {
        return Union::Old;
    }
    if includes(new, old) {
        return Union::New;
    }
    let mut differing = new.iter_mut().zip(old).filter(|(a, b)| *a != *b);
    match (differing.next(), differing.next()) {
        (Some((a, b)), None) if a[0].max(b[0]) <= a[1].min(b[1]).saturating_add(1) => {
            *a = [a[0].min(b[0]), a[1].max(b[1])];
            Union::Grown
        }
        _ => Union::Apart,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_count_covers_those_with_fewer_ways_to_end() {
        for (enough, last) in [(0, 3), (2, 4), (3, 3), (2, Bounds::NONE)] {
            let can_end_after = |count: u32, more: u32| (enough..=last).contains(&(count + more));
            for (a, b) in (0..=last.min(4)).flat_map(|a| (0..=last.min(4)).map(move |b| (a, b))) {
                let expected = (0..9).all(|more| can_end_after(a, more) || !can_end_after(b, more));
                assert_eq!(Bounds { enough, last }.covers([a; 2], [b; 2]), expected, "{a} {b}");
                let [low, high] = Bounds { enough, last }.dominating(b);
                assert_eq!((low..=high).contains(&a), expected, "{a} {b}");
            }
        }
    }

    #[test]
    fn boxes_unite_only_where_that_adds_no_point() {
        let united = |mut new: [Counts; 2]| (unite(&mut new, &[[2, 4], [0, 1]]), new);
        assert_eq!(united([[3, 3], [1, 1]]).0, Union::Old);
        assert_eq!(united([[2, 5], [0, 2]]).0, Union::New);
        assert_eq!(united([[5, 6], [0, 1]]), (Union::Grown, [[2, 6], [0, 1]]));
        assert_eq!(united([[6, 6], [0, 1]]).0, Union::Apart);
        assert_eq!(united([[5, 6], [0, 0]]).0, Union::Apart);
    }
}
