//! Chooses the text of each leaf in a rewrite: the user's own wherever it still means the same.

use super::classes::{Base, ClassWriter, FEW_RANGES};
use det_regex_front::ir::symbols::{SymbolSet, Unit};
use det_regex_front::ir::tree::{Kind, Look};
use det_regex_front::ir::unicode::unicode_class;
use det_regex_front::support::budget::{Budget, Exhausted};
use det_regex_front::support::hash::FastMap;
use det_regex_front::syntax::{Pattern, parse};

/// Flags that the user's text for a leaf may have stood under, other than `i`.
const SCOPES: [&str; 10] = ["s", "m", "-u", "u", "mR", "R", "-s", "-m", "-R", "m-R"];
/// The most bases that a new class is described by.
const BASES: usize = 8;
/// What it costs to load the ranges of a class such as `\w`.
const NAMED_CLASS_STEPS: usize = 10_000;

/// The flags at the head of a rewrite.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(super) struct Header {
    pub ignores_case: bool,
    /// Any others, as they stand after the `i`.
    others: String,
    /// Whether the `i` is there for brevity, so that `[Aa]` should become `a`.
    is_terse: bool,
}

impl Header {
    /// The flags that `pattern` begins with, but for those that a rewrite never needs.
    pub(super) fn of(pattern: &Pattern) -> Self {
        let flags = pattern.text().trim_start().strip_prefix("(?").and_then(|s| s.split_once(')'));
        let is_flag = |c: char| "imsRUux-".contains(c);
        let flags = flags.map_or("", |split| split.0);
        let flags = if flags.chars().all(is_flag) { flags } else { "" };
        let (on, off) = flags.split_once('-').unwrap_or((flags, ""));
        let mut others: String = on.chars().filter(|&c| "msR".contains(c)).collect();
        if off.contains('u') && pattern.unit == Unit::Char {
            others.push_str("-u");
        }
        Self { ignores_case: on.contains('i'), others, is_terse: false }
    }

    pub(super) fn terse(&self) -> Self {
        Self { ignores_case: true, is_terse: true, ..self.clone() }
    }

    pub(super) fn text(&self, ignores_case: bool) -> String {
        match (ignores_case, &self.others[..]) {
            (false, "") => String::new(),
            (false, others) => format!("(?{others})"),
            (true, others) => format!("(?i{others})"),
        }
    }
}

#[derive(Clone, PartialEq, Eq, Hash)]
enum Leaf {
    Class(SymbolSet),
    Look(Look),
}

impl Leaf {
    fn of(kind: &Kind) -> Option<Self> {
        match kind {
            Kind::Symbol(set) => Some(Self::Class(set.clone())),
            Kind::Look(look) => Some(Self::Look(*look)),
            _ => None,
        }
    }
}

#[derive(Clone)]
pub(super) struct Spelling {
    pub text: String,
    /// Whether it must stand under `i`, or must not; `None` if that makes no difference.
    pub ignores_case: Option<bool>,
}

pub(super) struct Speller<'a> {
    pattern: &'a Pattern,
    written: FastMap<Leaf, &'a str>,
    /// Found when a class first needs them.
    bases: Option<Vec<Base>>,
    known: FastMap<(String, bool, Leaf), Option<Spelling>>,
}

impl<'a> Speller<'a> {
    pub(super) fn new(pattern: &'a Pattern) -> Self {
        let mut written = FastMap::default();
        for node in pattern.tree.nodes.iter().rev() {
            let text = pattern.sources[node.span.source].text.get(node.span.start..node.span.end);
            // A raw line break would not survive being copied from a message.
            let text = text.filter(|text| !text.contains(char::is_control));
            written.extend(Leaf::of(&node.kind).zip(text));
        }
        Self { pattern, written, bases: None, known: FastMap::default() }
    }

    /// `None` for a node that is no leaf, or a class that has no short text.
    pub(super) fn spell(
        &mut self,
        kind: &Kind,
        header: &Header,
        budget: &mut Budget,
    ) -> Result<Option<Spelling>, Exhausted> {
        let Some(leaf) = Leaf::of(kind) else { return Ok(None) };
        let key = (header.text(header.ignores_case), header.is_terse, leaf);
        if let Some(known) = self.known.get(&key) {
            return Ok(known.clone());
        }
        let spelling = self.search(&key.2, header, budget)?.map(|(text, ignores_case)| {
            let is_caseless = matches!(text.as_bytes(), [b'\\', _] | [..b'A' | b'^' | b'_']);
            Spelling { text, ignores_case: (!is_caseless).then_some(ignores_case) }
        });
        self.known.insert(key, spelling.clone());
        Ok(spelling)
    }

