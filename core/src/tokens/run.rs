//! A match in progress, and what it could go on with.

use super::table::{Cell, Loop, Method, Quota, ROW_HEAD, STAY, Table, Way};
use crate::shims::{cold_path, select};

pub trait Run: Clone {
    /// Takes one token. After `false`, nothing has changed.
    fn step(&mut self, table: &Table<'_>, class: u32) -> bool;

    fn outlook(&self, table: &Table<'_>) -> Outlook;

    /// Whether the tokens so far are a match.
    fn accepts(&self, table: &Table<'_>) -> bool;
}

/// A run that has one value for each counter. `W` holds those, or an `all` group's count of each member.
#[derive(Clone, Debug)]
pub struct Single<W> {
    /// A position, or a dense row, or whether an `all` group has begun.
    at: u32,
    words: W,
}

impl<W: AsRef<[u32]> + AsMut<[u32]> + Clone> Single<W> {
    /// `words` are all 0.
    #[inline(always)]
    pub const fn new(words: W) -> Self {
        Self { at: 0, words }
    }

    #[inline(always)]
    fn step_dense(&mut self, table: &Table<'_>, class: u32) -> Option<u32> {
        let (row, cell) = (self.at, table.cells[self.at as usize + ROW_HEAD + class as usize]);
        let moved = |next: u32| {
            if table.has_runs {
                if next == STAY.into() {
                    return Some(row);
                }
                cold_path();
            }
            (next != 0).then_some(next)
        };
        if table.counters == 0 {
            return moved(cell as u32);
        }
        let (cell, count) = (Cell::unpack(cell), &mut self.words.as_mut()[0]);
        let mut taken = cell.first;
        if (*count < cell.limit) == taken.leaves {
            cold_path();
            if u64::from(*count) < table.cells[row as usize + 1] {
                return None;
            }
            taken = cell.second;
        }
        let next = moved(taken.row.into())?;
        *count = select(taken.leaves, 0, *count + u32::from(taken.rounds));
        Some(next)
    }

    #[inline(always)]
    fn step_all(&mut self, table: &Table<'_>, class: u32) -> Option<u32> {
        let member = self.open_member(table, class)?;
        let count = &mut self.words.as_mut()[member - 1];
        *count = count.saturating_add(1);
        Some(1)
    }

    /// The first member of an `all` group that takes `class` and has room for it.
    #[inline(always)]
    fn open_member(&self, table: &Table<'_>, class: u32) -> Option<usize> {
        let [names, wildcards] = table.takers(class);
        let has_room =
            |&it: &usize| self.words.as_ref()[it - 1] <= Quota::unpack(table.cells[it]).last;
        names.chain(wildcards).map(|it| it as usize).find(has_room)
    }

    /// Takes the innermost way that the counters allow.
    #[inline(always)]
    fn step_counted(&mut self, table: &Table<'_>, class: u32) -> Option<u32> {
        let (p, counts) = (self.at, self.words.as_mut());
        let mut taken = Way { kept: 0, round: None };
        let q = table.next(p, class, |q| {
            let can_leave = |around: &Loop| counts[around.depth] >= around.enough;
            table.ways((p, q), can_leave, |way| {
                taken = way;
                way.round.is_none_or(|last| counts[way.kept].saturating_add(1) <= last)
            })
        })?;
        let mut changed = counts[taken.kept..].iter_mut();
        if let Some(count) = taken.round.and_then(|_| changed.next()) {
            *count = count.saturating_add(1);
        }
        changed.for_each(|count| *count = 0);
        Some(q)
    }
}

impl<W: AsRef<[u32]> + AsMut<[u32]> + Clone> Run for Single<W> {
    #[inline(always)]
    fn step(&mut self, table: &Table<'_>, class: u32) -> bool {
        let next = match table.method {
            Method::Dense => self.step_dense(table, class),
            Method::All => self.step_all(table, class),
            _ if table.counters == 0 => table.next(self.at, class, |_| true),
            _ => self.step_counted(table, class),
        };
        next.map(|next| self.at = next).is_some()
    }

    fn outlook(&self, table: &Table<'_>) -> Outlook {
        let (mut outlook, words) = (Outlook::at(self.at), self.words.as_ref());
        match table.method {
            Method::All => {
                outlook = Outlook::listing(table, |class| self.open_member(table, class).is_some());
            }
            Method::Dense => {
                outlook.floor = words.first().copied().unwrap_or(0);
            }
            _ => outlook.add(table, |depth| [words[depth]; 2]),
        }
        outlook
    }

    #[inline(always)]
    fn accepts(&self, table: &Table<'_>) -> bool {
        let words = self.words.as_ref();
        match table.method {
            Method::All => {
                let mut pairs = table.cells[1..].iter().zip(words);
                (table.cells[0] != 0 && self.at == 0)
                    || pairs.all(|(&quota, &count)| count >= Quota::unpack(quota).min)
            }
            Method::Dense => {
                let row = self.at as usize;
                table.cells[row] != 0
                    && (table.counters == 0 || u64::from(words[0]) >= table.cells[row + 1])
            }
            _ => {
                table.position(self.at).accepts
                    && table.counters_around(self.at).all(|it| words[it.depth] >= it.enough)
            }
        }
    }
}

/// All of a run that decides which tokens can come next, in a fixed size.
///
/// For a table that [lists](Self::lists), `bits` holds the allowed classes from `at` up, and `floor` is whether more
/// are allowed than fit. For a dense table, `floor` is the count.
#[derive(Clone, Copy, Debug)]
pub struct Outlook {
    pub at: u32,
    /// So many outer counters cannot be left.
    pub floor: u32,
    /// The counters that can go round.
    pub bits: [u64; 4],
}

impl Outlook {
    /// More than repetitions can nest.
    pub const BITS: usize = 256;

    pub fn at(at: u32) -> Self {
        Self { at, floor: u32::MAX, bits: [0; 4] }
    }

    pub fn lists(table: &Table<'_>) -> bool {
        table.method == Method::All || table.branches
    }

    pub fn listing(table: &Table<'_>, is_allowed: impl Fn(u32) -> bool) -> Self {
        let mut allowed =
            (0..table.starts.len() as u32 - 1).filter(|&it| is_allowed(it)).peekable();
        let mut outlook = Self { floor: 0, ..Self::at(allowed.peek().copied().unwrap_or(0)) };
        for class in allowed {
            match (class - outlook.at) as usize {
                index @ ..Self::BITS => outlook.set(index),
                _ => outlook.floor = 1,
            }
        }
        outlook
    }

    fn set(&mut self, index: usize) {
        self.bits[index / 64] |= 1 << (index % 64);
    }

    fn has(&self, index: usize) -> bool {
        self.bits.get(index / 64).is_some_and(|word| word >> (index % 64) & 1 == 1)
    }

    /// Adds what is possible with each counter anywhere in its `range`.
    pub fn add(&mut self, table: &Table<'_>, range: impl Fn(usize) -> [u32; 2]) {
        for around in table.counters_around(self.at) {
            let [low, high] = range(around.depth);
            if low.saturating_add(1) <= around.last {
                self.set(around.depth);
            }
            if high < around.enough {
                self.floor = self.floor.min(around.depth as u32 + 1);
                return;
            }
        }
        self.floor = 0;
    }

    pub fn allows(&self, table: &Table<'_>, class: u32) -> bool {
        match table.method {
            _ if Self::lists(table) => match class.wrapping_sub(self.at) as usize {
                index @ ..Self::BITS => self.has(index),
                // What does not fit is taken to do as an unknown token does.
                _ => self.floor > 0 && self.at == 0,
            },
            Method::Dense => Single { at: self.at, words: [self.floor] }.step(table, class),
            _ => {
                let can_leave = |around: &Loop| around.depth >= self.floor as usize;
                let is_open = |way: Way| way.round.is_none() || self.has(way.kept);
                let allow = |q: u32| table.ways((self.at, q), can_leave, is_open);
                table.next(self.at, class, allow).is_some()
            }
        }
    }
}
