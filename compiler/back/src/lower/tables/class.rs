//! Numbers the classes of a pattern, and chooses the table for each one's other characters.

use det_regex_core::bytes::ByteSet;

use det_regex_core::class::{Class, NonAscii};

use super::unicode::{non_ascii, shared_table};
use det_regex_front::ir::symbols::{SymbolSet, Unit};
use det_regex_front::support::hash::Interner;

/// The table of a class's characters outside ASCII.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Characters {
    /// The name of a table in the runtime.
    Shared(&'static str),
    Own(Vec<u8>),
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
struct Key {
    single_bytes: ByteSet,
    /// The whole set, if it has other members too.
    set: Option<SymbolSet>,
    passes_non_ascii: bool,
}

/// The classes of one pattern, numbered.
#[derive(Clone, Debug)]
pub struct Classes {
    unit: Unit,
    keys: Interner<Key>,
}

/// What a class is for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum ClassUse {
    Test,
    /// A scan that counts its members has to tell characters apart.
    Count,
}

impl ClassUse {
    pub fn count_if(is_counted: bool) -> Self {
        if is_counted { Self::Count } else { Self::Test }
    }
}

impl Classes {
    pub fn new(unit: Unit) -> Self {
        Self { unit, keys: Interner::default() }
    }

    pub fn unit(&self) -> Unit {
        self.unit
    }

    /// The class of `set`. A scan that is not `counted` can pass over every character outside ASCII
    /// without decoding, if all are members.
    pub fn of_symbols(&mut self, set: &SymbolSet, used_to: ClassUse) -> usize {
        let counted = used_to == ClassUse::Count;
        let single_bytes = self.unit.single_bytes(set);
        let set = (!self.unit.is_single_bytes(set)).then(|| set.clone());
        let passes_non_ascii = !counted && set.as_ref().is_some_and(|it| non_ascii().is_subset(it));
        self.keys.intern(&Key { single_bytes, set, passes_non_ascii })
    }

    pub fn of_bytes(&mut self, single_bytes: ByteSet) -> usize {
        self.keys.intern(&Key { single_bytes, set: None, passes_non_ascii: false })
    }

    /// Each class, and the table that it is still to be given.
    pub fn data(&self) -> impl Iterator<Item = (Class, Characters)> {
        self.keys.items.iter().map(|key| {
            let (non_ascii, characters) = match &key.set {
                None => (NonAscii::None, Characters::Own(Vec::new())),
                Some(_) if key.passes_non_ascii => (NonAscii::Passed, Characters::Own(Vec::new())),
                Some(set) => characters(&set.intersection(&non_ascii())),
            };
            (det_regex_alloc::class::write(key.single_bytes, non_ascii), characters)
        })
    }
}

fn characters(set: &SymbolSet) -> (NonAscii, Characters) {
    match shared_table(set) {
        Some((meaning, name)) => (meaning, Characters::Shared(name)),
        None if *set == non_ascii() => (NonAscii::Unlisted, Characters::Own(Vec::new())),
        None => (NonAscii::Listed, Characters::Own(det_regex_alloc::chars::write(set.ranges()))),
    }
}