    /// The first text that reads back as `leaf`, and whether it does so under `i`.
    fn search(
        &mut self,
        leaf: &Leaf,
        header: &Header,
        budget: &mut Budget,
    ) -> Result<Option<(String, bool)>, Exhausted> {
        let usual = header.ignores_case;
        let mut texts: Vec<(String, bool)> = Vec::new();
        if let Some(&own) = self.written.get(leaf) {
            texts.extend([usual, !usual].map(|case| (own.to_owned(), case)));
            if matches!(leaf, Leaf::Look(_)) || own == "." || own.starts_with('\\') {
                texts.extend(SCOPES.map(|flags| (format!("(?{flags}:{own})"), usual)));
            }
        }
        if header.is_terse {
            let own = texts.first().map_or(usize::MAX, |own| own.0.len());
            let new = self.new_text(leaf, true, budget)?.filter(|new| new.0.len() < own);
            texts.splice(0..0, new);
        }
        let mut new_cases = if usual { vec![false, true] } else { vec![false] };
        loop {
            for (text, case) in texts.drain(..) {
                if self.reads_as(leaf, &text, &header.text(case), budget)? {
                    return Ok(Some((text, case)));
                }
            }
            let Some(case) = new_cases.pop() else { return Ok(None) };
            texts.extend(self.new_text(leaf, case, budget)?);
        }
    }

    fn new_text(
        &mut self,
        leaf: &Leaf,
        ignores_case: bool,
        budget: &mut Budget,
    ) -> Result<Option<(String, bool)>, Exhausted> {
        let set = match leaf {
            Leaf::Class(set) => set,
            // The only assertion that a rewrite brings in.
            Leaf::Look(_) => return Ok(Some((r"\b".to_owned(), ignores_case))),
        };
        if self.bases.is_none() && set.ranges().len() > FEW_RANGES {
            self.bases = Some(self.find_bases(budget)?);
        }
        let bases = self.bases.as_deref().unwrap_or_default();
        let text =
            ClassWriter { unit: self.pattern.unit, ignores_case, bases }.write(set, budget)?;
        Ok(text.map(|text| (text, ignores_case)))
    }

    /// The named classes that the pattern mentions, then its own classes of many ranges.
    fn find_bases(&self, budget: &mut Budget) -> Result<Vec<Base>, Exhausted> {
        let mut bases: Vec<Base> = Vec::new();
        let is_mentioned = |name: &str| {
            let mut texts = self.pattern.sources.iter().map(|source| &source.text);
            texts.any(|text| text.contains(name) || text.contains(&name.to_uppercase()))
        };
        for name in [r"\d", r"\w", r"\s"] {
            if is_mentioned(name) || (name == r"\w" && is_mentioned(r"\b")) {
                budget.spend(NAMED_CLASS_STEPS)?;
                bases.push((name.to_owned(), unicode_class(name)));
            }
        }
        for class in self.pattern.tree.classes().filter(|class| class.ranges().len() > FEW_RANGES) {
            let is_new = bases.len() < BASES && bases.iter().all(|known| known.1 != *class);
            let text = self.written.get(&Leaf::Class(class.clone())).filter(|_| is_new);
            bases.extend(text.map(|&text| (text.to_owned(), class.clone())));
        }
        Ok(bases)
    }

    fn reads_as(
        &self,
        leaf: &Leaf,
        text: &str,
        header: &str,
        budget: &mut Budget,
    ) -> Result<bool, Exhausted> {
        if let Leaf::Class(set) = leaf {
            // Twice, since the whole rewrite will be read again.
            budget.spend(2 * reading_steps(set, text, header.contains('i')))?;
        }
        let read = parse(&format!("{header}{text}"), self.pattern.unit, &[]);
        Ok(read.is_ok_and(|read| {
            let mut leaves = read.tree.kinds().filter_map(Leaf::of);
            leaves.next().as_ref() == Some(leaf) && leaves.next().is_none()
        }))
    }
}

/// Roughly what it takes to read `text` as `set`. Case is folded one character at a time.
fn reading_steps(set: &SymbolSet, text: &str, ignores_case: bool) -> usize {
    let folded = match text.as_bytes() {
        _ if !ignores_case => 0,
        [b'[', b'^', ..] | [b'\\', b'P', ..] => 0x11_0000_u64.saturating_sub(set.len()),
        [b'[', ..] | [b'\\', b'p', ..] => set.len(),
        _ => 0,
    };
    let named = text.matches('\\').count();
    300 + 30 * text.len() + 10 * (1 + named) * set.ranges().len() + folded as usize / 4
}
