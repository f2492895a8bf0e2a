//! Runs the engine over the tables of a model that was built at run time.

use std::fmt;

use super::batch::sweep;
use super::mismatch::Mismatch;
use super::tables::Tables;
use det_regex_alloc::boxes::Boxes;
use det_regex_core::tokens::choices::Choices;
use det_regex_core::tokens::run::{Run, Single};
use det_regex_core::tokens::table::{Method, Table};
use det_regex_front::support::lists::CollectVec;

/// How a [`Matcher`] finds the place of each name. All have tables that are linear in the model.
/// The three from Groz, Maneth and Staworko match any model but an `&` group.
///
/// ```
/// # use det_regex_compiler::tokens::{Algorithm, Model};
/// let names: Vec<String> = (0..1000).map(|n| format!("a{n}?")).collect();
/// let matcher = Model::parse(&names.join(", ")).unwrap().matcher().unwrap();
/// assert_eq!(matcher.algorithm(), Algorithm::BoundedOccurrence);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Algorithm {
    /// One look-up. Only for a model whose table is small, and that needs one count at a time.
    TransitionTable,
    /// One constant-time follow test for each place where the name occurs.
    BoundedOccurrence,
    /// About one hash look-up for each alternation of choice and sequence around the last name.
    PathDecomposition,
    /// A binary search among the places where the name occurs, then three follow tests.
    ColouredAncestors,
    /// A count for each member. Only for an `&` group.
    AllGroup,
}

impl Algorithm {
    pub(super) fn method(self) -> Method {
        match self {
            Self::TransitionTable => Method::Dense,
            Self::BoundedOccurrence => Method::Occurrences,
            Self::PathDecomposition => Method::Paths,
            Self::ColouredAncestors => Method::Colours,
            Self::AllGroup => Method::All,
        }
    }
}

/// Matches sequences of names against a [`Model`](super::Model).
///
/// ```
/// # use det_regex_compiler::tokens::Model;
/// let list = Model::parse("(dt, dd+)*").unwrap().matcher().unwrap();
/// assert!(list.is_full_match("dt dd dd".split(' ')));
/// ```
#[derive(Clone)]
pub struct Matcher(Tables);

impl Matcher {
    pub(super) fn new(tables: Tables) -> Self {
        Self(tables)
    }

    /// The algorithm in use.
    ///
    /// ```
    /// # use det_regex_compiler::tokens::{Algorithm, Model};
    /// let matcher = Model::parse("(a & b)").unwrap().matcher().unwrap();
    /// assert_eq!(matcher.algorithm(), Algorithm::AllGroup);
    /// ```
    #[must_use]
    pub fn algorithm(&self) -> Algorithm {
        match self.0.method {
            Method::Dense => Algorithm::TransitionTable,
            Method::Occurrences => Algorithm::BoundedOccurrence,
            Method::Paths => Algorithm::PathDecomposition,
            Method::Colours => Algorithm::ColouredAncestors,
            Method::All => Algorithm::AllGroup,
        }
    }

    /// Whether the model matches all of `names`.
    ///
    /// ```
    /// # use det_regex_compiler::tokens::Model;
    /// let matcher = Model::parse("(a & b?)").unwrap().matcher().unwrap();
    /// assert!(matcher.is_full_match(["b", "a"]) && !matcher.is_full_match(["b"]));
    /// ```
    #[must_use]
    pub fn is_full_match(&self, names: impl IntoIterator<Item: AsRef<str>>) -> bool {
        fn read(
            table: &Table<'_>,
            mut run: impl Run,
            mut names: impl Iterator<Item: AsRef<str>>,
        ) -> bool {
            names.all(|name| run.step(table, table.names.find(name.as_ref()).class))
                && run.accepts(table)
        }
        let table = self.0.table();
        match self.start() {
            State::Single(run) => read(&table, run, names.into_iter()),
            State::Boxes(run) => read(&table, run, names.into_iter()),
        }
    }

    /// [`is_full_match`](Self::is_full_match) for each of `sequences`.
    ///
    /// If nothing in the model repeats and it has no wildcard and no `&`, all are matched in one
    /// sweep over it, in time linear in the model plus the sequences whatever its shape.
    ///
    /// ```
    /// # use det_regex_compiler::tokens::Model;
    /// let matcher = Model::parse("(a, (b | c)?)").unwrap().matcher().unwrap();
    /// assert_eq!(matcher.match_batch([["a", "c"], ["c", "a"]]), [true, false]);
    /// ```
    #[must_use]
    pub fn match_batch(
        &self,
        sequences: impl IntoIterator<Item: IntoIterator<Item: AsRef<str>>>,
    ) -> Vec<bool> {
        let (table, sequences) = (&self.0.table(), sequences.into_iter());
        let Some(classes_at) = &self.0.sweep else {
            return sequences.map(|names| self.is_full_match(names)).collect_vec();
        };
        let classes = sequences
            .map(|names| names.into_iter().map(|name| table.names.find(name.as_ref()).class));
        sweep(table, classes_at, classes)
    }

