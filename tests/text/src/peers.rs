//! `fancy-regex` and PCRE2 as oracles. They share neither our parser nor our reading of atomic groups.

use det_regex_compiler::__private::{Dialect, Pattern};
use det_regex_test_support::backtrack::Spans;

pub struct Peers {
    fancy: fancy_regex::Regex,
    /// It refuses a look-behind without a bound, among other things.
    pcre2: Option<pcre2::bytes::Regex>,
}

impl Peers {
    /// `None` if `fancy-regex` refuses the pattern.
    pub fn new(source: &str) -> Option<Self> {
        let pcre2 = pcre2::bytes::RegexBuilder::new().utf(true).ucp(true).build(source).ok();
        Some(Self { fancy: fancy_regex::Regex::new(source).ok()?, pcre2 })
    }

    /// `None` also where the pattern has a meaning of our own: a shared name, or a reference that can
    /// find its group unset without `fancy`.
    pub fn for_random(pattern: &Pattern) -> Option<Self> {
        let fancy = det_regex_compiler::__private::parse_as(
            Dialect::Fancy,
            pattern.text(),
            pattern.unit,
            &[],
        )
        .ok()?;
        let differs =
            pattern.dialect == Dialect::Regex && fancy.trees().any(|tree| tree.can_find_nothing());
        (pattern.sharing().is_empty() && !differs).then(|| Self::new(pattern.text()))?
    }

    /// `None` if it gives up.
    pub fn by_fancy_regex(&self, text: &str) -> Option<Vec<Spans>> {
        let spans = |groups: fancy_regex::Captures<'_, str>| {
            groups.iter().map(|it| it.map(|it| (it.start(), it.end()))).collect()
        };
        self.fancy.captures_iter(text).map(|groups| groups.ok().map(spans)).collect()
    }

    pub fn by_pcre2(&self, text: &str) -> Option<Vec<Spans>> {
        let (regex, mut all) = (self.pcre2.as_ref()?, Vec::new());
        let (mut groups, mut from, mut last_end) = (regex.capture_locations(), 0, None);
        while from <= text.len() {
            let Some(found) = regex.captures_read_at(&mut groups, text.as_bytes(), from).ok()?
            else {
                break;
            };
            if last_end != Some(found.end()) {
                all.push((0..groups.len()).map(|index| groups.get(index)).collect());
            }
            let next = text[found.end()..].chars().next().map_or(1, char::len_utf8);
            (from, last_end) = (
                found.end() + if found.start() == found.end() { next } else { 0 },
                Some(found.end()),
            );
        }
        Some(all)
    }

    /// All matches with their groups, if both give the same.
    pub fn agreed_matches(&self, text: &str) -> Option<Vec<Spans>> {
        self.by_fancy_regex(text).filter(|fancy| self.by_pcre2(text).as_ref() == Some(fancy))
    }
}
