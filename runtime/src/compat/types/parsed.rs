//! The `regex` crate behind our types.

use alloc::string::String;
use alloc::sync::Arc;
use alloc::vec::Vec;
use std::sync::OnceLock;

use super::options::Options;
use super::{Regex, RegexSet, Text, peer};
use crate::compat::set_searcher::{ParsedSet, SetSearcher};
use crate::searcher::{Parsed, Searcher};
use crate::searches::Slots;
use det_regex_engine::UNSET;

struct Named {
    regex: peer::Regex,
    /// By group, since the `regex` crate gives them only in order.
    names: Vec<Option<String>>,
    options: Options,
    /// The same between `\A` and `\z`.
    anchored: OnceLock<Option<peer::Regex>>,
}

struct Members {
    set: peer::RegexSet,
    options: Options,
    /// A set cannot say where it has matched.
    apart: Vec<OnceLock<Option<peer::Regex>>>,
}

pub(super) fn regex(regex: peer::Regex, options: Options) -> Regex {
    let names = regex.capture_names().map(|name| name.map(String::from)).collect();
    Regex {
        __searcher: Searcher::Parsed(Arc::new(Named {
            regex,
            names,
            options,
            anchored: OnceLock::new(),
        })),
    }
}

pub(super) fn set(set: peer::RegexSet, options: Options) -> RegexSet {
    let apart = alloc::vec![OnceLock::new(); set.len()];
    RegexSet { __searcher: SetSearcher::Parsed(Arc::new(Members { set, options, apart })) }
}

/// The `regex` crate goes on running it, with the options that it was built with. Those cannot be read
/// back, so `is_full_match` may go by the default ones: build such a pattern with our `RegexBuilder`.
impl From<peer::Regex> for Regex {
    fn from(theirs: peer::Regex) -> Self {
        regex(theirs, Options::default())
    }
}

/// The same holds for `first_match`, `find` and `find_iter`.
impl From<peer::RegexSet> for RegexSet {
    fn from(theirs: peer::RegexSet) -> Self {
        set(theirs, Options::default())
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

    fn is_full_match(&self, text: &Text) -> bool {
        // The line break ends a comment that the pattern may end in, and is otherwise ignored.
        let anchored = || self.options.build(&alloc::format!("\\A(?:{}(?x)\n)\\z", self.source()));
        self.anchored.get_or_init(anchored).as_ref().is_some_and(|it| it.is_match(text))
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

impl ParsedSet<Text> for Members {
    fn sources(&self) -> &[String] {
        self.set.patterns()
    }

    fn is_match_at(&self, text: &Text, from: usize) -> bool {
        self.set.is_match_at(text, from)
    }

    fn mark_matches(&self, text: &Text, from: usize, matched: &mut [bool]) {
        self.set.matches_at(text, from).iter().for_each(|member| matched[member] = true);
    }

    fn find_at(&self, member: usize, text: &Text, from: usize) -> Option<(usize, usize)> {
        let regex = self.apart[member].get_or_init(|| self.options.build(&self.sources()[member]));
        regex.as_ref()?.find_at(text, from).map(|found| (found.start(), found.end()))
    }
}
