//! Random texts for a pattern: matches, near misses, and both amid other text.

use det_regex_compiler::__private::stages::{Kind, NodeId, case_closure};
use det_regex_compiler::__private::{Pattern, SymbolSet, Unit};
use fastrand::Rng;

/// A text stops growing here, so that nested loops and doubling references stay small.
const LONGEST: usize = 600;

/// `count` texts, which are UTF-8 for a text pattern.
pub fn texts(pattern: &Pattern, rng: &mut Rng, count: usize) -> Vec<Vec<u8>> {
    let mut writer = Writer { pattern, rng, memories: Vec::new(), stretch: 0, is_typical: false };
    let texts = (0..count).map(|index| writer.text(index));
    texts
        .map(|text| text.into_iter().flat_map(|symbol| pattern.unit.encode(symbol)).collect())
        .collect()
}

/// Texts as a validator meets them: mostly printable ASCII, and one in ten with a slip.
pub fn typical_texts(pattern: &Pattern, rng: &mut Rng, count: usize) -> Vec<String> {
    let memories = vec![Vec::new(); pattern.variables];
    let mut writer = Writer { pattern, rng, memories, stretch: 0, is_typical: true };
    let text = |_| {
        let mut text = Vec::new();
        writer.stretch = [2, 5, 12, 24][writer.rng.usize(..4)];
        writer.write(pattern.tree.root(), &mut text);
        if writer.rng.u32(..10) == 0 {
            writer.mutate(&mut text);
        }
        text.into_iter().filter_map(char::from_u32).collect()
    };
    (0..count).map(text).collect()
}

struct Writer<'a> {
    pattern: &'a Pattern,
    rng: &'a mut Rng,
    memories: Vec<Vec<u32>>,
    /// The most rounds that a repetition adds to its minimum.
    stretch: u32,
    is_typical: bool,
}

impl Writer<'_> {
    fn text(&mut self, index: usize) -> Vec<u32> {
        self.stretch = [1, 2, 3, 3, 20, 90][self.rng.usize(..6)];
        let mut text = Vec::new();
        let is_haystack = index % 4 == 3;
        for _ in 0..if is_haystack { self.rng.usize(1..6) } else { 1 } {
            let mut piece = Vec::new();
            self.memories = vec![Vec::new(); self.pattern.variables];
            self.write(self.pattern.tree.root(), &mut piece);
            if index % 4 != 0 && (!is_haystack || self.rng.bool()) {
                self.mutate(&mut piece);
            }
            if is_haystack {
                let length = [0, 1, 5, 100][self.rng.usize(..4)];
                text.extend((0..self.rng.usize(..=length)).map(|_| self.noise()));
            }
            text.extend(piece);
        }
        text
    }

    fn write(&mut self, node: NodeId, out: &mut Vec<u32>) {
        match &self.pattern.tree[node] {
            _ if out.len() > LONGEST => {}
            Kind::Symbol(set) => out.extend(self.member(set)),
            Kind::Reference(reference) => {
                for symbol in self.memories[reference.memory].clone() {
                    let cases =
                        case_closure(&SymbolSet::single(symbol), reference.fold, self.pattern.unit);
                    out.extend(self.member(&cases));
                }
            }
            Kind::Choice(branches) => {
                let branch = branches[self.rng.usize(..branches.len())];
                self.write(branch, out);
            }
            Kind::Repeat(repeat) => {
                let most =
                    repeat.min.saturating_add(self.stretch).min(repeat.max.unwrap_or(u32::MAX));
                let rounds = self.rng.u32(repeat.min..=most).min(LONGEST as u32);
                (0..rounds).for_each(|_| self.write(repeat.body, out));
            }
            Kind::Group(group) => {
                let start = out.len();
                self.write(group.body, out);
                group
                    .variables()
                    .for_each(|variable| self.memories[variable] = out[start..].to_vec());
            }
            kind => kind.children().iter().for_each(|&child| self.write(child, out)),
        }
    }

    /// Mostly from the lowest ranges, and often the very end of one.
    fn member(&mut self, set: &SymbolSet) -> Option<u32> {
        if self.is_typical && self.rng.u32(..500) > 0 {
            let printable = set.symbols().take_while(|&c| c < 0x7F).filter(|&c| c >= 0x20);
            return self.rng.choice(printable.collect::<Vec<_>>()).or(set.first());
        }
        let ranges = set.ranges();
        let reach = if self.rng.u32(..8) == 0 { ranges.len() } else { ranges.len().min(4) };
        let (low, high) = *self.rng.choice(&ranges[..reach])?;
        Some(match self.rng.u32(..8) {
            0 => high,
            1 => self.rng.u32(low..=high),
            2 | 3 => low,
            _ => self.rng.u32(low..=high.min(low + 90)),
        })
    }

    /// A symbol of the pattern, one just outside a class of it, or one that assertions care about.
    fn noise(&mut self) -> u32 {
        let classes: Vec<&SymbolSet> = self.pattern.tree.classes().collect();
        let member = self.rng.choice(classes).and_then(|class| self.member(class));
        let symbol = match (self.rng.u32(..8), member) {
            (0..4, Some(member)) => member,
            (4, Some(member)) => member + 1,
            (5, Some(member)) => member.saturating_sub(1),
            _ => [' ', '\n', '\r', 'z', '_', '7', 'é', '§', '語'][self.rng.usize(..9)] as u32,
        };
        match self.pattern.unit {
            Unit::Byte => symbol & 0xFF,
            Unit::Char => char::from_u32(symbol).map_or(0x20, u32::from),
        }
    }

    fn mutate(&mut self, text: &mut Vec<u32>) {
        let at = self.rng.usize(..=text.len());
        match self.rng.u32(..6) {
            0 => text.truncate(at),
            1 if at < text.len() => drop(text.remove(at)),
            2 if at < text.len() => text[at] = self.noise(),
            3 if at < text.len() => text.insert(at, text[at]),
            4 => text.push(self.noise()),
            _ => text.insert(at, self.noise()),
        }
    }
}
