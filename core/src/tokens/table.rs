//! A model's tables, and the ways to find the position that takes the next token. The three that
//! need no automaton are from section 4 of Groz, Maneth and Staworko.
//!
//! Positions are numbered from the left; position 0 stands before the model and follows nothing, so
//! 0 also means none. Loops are numbered from 1, inner before outer.

use super::names::{Names, mix};
use crate::GOLDEN;

numbered! {
    enum Method {
        /// Reads `cells`, which has a row for each position: a `ROW_HEAD`, then a cell for each
        /// class. That is a `Cell` if the model counts, and otherwise the next row.
        Dense,
        /// Tries each of the class's `occurrences`.
        Occurrences,
        /// Climbs through `stops`, and looks each one up in `firsts`.
        Paths,
        /// Searches the class's `segments` for the lowest ancestor that has the class as a colour.
        Colours,
        /// An `all` group. `cells` holds whether it is optional, then a `Quota` for each member. Those are the
        /// positions of `occurrences`.
        All,
    }
}

#[expect(clippy::derivable_impls, reason = "the macro above derives no default")]
impl Default for Method {
    fn default() -> Self {
        Self::Dense
    }
}

/// A dense row starts with whether it accepts, and the count that it needs to leave its counter.
pub const ROW_HEAD: usize = 2;

/// In place of a next row, the same row. A branch on this lets the processor run ahead in a loop,
/// where it would otherwise wait for each look-up.
pub const STAY: u16 = 1;

/// What one class does in one row of a dense table that counts. Most cells have one move, and then
/// the next row does not wait for the count, which only decides whether the move is open.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Cell {
    pub first: Move,
    /// `first` is open below this count, or from this count on if it leaves the loop.
    pub limit: u32,
    /// Taken if `first` is closed and the count is enough to leave the loop. A loop without a
    /// maximum has its rounds here too, since they need no more counting.
    pub second: Move,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Move {
    /// The offset of the next row; 0 is none.
    pub row: u16,
    /// Whether it starts a new round of the counter's loop.
    pub rounds: bool,
    /// Whether it leaves that loop.
    pub leaves: bool,
}

impl Cell {
    /// The most cells that a table can have.
    pub const MOST: usize = 1 << Self::ROW_BITS;
    /// A packed move is its row, then a bit for `rounds` and one for `leaves`.
    const ROW_BITS: u32 = 14;

    pub fn pack(self) -> u64 {
        let flags = |it: Move| u64::from(it.rounds) | u64::from(it.leaves) << 1;
        let [first, second] =
            [self.first, self.second].map(|it| u64::from(it.row) | flags(it) << Self::ROW_BITS);
        first | second << 16 | u64::from(self.limit) << 32
    }

    #[inline(always)]
    pub fn unpack(word: u64) -> Self {
        let half = |bits: u16| Move {
            row: bits % (1 << Self::ROW_BITS),
            rounds: bits >> Self::ROW_BITS & 1 != 0,
            leaves: bits >> Self::ROW_BITS & 2 != 0,
        };
        Self {
            first: half(word as u16),
            limit: (word >> 32) as u32,
            second: half((word >> 16) as u16),
        }
    }
}

/// How often a member of an `all` group can stand.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Quota {
    pub min: u32,
    /// The highest count at which one more can come; `u32::MAX` is no bound.
    pub last: u32,
}

impl Quota {
    pub fn pack(self) -> u64 {
        u64::from(self.min) | u64::from(self.last) << 32
    }

    #[inline(always)]
    pub fn unpack(word: u64) -> Self {
        Self { min: word as u32, last: (word >> 32) as u32 }
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Table<'a> {
    pub method: Method,
    pub names: Names<'a>,
    /// How deep counters nest.
    pub counters: usize,
    pub has_wildcard: bool,
    /// Whether a token can have several positions. The method is then `Occurrences`.
    pub branches: bool,
    /// Whether a name beats a wildcard. Unless it `branches`, the first position that is tried wins anyway.
    pub names_win: bool,
    /// Whether each loop is one position, so that a sequence is a few long runs. Only then does a
    /// dense table have `STAY`; otherwise its steps avoid branches, which would be mispredicted.
    pub has_runs: bool,
    pub cells: &'a [u64],
    /// Each is a `Position`.
    pub positions: &'a [[u32; 8]],
    /// Each is a `Loop`.
    pub loops: &'a [[u32; 7]],
    /// For each class, where its part of `occurrences` or `segments` starts.
    pub starts: &'a [u32],
    pub occurrences: &'a [u32],
    /// A path, and the stop to try after it.
    pub stops: &'a [[u32; 2]],
    /// A hash table of path, class and position, with linear probing.
    pub firsts: &'a [[u32; 3]],
    /// The first position of a segment, then the three that can follow one in it.
    pub segments: &'a [[u32; 4]],
    /// For each class, that of its namespace or 0. Empty if all are 0.
    pub namespaces: &'a [u32],
    /// Sorted pairs of a wildcard and a class that it does not take.
    pub excluded: &'a [[u32; 2]],
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Position {
    /// Its number if every choice is written backwards. One position is before another in both
    /// orders exactly if a sequence joins them, so no search for a common ancestor is needed.
    pub mirrored: u32,
    /// The first position that a sequence can lead here from.
    pub reached_from: u32,
    /// The last position that a sequence can lead to from here.
    pub reaches: u32,
    /// The innermost loop around it.
    pub within: u32,
    /// The outermost loop that it can start.
    pub starts: u32,
    /// The outermost loop that it can end.
    pub ends: u32,
    pub accepts: bool,
    /// Where the climb of [`Method::Paths`] starts.
    pub stop: u32,
}

/// A repetition that can go round. A counter holds the rounds before the current one.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Loop {
    pub first_position: u32,
    pub positions: u32,
    pub parent: u32,
    /// The counters around it, which is also the index of its own.
    pub depth: usize,
    /// The least count that it can end with.
    pub enough: u32,
    /// The count in its last round; `u32::MAX` is no bound.
    pub last: u32,
    /// The path that holds its first positions if it is rigid, and otherwise 0.
    pub rigid_path: u32,
}

impl Position {
    pub fn pack(self) -> [u32; 8] {
        let Self { mirrored, reached_from, reaches, within, starts, ends, accepts, stop } = self;
        [mirrored, reached_from, reaches, within, starts, ends, accepts.into(), stop]
    }

