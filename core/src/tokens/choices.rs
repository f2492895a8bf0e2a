//! Says what an [`Outlook`] allows, as names and in words.

use core::fmt;

use super::names::{is_namespace, namespace};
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

    /// The model's names that are allowed.
    pub fn names(self) -> impl Iterator<Item = &'a str> + use<'t, 'a> {
        self.allowed().filter(|it| !is_namespace(it))
    }

    /// Those, and the namespaces in which a name is allowed that the model does not mention.
    pub fn allowed(self) -> impl Iterator<Item = &'a str> + use<'t, 'a> {
        self.table.names.iter().filter(move |it| self.allows(it.1)).map(|it| it.0)
    }

    /// Whether a wildcard is on offer.
    pub fn allows_others(self) -> bool {
        self.allows_other_namespaces() || self.allowed().any(is_namespace)
    }

    pub fn allows_other_namespaces(self) -> bool {
        self.allows(0)
    }

    fn allows(self, class: u32) -> bool {
        self.outlook.allows(self.table, class)
    }

    /// The names and namespaces that are allowed though the others around them are not, or the reverse.
    fn exceptions(self, are_allowed: bool) -> impl Iterator<Item = (&'a str, u32)> + use<'t, 'a> {
        self.table.names.iter().filter(move |&(text, class)| {
            let around = if is_namespace(text) { 0 } else { self.table.namespace(class) };
            self.allows(class) == are_allowed && self.allows(around) != are_allowed
        })
    }

    /// A name, or a namespace's wildcard with the names in it that are not allowed.
    fn write_allowed(self, f: &mut fmt::Formatter<'_>, text: &str) -> fmt::Result {
        write!(f, "{}", quoted(text))?;
        let left_out = is_namespace(text).then(|| self.exceptions(false)).into_iter().flatten();
        let mut left_out = left_out.filter(|it| namespace(it.0) == text).peekable();
        if left_out.peek().is_some() {
            f.write_str(" (but not ")?;
            write_list(f, left_out.map(|it| quoted(it.0)))?;
            f.write_str(")")?;
        }
        Ok(())
    }
}

/// As a model would have it.
fn quoted(text: &str) -> impl fmt::Display {
    Formatted(move |f| write!(f, "`{text}{}`", if is_namespace(text) { "." } else { "" }))
}

impl fmt::Display for Choices<'_, '_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let item = |text, is_phrase: bool| {
            Formatted(
                move |f| if is_phrase { f.write_str(text) } else { self.write_allowed(f, text) },
            )
        };
        let names = self.exceptions(true).map(|it| item(it.0, false));
        let end = self.allows_end.then(|| item("the end", true));
        if self.allows_other_namespaces() {
            f.write_str("any token")?;
            let mut left_out = self.exceptions(false).map(|it| quoted(it.0)).peekable();
            if left_out.peek().is_some() {
                f.write_str(" but ")?;
                write_list(f, left_out)?;
            }
            return names.chain(end).try_for_each(|it| write!(f, ", or {it}"));
        }
        let is_cut = Outlook::lists(self.table) && self.outlook.floor > 0;
        let later = if self.table.branches {
            "a later name of the model"
        } else {
            "a later member of the group"
        };
        write_list(f, names.chain(is_cut.then(|| item(later, true))).chain(end))
    }
}
