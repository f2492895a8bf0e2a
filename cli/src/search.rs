//! What `det-regex search` does with one line.

use std::io::{self, Write};
use std::ops::Range;

use det_regex_compiler::__private::{Pattern, Style, Unit};
use det_regex_engine::UNSET;
use det_regex_engine::partial::search::{Event, WindowSearch};
use det_regex_engine::partial::window::Storage;
use det_regex_engine::support::notes::{Notepad, Notes};
use det_regex_interpreter::Interpreter;

use crate::arguments::Options;

pub struct Searcher<'a> {
    pub matcher: Interpreter,
    pub pattern: &'a Pattern,
    pub options: &'a Options,
    pub style: Style,
}

struct Found {
    range: Range<usize>,
    /// Each group that has taken part, if those are wanted.
    groups: Vec<(usize, Range<usize>)>,
}

impl Searcher<'_> {
    /// Prints what the options ask for, each line of that after the `heading`. Returns whether it is selected.
    pub fn line(
        &self,
        line: &[u8],
        heading: &dyn Fn() -> String,
        out: &mut impl Write,
    ) -> io::Result<bool> {
        match self.pattern.unit {
            Unit::Char => self.print(line, || self.matches::<String>(line), heading, out),
            Unit::Byte => self.print(line, || self.matches::<Vec<u8>>(line), heading, out),
        }
    }

    fn print<I: Iterator<Item = Found>>(
        &self,
        line: &[u8],
        matches: impl Fn() -> I,
        heading: &dyn Fn() -> String,
        out: &mut impl Write,
    ) -> io::Result<bool> {
        let (options, mut all) = (self.options, matches().peekable());
        let is_selected = all.peek().is_some() != options.inverts;
        if !is_selected || options.counts {
            return Ok(is_selected);
        }
        if options.shows_only_matches {
            for found in all.filter(|it| !it.range.is_empty()) {
                out.write_all(heading().as_bytes())?;
                self.highlight(&line[found.range.clone()], out)?;
                writeln!(out)?;
                self.print_groups(line, &found, out)?;
            }
            return Ok(true);
        }
        out.write_all(heading().as_bytes())?;
        let mut printed = 0;
        for Found { range, .. } in all.take_while(|_| self.style == Style::Colour) {
            out.write_all(&line[printed..range.start])?;
            printed = range.end;
            self.highlight(&line[range], out)?;
        }
        out.write_all(&line[printed..])?;
        writeln!(out)?;
        if options.shows_groups {
            matches().try_for_each(|found| self.print_groups(line, &found, out))?;
        }
        Ok(true)
    }

    fn highlight(&self, found: &[u8], out: &mut impl Write) -> io::Result<()> {
        match self.style {
            Style::Colour if !found.is_empty() => {
                [&b"\x1b[1;31m"[..], found, b"\x1b[0m"].iter().try_for_each(|it| out.write_all(it))
            }
            _ => out.write_all(found),
        }
    }

    fn print_groups(&self, line: &[u8], found: &Found, out: &mut impl Write) -> io::Result<()> {
        for (index, (group, range)) in found.groups.iter().enumerate() {
            let variable =
                self.pattern.sharing().iter().find(|it| it.0 == *group).map_or(*group, |it| it.1);
            let name = self
                .pattern
                .names
                .iter()
                .find(|it| it.variable == variable)
                .map_or(group.to_string(), |it| it.name.clone());
            write!(out, "{}{name}=", if index == 0 { "  " } else { " " })?;
            match std::str::from_utf8(&line[range.clone()]) {
                Ok(text) => write!(out, "{text:?}"),
                Err(_) => write!(out, "\"{}\"", line[range.clone()].escape_ascii()),
            }?;
        }
        if found.groups.is_empty() { Ok(()) } else { writeln!(out) }
    }

    /// A search in a stream knows what to do with bytes that are not UTF-8.
    fn matches<S: Storage>(&self, line: &[u8]) -> impl Iterator<Item = Found> {
        let mut search = WindowSearch::<S>::new(self.matcher.partial());
        search.feed(line, 0);
        search.finish();
        let find = |text: &S, range: Range<usize>, from: usize, notes: &mut Notes| {
            self.matcher.find_at(&text.raw()[range], from, Notepad::on(notes))
        };
        std::iter::from_fn(move || {
            loop {
                match search.next(find) {
                    Event::Match(range) => {
                        let views =
                            search.views(&range).into_iter().filter(|_| self.options.shows_groups);
                        let groups = views
                            .filter_map(|view| self.groups(search.text().raw(), view, &range))
                            .next();
                        return Some(Found { range, groups: groups.unwrap_or_default() });
                    }
                    Event::Invalid(..) => {}
                    Event::Settled(_) => return None,
                }
            }
        })
    }

    /// Those of what was `found`, if a search in that `view` of the text finds it again.
    fn groups(
        &self,
        text: &[u8],
        view: Range<usize>,
        found: &Range<usize>,
    ) -> Option<Vec<(usize, Range<usize>)>> {
        let (left, span) = (view.start, (found.start - view.start, found.end - view.start));
        let (text, slots, notes) =
            (&text[view], &mut vec![UNSET; 2 * self.pattern.variables], &mut Notes::default());
        self.matcher.groups_at(text, span.0, slots, Notepad::on(notes)).filter(|&it| it == span)?;
        self.matcher.fill_arounds(text, span.0..span.1, slots, Notepad::on(notes));
        let set = slots
            .chunks(2)
            .take(self.pattern.groups)
            .enumerate()
            .filter(|(_, span)| span[1] != UNSET);
        Some(set.map(|(group, span)| (group, left + span[0]..left + span[1])).collect())
    }
}