    #[inline(always)]
    fn unpack(words: [u32; 8]) -> Self {
        let [mirrored, reached_from, reaches, within, starts, ends, accepts, stop] = words;
        Self { mirrored, reached_from, reaches, within, starts, ends, accepts: accepts != 0, stop }
    }
}

impl Loop {
    pub fn pack(self) -> [u32; 7] {
        let Self { first_position, positions, parent, depth, enough, last, rigid_path } = self;
        [first_position, positions, parent, depth as u32, enough, last, rigid_path]
    }

    #[inline(always)]
    fn unpack(
        [first_position, positions, parent, depth, enough, last, rigid_path]: [u32; 7],
    ) -> Self {
        Self { first_position, positions, parent, depth: depth as usize, enough, last, rigid_path }
    }

    #[inline(always)]
    pub fn contains(&self, position: u32) -> bool {
        position.wrapping_sub(self.first_position) < self.positions
    }

    #[inline(always)]
    pub fn is_counted(&self) -> bool {
        self.enough > 0 || self.last < u32::MAX
    }
}

/// What one way between two positions does to the counters.
#[derive(Clone, Copy, Debug)]
pub struct Way {
    /// So many outer counters keep their values, and the others start again.
    pub kept: usize,
    /// If the next counter goes up instead, its `last`.
    pub round: Option<u32>,
}

/// Where the search for a path and a class starts in `firsts`, before it is cut to size.
#[inline(always)]
pub fn first_slot(path: u32, class: u32) -> usize {
    mix(u64::from(path) << 32 | u64::from(class), GOLDEN) as usize
}

impl Table<'_> {
    #[inline(always)]
    pub fn position(&self, number: u32) -> Position {
        Position::unpack(self.positions[number as usize])
    }

    #[inline(always)]
    pub fn repetition(&self, number: u32) -> Loop {
        Loop::unpack(self.loops[number as usize])
    }

    /// The counted loops around `position`, from the inside.
    pub fn counters_around(&self, position: u32) -> impl Iterator<Item = Loop> {
        let mut next = self.position(position).within;
        let loops = core::iter::from_fn(move || {
            let around = (next != 0).then(|| self.repetition(next))?;
            next = around.parent;
            Some(around)
        });
        loops.filter(Loop::is_counted)
    }

    /// Whether `q` follows `p` through a sequence.
    #[inline(always)]
    pub fn precedes(&self, p: u32, q: u32) -> bool {
        let (from, to) = (self.position(p), self.position(q));
        (p < q) & (from.mirrored < to.mirrored) & (q <= from.reaches) & (to.reached_from <= p)
    }

    /// The follow test, in constant time. It ignores counters.
    #[inline(always)]
    pub fn follows(&self, p: u32, q: u32) -> bool {
        self.precedes(p, q)
            || (self.repetition(self.position(p).ends).contains(q)
                & self.repetition(self.position(q).starts).contains(p))
    }

    /// Shows `take` the ways from `p` to `q`, from the innermost, until it takes one. `can_leave`
    /// says whether a counted loop has had enough rounds.
    #[inline(always)]
    pub fn ways(
        &self,
        (p, q): (u32, u32),
        can_leave: impl Fn(&Loop) -> bool,
        mut take: impl FnMut(Way) -> bool,
    ) -> bool {
        let from = self.position(p);
        let outermost = from.ends.min(self.position(q).starts);
        let (mut precedes, mut number) = (self.precedes(p, q), from.within);
        while number != 0 {
            let around = self.repetition(number);
            let is_counted = around.is_counted();
            if around.contains(q) {
                let inside = Way { kept: around.depth + usize::from(is_counted), round: None };
                if core::mem::take(&mut precedes) && take(inside) {
                    return true;
                }
                if number > outermost {
                    return false;
                }
                if take(Way { kept: around.depth, round: is_counted.then_some(around.last) }) {
                    return true;
                }
            }
            if is_counted && !can_leave(&around) {
                return false;
            }
            number = around.parent;
        }
        precedes && take(Way { kept: 0, round: None })
    }

