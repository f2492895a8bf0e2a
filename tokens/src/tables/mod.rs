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
    names: OwnedNames,
    counters: usize,
    has_wildcard: bool,
    branches: bool,
    names_win: bool,
    has_runs: bool,
    cells: Vec<u64>,
    positions: Vec<[u32; 8]>,
    loops: Vec<[u32; 7]>,
    starts: Vec<u32>,
    occurrences: Vec<u32>,
    stops: Vec<[u32; 2]>,
    firsts: Vec<[u32; 3]>,
    segments: Vec<[u32; 4]>,
    namespaces: Vec<u32>,
    excluded: Vec<[u32; 2]>,
}

/// The owner of a [`Names`], whose fields these are.
#[derive(Clone, Debug, Default)]
struct OwnedNames {
    text: String,
    entries: Vec<[u32; 2]>,
    has_namespaces: bool,
    hasher: Hasher,
    shifts: Vec<u32>,
    slots: Vec<[u64; 3]>,
}

impl OwnedNames {
    /// `classes` has that of each symbol.
    fn new(model: &Parsed, classes: Vec<u32>) -> Result<Self, Error> {
        let mut names = Self::default();
        for (symbol, class) in (0..).zip(classes) {
            names.has_namespaces |= symbol > 0 && !model.alphabet.is_name(symbol);
            names.text.push_str(model.alphabet.text(symbol));
            names.entries.push([names.text.len() as u32, class]);
        }
        if model.dialect == Dialect::Names {
            (names.hasher, names.shifts, names.slots) = hashing::perfect(names.borrowed())?;
        }
        Ok(names)
    }

    fn borrowed(&self) -> Names<'_> {
        Names {
            text: &self.text,
            entries: &self.entries,
            has_namespaces: self.has_namespaces,
            hasher: self.hasher,
            shifts: &self.shifts,
            slots: &self.slots,
        }
    }
}

impl Tables {
    /// `model` is deterministic. Without a `method`, its shape decides.
    pub fn new(model: &Parsed, method: Option<Method>) -> Result<Self, Error> {
        Self::default().filled(model, method)
    }

    /// For a model that need not be deterministic.
    pub fn of_any(model: &Parsed) -> Result<Self, Error> {
        let tree = match &model.content {
            Content::Expression(tree) => tree,
            Content::All { members, is_optional } => {
                // With a wildcard, a name could have to move to another member later.
                let content =
                    Content::All { members: Member::merged(members), is_optional: *is_optional };
                let merged = Parsed { content, ..model.clone() };
                return super::report::check(&merged, Strictness::Weak)
                    .and_then(|()| Self::new(&merged, None));
            }
        };
        if super::report::passes(model, Strictness::Weak) {
            return Self::new(model, None);
        }
        let tables =
            Self { branches: true, ..Self::default() }.filled(model, Some(Method::Occurrences))?;
        let is_small = tree.unrolled_size() <= limits::MODEL_TABLE_POSITIONS;
        let Some(cells) = is_small.then(|| subsets::cells(&tables.table())).flatten() else {
            return Ok(tables);
        };
        let Self { is_predictable, names, namespaces, .. } = tables;
        Ok(Self {
            method: Method::Dense,
            cells,
            is_predictable,
            names,
            namespaces,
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
                tables.expression(&Binary::new(tree, &model.alphabet), model.names_win, method)
            }
        };
        if method.is_some_and(|method| method != tables.method) {
            return Err(Error::limit("this model cannot be matched with the algorithm asked for"));
        }
        tables.names = OwnedNames::new(model, classes)?;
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
            names: self.names.borrowed(),
            counters: self.counters,
            has_wildcard: self.has_wildcard,
            branches: self.branches,
            names_win: self.names_win,
            has_runs: self.has_runs,
            cells: &self.cells,
            positions: &self.positions,
            loops: &self.loops,
            starts: &self.starts,
            occurrences: &self.occurrences,
            stops: &self.stops,
            firsts: &self.firsts,
            segments: &self.segments,
            namespaces: &self.namespaces,
            excluded: &self.excluded,
        }
    }

    /// Returns the class of each symbol.
    fn all_group(&mut self, model: &Parsed, members: &[Member], is_optional: bool) -> Vec<u32> {
        let classes =
            self.classes(&Binary::new(&Member::positions(members, Kind::Concat), &model.alphabet));
        (self.method, self.words) = (Method::All, members.len());
        let quota = |it: &Member| {
            Quota { min: it.min, last: it.max.map_or(u32::MAX, |max| max - 1) }.pack()
        };
        self.cells = [is_optional.into()].into_iter().chain(members.iter().map(quota)).collect();
        (self.starts, self.occurrences) = flatten(classes.positions);
        classes.of_symbol
    }

    /// Fills in what the wildcards take.
    fn classes(&mut self, binary: &Binary<'_>) -> Classes {
        let classes = Classes::new(binary);
        self.has_wildcard = binary.leaves.iter().any(|leaf| leaf.is_wildcard);
        self.excluded.clone_from(&classes.excluded);
        if classes.namespaces.iter().any(|&it| it != 0) {
            self.namespaces.clone_from(&classes.namespaces);
        }
        classes
    }

    /// Returns the class of each symbol.
    fn expression(
        &mut self,
        binary: &Binary<'_>,
        names_win: bool,
        wanted: Option<Method>,
    ) -> Vec<u32> {
        let classes = self.classes(binary);
        self.names_win = names_win && self.has_wildcard;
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
        self.sweep = (self.loops.len() == 1 && !self.has_wildcard && !self.branches)
            .then(|| classes.by_position(binary));

        let most = classes.positions.iter().map(Vec::len).max().unwrap_or(0);
        // A cell has two moves, in the order of their loops, where a name and a wildcard would need more.
        let can_be_dense = self.counters <= usize::from(!self.names_win)
            && !self.is_ambiguous
            && dense::fits(binary, &classes);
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
