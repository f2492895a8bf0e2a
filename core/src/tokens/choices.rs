//! Says what an [`Outlook`] allows, as names and in words.

use core::fmt;

use super::run::{Outlook, Run};
use super::table::Table;
use crate::list::write_list;
use crate::shims::Formatted;

/// What could have come next.
#[derive(Clone, Copy)]
pub struct Choices<'t, 'a> {
    pub table: &'t Table<'a>,
    pub outlook: Outlook,
    pub allows_end: bool,
}

impl<'t, 'a> Choices<'t, 'a> {
    pub fn of(run: &impl Run, table: &'t Table<'a>) -> Self {
        Self { table, outlook: run.outlook(table), allows_end: run.accepts(table) }
    }

    /// The model's names that are allowed, or those that are not.
    pub fn names(self, allowed: bool) -> impl Iterator<Item = &'a str> + use<'t, 'a> {
        let is_wanted = move |class: u32| self.outlook.allows(self.table, class) == allowed;
        self.table.names.iter().filter(move |name| is_wanted(name.1)).map(|name| name.0)
    }

    /// Whether a wildcard is on offer.
    pub fn allows_others(self) -> bool {
        self.outlook.allows(self.table, 0)
    }
}

impl fmt::Display for Choices<'_, '_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let end = self.allows_end.then_some("the end");
        let marked = |mark, text| Formatted(move |f| write!(f, "{mark}{text}{mark}"));
        let quoted = |name| marked("`", name);
        if self.allows_others() {
            f.write_str("any token")?;
            let mut left_out = self.names(false).map(quoted).peekable();
            if left_out.peek().is_some() {
                f.write_str(" but ")?;
                write_list(f, left_out)?;
            }
            return end.map_or(Ok(()), |end| write!(f, ", or {end}"));
        }
        let is_cut = Outlook::lists(self.table) && self.outlook.floor > 0;
        let later = if self.table.branches {
            "a later name of the model"
        } else {
            "a later member of the group"
        };
        let phrases = is_cut.then_some(later).into_iter().chain(end);
        write_list(f, self.names(true).map(quoted).chain(phrases.map(|phrase| marked("", phrase))))
    }
}