    /// The position that follows `p`, takes `class`, and is one that the counters `allow`.
    #[inline(always)]
    pub fn next(&self, p: u32, class: u32, mut allow: impl FnMut(u32) -> bool) -> Option<u32> {
        let named = self.search(p, class, &mut allow);
        if named.is_some() || !self.has_wildcard || class == 0 {
            return named;
        }
        let mut allow = |q: u32| !self.excludes(q, class) && allow(q);
        let namespace = self.namespace(class);
        let in_namespace =
            (namespace != 0 && namespace != class).then(|| self.search(p, namespace, &mut allow));
        in_namespace.flatten().or_else(|| self.search(p, 0, allow))
    }

    /// The positions that take `class`, wherever they are: its names, and then the wildcards. Only for
    /// [`Method::Occurrences`] and [`Method::All`].
    #[inline(always)]
    pub fn takers(&self, class: u32) -> [impl Iterator<Item = u32>; 2] {
        let namespace = self.namespace(class);
        let of = |class: u32, is_wanted: bool| {
            if is_wanted { &self.occurrences[self.part(class)] } else { &[] }
        };
        let names = [of(class, class != namespace), &[]];
        let wildcards = [of(namespace, namespace != 0), of(0, self.has_wildcard)];
        [names, wildcards].map(|[first, second]| {
            first.iter().chain(second).copied().filter(move |&q| !self.excludes(q, class))
        })
    }

    /// The class whose positions are the wildcards for the namespace of `class`. It is `class` itself if the model has
    /// no other use for its names.
    #[inline(always)]
    pub fn namespace(&self, class: u32) -> u32 {
        self.namespaces.get(class as usize).copied().unwrap_or(0)
    }

    /// Whether `q` is a wildcard that leaves out `class`.
    #[inline(always)]
    pub fn excludes(&self, q: u32, class: u32) -> bool {
        let has = |class: u32| class != 0 && self.excluded.binary_search(&[q, class]).is_ok();
        self.has_wildcard && (has(class) || has(self.namespace(class)))
    }

    #[inline(always)]
    fn part(&self, class: u32) -> core::ops::Range<usize> {
        self.starts[class as usize] as usize..self.starts[class as usize + 1] as usize
    }

    #[inline(always)]
    fn search(&self, p: u32, class: u32, mut allow: impl FnMut(u32) -> bool) -> Option<u32> {
        let mut fits = |q: u32| q != 0 && self.follows(p, q) && allow(q);
        match self.method {
            Method::Occurrences => {
                self.occurrences[self.part(class)].iter().copied().find(|&q| fits(q))
            }
            Method::Paths => {
                let mut stop = self.position(p).stop;
                while stop != 0 {
                    let [path, next] = self.stops[stop as usize];
                    let q = self.first(path, class);
                    if fits(q) {
                        return Some(q);
                    }
                    stop = next;
                }
                None
            }
            Method::Colours => {
                let segments = &self.segments[self.part(class)];
                let after = segments.partition_point(|segment| segment[0] <= p);
                let candidates = segments[..after].last().map_or(&[][..], |found| &found[1..]);
                candidates.iter().copied().find(|&q| fits(q)).or_else(|| {
                    // A rigid loop may share names with what follows it, so colours leave it out.
                    let rigid = self.counters_around(p).filter(|around| around.rigid_path != 0);
                    rigid.map(|around| self.first(around.rigid_path, class)).find(|&q| fits(q))
                })
            }
            Method::Dense | Method::All => None,
        }
    }

    #[inline(always)]
    fn first(&self, path: u32, class: u32) -> u32 {
        let mut slot = first_slot(path, class);
        loop {
            let [its_path, its_class, position] = self.firsts[slot & (self.firsts.len() - 1)];
            if position == 0 || (its_path, its_class) == (path, class) {
                return position;
            }
            slot = slot.wrapping_add(1);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn records_read_back() {
        let first = Move { row: Cell::MOST as u16 - 1, rounds: true, leaves: false };
        let cell =
            Cell { first, limit: u32::MAX, second: Move { row: 2, rounds: false, leaves: true } };
        assert_eq!(Cell::unpack(cell.pack()), cell);
        let quota = Quota { min: 3, last: u32::MAX };
        assert_eq!(Quota::unpack(quota.pack()), quota);
        let (position, repetition) = ([2, 3, 4, 5, 6, 7, 1, 8], [1, 2, 3, 4, 5, 6, 7]);
        assert_eq!(Position::unpack(position).pack(), position);
        assert_eq!(Loop::unpack(repetition).pack(), repetition);
    }
}
