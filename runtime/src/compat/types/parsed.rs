//! The `regex` crate behind our types.

use alloc::string::String;
use alloc::sync::Arc;
use alloc::vec::Vec;

use super::{Regex, RegexSet, Text, peer};
use crate::compat::searcher::{Parsed, ParsedSet, Searcher, SetSearcher};
use crate::searches::Slots;
use det_regex_engine::UNSET;

struct Named {
    regex: peer::Regex,
    /// By group, since the `regex` crate gives them only in order.
    names: Vec<Option<String>>,
}

/// The `regex` crate goes on running it, with the options that it was built with.
impl From<peer::Regex> for Regex {
    fn from(regex: peer::Regex) -> Self {
        let names = regex.capture_names().map(|name| name.map(String::from)).collect();
        Self { __searcher: Searcher::Parsed(Arc::new(Named { regex, names })) }
    }
}

impl From<peer::RegexSet> for RegexSet {
    fn from(set: peer::RegexSet) -> Self {
        Self { __searcher: SetSearcher::Parsed(Arc::new(set)) }
    }
}

impl Parsed<Text> for Named {
    fn source(&self) -> &str {
        self.regex.as_str()
    }

    fn groups(&self) -> usize {
        self.names.len()
    }

    fn always_set(&self) -> Option<usize> {
        self.regex.static_captures_len()
    }

    fn name(&self, group: usize) -> Option<&str> {
        self.names.get(group)?.as_deref()
    }

    fn group(&self, name: &str) -> Option<usize> {
        self.names.iter().position(|known| known.as_deref() == Some(name))
    }

    fn find_at(&self, text: &Text, from: usize) -> Option<(usize, usize)> {
        self.regex.find_at(text, from).map(|found| (found.start(), found.end()))
    }

    fn is_match_at(&self, text: &Text, from: usize) -> bool {
        self.regex.is_match_at(text, from)
    }

    fn earliest_end(&self, text: &Text, from: usize) -> Option<usize> {
        self.regex.shortest_match_at(text, from)
    }

    fn groups_at(&self, text: &Text, from: usize, slots: &mut Slots) -> bool {
        let Some(groups) = self.regex.captures_at(text, from) else { return false };
        slots.set(groups.iter().map(|it| it.map_or([UNSET; 2], |it| [it.start(), it.end()])));
        true
    }
}

impl ParsedSet<Text> for peer::RegexSet {
    fn sources(&self) -> &[String] {
        self.patterns()
    }

    fn is_match_at(&self, text: &Text, from: usize) -> bool {
        Self::is_match_at(self, text, from)
    }

    fn mark_matches(&self, text: &Text, from: usize, matched: &mut [bool]) {
        self.matches_at(text, from).iter().for_each(|member| matched[member] = true);
    }
}
