//! Builds the tables that the engine reads. Each is linear in the model.

mod classes;
mod colours;
mod dense;
mod hashing;
mod paths;
mod positions;
mod subsets;

use super::binary::Binary;
use super::linear::{Counting, counting};
use super::syntax::{Content, Dialect, Member, Parsed};
use classes::Classes;
use det_regex_core::tokens::names::{Hasher, Names};
use det_regex_core::tokens::table::{Method, Quota, Table};
use det_regex_front::determinism::Strictness;
use det_regex_front::ir::tree::Kind;
use det_regex_front::support::diagnostic::Error;
use det_regex_front::support::limits;

/// Up to so many occurrences of a name, trying each is quickest.
const FEW_OCCURRENCES: usize = 2;
/// Up to so many stops, a climb is quicker than a search among colours.
const FEW_STOPS: usize = 3;
const PREDICTABLE_NAMES: usize = 24;

/// The owner of a [`Table`], whose fields these are.
#[derive(Clone, Debug, Default)]
pub struct Tables {
    pub method: Method,
    /// Whether a run needs `Boxes`.
    pub is_ambiguous: bool,
    /// Whether a `match` on the name beats the hash. It does where the processor can guess the next
    /// name: when there are few, and each loop repeats one of them.
    pub is_predictable: bool,
    /// The words of a `Single`.
    pub words: usize,
    /// For a model without loops and wildcards, the classes of each position.
    pub sweep: Option<Vec<Vec<u32>>>,
    text: String,
    entries: Vec<[u32; 2]>,
    hasher: Hasher,
    shifts: Vec<u32>,
    slots: Vec<[u64; 3]>,
    counters: usize,
    has_wildcard: bool,
    branches: bool,
    has_runs: bool,
    cells: Vec<u64>,
    positions: Vec<[u32; 8]>,
    loops: Vec<[u32; 7]>,
    starts: Vec<u32>,
    occurrences: Vec<u32>,
    stops: Vec<[u32; 2]>,
    firsts: Vec<[u32; 3]>,
    segments: Vec<[u32; 4]>,
    excluded: Vec<[u32; 2]>,
}

impl Tables {
    /// `model` is deterministic. Without a `method`, its shape decides.
    pub fn new(model: &Parsed, method: Option<Method>) -> Result<Self, Error> {
        Self::default().filled(model, method)
    }

    /// For a model that need not be deterministic.
    pub fn of_any(model: &Parsed) -> Result<Self, Error> {
        let Content::Expression(tree) = &model.content else { return Self::new(model, None) };
        if super::report::passes(model, Strictness::Weak) {
            return Self::new(model, None);
        }
        let tables =
            Self { branches: true, ..Self::default() }.filled(model, Some(Method::Occurrences))?;
        let is_small = tree.unrolled_size() <= limits::MODEL_TABLE_POSITIONS;
        let Some(cells) = is_small.then(|| subsets::cells(&tables.table())).flatten() else {
            return Ok(tables);
        };
        let Self { is_predictable, text, entries, hasher, shifts, slots, .. } = tables;
        Ok(Self {
            method: Method::Dense,
            cells,
            is_predictable,
            text,
            entries,
            hasher,
            shifts,
            slots,
            ..Self::default()
        })
    }

    fn filled(self, model: &Parsed, method: Option<Method>) -> Result<Self, Error> {
        let mut tables = self;
        let classes = match &model.content {
            Content::All { members, is_optional } => tables.all_group(model, members, *is_optional),
            Content::Expression(tree) => {
                let repeats_several = |kind: &Kind| match kind {
                    Kind::Repeat(it) => it.loops() && !matches!(tree[it.body], Kind::Symbol(_)),
                    _ => false,
                };
                tables.is_predictable = model.dialect == Dialect::Names
                    && model.names.len() <= PREDICTABLE_NAMES
                    && !tree.kinds().any(repeats_several);
                tables.expression(&Binary::new(tree, model.names.len() as u32), method)
            }
        };
        if method.is_some_and(|method| method != tables.method) {
            return Err(Error::limit("this model cannot be matched with the algorithm asked for"));
        }
        for (symbol, class) in (0..).zip(classes) {
            tables.text.push_str(model.name(symbol).unwrap_or_default());
            tables.entries.push([tables.text.len() as u32, class]);
        }
        if model.dialect == Dialect::Names {
            (tables.hasher, tables.shifts, tables.slots) = hashing::perfect(tables.table().names)?;
        }
        Ok(tables)
    }

