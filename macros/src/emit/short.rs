//! Writes the code for short texts, which moves a set of offsets `__s` through the pattern.

use det_regex_compiler::hash::Interner;
use det_regex_compiler::plan::{Separator, separator, short_form};
use det_regex_compiler::symbols::Unit;
use det_regex_compiler::syntax::Pattern;
use det_regex_compiler::tables::ByteSet;
use det_regex_compiler::tree::{Kind, Look, NodeId, Repeat, Tree};

use super::data::Data;

/// A text has fewer symbols than this, so no higher bound means more.
const UNBOUNDED: u32 = 64;

/// The items of `Whole` for short texts, if the pattern gains by them.
pub fn items(pattern: &Pattern, data: &mut Data) -> Option<String> {
    let tree = short_form(pattern)?;
    let mut writer = Writer { tree: &tree, unit: pattern.unit, masks: Interner::default() };
    let body = writer.node(tree.root());
    let masks: String = (writer.masks.items.iter().enumerate())
        .map(|(number, &bytes)| format!("let __m{number}=__w.of({});", data.byte_class(bytes)))
        .collect();
    let is_narrow = tree.classes().all(|class| pattern.unit.is_narrow(class));
    let kind = if is_narrow { "Any" } else { "Ascii" };
    Some(format!(
        "const SHORT:__rt::Short=__rt::Short::{kind};\
         #[inline(always)]fn short(__w:&__rt::Masks)->__rt::u64{{{masks}let __s=1;{body}}}\n"
    ))
}

struct Writer<'a> {
    tree: &'a Tree,
    unit: Unit,
    masks: Interner<ByteSet>,
}

impl Writer<'_> {
    fn mask(&mut self, node: NodeId) -> Option<usize> {
        let Kind::Symbol(set) = &self.tree[node] else { return None };
        Some(self.masks.intern(&ByteSet::narrow(set, self.unit)))
    }

    /// An expression for the offsets where `node` can end, if it starts at one of `__s`.
    fn node(&mut self, node: NodeId) -> String {
        if let Some(mask) = self.mask(node) {
            return format!("(__s&__m{mask})<<1");
        }
        match &self.tree[node] {
            Kind::Look(Look::Start) => "__s&1".to_owned(),
            Kind::Look(_) => "__s&__w.end()".to_owned(),
            Kind::Choice(branches) => {
                let branches: Vec<String> =
                    branches.iter().map(|&b| format!("({})", self.node(b))).collect();
                branches.join("|")
            }
            Kind::Repeat(repeat) => self.repeat(repeat),
            kind => {
                let parts: String =
                    kind.children().iter().map(|&p| format!("let __s={};", self.node(p))).collect();
                format!("{{{parts}__s}}")
            }
        }
    }

    fn repeat(&mut self, repeat: &Repeat) -> String {
        let (min, max) = (repeat.min.min(UNBOUNDED), repeat.max.unwrap_or(u32::MAX));
        if let Some(mask) = self.mask(repeat.body) {
            return format!("__rt::Masks::repeat(__s,__m{mask},{min},{})", max.min(UNBOUNDED));
        }
        let body = self.node(repeat.body);
        let (method, end) = match separator(self.tree, repeat) {
            Some(Separator::First(end)) => ("led_rounds", end),
            Some(Separator::Last(end)) => ("ended_rounds", end),
            None if !repeat.loops() => return format!("__s|({body})"),
            None => {
                // Empty rounds can make up the minimum, and leave every symbol to later ones.
                let max = max.min(min + UNBOUNDED);
                return format!(
                    "__rt::Masks::rounds(__s,{min},{max},#[inline(always)]|__s|{body})"
                );
            }
        };
        let (mask, none) = (self.mask(end).unwrap_or(0), if min == 0 { "__s|" } else { "" });
        format!("{none}__rt::Masks::{method}(__s,__m{mask},#[inline(always)]|__s|{body})")
    }
}