    /// Like [`is_full_match`](Self::is_full_match), but says where and why a sequence fails.
    ///
    /// # Errors
    ///
    /// The first name that cannot continue a match, and what could have stood there.
    ///
    /// ```
    /// # use det_regex_compiler::tokens::Model;
    /// let matcher = Model::parse("(head, body)").unwrap().matcher().unwrap();
    /// assert_eq!(matcher.validate(["head"]).unwrap_err().expected(), ["body"]);
    /// ```
    pub fn validate(&self, names: impl IntoIterator<Item: AsRef<str>>) -> Result<(), Mismatch> {
        let mut stream = self.stream();
        names.into_iter().try_for_each(|name| stream.feed(name))?;
        stream.finish()
    }

    /// Starts a match that takes one name at a time.
    ///
    /// ```
    /// # use det_regex_compiler::tokens::Model;
    /// let matcher = Model::parse("li*").unwrap().matcher().unwrap();
    /// assert!(matcher.stream().finish().is_ok());
    /// ```
    #[must_use]
    pub fn stream(&self) -> Stream<'_> {
        Stream { tables: &self.0, state: self.start(), offset: 0, failure: None }
    }

    fn start(&self) -> State {
        match self.0.is_ambiguous {
            true => State::Boxes(Boxes::new(&self.0.table())),
            false => State::Single(Single::new(vec![0; self.0.words])),
        }
    }
}

impl fmt::Debug for Matcher {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Matcher").field("algorithm", &self.algorithm()).finish_non_exhaustive()
    }
}

#[derive(Clone)]
enum State {
    Single(Single<Vec<u32>>),
    Boxes(Boxes),
}

/// A match in progress, from [`Matcher::stream`].
///
/// ```
/// # let matcher = det_regex_compiler::tokens::Model::parse("li+").unwrap().matcher().unwrap();
/// let mut stream = matcher.stream(); // of li+
/// stream.feed("li")?;
/// stream.finish()?;
/// # Ok::<(), det_regex_compiler::tokens::Mismatch>(())
/// ```
#[derive(Clone)]
pub struct Stream<'m> {
    tables: &'m Tables,
    state: State,
    offset: usize,
    failure: Option<Mismatch>,
}

impl Stream<'_> {
    /// Takes the next name.
    ///
    /// # Errors
    ///
    /// If it cannot continue a match. Every later call gives the same error.
    ///
    /// ```
    /// # let matcher = det_regex_compiler::tokens::Model::parse("li+").unwrap().matcher().unwrap();
    /// assert_eq!(matcher.stream().feed("p").unwrap_err().expected(), ["li"]); // against li+
    /// ```
    pub fn feed(&mut self, name: impl AsRef<str>) -> Result<(), Mismatch> {
        self.take(name.as_ref());
        self.failure.clone().map_or(Ok(()), Err)
    }

    /// Ends the sequence.
    ///
    /// # Errors
    ///
    /// If it ends too early, or has already failed.
    ///
    /// ```
    /// # let matcher = det_regex_compiler::tokens::Model::parse("li+").unwrap().matcher().unwrap();
    /// assert!(matcher.stream().finish().unwrap_err().is_incomplete()); // against li+
    /// ```
    pub fn finish(self) -> Result<(), Mismatch> {
        let table = self.tables.table();
        let accepts = match &self.state {
            State::Single(run) => run.accepts(&table),
            State::Boxes(run) => run.accepts(&table),
        };
        match self.failure {
            Some(mismatch) => Err(mismatch),
            None if accepts => Ok(()),
            None => Err(Mismatch::new(self.offset, self.choices(&table), None)),
        }
    }

    fn take(&mut self, name: &str) {
        if self.failure.is_some() {
            return;
        }
        let table = self.tables.table();
        let class = table.names.find(name).class;
        let is_taken = match &mut self.state {
            State::Single(run) => run.step(&table, class),
            State::Boxes(run) => run.step(&table, class),
        };
        match is_taken {
            true => self.offset = self.offset.saturating_add(1),
            false => {
                self.failure = Some(Mismatch::new(self.offset, self.choices(&table), Some(name)))
            }
        }
    }

    fn choices<'t, 'a>(&self, table: &'t Table<'a>) -> Choices<'t, 'a> {
        match &self.state {
            State::Single(run) => Choices::of(run, table),
            State::Boxes(run) => Choices::of(run, table),
        }
    }
}

impl fmt::Debug for Stream<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Stream").field("offset", &self.offset).finish_non_exhaustive()
    }
}