    /// Only what a run reads: a dense table has all that it needs in its cells.
    pub fn trimmed(self) -> Self {
        match self.method {
            Method::Dense => {
                Self { positions: Vec::new(), loops: Vec::new(), excluded: Vec::new(), ..self }
            }
            _ => self,
        }
    }

    pub fn table(&self) -> Table<'_> {
        Table {
            method: self.method,
            names: Names {
                text: &self.text,
                entries: &self.entries,
                hasher: self.hasher,
                shifts: &self.shifts,
                slots: &self.slots,
            },
            counters: self.counters,
            has_wildcard: self.has_wildcard,
            branches: self.branches,
            has_runs: self.has_runs,
            cells: &self.cells,
            positions: &self.positions,
            loops: &self.loops,
            starts: &self.starts,
            occurrences: &self.occurrences,
            stops: &self.stops,
            firsts: &self.firsts,
            segments: &self.segments,
            excluded: &self.excluded,
        }
    }

    /// Returns the class of each symbol.
    fn all_group(&mut self, model: &Parsed, members: &[Member], is_optional: bool) -> Vec<u32> {
        let members = Member::merged(members);
        (self.method, self.words, self.cells) =
            (Method::All, members.len(), vec![is_optional.into()]);
        let mut classes = vec![0; model.names.len() + 1];
        for (class, Member { symbol, min, max, .. }) in (1..).zip(members) {
            classes[symbol as usize] = class;
            self.cells.push(Quota { min, last: max.map_or(u32::MAX, |max| max - 1) }.pack());
        }
        classes
    }

    /// Returns the class of each symbol.
    fn expression(&mut self, binary: &Binary, wanted: Option<Method>) -> Vec<u32> {
        let classes = Classes::new(binary);
        let paths = paths::Paths::new(binary);
        (self.positions, self.loops) = positions::lay_out(binary, &paths, true);
        let numbers = 0..self.positions.len() as u32;
        let table = self.table();
        let innermost = numbers.filter_map(|position| table.counters_around(position).next());
        self.counters = innermost.map(|around| around.depth + 1).max().unwrap_or(0);
        self.words = self.counters;
        self.has_runs =
            (1..self.loops.len()).all(|it| self.table().repetition(it as u32).positions == 1);
        self.is_ambiguous = self.branches || counting(binary) == Counting::Ambiguous;
        self.has_wildcard = !classes.positions[0].is_empty();
        self.excluded.clone_from(&classes.excluded);
        self.sweep = (self.loops.len() == 1 && !self.has_wildcard && !self.branches)
            .then(|| classes.by_position(binary));

        let most = classes.positions.iter().map(Vec::len).max().unwrap_or(0);
        let can_be_dense =
            self.counters <= 1 && !self.is_ambiguous && dense::fits(binary, &classes);
        self.method = match wanted {
            Some(method @ (Method::Occurrences | Method::Paths | Method::Colours)) => method,
            _ if can_be_dense => Method::Dense,
            _ if most <= FEW_OCCURRENCES => Method::Occurrences,
            _ if paths.longest_climb <= FEW_STOPS => Method::Paths,
            _ => Method::Colours,
        };
        match self.method {
            Method::Dense => self.cells = dense::cells(&self.table(), &classes),
            Method::Paths => {
                (self.firsts, self.stops) = (paths.firsts(binary, &classes), paths.stops)
            }
            Method::Colours => {
                (self.starts, self.segments) = flatten(colours::segments(binary, &paths, &classes));
                if self.counters > 0 {
                    self.firsts = paths.firsts(binary, &classes);
                }
            }
            _ => (self.starts, self.occurrences) = flatten(classes.positions),
        }
        classes.of_symbol
    }
}

/// Where each list starts and the last one ends, and the lists end to end.
fn flatten<T>(lists: Vec<Vec<T>>) -> (Vec<u32>, Vec<T>) {
    let (mut starts, mut items) = (vec![0], Vec::new());
    for list in lists {
        items.extend(list);
        starts.push(items.len() as u32);
    }
    (starts, items)
}
